// The twins of summarize.go.

#define out        INT3
#define suffix     INT4
#define frame      INT5
#define want       INT6
#define frameBytes INT7
#define backBytes  INT8
#define merging    spare // the first suffix, or zero
#define sampled    INT9 // not zero for the sample forms

#define n         VEC0
#define na        VEC1
#define nb        VEC2
#define m2        VEC3
#define m3        VEC4
#define m4        VEC5
#define share     VEC6
#define u         VEC7
#define t         VEC8
#define pd        VEC9
#define qd        VEC10
#define x         VEC11
#define deltaDiff VEC12

#define a2 na
#define b2 nb
#define xy m3
#define v  m4

#define START_SUMMARY \
	FIELD(Summary_Out, out); FIELD(Summary_Frames, frame); FIELD(Summary_Suffixes, suffix); \
	FIELD(Summary_Rows, left); FIELD(Summary_want, want); FIELD(Summary_sample, sampled); \
	FIELD(Summary_frameBytes, frameBytes); FIELD(Summary_backBytes, backBytes); \
	DOWN(-1, frameBytes); DOWN(-1, backBytes); SET(const_Count/WIDTH, lane); FIELD(Summary_Suffixes, merging)

// EACH_FRAME repeats from the label for all frames. It goes through all the lanes of a frame first,
// since frames may not fit the cache.
#define EACH_FRAME(label) \
	ADVANCE(8*WIDTH, out); ADVANCE(8*WIDTH, frame); ADVANCE(8*WIDTH, suffix); \
	REPEAT(lane, label); \
	SET(const_Count/WIDTH, lane); \
	STEP(frameBytes, frame); STEP(backBytes, suffix); \
	REPEAT(left, label)

#define NEXT_FRAME(label) EACH_FRAME(label); RETURN

#define GET_COUNTS  GET(suffix, const_atN, na); GET(frame, const_atN, nb); PLUS(na, nb, n)
#define BOTH(at, d) GET(suffix, at, d); GET(frame, at, a); PLUS(d, a, d)
#define SHARE       TIMES(na, nb, share); TIMES(share, n, share); ONE(a); MOST(share, a, share)

// WEIGHTED_DELTA is weightedDelta for the sums in one row of the frames. It overwrites t.
#define WEIGHTED_DELTA(at, d) \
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

// These work on the statistic in x.
#define ELSE_NAN            CONSTANT(constants_nan, a); ELSE(a, x)
#define IF_POSITIVE(s)      ZERO(a); WHERE_LESS(a, s); ELSE_NAN
#define PUT_RESULT(k, power) \
	SPREAD(args, Summary_least+8*(power-1), a); WHERE_AT_LEAST(n, a); ELSE_NAN; PUT(x, out, k*const_resultRows)
#define DEGREES(d)          SPREAD(args, Summary_sample, a); MINUS(n, a, d)

// MEAN sets x to the mean, from the sum in u and t. unit holds 1.
#define MEAN(unit) OVER(unit, n, b); TIMES(u, b, x); TAKE(n, x, u); PLUS(u, t, u); TIMES(u, b, u); PLUS(x, u, x)

// The loops for the Linear statistics and the Ranges are short, so they keep their constants in registers.
#define one    m2
#define zero   m3
#define fewest m4
#define nan    share

#define LOAD_CONSTANTS      ONE(one); ZERO(zero); SPREAD(args, Summary_least, fewest); CONSTANT(constants_nan, nan)
#define PUT_FIRST_POWER(k)  ELSE(nan, x); PUT(x, out, k*const_resultRows) // PUT_RESULT, after SELECT_ENOUGH
#define PUT_END(k)          PLUS(x, zero, x); PUT_FIRST_POWER(k) // the same, without −0
#define SELECT_ENOUGH       WHERE_AT_LEAST(n, fewest)

#define MERGE_SUMS \
	GET_COUNTS; SELECT_ENOUGH; \
	BOTH(const_atXLo, t); GET(suffix, const_atX, u); GET(frame, const_atX, x); \
	TOTAL(u, t, x, one)

summarize:
	START_SUMMARY
	IF_ZERO(merging, loneFrame)
	IF_CLEAR(const_Linear, want, mergeSquares)
	LOAD_CONSTANTS
	IF_CLEAR(const_Counts|const_Sums, want, mergeMean)

mergeLinear:
	MERGE_SUMS
	PUT(n, out, 0)
	PLUS(u, t, x); PUT_FIRST_POWER(8)
	MEAN(one); PUT_END(1)
	EACH_FRAME(mergeLinear)
	GOTO(mergedLinear)

mergeMean:
	MERGE_SUMS
	MEAN(one); PUT_END(1)
	EACH_FRAME(mergeMean)

mergedLinear:
	IF_CLEAR(const_spreads, want, noSpreads)
	START_SUMMARY

mergeSquares:
	GET_COUNTS
	WEIGHTED_DELTA(const_atX, u)
	SHARE
	BOTH(const_atM2, m2)
	IF_CLEAR(const_Variances|const_StdDevs, want, mergeShapes)
	TIMES(m2, share, x); TIMES(u, u, a); PLUS(x, a, x)
	DEGREES(a); TIMES(share, a, a)

variance:
	OVER(x, a, x)
	PUT_RESULT(2, 2)
	IF_CLEAR(const_StdDevs, want, mergeShapes)
	ROOT(x, x); PUT(x, out, 3*const_resultRows)

mergeShapes:
	IF_CLEAR(const_shapes, want, summarized)
	IF_ZERO(merging, loneShapes)
	OVER(u, share, x); TIMES(u, x, t); PLUS(m2, t, m2)
	TIMES(na, x, pd); TIMES(nb, x, qd); MINUS(pd, qd, deltaDiff)
	GET(suffix, const_atM2, a); TIMES(qd, a, a2)
	GET(frame, const_atM2, a); TIMES(pd, a, b2)
	IF_CLEAR(const_Skewnesses, want, mergeFourth)
	TIMES(t, deltaDiff, x); MINUS(b2, a2, b); TIMES_CONSTANT(b, constants_three, b); PLUS(x, b, x)
	BOTH(const_atM3, m3); PLUS(m3, x, m3)
	IF_CLEAR(const_ExKurtoses, want, skewness)

mergeFourth:
	TIMES(deltaDiff, deltaDiff, x); TIMES(pd, qd, b); PLUS(x, b, x); TIMES(t, x, x)
	TIMES(pd, b2, b); TIMES(qd, a2, a); PLUS(b, a, b); TIMES_CONSTANT(b, constants_six, b); PLUS(x, b, x)
	GET(frame, const_atM3, b); TIMES(pd, b, b); GET(suffix, const_atM3, a); TIMES(qd, a, a)
	MINUS(b, a, b); CONSTANT(constants_four, a); GIVE(b, a, x)
	BOTH(const_atM4, m4); PLUS(m4, x, m4)

kurtosis:
	TIMES(m4, n, x); TIMES(m2, m2, b); OVER(x, b, x)
	ONE(a); MOST(x, a, x); MINUS_CONSTANT(x, constants_three, x)
	IF_ZERO(sampled, tailed)
	PLUS_CONSTANT(n, constants_one, b); TIMES(b, x, x); PLUS_CONSTANT(x, constants_six, x)
	MINUS_CONSTANT(n, constants_one, b); TIMES(x, b, x)
	MINUS_CONSTANT(n, constants_two, b); MINUS_CONSTANT(n, constants_three, a); TIMES(b, a, b); OVER(x, b, x)

tailed:
	IF_POSITIVE(m2)
	PUT_RESULT(5, 4)
	IF_CLEAR(const_Skewnesses, want, summarized)

skewness:
	COPY(n, x)  // over
	COPY(m2, u) // under
	IF_ZERO(sampled, skewed)
	MINUS_CONSTANT(n, constants_one, b); TIMES(n, b, b); TIMES(x, b, x)
	MINUS_CONSTANT(n, constants_two, b); TIMES(u, b, u)

skewed:
	OVER(x, m2, x); ROOT(x, x); TIMES(m3, x, x); OVER(x, u, x); ZERO(a); PLUS(x, a, x)
	IF_POSITIVE(m2)
	PUT_RESULT(4, 3)

summarized:
	IF_ZERO(merging, nextLoneFrame)
	EACH_FRAME(mergeSquares)

noSpreads:
	RETURN

loneFrame:
	LOAD_CONSTANTS
	GET(frame, const_atN, n); PUT(n, out, 0); SELECT_ENOUGH
	GET(frame, const_atX, u); GET(frame, const_atXLo, t)
	IF_CLEAR(const_Sums, want, loneMean)
	PLUS(u, t, x); KEEP(x); PUT(x, out, 8*const_resultRows)

loneMean:
	MEAN(one); PUT_END(1)
	IF_CLEAR(const_Ranges, want, loneSquares)
	GET(frame, const_atMin, x); PUT_END(6)
	GET(frame, const_atMax, x); PUT_END(7)

loneSquares:
	GET(frame, const_atM2, m2)
	IF_CLEAR(const_Variances|const_StdDevs, want, mergeShapes)
	COPY(m2, x); DEGREES(a)
	GOTO(variance)

loneShapes:
	GET(frame, const_atM3, m3); GET(frame, const_atM4, m4)
	IF_CLEAR(const_ExKurtoses, want, skewness)
	GOTO(kurtosis)

nextLoneFrame:
	NEXT_FRAME(loneFrame)

#define MERGE_END(op, at, k) GET(suffix, at, x); GET(frame, at, a); op(x, a, x); PUT_END(k)

mergeRanges:
	START_SUMMARY
	LOAD_CONSTANTS
	IF_CLEAR(const_Counts|const_Maxes, want, mergeLeast)
	IF_CLEAR(const_Counts|const_Mins, want, mergeGreatest)

mergeBoth:
	GET_COUNTS; SELECT_ENOUGH
	PUT(n, out, 0)
	MERGE_END(LEAST, const_atLeast, 6)
	MERGE_END(MOST, const_atGreatest, 7)
	NEXT_FRAME(mergeBoth)

mergeLeast:
	GET_COUNTS; SELECT_ENOUGH
	MERGE_END(LEAST, const_atLeast, 6)
	NEXT_FRAME(mergeLeast)

mergeGreatest:
	GET_COUNTS; SELECT_ENOUGH
	MERGE_END(MOST, const_atGreatest, 7)
	NEXT_FRAME(mergeGreatest)

#define PRODUCTS(at, p, q, d) BOTH(at, d); TIMES(p, q, a); TIMES(a, share, a); PLUS(d, a, d)

relate:
	START_SUMMARY

relateFrame:
	GET_COUNTS
	WEIGHTED_DELTA(const_atX, u); WEIGHTED_DELTA(const_atY, v)
	SHARE; OVER(a, share, share)
	PRODUCTS(const_atXY, u, v, xy)
	IF_CLEAR(const_Covariances, want, slope)
	DEGREES(a); OVER(xy, a, x)
	GOTO(related)

slope:
	PRODUCTS(const_atM2, u, u, m2)
	IF_CLEAR(const_Slopes, want, correlation)
	OVER(xy, m2, x)
	GOTO(ifSpread)

correlation:
	PRODUCTS(const_atYY, v, v, t)
	TIMES(m2, t, m2); ROOT(m2, x); OVER(xy, x, x)
	ONE(a); LEAST(x, a, x); ZERO(b); MINUS(b, a, a); MOST(x, a, x)

ifSpread:
	IF_POSITIVE(m2)

related:
	ZERO(a); PLUS(x, a, x)
	PUT_RESULT(1, 2)
	NEXT_FRAME(relateFrame)

#undef out
#undef suffix
#undef frame
#undef want
#undef frameBytes
#undef backBytes
#undef merging
#undef sampled
#undef one
#undef zero
#undef fewest
#undef nan
#undef n
#undef na
#undef nb
#undef m2
#undef m3
#undef m4
#undef share
#undef u
#undef t
#undef pd
#undef qd
#undef x
#undef deltaDiff
#undef a2
#undef b2
#undef xy
#undef v
