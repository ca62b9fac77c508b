// The twins of summarize.go and formulas.go. Each wanted statistic has a loop of its own over the frames.

#define out          INT3 // the result in hand
#define suffix       INT4
#define frame        INT5
#define want         INT6
#define toNextFrame  INT7 // the bytes from the end of a frame's first row to the next frame
#define toNextSuffix INT8
#define vectorsLeft  INT9 // of the row in hand

// These are constant within a loop.
#define one       VEC0
#define fewest    VEC1
#define otherwise VEC2

#define n  VEC3 // the count
#define na VEC4 // that of the suffix
#define nb VEC5 // that of the frame
#define m2 VEC6
#define x  VEC7 // where a formula leaves its statistic

// Each macro says what it leaves in these.
#define p VEC8
#define q VEC9
#define t VEC10
#define u VEC11
#define v VEC12

#include "merge.h"

// DEGREES sets d to n − sample. It overwrites a.
#define DEGREES(d) SPREAD(args, Summarizer_sample, a); MINUS(n, a, d)

// WHERE_SAMPLE selects every lane for the sample forms, and none for the population forms. It overwrites a.
#define WHERE_SAMPLE SPREAD(args, Summarizer_sample, a); WHERE_EQUAL(a, one)

// IF_POSITIVE sets x to ifPositive(spread, x). It overwrites a.
#define IF_POSITIVE(spread) ZERO(a); WHERE_LESS(a, spread); CONSTANT(constants_nan, a); ELSE(a, x)

// PLUS_ZERO turns −0 in x into 0. It overwrites a.
#define PLUS_ZERO ZERO(a); PLUS(x, a, x)

// The formulas. Each gets its input from the READ macros of merge.h, and leaves n as those set it.

#define COUNT_OF(how) READ_COUNT(how); COPY(n, x)

#define LEAST_OF(how) READ_MIN(how); PLUS_ZERO

#define GREATEST_OF(how) READ_MAX(how); PLUS_ZERO

#define SUM_OF(how) READ_SUM(how); PLUS(u, t, x)

#define MEAN_OF(how) \
	READ_SUM(how); \
	OVER(one, n, b); \ // inverse
	TIMES(u, b, x); \ // guess
	TAKE(n, x, u); PLUS(u, t, u); TIMES(u, b, u); \
	PLUS(x, u, x); PLUS_ZERO

#define VARIANCE_OF(how) READ_SQUARES(how); DEGREES(a); TIMES(q, a, a); OVER(p, a, x)

#define STD_DEV_OF(how) VARIANCE_OF(how); ROOT(x, x)

#define SKEWNESS_OF(how) \
	READ_M3(how); \
	WHERE_SAMPLE; \
	MINUS(n, one, p); TIMES(n, p, p); ELSE(one, p); TIMES(n, p, p); \ // over
	MINUS_CONSTANT(n, constants_two, q); ELSE(one, q); TIMES(m2, q, q); \ // under
	OVER(p, m2, p); ROOT(p, p); TIMES(x, p, x); OVER(x, q, x); PLUS_ZERO; \
	IF_POSITIVE(m2)

#define EX_KURTOSIS_OF(how) \
	READ_M4(how); \
	TIMES(x, n, x); TIMES(m2, m2, b); OVER(x, b, x); \
	MOST(x, one, x); MINUS_CONSTANT(x, constants_three, p); \ // the population form
	PLUS(n, one, x); TIMES(x, p, x); PLUS_CONSTANT(x, constants_six, x); \
	MINUS(n, one, b); TIMES(x, b, x); \
	MINUS_CONSTANT(n, constants_two, b); MINUS_CONSTANT(n, constants_three, a); TIMES(b, a, b); \
	OVER(x, b, x); \ // the sample form
	WHERE_SAMPLE; ELSE(p, x); \
	IF_POSITIVE(m2)

#define COVARIANCE READ_XY; DEGREES(a); OVER(x, a, x); PLUS_ZERO

#define CORRELATION \
	READ_XY; READ_XX(p); READ_YY(t); \
	TIMES(p, t, p); \ // both
	ROOT(p, t); OVER(x, t, x); \
	LEAST(x, one, x); ZERO(a); MINUS(a, one, a); MOST(x, a, x); PLUS_ZERO; \
	IF_POSITIVE(p)

#define SLOPE READ_XY; READ_XX(p); OVER(x, p, x); PLUS_ZERO; IF_POSITIVE(p)

// START_FRAMES readies the loop for statistic k, or goes to `done` if that is not wanted.
#define START_FRAMES(k, done) \
	IF_CLEAR(1<<k, want, done); \
	FIELD(Summarizer_out, out); ADVANCE(Results_Of+k*const_resultRows*const_rowBytes, out); \
	FIELD(Summarizer_frames, frame); FIELD(Summarizer_suffix, suffix); FIELD(Summarizer_len, left); \
	SPREAD(args, Summarizer_fewest+8*k, fewest); SPREAD(args, Summarizer_otherwise+8*k, otherwise)

// EACH_FRAME stores the result of a formula for each frame, as Summarizer.estimate does. It goes through all the
// lanes of one frame before the next, since the frames may not fit the cache.
#define EACH_FRAME(FORMULA, loop) \
	ALIGN; \
loop: \
	FORMULA; \
	WHERE_AT_LEAST(n, fewest); ELSE(otherwise, x); \
	PUT_AT(x, out, 0); \
	ADVANCE(8*WIDTH, out); ADVANCE(8*WIDTH, frame); ADVANCE(8*WIDTH, suffix); \
	REPEAT(vectorsLeft, loop); \
	SET(const_RowLen/WIDTH, vectorsLeft); \
	STEP(toNextFrame, frame); STEP(toNextSuffix, suffix); \
	REPEAT(left, loop)

// OF_VALUES and OF_PAIRS compute statistic k if it is wanted. Their last arguments are labels for their own use.
#define OF_VALUES(k, FORMULA, merged, unmerged, done) \
	START_FRAMES(k, done); \
	IF_ZERO(suffix, unmerged); \
	EACH_FRAME(FORMULA(MERGED), merged); \
	GOTO(done); \
	EACH_FRAME(FORMULA(UNMERGED), unmerged); \
done:

#define OF_PAIRS(k, FORMULA, merged, done) \
	START_FRAMES(k, done); \
	EACH_FRAME(FORMULA, merged); \
done:

summarize:
	FIELD(Summarizer_want, want)
	FIELD(Summarizer_frameBytes, toNextFrame); DOWN(-1, toNextFrame)
	FIELD(Summarizer_suffixBytes, toNextSuffix); DOWN(-1, toNextSuffix)
	SET(const_RowLen/WIDTH, vectorsLeft)
	ONE(one)

	OF_VALUES(const_Count, COUNT_OF, mergedCount, unmergedCount, countDone)
	OF_VALUES(const_Mean, MEAN_OF, mergedMean, unmergedMean, meanDone)
	OF_VALUES(const_Variance, VARIANCE_OF, mergedVariance, unmergedVariance, varianceDone)
	OF_VALUES(const_StdDev, STD_DEV_OF, mergedStdDev, unmergedStdDev, stdDevDone)
	OF_VALUES(const_Skewness, SKEWNESS_OF, mergedSkewness, unmergedSkewness, skewnessDone)
	OF_VALUES(const_ExKurtosis, EX_KURTOSIS_OF, mergedKurtosis, unmergedKurtosis, kurtosisDone)
	OF_VALUES(const_Min, LEAST_OF, mergedMin, unmergedMin, minDone)
	OF_VALUES(const_Max, GREATEST_OF, mergedMax, unmergedMax, maxDone)
	OF_VALUES(const_Sum, SUM_OF, mergedSum, unmergedSum, sumDone)
	OF_PAIRS(const_Covariance, COVARIANCE, mergedCovariance, covarianceDone)
	OF_PAIRS(const_Correlation, CORRELATION, mergedCorrelation, correlationDone)
	OF_PAIRS(const_Slope, SLOPE, mergedSlope, slopeDone)
	RETURN

#undef out
#undef suffix
#undef frame
#undef want
#undef toNextFrame
#undef toNextSuffix
#undef vectorsLeft
#undef one
#undef fewest
#undef otherwise
#undef n
#undef na
#undef nb
#undef m2
#undef x
#undef p
#undef q
#undef t
#undef u
#undef v
