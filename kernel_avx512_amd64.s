//go:build gc && !purego && !noasm

// The AVX-512 twins of kernel_generic.go. They need AVX-512 F and AVX2.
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
#define TWO(op)  op(1, T1, A1); op(2, T2, A2)
#define FOUR(op) TWO(op); op(3, T3, A3); op(4, T4, A4)
#define FIVE(op) FOUR(op); op(0, T0, A0)
#define PAIRS(op) FOUR(op); op(5, T0, A0)

#define ZERO(v) VPXORQ v, v, v

#define CLEAR_TOTAL(k, T, A) ZERO(T)
#define CLEAR(k, T, A)       ZERO(A)
#define FLUSH(k, T, A)       VADDPD A, T, T
#define STORE(k, T, A)       REDUCE(VADDPD, T, SUM(k))

// REDUCE combines the lanes of v with op in the order of laneSums.reduce. It
// overwrites A0 and t.
#define REDUCE(op, v, dst) \
	VSHUFF64X2 $0x4e, v, v, t; \ // swap the halves
	op         t, v, t; \
	FOLD(op, dst)

// WHOLE_RUNS sums all but a short last run, with ROWS taking four rows at a time.
#define WHOLE_RUNS(SUMS, ROWS) \
	JMP     check; \
whole: \
	SUMS(CLEAR); \
	MOVQ    $(const_runLen/const_lanes/4), rows; \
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
	JGE     whole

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

// func sampleAVX512(s *sums, b *block)
TEXT ·sampleAVX512(SB), NOSPLIT, $0-16
	ARGUMENTS
	MOVQ         block_stride(in), step
	VBROADCASTSD PIVOT(0), px
	ZERO(T1)
	START_COUNT

row:
	LOAD_FINITE
	VSUBPD.Z px, x, used, x
	VADDPD   x, T1, T1
	LEAQ     (xs)(step*8), xs
	SUBQ     step, left
	JGT      row

	REDUCE(VADDPD, T1, SUM(1))
	REDUCE(VPADDQ, count, sums_n(out))
	VZEROUPPER
	RET

#define SQUARES(offset) \
	PREFETCH(offset); \
	VSUBPD      offset(xs), px, x; \ // −d, which saves a load instruction
	VSUBPD      x, A1, A1; \
	VFMADD231PD x, x, A2

#define FOUR_SQUARES SQUARES(0); SQUARES(64); SQUARES(128); SQUARES(192)

// func squaresAVX512(s *sums, b *block)
TEXT ·squaresAVX512(SB), NOSPLIT, $0-16
	ARGUMENTS
	VBROADCASTSD PIVOT(0), px
	START_PREFETCH
	TWO(CLEAR_TOTAL)
	WHOLE_RUNS(TWO, FOUR_SQUARES)
	RUNS(TWO, SQUARES(0))
	TWO(STORE)
	VZEROUPPER
	RET

// ADD_POWERS adds d, d², d³ and d⁴ for the d in x. It overwrites t.
#define ADD_POWERS \
	VMULPD      x, x, t; \
	VADDPD      x, A1, A1; \
	VFMADD231PD x, x, A2; \
	VFMADD231PD t, x, A3; \
	VFMADD231PD t, t, A4

#define POWERS(offset, min, max) \
	PREFETCH(offset); \
	VMOVUPD offset(xs), x; \
	VMINPD  x, min, min; \
	VMAXPD  x, max, max; \
	VSUBPD  px, x, x; \
	ADD_POWERS

#define FOUR_POWERS POWERS(0, lo, hi); POWERS(64, loB, hiB); POWERS(128, lo, hi); POWERS(192, loB, hiB)

// func powersAVX512(s *sums, b *block)
TEXT ·powersAVX512(SB), NOSPLIT, $0-16
	ARGUMENTS
	VBROADCASTSD PIVOT(0), px
	START_PREFETCH
	START_RANGE
	VMOVAPD      lo, loB
	VMOVAPD      hi, hiB
	FOUR(CLEAR_TOTAL)
	WHOLE_RUNS(FOUR, FOUR_POWERS)
	RUNS(FOUR, POWERS(0, lo, hi))
	FOUR(STORE)
	VMINPD       loB, lo, lo
	VMAXPD       hiB, hi, hi
	STORE_RANGE
	VZEROUPPER
	RET

#define MASKED_POWERS \
	PREFETCH(0); \
	LOAD_FINITE; \
	USE; \
	ADD_POWERS

// func maskedPowersAVX512(s *sums, b *block)
TEXT ·maskedPowersAVX512(SB), NOSPLIT, $0-16
	ARGUMENTS
	VBROADCASTSD PIVOT(0), px
	START_PREFETCH
	START_RANGE
	START_COUNT
	FOUR(CLEAR_TOTAL)
	RUNS(FOUR, MASKED_POWERS)
	FOUR(STORE)
	STORE_RANGE
	STORE_COUNT
	VZEROUPPER
	RET

// LOAD_BOTH loads the rows at xs and ys into x and y, and advances ys.
#define LOAD_BOTH \
	PREFETCH_BOTH; \
	VMOVUPD (xs), x; \
	VMOVUPD (ys), y; \
	ADDQ    $ROW_BYTES, ys

#define WEIGHTED \
	LOAD_BOTH; \
	VMULPD      zero, x, t; \
	VCMPPD      GREATER, t, y, used; \ // w > x·0: x is finite and w is positive
	VPADDQ      one, count, used, count; \
	USE; \
	VMOVAPD.Z   y, used, y; \
	VADDPD      y, A0, A0; \
	VFMADD231PD y, x, A1; \
	VMULPD      y, x, y; \ // w·d
	VMULPD      x, x, t; \ // d²
	VFMADD231PD y, x, A2; \
	VFMADD231PD y, t, A3; \
	VMULPD      y, x, y; \ // w·d²
	VFMADD231PD y, t, A4

// func weightedAVX512(s *sums, b *block)
TEXT ·weightedAVX512(SB), NOSPLIT, $0-16
	ARGUMENTS
	MOVQ         block_ws(in), ys
	VBROADCASTSD PIVOT(0), px
	START_PREFETCH
	START_RANGE
	START_COUNT
	FIVE(CLEAR_TOTAL)
	RUNS(FIVE, WEIGHTED)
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

// func productsAVX512(s *sums, b *block)
TEXT ·productsAVX512(SB), NOSPLIT, $0-16
	ARGUMENTS
	MOVQ         block_ys(in), ys
	VBROADCASTSD PIVOT(0), px
	VBROADCASTSD PIVOT(1), py
	START_PREFETCH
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

// func maskedProductsAVX512(s *sums, b *block)
TEXT ·maskedProductsAVX512(SB), NOSPLIT, $0-16
	ARGUMENTS
	MOVQ         block_ys(in), ys
	VBROADCASTSD PIVOT(0), px
	VBROADCASTSD PIVOT(1), py
	START_PREFETCH
	START_COUNT
	PAIRS(CLEAR_TOTAL)
	RUNS(PAIRS, MASKED_PRODUCTS)
	PAIRS(STORE)
	STORE_COUNT
	VZEROUPPER
	RET
