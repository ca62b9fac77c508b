// The twin of series.go.

#define tile      INT3
#define frame     INT4
#define xs        INT5
#define tilesLeft INT6
#define inRun     INT7 // pairs of rows until the sums start again
#define height    INT8

// The sums of the even rows, of the odd rows, and of the runs so far.
#define A1 VEC0
#define A2 VEC1
#define A3 VEC2
#define A4 VEC3
#define B1 VEC4
#define B2 VEC5
#define B3 VEC6
#define B4 VEC7
#define s1 VEC8
#define s2 VEC9
#define s3 VEC10
#define s4 VEC11

#define pivot VEC12 // the origin, until the pivot is found

// Before and after those sums.
#define lo      A2
#define hi      A3
#define loB     B2
#define hiB     B3
#define n       A4
#define inverse B4
#define shift   A1
#define t       B1

#define NO_MASK
#define MASK WHERE_EQUAL(a, a); KEEP(a)

// EACH_ROW_OF_TILE applies EVEN and ODD to the rows, and AFTER_PAIR after each two.
#define EACH_ROW_OF_TILE(EVEN, ODD, AFTER_PAIR, pairs, last, done) \
	MOVE(tile, xs); FIELD(Batch_pairs, left); \
	IF_ZERO(left, last); \
pairs: \
	GET(xs, 0, a); EVEN; \
	GET(xs, 1, a); ODD; \
	DOWN(2, xs); \
	AFTER_PAIR; \
	REPEAT(left, pairs); \
last: \
	IF_CLEAR(1, height, done); \
	GET(xs, 0, a); EVEN; \
done:

#define SURVEY(mask, sum, min, max) LEAST(a, min, min); MOST(a, max, max); MINUS(a, pivot, a); mask; PLUS(sum, a, sum)
#define FIRST_PASS(mask, pairs, last, done) \
	EACH_ROW_OF_TILE(SURVEY(mask, A1, lo, hi), SURVEY(mask, B1, loB, hiB), NO_MASK, pairs, last, done)

#define SQUARES(mask, r1, r2, r3, r4) MINUS(a, pivot, a); mask; PLUS(r1, a, r1); GIVE(a, a, r2)
#define POWERS(mask, r1, r2, r3, r4)  SQUARES(mask, r1, r2, r3, r4); TIMES(a, a, b); GIVE(b, a, r3); GIVE(b, b, r4)

#define END_SUM(A, B, s) PLUS(A, B, A); PLUS(s, A, s); ZERO(A); ZERO(B)
#define END_RUN          END_SUM(A1, B1, s1); END_SUM(A2, B2, s2); END_SUM(A3, B3, s3); END_SUM(A4, B4, s4)
#define COUNT_PAIR(more) REPEAT(inRun, more); END_RUN; SET(const_runPairs, inRun); more:

#define SECOND_PASS(op, mask, pairs, more, last, done) \
	EACH_ROW_OF_TILE(op(mask, A1, A2, A3, A4), op(mask, B1, B2, B3, B4), COUNT_PAIR(more), pairs, last, done); \
	GOTO(shiftSums)

#define DOUBT(v) GET_AT(args, Batch_doubts, b); OR(b, v, b); PUT_AT(b, args, Batch_doubts)

sumSeries:
	POINT(Batch_Values, tile); POINT(Batch_Frames, frame); FIELD(Batch_Tiles, tilesLeft); FIELD(Batch_Height, height)

nextTile:
	CONSTANT(constants_inf, lo); ZERO(A1); ZERO(B1); MINUS(A1, lo, hi); COPY(lo, loB); COPY(hi, hiB)
	FIELD(Batch_masked, spare); IF_ZERO(spare, surveyAll)

	// Count the values, turn ±Inf into NaN, and take the first that is neither as the origin.
	ZERO(n); ZERO(pivot); ZERO(s1); ONE(s2)
	MOVE(tile, xs); STEP_BY(Batch_tileBytes, xs); MOVE(height, left)

cleanRow:
	DOWN(-1, xs)
	GET(xs, 0, a); GIVE(a, s1, a); PUT(a, xs, 0)
	WHERE_EQUAL(a, a); ELSE(pivot, a); COPY(a, pivot)
	COPY(s2, b); KEEP(b); PLUS(n, b, n)
	REPEAT(left, cleanRow)
	FIRST_PASS(MASK, surveyMaskedPair, surveyMaskedLast, surveyedMasked)
	GOTO(aim)

surveyAll:
	GET(tile, 0, pivot); SPREAD(args, Batch_count, n)
	FIRST_PASS(NO_MASK, surveyPair, surveyLast, aim)
	LEAST(lo, loB, lo); MOST(hi, hiB, hi)
	PUT(n, frame, const_atN); PUT(lo, frame, const_atMin); PUT(hi, frame, const_atMax)
	ONE(a); OVER(a, n, inverse); PUT(inverse, frame, const_atM2)
	MINUS(hi, lo, b); TIMES_CONSTANT(b, constants_coarsen, b)
	PLUS(A1, B1, a); TIMES(a, inverse, a); PLUS(a, b, a); MINUS(a, b, a); PLUS(pivot, a, pivot)

	// Unfit.
	ZERO(s1); MINUS(s1, lo, lo); MOST(lo, hi, hi); MOST(hi, s1, hi)
	CONSTANT(constants_tiny, a); WHERE_LESS(hi, a); COPY(hi, lo); KEEP(lo)
	SPREAD(args, Batch_Limit, a); WHERE_AT_LEAST(hi, a); KEEP(hi); OR(lo, hi, hi)
	DOUBT(hi)

	ZERO(A1); ZERO(A2); ZERO(A3); ZERO(A4); ZERO(B1); ZERO(B2); ZERO(B3); ZERO(B4); ZERO(s2); ZERO(s3); ZERO(s4)
	SET(const_runPairs, inRun)
	FIELD(Batch_shapes, left); FIELD(Batch_masked, spare)
	IF_ZERO(spare, sumAll)
	IF_ZERO(left, maskedSquares)
	SECOND_PASS(POWERS, MASK, maskedPowersPair, maskedPowersMore, maskedPowersLast, maskedPowersDone)

maskedSquares:
	SECOND_PASS(SQUARES, MASK, maskedSquaresPair, maskedSquaresMore, maskedSquaresLast, maskedSquaresDone)

sumAll:
	IF_ZERO(left, squares)
	SECOND_PASS(POWERS, NO_MASK, powersPair, powersMore, powersLast, powersDone)

squares:
	SECOND_PASS(SQUARES, NO_MASK, squaresPair, squaresMore, squaresLast, squaresDone)

shiftSums:
	END_RUN
	TIMES(s2, A1, a); DOUBT(a) // NaN after a gap
	GET(frame, const_atN, n); GET(frame, const_atM2, inverse)
	TIMES(s1, inverse, shift); TIMES(shift, s1, t)
	MINUS(s2, t, a); PUT(a, frame, const_atM2)
	TIMES(n, pivot, hi); ZERO(lo); MINUS(lo, hi, lo); GIVE(n, pivot, lo)
	ONE(n); TOTAL(hi, lo, s1, n)
	PUT(hi, frame, const_atX); PUT(lo, frame, const_atXLo)
	FIELD(Batch_shapes, spare); IF_ZERO(spare, shifted)
	TIMES_CONSTANT(s2, constants_three, hi); PLUS(t, t, b); MINUS(hi, b, b); TIMES(shift, b, b); MINUS(s3, b, b)
	PUT(b, frame, const_atM3)
	PLUS(hi, hi, hi); TIMES_CONSTANT(t, constants_three, b); MINUS(hi, b, b); TIMES(shift, b, b)
	TIMES_CONSTANT(s3, constants_four, hi); MINUS(hi, b, b); TIMES(shift, b, b); MINUS(s4, b, b)
	PUT(b, frame, const_atM4)

shifted:
	STEP_BY(Batch_tileBytes, tile); DOWN(const_FrameRows, frame)
	REPEAT(tilesLeft, nextTile)
	NEXT_LANES(sumSeries)

#undef tile
#undef frame
#undef xs
#undef tilesLeft
#undef inRun
#undef height
#undef A1
#undef A2
#undef A3
#undef A4
#undef B1
#undef B2
#undef B3
#undef B4
#undef s1
#undef s2
#undef s3
#undef s4
#undef pivot
#undef lo
#undef hi
#undef loB
#undef hiB
#undef n
#undef inverse
#undef shift
#undef t
