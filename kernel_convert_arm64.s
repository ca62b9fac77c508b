//go:build gc && !purego && !noasm

// The NEON twins of kernel_convert.go. All but the gathering ones build a row of
// float64s in registers 0 to 3.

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

TEXT ·widenFloatNEON(SB), NOSPLIT, $0-32
	SOURCE
	EACH_ROW(4, FLOAT_ROW)
	RET

// WORDS converts the eight 32-bit integers in front and back.
#define WORDS(LOW, HIGH) \
	LOW(front, 0); TO_FLOAT(0, 0); \
	HIGH(front, 1); TO_FLOAT(1, 1); \
	LOW(back, 2); TO_FLOAT(2, 2); \
	HIGH(back, 3); TO_FLOAT(3, 3)

// SHORTS converts the eight 16-bit integers in front.
#define SHORTS(LOW, HIGH) HIGH(front, back); LOW(front, front); WORDS(INT_LOW, INT_HIGH)

#define INT32_ROW  FLDPQ (xs), (F4, F5); WORDS(INT_LOW, INT_HIGH)
#define UINT32_ROW FLDPQ (xs), (F4, F5); WORDS(UINT_LOW, UINT_HIGH)
#define INT16_ROW  FMOVQ (xs), F4; SHORTS(SHORT_LOW, SHORT_HIGH)
#define UINT16_ROW FMOVQ (xs), F4; SHORTS(USHORT_LOW, USHORT_HIGH)
#define INT8_ROW   FMOVD (xs), F4; BYTES(front, front); SHORTS(SHORT_LOW, SHORT_HIGH)
#define UINT8_ROW  FMOVD (xs), F4; UBYTES(front, front); SHORTS(SHORT_LOW, SHORT_HIGH)

TEXT ·widenInt8NEON(SB), NOSPLIT, $0-32
	SOURCE
	EACH_ROW(1, INT8_ROW)
	RET

TEXT ·widenUint8NEON(SB), NOSPLIT, $0-32
	SOURCE
	EACH_ROW(1, UINT8_ROW)
	RET

TEXT ·widenInt16NEON(SB), NOSPLIT, $0-32
	SOURCE
	EACH_ROW(2, INT16_ROW)
	RET

TEXT ·widenUint16NEON(SB), NOSPLIT, $0-32
	SOURCE
	EACH_ROW(2, UINT16_ROW)
	RET

TEXT ·widenInt32NEON(SB), NOSPLIT, $0-32
	SOURCE
	EACH_ROW(4, INT32_ROW)
	RET

TEXT ·widenUint32NEON(SB), NOSPLIT, $0-32
	SOURCE
	EACH_ROW(4, UINT32_ROW)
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

// A row's bits lie in one byte if the offset is zero, and otherwise in that and the next.
#define offset R9
#define second R10 // from the first byte to the second

// HIDE sets all bits of the values in v whose bit in front is clear.
#define HIDE(v) TEST2(front, 12+v, back); ORN2(v, back, v)

#define NULLS_ROW \
	MOVBU   (ys)(second), rows; \
	MOVBU.P 1(ys), tmp; \
	ORR     rows<<8, tmp; \
	LSR     offset, tmp; \
	DUP2(front); \
	FLDPQ   (xs), (F0, F1); \
	FLDPQ   32(xs), (F2, F3); \
	HIDE(0); HIDE(1); HIDE(2); HIDE(3)

TEXT ·hideNullsNEON(SB), NOSPLIT, $0-32
	SOURCE
	MOVD  source_valid(in), ys
	MOVD  source_offset(in), offset
	ADD   $7, offset, second
	LSR   $3, second
	VMOVQ $1, $2, V12 // the bit of each lane
	VMOVQ $4, $8, V13
	VMOVQ $16, $32, V14
	VMOVQ $64, $128, V15
	EACH_ROW(8, NULLS_ROW)
	RET

// Gathering loads 16 bytes of each column, as rows, and transposes them.

// GATHER executes ROWS, which takes n rows and leaves the columns in 0 to 3.
#define GATHER(n, ROWS) \
	MOVD  source_stride(in), step; \
	LSL   $5, step, ys; \
more: \
	ROWS; \
	FMOVQ F0, (out); \
	FMOVQ F1, const_gatherPitch(out); \
	FMOVQ F2, (2*const_gatherPitch)(out); \
	FMOVQ F3, (3*const_gatherPitch)(out); \
	ADD   $16, out; \
	SUBS  $n, left; \
	BGT   more

// NEXT prefetches 32 rows ahead, and moves to the next row.
#define NEXT ADD ys, xs, tmp; PRFM 24(tmp), PLDL1KEEP; ADD step, xs

#define TWO_ROWS \
	FLDPQ (xs), (F4, F5); NEXT; \
	FLDPQ (xs), (F6, F7); NEXT; \
	FIRSTS(4, 6, 0); SECONDS(4, 6, 1); \
	FIRSTS(5, 7, 2); SECONDS(5, 7, 3)

TEXT ·gather64NEON(SB), NOSPLIT, $0-32
	SOURCE
	GATHER(2, TWO_ROWS)
	RET

#define FOUR_ROWS \
	FMOVQ (xs), F0; NEXT; \
	FMOVQ (xs), F1; NEXT; \
	FMOVQ (xs), F2; NEXT; \
	FMOVQ (xs), F3; NEXT; \
	LOWS(0, 1, 4); HIGHS(0, 1, 5); \
	LOWS(2, 3, 6); HIGHS(2, 3, 7); \
	FIRSTS(4, 6, 0); FIRSTS(5, 7, 1); \
	SECONDS(4, 6, 2); SECONDS(5, 7, 3)

TEXT ·gather32NEON(SB), NOSPLIT, $0-32
	SOURCE
	GATHER(4, FOUR_ROWS)
	RET
