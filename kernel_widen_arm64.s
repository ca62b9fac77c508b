//go:build gc && !purego && !noasm

// The NEON twins of the widening routines in kernel_widen.go. Each builds a row
// of float64s in registers 0 to 3.

#include "textflag.h"
#include "go_asm.h"
#include "kernel_arm64.h"

#define front 4 // the first four 32-bit values of a row
#define back  5
#define high  6
#define sign  7 // flip in every lane
#define bias  8 // what is subtracted
#define p52   9 // the upper word of 2^52 in every word
#define p84   10

// EACH_ROW executes ROW for every row of a source of size-byte elements.
#define EACH_ROW(size, ROW) \
row: \
	PRFM  (2048)(xs), PLDL1KEEP; \
	ROW; \
	FSTPQ (F0, F1), (out); \
	FSTPQ (F2, F3), 32(out); \
	ADD   $(const_lanes*size), xs; \
	ADD   $ROW_BYTES, out; \
	SUBS  $const_lanes, left; \
	BGT   row

#define FLOAT_ROW \
	FLDPQ (xs), (F4, F5); \
	FLOAT_LOW(front, 0); \
	FLOAT_HIGH(front, 1); \
	FLOAT_LOW(back, 2); \
	FLOAT_HIGH(back, 3)

// func widenFloatNEON(dst []float64, src *source)
TEXT ·widenFloatNEON(SB), NOSPLIT, $0-32
	SOURCE
	EACH_ROW(4, FLOAT_ROW)
	RET

#define INT32(EXTEND, from, v) EXTEND(from, v); TO_FLOAT(v, v); SUB2(v, bias, v)

#define INT32_ROW \
	FLDPQ (xs), (F4, F5); \
	XOR2(front, sign, front); \
	XOR2(back, sign, back); \
	INT32(INT_LOW, front, 0); \
	INT32(INT_HIGH, front, 1); \
	INT32(INT_LOW, back, 2); \
	INT32(INT_HIGH, back, 3)

// func widen32NEON(dst []float64, src *source)
TEXT ·widen32NEON(SB), NOSPLIT, $0-32
	SOURCE
	MOVW source_flip(in), tmp
	DUP4(sign)
	DUP2(bias)
	TO_FLOAT(bias, bias)
	EACH_ROW(4, INT32_ROW)
	RET

#define INT64(v) \
	XOR2(v, sign, v); \
	HIGHS(v, p84, high); \
	LOWS(v, p52, v); \
	SUB2(high, bias, high); \
	ADD2(high, v, v)

#define INT64_ROW \
	FLDPQ (xs), (F0, F1); \
	FLDPQ 32(xs), (F2, F3); \
	INT64(0); INT64(1); INT64(2); INT64(3)

// func widen64NEON(dst []float64, src *source)
TEXT ·widen64NEON(SB), NOSPLIT, $0-32
	SOURCE
	MOVD  source_flip(in), tmp
	DUP2(sign)
	FMOVD source_origin(in), F0
	MOVD  $(const_bitsOf2p84+1<<20), tmp // widenBias
	FMOVD tmp, F1
	FADDD F1, F0
	FMOVD F0, tmp
	DUP2(bias)
	MOVD  $(const_bitsOf2p52>>32), tmp
	DUP4(p52)
	MOVD  $(const_bitsOf2p84>>32), tmp
	DUP4(p84)
	EACH_ROW(8, INT64_ROW)
	RET
