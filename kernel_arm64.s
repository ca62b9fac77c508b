//go:build gc && !purego && !noasm

// The NEON twins of kernel_generic.go and kernel_weights_pairs.go.
//
// A row is four registers of two lanes each, summed in the A, B, C and D
// registers. That leaves no room for the totals, which wait in the stack frame
// between runs.

#include "textflag.h"
#include "go_asm.h"
#include "kernel_arm64.h"

// Rows are loaded into registers 0 to 3: a whole row of values, or half a row of
// values and half a row of weights or second halves.
#define xA 0
#define xB 1
#define xC 2
#define xD 3
#define yA 2
#define yB 3

#define t     4
#define used  5 // ones in the lanes that count
#define lo    6
#define hi    7
#define loB   8 // unmasked kernel: a second min and max, to halve their chains
#define hiB   9
#define count 8 // masked kernels: values used in each lane
#define zero  9
#define px    10
#define py    11

// Sums are numbered by their power. The weight is sum 0, and pairs keep those of y in 3 and 4. Their products share
// the registers of sum 0.
#define XY 5

#define A(k) (12+4*(k%5))
#define B(k) (13+4*(k%5))
#define C(k) (14+4*(k%5))
#define D(k) (15+4*(k%5))

// These lists apply op to the number and the field of each sum of a kernel.
#define TWO(op)   op(1, X(squareSums_s1)); op(2, X(squareSums_s2))
#define FOUR(op)  TWO(op); op(3, SHAPE(shapeSums_s3)); op(4, SHAPE(shapeSums_s4))
#define FIVE(op)  FOUR(op); op(0, sums_w(out))
#define PAIRS(op) TWO(op); op(3, Y(squareSums_s1)); op(4, Y(squareSums_s2)); op(XY, sums_xy(out))

#define LOAD_ROW(offset, base) FLDPQ (offset)(base), (F0, F1); FLDPQ (offset+32)(base), (F2, F3)

// A prefetch past the end of a slice cannot fault.
#define PREFETCH(base) PRFM 4096(base), PLDL1KEEP

#define CLEAR(k, field) ZERO(A(k)); ZERO(B(k)); ZERO(C(k)); ZERO(D(k))
#define SPILL(k, field) SPILL2(A(k), B(k), 4*k); SPILL2(C(k), D(k), 4*k+2)
#define STORE(k, field) REDUCE(k); FMOVD F0, field

#define GATHER(k, field) \
	LOAD_ROW(ROW_BYTES*k, frame); \
	ADD2(xA, A(k), A(k)); \
	ADD2(xB, B(k), B(k)); \
	ADD2(xC, C(k), C(k)); \
	ADD2(xD, D(k), D(k))

// REDUCE adds the lanes of a sum into F0, in the order of reduce. It
// overwrites xA and xB.
#define REDUCE(k) \
	ADD2(A(k), C(k), xA); \
	ADD2(B(k), D(k), xB); \
	ADD2(xA, xB, xA); \
	ADD_ACROSS(xA, 0)

// RUNS executes ROW for every row, run by run, and advances xs by step. It leaves the totals in the registers of the
// sums, and needs a 384-byte stack frame.
#define RUNS(SUMS, ROW, step) \
	MOVD $totals-384(SP), frame; \
	MOVD left, total; \
	JMP  first; \
next: \
	SUMS(SPILL); \
first: \
	SUMS(CLEAR); \
	MOVD $const_runRows, rows; \
	CMP  rows, left; \
	CSEL LT, left, rows, rows; \
	SUB  rows, left; \
row: \
	PREFETCH(xs); \
	ROW; \
	ADD  step, xs; \
	SUBS $1, rows; \
	BNE  row; \
	ADD  $const_runRows, left, tmp; \
	CMP  total, tmp; \
	BGE  gathered; \ // the first run has no totals to add
	SUMS(GATHER); \
gathered: \
	CBNZ left, next

#define START_RANGE(min, max) \
	MOVD $0x7ff0000000000000, tmp; DUP2(min); \ // +Inf
	MOVD $0xfff0000000000000, tmp; DUP2(max)

#define STORE_RANGE \
	MIN_ACROSS(lo, 0); FMOVD F0, SHAPE(shapeSums_min); \
	MAX_ACROSS(hi, 0); FMOVD F0, SHAPE(shapeSums_max)

// RANGE extends min and max to hold x. They ignore a quiet NaN, but a signalling one spoils them. So a routine with
// masks gives RANGE only NaNs that it made itself. In one without, any NaN reaches the sums, and all is done again.
#define RANGE(x, min, max) MIN2(x, min, min); MAX2(x, max, max)

#define CLEAR_COUNT ZERO(count); ZERO(zero)
#define COUNT       ISUB2(count, used, count)
#define STORE_USED  IADD_ACROSS(count, 0); FMOVD F0, sums_n(out)

// DEVIATE leaves x − pivot in the used lanes of x, and zero in the others.
#define DEVIATE(x, pivot) SUB2(x, pivot, x); AND2(x, used, x)

// The routines for values are written once, over these macros. They are defined further down, for each of the four
// forms of a routine: for float64 or float32, and with masks or without.
//
//	SIZE_BITS               the bytes in a value, as a power of two
//	LOAD(offset, base)      loads a row into registers 0 to 3, as float64
//	MARK(x)                 notes which lanes are missing, and turns those into NaN
//	KEEP(x), KEEP_NEW(x, S) zero the lanes of missing values, and count the others; KEEP_NEW also zeroes those that
//	                        the mask in S(0) lacks
//	START_COUNT, COUNT_SAMPLE, COUNT_BLOCK
//	                        start the count, and leave that of the sample or of the block in tmp
//	CHECK_SAMPLE            stops the routine if it lacks masks that the sample needed
//	SECOND_RANGE(x)         is RANGE, for the second and the fourth register of a row
//	START_RANGES, JOIN_RANGES   come before the first row of four powers, and after the last

#define ROW_SIZE (const_rowLen<<SIZE_BITS)

// QUARTERS loads a row, and applies op to each of its registers, with the matching set of sums.
#define QUARTERS(offset, base, op) LOAD(offset, base); op(xA, A); op(xB, B); op(xC, C); op(xD, D)

#define ADD_SQUARES(x, S) MARK(x); SUB2(x, px, x); KEEP(x); ADD2(x, S(1), S(1)); FMA2(x, x, S(2))

// PIVOT_OF_SAMPLE is pivotOfSample. It finds the sample in sums 1 and 2, and the number of its values in tmp. It leaves
// the pivot in F0 and the rounder in F2, and overwrites registers 0 to 3.
#define PIVOT_OF_SAMPLE \
	SCVTFD tmp, F3; \
	FMOVD  $1.0, F2; \
	FDIVD  F3, F2, F3; \ // share
	REDUCE(2); \
	FMULD  F3, F0, F2; \
	REDUCE(1); \
	CHECK_SAMPLE; \
	FMULD  F3, F0, F0; \ // shift
	FMULD  F0, F0, F3; \
	FSUBD  F3, F2, F2; \
	FABSD  F2, F2; \ // variance
	MOVD   $·thePivotConstants(SB), tmp; \
	FMOVD  pivotConstants_stepsSquared(tmp), F1; \
	MOVD   pivotConstants_rootToRounder(tmp), rows; \
	FMULD  F1, F3, F3; \
	FCMPD  F2, F3; \ // GT if the anchor is too far from the mean
	FMOVD  F2, tmp; \
	ADD    tmp>>1, rows, tmp; \
	FMOVD  tmp, F2; \ // rounder
	FADDD  F2, F0, F0; \
	FSUBD  F2, F0, F0; \
	FMOVD  ZR, F1; \
	FCSELD GT, F0, F1, F0; \ // step
	FMOVD  pivot+16(FP), F1; \
	FADDD  F1, F0, F0

// STOP_IF_MISSING is CHECK_SAMPLE for a routine without masks. It returns if Σd, which is in F0, is not finite.
#define STOP_IF_MISSING \
	FSUBD F0, F0, F1; \
	FCMPD F1, F1; \
	BVC   finite; \
	FMOVD F1, two_s1+72(FP); \
	FMOVD F1, two_s2+80(FP); \
	RET; \
finite:

// START_VALUES loads the arguments, and leaves the pivot in px, once any sample has moved it.
#define START_VALUES \
	MOVD  values+0(FP), xs; \
	MOVD  n+8(FP), left; \
	LSR   $3, left; \
	MOVD  pivot+16(FP), tmp; \
	DUP2(px); \
	FMOVD ZR, F2; \
	START_COUNT; \
	MOVD  sample_count+32(FP), rows; \
	CBZ   rows, sampled; \
	MOVD  sample_first+24(FP), ys; \
	MOVD  sample_stride+40(FP), pitch; \
	ADD   ys<<SIZE_BITS, xs, ys; \
	TWO(CLEAR); \
sample: \
	QUARTERS(0, ys, ADD_SQUARES); \
	ADD   pitch<<SIZE_BITS, ys; \
	SUBS  $1, rows; \
	BNE   sample; \
	COUNT_SAMPLE; \
	PIVOT_OF_SAMPLE; \
	FMOVD F0, tmp; \
	DUP2(px); \
sampled: \
	FMOVD F10, two_pivot+56(FP); \ // px
	FMOVD F2, two_rounder+64(FP)

#define END_VALUES \
	STORE(1, two_s1+72(FP)); \
	STORE(2, two_s2+80(FP)); \
	COUNT_BLOCK; \
	MOVD tmp, kept+48(FP); \
	RET

// From its k-th word on, fresh is the mask of a last row with k new values.
DATA  fresh<>+64(SB)/8, $-1
DATA  fresh<>+72(SB)/8, $-1
DATA  fresh<>+80(SB)/8, $-1
DATA  fresh<>+88(SB)/8, $-1
DATA  fresh<>+96(SB)/8, $-1
DATA  fresh<>+104(SB)/8, $-1
DATA  fresh<>+112(SB)/8, $-1
DATA  fresh<>+120(SB)/8, $-1
GLOBL fresh<>(SB), RODATA|NOPTR, $128

// LAST_ROW applies op to the last 8 values, if some of them are in no whole row. Their mask is in the registers of
// sum 0.
#define LAST_ROW(op) \
	MOVD  n+8(FP), rows; \
	MOVD  values+0(FP), ys; \
	ADD   rows<<SIZE_BITS, ys; \
	ANDS  $(const_rowLen-1), rows; \
	BEQ   summed; \
	MOVD  $fresh<>(SB), tmp; \
	ADD   rows<<3, tmp; \
	FLDPQ (tmp), (F12, F13); \
	FLDPQ 32(tmp), (F14, F15); \
	QUARTERS(-ROW_SIZE, ys, op); \
summed:

// The last row is a run of its own, so each power is rounded before it is added.
#define ADD_ALONE(x, S)    SUB2(x, px, x); KEEP_NEW(x, S); MUL2(x, x, t); ADD2(x, S(1), S(1)); ADD2(t, S(2), S(2))
#define LAST_SQUARES(x, S) MARK(x); ADD_ALONE(x, S)

#define SQUARES \
	START_VALUES; \
	RUNS(TWO, QUARTERS(0, xs, ADD_SQUARES), $ROW_SIZE); \
	LAST_ROW(LAST_SQUARES); \
	END_VALUES

// ADD_POWERS adds d, d², d³ and d⁴ to the set S. It overwrites t.
#define ADD_POWERS(d, S) \
	MUL2(d, d, t); \
	ADD2(d, S(1), S(1)); \
	FMA2(d, d, S(2)); \
	FMA2(t, d, S(3)); \
	FMA2(t, t, S(4))

#define FIRST_RANGE(x)         RANGE(x, lo, hi)
#define QUARTER(x, S, EXTEND) MARK(x); EXTEND(x); SUB2(x, px, x); KEEP(x); ADD_POWERS(x, S)

#define POWERS_ROW \
	LOAD(0, xs); \
	QUARTER(xA, A, FIRST_RANGE); \
	QUARTER(xB, B, SECOND_RANGE); \
	QUARTER(xC, C, FIRST_RANGE); \
	QUARTER(xD, D, SECOND_RANGE)

#define LAST_POWERS(x, S) \
	MARK(x); \
	FIRST_RANGE(x); \
	ADD_ALONE(x, S); \
	MUL2(t, x, x); \
	MUL2(t, t, t); \
	ADD2(x, S(3), S(3)); \
	ADD2(t, S(4), S(4))

#define POWERS \
	START_VALUES; \
	START_RANGES; \
	RUNS(FOUR, POWERS_ROW, $ROW_SIZE); \
	LAST_ROW(LAST_POWERS); \
	JOIN_RANGES; \
	STORE(3, shape_s3+88(FP)); \
	STORE(4, shape_s4+96(FP)); \
	MIN_ACROSS(lo, 0); FMOVD F0, shape_min+104(FP); \
	MAX_ACROSS(hi, 0); FMOVD F0, shape_max+112(FP); \
	END_VALUES

#define LOAD_FLOAT32S(offset, base) \
	FLDPQ (offset)(base), (F1, F3); \
	WIDEN_LOW(1, 0); \
	WIDEN_HIGH(1, 1); \
	WIDEN_LOW(3, 2); \
	WIDEN_HIGH(3, 3)

#define MARK(x)
#define KEEP(x)
#define KEEP_NEW(x, S)  AND2(x, S(0), x)
#define START_COUNT
#define CHECK_SAMPLE    STOP_IF_MISSING
#define COUNT_SAMPLE    MOVD sample_count+32(FP), tmp; LSL $3, tmp
#define COUNT_BLOCK     MOVD n+8(FP), tmp
#define SECOND_RANGE(x) RANGE(x, loB, hiB)
#define START_RANGES    START_RANGE(lo, hi); START_RANGE(loB, hiB)
#define JOIN_RANGES     MIN2(loB, lo, lo); MAX2(hiB, hi, hi)

#define SIZE_BITS          3
#define LOAD(offset, base) LOAD_ROW(offset, base)

TEXT ·squaresNEON(SB), NOSPLIT, $384-88
	SQUARES

TEXT ·powersNEON(SB), NOSPLIT, $384-120
	POWERS

#undef SIZE_BITS
#undef LOAD
#define SIZE_BITS          2
#define LOAD(offset, base) LOAD_FLOAT32S(offset, base)

TEXT ·float32SquaresNEON(SB), NOSPLIT, $384-88
	SQUARES

TEXT ·float32PowersNEON(SB), NOSPLIT, $384-120
	POWERS

// With masks, the count and a zero take the registers of the second range.
#undef MARK
#undef KEEP
#undef KEEP_NEW
#undef START_COUNT
#undef CHECK_SAMPLE
#undef COUNT_SAMPLE
#undef COUNT_BLOCK
#undef SECOND_RANGE
#undef START_RANGES
#undef JOIN_RANGES
#define MARK(x)         FMA2(x, zero, x); EQ2(x, x, used) // x·0 + x turns ±Inf into NaN
#define KEEP(x)         COUNT; AND2(x, used, x)
#define KEEP_NEW(x, S)  AND2(used, S(0), used); KEEP(x)
#define START_COUNT     CLEAR_COUNT
#define CHECK_SAMPLE
#define COUNT_SAMPLE    COUNT_BLOCK; ZERO(count)
#define COUNT_BLOCK     IADD_ACROSS(count, 0); FMOVD F0, tmp
#define SECOND_RANGE(x) FIRST_RANGE(x)
#define START_RANGES    START_RANGE(lo, hi)
#define JOIN_RANGES

TEXT ·maskedFloat32SquaresNEON(SB), NOSPLIT, $384-88
	SQUARES

TEXT ·maskedFloat32PowersNEON(SB), NOSPLIT, $384-120
	POWERS

#undef SIZE_BITS
#undef LOAD
#define SIZE_BITS          3
#define LOAD(offset, base) LOAD_ROW(offset, base)

TEXT ·maskedSquaresNEON(SB), NOSPLIT, $384-88
	SQUARES

TEXT ·maskedPowersNEON(SB), NOSPLIT, $384-120
	POWERS

// The routines for weights and pairs.

#define ROW_SET_RUNS(SUMS, ROW) RUNS(SUMS, ROW, pitch); SUMS(STORE)

// BOTH_ROWS applies op to each quarter of the rows at xs and ys, with the matching set of sums. It advances ys.
#define BOTH_ROWS(op) \
	PREFETCH(ys); \
	FLDPQ (xs), (F0, F1); \
	FLDPQ (ys), (F2, F3); \
	op(xA, yA, A); \
	op(xB, yB, B); \
	FLDPQ 32(xs), (F0, F1); \
	FLDPQ 32(ys), (F2, F3); \
	op(xA, yA, C); \
	op(xB, yB, D); \
	ADD   pitch, ys

// ADD_WEIGHTED adds the five sums for the deviations x to the set S. It overwrites w and t.
#define ADD_WEIGHTED(x, w, S) \
	ADD2(w, S(0), S(0)); \
	FMA2(w, x, S(1)); \
	MUL2(w, x, w); \ // w·d
	MUL2(x, x, t); \ // d²
	FMA2(w, x, S(2)); \
	FMA2(w, t, S(3)); \
	MUL2(w, x, w); \ // w·d²
	FMA2(w, t, S(4))

#define least count

#define WEIGHTED(x, w, S) RANGE(x, lo, hi); MIN2(w, least, least); SUB2(x, px, x); ADD_WEIGHTED(x, w, S)

TEXT ·weightedNEON(SB), NOSPLIT, $384-16
	ROW_SET_ARGUMENTS
	POINT(block_ws, ys)
	MOVD  X(squareSums_pivot), tmp
	DUP2(px)
	START_RANGE(least, hi)
	START_RANGE(lo, hi)
	ROW_SET_RUNS(FIVE, BOTH_ROWS(WEIGHTED))
	STORE_RANGE
	MIN_ACROSS(least, 0)
	FMOVD F0, sums_leastWeight(out)
	RET

#define MASKED_WEIGHTED(x, w, S) \
	MUL2(x, zero, t); \
	GT2(w, t, used); \ // w > x·0: x is finite and w is positive
	COUNT; \
	ORN2(x, used, t); \ // NaN where left out
	RANGE(t, lo, hi); \
	DEVIATE(x, px); \
	AND2(w, used, w); \
	ADD_WEIGHTED(x, w, S)

TEXT ·maskedWeightedNEON(SB), NOSPLIT, $384-16
	ROW_SET_ARGUMENTS
	POINT(block_ws, ys)
	MOVD X(squareSums_pivot), tmp
	DUP2(px)
	START_RANGE(lo, hi)
	CLEAR_COUNT
	ROW_SET_RUNS(FIVE, BOTH_ROWS(MASKED_WEIGHTED))
	STORE_RANGE
	STORE_USED
	RET

// ADD_PRODUCTS adds the five sums for the deviations x and y to the set S.
#define ADD_PRODUCTS(x, y, S) \
	FMA2(x, y, S(XY)); \
	ADD2(x, S(1), S(1)); \
	FMA2(x, x, S(2)); \
	ADD2(y, S(3), S(3)); \
	FMA2(y, y, S(4))

#define PRODUCTS(x, y, S) SUB2(x, px, x); SUB2(y, py, y); ADD_PRODUCTS(x, y, S)

TEXT ·productsNEON(SB), NOSPLIT, $384-16
	ROW_SET_ARGUMENTS
	POINT(block_ys, ys)
	MOVD X(squareSums_pivot), tmp
	DUP2(px)
	MOVD Y(squareSums_pivot), tmp
	DUP2(py)
	ROW_SET_RUNS(PAIRS, BOTH_ROWS(PRODUCTS))
	RET

#define MASKED_PRODUCTS(x, y, S) \
	MUL2(x, zero, t); \
	FMA2(y, zero, t); \ // NaN unless both are finite
	EQ2(t, t, used); \
	COUNT; \
	DEVIATE(x, px); \
	DEVIATE(y, py); \
	ADD_PRODUCTS(x, y, S)

TEXT ·maskedProductsNEON(SB), NOSPLIT, $384-16
	ROW_SET_ARGUMENTS
	POINT(block_ys, ys)
	MOVD X(squareSums_pivot), tmp
	DUP2(px)
	MOVD Y(squareSums_pivot), tmp
	DUP2(py)
	CLEAR_COUNT
	ROW_SET_RUNS(PAIRS, BOTH_ROWS(MASKED_PRODUCTS))
	STORE_USED
	RET

// Six sums take registers 8 to 31. So weighted pairs load a quarter of a row at a time,
// into 0, 1 and 2, and keep the rest in 3 to 7.
#undef A
#undef B
#undef C
#undef D
#undef t
#undef count
#undef px
#undef py
#define A(k)  (8+4*k)
#define B(k)  (9+4*k)
#define C(k)  (10+4*k)
#define D(k)  (11+4*k)
#define t     3
#define count 4
#define px    6
#define py    7

#define SIX(op) PAIRS(op); op(0, sums_w(out))

#define WEIGHTED_PRODUCTS(offset, S) \
	FMOVQ offset(xs), F0; \
	FMOVQ offset(ys), F1; \
	FMOVQ offset(ws), F2; \
	SUB2(0, 0, t); \
	SUB2(1, 1, used); \
	ADD2(t, used, t); \ // NaN unless both are finite
	GT2(2, t, used); \
	COUNT; \
	DEVIATE(0, px); \
	DEVIATE(1, py); \
	AND2(2, used, 2); \
	ADD2(2, S(0), S(0)); \
	FMA2(2, 0, S(1)); \
	FMA2(2, 1, S(3)); \
	MUL2(2, 0, t); \ // w·dx
	MUL2(2, 1, 2); \ // w·dy
	FMA2(t, 0, S(2)); \
	FMA2(2, 1, S(4)); \
	FMA2(t, 1, S(XY))

#define WEIGHTED_PRODUCTS_ROW \
	PREFETCH(ys); \
	PREFETCH(ws); \
	WEIGHTED_PRODUCTS(0, A); \
	WEIGHTED_PRODUCTS(16, B); \
	WEIGHTED_PRODUCTS(32, C); \
	WEIGHTED_PRODUCTS(48, D); \
	ADD pitch, ys; \
	ADD pitch, ws

TEXT ·weightedProductsNEON(SB), NOSPLIT, $384-16
	ROW_SET_ARGUMENTS
	POINT(block_ys, ys)
	POINT(block_ws, ws)
	MOVD X(squareSums_pivot), tmp
	DUP2(px)
	MOVD Y(squareSums_pivot), tmp
	DUP2(py)
	ZERO(count)
	ROW_SET_RUNS(SIX, WEIGHTED_PRODUCTS_ROW)
	STORE_USED
	RET
