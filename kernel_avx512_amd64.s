//go:build gc && !purego && !noasm

// The AVX-512 twins of kernel_generic.go and kernel_weights_pairs.go. They need AVX-512 F and AVX2.
//
// A row is one register. A run is summed in the A registers and then added to the
// totals T. Four sums or more keep the CPU busy, so only two powers take two runs
// side by side.

#include "textflag.h"
#include "go_asm.h"
#include "kernel_amd64.h"

#define T0 Z0
#define T1 Z1
#define T2 Z2
#define T3 Z3
#define T4 Z4

#define x     Z5
#define y     Z6
#define lo    Z7
#define hi    Z8
#define loB   Z9  // a second min and max, to halve their chains
#define hiB   Z10
#define px    Z11
#define py    Z12
#define zero  Z13
#define t     Z15
#define count Z21 // masked kernels: values used in each lane
#define unit  Z22 // masked kernels: the integer 1
#define used  K1  // the lanes of this row that count
#define fresh K2  // the lanes of the last row that are in no other

#define A0 Z14
#define A1 Z16
#define A2 Z17
#define A3 Z18
#define A4 Z19

// These lists apply op to each sum of a kernel. An op gets the sum's field and its two registers.
#define TWO(op)   op(X(squareSums_s1), T1, A1); op(X(squareSums_s2), T2, A2)
#define FOUR(op)  TWO(op); op(SHAPE(shapeSums_s3), T3, A3); op(SHAPE(shapeSums_s4), T4, A4)
#define FIVE(op)  FOUR(op); op(sums_w(out), T0, A0)
#define BOTH(op)  TWO(op); op(Y(squareSums_s1), T3, A3); op(Y(squareSums_s2), T4, A4)
#define PAIRS(op) BOTH(op); op(sums_xy(out), T0, A0)

#define ZERO(v) VPXORQ v, v, v

#define CLEAR_TOTAL(field, T, A) ZERO(T)
#define CLEAR(field, T, A)       ZERO(A)
#define FLUSH(field, T, A)       VADDPD A, T, T
#define STORE(field, T, A)       REDUCE(VADDPD, T, field)

// REDUCE combines the lanes of v with op in the order of reduce. It overwrites A0 and t.
#define REDUCE(op, v, dst) \
	VSHUFF64X2 $0x4e, v, v, A0; \ // swap the halves
	op         A0, v, A0; \
	FOLD(op, Y14, X14, dst)

// TO_FOUR_LANES takes the first step of reduce in a register whose lower half is low. It overwrites t.
#define TO_FOUR_LANES(whole, low) VEXTRACTF64X4 $1, whole, Y15; VADDPD Y15, low, low

// WHOLE_RUNS sums all but a short last run, with ROWS taking four rows at a time. It advances xs by step for each row.
#define WHOLE_RUNS(SUMS, ROWS, step) \
	JMP     check; \
whole: \
	SUMS(CLEAR); \
	MOVQ    $(const_runRows/4), rows; \
	PCALIGN $32; \
four: \
	ROWS; \
	ADDQ    $(4*step), xs; \
	DECQ    rows; \
	JNZ     four; \
	SUMS(FLUSH); \
	SUBQ    $const_runRows, left; \
check: \
	CMPQ    left, $const_runRows; \
	JGE     whole

// RUNS sums whatever is left, one row at a time.
#define RUNS(SUMS, ROW, step) \
	JMP   more; \
run: \
	SUMS(CLEAR); \
	RUN(ROW, step); \
	SUMS(FLUSH); \
more: \
	TESTQ left, left; \
	JNZ   run

#define STORE_RANGE REDUCE(VMINPD, lo, SHAPE(shapeSums_min)); REDUCE(VMAXPD, hi, SHAPE(shapeSums_max))
#define CLEAR_COUNT ZERO(count); ZERO(zero); MOVL $1, AX; VPBROADCASTQ AX, unit
#define STORE_USED  REDUCE(VPADDQ, count, sums_n(out))

// The routines for values are written once, over these macros. They are defined further down, for each of the four
// forms of a routine: for float64 or float32, and with masks or without.
//
//	SIZE                   the bytes in a value
//	LOAD(at)               loads a row into x, as float64
//	FROM_PIVOT(at)         leaves −d in x, and zero for a missing value; it counts the others
//	DEVIATE(at, min, max)  leaves d there likewise, and extends a range
//	DEVIATE_LAST           is DEVIATE for the fresh lanes of the row at ys, and zeroes the others
//	START_COUNT, COUNT_SAMPLE, COUNT_BLOCK
//	                       start the count, and leave that of the sample or of the block in AX
//	CHECK_SAMPLE           stops the routine if it lacks masks that the sample needed
//	FOUR_ROWS              adds the powers of four rows
//	START_FOUR, END_FOUR   come before the first FOUR_ROWS and after the last

#define SQUARES_ROW(at, s1, s2) FROM_PIVOT(at); VSUBPD x, s1, s1; VFMADD231PD x, x, s2

// START_VALUES loads the arguments, and leaves the pivot in px, once any sample has moved it.
#define START_VALUES \
	VALUE_ARGUMENTS; \
	TWO(CLEAR_TOTAL); \
	START_COUNT; \
	SAMPLE_ROWS(SQUARES_ROW((ys), T1, T2), sampled); \
	TO_FOUR_LANES(T1, Y1); \
	TO_FOUR_LANES(T2, Y2); \
	COUNT_SAMPLE; \
	PIVOT_OF_SAMPLE; \
	VBROADCASTSD X1, px; \
sampled: \
	VMOVSD       X11, two_pivot+56(FP); \
	VMOVSD       X2, two_rounder+64(FP)

#define END_VALUES \
	REDUCE(VADDPD, T1, two_s1+72(FP)); \
	REDUCE(VADDPD, T2, two_s2+80(FP)); \
	COUNT_BLOCK; \
	MOVQ AX, kept+48(FP); \
	VZEROUPPER; \
	RET

// FIND_FRESH is FIND_LAST_ROW, and sets the last AX lanes of fresh. It overwrites left, which is CX.
#define FIND_FRESH(none) \
	FIND_LAST_ROW(none); \
	MOVL  AX, CX; \
	MOVL  $0xff00, AX; \
	SHRL  CX, AX; \
	KMOVW AX, fresh

// These are for SQUARE_RUNS. The second run is in the registers of sums 3 and 4.
#define FIRST_RUN(op)  op(0, A1, A2)
#define SECOND_RUN(op) op(RUN_SIZE, A3, A4)

#define CLEAR_RUN(at, s1, s2) ZERO(s1); ZERO(s2)
#define ADD_ROW(at, s1, s2)   SQUARES_ROW((at)(xs), s1, s2)
#define ADD_RUN(at, s1, s2)   VADDPD s1, T1, T1; VADDPD s2, T2, T2

#define SQUARES \
	START_VALUES; \
	TWO(CLEAR_TOTAL); \
	SQUARE_RUNS; \
	FIND_FRESH(summed); \
	DEVIATE_LAST; \
	VADDPD x, T1, T1; \
	VMULPD x, x, x; \
	VADDPD x, T2, T2; \
summed: \
	END_VALUES

#define POWERS_ROW(row, min, max) \
	PREFETCH(row*ROW_SIZE); \
	DEVIATE((row*ROW_SIZE)(xs), min, max); \
	ADD_POWERS(A1, A2, A3, A4)

#define ROW_BY_ROW POWERS_ROW(0, lo, hi); POWERS_ROW(1, loB, hiB); POWERS_ROW(2, lo, hi); POWERS_ROW(3, loB, hiB)

#define START_POWERS \
	START_RANGE(lo, hi); \
	VMOVAPD lo, loB; \
	VMOVAPD hi, hiB; \
	FOUR(CLEAR_TOTAL)

#define JOIN_RANGES VMINPD loB, lo, lo; VMAXPD hiB, hi, hi

#define POWERS \
	START_VALUES; \
	START_POWERS; \
	START_FOUR; \
	WHOLE_RUNS(FOUR, FOUR_ROWS, ROW_SIZE); \
	END_FOUR; \
	RUNS(FOUR, POWERS_ROW(0, lo, hi), $ROW_SIZE); \
	FIND_FRESH(summed); \
	DEVIATE_LAST; \
	ADD_ALONE(T1, T2, T3, T4); \
summed: \
	JOIN_RANGES; \
	REDUCE(VADDPD, T3, shape_s3+88(FP)); \
	REDUCE(VADDPD, T4, shape_s4+96(FP)); \
	REDUCE(VMINPD, lo, shape_min+104(FP)); \
	REDUCE(VMAXPD, hi, shape_max+112(FP)); \
	END_VALUES

#define DEVIATE(at, min, max) LOAD(at); VMINPD x, min, min; VMAXPD x, max, max; VSUBPD px, x, x
#define DEVIATE_LAST          DEVIATE((ys), lo, hi); VMOVAPD.Z x, fresh, x
#define START_COUNT
#define CHECK_SAMPLE          STOP_IF_MISSING
#define COUNT_SAMPLE          WHOLE_SAMPLE
#define COUNT_BLOCK           WHOLE_BLOCK

#define SIZE           8
#define LOAD(at)       VMOVUPD at, x
#define FETCH_TWO      FETCH_FLOAT64S
#define FROM_PIVOT(at) VSUBPD at, px, x
#define FOUR_ROWS      ROW_BY_ROW
#define START_FOUR
#define END_FOUR

TEXT ·squaresAVX512(SB), NOSPLIT, $0-88
	SQUARES

TEXT ·powersAVX512(SB), NOSPLIT, $0-120
	POWERS

// In whole runs of float32, the range is found sixteen values at a time, in loB and hiB, and converted afterwards.
#define FLOAT32S(at) LOAD((at)(xs)); VSUBPD px, x, x; ADD_POWERS(A1, A2, A3, A4)
#define SIXTEEN_FLOAT32S(at) \
	PREFETCH(at); \
	VMINPS at(xs), loB, loB; \
	VMAXPS at(xs), hiB, hiB; \
	FLOAT32S(at); \
	FLOAT32S(at+ROW_SIZE)

// WIDEN converts the halves of a register, whose lower one is low, into that register and another.
#define WIDEN(whole, low, other) VEXTRACTF64X4 $1, whole, Y15; VCVTPS2PD Y15, other; VCVTPS2PD low, whole

#undef SIZE
#undef LOAD
#undef FETCH_TWO
#undef FROM_PIVOT
#undef FOUR_ROWS
#undef START_FOUR
#undef END_FOUR
#define SIZE           4
#define LOAD(at)       VCVTPS2PD at, x
#define FETCH_TWO      FETCH_FLOAT32S
#define FROM_PIVOT(at) LOAD(at); VSUBPD x, px, x
#define FOUR_ROWS      SIXTEEN_FLOAT32S(0); SIXTEEN_FLOAT32S(64)
#define START_FOUR     VBROADCASTSS (xs), loB; VMOVAPS loB, hiB
#define END_FOUR       WIDEN(loB, Y9, lo); WIDEN(hiB, Y10, hi)

TEXT ·float32SquaresAVX512(SB), NOSPLIT, $0-88
	SQUARES

TEXT ·float32PowersAVX512(SB), NOSPLIT, $0-120
	POWERS

// MARK_FINITE marks the finite lanes of x in used. It overwrites t.
#define MARK_FINITE VMULPD zero, x, t; VCMPPD EQUAL, t, t, used // x·0 is NaN unless x is finite
#define COUNT_USED  VPADDQ unit, count, used, count

// USE adds the used lanes of x to a range, then leaves d = x − pivot in x, and zero in the other lanes.
#define USE(min, max) \
	VMINPD   x, min, used, min; \
	VMAXPD   x, max, used, max; \
	VSUBPD.Z px, x, used, x

#undef FROM_PIVOT
#undef DEVIATE
#undef DEVIATE_LAST
#undef START_COUNT
#undef CHECK_SAMPLE
#undef COUNT_SAMPLE
#undef COUNT_BLOCK
#undef FOUR_ROWS
#undef START_FOUR
#undef END_FOUR
#define FROM_PIVOT(at)        LOAD(at); MARK_FINITE; COUNT_USED; VSUBPD.Z x, px, used, x
#define DEVIATE(at, min, max) LOAD(at); MARK_FINITE; COUNT_USED; USE(min, max)
#define DEVIATE_LAST          LOAD((ys)); MARK_FINITE; KANDW fresh, used, used; COUNT_USED; USE(lo, hi)
#define START_COUNT           CLEAR_COUNT
#define CHECK_SAMPLE
#define COUNT_SAMPLE          COUNT_BLOCK; ZERO(count)
#define COUNT_BLOCK           REDUCE(VPADDQ, count, AX)
#define FOUR_ROWS             ROW_BY_ROW
#define START_FOUR
#define END_FOUR

TEXT ·maskedFloat32SquaresAVX512(SB), NOSPLIT, $0-88
	SQUARES

TEXT ·maskedFloat32PowersAVX512(SB), NOSPLIT, $0-120
	POWERS

#undef SIZE
#undef LOAD
#undef FETCH_TWO
#define SIZE      8
#define LOAD(at)  VMOVUPD at, x
#define FETCH_TWO FETCH_FLOAT64S

TEXT ·maskedSquaresAVX512(SB), NOSPLIT, $0-88
	SQUARES

TEXT ·maskedPowersAVX512(SB), NOSPLIT, $0-120
	POWERS

#define bits py // the bit of each lane, after the offset

#define VALID(row, min, max) \
	PREFETCH((64*row)); \
	VMOVUPD      (64*row)(xs), x; \
	VPBROADCASTD row(ys), y; \
	VPTESTMQ     bits, y, used; \
	COUNT_USED; \
	USE(min, max); \
	ADD_POWERS(A1, A2, A3, A4)

#define FOUR_VALID VALID(0, lo, hi); VALID(1, loB, hiB); VALID(2, lo, hi); VALID(3, loB, hiB); ADDQ $4, ys

TEXT ·validPowersAVX512(SB), NOSPLIT, $0-32
	SOURCE_ARGUMENTS
	VMOVQ        offset+24(FP), X15
	VPMOVZXBQ    laneBits<>(SB), bits
	VPSLLQ       X15, bits, bits
	VBROADCASTSD X(squareSums_pivot), px
	CLEAR_COUNT
	START_POWERS
	WHOLE_RUNS(FOUR, FOUR_VALID, ROW_BYTES)
	FOUR(STORE)
	JOIN_RANGES
	STORE_RANGE
	STORE_USED
	VZEROUPPER
	RET

// The routines for weights and pairs.

#define ROW_SET_RUNS(SUMS, ROW) RUNS(SUMS, ROW, pitch)

// LOAD_BOTH loads the rows at xs and ys into x and y, and advances ys.
#define LOAD_BOTH \
	PREFETCH_BOTH; \
	VMOVUPD (xs), x; \
	VMOVUPD (ys), y; \
	ADDQ    pitch, ys

// ADD_WEIGHTED adds the five sums for the d in x and the w in y. It overwrites y and t.
#define ADD_WEIGHTED \
	VADDPD      y, A0, A0; \
	VFMADD231PD y, x, A1; \
	VMULPD      y, x, y; \ // w·d
	VMULPD      x, x, t; \ // d²
	VFMADD231PD y, x, A2; \
	VFMADD231PD y, t, A3; \
	VMULPD      y, x, y; \ // w·d²
	VFMADD231PD y, t, A4

#define least loB

#define WEIGHTED \
	LOAD_BOTH; \
	VMINPD x, lo, lo; \
	VMAXPD x, hi, hi; \
	VMINPD y, least, least; \
	VSUBPD px, x, x; \
	ADD_WEIGHTED

#define START_WEIGHTED \
	ROW_SET_ARGUMENTS; \
	POINT(block_ws, ys); \
	VBROADCASTSD X(squareSums_pivot), px; \
	START_RANGE(lo, hi); \
	FIVE(CLEAR_TOTAL)

TEXT ·weightedAVX512(SB), NOSPLIT, $0-16
	START_WEIGHTED
	VMOVAPD lo, least
	ROW_SET_RUNS(FIVE, WEIGHTED)
	FIVE(STORE)
	STORE_RANGE
	REDUCE(VMINPD, least, sums_leastWeight(out))
	VZEROUPPER
	RET

#define MASKED_WEIGHTED \
	LOAD_BOTH; \
	VMULPD      zero, x, t; \
	VCMPPD      GREATER, t, y, used; \ // w > x·0: x is finite and w is positive
	COUNT_USED; \
	USE(lo, hi); \
	VMOVAPD.Z   y, used, y; \
	ADD_WEIGHTED

TEXT ·maskedWeightedAVX512(SB), NOSPLIT, $0-16
	START_WEIGHTED
	CLEAR_COUNT
	ROW_SET_RUNS(FIVE, MASKED_WEIGHTED)
	FIVE(STORE)
	STORE_RANGE
	STORE_USED
	VZEROUPPER
	RET

// ADD_PRODUCTS adds the five sums for the deviations in x and y.
#define ADD_PRODUCTS \
	VFMADD231PD x, y, A0; \
	VADDPD      x, A1, A1; \
	VFMADD231PD x, x, A2; \
	VADDPD      y, A3, A3; \
	VFMADD231PD y, y, A4

#define PRODUCTS LOAD_BOTH; VSUBPD px, x, x; VSUBPD py, y, y; ADD_PRODUCTS

TEXT ·productsAVX512(SB), NOSPLIT, $0-16
	ROW_SET_ARGUMENTS
	POINT(block_ys, ys)
	VBROADCASTSD X(squareSums_pivot), px
	VBROADCASTSD Y(squareSums_pivot), py
	PAIRS(CLEAR_TOTAL)
	ROW_SET_RUNS(PAIRS, PRODUCTS)
	PAIRS(STORE)
	VZEROUPPER
	RET

#define MASKED_PRODUCTS \
	LOAD_BOTH; \
	VMULPD      zero, x, t; \
	VFMADD231PD zero, y, t; \ // NaN unless both are finite
	VCMPPD      EQUAL, t, t, used; \
	COUNT_USED; \
	VSUBPD.Z    px, x, used, x; \
	VSUBPD.Z    py, y, used, y; \
	ADD_PRODUCTS

TEXT ·maskedProductsAVX512(SB), NOSPLIT, $0-16
	ROW_SET_ARGUMENTS
	POINT(block_ys, ys)
	VBROADCASTSD X(squareSums_pivot), px
	VBROADCASTSD Y(squareSums_pivot), py
	CLEAR_COUNT
	PAIRS(CLEAR_TOTAL)
	ROW_SET_RUNS(PAIRS, MASKED_PRODUCTS)
	PAIRS(STORE)
	STORE_USED
	VZEROUPPER
	RET

#define T5 Z7
#define A5 Z20
#define w  Z8

#define SIX(op) BOTH(op); op(sums_w(out), T0, A0); op(sums_xy(out), T5, A5)

#define WEIGHTED_PRODUCTS \
	PREFETCHT0  2048(ws); \
	LOAD_BOTH; \
	VMOVUPD     (ws), w; \
	ADDQ        pitch, ws; \
	VMULPD      zero, x, t; \
	VFMADD231PD zero, y, t; \
	VCMPPD      GREATER, t, w, used; \ // both are finite and w is positive
	COUNT_USED; \
	VSUBPD.Z    px, x, used, x; \
	VSUBPD.Z    py, y, used, y; \
	VMOVAPD.Z   w, used, w; \
	ADD_WEIGHTED_PRODUCTS(A0, A1, A2, A3, A4, A5)

TEXT ·weightedProductsAVX512(SB), NOSPLIT, $0-16
	ROW_SET_ARGUMENTS
	POINT(block_ys, ys)
	POINT(block_ws, ws)
	VBROADCASTSD X(squareSums_pivot), px
	VBROADCASTSD Y(squareSums_pivot), py
	CLEAR_COUNT
	SIX(CLEAR_TOTAL)
	ROW_SET_RUNS(SIX, WEIGHTED_PRODUCTS)
	SIX(STORE)
	STORE_USED
	VZEROUPPER
	RET
