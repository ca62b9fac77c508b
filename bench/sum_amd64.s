//go:build gc && !purego && !noasm

// Plain sums into eight registers, as a measure of how fast data can be read.

#include "textflag.h"

#define xs    SI
#define left  CX
#define reach DX

#define EIGHT(op, r0, r1, r2, r3, r4, r5, r6, r7) \
	op(0, r0); op(1, r1); op(2, r2); op(3, r3); op(4, r4); op(5, r5); op(6, r6); op(7, r7)
#define EACH_Z(op) EIGHT(op, Z0, Z1, Z2, Z3, Z4, Z5, Z6, Z7)
#define EACH_Y(op) EIGHT(op, Y0, Y1, Y2, Y3, Y4, Y5, Y6, Y7)

#define CLEAR(i, v)    VXORPD v, v, v
#define PREFETCH(i, v) PREFETCHT0 (64*i)(xs)(reach*1)
#define ADD_Z(i, v)    VADDPD (64*i)(xs), v, v
#define ADD_Y(i, v)    VADDPD (64*i)(xs), v, v; VADDPD (64*i+32)(xs), v, v
#define TOTAL_Z(i, v)  VADDPD v, Z8, Z8
#define TOTAL_Y(i, v)  VADDPD v, Y8, Y8

// LOOP adds 64 values a turn.
#define LOOP(EACH, ADD, TOTAL) \
	EACH_Y(CLEAR); \
	CLEAR(8, Y8); \
	PCALIGN $64; \
turn: \
	TESTQ   reach, reach; \
	JZ      add; \
	EACH(PREFETCH); \
add: \
	EACH(ADD); \
	ADDQ    $512, xs; \
	SUBQ    $64, left; \
	JGT     turn; \
	EACH(TOTAL)

#define FOLD_Y8 VEXTRACTF128 $1, Y8, X0; VADDPD X0, X8, X0; VHADDPD X0, X0, X0; VZEROUPPER

// func sumAVX512(xs []float64, ahead int) float64
TEXT ·sumAVX512(SB), NOSPLIT, $0-40
	MOVQ          xs_base+0(FP), xs
	MOVQ          xs_len+8(FP), left
	MOVQ          ahead+24(FP), reach
	LOOP(EACH_Z, ADD_Z, TOTAL_Z)
	VEXTRACTF64X4 $1, Z8, Y0
	VADDPD        Y0, Y8, Y8
	FOLD_Y8
	VMOVSD        X0, ret+32(FP)
	RET

// func sumAVX2(xs []float64, ahead int) float64
TEXT ·sumAVX2(SB), NOSPLIT, $0-40
	MOVQ   xs_base+0(FP), xs
	MOVQ   xs_len+8(FP), left
	MOVQ   ahead+24(FP), reach
	LOOP(EACH_Y, ADD_Y, TOTAL_Y)
	FOLD_Y8
	VMOVSD X0, ret+32(FP)
	RET
