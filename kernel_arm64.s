//go:build gc && !purego && !noasm

// The NEON twins of kernel_generic.go.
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
#define TWO(op)  op(1); op(2)
#define FOUR(op) TWO(op); op(3); op(4)
#define FIVE(op) FOUR(op); op(0)
#define PAIRS(op) FOUR(op); op(5)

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

// REDUCE adds the lanes of a sum into F0, in the order of laneSums.reduce. It
// overwrites xA and xB.
#define REDUCE(k) \
	ADD2(A(k), C(k), xA); \
	ADD2(B(k), D(k), xB); \
	ADD2(xA, xB, xA); \
	ADD_ACROSS(xA, 0)

// RUNS executes ROW for every row, run by run, and stores the sums. It needs a
// 384-byte stack frame.
#define RUNS(SUMS, ROW) \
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
	ADD     $ROW_BYTES, xs; \
	SUBS    $const_lanes, rows; \
	BNE     row; \
	ADD     $const_runLen, left, tmp; \
	CMP     total, tmp; \
	BGE     gathered; \ // the first run has no totals to add
	SUMS(GATHER); \
gathered: \
	CBNZ    left, next; \
	SUMS(STORE)

// QUARTERS loads the row at xs and applies op to each of its registers, with the
// matching set of sums.
#define QUARTERS(op) LOAD_ROW(0, xs); op(xA, A); op(xB, B); op(xC, C); op(xD, D)

#define START_RANGE(min, max) \
	MOVD $0x7ff0000000000000, tmp; DUP2(min); \ // +Inf
	MOVD $0xfff0000000000000, tmp; DUP2(max)

#define STORE_RANGE \
	MIN_ACROSS(lo, 0); FMOVD F0, sums_min(out); \
	MAX_ACROSS(hi, 0); FMOVD F0, sums_max(out)

// RANGE extends min and max to hold x. They ignore a quiet NaN.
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

#define SAMPLE(x, S) MARK_FINITE(x); DEVIATE(x, px); ADD2(x, S(1), S(1))

// func sampleNEON(s *sums, b *block)
TEXT ·sampleNEON(SB), NOSPLIT, $0-16
	ARGUMENTS
	MOVD block_stride(in), step
	MOVD PIVOT(0), tmp
	DUP2(px)
	START_COUNT
	CLEAR(1)

row:
	QUARTERS(SAMPLE)
	ADD  step<<3, xs
	SUBS step, left
	BGT  row

	REDUCE(1)
	FMOVD F0, SUM(1)
	IADD_ACROSS(count, 0)
	FMOVD F0, sums_n(out)
	RET

#define SQUARES(x, S) SUB2(x, px, x); ADD2(x, S(1), S(1)); FMA2(x, x, S(2))

// func squaresNEON(s *sums, b *block)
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

// func powersNEON(s *sums, b *block)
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

// func maskedPowersNEON(s *sums, b *block)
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
	ADD   $ROW_BYTES, ys

#define WEIGHTED(x, w, S) \
	MUL2(x, zero, t); \
	GT2(w, t, used); \ // w > x·0: x is finite and w is positive
	COUNT; \
	ORN2(x, used, t); \ // NaN where left out
	RANGE(t, lo, hi); \
	DEVIATE(x, px); \
	AND2(w, used, w); \
	ADD2(w, S(0), S(0)); \
	FMA2(w, x, S(1)); \
	MUL2(w, x, w); \ // w·d
	MUL2(x, x, t); \ // d²
	FMA2(w, x, S(2)); \
	FMA2(w, t, S(3)); \
	MUL2(w, x, w); \ // w·d²
	FMA2(w, t, S(4))

// func weightedNEON(s *sums, b *block)
TEXT ·weightedNEON(SB), NOSPLIT, $384-16
	ARGUMENTS
	MOVD block_ws(in), ys
	MOVD PIVOT(0), tmp
	DUP2(px)
	START_RANGE(lo, hi)
	START_COUNT
	RUNS(FIVE, BOTH_ROWS(WEIGHTED))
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

// func productsNEON(s *sums, b *block)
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

// func maskedProductsNEON(s *sums, b *block)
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
