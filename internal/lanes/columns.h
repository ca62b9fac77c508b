// The twin of columns.go.

#define top       INT3 // the elements in hand, in the first joined row
#define xs        INT4
#define pitch     INT5
#define totals    INT6
#define lanesLeft INT7
#define ahead     INT8
#define aheadTop  INT9

#define zero VEC12

// Two vectors are summed at once where a row of lanes has them. Then neither waits on its own sums,
// and a cache line is read once, which matters if the pitch is a multiple of 4 KiB.
#define START_ELEMENTS(at, s1, s2, s3, s4, lo, hi) \
	ZERO(s1); ZERO(s2); ZERO(s3); ZERO(s4); GET_AT(totals, ColumnSums_Min+at, lo); GET_AT(totals, ColumnSums_Max+at, hi)

#define DEVIATE(at, lo, hi) LEAST(a, lo, lo); MOST(a, hi, hi); GET_AT(totals, ColumnSums_Pivot+at, b); MINUS(a, b, a)
#define ADD_POWERS(s1, s2, s3, s4) TIMES(a, a, b); PLUS(s1, a, s1); GIVE(a, a, s2); GIVE(b, a, s3); GIVE(b, b, s4)
#define GET_MARKED(at)             GET_AT(xs, at, a); GIVE(a, zero, a); WHERE_EQUAL(a, a)

#define ANY_VALUE(at, s1, s2, s3, s4, lo, hi) \
	GET_AT(xs, at, a); DEVIATE(at, lo, hi); ADD_POWERS(s1, s2, s3, s4)
#define FINITE_VALUE(at, s1, s2, s3, s4, lo, hi) \
	GET_MARKED(at); DEVIATE(at, lo, hi); KEEP(a); ADD_POWERS(s1, s2, s3, s4)

#define ADD_TO_ELEMENTS(s, at) GET_AT(totals, at, a); PLUS(a, s, a); PUT_AT(a, totals, at)
#define END_ELEMENTS(at, s1, s2, s3, s4, lo, hi) \
	ADD_TO_ELEMENTS(s1, ColumnSums_S1+at); ADD_TO_ELEMENTS(s2, ColumnSums_S2+at); \
	ADD_TO_ELEMENTS(s3, ColumnSums_S3+at); ADD_TO_ELEMENTS(s4, ColumnSums_S4+at); \
	PUT_AT(lo, totals, ColumnSums_Min+at); PUT_AT(hi, totals, ColumnSums_Max+at)

#define SUM_ELEMENTS(VALUE, row) \
	ALIGN; \
row: \
	FETCH(ahead, 0); STEP_BY(Run_AheadPitch, ahead); \
	EACH_SIX(VALUE); \
	STEP(pitch, xs); \
	REPEAT(left, row); \
	EACH_SIX(END_ELEMENTS)

#define START_COUNT(at, n, one, c, d, e, f)  GET_AT(totals, ColumnSums_Count+at, n); ONE(one)
#define COUNT_FINITE(at, n, one, c, d, e, f) GET_MARKED(at); COPY(one, b); KEEP(b); PLUS(n, b, n)
#define END_COUNT(at, n, one, c, d, e, f)    PUT_AT(n, totals, ColumnSums_Count+at)

sumColumns:
	FIELD(Run_Values, top); FIELD(Run_Pitch, pitch)
	FIELD(Run_Sums, totals); STEP_BY(Run_firstBytes, totals); FIELD(Run_Len, lanesLeft)
	FIELD(Run_Ahead, aheadTop); FIELD(Run_masked, spare); ZERO(zero)

nextElements:
	SET(const_rowBytes/SIX_BYTES, lane)

nextVectors:
	EACH_SIX(START_ELEMENTS)
	IF_ZERO(spare, completeElements)
	MOVE(top, xs); MOVE(aheadTop, ahead); FIELD(Run_Rows, left)
	SUM_ELEMENTS(FINITE_VALUE, maskedJoinedRow)
	EACH_SIX(START_COUNT)
	MOVE(top, xs); FIELD(Run_Rows, left)

countedJoinedRow:
	EACH_SIX(COUNT_FINITE)
	STEP(pitch, xs)
	REPEAT(left, countedJoinedRow)
	EACH_SIX(END_COUNT)
	GOTO(summedElements)

completeElements:
	MOVE(top, xs); MOVE(aheadTop, ahead); FIELD(Run_Rows, left)
	SUM_ELEMENTS(ANY_VALUE, joinedRow)

summedElements:
	ADVANCE(SIX_BYTES, top); ADVANCE(SIX_BYTES, totals)
	REPEAT(lane, nextVectors)
	STEP_BY(Run_AheadStep, aheadTop)
	REPEAT(lanesLeft, nextElements)
	RETURN

// FOLD takes the lanes from `totals` on, which are `pitch` apart. Beyond the last column it
// overwrites the second lane, which has been used by then.
#define NEXT_LANE(at, d) STEP(pitch, xs); GET_AT(xs, at, d)
#define FOLD(op, at) \
	MOVE(totals, xs); GET_AT(xs, at, VEC0); NEXT_LANE(at, VEC1); NEXT_LANE(at, VEC2); NEXT_LANE(at, VEC3); \
	NEXT_LANE(at, a); op(VEC0, a, VEC0); NEXT_LANE(at, a); op(VEC1, a, VEC1); \
	NEXT_LANE(at, a); op(VEC2, a, VEC2); NEXT_LANE(at, a); op(VEC3, a, VEC3); \
	op(VEC0, VEC2, VEC0); op(VEC1, VEC3, VEC1); op(VEC0, VEC1, VEC0); \
	PUT_AT(VEC0, totals, at)

foldColumns:
	FIELD(folding_sums, totals); FIELD(folding_laneBytes, pitch); MOVE(totals, top); STEP(pitch, top)

foldVector:
	FOLD(PLUS, ColumnSums_S1); FOLD(PLUS, ColumnSums_S2); FOLD(PLUS, ColumnSums_S3); FOLD(PLUS, ColumnSums_S4)
	FOLD(PLUS, ColumnSums_Count); FOLD(LEAST, ColumnSums_Min); FOLD(MOST, ColumnSums_Max)
	ADVANCE(8*WIDTH, totals)
	IF_BELOW(totals, top, foldVector)
	RETURN

#undef top
#undef xs
#undef pitch
#undef totals
#undef lanesLeft
#undef ahead
#undef aheadTop
#undef zero
