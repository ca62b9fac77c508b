//go:build gc && !purego && !noasm

// The NEON twins of kernel_generic.go and kernel_short.go.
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

#define A(k) (12+4*(k%5))
#define B(k) (13+4*(k%5))
#define C(k) (14+4*(k%5))
#define D(k) (15+4*(k%5))

// TWO, FOUR and FIVE apply op to the index of each sum of a kernel.
#define TWO(op)  op(const_sumX); op(const_sumXX)
#define FOUR(op) TWO(op); op(const_sumXXX); op(const_sumXXXX)
#define FIVE(op) FOUR(op); op(const_sumW)
#define PAIRS(op) FOUR(op); op(const_sumXY)

#define LOAD_ROW(offset, base) FLDPQ (offset)(base), (F0, F1); FLDPQ (offset+32)(base), (F2, F3)

// A prefetch past the end of a slice cannot fault.
#define PREFETCH(base) PRFM 4096(base), PLDL1KEEP

#define CLEAR(k) ZERO(A(k)); ZERO(B(k)); ZERO(C(k)); ZERO(D(k))
#define SPILL(k) SPILL2(A(k), B(k), 4*k); SPILL2(C(k), D(k), 4*k+2)
#define STORE(k) REDUCE(k); FMOVD F0, SUM(k)

#define GATHER(k) \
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

// RUNS executes ROW for every row, run by run, and stores the sums. It needs a
// 384-byte stack frame.
#define RUNS(SUMS, ROW) SUM_RUNS(SUMS, ROW); SUMS(STORE)
#define SUM_RUNS(SUMS, ROW) \
	MOVD    $totals-384(SP), frame; \
	MOVD    left, total; \
	JMP     first; \
next: \
	SUMS(SPILL); \
first: \
	SUMS(CLEAR); \
	MOVD    $const_runLen, rows; \
	CMP     rows, left; \
	CSEL    LT, left, rows, rows; \
	SUB     rows, left; \
row: \
	PREFETCH(xs); \
	ROW; \
	ADD     pitch, xs; \
	SUBS    $const_rowLen, rows; \
	BNE     row; \
	ADD     $const_runLen, left, tmp; \
	CMP     total, tmp; \
	BGE     gathered; \ // the first run has no totals to add
	SUMS(GATHER); \
gathered: \
	CBNZ    left, next

// QUARTERS loads the row at xs and applies op to each of its registers, with the
// matching set of sums.
#define QUARTERS(op) LOAD_ROW(0, xs); op(xA, A); op(xB, B); op(xC, C); op(xD, D)

#define START_RANGE(min, max) \
	MOVD $0x7ff0000000000000, tmp; DUP2(min); \ // +Inf
	MOVD $0xfff0000000000000, tmp; DUP2(max)

#define STORE_RANGE \
	MIN_ACROSS(lo, 0); FMOVD F0, sums_min(out); \
	MAX_ACROSS(hi, 0); FMOVD F0, sums_max(out)

// RANGE extends min and max to hold x. They ignore a quiet NaN, but a signalling one spoils them. So a routine with
// masks gives RANGE only NaNs that it made itself. In one without, any NaN reaches the sums, and all is done again.
#define RANGE(x, min, max) MIN2(x, min, min); MAX2(x, max, max)

#define START_COUNT ZERO(count); ZERO(zero)
#define COUNT       ISUB2(count, used, count)
#define STORE_COUNT IADD_ACROSS(count, 0); FMOVD F0, sums_n(out)

// MARK_FINITE turns ±Inf in x into NaN, and marks and counts the finite lanes.
#define MARK_FINITE(x) \
	FMA2(x, zero, x); \ // x·0 + x
	EQ2(x, x, used); \
	COUNT

// DEVIATE leaves x − pivot in the used lanes of x, and zero in the others.
#define DEVIATE(x, pivot) SUB2(x, pivot, x); AND2(x, used, x)

#define ADD_SQUARES(d, S) ADD2(d, S(1), S(1)); FMA2(d, d, S(2))
#define SQUARES(x, S)     SUB2(x, px, x); ADD_SQUARES(x, S)

TEXT ·squaresNEON(SB), NOSPLIT, $384-16
	ARGUMENTS
	MOVD PIVOT(0), tmp
	DUP2(px)
	RUNS(TWO, QUARTERS(SQUARES))
	RET

// ADD_POWERS adds d, d², d³ and d⁴ to the set S. It overwrites t.
#define ADD_POWERS(d, S) \
	MUL2(d, d, t); \
	ADD2(d, S(1), S(1)); \
	FMA2(d, d, S(2)); \
	FMA2(t, d, S(3)); \
	FMA2(t, t, S(4))

#define POWERS(x, S, min, max) RANGE(x, min, max); SUB2(x, px, x); ADD_POWERS(x, S)

#define POWERS_ROW \
	LOAD_ROW(0, xs); \
	POWERS(xA, A, lo, hi); \
	POWERS(xB, B, loB, hiB); \
	POWERS(xC, C, lo, hi); \
	POWERS(xD, D, loB, hiB)

TEXT ·powersNEON(SB), NOSPLIT, $384-16
	ARGUMENTS
	MOVD PIVOT(0), tmp
	DUP2(px)
	START_RANGE(lo, hi)
	START_RANGE(loB, hiB)
	RUNS(FOUR, POWERS_ROW)
	MIN2(loB, lo, lo)
	MAX2(hiB, hi, hi)
	STORE_RANGE
	RET

#define MASKED_POWERS(x, S) MARK_FINITE(x); RANGE(x, lo, hi); DEVIATE(x, px); ADD_POWERS(x, S)

TEXT ·maskedPowersNEON(SB), NOSPLIT, $384-16
	ARGUMENTS
	MOVD PIVOT(0), tmp
	DUP2(px)
	START_RANGE(lo, hi)
	START_COUNT
	RUNS(FOUR, QUARTERS(MASKED_POWERS))
	STORE_RANGE
	STORE_COUNT
	RET

#define MASKED_SQUARES(x, S) MARK_FINITE(x); DEVIATE(x, px); ADD_SQUARES(x, S)

TEXT ·maskedSquaresNEON(SB), NOSPLIT, $384-16
	ARGUMENTS
	MOVD PIVOT(0), tmp
	DUP2(px)
	START_COUNT
	RUNS(TWO, QUARTERS(MASKED_SQUARES))
	STORE_COUNT
	RET

// BOTH_ROWS is QUARTERS for the rows at xs and ys. It advances ys.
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
	ARGUMENTS
	MOVD  block_ws(in), ys
	MOVD  PIVOT(0), tmp
	DUP2(px)
	START_RANGE(least, hi)
	START_RANGE(lo, hi)
	RUNS(FIVE, BOTH_ROWS(WEIGHTED))
	STORE_RANGE
	MIN_ACROSS(least, 0)
	FMOVD F0, SUM(const_leastWeight)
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
	ARGUMENTS
	MOVD block_ws(in), ys
	MOVD PIVOT(0), tmp
	DUP2(px)
	START_RANGE(lo, hi)
	START_COUNT
	RUNS(FIVE, BOTH_ROWS(MASKED_WEIGHTED))
	STORE_RANGE
	STORE_COUNT
	RET

// ADD_PRODUCTS adds the five sums for the deviations x and y to the set S.
#define ADD_PRODUCTS(x, y, S) \
	FMA2(x, y, S(const_sumXY)); \
	ADD2(x, S(const_sumX), S(const_sumX)); \
	FMA2(x, x, S(const_sumXX)); \
	ADD2(y, S(const_sumY), S(const_sumY)); \
	FMA2(y, y, S(const_sumYY))

#define PRODUCTS(x, y, S) SUB2(x, px, x); SUB2(y, py, y); ADD_PRODUCTS(x, y, S)

TEXT ·productsNEON(SB), NOSPLIT, $384-16
	ARGUMENTS
	MOVD block_ys(in), ys
	MOVD PIVOT(0), tmp
	DUP2(px)
	MOVD PIVOT(1), tmp
	DUP2(py)
	RUNS(PAIRS, BOTH_ROWS(PRODUCTS))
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
	ARGUMENTS
	MOVD block_ys(in), ys
	MOVD PIVOT(0), tmp
	DUP2(px)
	MOVD PIVOT(1), tmp
	DUP2(py)
	START_COUNT
	RUNS(PAIRS, BOTH_ROWS(MASKED_PRODUCTS))
	STORE_COUNT
	RET

// From the k-th word on, fresh is the mask of a last row with k new values.
DATA  fresh<>+64(SB)/8, $-1
DATA  fresh<>+72(SB)/8, $-1
DATA  fresh<>+80(SB)/8, $-1
DATA  fresh<>+88(SB)/8, $-1
DATA  fresh<>+96(SB)/8, $-1
DATA  fresh<>+104(SB)/8, $-1
DATA  fresh<>+112(SB)/8, $-1
DATA  fresh<>+120(SB)/8, $-1
GLOBL fresh<>(SB), RODATA|NOPTR, $128

// The short routines have no sum 0, and keep that mask in its registers.
#define KEEP_NEW(x, S) AND2(x, S(0), S(1))

// START_SHORT leaves the length in F4, that of all rows but the last in left, the address
// of the last row in ys, that row in registers 0 to 3, and its new values in sum 1.
#define START_SHORT \
	MOVD   s+0(FP), out; \
	MOVD   b+8(FP), in; \
	MOVD   block_xs(in), xs; \
	MOVD   (block_xs+8)(in), left; \
	MOVD   $ROW_BYTES, pitch; \
	SCVTFD left, F4; \
	ADD    left<<3, xs, ys; \
	SUB    $ROW_BYTES, ys; \
	SUB    $1, left; \
	AND    $(const_rowLen-1), left, rows; \
	SUB    rows, left; \
	MOVD   $fresh<>+8(SB), tmp; \
	ADD    rows<<3, tmp; \
	FLDPQ  (tmp), (F12, F13); \
	FLDPQ  32(tmp), (F14, F15); \
	ROW_AT(ys, KEEP_NEW)

#define ROW_AT(base, op) LOAD_ROW(0, base); op(xA, A); op(xB, B); op(xC, C); op(xD, D)

// TWO_PASSES applies FIRST_TWO to each two rows before the last, of which the second is in
// sum 2, and FIRST to any that is left over. It finds the pivot as sums.setShortPivot does, and returns
// if that is NaN. It applies SECOND to those rows and LAST to the last, and stores the sums.
#define TWO_PASSES(SUMS, FIRST, FIRST_TWO, SECOND, LAST) \
	MOVD  xs, rows; \
	SUB   $ROW_BYTES, ys, tmp; \
	JMP   passing; \
pass: \
	FLDPQ ROW_BYTES(rows), (F20, F21); \
	FLDPQ (ROW_BYTES+32)(rows), (F22, F23); \
	ROW_AT(rows, FIRST_TWO); \
	ADD   $(2*ROW_BYTES), rows; \
passing: \
	CMP   tmp, rows; \
	BLO   pass; \
	CMP   ys, rows; \
	BHS   passed; \
	ROW_AT(rows, FIRST); \
passed: \
	REDUCE(1); \
	FMOVD (xs), F1; \
	FMOVD $1.0, F2; \
	FDIVD F4, F2; \
	FMULD F2, F0; \
	FSUBD F1, F0; \ // step
	MOVD  $((1023+const_stepToRounderBits)<<52), tmp; \
	FMOVD tmp, F2; \
	FMOVD (ROW_BYTES-8)(ys), F3; \
	FSUBD F1, F3; \
	FABSD F3, F3; \
	FABSD F0, F4; \
	FADDD F4, F3; \
	FMULD F3, F2; \ // the rounder
	FMOVD F2, sums_rounder(out); \
	FADDD F2, F0; \
	FSUBD F2, F0; \
	FADDD F1, F0; \
	FMOVD F0, PIVOT(0); \
	FCMPD F0, F0; \
	BVC   pivotSet; \
	RET; \
pivotSet: \
	FMOVD F0, tmp; \
	DUP2(px); \
	CBNZ  left, some; \
	SUMS(CLEAR); \
	JMP   last; \
some: \
	SUM_RUNS(SUMS, QUARTERS(SECOND)); \
last: \
	ROW_AT(ys, LAST); \
	SUMS(STORE)

#define TOTAL(x, S)        ADD2(x, S(1), S(1))
#define TOTAL_TWO(x, S)    ADD2(x, S(2), x); TOTAL(x, S)
#define LAST_SQUARES(x, S) SUB2(x, px, x); AND2(x, S(0), x); ADD_SQUARES(x, S)

TEXT ·shortSquaresNEON(SB), NOSPLIT, $384-16
	START_SHORT
	TWO_PASSES(TWO, TOTAL, TOTAL_TWO, SQUARES, LAST_SQUARES)
	RET

#define SURVEY(x, S)      TOTAL(x, S); RANGE(x, lo, hi)
#define SURVEY_TWO(x, S)  RANGE(x, lo, hi); RANGE(S(2), lo, hi); TOTAL_TWO(x, S)
#define POWERS_ONLY(x, S) SUB2(x, px, x); ADD_POWERS(x, S)
#define LAST_POWERS(x, S) RANGE(x, lo, hi); SUB2(x, px, x); AND2(x, S(0), x); ADD_POWERS(x, S)

TEXT ·shortPowersNEON(SB), NOSPLIT, $384-16
	START_RANGE(lo, hi)
	START_SHORT
	TWO_PASSES(FOUR, SURVEY, SURVEY_TWO, POWERS_ONLY, LAST_POWERS)
	STORE_RANGE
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

#define SIX(op) FIVE(op); op(const_sumXY)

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
	ADD2(2, S(const_sumW), S(const_sumW)); \
	FMA2(2, 0, S(const_sumX)); \
	FMA2(2, 1, S(const_sumY)); \
	MUL2(2, 0, t); \ // w·dx
	MUL2(2, 1, 2); \ // w·dy
	FMA2(t, 0, S(const_sumXX)); \
	FMA2(2, 1, S(const_sumYY)); \
	FMA2(t, 1, S(const_sumXY))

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
	ARGUMENTS
	MOVD block_ys(in), ys
	MOVD block_ws(in), ws
	MOVD PIVOT(0), tmp
	DUP2(px)
	MOVD PIVOT(1), tmp
	DUP2(py)
	ZERO(count)
	RUNS(SIX, WEIGHTED_PRODUCTS_ROW)
	STORE_COUNT
	RET
