// The twins of scan.go.

#define xs         INT3
#define ys         INT4
#define totals     INT5
#define frame      INT6
#define frameBytes INT7
#define from       INT8

#define n    VEC0
#define sum  VEC1
#define sumL VEC2
#define m2   VEC3
#define m2L  VEC4
#define m3   VEC5
#define m3L  VEC6
#define m4   VEC7
#define m4L  VEC8
#define step VEC9
#define t    VEC10
#define x    VEC11
#define u    VEC12

// In scanTwo.
#define one    m3
#define zero   m3L

// In scanPairs.
#define yy    m3
#define yyL   m3L
#define xy    m4
#define xyL   m4L
#define ySum  step
#define ySumL t
#define y     u

// Below, keep is KEEP for the selected lanes, or KEEP_ALL if no value is missing.
#define KEEP_ALL(v)

// N_DELTA is nDelta, and zero in the lanes that are not kept.
#define N_DELTA(hi, lo, v, d, keep) COPY(hi, d); TAKE(n, v, d); PLUS(d, lo, d); keep(d)

// COUNTS sets b to countProduct(n, n + 1), and COUNT adds 1 to n in the lanes that are kept.
#define COUNTS      ONE(a); PLUS(n, a, a); TIMES(n, a, b); ONE(a); MOST(b, a, b)
#define COUNT(keep) ONE(a); keep(a); PLUS(n, a, n)

#define GET_FINITE(zero) GET(xs, 0, x); TIMES(x, zero, a); WHERE_EQUAL(a, a); KEEP(x)

#define GET_TOTALS(hi, lo, atHi, atLo) GET(from, atHi, hi); GET(from, atLo, lo)
#define PUT_TOTALS(hi, lo, atHi, atLo) PUT(hi, totals, atHi); PUT(lo, totals, atLo)
#define PUT_NORMAL(hi, lo, atHi, atLo) \
	COPY(lo, x); ZERO(lo); ONE(u); TOTAL(hi, lo, x, u); PUT_TOTALS(hi, lo, atHi, atLo)
#define PUT_ROUNDED(hi, lo, at)        PLUS(hi, lo, a); PUT(a, frame, at)

#define START_SCAN \
	POINT(Scan_Xs, xs); POINT(Scan_From, from); POINT(Scan_To, totals); POINT(Scan_Frames, frame); \
	FIELD(Scan_Rows, left); FIELD(Scan_frameBytes, frameBytes)

#define NEXT_ROW(label) DOWN(1, xs); STEP(frameBytes, frame); REPEAT(left, label)

// These deal with the rows that all frames have.
#define GET_FIRST_FOUR \
	GET(from, const_atN, n); \
	GET_TOTALS(sum, sumL, const_atX, const_atXLo); \
	GET_TOTALS(m2, m2L, const_atM2, const_FrameRows)

#define PUT_FRAME \
	PUT(n, frame, const_atN); \
	PUT(sum, frame, const_atX); \
	PUT(sumL, frame, const_atXLo); \
	PUT_ROUNDED(m2, m2L, const_atM2)

#define PUT_FIRST_FOUR \
	PUT(n, totals, const_atN); \
	PUT_NORMAL(sum, sumL, const_atX, const_atXLo); \
	PUT_TOTALS(m2, m2L, const_atM2, const_FrameRows)

// scanSum and scanRange do so little arithmetic that their stores set the pace. Stores are quickest
// when they fill one cache line after another, so these two take whole rows where the registers allow.
// Their frames have three rows, which are in the registers r0 to r2.

#define unit u // 1 in every lane

#define GET_THREE(at, r0, r1, r2, v, nil, unused) \
	GET_AT(from, at, r0); GET_AT(from, const_rowBytes+at, r1); GET_AT(from, 2*const_rowBytes+at, r2); ZERO(nil)

#define PUT_FIRST(at, r0, r1, r2, v, nil, unused)  PUT_AT(r0, frame, at)
#define PUT_SECOND(at, r0, r1, r2, v, nil, unused) PUT_AT(r1, frame, const_rowBytes+at)
#define PUT_THIRD(at, r0, r1, r2, v, nil, unused)  PUT_AT(r2, frame, 2*const_rowBytes+at)
#define PUT_THREE EACH_SIX(PUT_FIRST); EACH_SIX(PUT_SECOND); EACH_SIX(PUT_THIRD)

// GET_COUNTED loads v, with NaN for ±Inf. It selects the finite lanes, and counts them.
#define GET_COUNTED(at, count, v, nil) \
	GET_AT(xs, at, v); GIVE(v, nil, v); WHERE_EQUAL(v, v); COPY(unit, a); KEEP(a); PLUS(count, a, count)

#define SUM_ANY(at, r0, r1, r2, v, nil, unused)    GET_AT(xs, at, v); PLUS(r0, unit, r0); TOTAL(r1, r2, v, unit)
#define SUM_FINITE(at, r0, r1, r2, v, nil, unused) GET_COUNTED(at, r0, v, nil); KEEP(v); TOTAL(r1, r2, v, unit)
#define NORMALIZE(at, r0, r1, r2, v, nil, unused)  COPY(r2, v); ZERO(r2); TOTAL(r1, r2, v, unit)
#define EXTEND(at, r0, r1, r2, v, nil, unused)     GET_COUNTED(at, r0, v, nil); LEAST(v, r1, r1); MOST(v, r2, r2)

#define SCAN_THREE(op, label) \
label: \
	EACH_SIX(op); \
	PUT_THREE; \
	NEXT_ROW(label)

#define END_THREE(label) \
	MOVE(totals, frame); PUT_THREE; \
	ADVANCE(SIX_BYTES-8*WIDTH, lane); NEXT_LANES(label)

scanSum:
	START_SCAN
	EACH_SIX(GET_THREE); ONE(unit)
	FIELD(Scan_missing, spare); IF_ZERO(spare, scanCompleteSumRow)
	SCAN_THREE(SUM_FINITE, scanSumRow)
	GOTO(scannedSum)

	SCAN_THREE(SUM_ANY, scanCompleteSumRow)

scannedSum:
	EACH_SIX(NORMALIZE)
	END_THREE(scanSum)

scanRange:
	START_SCAN
	EACH_SIX(GET_THREE); ONE(unit)
	SCAN_THREE(EXTEND, scanRangeRow)
	END_THREE(scanRange)

// SCAN_TWO takes one row. It keeps its constants in registers, and has one addition less than
// COUNTS and COUNT.
#define SCAN_TWO(GET_X, keep) \
	GET_X; \
	N_DELTA(sum, sumL, x, u, keep); \
	COPY(n, t); COPY(one, a); keep(a); PLUS(n, a, n); \
	TIMES(t, n, step); MOST(step, one, step); \
	TOTAL(sum, sumL, x, one); \
	OVER(u, step, step); TIMES(u, step, t); \
	COPY(m2, a); PLUS(m2, t, m2); MINUS(m2, a, a); TAKE(one, a, t); PLUS(m2L, t, m2L); \ // COMPENSATED
	PUT_FRAME

scanTwo:
	START_SCAN
	GET_FIRST_FOUR
	ONE(one); ZERO(zero)
	FIELD(Scan_missing, spare); IF_ZERO(spare, scanCompleteRow)

scanTwoRow:
	SCAN_TWO(GET_FINITE(zero), KEEP)
	NEXT_ROW(scanTwoRow)
	GOTO(scannedTwo)

scanCompleteRow:
	SCAN_TWO(GET(xs, 0, x), KEEP_ALL)
	NEXT_ROW(scanCompleteRow)

scannedTwo:
	PUT_FIRST_FOUR
	NEXT_LANES(scanTwo)

#define SCAN_FOUR(keep) \
	N_DELTA(sum, sumL, x, u, keep); \
	ONE(t); TOTAL(sum, sumL, x, t); \
	MINUS(n, t, x); \ // n − 1
	COUNTS; OVER(u, b, step); TIMES(u, step, t); \
	PLUS(m2, m2L, u); TIMES_CONSTANT(u, constants_three, u); \ // 3·old2
	TIMES(n, x, b); PLUS_CONSTANT(b, constants_one, b); TIMES(t, b, b); \
	CONSTANT(constants_two, a); GIVE(u, a, b); TIMES(step, b, b); \
	TIMES(t, x, x); MINUS(u, x, u); TIMES(step, u, u); \ // what M3 gains
	PLUS(m3, m3L, x); CONSTANT(constants_four, a); GIVE(x, a, b); TIMES(step, b, b); \ // and M4
	COMPENSATED(m4, m4L, b); COMPENSATED(m3, m3L, u); COMPENSATED(m2, m2L, t); \
	COUNT(keep); \
	PUT_FRAME; PUT_ROUNDED(m3, m3L, const_atM3); PUT_ROUNDED(m4, m4L, const_atM4)

scanFour:
	START_SCAN
	GET_FIRST_FOUR
	GET_TOTALS(m3, m3L, const_atM3, const_FrameRows+1)
	GET_TOTALS(m4, m4L, const_atM4, const_FrameRows+2)
	FIELD(Scan_missing, spare); IF_ZERO(spare, scanFourCompleteRow)

scanFourRow:
	ZERO(a); GET_FINITE(a)
	SCAN_FOUR(KEEP)
	NEXT_ROW(scanFourRow)
	GOTO(scannedFour)

scanFourCompleteRow:
	GET(xs, 0, x)
	SCAN_FOUR(KEEP_ALL)
	NEXT_ROW(scanFourCompleteRow)

scannedFour:
	PUT_FIRST_FOUR
	PUT_TOTALS(m3, m3L, const_atM3, const_FrameRows+1)
	PUT_TOTALS(m4, m4L, const_atM4, const_FrameRows+2)
	NEXT_LANES(scanFour)

scanPairs:
	START_SCAN
	POINT(Scan_Ys, ys)
	GET_FIRST_FOUR
	GET_TOTALS(ySum, ySumL, const_atY, const_atYLo)
	GET_TOTALS(yy, yyL, const_atYY, const_FrameRows+1)
	GET_TOTALS(xy, xyL, const_atXY, const_FrameRows+2)

scanPairsRow:
	GET(xs, 0, a); GET(ys, 0, b)
	MINUS(a, a, x); MINUS(b, b, y); WHERE_EQUAL(x, y)
	N_DELTA(sum, sumL, a, x, KEEP)
	N_DELTA(ySum, ySumL, b, y, KEEP)
	COUNTS; OVER(a, b, b) // the share
	TIMES(x, y, a); TIMES(x, x, x); TIMES(y, y, y)
	TIMES(x, b, x); TIMES(y, b, y); TIMES(a, b, b)
	COMPENSATED(m2, m2L, x)
	COMPENSATED(yy, yyL, y)
	COMPENSATED(xy, xyL, b)
	ONE(y)
	GET(xs, 0, x); KEEP(x); TOTAL(sum, sumL, x, y)
	GET(ys, 0, x); KEEP(x); TOTAL(ySum, ySumL, x, y)
	COUNT(KEEP)
	PUT_FRAME
	PUT(ySum, frame, const_atY)
	PUT(ySumL, frame, const_atYLo)
	PUT_ROUNDED(yy, yyL, const_atYY)
	PUT_ROUNDED(xy, xyL, const_atXY)
	DOWN(1, ys)
	NEXT_ROW(scanPairsRow)
	PUT_FIRST_FOUR
	PUT_NORMAL(ySum, ySumL, const_atY, const_atYLo)
	PUT_TOTALS(yy, yyL, const_atYY, const_FrameRows+1)
	PUT_TOTALS(xy, xyL, const_atXY, const_FrameRows+2)
	NEXT_LANES(scanPairs)

#undef xs
#undef ys
#undef totals
#undef frame
#undef frameBytes
#undef from
#undef n
#undef sum
#undef sumL
#undef m2
#undef m2L
#undef m3
#undef m3L
#undef m4
#undef m4L
#undef step
#undef t
#undef x
#undef u
#undef one
#undef zero
#undef yy
#undef yyL
#undef xy
#undef xyL
#undef ySum
#undef ySumL
#undef y
#undef unit
