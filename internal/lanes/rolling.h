// The twins of rolling_generic.go.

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

#define xs     INT3
#define ys     INT4
#define out    INT5
#define totals INT6
#define frame  INT7
#define suffix INT8

#define START \
	POINT(Roll_Xs, xs); POINT(Roll_Ys, ys); POINT(Roll_Out, out); \
	POINT(Roll_Totals, totals); POINT(Roll_Frames, frame); POINT(Roll_Suffix, suffix); \
	FIELD(Roll_Rows, left)

#define IF_POPULATION(label)    FIELD(Roll_Sample, spare); IF_ZERO(spare, label)
#define NEXT_VALUES(label)      DOWN(1, xs); REPEAT(left, label)
#define NEXT_SCAN(rows, label)  DOWN(1, ys); DOWN(rows, frame); NEXT_VALUES(label)
#define NEXT_MERGE(rows, label) DOWN(1, out); DOWN(rows, frame); DOWN(-rows, suffix); REPEAT(left, label)

// In scanPairs.
#define yy    m3
#define yyL   m3L
#define xy    m4
#define xyL   m4L
#define ySum  step
#define ySumL t
#define y     u

// In merges.
#define na   sum
#define nb   sumL
#define pd   m2L
#define qd   m3L
#define lean m4L
#define a2   step
#define b2   u

// COMPENSATED is add. It overwrites v, which may be b.
#define COMPENSATED(hi, lo, v) \
	COPY(hi, a); \
	PLUS(hi, v, hi); \
	MINUS(hi, a, a); \
	MINUS(v, a, v); \
	PLUS(lo, v, lo)

// LAG is lag in the selected lanes, and zero in the others.
#define LAG(hi, lo, v, d) COPY(hi, d); TAKE(n, v, d); PLUS(d, lo, d); KEEP(d)

// COUNTS sets b to orOne(n·(n + 1)), and COUNT adds 1 to n in the selected lanes.
#define COUNTS ONE(a); PLUS(n, a, b); TIMES(n, b, b); MOST(b, a, b)
#define COUNT  ONE(a); KEEP(a); PLUS(n, a, n)

#define GET_FINITE GET(xs, 0, x); ZERO(a); TIMES(x, a, a); WHERE_EQUAL(a, a); KEEP(x)

#define GET_TOTALS(hi, lo, atHi, atLo) GET(totals, atHi, hi); GET(totals, atLo, lo)
#define PUT_TOTALS(hi, lo, atHi, atLo) PUT(hi, totals, atHi); PUT(lo, totals, atLo)
#define PUT_NORMAL(hi, lo, atHi, atLo) COPY(lo, x); ZERO(lo); TOTAL(hi, lo, x); PUT_TOTALS(hi, lo, atHi, atLo)
#define PUT_ROUNDED(hi, lo, at)        PLUS(hi, lo, a); PUT(a, frame, at)

// These deal with what all scans have. Their frames have so many rows.
#define BEGIN_SCAN(rows) \
	START; \
	GET(totals, const_atN, n); \
	GET_TOTALS(sum, sumL, const_atX, const_atXLo); \
	GET_TOTALS(m2, m2L, const_atM2, rows)

#define PUT_FRAME \
	PUT(n, frame, const_atN); \
	PUT(sum, frame, const_atX); \
	PUT(sumL, frame, const_atXLo); \
	PUT_ROUNDED(m2, m2L, const_atM2)

#define END_SCAN(rows) \
	PUT(n, totals, const_atN); \
	PUT_NORMAL(sum, sumL, const_atX, const_atXLo); \
	PUT_TOTALS(m2, m2L, const_atM2, rows)

#define GET_COUNTS     GET(suffix, const_atN, na); GET(frame, const_atN, nb); PLUS(na, nb, n)
#define BOTH(at, d)    GET(suffix, at, d); GET(frame, at, a); PLUS(d, a, d)
#define MERGED_COUNTS  TIMES(na, nb, b); TIMES(b, n, b); ONE(a); MOST(b, a, b)

// GAP is gap for the sums at a place in the frames. It overwrites t.
#define GAP(at, d) \
	GET(frame, at, a); \
	TIMES(na, a, d); \
	COPY(d, t); \
	TAKE(na, a, t); \
	GET(suffix, at, a); \
	TAKE(nb, a, d); \
	MINUS(d, t, d); \
	GET(frame, at+1, a); \
	TIMES(na, a, a); \
	GET(suffix, at+1, b); \
	TIMES(nb, b, b); \
	MINUS(a, b, a); \
	PLUS(d, a, d)

// MERGE sets n, step, t and m2.
#define MERGE \
	GET_COUNTS; \
	GAP(const_atX, u); \
	MERGED_COUNTS; \
	OVER(u, b, step); \
	TIMES(u, step, t); \
	BOTH(const_atM2, m2); \
	PLUS(m2, t, m2)

// MERGE_SHAPES also sets pd, qd, lean, a2 and b2.
#define MERGE_SHAPES \
	MERGE; \
	TIMES(na, step, pd); \
	TIMES(nb, step, qd); \
	MINUS(pd, qd, lean); \
	GET(suffix, const_atM2, a); \
	TIMES(qd, a, a2); \
	GET(frame, const_atM2, a); \
	TIMES(pd, a, b2)

// MERGE_PAIRS sets n, the gaps in u and x, the share in step, and xy.
#define MERGE_PAIRS \
	GET_COUNTS; \
	GAP(const_atX, u); \
	GAP(const_atY, x); \
	MERGED_COUNTS; \
	OVER(a, b, step); \
	PRODUCTS(const_atXY, u, x, xy)

#define PRODUCTS(at, p, q, d) BOTH(at, d); TIMES(p, q, a); TIMES(a, step, a); PLUS(d, a, d)

// These leave a statistic in x, and store it.
#define PER_WEIGHT(s)  SPREAD(args, Roll_Sample, a); MINUS(n, a, a); OVER(s, a, x)
#define ELSE_NAN       CONSTANT(constants_nan, a); ELSE(a, x)
#define IF_POSITIVE(s) ZERO(a); WHERE_LESS(a, s); ELSE_NAN
#define PUT_RESULT     SPREAD(args, Roll_Least, a); WHERE_AT_LEAST(n, a); ELSE_NAN; PUT(x, out, 0)

inspect:
	START
	ZERO(sum)

inspectRow:
	GET(xs, 0, x)
	ZERO(a); MINUS(a, x, a); MOST(x, a, x)
	CONSTANT(constants_inf, a); WHERE_LESS(x, a); KEEP(x)
	CONSTANT(constants_tiny, a); WHERE_LESS(x, a); COPY(x, t); KEEP(t)
	CONSTANT(constants_huge, a); WHERE_LESS(a, x); KEEP(x)
	MOST(x, t, x)
	MOST(sum, x, sum)
	NEXT_VALUES(inspectRow)
	PUT(sum, out, 0)
	NEXT_LANES(Roll_Width, inspect)

scanTwo:
	BEGIN_SCAN(const_twoRows)

scanTwoRow:
	GET_FINITE
	LAG(sum, sumL, x, u)
	TOTAL(sum, sumL, x)
	COPY(n, b); COUNT; TIMES(b, n, b); ONE(a); MOST(b, a, b) // COUNTS, with one addition less
	OVER(u, b, step)
	TIMES(u, step, t)
	COMPENSATED(m2, m2L, t)
	PUT_FRAME
	NEXT_SCAN(const_twoRows, scanTwoRow)
	END_SCAN(const_twoRows)
	NEXT_LANES(Roll_Width, scanTwo)

scanFour:
	BEGIN_SCAN(const_fourRows)
	GET_TOTALS(m3, m3L, const_atM3, const_fourRows+1)
	GET_TOTALS(m4, m4L, const_atM4, const_fourRows+2)

scanFourRow:
	GET_FINITE
	LAG(sum, sumL, x, u)
	TOTAL(sum, sumL, x)
	COUNTS
	OVER(u, b, step)
	TIMES(u, step, t)
	PLUS(m2, m2L, u)                     // old2
	MINUS_CONSTANT(n, constants_one, x)  // n − 1

	TIMES(n, x, b); PLUS(b, a, b); TIMES(t, b, b)
	TIMES_CONSTANT(u, constants_six, a); PLUS(b, a, b); TIMES(step, b, b)
	PLUS(m3, m3L, a); PLUS(a, a, a); PLUS(a, a, a); PLUS(b, a, b); TIMES(step, b, b)
	COMPENSATED(m4, m4L, b)

	TIMES_CONSTANT(u, constants_three, b); TIMES(t, x, a); MINUS(b, a, b); TIMES(step, b, b)
	COMPENSATED(m3, m3L, b)

	COMPENSATED(m2, m2L, t)
	COUNT
	PUT_FRAME
	PUT_ROUNDED(m3, m3L, const_atM3)
	PUT_ROUNDED(m4, m4L, const_atM4)
	NEXT_SCAN(const_fourRows, scanFourRow)
	END_SCAN(const_fourRows)
	PUT_TOTALS(m3, m3L, const_atM3, const_fourRows+1)
	PUT_TOTALS(m4, m4L, const_atM4, const_fourRows+2)
	NEXT_LANES(Roll_Width, scanFour)

scanPairs:
	BEGIN_SCAN(const_pairRows)
	GET_TOTALS(ySum, ySumL, const_atY, const_atYLo)
	GET_TOTALS(yy, yyL, const_atYY, const_pairRows+1)
	GET_TOTALS(xy, xyL, const_atXY, const_pairRows+2)

scanPairsRow:
	GET(xs, 0, a); GET(ys, 0, b)
	MINUS(a, a, x); MINUS(b, b, y); WHERE_EQUAL(x, y)
	LAG(sum, sumL, a, x)
	LAG(ySum, ySumL, b, y)
	COUNTS; OVER(a, b, b) // the share
	TIMES(x, y, a); TIMES(x, x, x); TIMES(y, y, y)
	TIMES(x, b, x); TIMES(y, b, y); TIMES(a, b, b)
	COMPENSATED(m2, m2L, x)
	COMPENSATED(yy, yyL, y)
	COMPENSATED(xy, xyL, b)
	GET(xs, 0, x); KEEP(x); TOTAL(sum, sumL, x)
	GET(ys, 0, y); KEEP(y); TOTAL(ySum, ySumL, y)
	COUNT
	PUT_FRAME
	PUT(ySum, frame, const_atY)
	PUT(ySumL, frame, const_atYLo)
	PUT_ROUNDED(yy, yyL, const_atYY)
	PUT_ROUNDED(xy, xyL, const_atXY)
	NEXT_SCAN(const_pairRows, scanPairsRow)
	END_SCAN(const_pairRows)
	PUT_NORMAL(ySum, ySumL, const_atY, const_atYLo)
	PUT_TOTALS(yy, yyL, const_atYY, const_pairRows+1)
	PUT_TOTALS(xy, xyL, const_atXY, const_pairRows+2)
	NEXT_LANES(Roll_Width, scanPairs)

means:
	START

meansRow:
	BOTH(const_atN, n)
	BOTH(const_atXLo, sumL)
	GET(suffix, const_atX, sum); GET(frame, const_atX, x)
	TOTAL(sum, sumL, x)
	OVER(sum, n, x) // the guess
	TAKE(n, x, sum); PLUS(sum, sumL, sum); OVER(sum, n, sum)
	PLUS(x, sum, x)
	PUT_RESULT
	NEXT_MERGE(const_twoRows, meansRow)
	NEXT_LANES(Roll_Width, means)

variances:
	START

variancesRow:
	MERGE
	PER_WEIGHT(m2)
	PUT_RESULT
	NEXT_MERGE(const_twoRows, variancesRow)
	NEXT_LANES(Roll_Width, variances)

deviations:
	START

deviationsRow:
	MERGE
	PER_WEIGHT(m2)
	ROOT(x, x)
	PUT_RESULT
	NEXT_MERGE(const_twoRows, deviationsRow)
	NEXT_LANES(Roll_Width, deviations)

skewnesses:
	START

skewnessesRow:
	MERGE_SHAPES
	TIMES(t, lean, x)
	MINUS(b2, a2, b); TIMES_CONSTANT(b, constants_three, b); PLUS(x, b, x)
	BOTH(const_atM3, m3); PLUS(m3, x, m3)
	COPY(n, x)  // over
	COPY(m2, u) // under
	IF_POPULATION(skewed)
	MINUS_CONSTANT(n, constants_one, b); TIMES(n, b, b); TIMES(x, b, x)
	MINUS_CONSTANT(n, constants_two, b); TIMES(u, b, u)

skewed:
	OVER(x, m2, x); ROOT(x, x); TIMES(m3, x, x); OVER(x, u, x)
	IF_POSITIVE(m2)
	PUT_RESULT
	NEXT_MERGE(const_fourRows, skewnessesRow)
	NEXT_LANES(Roll_Width, skewnesses)

kurtoses:
	START

kurtosesRow:
	MERGE_SHAPES
	TIMES(lean, lean, x); TIMES(pd, qd, b); PLUS(x, b, x); TIMES(t, x, x)
	TIMES(pd, b2, b); TIMES(qd, a2, a); PLUS(b, a, b); TIMES_CONSTANT(b, constants_six, b); PLUS(x, b, x)
	GET(frame, const_atM3, b); TIMES(pd, b, b); GET(suffix, const_atM3, a); TIMES(qd, a, a)
	MINUS(b, a, b); TIMES_CONSTANT(b, constants_four, b); PLUS(x, b, x)
	BOTH(const_atM4, m4); PLUS(m4, x, m4)
	TIMES(m4, n, x); TIMES(m2, m2, b); OVER(x, b, x)
	ONE(a); MOST(x, a, x); MINUS_CONSTANT(x, constants_three, x)
	IF_POPULATION(tailed)
	PLUS_CONSTANT(n, constants_one, b); TIMES(b, x, x); PLUS_CONSTANT(x, constants_six, x)
	MINUS_CONSTANT(n, constants_one, b); TIMES(x, b, x)
	MINUS_CONSTANT(n, constants_two, b); MINUS_CONSTANT(n, constants_three, a); TIMES(b, a, b); OVER(x, b, x)

tailed:
	IF_POSITIVE(m2)
	PUT_RESULT
	NEXT_MERGE(const_fourRows, kurtosesRow)
	NEXT_LANES(Roll_Width, kurtoses)

covariances:
	START

covariancesRow:
	MERGE_PAIRS
	PER_WEIGHT(xy)
	PUT_RESULT
	NEXT_MERGE(const_pairRows, covariancesRow)
	NEXT_LANES(Roll_Width, covariances)

correlations:
	START

correlationsRow:
	MERGE_PAIRS
	PRODUCTS(const_atM2, u, u, m2)
	PRODUCTS(const_atYY, x, x, yy)
	TIMES(m2, yy, m2) // spreads
	ROOT(m2, x); OVER(xy, x, x)
	ONE(a); LEAST(x, a, x); ZERO(b); MINUS(b, a, a); MOST(x, a, x)
	IF_POSITIVE(m2)
	PUT_RESULT
	NEXT_MERGE(const_pairRows, correlationsRow)
	NEXT_LANES(Roll_Width, correlations)
