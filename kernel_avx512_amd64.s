//go:build gc && !purego && !noasm

// The AVX-512 twins of kernel_generic.go. They need AVX-512 F and AVX2.
//
// A row is one register. A run is a chain of dependent additions that leaves
// much of the CPU idle, so the unmasked kernels take four runs side by side, A
// to D, and then add them to the totals T in order.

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
#define A0    Z14 // only a kernel that takes one run at a time has a sum 0
#define t     Z15
#define used  K1  // the lanes of this row that count

#define A1 Z16
#define A2 Z17
#define A3 Z18
#define A4 Z19
#define B1 Z20
#define B2 Z21
#define B3 Z22
#define B4 Z23
#define C1 Z24
#define C2 Z25
#define C3 Z26
#define C4 Z27
#define D1 Z28
#define D2 Z29
#define D3 Z30
#define D4 Z31

// TWO, FOUR and FIVE apply op to each sum of a kernel. An op gets the sum's
// index, its total and its registers for the four runs.
#define TWO(op)  op(1, T1, A1, B1, C1, D1); op(2, T2, A2, B2, C2, D2)
#define FOUR(op) TWO(op); op(3, T3, A3, B3, C3, D3); op(4, T4, A4, B4, C4, D4)
#define FIVE(op) FOUR(op); op(0, T0, A0, A0, A0, A0)

#define ZERO(v) VPXORQ v, v, v

#define CLEAR_TOTAL(k, T, a, b, c, d) ZERO(T)
#define CLEAR_ONE(k, T, a, b, c, d)   ZERO(a)
#define CLEAR_FOUR(k, T, a, b, c, d)  ZERO(a); ZERO(b); ZERO(c); ZERO(d)
#define FLUSH_ONE(k, T, a, b, c, d)   VADDPD a, T, T
#define FLUSH_FOUR(k, T, a, b, c, d)  VADDPD a, T, T; VADDPD b, T, T; VADDPD c, T, T; VADDPD d, T, T
#define STORE(k, T, a, b, c, d)       REDUCE(VADDPD, T, SUM(k))

// REDUCE combines the lanes of v with op in the order of laneSums.reduce. It
// overwrites A0 and t.
#define REDUCE(op, v, dst) \
	VSHUFF64X2 $0x4e, v, v, t; \ // swap the halves
	op         t, v, t; \
	FOLD(op, dst)

// BY_FOUR sums four runs at a time while that many are left. ROWS takes one row
// of each.
#define BY_FOUR(SUMS, ROWS) \
	JMP     check; \
four: \
	SUMS(CLEAR_FOUR); \
	MOVQ    $(const_runLen/const_lanes), rows; \
	PCALIGN $32; \
fourRows: \
	ROWS; \
	ADDQ    $ROW_BYTES, xs; \
	DECQ    rows; \
	JNZ     fourRows; \
	SUMS(FLUSH_FOUR); \
	ADDQ    $(3*RUN_BYTES), xs; \
	SUBQ    $(4*const_runLen), left; \
check: \
	CMPQ    left, $(4*const_runLen); \
	JGE     four

// BY_ONE sums whatever is left, one run at a time.
#define BY_ONE(SUMS, ROW) \
	JMP   more; \
run: \
	SUMS(CLEAR_ONE); \
	RUN(ROW); \
	SUMS(FLUSH_ONE); \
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

// func sampleAVX512(xs []float64, stride int, origin float64) (sum float64, n int)
TEXT ·sampleAVX512(SB), NOSPLIT, $0-56
	MOVQ         xs_base+0(FP), xs
	MOVQ         xs_len+8(FP), left
	MOVQ         stride+24(FP), step
	VBROADCASTSD origin+32(FP), px
	ZERO(T1)
	START_COUNT

row:
	LOAD_FINITE
	VSUBPD.Z px, x, used, x
	VADDPD   x, T1, T1
	LEAQ     (xs)(step*8), xs
	SUBQ     step, left
	JGT      row

	REDUCE(VADDPD, T1, sum+40(FP))
	REDUCE(VPADDQ, count, n+48(FP))
	VZEROUPPER
	RET

#define SQUARES(offset, s1, s2) \
	PREFETCHT0  (AHEAD+offset)(xs); \
	VSUBPD      offset(xs), px, x; \ // −d, which saves a load instruction
	VSUBPD      x, s1, s1; \
	VFMADD231PD x, x, s2

#define SQUARES_ONE  SQUARES(0, A1, A2)
#define SQUARES_FOUR \
	SQUARES_ONE; \
	SQUARES((1*RUN_BYTES), B1, B2); \
	SQUARES((2*RUN_BYTES), C1, C2); \
	SQUARES((3*RUN_BYTES), D1, D2)

// func squaresAVX512(s *sums, xs []float64, pivot float64)
TEXT ·squaresAVX512(SB), NOSPLIT, $0-40
	MOVQ         s+0(FP), out
	MOVQ         xs_base+8(FP), xs
	MOVQ         xs_len+16(FP), left
	VBROADCASTSD pivot+32(FP), px
	TWO(CLEAR_TOTAL)
	BY_FOUR(TWO, SQUARES_FOUR)
	BY_ONE(TWO, SQUARES_ONE)
	TWO(STORE)
	VZEROUPPER
	RET

// ADD_POWERS adds d, d², d³ and d⁴ for the d in x. It overwrites t.
#define ADD_POWERS(s1, s2, s3, s4) \
	VMULPD      x, x, t; \
	VADDPD      x, s1, s1; \
	VFMADD231PD x, x, s2; \
	VFMADD231PD t, x, s3; \
	VFMADD231PD t, t, s4

#define POWERS(offset, min, max, s1, s2, s3, s4) \
	PREFETCHT0 (AHEAD+offset)(xs); \
	VMOVUPD    offset(xs), x; \
	VMINPD     x, min, min; \
	VMAXPD     x, max, max; \
	VSUBPD     px, x, x; \
	ADD_POWERS(s1, s2, s3, s4)

#define POWERS_ONE  POWERS(0, lo, hi, A1, A2, A3, A4)
#define POWERS_FOUR \
	POWERS_ONE; \
	POWERS((1*RUN_BYTES), loB, hiB, B1, B2, B3, B4); \
	POWERS((2*RUN_BYTES), lo, hi, C1, C2, C3, C4); \
	POWERS((3*RUN_BYTES), loB, hiB, D1, D2, D3, D4)

// func powersAVX512(s *sums, xs []float64, pivot float64)
TEXT ·powersAVX512(SB), NOSPLIT, $0-40
	MOVQ         s+0(FP), out
	MOVQ         xs_base+8(FP), xs
	MOVQ         xs_len+16(FP), left
	VBROADCASTSD pivot+32(FP), px
	MOVQ         left, sums_n(out)
	START_RANGE
	VMOVAPD      lo, loB
	VMOVAPD      hi, hiB
	FOUR(CLEAR_TOTAL)
	BY_FOUR(FOUR, POWERS_FOUR)
	BY_ONE(FOUR, POWERS_ONE)
	FOUR(STORE)
	VMINPD       loB, lo, lo
	VMAXPD       hiB, hi, hi
	STORE_RANGE
	VZEROUPPER
	RET

#define MASKED_POWERS \
	PREFETCHT0 AHEAD(xs); \
	LOAD_FINITE; \
	USE; \
	ADD_POWERS(A1, A2, A3, A4)

// func maskedPowersAVX512(s *sums, xs []float64, pivot float64)
TEXT ·maskedPowersAVX512(SB), NOSPLIT, $0-40
	MOVQ         s+0(FP), out
	MOVQ         xs_base+8(FP), xs
	MOVQ         xs_len+16(FP), left
	VBROADCASTSD pivot+32(FP), px
	START_RANGE
	START_COUNT
	FOUR(CLEAR_TOTAL)
	BY_ONE(FOUR, MASKED_POWERS)
	FOUR(STORE)
	STORE_RANGE
	STORE_COUNT
	VZEROUPPER
	RET

// LOAD_BOTH loads the rows at xs and ys into x and y, and advances ys.
#define LOAD_BOTH \
	PREFETCHT0 AHEAD(xs); \
	PREFETCHT0 AHEAD(ys); \
	VMOVUPD    (xs), x; \
	VMOVUPD    (ys), y; \
	ADDQ       $ROW_BYTES, ys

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

// func weightedAVX512(s *sums, xs, ws []float64, pivot float64)
TEXT ·weightedAVX512(SB), NOSPLIT, $0-64
	MOVQ         s+0(FP), out
	MOVQ         xs_base+8(FP), xs
	MOVQ         xs_len+16(FP), left
	MOVQ         ws_base+32(FP), ys
	VBROADCASTSD pivot+56(FP), px
	START_RANGE
	START_COUNT
	FIVE(CLEAR_TOTAL)
	BY_ONE(FIVE, WEIGHTED)
	FIVE(STORE)
	STORE_RANGE
	STORE_COUNT
	VZEROUPPER
	RET

#define PRODUCTS \
	LOAD_BOTH; \
	VMULPD      zero, x, t; \
	VFMADD231PD zero, y, t; \ // NaN unless both are finite
	VCMPPD      EQUAL, t, t, used; \
	VPADDQ      one, count, used, count; \
	VSUBPD.Z    px, x, used, x; \
	VSUBPD.Z    py, y, used, y; \
	VFMADD231PD x, y, A0; \
	VADDPD      x, A1, A1; \
	VFMADD231PD x, x, A2; \
	VADDPD      y, A3, A3; \
	VFMADD231PD y, y, A4

// func productsAVX512(s *sums, xs, ys []float64, xPivot, yPivot float64)
TEXT ·productsAVX512(SB), NOSPLIT, $0-72
	MOVQ         s+0(FP), out
	MOVQ         xs_base+8(FP), xs
	MOVQ         xs_len+16(FP), left
	MOVQ         ys_base+32(FP), ys
	VBROADCASTSD xPivot+56(FP), px
	VBROADCASTSD yPivot+64(FP), py
	START_COUNT
	FIVE(CLEAR_TOTAL)
	BY_ONE(FIVE, PRODUCTS)
	FIVE(STORE)
	STORE_COUNT
	VZEROUPPER
	RET
