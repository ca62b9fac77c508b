// The twins of merge.go, for summarize.h, which names the registers.
//
// Each READ macro sets n to the count, and some registers to one part of a description. Its argument is
// UNMERGED, to take them from `frame`, or MERGED, to merge `suffix` with `frame`. It may overwrite any vector register
// that summarize.h does not call constant, except that READ_COUNT, READ_SUM and READ_SQUARES spare x. So a formula that
// reads two parts keeps there what it made of the first.

#define UNMERGED(fromOne, fromTwo)   fromOne
#define MERGED(fromOne, fromTwo) fromTwo

#define READ_COUNT(how)   how(GET_COUNT, MERGE_COUNTS)
#define READ_SUM(how)     how(GET_SUM, MERGE_SUMS)                                       // u is sum, and t is sumLo
#define READ_SQUARES(how) how(GET_SQUARES, MERGE_SQUARES)                                // p is squares, and q is share
#define READ_M3(how)      how(GET_POWER(powerFrame_m3), MERGE_M3)                        // m2 is m2, and x is m3
#define READ_M4(how)      how(GET_POWER(powerFrame_m4), MERGE_M4)                        // m2 is m2, and x is m4
#define READ_MIN(how)     how(GET_END(BatchFrame_min), MERGE_END(LEAST, rangeFrame_min)) // x is min
#define READ_MAX(how)     how(GET_END(BatchFrame_max), MERGE_END(MOST, rangeFrame_max))  // x is max

#define GET_COUNT     GET_AT(frame, sumFrame_n, n)
#define GET_SUM       GET_COUNT; GET_AT(frame, sumFrame_sum, u); GET_AT(frame, sumFrame_sumLo, t)
#define GET_SQUARES   GET_COUNT; GET_AT(frame, squareFrame_m2, p); COPY(one, q)
#define GET_POWER(at) GET_COUNT; GET_AT(frame, squareFrame_m2, m2); GET_AT(frame, at, x)
#define GET_END(at)   GET_COUNT; GET_AT(frame, at, x)

// MERGE_COUNTS sets na and nb to the counts of the two frames, and n to their sum.
#define MERGE_COUNTS GET_AT(suffix, sumFrame_n, na); GET_AT(frame, sumFrame_n, nb); PLUS(na, nb, n)

// BOTH sets d to the sum of one field of the two frames. It overwrites a.
#define BOTH(at, d) GET_AT(suffix, at, d); GET_AT(frame, at, a); PLUS(d, a, d)

// SHARE sets d to countProduct(na·nb, n).
#define SHARE(d) TIMES(na, nb, d); TIMES(d, n, d); MOST(d, one, d)

// WEIGHTED_DELTA sets d to weightedDelta, for the sums whose two words are in the given fields. It expects
// na and nb, and overwrites a, b and t.
#define WEIGHTED_DELTA(hi, lo, d) \
	GET_AT(frame, hi, a); \
	TIMES(na, a, d); \
	COPY(d, t); \
	TAKE(na, a, t); \
	GET_AT(suffix, hi, a); \
	TAKE(nb, a, d); \
	MINUS(d, t, d); \
	GET_AT(frame, lo, a); \
	TIMES(na, a, a); \
	GET_AT(suffix, lo, b); \
	TIMES(nb, b, b); \
	MINUS(a, b, a); \
	PLUS(d, a, d)

#define MERGE_END(op, at) \
	MERGE_COUNTS; \
	GET_AT(suffix, at, x); GET_AT(frame, at, a); op(x, a, x)

#define MERGE_SUMS \
	MERGE_COUNTS; \
	BOTH(sumFrame_sumLo, t); \
	GET_AT(suffix, sumFrame_sum, u); GET_AT(frame, sumFrame_sum, v); \
	ADD_EXACT(u, t, v, one)

#define MERGE_SQUARES \
	MERGE_COUNTS; \
	WEIGHTED_DELTA(sumFrame_sum, sumFrame_sumLo, u); \
	SHARE(q); \
	BOTH(squareFrame_m2, p); TIMES(p, q, p); \
	TIMES(u, u, a); PLUS(p, a, p)

// MERGE_M2 is the start of mergePowers. It sets m2 and t, and leaves pd in p, qd in q, a2 in u and b2 in v.
#define MERGE_M2 \
	MERGE_COUNTS; \
	WEIGHTED_DELTA(sumFrame_sum, sumFrame_sumLo, u); \
	SHARE(x); OVER(u, x, x); \ // step
	TIMES(u, x, t); TIMES(na, x, p); TIMES(nb, x, q); \
	GET_AT(suffix, squareFrame_m2, u); GET_AT(frame, squareFrame_m2, v); \
	PLUS(u, v, m2); PLUS(m2, t, m2); \
	TIMES(q, u, u); TIMES(p, v, v)

#define MERGE_M3 \
	MERGE_M2; \
	MINUS(p, q, x); TIMES(t, x, x); \
	MINUS(v, u, b); TIMES_CONSTANT(b, constants_three, b); PLUS(x, b, x); \ // c3
	BOTH(powerFrame_m3, b); PLUS(b, x, x)

#define MERGE_M4 \
	MERGE_M2; \
	MINUS(p, q, x); TIMES(x, x, x); TIMES(p, q, b); PLUS(x, b, x); TIMES(t, x, x); \
	TIMES(p, v, b); TIMES(q, u, a); PLUS(b, a, b); TIMES_CONSTANT(b, constants_six, b); PLUS(x, b, x); \
	GET_AT(frame, powerFrame_m3, b); TIMES(p, b, b); \ // b3
	GET_AT(suffix, powerFrame_m3, a); TIMES(q, a, a); \ // a3
	MINUS(b, a, b); CONSTANT(constants_four, a); GIVE(b, a, x); \ // c4; a product with 4 is exact
	BOTH(powerFrame_m4, b); PLUS(b, x, x)

// READ_XY is the start of mergePairs, so it takes no argument. It sets x to xy, and leaves u, v, and inverse in q.
#define READ_XY \
	MERGE_COUNTS; \
	WEIGHTED_DELTA(sumFrame_sum, sumFrame_sumLo, u); \
	WEIGHTED_DELTA(pairFrame_ySum, pairFrame_ySumLo, v); \
	SHARE(q); OVER(one, q, q); \
	MERGE_PRODUCTS(pairFrame_xy, u, v, x)

// After READ_XY, these set d to xx or yy. They overwrite only a.
#define READ_XX(d) MERGE_PRODUCTS(squareFrame_m2, u, u, d)
#define READ_YY(d) MERGE_PRODUCTS(pairFrame_yy, v, v, d)

#define MERGE_PRODUCTS(at, first, second, d) BOTH(at, d); TIMES(first, second, a); TIMES(a, q, a); PLUS(d, a, d)
