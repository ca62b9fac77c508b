//go:build gc && !purego && !noasm

// The AVX2 twins of kernel_generic.go and kernel_short.go. They need AVX2 and FMA.
//
// A row is two registers: lanes 0 to 3 are summed in the A registers and lanes 4
// to 7 in the B registers. That leaves no room for the totals, which wait in the
// stack frame between runs.

#include "textflag.h"
#include "go_asm.h"
#include "kernel_amd64.h"

#define A1 Y0
#define A2 Y1
#define A3 Y2
#define A4 Y3
#define B1 Y4
#define B2 Y5
#define B3 Y6
#define B4 Y7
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

// TWO, FOUR and FIVE apply op to each sum of a kernel. An op gets the sum's index
// and its two registers.
#define TWO(op)  op(const_sumX, A1, B1); op(const_sumXX, A2, B2)
#define FOUR(op) TWO(op); op(const_sumXXX, A3, B3); op(const_sumXXXX, A4, B4)
#define FIVE(op) FOUR(op); op(const_sumW, A0, B0)
#define PAIRS(op) FOUR(op); op(const_sumXY, A0, B0)

#define ZERO(v) VXORPD v, v, v

#define CLEAR(k, a, b)  ZERO(a); ZERO(b)
#define GATHER(k, a, b) VADDPD TOTAL(k), a, a; VADDPD TOTAL_B(k), b, b
#define SPILL(k, a, b)  VMOVAPD a, TOTAL(k); VMOVAPD b, TOTAL_B(k)
#define STORE(k, a, b)  REDUCE(VADDPD, a, b, SUM(k))

// REDUCE combines the lanes of a and b with op in the order of reduce.
// It overwrites x and t.
#define REDUCE(op, a, b, dst) op a, b, t; FOLD(op, dst)

// ALIGN_FRAME points frame at 512 aligned bytes of a 544-byte stack frame.
#define ALIGN_FRAME LEAQ 31(SP), frame; ANDQ $~31, frame

// RUNS sums every run and stores the results. It overwrites AX.
#define RUNS(SUMS, ROW) SUM_RUNS(SUMS, ROW); SUMS(STORE)
#define SUM_RUNS(SUMS, ROW) \
	MOVQ  left, AX; \
	JMP   first; \
next: \
	SUMS(SPILL); \
first: \
	SUMS(CLEAR); \
	RUN(ROW); \
	LEAQ  const_runLen(left), rows; \
	CMPQ  rows, AX; \
	JGE   gathered; \ // the first run has no totals to add
	SUMS(GATHER); \
gathered: \
	TESTQ left, left; \
	JNZ   next

#define BROADCAST(bits, v) MOVQ bits, AX; VMOVQ AX, X15; VPBROADCASTQ X15, v

#define START_RANGE(min, max) BROADCAST(PLUS_INF, min); BROADCAST(MINUS_INF, max)
#define STORE_RANGE(minB, maxB) REDUCE(VMINPD, lo, minB, sums_min(out)); REDUCE(VMAXPD, hi, maxB, sums_max(out))

// TOTAL_COUNT leaves the sum of count's lanes in AX.
#define TOTAL_COUNT VMOVDQA count, t; FOLD(VPADDQ, AX)

// LOAD_FINITE loads half a row into x with NaN for ±Inf, sets t to ones in the
// finite lanes, and counts those.
#define LOAD_FINITE(offset) \
	VMOVUPD     offset(xs), x; \
	VFMADD231PD zeros<>(SB), x, x; \ // x·0 + x
	VCMPPD      EQUAL, x, x, t; \
	VPADDQ      t, count, count

// RANGE extends min and max to hold x. With the operands in this order they
// ignore a NaN.
#define RANGE(min, max) VMINPD min, x, min; VMAXPD max, x, max

#define SQUARES(offset, s1, s2) \
	VSUBPD      offset(xs), px, x; \ // −d, which saves a load instruction
	VSUBPD      x, s1, s1; \
	VFMADD231PD x, x, s2

#define RUN_BYTES (const_runLen*8)

#define SQUARES_ROW(offset, a1, a2, b1, b2) SQUARES(offset, a1, a2); SQUARES(offset+32, b1, b2)

// Two sums alone would wait on their additions. So SQUARE_RUNS takes two runs side by side, the
// second in the registers of sums 3 and 4. It leaves the totals in those of sums 1 and 2.
#define SQUARE_RUNS(FETCH) \
	ZERO(Y8); ZERO(Y9); ZERO(Y10); ZERO(Y11); \
runs: \
	FOUR(CLEAR); \
	MOVQ    $const_runLen, AX; \
	CMPQ    left, AX; \
	CMOVQLT left, AX; \ // the length of the first run
	SUBQ    AX, left; \
	JZ      first; \
	MOVQ    AX, rows; \
	CMPQ    left, rows; \
	CMOVQLT left, rows; \ // and of the second
	SUBQ    rows, left; \
	SUBQ    rows, AX; \
	MOVQ    xs, ws; \
	PCALIGN $32; \
both: \
	FETCH; \
	SQUARES_ROW(0, A1, A2, B1, B2); \
	SQUARES_ROW(RUN_BYTES, A3, A4, B3, B4); \
	ADDQ    $ROW_BYTES, xs; \
	SUBQ    $const_rowLen, rows; \
	JNZ     both; \
	JMP     rest; \
first: \
	SQUARES_ROW(0, A1, A2, B1, B2); \
	ADDQ    pitch, xs; \
	SUBQ    $const_rowLen, AX; \
rest: \
	TESTQ   AX, AX; \
	JNZ     first; \
	ADD_RUNS(A1, A3, Y8); ADD_RUNS(B1, B3, Y9); ADD_RUNS(A2, A4, Y10); ADD_RUNS(B2, B4, Y11); \
	ADDQ    $RUN_BYTES, xs; \
	TESTQ   left, left; \
	JNZ     runs

#define FETCH_IN_ORDER PREFETCHT0 4096(ws); PREFETCHT0 (4096+ROW_BYTES)(ws); ADDQ $(2*ROW_BYTES), ws

#define ADD_RUNS(first, second, total) VADDPD first, total, first; VADDPD second, first, first; VMOVAPD first, total

TEXT ·squaresAVX2(SB), NOSPLIT, $0-16
	ARGUMENTS
	VBROADCASTSD PIVOT(0), px
	SQUARE_RUNS(FETCH_IN_ORDER)
	TWO(STORE)
	VZEROUPPER
	RET

#define POWERS(load, offset, min, max, s1, s2, s3, s4) \
	load   offset(xs), x; \
	RANGE(min, max); \
	VSUBPD px, x, x; \
	ADD_POWERS(s1, s2, s3, s4)

#define POWERS_ROW \
	PREFETCH(0); \
	POWERS(VMOVUPD, 0, lo, hi, A1, A2, A3, A4); \
	POWERS(VMOVUPD, 32, loB, hiB, B1, B2, B3, B4)

#define START_POWERS \
	VBROADCASTSD PIVOT(0), px; \
	ALIGN_FRAME; \
	START_RANGE(lo, hi); \
	VMOVAPD      lo, loB; \
	VMOVAPD      hi, hiB

TEXT ·powersAVX2(SB), NOSPLIT, $544-16
	ARGUMENTS
	START_POWERS
	RUNS(FOUR, POWERS_ROW)
	STORE_RANGE(loB, hiB)
	VZEROUPPER
	RET

#define FLOATS_ROW \
	PREFETCH(0); \
	POWERS(VCVTPS2PD, 0, lo, hi, A1, A2, A3, A4); \
	POWERS(VCVTPS2PD, 16, loB, hiB, B1, B2, B3, B4)

TEXT ·floatPowersAVX2(SB), NOSPLIT, $544-16
	SOURCE_BLOCK(4)
	START_POWERS
	RUNS(FOUR, FLOATS_ROW)
	STORE_RANGE(loB, hiB)
	VZEROUPPER
	RET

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

TEXT ·validPowersAVX2(SB), NOSPLIT, $544-16
	SOURCE_BLOCK(8)
	START_POWERS
	MOVQ      source_Valid(in), ys
	VMOVQ     source_Offset(in), X15
	VPMOVZXBQ laneBits<>(SB), x
	VPSLLQ    X15, x, x
	VMOVDQA   x, PX
	VPSLLQ    $4, x, x
	VMOVDQA   x, PY
	ZERO(count)
	RUNS(FOUR, VALID_ROW)
	STORE_RANGE(loB, hiB)
	TOTAL_COUNT
	ADDQ      AX, sums_n(out)
	VZEROUPPER
	RET

#define MASKED_POWERS(offset, min, max, s1, s2, s3, s4) \
	LOAD_FINITE(offset); \
	RANGE(min, max); \
	VSUBPD px, x, x; \
	VANDPD t, x, x; \
	ADD_POWERS(s1, s2, s3, s4)

#define MASKED_POWERS_ROW \
	PREFETCH(0); \
	MASKED_POWERS(0, lo, hi, A1, A2, A3, A4); \
	MASKED_POWERS(32, loB, hiB, B1, B2, B3, B4)

TEXT ·maskedPowersAVX2(SB), NOSPLIT, $544-16
	ARGUMENTS
	START_POWERS
	ZERO(count)
	RUNS(FOUR, MASKED_POWERS_ROW)
	STORE_RANGE(loB, hiB)
	TOTAL_COUNT
	NEGQ         AX
	MOVQ         AX, sums_n(out)
	VZEROUPPER
	RET

#define MASKED_SQUARES(offset, s1, s2) LOAD_FINITE(offset); VSUBPD px, x, x; VANDPD t, x, x; ADD_SQUARES(s1, s2)
#define MASKED_SQUARES_ROW             PREFETCH(0); MASKED_SQUARES(0, A1, A2); MASKED_SQUARES(32, B1, B2)

TEXT ·maskedSquaresAVX2(SB), NOSPLIT, $544-16
	ARGUMENTS
	VBROADCASTSD PIVOT(0), px
	ALIGN_FRAME
	ZERO(count)
	RUNS(TWO, MASKED_SQUARES_ROW)
	TOTAL_COUNT
	NEGQ         AX
	MOVQ         AX, sums_n(out)
	VZEROUPPER
	RET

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
	ARGUMENTS; \
	MOVQ         block_ws(in), ys; \
	ALIGN_FRAME; \
	VBROADCASTSD PIVOT(0), x; \
	VMOVAPD      x, PX; \
	START_RANGE(lo, hi)

TEXT ·weightedAVX2(SB), NOSPLIT, $544-16
	START_WEIGHTED
	VMOVAPD lo, least
	RUNS(FIVE, BOTH_HALVES(WEIGHTED))
	STORE_RANGE(lo, hi)
	REDUCE(VMINPD, least, least, SUM(const_leastWeight))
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
	RUNS(FIVE, BOTH_HALVES(MASKED_WEIGHTED))
	STORE_RANGE(lo, hi)
	TOTAL_COUNT
	ADDQ         AX, sums_n(out)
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
	ARGUMENTS
	MOVQ         block_ys(in), ys
	VBROADCASTSD PIVOT(0), pivotX
	VBROADCASTSD PIVOT(1), pivotY
	ALIGN_FRAME
	RUNS(PAIRS, BOTH_HALVES(PRODUCTS))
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
	ARGUMENTS
	MOVQ         block_ys(in), ys
	VBROADCASTSD PIVOT(0), pivotX
	VBROADCASTSD PIVOT(1), pivotY
	ALIGN_FRAME
	ZERO(count)
	RUNS(PAIRS, BOTH_HALVES(MASKED_PRODUCTS))
	TOTAL_COUNT
	ADDQ         AX, sums_n(out)
	VZEROUPPER
	RET

// Six sums leave four registers, so the pivots and the count stay in the frame.
#define A5 Y10
#define B5 Y11
#define w  Y12

#define SIX(op) FIVE(op); op(const_sumXY, A5, B5)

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
	ARGUMENTS
	MOVQ         block_ys(in), ys
	MOVQ         block_ws(in), ws
	ALIGN_FRAME
	VBROADCASTSD PIVOT(0), x
	VBROADCASTSD PIVOT(1), y
	VMOVAPD      x, PX
	VMOVAPD      y, PY
	ZERO(t)
	VMOVAPD      t, COUNT(0)
	VMOVAPD      t, COUNT(32)
	RUNS(SIX, WEIGHTED_PRODUCTS_ROW)
	VMOVDQA      COUNT(0), count
	VPADDQ       COUNT(32), count, count
	TOTAL_COUNT
	ADDQ         AX, sums_n(out)
	VZEROUPPER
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

#define mask R8

// START_SHORT loads the last row into lo and loB, and its new values into A1 and B1.
#define START_SHORT \
	SHORT_ARGUMENTS; \
	LEAQ    fresh<>+8(SB), mask; \
	LEAQ    (mask)(AX*8), mask; \
	VMOVUPD (ys), lo; \
	VMOVUPD 32(ys), loB; \
	VANDPD  (mask), lo, A1; \
	VANDPD  32(mask), loB, B1

// SECOND_PASS finds the pivot, and sums all rows but the last about it.
#define SECOND_PASS(SUMS, RUNS) \
	VADDPD       A1, B1, t; \
	SHORT_PIVOT; \
	VBROADCASTSD X15, px; \
	TESTQ        left, left; \
	JNZ          some; \
	SUMS(CLEAR); \
	JMP          last; \
some: \
	RUNS; \
last:

#define DEVIATE(offset)      VMOVUPD offset(xs), x; VSUBPD px, x, x
#define DEVIATE_LAST(offset) VMOVUPD offset(ys), x; VSUBPD px, x, x; VANDPD offset(mask), x, x
#define JOIN(k, a, b)        VADDPD b, a, a

#define TOTAL_ROW            VADDPD (rows), A1, A1; VADDPD 32(rows), B1, B1
#define TOTAL_TWO(offset, s) VMOVUPD offset(rows), x; VADDPD (ROW_BYTES+offset)(rows), x, x; VADDPD x, s, s
#define TOTAL_ROWS           TOTAL_TWO(0, A1); TOTAL_TWO(32, B1)
#define NO_FETCH

TEXT ·shortSquaresAVX2(SB), NOSPLIT, $0-16
	START_SHORT
	FIRST_PASS(TOTAL_ROW, TOTAL_ROWS)
	SECOND_PASS(TWO, SQUARE_RUNS(NO_FETCH))
	DEVIATE_LAST(0)
	ADD_SQUARES(A1, A2)
	DEVIATE_LAST(32)
	ADD_SQUARES(B1, B2)
	TWO(JOIN)
	STORE_TWO(A1, A2)
	VZEROUPPER
	RET

#define SURVEY_TWO(offset, s, min, max) \
	VMOVUPD offset(rows), x; \
	VMOVUPD (ROW_BYTES+offset)(rows), t; \
	RANGE(min, max); \
	VMINPD  min, t, min; \
	VMAXPD  max, t, max; \
	VADDPD  t, x, x; \
	VADDPD  x, s, s

#define SURVEY(offset, s, min, max) VMOVUPD offset(rows), x; VADDPD x, s, s; RANGE(min, max)
#define SURVEY_ROW                  SURVEY(0, A1, lo, hi); SURVEY(32, B1, loB, hiB)
#define SURVEY_ROWS                 SURVEY_TWO(0, A1, lo, hi); SURVEY_TWO(32, B1, loB, hiB)
#define POWERS_ONLY                 DEVIATE(0); ADD_POWERS(A1, A2, A3, A4); DEVIATE(32); ADD_POWERS(B1, B2, B3, B4)

TEXT ·shortPowersAVX2(SB), NOSPLIT, $544-16
	START_SHORT
	VMOVAPD lo, hi
	VMOVAPD loB, hiB
	FIRST_PASS(SURVEY_ROW, SURVEY_ROWS)
	ALIGN_FRAME
	SECOND_PASS(FOUR, SUM_RUNS(FOUR, POWERS_ONLY))
	DEVIATE_LAST(0)
	ADD_POWERS(A1, A2, A3, A4)
	DEVIATE_LAST(32)
	ADD_POWERS(B1, B2, B3, B4)
	FOUR(JOIN)
	STORE_FOUR(A1, A2, A3, A4)
	STORE_RANGE(loB, hiB)
	VZEROUPPER
	RET
