//go:build gc && !purego && !noasm

// The AVX-512 twins of kernel_generic.go and kernel_short.go. They need AVX-512 F and AVX2.
//
// A row is one register. A run is summed in the A registers and then added to the
// totals T. The CPU overlaps consecutive runs by itself; taking several side by
// side would defeat its prefetcher, which wants addresses in order.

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
#define count Z9  // masked kernels: values used in each lane
#define one   Z10 // masked kernels: the integer 1
#define px    Z11
#define py    Z12
#define zero  Z13
#define t     Z15
#define used  K1  // the lanes of this row that count

#define A0 Z14
#define A1 Z16
#define A2 Z17
#define A3 Z18
#define A4 Z19

// TWO, FOUR and FIVE apply op to each sum of a kernel. An op gets the sum's
// index and its two registers.
#define TWO(op)  op(const_sumX, T1, A1); op(const_sumXX, T2, A2)
#define FOUR(op) TWO(op); op(const_sumXXX, T3, A3); op(const_sumXXXX, T4, A4)
#define FIVE(op) FOUR(op); op(const_sumW, T0, A0)
#define PAIRS(op) FOUR(op); op(const_sumXY, T0, A0)

#define ZERO(v) VPXORQ v, v, v

#define CLEAR_TOTAL(k, T, A) ZERO(T)
#define CLEAR(k, T, A)       ZERO(A)
#define FLUSH(k, T, A)       VADDPD A, T, T
#define STORE(k, T, A)       REDUCE(VADDPD, T, SUM(k))

// REDUCE combines the lanes of v with op in the order of reduce. It
// overwrites A0 and t.
#define REDUCE(op, v, dst) \
	VSHUFF64X2 $0x4e, v, v, t; \ // swap the halves
	op         t, v, t; \
	FOLD(op, dst)

// WHOLE_RUNS sums all but a short last run, with ROWS taking four rows at a time. It
// leaves a sample alone.
#define WHOLE_RUNS(SUMS, ROWS) \
	CMPQ    pitch, $ROW_BYTES; \
	JLE     check; \
	JMP     sampled; \
whole: \
	SUMS(CLEAR); \
	MOVQ    $(const_runLen/const_rowLen/4), rows; \
	PCALIGN $32; \
four: \
	ROWS; \
	ADDQ    $(4*ROW_BYTES), xs; \
	DECQ    rows; \
	JNZ     four; \
	SUMS(FLUSH); \
	SUBQ    $const_runLen, left; \
check: \
	CMPQ    left, $const_runLen; \
	JGE     whole; \
sampled:

// RUNS sums whatever is left, one row at a time.
#define RUNS(SUMS, ROW) \
	JMP   more; \
run: \
	SUMS(CLEAR); \
	RUN(ROW); \
	SUMS(FLUSH); \
more: \
	TESTQ left, left; \
	JNZ   run

#define BROADCAST(bits, v) MOVQ bits, AX; VPBROADCASTQ AX, v

#define START_RANGE BROADCAST(PLUS_INF, lo); BROADCAST(MINUS_INF, hi)
#define STORE_RANGE REDUCE(VMINPD, lo, sums_min(out)); REDUCE(VMAXPD, hi, sums_max(out))
#define START_COUNT ZERO(count); ZERO(zero); BROADCAST($1, one)
#define STORE_COUNT REDUCE(VPADDQ, count, sums_n(out))

// LOAD_FINITE loads the row at xs into x, marks its finite lanes in used and
// counts them. It overwrites t.
#define LOAD_FINITE \
	VMOVUPD (xs), x; \
	VMULPD  zero, x, t; \ // NaN unless x is finite
	VCMPPD  EQUAL, t, t, used; \
	VPADDQ  one, count, used, count

// USE adds the used lanes of x to the range, then leaves d = x − pivot in x, and
// zero in the other lanes.
#define USE \
	VMINPD   x, lo, used, lo; \
	VMAXPD   x, hi, used, hi; \
	VSUBPD.Z px, x, used, x

#define SQUARES(offset) PREFETCH(offset); SQUARES_ONLY(offset)
#define SQUARES_ONLY(offset) \
	VSUBPD      offset(xs), px, x; \ // −d, which saves a load instruction
	VSUBPD      x, A1, A1; \
	VFMADD231PD x, x, A2

#define FOUR_SQUARES SQUARES(0); SQUARES(64); SQUARES(128); SQUARES(192)

TEXT ·squaresAVX512(SB), NOSPLIT, $0-16
	ARGUMENTS
	VBROADCASTSD PIVOT(0), px
	TWO(CLEAR_TOTAL)
	WHOLE_RUNS(TWO, FOUR_SQUARES)
	RUNS(TWO, SQUARES(0))
	TWO(STORE)
	VZEROUPPER
	RET

#define POWERS(offset, min, max) PREFETCH(offset); VMOVUPD offset(xs), x; POWERS_OF_X(min, max)
#define POWERS_OF_X(min, max) \
	VMINPD x, min, min; \
	VMAXPD x, max, max; \
	VSUBPD px, x, x; \
	ADD_POWERS(A1, A2, A3, A4)

#define FOUR_POWERS POWERS(0, lo, hi); POWERS(64, loB, hiB); POWERS(128, lo, hi); POWERS(192, loB, hiB)

#define START_POWERS \
	VBROADCASTSD PIVOT(0), px; \
	START_RANGE; \
	VMOVAPD      lo, loB; \
	VMOVAPD      hi, hiB; \
	FOUR(CLEAR_TOTAL)

#define STORE_POWERS FOUR(STORE); VMINPD loB, lo, lo; VMAXPD hiB, hi, hi; STORE_RANGE

TEXT ·powersAVX512(SB), NOSPLIT, $0-16
	ARGUMENTS
	START_POWERS
	WHOLE_RUNS(FOUR, FOUR_POWERS)
	RUNS(FOUR, POWERS(0, lo, hi))
	STORE_POWERS
	VZEROUPPER
	RET

// The range is found on the float32 values, sixteen at a time.
#define FLOATS(offset) VCVTPS2PD (offset)(xs), x; VSUBPD px, x, x; ADD_POWERS(A1, A2, A3, A4)
#define TWO_FLOATS(offset) \
	PREFETCH(offset); \
	VMINPS offset(xs), lo, lo; \
	VMAXPS offset(xs), hi, hi; \
	FLOATS(offset); \
	FLOATS(offset+32)

// WIDEN converts the halves of z, whose lower one is v, into z and other.
#define WIDEN(z, v, other) VEXTRACTF64X4 $1, z, Y15; VCVTPS2PD Y15, other; VCVTPS2PD v, z

#define FOUR_FLOATS TWO_FLOATS(0); TWO_FLOATS(64); SUBQ $(2*ROW_BYTES), xs // half of the loop's step

TEXT ·floatPowersAVX512(SB), NOSPLIT, $0-16
	SOURCE_BLOCK(4)
	START_POWERS
	VMOVUPS (xs), lo
	VMOVUPS (xs), hi
	WHOLE_RUNS(FOUR, FOUR_FLOATS)
	WIDEN(lo, Y7, loB)
	WIDEN(hi, Y8, hiB)
	STORE_POWERS
	VZEROUPPER
	RET

#define bits    py  // the bit of each lane, after the offset
#define counted Z20
#define unit    Z21

#define VALID(row, min, max) \
	PREFETCH((64*row)); \
	VMOVUPD      (64*row)(xs), x; \
	VPBROADCASTD row(ys), y; \
	VPTESTMQ     bits, y, used; \
	VPADDQ       unit, counted, used, counted; \
	VMINPD       x, min, used, min; \
	VMAXPD       x, max, used, max; \
	VSUBPD.Z     px, x, used, x; \
	ADD_POWERS(A1, A2, A3, A4)

#define FOUR_VALID VALID(0, lo, hi); VALID(1, loB, hiB); VALID(2, lo, hi); VALID(3, loB, hiB); ADDQ $4, ys

TEXT ·validPowersAVX512(SB), NOSPLIT, $0-16
	SOURCE_BLOCK(8)
	MOVQ      source_Valid(in), ys
	VMOVQ     source_Offset(in), X15
	VPMOVZXBQ laneBits<>(SB), bits
	VPSLLQ    X15, bits, bits
	ZERO(counted)
	BROADCAST($1, unit)
	START_POWERS
	WHOLE_RUNS(FOUR, FOUR_VALID)
	STORE_POWERS
	REDUCE(VPADDQ, counted, sums_n(out))
	VZEROUPPER
	RET

#define MASKED_POWERS \
	PREFETCH(0); \
	LOAD_FINITE; \
	USE; \
	ADD_POWERS(A1, A2, A3, A4)

TEXT ·maskedPowersAVX512(SB), NOSPLIT, $0-16
	ARGUMENTS
	VBROADCASTSD PIVOT(0), px
	START_RANGE
	START_COUNT
	FOUR(CLEAR_TOTAL)
	RUNS(FOUR, MASKED_POWERS)
	FOUR(STORE)
	STORE_RANGE
	STORE_COUNT
	VZEROUPPER
	RET

#define MASKED_SQUARES PREFETCH(0); LOAD_FINITE; VSUBPD.Z px, x, used, x; ADD_SQUARES(A1, A2)

TEXT ·maskedSquaresAVX512(SB), NOSPLIT, $0-16
	ARGUMENTS
	VBROADCASTSD PIVOT(0), px
	START_COUNT
	TWO(CLEAR_TOTAL)
	RUNS(TWO, MASKED_SQUARES)
	TWO(STORE)
	STORE_COUNT
	VZEROUPPER
	RET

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
	ARGUMENTS; \
	MOVQ         block_ws(in), ys; \
	VBROADCASTSD PIVOT(0), px; \
	START_RANGE; \
	FIVE(CLEAR_TOTAL)

TEXT ·weightedAVX512(SB), NOSPLIT, $0-16
	START_WEIGHTED
	VMOVAPD lo, least
	RUNS(FIVE, WEIGHTED)
	FIVE(STORE)
	STORE_RANGE
	REDUCE(VMINPD, least, SUM(const_leastWeight))
	VZEROUPPER
	RET

#define MASKED_WEIGHTED \
	LOAD_BOTH; \
	VMULPD      zero, x, t; \
	VCMPPD      GREATER, t, y, used; \ // w > x·0: x is finite and w is positive
	VPADDQ      one, count, used, count; \
	USE; \
	VMOVAPD.Z   y, used, y; \
	ADD_WEIGHTED

TEXT ·maskedWeightedAVX512(SB), NOSPLIT, $0-16
	START_WEIGHTED
	START_COUNT
	RUNS(FIVE, MASKED_WEIGHTED)
	FIVE(STORE)
	STORE_RANGE
	STORE_COUNT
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
	ARGUMENTS
	MOVQ         block_ys(in), ys
	VBROADCASTSD PIVOT(0), px
	VBROADCASTSD PIVOT(1), py
	PAIRS(CLEAR_TOTAL)
	RUNS(PAIRS, PRODUCTS)
	PAIRS(STORE)
	VZEROUPPER
	RET

#define MASKED_PRODUCTS \
	LOAD_BOTH; \
	VMULPD      zero, x, t; \
	VFMADD231PD zero, y, t; \ // NaN unless both are finite
	VCMPPD      EQUAL, t, t, used; \
	VPADDQ      one, count, used, count; \
	VSUBPD.Z    px, x, used, x; \
	VSUBPD.Z    py, y, used, y; \
	ADD_PRODUCTS

TEXT ·maskedProductsAVX512(SB), NOSPLIT, $0-16
	ARGUMENTS
	MOVQ         block_ys(in), ys
	VBROADCASTSD PIVOT(0), px
	VBROADCASTSD PIVOT(1), py
	START_COUNT
	PAIRS(CLEAR_TOTAL)
	RUNS(PAIRS, MASKED_PRODUCTS)
	PAIRS(STORE)
	STORE_COUNT
	VZEROUPPER
	RET

#define T5 Z7
#define A5 Z20
#define w  Z8

#define SIX(op) FIVE(op); op(const_sumXY, T5, A5)

#define WEIGHTED_PRODUCTS \
	PREFETCHT0  2048(ws); \
	LOAD_BOTH; \
	VMOVUPD     (ws), w; \
	ADDQ        pitch, ws; \
	VMULPD      zero, x, t; \
	VFMADD231PD zero, y, t; \
	VCMPPD      GREATER, t, w, used; \ // both are finite and w is positive
	VPADDQ      one, count, used, count; \
	VSUBPD.Z    px, x, used, x; \
	VSUBPD.Z    py, y, used, y; \
	VMOVAPD.Z   w, used, w; \
	ADD_WEIGHTED_PRODUCTS(A0, A1, A2, A3, A4, A5)

TEXT ·weightedProductsAVX512(SB), NOSPLIT, $0-16
	ARGUMENTS
	MOVQ         block_ys(in), ys
	MOVQ         block_ws(in), ws
	VBROADCASTSD PIVOT(0), px
	VBROADCASTSD PIVOT(1), py
	START_COUNT
	SIX(CLEAR_TOTAL)
	RUNS(SIX, WEIGHTED_PRODUCTS)
	SIX(STORE)
	STORE_COUNT
	VZEROUPPER
	RET

// START_SHORT loads the last row into y, marks its new values in used, and puts those in T1.
#define START_SHORT \
	SHORT_ARGUMENTS; \
	MOVQ      left, rows; \
	MOVL      AX, CX; \
	MOVL      $-0x80, AX; \
	SARL      CX, AX; \
	KMOVW     AX, used; \
	MOVQ      rows, left; \
	VMOVUPD   (ys), y; \
	VMOVAPD.Z y, used, T1

// HALVE adds the upper half of the register z to its lower half, which is v.
#define HALVE(z, v) VEXTRACTF64X4 $1, z, Y15; VADDPD Y15, v, v

// SECOND_PASS finds the pivot, sums all rows but the last about it, and leaves the
// deviations of that one in x.
#define SECOND_PASS(SUMS, ROW) \
	VEXTRACTF64X4 $1, T1, Y15; \
	VADDPD        Y1, Y15, Y15; \
	SHORT_PIVOT; \
	VBROADCASTSD  X15, px; \
	SUMS(CLEAR_TOTAL); \
	RUNS(SUMS, ROW); \
	VSUBPD.Z      px, y, used, x

#define TOTAL_ROW  VADDPD (rows), T1, T1
#define TOTAL_ROWS VMOVUPD (rows), x; VADDPD ROW_BYTES(rows), x, x; VADDPD x, T1, T1

TEXT ·shortSquaresAVX512(SB), NOSPLIT, $0-16
	START_SHORT
	FIRST_PASS(TOTAL_ROW, TOTAL_ROWS)
	SECOND_PASS(TWO, SQUARES_ONLY(0))
	ADD_SQUARES(T1, T2)
	HALVE(T1, Y1)
	HALVE(T2, Y2)
	STORE_TWO(Y1, Y2)
	VZEROUPPER
	RET

#define SURVEY(offset, v) VMOVUPD offset(rows), v; VMINPD v, lo, lo; VMAXPD v, hi, hi

#define SURVEY_ROW  SURVEY(0, x); VADDPD x, T1, T1
#define SURVEY_ROWS SURVEY(0, x); SURVEY(64, t); VADDPD t, x, x; VADDPD x, T1, T1
#define POWERS_ONLY VMOVUPD (xs), x; VSUBPD px, x, x; ADD_POWERS(A1, A2, A3, A4)

TEXT ·shortPowersAVX512(SB), NOSPLIT, $0-16
	START_SHORT
	VMOVAPD y, lo
	VMOVAPD y, hi
	FIRST_PASS(SURVEY_ROW, SURVEY_ROWS)
	SECOND_PASS(FOUR, POWERS_ONLY)
	ADD_POWERS(T1, T2, T3, T4)
	HALVE(T1, Y1)
	HALVE(T2, Y2)
	HALVE(T3, Y3)
	HALVE(T4, Y4)
	STORE_FOUR(Y1, Y2, Y3, Y4)
	STORE_RANGE
	VZEROUPPER
	RET
