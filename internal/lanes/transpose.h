// The twins of transpose.go. The pointers to the series take eight registers, so the job is put aside, and
// args becomes the offset into them.

#define SERIES(k, i) FIELD(Transposition_Series+8*k, i)

#define TRANSPOSE(FOUR, loop, done) \
	SERIES(0, INT0); SERIES(1, INT1); SERIES(2, INT2); SERIES(3, INT3); \
	SERIES(4, INT4); SERIES(5, INT5); SERIES(6, INT6); SERIES(7, INT7); \
	FIELD(Transposition_Rows, INT8); FIELD(Transposition_fours, INT9); FIELD(Transposition_Step, which); \
	SET(0, args); \
	ALIGN; \
loop: \
	FOUR; \
	ADVANCE(32, args); \
	REPEAT(INT9, loop); \
	MOVE(args, INT9); \
	RELOAD_JOB; \
	STEP_BY(Transposition_rowsBack, INT8); \
	FIELD(Transposition_back, args); \
	IF_ZERO(args, done); \
	STEP(INT9, args); \
	FOUR; \
done: \
	RETURN

gather:
	TRANSPOSE(GATHER_FOUR, gatherFour, gathered)

scatter:
	TRANSPOSE(SCATTER_FOUR, scatterFour, scattered)
