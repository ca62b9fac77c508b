// The twins of transpose.go. The places take eight registers, so the job is put aside, and
// args becomes the offset into them.

#define PLACE(k, i) FIELD(Transposition_Places+8*k, i)

#define TRANSPOSE(FOUR, loop, done) \
	PLACE(0, INT0); PLACE(1, INT1); PLACE(2, INT2); PLACE(3, INT3); \
	PLACE(4, INT4); PLACE(5, INT5); PLACE(6, INT6); PLACE(7, INT7); \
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
