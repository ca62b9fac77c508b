// The twin of batch.go.

#define panel      INT3
#define frame      INT4
#define xs         INT5
#define panelsLeft INT6
#define runs       INT7
#define height     INT8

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

#define pivot VEC12 // the anchor, until the pivot is found

// Before and after those sums.
#define lo      A2
#define hi      A3
#define loB     B2
#define hiB     B3
#define n       A4
#define inverse B4
#define one     s2
#define shift   A1
#define t       B1

#define NO_MASK
#define MASK WHERE_EQUAL(a, a); KEEP(a)

// EACH_PAIR applies EVEN and ODD to the next `left` pairs of rows.
#define EACH_PAIR(EVEN, ODD, pair) \
	ALIGN; \
pair: \
	GET(xs, 0, a); EVEN; \
	GET(xs, 1, a); ODD; \
	DOWN(2, xs); \
	REPEAT(left, pair)

// LAST_ROWS is that for the number of pairs in a field, which may be 0, and an odd row after them.
#define LAST_ROWS(field, EVEN, ODD, pair, last, done) \
	FIELD(field, left); \
	IF_ZERO(left, last); \
	EACH_PAIR(EVEN, ODD, pair); \
last: \
	IF_CLEAR(1, height, done); \
	GET(xs, 0, a); EVEN; \
done:

#define SURVEY(sum, min, max) LEAST(a, min, min); MOST(a, max, max); MINUS(a, pivot, a); PLUS(sum, a, sum)
#define SURVEY_FINITE(sum, min, max, n) \
	QUIET(a); LEAST(a, min, min); MOST(a, max, max); \
	WHERE_EQUAL(a, a); MINUS(a, pivot, a); KEEP(a); PLUS(sum, a, sum); \
	COPY(one, b); KEEP(b); PLUS(n, b, n)

#define EVEN_FINITE SURVEY_FINITE(A1, lo, hi, n)
#define ODD_FINITE  SURVEY_FINITE(B1, loB, hiB, B4)

#define SQUARES(mask, r1, r2, r3, r4) MINUS(a, pivot, a); mask; PLUS(r1, a, r1); GIVE(a, a, r2)
#define POWERS(mask, r1, r2, r3, r4)  SQUARES(mask, r1, r2, r3, r4); TIMES(a, a, b); GIVE(b, a, r3); GIVE(b, b, r4)

#define END_SUM(A, B, s) PLUS(A, B, A); PLUS(s, A, s); ZERO(A); ZERO(B)
#define END_RUN          END_SUM(A1, B1, s1); END_SUM(A2, B2, s2); END_SUM(A3, B3, s3); END_SUM(A4, B4, s4)

#define SECOND_PASS(op, mask, run, runPair, rest, pair, last, done) \
	IF_ZERO(runs, rest); \
run: \
	SET(const_runPairs, left); \
	EACH_PAIR(op(mask, A1, A2, A3, A4), op(mask, B1, B2, B3, B4), runPair); \
	END_RUN; \
	REPEAT(runs, run); \
rest: \
	LAST_ROWS(sumJob_lastPairs, op(mask, A1, A2, A3, A4), op(mask, B1, B2, B3, B4), pair, last, done); \
	GOTO(summedPanel)

#define FIRST_PANEL       POINT(sumJob_values, panel); POINT(sumJob_sums, frame); FIELD(sumJob_panels, panelsLeft)
#define NEXT_PANEL(label) STEP_BY(sumJob_pitchBytes, panel); ADVANCE(PivotFrame__size, frame); REPEAT(panelsLeft, label)

// Each pass goes through all the panels, so that the CPU can overlap one with the next.
sumSeries:
	FIRST_PANEL; FIELD(sumJob_height, height)

surveyPanel:
	CONSTANT(constants_inf, lo); ZERO(A1); ZERO(B1); MINUS(A1, lo, hi); COPY(lo, loB); COPY(hi, hiB)
	SPREAD(args, sumJob_completeCount, n); ZERO(B4); ONE(one)
	MOVE(panel, xs); FIELD(sumJob_complete, spare); IF_ZERO(spare, cleanPanel)
	GET(panel, 0, pivot); FIELD(sumJob_completePairs, left); IF_ZERO(left, surveyFinite)
	EACH_PAIR(SURVEY(A1, lo, hi), SURVEY(B1, loB, hiB), surveyPair)
	GOTO(surveyFinite)

	// Turn ±Inf into NaN, and take the first value that is neither as the anchor.
cleanPanel:
	ZERO(pivot); STEP_BY(sumJob_panelBytes, xs); MOVE(height, left)

cleanRow:
	DOWN(-1, xs)
	GET(xs, 0, a); GIVE(a, n, a); PUT(a, xs, 0)
	WHERE_EQUAL(a, a); ELSE(pivot, a); COPY(a, pivot)
	REPEAT(left, cleanRow)

surveyFinite:
	LAST_ROWS(sumJob_otherPairs, EVEN_FINITE, ODD_FINITE, finitePair, lastRow, surveyed)
	PLUS(n, B4, n)
	LEAST(lo, loB, lo); MOST(hi, hiB, hi)
	PUT_AT(n, frame, PivotFrame_N); PUT_AT(lo, frame, PivotFrame_Min); PUT_AT(hi, frame, PivotFrame_Max)
	ONE(a); OVER(a, n, inverse)
	MINUS(hi, lo, b); TIMES_CONSTANT(b, constants_rangeToRounder, b)
	PLUS(A1, B1, a); TIMES(a, inverse, a); PLUS(a, b, a); MINUS(a, b, a); PLUS(pivot, a, pivot)
	PUT_AT(pivot, frame, PivotFrame_Pivot)
	NEXT_PANEL(surveyPanel)
	FIRST_PANEL

sumPanel:
	GET_AT(frame, PivotFrame_Pivot, pivot)
	ZERO(A1); ZERO(A2); ZERO(A3); ZERO(A4); ZERO(B1); ZERO(B2); ZERO(B3); ZERO(B4)
	ZERO(s1); ZERO(s2); ZERO(s3); ZERO(s4)
	MOVE(panel, xs); FIELD(sumJob_runs, runs)
	FIELD(sumJob_shapes, left); FIELD(sumJob_masked, spare)
	IF_ZERO(spare, sumAll)
	IF_ZERO(left, maskedSquares)
	SECOND_PASS(POWERS, MASK, masked4Run, masked4RunPair, masked4Rest, masked4Pair, masked4Last, masked4Done)

maskedSquares:
	SECOND_PASS(SQUARES, MASK, masked2Run, masked2RunPair, masked2Rest, masked2Pair, masked2Last, masked2Done)

sumAll:
	IF_ZERO(left, squares)
	SECOND_PASS(POWERS, NO_MASK, powersRun, powersRunPair, powersRest, powersPair, powersLast, powersDone)

squares:
	SECOND_PASS(SQUARES, NO_MASK, squaresRun, squaresRunPair, squaresRest, squaresPair, squaresLast, squaresDone)

summedPanel:
	END_RUN
	PUT_AT(s1, frame, PivotFrame_S1); PUT_AT(s2, frame, PivotFrame_S2)
	PUT_AT(s3, frame, PivotFrame_S3); PUT_AT(s4, frame, PivotFrame_S4)
	NEXT_PANEL(sumPanel)
	NEXT_LANES(sumSeries)

#define suspects B2
#define zero     B3

toMean:
	POINT(toMeanJob_from, xs); POINT(toMeanJob_to, frame)
	FIELD(toMeanJob_panels, panelsLeft); FIELD(toMeanJob_shapes, left)
	ZERO(zero); GET_AT(args, toMeanJob_suspects, suspects)

toMeanPanel:
	GET_AT(xs, PivotFrame_N, n); GET_AT(xs, PivotFrame_Pivot, pivot)
	GET_AT(xs, PivotFrame_S1, s1); GET_AT(xs, PivotFrame_S2, s2)
	PLUS(pivot, s1, a); TIMES(a, zero, a); OR(suspects, a, suspects) // NaN after a missing value that was not expected

	GET_AT(xs, PivotFrame_Min, lo); GET_AT(xs, PivotFrame_Max, hi)
	PUT_AT(n, frame, sumFrame_n); PUT_AT(lo, frame, BatchFrame_min); PUT_AT(hi, frame, BatchFrame_max)

	// Look for an extreme series, as arith.IsExtreme does.
	MINUS(zero, lo, lo); MOST(lo, hi, hi); MOST(hi, zero, hi)
	CONSTANT(constants_tiny, a); WHERE_LESS(hi, a); COPY(hi, lo); KEEP(lo); OR(suspects, lo, suspects)
	CONSTANT(constants_huge, a); WHERE_AT_LEAST(hi, a); KEEP(hi); OR(suspects, hi, suspects)

	OVER(s1, n, shift); TIMES(shift, s1, t)
	MINUS(s2, t, a); PUT_AT(a, frame, squareFrame_m2)
	COPY(s1, hi); GIVE(n, pivot, hi); MINUS(zero, hi, lo); GIVE(n, pivot, lo); PLUS(lo, s1, lo)
	PUT_AT(hi, frame, sumFrame_sum); PUT_AT(lo, frame, sumFrame_sumLo)
	IF_ZERO(left, shifted)
	GET_AT(xs, PivotFrame_S3, s3); GET_AT(xs, PivotFrame_S4, s4)
	TIMES_CONSTANT(s2, constants_three, hi); PLUS(t, t, b); MINUS(hi, b, b); TIMES(shift, b, b); MINUS(s3, b, b)
	PUT_AT(b, frame, powerFrame_m3)
	PLUS(hi, hi, hi); TIMES_CONSTANT(t, constants_three, b); MINUS(hi, b, b); TIMES(shift, b, b)
	TIMES_CONSTANT(s3, constants_four, hi); MINUS(hi, b, b); TIMES(shift, b, b); MINUS(s4, b, b)
	PUT_AT(b, frame, powerFrame_m4)

shifted:
	ADVANCE(PivotFrame__size, xs); ADVANCE(BatchFrame__size, frame)
	REPEAT(panelsLeft, toMeanPanel)
	PUT_AT(suspects, args, toMeanJob_suspects)
	NEXT_LANES(toMean)

addBases:
	POINT(basesJob_frames, frame); POINT(basesJob_bases, xs); FIELD(basesJob_panels, panelsLeft)
	ONE(one)

basePanel:
	GET_AT(frame, sumFrame_n, n); GET(xs, 0, t); TIMES(n, t, t)
	GET_AT(frame, sumFrame_sum, hi); GET_AT(frame, sumFrame_sumLo, lo)
	ADD_EXACT(hi, lo, t, one)
	PUT_AT(hi, frame, sumFrame_sum); PUT_AT(lo, frame, sumFrame_sumLo)
	ADVANCE(BatchFrame__size, frame); DOWN(1, xs)
	REPEAT(panelsLeft, basePanel)
	NEXT_LANES(addBases)

#undef panel
#undef frame
#undef xs
#undef panelsLeft
#undef runs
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
#undef one
#undef shift
#undef t
#undef suspects
#undef zero
