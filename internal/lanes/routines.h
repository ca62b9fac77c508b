// The body of a back end's one function. The back end defines these operations, whose
// operands read as in algebra, with the destination last.
//
// On the vector registers VEC0 to VEC14, of WIDTH lanes:
//
//	PLUS, MINUS, TIMES, OVER, LEAST, MOST, AND, OR(a, b, d)    ROOT, COPY(a, d)    ZERO(d)
//	                         LEAST and MOST ignore a quiet NaN in a, but on NEON a signalling one spoils d
//	QUIET(d)                 makes a signalling NaN quiet, as any arithmetic on d would
//	GIVE, TAKE(a, b, d)      d += a·b and d −= a·b, rounded once
//	GET_AT(i, bytes, d)      PUT_AT(a, i, bytes)
//	GET_FLOAT32S(i, bytes, d) loads float32 values, and converts them
//	SPREAD(i, bytes, d)      loads one value into every lane, as does CONSTANT(offset, d)
//	WHERE_EQUAL, WHERE_LESS, WHERE_AT_LEAST(a, b)     select lanes; false for NaN
//	KEEP(d)                  zeroes the other lanes
//	ELSE(a, d)               sets them to a
//	EACH_VECTOR(op)          op(offset, a, b) for each vector of a row, with two of VEC0 to VEC7
//	EACH_FACTOR(op)          op(offset, a) likewise, with one of VEC8 to VEC11
//	EACH_SIX(op)             op(offset, a, …, f) for each vector in SIX_BYTES, with six of VEC0 to VEC11
//	EACH_SUM(first, next)    op(row, offset, factor, a) for each vector of WIDTH rows, with one of
//	                         VEC0 to VEC7; op is first for the first vector of a row
//
// On the general registers INT0 to INT9, and args, which points to the job:
//
//	FIELD(offset, i)    SET, ADVANCE(constant, i)    MOVE, STEP(i, j): j = i and j += i
//	STEP_BY(offset, i)   adds a field
//	GOTO(label)    IF_ZERO(i, label)    IF_BELOW(i, j, label)    IF_CLEAR(bits, i, label)
//	REPEAT(i, label): while −−i ≠ 0    FETCH(i, bytes)    ALIGN, which no label may directly precede
//
// GATHER_FOUR, SCATTER_FOUR and RELOAD_JOB are for transpose.h.
//
// Most routines loop over their rows for as many lanes as a vector has, and then again for
// the next lanes.

#define a VEC13 // a and b are scratch for every macro
#define b VEC14

#define lane  INT0 // the first of the lanes in hand, in bytes
#define left  INT1 // rows still to do
#define spare INT2

#define GET(i, row, d) GET_AT(i, (row)*const_rowBytes, d)
#define PUT(v, i, row) PUT_AT(v, i, (row)*const_rowBytes)
#define DOWN(rows, i)  ADVANCE((rows)*const_rowBytes, i)

// POINT loads a pointer from the job, and moves it to the lanes in hand.
#define POINT(field, i) FIELD(field, i); STEP(lane, i)

// NEXT_LANES goes to the label for the next lanes, or returns if there are none.
#define NEXT_LANES(label) ADVANCE(8*WIDTH, lane); SET(const_rowBytes, spare); IF_BELOW(lane, spare, label); RETURN

#define ONE(d)                  CONSTANT(constants_one, d)
#define PLUS_CONSTANT(s, c, d)  CONSTANT(c, a); PLUS(s, a, d)
#define MINUS_CONSTANT(s, c, d) CONSTANT(c, a); MINUS(s, a, d)
#define TIMES_CONSTANT(s, c, d) CONSTANT(c, a); TIMES(s, a, d)

// ADD_EXACT is arith.DoubleDouble.AddExact, for a register that holds 1. Some of its additions go to the
// multipliers, which would be idle. It overwrites v.
#define ADD_EXACT(hi, lo, v, unit) \
	COPY(hi, a); \
	PLUS(hi, v, hi); \
	MINUS(hi, a, b); \
	TAKE(unit, b, v); \
	MINUS(hi, b, b); \
	TAKE(unit, b, a); \
	PLUS(a, v, a); \
	PLUS(lo, a, lo)

// ADD_COMPENSATED is addCompensated. It overwrites v, which may be b.
#define ADD_COMPENSATED(hi, lo, v) \
	COPY(hi, a); \
	PLUS(hi, v, hi); \
	MINUS(hi, a, a); \
	MINUS(v, a, v); \
	PLUS(lo, v, lo)

	SET(0, lane)
	ON(const_gather, gather)
	ON(const_total, total)
	ON(const_scatter, scatter)
	ON(const_summarize, summarize)
	ON(const_scanSums, scanSums)
	ON(const_scanSquares, scanSquares)
	ON(const_scanRanges, scanRanges)
	ON(const_sumColumns, sumColumns)
	ON(const_sumSeries, sumSeries)
	ON(const_toMean, toMean)
	ON(const_pack, pack)
	ON(const_multiply, multiply)
	ON(const_centre, centre)
	ON(const_foldColumns, foldColumns)
	ON(const_differs, differs)
	ON(const_scanPowers, scanPowers)
	ON(const_scanPairs, scanPairs)
	ON(const_addBases, addBases)
	GOTO(inspect)

#include "recheck.h"
#include "transpose.h"
#include "scan.h"
#include "summarize.h"
#include "batch.h"
#include "columns.h"
#include "tiles.h"
