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

#define ADD_ANY_FLOAT32(at, hi, lo) GET_FLOAT32S(xs, (at)/2, x); ADD_EXACT(hi, lo, x, one)
#define ADD_FINITE_FLOAT32(at, hi, lo) \
	GET_FLOAT32S(xs, (at)/2, x); TIMES(x, zero, y); WHERE_EQUAL(y, y); KEEP(x); ADD_EXACT(hi, lo, x, one)

// EACH_ROW takes rows of some number of bytes.
#define EACH_ROW(op, bytes, label) \
	ONE(one); \
	ALIGN; \
label: \
	EACH_VECTOR(op); \
	ADVANCE(bytes, xs); ADVANCE(bytes, partners); \
	REPEAT(left, label); \
	EACH_VECTOR(STORE_SUMS); \
	PUT_AT(missing, args, recheckJob_missing); \
	RETURN

total:
	START_RECHECK
	FIELD(recheckJob_isFloat32, spare)
	IF_ZERO(spare, float64s)
	IF_ZERO(partners, completeFloat32s)
	EACH_ROW(ADD_FINITE_FLOAT32, const_rowBytes/2, maskedFloat32Row)

completeFloat32s:
	EACH_ROW(ADD_ANY_FLOAT32, const_rowBytes/2, float32Row)

float64s:
	IF_ZERO(partners, complete)
	EACH_ROW(ADD_FINITE, const_rowBytes, maskedTotalRow)

complete:
	EACH_ROW(ADD_ANY, const_rowBytes, totalRow)

// GATHER_BITS gathers the bits of x − pivot.
#define GATHER_BITS(at, bits, unused) \
	GET_BOTH(at); GET_AT(ws, at, a); WHERE_LESS(y, a); \
	MINUS(x, pivot, x); KEEP(x); \
	OR(bits, x, bits)
#define GATHER_ALL_BITS(at, bits, unused) GET_AT(xs, at, x); MINUS(x, pivot, x); OR(bits, x, bits)

completeDiffers:
	EACH_ROW(GATHER_ALL_BITS, const_rowBytes, completeDiffersRow)

differs:
	START_RECHECK
	SPREAD(args, recheckJob_pivot, pivot)
	IF_ZERO(partners, completeDiffers)
	FIELD(recheckJob_ws, ws); FIELD(recheckJob_weightStep, spare)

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
	EACH_ROW(INSPECT, const_rowBytes, inspectRow)

#undef xs
#undef partners
#undef ws
#undef x
#undef y
#undef zero
#undef one
#undef pivot
#undef missing
