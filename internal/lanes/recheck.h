// The twins of recheck.go. They take a whole row at a time.

#define xs       INT3
#define partners INT4
#define ws       INT5

#define x       VEC8
#define y       VEC9
#define zero    VEC10
#define one     VEC11
#define pivot   VEC12
#define missing pivot

#define CLEAR_SUMS(at, hi, lo) ZERO(hi); ZERO(lo)
#define STORE_SUMS(at, hi, lo) PUT_AT(hi, args, recheckJob_hi+at); PUT_AT(lo, args, recheckJob_lo+at)

#define START_RECHECK \
	FIELD(recheckJob_xs, xs); FIELD(recheckJob_partners, partners); FIELD(recheckJob_rows, left); \
	ZERO(zero); \
	EACH_VECTOR(CLEAR_SUMS)

// GET_BOTH loads x, and sets y to zero if it and its partner are finite, or else to NaN.
#define GET_BOTH(at) GET_AT(xs, at, x); GET_AT(partners, at, y); TIMES(y, zero, y); GIVE(x, zero, y)

#define ADD_ANY(at, hi, lo)    GET_AT(xs, at, x); ADD_EXACT(hi, lo, x, one)
#define ADD_FINITE(at, hi, lo) GET_BOTH(at); WHERE_EQUAL(y, y); KEEP(x); ADD_EXACT(hi, lo, x, one)

#define EACH_ROW(op, label) \
	ONE(one); \
	ALIGN; \
label: \
	EACH_VECTOR(op); \
	DOWN(1, xs); DOWN(1, partners); \
	REPEAT(left, label); \
	EACH_VECTOR(STORE_SUMS); \
	PUT_AT(missing, args, recheckJob_missing); \
	RETURN

total:
	START_RECHECK
	IF_ZERO(partners, complete)
	EACH_ROW(ADD_FINITE, maskedTotalRow)

complete:
	EACH_ROW(ADD_ANY, totalRow)

// GATHER_BITS gathers the bits of x − pivot.
#define GATHER_BITS(at, bits, unused) \
	GET_BOTH(at); GET_AT(ws, at, a); WHERE_LESS(y, a); \
	MINUS(x, pivot, x); KEEP(x); \
	OR(bits, x, bits)

differs:
	START_RECHECK
	FIELD(recheckJob_ws, ws); FIELD(recheckJob_weightStep, spare)
	SPREAD(args, recheckJob_pivot, pivot)

differsRow:
	EACH_VECTOR(GATHER_BITS)
	DOWN(1, xs); DOWN(1, partners); STEP(spare, ws)
	REPEAT(left, differsRow)
	EACH_VECTOR(STORE_SUMS)
	RETURN

// INSPECT gathers the bits of tiny magnitudes, the largest that is finite, and the NaNs of missing values.
#define INSPECT(at, bits, largest) \
	GET_AT(xs, at, x); AND(x, y, x); TIMES(x, zero, b); OR(missing, b, missing); OR(x, b, x); \
	MOST(x, largest, largest); \
	WHERE_LESS(x, a); KEEP(x); OR(bits, x, bits)

inspect:
	START_RECHECK
	CONSTANT(constants_magnitude, y); CONSTANT(constants_tiny, a)
	ZERO(missing)
	EACH_ROW(INSPECT, inspectRow)

#undef xs
#undef partners
#undef ws
#undef x
#undef y
#undef zero
#undef one
#undef pivot
#undef missing
