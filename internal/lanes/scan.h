// The twins of scan.go.

#define xs    INT3
#define ys    INT4
#define from  INT5
#define to    INT6
#define frame INT7

// Each scan keeps its state in registers. A name that ends in L is the Lo of the one before.
#define n    VEC0
#define sum  VEC1
#define sumL VEC2
#define m2   VEC3
#define m2L  VEC4
#define x    VEC11 // the value in hand

// Below, keep is KEEP for the selected lanes, or KEEP_ALL if no value is missing.
#define KEEP_ALL(v)

// N_DELTA is nDelta, and zero in the lanes that are not kept.
#define N_DELTA(hi, lo, v, d, keep) COPY(hi, d); TAKE(n, v, d); PLUS(d, lo, d); keep(d)

// COUNTS sets a to 1 and b to countProduct(n, n + 1). COUNT adds 1 to n in the lanes that are kept.
#define COUNTS      ONE(a); PLUS(n, a, a); TIMES(n, a, b); ONE(a); MOST(b, a, b)
#define COUNT(keep) ONE(a); keep(a); PLUS(n, a, n)

// GET_FINITE loads x, with zero for a missing value, and selects the other lanes.
#define GET_FINITE(zero) GET(xs, 0, x); TIMES(x, zero, a); WHERE_EQUAL(a, a); KEEP(x)

// GET_STATE and PUT_STATE move two words of the state. PUT_NORMAL first makes them DoubleDouble.Normal, given a
// register to overwrite; it overwrites x too.
#define GET_STATE(hi, lo, atHi, atLo) GET_AT(from, atHi, hi); GET_AT(from, atLo, lo)
#define PUT_STATE(hi, lo, atHi, atLo) PUT_AT(hi, to, atHi); PUT_AT(lo, to, atLo)
#define PUT_NORMAL(hi, lo, atHi, atLo, unit) \
	COPY(lo, x); ZERO(lo); ONE(unit); ADD_EXACT(hi, lo, x, unit); PUT_STATE(hi, lo, atHi, atLo)

// PUT_ROUNDED stores two words as one field of the frame.
#define PUT_ROUNDED(hi, lo, at) PLUS(hi, lo, a); PUT_AT(a, frame, at)

#define START_SCAN \
	POINT(Scan_Xs, xs); POINT(Scan_From, from); POINT(Scan_To, to); POINT(Scan_Frames, frame); \
	FIELD(Scan_rows, left)

#define NEXT_ROW(frameBytes, label) DOWN(1, xs); ADVANCE(frameBytes, frame); REPEAT(left, label)

// These three deal with the fields of a squareFrame. PUT_SQUARES_STATE takes a register to overwrite.
#define GET_SQUARES_STATE \
	GET_AT(from, ScanState_sums+sumFrame_n, n); \
	GET_STATE(sum, sumL, ScanState_sums+sumFrame_sum, ScanState_sums+sumFrame_sumLo); \
	GET_STATE(m2, m2L, ScanState_m2, ScanState_m2Lo)

#define PUT_SQUARES_STATE(unit) \
	PUT_AT(n, to, ScanState_sums+sumFrame_n); \
	PUT_NORMAL(sum, sumL, ScanState_sums+sumFrame_sum, ScanState_sums+sumFrame_sumLo, unit); \
	PUT_STATE(m2, m2L, ScanState_m2, ScanState_m2Lo)

#define PUT_SQUARE_FRAME \
	PUT_AT(n, frame, sumFrame_n); \
	PUT_AT(sum, frame, sumFrame_sum); \
	PUT_AT(sumL, frame, sumFrame_sumLo); \
	PUT_ROUNDED(m2, m2L, squareFrame_m2)

// scanSums and scanRanges do so little arithmetic that their stores set the pace. Stores are quickest
// when they fill one cache line after another, so these two take whole rows where the registers allow.
// Both of their frames have three rows, which EACH_SIX passes as r0 to r2, and their state is such a frame.

#define one VEC12

#define GET_THREE(at, r0, r1, r2, v, nil, unused) \
	GET_AT(from, at, r0); GET_AT(from, const_rowBytes+at, r1); GET_AT(from, 2*const_rowBytes+at, r2); ZERO(nil)

#define PUT_FIRST(at, r0, r1, r2, v, nil, unused)  PUT_AT(r0, frame, at)
#define PUT_SECOND(at, r0, r1, r2, v, nil, unused) PUT_AT(r1, frame, const_rowBytes+at)
#define PUT_THIRD(at, r0, r1, r2, v, nil, unused)  PUT_AT(r2, frame, 2*const_rowBytes+at)
#define PUT_THREE EACH_SIX(PUT_FIRST); EACH_SIX(PUT_SECOND); EACH_SIX(PUT_THIRD)

// GET_COUNTED loads v, with a quiet NaN for a missing value. It selects the other lanes, and counts them.
#define GET_COUNTED(at, count, v, nil) \
	GET_AT(xs, at, v); GIVE(v, nil, v); WHERE_EQUAL(v, v); COPY(one, a); KEEP(a); PLUS(count, a, count)

#define SUM_ANY(at, r0, r1, r2, v, nil, unused)    GET_AT(xs, at, v); PLUS(r0, one, r0); ADD_EXACT(r1, r2, v, one)
#define SUM_FINITE(at, r0, r1, r2, v, nil, unused) GET_COUNTED(at, r0, v, nil); KEEP(v); ADD_EXACT(r1, r2, v, one)
#define NORMALIZE(at, r0, r1, r2, v, nil, unused)  COPY(r2, v); ZERO(r2); ADD_EXACT(r1, r2, v, one)
#define EXTEND(at, r0, r1, r2, v, nil, unused)     GET_COUNTED(at, r0, v, nil); LEAST(v, r1, r1); MOST(v, r2, r2)

#define START_THREE(state) \
	START_SCAN; ADVANCE(state, from); ADVANCE(state, to); \
	EACH_SIX(GET_THREE); ONE(one)

#define SCAN_THREE(op, frameBytes, label) \
label: \
	EACH_SIX(op); \
	PUT_THREE; \
	NEXT_ROW(frameBytes, label)

#define END_THREE(label) \
	MOVE(to, frame); PUT_THREE; \
	ADVANCE(SIX_BYTES-8*WIDTH, lane); NEXT_LANES(label)

scanSums:
	START_THREE(ScanState_sums)
	FIELD(Scan_missing, spare); IF_ZERO(spare, scanCompleteSumRow)
	SCAN_THREE(SUM_FINITE, sumFrame__size, scanSumRow)
	GOTO(scannedSums)

	SCAN_THREE(SUM_ANY, sumFrame__size, scanCompleteSumRow)

scannedSums:
	EACH_SIX(NORMALIZE)
	END_THREE(scanSums)

scanRanges:
	START_THREE(ScanState_ranges)
	SCAN_THREE(EXTEND, rangeFrame__size, scanRangeRow)
	END_THREE(scanRanges)

// The registers of scanSquares, beside `one`.
#define zero VEC5
#define step VEC8
#define t    VEC9
#define u    VEC10

// SCAN_SQUARES takes one row. It keeps its constants in registers, and has one addition less than
// COUNTS and COUNT.
#define SCAN_SQUARES(GET_X, keep) \
	GET_X; \
	N_DELTA(sum, sumL, x, u, keep); \
	COPY(n, t); COPY(one, a); keep(a); PLUS(n, a, n); \
	TIMES(t, n, step); MOST(step, one, step); \
	ADD_EXACT(sum, sumL, x, one); \
	OVER(u, step, step); TIMES(u, step, t); \
	COPY(m2, a); PLUS(m2, t, m2); MINUS(m2, a, a); TAKE(one, a, t); PLUS(m2L, t, m2L); \ // ADD_COMPENSATED
	PUT_SQUARE_FRAME

scanSquares:
	START_SCAN
	GET_SQUARES_STATE
	ONE(one); ZERO(zero)
	FIELD(Scan_missing, spare); IF_ZERO(spare, scanCompleteSquareRow)

scanSquareRow:
	SCAN_SQUARES(GET_FINITE(zero), KEEP)
	NEXT_ROW(squareFrame__size, scanSquareRow)
	GOTO(scannedSquares)

scanCompleteSquareRow:
	SCAN_SQUARES(GET(xs, 0, x), KEEP_ALL)
	NEXT_ROW(squareFrame__size, scanCompleteSquareRow)

scannedSquares:
	PUT_SQUARES_STATE(u)
	NEXT_LANES(scanSquares)

#undef one
#undef zero

// The registers of scanPowers, beside step, t and u.
#define m3  VEC5
#define m3L VEC6
#define m4  VEC7
#define m4L VEC12

#define SCAN_POWERS(keep) \
	N_DELTA(sum, sumL, x, u, keep); \
	ONE(t); ADD_EXACT(sum, sumL, x, t); \
	MINUS(n, t, x); \ // n − 1
	COUNTS; OVER(u, b, step); TIMES(u, step, t); \
	PLUS(m2, m2L, u); TIMES_CONSTANT(u, constants_three, u); \ // 3·old2
	TIMES(n, x, b); PLUS_CONSTANT(b, constants_one, b); TIMES(t, b, b); \
	CONSTANT(constants_two, a); GIVE(u, a, b); TIMES(step, b, b); \
	TIMES(t, x, x); MINUS(u, x, u); TIMES(step, u, u); \ // what M3 gains
	PLUS(m3, m3L, x); CONSTANT(constants_four, a); GIVE(x, a, b); TIMES(step, b, b); \ // and M4
	ADD_COMPENSATED(m4, m4L, b); ADD_COMPENSATED(m3, m3L, u); ADD_COMPENSATED(m2, m2L, t); \
	COUNT(keep); \
	PUT_SQUARE_FRAME; PUT_ROUNDED(m3, m3L, powerFrame_m3); PUT_ROUNDED(m4, m4L, powerFrame_m4)

scanPowers:
	START_SCAN
	GET_SQUARES_STATE
	GET_STATE(m3, m3L, ScanState_m3, ScanState_m3Lo)
	GET_STATE(m4, m4L, ScanState_m4, ScanState_m4Lo)
	FIELD(Scan_missing, spare); IF_ZERO(spare, scanCompletePowerRow)

scanPowerRow:
	ZERO(a); GET_FINITE(a)
	SCAN_POWERS(KEEP)
	NEXT_ROW(powerFrame__size, scanPowerRow)
	GOTO(scannedPowers)

scanCompletePowerRow:
	GET(xs, 0, x)
	SCAN_POWERS(KEEP_ALL)
	NEXT_ROW(powerFrame__size, scanCompletePowerRow)

scannedPowers:
	PUT_SQUARES_STATE(u)
	PUT_STATE(m3, m3L, ScanState_m3, ScanState_m3Lo)
	PUT_STATE(m4, m4L, ScanState_m4, ScanState_m4Lo)
	NEXT_LANES(scanPowers)

#undef m3
#undef m3L
#undef m4
#undef m4L
#undef step
#undef t
#undef u

// The registers of scanPairs.
#define yy    VEC5
#define yyL   VEC6
#define xy    VEC7
#define xyL   VEC8
#define ySum  VEC9
#define ySumL VEC10
#define y     VEC12

scanPairs:
	START_SCAN
	POINT(Scan_Ys, ys)
	GET_SQUARES_STATE
	GET_STATE(ySum, ySumL, ScanState_ySum, ScanState_ySumLo)
	GET_STATE(yy, yyL, ScanState_yy, ScanState_yyLo)
	GET_STATE(xy, xyL, ScanState_xy, ScanState_xyLo)

scanPairRow:
	GET(xs, 0, a); GET(ys, 0, b)
	MINUS(a, a, x); MINUS(b, b, y); WHERE_EQUAL(x, y)
	N_DELTA(sum, sumL, a, x, KEEP)   // u
	N_DELTA(ySum, ySumL, b, y, KEEP) // v
	COUNTS; OVER(a, b, b)            // inverse
	TIMES(x, y, a); TIMES(x, x, x); TIMES(y, y, y)
	TIMES(x, b, x); TIMES(y, b, y); TIMES(a, b, b)
	ADD_COMPENSATED(m2, m2L, x)
	ADD_COMPENSATED(yy, yyL, y)
	ADD_COMPENSATED(xy, xyL, b)
	ONE(y)
	GET(xs, 0, x); KEEP(x); ADD_EXACT(sum, sumL, x, y)
	GET(ys, 0, x); KEEP(x); ADD_EXACT(ySum, ySumL, x, y)
	COUNT(KEEP)
	PUT_SQUARE_FRAME
	PUT_AT(ySum, frame, pairFrame_ySum)
	PUT_AT(ySumL, frame, pairFrame_ySumLo)
	PUT_ROUNDED(yy, yyL, pairFrame_yy)
	PUT_ROUNDED(xy, xyL, pairFrame_xy)
	DOWN(1, ys)
	NEXT_ROW(pairFrame__size, scanPairRow)

	PUT_SQUARES_STATE(y)
	PUT_NORMAL(ySum, ySumL, ScanState_ySum, ScanState_ySumLo, y)
	PUT_STATE(yy, yyL, ScanState_yy, ScanState_yyLo)
	PUT_STATE(xy, xyL, ScanState_xy, ScanState_xyLo)
	NEXT_LANES(scanPairs)

#undef xs
#undef ys
#undef from
#undef to
#undef frame
#undef n
#undef sum
#undef sumL
#undef m2
#undef m2L
#undef x
#undef yy
#undef yyL
#undef xy
#undef xyL
#undef ySum
#undef ySumL
#undef y
