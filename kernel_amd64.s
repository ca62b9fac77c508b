//go:build gc && !purego && !noasm

// The AVX2 twins of kernel_generic.go and kernel_weights_pairs.go. They need AVX2 and FMA.
//
// A row is two registers: lanes 0 to 3 are summed in the A registers and lanes 4
// to 7 in the B registers. That leaves no room for the totals, which wait in the
// stack frame between runs.

#include "textflag.h"
#include "go_asm.h"
#include "kernel_amd64.h"

#define A1 Y1
#define A2 Y2
#define A3 Y3
#define A4 Y4
#define B1 Y5
#define B2 Y6
#define B3 Y7
#define B4 Y0
#define A0 Y8
#define B0 Y9

#define loB   Y8 // kernels without a sum 0 have a min and max for each half
#define hiB   Y9
#define lo    Y10
#define hi    Y11
#define count Y12 // minus the values used, or else minus those left out
#define px    Y13
#define x     Y14
#define t     Y15

// The kernels with two inputs have no px. The weighted one keeps its pivot in the
// frame, and those for pairs keep theirs in place of the range.
#define y      Y13
#define pivotX Y10
#define pivotY Y11

#define frame      R9
#define TOTAL(k)   (ROW_BYTES*k)(frame)
#define TOTAL_B(k) (ROW_BYTES*k+32)(frame)
#define PX         (ROW_BYTES*6)(frame)
#define PY         (ROW_BYTES*6+32)(frame)
#define COUNT(at)  (ROW_BYTES*7+at)(frame)

DATA  zeros<>+0(SB)/8, $0
GLOBL zeros<>(SB), RODATA|NOPTR, $32

// These lists apply op to each sum of a kernel. An op gets the place of the sum in the frame, its field and its two
// registers.
#define TWO(op)   op(0, X(squareSums_s1), A1, B1); op(1, X(squareSums_s2), A2, B2)
#define FOUR(op)  TWO(op); op(2, SHAPE(shapeSums_s3), A3, B3); op(3, SHAPE(shapeSums_s4), A4, B4)
#define FIVE(op)  FOUR(op); op(4, sums_w(out), A0, B0)
#define BOTH(op)  TWO(op); op(2, Y(squareSums_s1), A3, B3); op(3, Y(squareSums_s2), A4, B4)
#define PAIRS(op) BOTH(op); op(4, sums_xy(out), A0, B0)

#define ZERO(v) VXORPD v, v, v

#define CLEAR(k, field, a, b)  ZERO(a); ZERO(b)
#define GATHER(k, field, a, b) VADDPD TOTAL(k), a, a; VADDPD TOTAL_B(k), b, b
#define SPILL(k, field, a, b)  VMOVAPD a, TOTAL(k); VMOVAPD b, TOTAL_B(k)
#define STORE(k, field, a, b)  REDUCE(VADDPD, a, b, field)

// REDUCE combines the lanes of a and b with op in the order of reduce. It overwrites x and t.
#define REDUCE(op, a, b, dst) op a, b, x; FOLD(op, x, X14, dst)

// ALIGN_FRAME points frame at 512 aligned bytes of a 544-byte stack frame.
#define ALIGN_FRAME LEAQ 31(SP), frame; ANDQ $~31, frame

// RUNS sums every run, and leaves the totals in the registers of the sums. It overwrites AX.
#define RUNS(SUMS, ROW, step) \
	MOVQ  left, AX; \
	JMP   first; \
next: \
	SUMS(SPILL); \
first: \
	SUMS(CLEAR); \
	RUN(ROW, step); \
	LEAQ  const_runRows(left), rows; \
	CMPQ  rows, AX; \
	JGE   gathered; \ // the first run has no totals to add
	SUMS(GATHER); \
gathered: \
	TESTQ left, left; \
	JNZ   next

#define STORE_RANGE(minB, maxB) \
	REDUCE(VMINPD, lo, minB, SHAPE(shapeSums_min)); \
	REDUCE(VMAXPD, hi, maxB, SHAPE(shapeSums_max))

// TOTAL_COUNT leaves the sum of count's lanes in AX, and spoils count.
#define TOTAL_COUNT FOLD(VPADDQ, count, X12, AX)

// RANGE extends min and max to hold x. With the operands in this order they
// ignore a NaN.
#define RANGE(min, max) VMINPD min, x, min; VMAXPD max, x, max

// The routines for values are written once, over these macros. They are defined further down, for each of the four
// forms of a routine: for float64 or float32, and with masks or without. Each takes half a row, in x.
//
//	SIZE                 the bytes in a value
//	LOAD(at)             loads the values as float64
//	MARK                 notes which are missing, and turns those into NaN
//	KEEP, KEEP_NEW(mask) zero the lanes of missing values, and count the others; KEEP_NEW also zeroes those that
//	                     a mask lacks
//	FROM_PIVOT(at)       is LOAD, MARK and KEEP, and leaves −d
//	TAKE_FIRST(s),       subtract x from the sum s, for the first half of a row and for the second. An FMA by 1 gives
//	TAKE_SECOND(s)       the same bits as a subtraction, and on AMD it uses other ports. So each form picks a mix.
//	START_COUNT, COUNT_SAMPLE, COUNT_BLOCK
//	                     start the count, and leave that of the sample or of the block in AX
//	CHECK_SAMPLE         stops the routine if it lacks masks that the sample needed

#define SECOND (4*SIZE) // the offset of the second half of a row

// SQUARES_ROW adds a row to the two sums of each half.
#define SQUARES_ROW(at, base, a1, a2, b1, b2) \
	FROM_PIVOT((at)(base)); \
	TAKE_FIRST(a1); \
	VFMADD231PD x, x, a2; \
	FROM_PIVOT((at+SECOND)(base)); \
	TAKE_SECOND(b1); \
	VFMADD231PD x, x, b2

// START_VALUES loads the arguments, and leaves the pivot in px, once any sample has moved it.
#define START_VALUES \
	VALUE_ARGUMENTS; \
	TWO(CLEAR); \
	START_COUNT; \
	SAMPLE_ROWS(SQUARES_ROW(0, ys, A1, A2, B1, B2), sampled); \
	VADDPD       B1, A1, A1; \
	VADDPD       B2, A2, A2; \
	COUNT_SAMPLE; \
	PIVOT_OF_SAMPLE; \
	VBROADCASTSD X1, px; \
sampled: \
	VMOVSD       X13, two_pivot+56(FP); \
	VMOVSD       X2, two_rounder+64(FP)

#define END_VALUES COUNT_BLOCK; MOVQ AX, kept+48(FP); VZEROUPPER; RET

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

#define mask R8

// FIND_MASK is FIND_LAST_ROW, and points mask at the mask of that row.
#define FIND_MASK(none) FIND_LAST_ROW(none); LEAQ fresh<>(SB), mask; LEAQ (mask)(AX*8), mask

// These are for SQUARE_RUNS. The second run is in the registers of sums 3 and 4, and the totals have registers too.
#define totalA1 Y8
#define totalA2 Y9
#define totalB1 Y10
#define totalB2 Y11

#define FIRST_RUN(op)  op(0, A1, A2, B1, B2)
#define SECOND_RUN(op) op(RUN_SIZE, A3, A4, B3, B4)

#define CLEAR_RUN(at, a1, a2, b1, b2) ZERO(a1); ZERO(a2); ZERO(b1); ZERO(b2)
#define ADD_ROW(at, a1, a2, b1, b2)   SQUARES_ROW(at, xs, a1, a2, b1, b2)
#define ADD_RUN(at, a1, a2, b1, b2) \
	VADDPD a1, totalA1, totalA1; \
	VADDPD a2, totalA2, totalA2; \
	VADDPD b1, totalB1, totalB1; \
	VADDPD b2, totalB2, totalB2

#define LAST_SQUARES(at, atMask, s1, s2) \
	LOAD(at); \
	MARK; \
	VSUBPD px, x, x; \
	KEEP_NEW(atMask); \
	VADDPD x, s1, s1; \
	VMULPD x, x, x; \
	VADDPD x, s2, s2

#define SQUARES \
	START_VALUES; \
	ZERO(totalA1); ZERO(totalA2); ZERO(totalB1); ZERO(totalB2); \
	SQUARE_RUNS; \
	FIND_MASK(summed); \
	LAST_SQUARES((ys), (mask), totalA1, totalA2); \
	LAST_SQUARES((SECOND)(ys), 32(mask), totalB1, totalB2); \
summed: \
	REDUCE(VADDPD, totalA1, totalB1, two_s1+72(FP)); \
	REDUCE(VADDPD, totalA2, totalB2, two_s2+80(FP)); \
	END_VALUES

// DEVIATE extends a range to hold half a row, and leaves x − pivot in x.
#define DEVIATE(at, min, max) LOAD(at); MARK; RANGE(min, max); VSUBPD px, x, x

#define POWERS_ROW \
	PREFETCH(0); \
	DEVIATE((xs), lo, hi); KEEP; ADD_POWERS(A1, A2, A3, A4); \
	DEVIATE((SECOND)(xs), loB, hiB); KEEP; ADD_POWERS(B1, B2, B3, B4)

#define START_POWERS \
	ALIGN_FRAME; \
	START_RANGE(lo, hi); \
	VMOVAPD lo, loB; \
	VMOVAPD hi, hiB

#define POWERS \
	START_VALUES; \
	START_POWERS; \
	RUNS(FOUR, POWERS_ROW, $ROW_SIZE); \
	FIND_MASK(summed); \
	DEVIATE((ys), lo, hi); KEEP_NEW((mask)); ADD_ALONE(A1, A2, A3, A4); \
	DEVIATE((SECOND)(ys), loB, hiB); KEEP_NEW(32(mask)); ADD_ALONE(B1, B2, B3, B4); \
summed: \
	REDUCE(VADDPD, A1, B1, two_s1+72(FP)); \
	REDUCE(VADDPD, A2, B2, two_s2+80(FP)); \
	REDUCE(VADDPD, A3, B3, shape_s3+88(FP)); \
	REDUCE(VADDPD, A4, B4, shape_s4+96(FP)); \
	REDUCE(VMINPD, lo, loB, shape_min+104(FP)); \
	REDUCE(VMAXPD, hi, hiB, shape_max+112(FP)); \
	END_VALUES

// Without masks there is nothing to count, so that register holds 1.
#define one count

#define MARK
#define KEEP
#define KEEP_NEW(at) VANDPD at, x, x
#define START_COUNT  VBROADCASTSD CONSTANT(pivotConstants_one), one
#define CHECK_SAMPLE STOP_IF_MISSING
#define COUNT_SAMPLE WHOLE_SAMPLE
#define COUNT_BLOCK  WHOLE_BLOCK

#define SIZE           8
#define LOAD(at)       VMOVUPD at, x
#define FETCH_TWO      FETCH_FLOAT64S
#define FROM_PIVOT(at) VSUBPD at, px, x
#define TAKE_FIRST(s)  VSUBPD x, s, s
#define TAKE_SECOND(s) VFNMADD231PD one, x, s

TEXT ·squaresAVX2(SB), NOSPLIT, $0-88
	SQUARES

TEXT ·powersAVX2(SB), NOSPLIT, $544-120
	POWERS

#undef SIZE
#undef LOAD
#undef FETCH_TWO
#undef FROM_PIVOT
#undef TAKE_FIRST
#define SIZE           4
#define LOAD(at)       VCVTPS2PD at, x
#define FETCH_TWO      FETCH_FLOAT32S
#define FROM_PIVOT(at) LOAD(at); MARK; VSUBPD x, px, x; KEEP
#define TAKE_FIRST(s)  TAKE_SECOND(s)

TEXT ·float32SquaresAVX2(SB), NOSPLIT, $0-88
	SQUARES

TEXT ·float32PowersAVX2(SB), NOSPLIT, $544-120
	POWERS

// With masks, t holds ones in the lanes that are finite, and count holds minus their number.
#undef MARK
#undef KEEP
#undef KEEP_NEW
#undef START_COUNT
#undef CHECK_SAMPLE
#undef COUNT_SAMPLE
#undef COUNT_BLOCK
#undef TAKE_SECOND
#define MARK           VFMADD231PD zeros<>(SB), x, x; VCMPPD EQUAL, x, x, t // x·0 + x turns ±Inf into NaN
#define KEEP           VPADDQ t, count, count; VANDPD t, x, x
#define KEEP_NEW(at)   VANDPD at, t, t; KEEP
#define START_COUNT    ZERO(count)
#define CHECK_SAMPLE
#define COUNT_SAMPLE   COUNT_BLOCK; START_COUNT
#define COUNT_BLOCK    TOTAL_COUNT; NEGQ AX
#define TAKE_SECOND(s) VSUBPD x, s, s

TEXT ·maskedFloat32SquaresAVX2(SB), NOSPLIT, $0-88
	SQUARES

TEXT ·maskedFloat32PowersAVX2(SB), NOSPLIT, $544-120
	POWERS

#undef SIZE
#undef LOAD
#undef FETCH_TWO
#define SIZE      8
#define LOAD(at)  VMOVUPD at, x
#define FETCH_TWO FETCH_FLOAT64S

TEXT ·maskedSquaresAVX2(SB), NOSPLIT, $0-88
	SQUARES

TEXT ·maskedPowersAVX2(SB), NOSPLIT, $544-120
	POWERS

// The bit of each lane, after the offset, waits in the frame.
#define VALID(offset, bits, min, max, s1, s2, s3, s4) \
	VPBROADCASTD (ys), t; \
	VPAND        bits, t, t; \
	VPCMPEQQ     zeros<>(SB), t, t; \ // ones for a null
	VPADDQ       t, count, count; \
	VPOR         offset(xs), t, x; \ // and so NaN
	RANGE(min, max); \
	VSUBPD       px, x, x; \
	VANDNPD      x, t, x; \
	ADD_POWERS(s1, s2, s3, s4)

#define VALID_ROW \
	PREFETCH(0); \
	VALID(0, PX, lo, hi, A1, A2, A3, A4); \
	VALID(32, PY, loB, hiB, B1, B2, B3, B4); \
	INCQ ys

TEXT ·validPowersAVX2(SB), NOSPLIT, $544-32
	SOURCE_ARGUMENTS
	VBROADCASTSD X(squareSums_pivot), px
	START_POWERS
	VMOVQ     offset+24(FP), X15
	VPMOVZXBQ laneBits<>(SB), x
	VPSLLQ    X15, x, x
	VMOVDQA   x, PX
	VPSLLQ    $4, x, x
	VMOVDQA   x, PY
	ZERO(count)
	RUNS(FOUR, VALID_ROW, $ROW_BYTES)
	FOUR(STORE)
	STORE_RANGE(loB, hiB)
	TOTAL_COUNT
	ADDQ      $const_blockLen, AX
	MOVQ      AX, sums_n(out)
	VZEROUPPER
	RET

// The routines for weights and pairs.

#define ROW_SET_RUNS(SUMS, ROW) RUNS(SUMS, ROW, pitch); SUMS(STORE)

// STORE_ROW_SET_COUNT stores the number of observations that were used, given minus those that were left out in count.
#define STORE_ROW_SET_COUNT \
	TOTAL_COUNT; \
	MOVQ (block_rows+rowSet_count)(in), rows; \
	LEAQ (AX)(rows*const_rowLen), AX; \
	MOVQ AX, sums_n(out)

// BOTH_HALVES applies op to each half of the rows at xs and ys, and advances ys.
// A masked op sets t to ones in the lanes that it leaves out, and counts those.
#define BOTH_HALVES(op) \
	PREFETCH_BOTH; \
	op(0, A0, A1, A2, A3, A4); \
	op(32, B0, B1, B2, B3, B4); \
	ADDQ pitch, ys

// ADD_WEIGHTED adds the five sums for the d in x and the w in y. It overwrites y and t.
#define ADD_WEIGHTED(s0, s1, s2, s3, s4) \
	VADDPD      y, s0, s0; \
	VFMADD231PD y, x, s1; \
	VMULPD      y, x, y; \ // w·d
	VMULPD      x, x, t; \ // d²
	VFMADD231PD y, x, s2; \
	VFMADD231PD y, t, s3; \
	VMULPD      y, x, y; \ // w·d²
	VFMADD231PD y, t, s4

#define least count

#define WEIGHTED(offset, s0, s1, s2, s3, s4) \
	VMOVUPD offset(xs), x; \
	VMOVUPD offset(ys), y; \
	RANGE(lo, hi); \
	VMINPD  y, least, least; \
	VSUBPD  PX, x, x; \
	ADD_WEIGHTED(s0, s1, s2, s3, s4)

#define START_WEIGHTED \
	ROW_SET_ARGUMENTS; \
	POINT(block_ws, ys); \
	ALIGN_FRAME; \
	VBROADCASTSD X(squareSums_pivot), x; \
	VMOVAPD      x, PX; \
	START_RANGE(lo, hi)

TEXT ·weightedAVX2(SB), NOSPLIT, $544-16
	START_WEIGHTED
	VMOVAPD lo, least
	ROW_SET_RUNS(FIVE, BOTH_HALVES(WEIGHTED))
	STORE_RANGE(lo, hi)
	REDUCE(VMINPD, least, least, sums_leastWeight(out))
	VZEROUPPER
	RET

#define MASKED_WEIGHTED(offset, s0, s1, s2, s3, s4) \
	VMOVUPD     offset(xs), x; \
	VMOVUPD     offset(ys), y; \
	VMULPD      zeros<>(SB), x, t; \
	VCMPPD      NOT_GREATER, t, y, t; \ // unless w > x·0: x is finite and w is positive
	VPADDQ      t, count, count; \
	VORPD       t, x, x; \ // NaN where left out
	RANGE(lo, hi); \
	VSUBPD      PX, x, x; \
	VANDNPD     x, t, x; \ // d
	VANDNPD     y, t, y; \ // w
	ADD_WEIGHTED(s0, s1, s2, s3, s4)

TEXT ·maskedWeightedAVX2(SB), NOSPLIT, $544-16
	START_WEIGHTED
	ZERO(count)
	ROW_SET_RUNS(FIVE, BOTH_HALVES(MASKED_WEIGHTED))
	STORE_RANGE(lo, hi)
	STORE_ROW_SET_COUNT
	VZEROUPPER
	RET

// ADD_PRODUCTS adds the five sums for the deviations in x and y.
#define ADD_PRODUCTS(xy, sx, xx, sy, yy) \
	VFMADD231PD x, y, xy; \
	VADDPD      x, sx, sx; \
	VFMADD231PD x, x, xx; \
	VADDPD      y, sy, sy; \
	VFMADD231PD y, y, yy

#define PRODUCTS(offset, xy, sx, xx, sy, yy) \
	VMOVUPD offset(xs), x; \
	VMOVUPD offset(ys), y; \
	VSUBPD  pivotX, x, x; \
	VSUBPD  pivotY, y, y; \
	ADD_PRODUCTS(xy, sx, xx, sy, yy)

TEXT ·productsAVX2(SB), NOSPLIT, $544-16
	ROW_SET_ARGUMENTS
	POINT(block_ys, ys)
	VBROADCASTSD X(squareSums_pivot), pivotX
	VBROADCASTSD Y(squareSums_pivot), pivotY
	ALIGN_FRAME
	ROW_SET_RUNS(PAIRS, BOTH_HALVES(PRODUCTS))
	VZEROUPPER
	RET

#define MASKED_PRODUCTS(offset, xy, sx, xx, sy, yy) \
	VMOVUPD     offset(xs), x; \
	VMOVUPD     offset(ys), y; \
	VMULPD      zeros<>(SB), x, t; \
	VFMADD231PD zeros<>(SB), y, t; \ // NaN unless both are finite
	VCMPPD      NOT_EQUAL, t, t, t; \
	VPADDQ      t, count, count; \
	VSUBPD      pivotX, x, x; \
	VSUBPD      pivotY, y, y; \
	VANDNPD     x, t, x; \
	VANDNPD     y, t, y; \
	ADD_PRODUCTS(xy, sx, xx, sy, yy)

TEXT ·maskedProductsAVX2(SB), NOSPLIT, $544-16
	ROW_SET_ARGUMENTS
	POINT(block_ys, ys)
	VBROADCASTSD X(squareSums_pivot), pivotX
	VBROADCASTSD Y(squareSums_pivot), pivotY
	ALIGN_FRAME
	ZERO(count)
	ROW_SET_RUNS(PAIRS, BOTH_HALVES(MASKED_PRODUCTS))
	STORE_ROW_SET_COUNT
	VZEROUPPER
	RET

// Six sums leave four registers, so the pivots and the count stay in the frame.
#define A5 Y10
#define B5 Y11
#define w  Y12

#define SIX(op) BOTH(op); op(4, sums_w(out), A0, B0); op(5, sums_xy(out), A5, B5)

#define WEIGHTED_PRODUCTS(offset, sw, sx, xx, sy, yy, xy) \
	VMOVUPD     offset(xs), x; \
	VMOVUPD     offset(ys), y; \
	VMOVUPD     offset(ws), w; \
	VMULPD      zeros<>(SB), x, t; \
	VFMADD231PD zeros<>(SB), y, t; \
	VCMPPD      NOT_GREATER, t, w, t; \ // unless both are finite and w is positive
	VSUBPD      PX, x, x; \
	VSUBPD      PY, y, y; \
	VANDNPD     x, t, x; \
	VANDNPD     y, t, y; \
	VANDNPD     w, t, w; \
	VPADDQ      COUNT(offset), t, t; \
	VMOVDQA     t, COUNT(offset); \
	ADD_WEIGHTED_PRODUCTS(sw, sx, xx, sy, yy, xy)

#define WEIGHTED_PRODUCTS_ROW \
	PREFETCH_ALL; \
	WEIGHTED_PRODUCTS(0, A0, A1, A2, A3, A4, A5); \
	WEIGHTED_PRODUCTS(32, B0, B1, B2, B3, B4, B5); \
	ADDQ pitch, ys; \
	ADDQ pitch, ws

TEXT ·weightedProductsAVX2(SB), NOSPLIT, $544-16
	ROW_SET_ARGUMENTS
	POINT(block_ys, ys)
	POINT(block_ws, ws)
	ALIGN_FRAME
	VBROADCASTSD X(squareSums_pivot), x
	VBROADCASTSD Y(squareSums_pivot), y
	VMOVAPD      x, PX
	VMOVAPD      y, PY
	ZERO(t)
	VMOVAPD      t, COUNT(0)
	VMOVAPD      t, COUNT(32)
	ROW_SET_RUNS(SIX, WEIGHTED_PRODUCTS_ROW)
	VMOVDQA      COUNT(0), count
	VPADDQ       COUNT(32), count, count
	STORE_ROW_SET_COUNT
	VZEROUPPER
	RET
