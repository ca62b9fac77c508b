//go:build gc && !purego && !noasm

// The NEON twins of generic.go. Each builds a row of float64s in registers 0 to 3.

#include "textflag.h"
#include "go_asm.h"
#include "widen_arm64.h"

#define out  R0 // the next row of results
#define xs   R1 // the next row
#define ys   R2 // its bits
#define left R3 // values still to do
#define rows R4
#define tmp  R7
#define in   R8 // *Source

#define ARGUMENTS \
	MOVD dst_base+0(FP), out; \
	MOVD dst_len+8(FP), left; \
	MOVD src+24(FP), in; \
	MOVBU c+32(FP), tmp; \
	MOVD Source_At(in), xs

#define ON(conversion, f) CMP $conversion, tmp; BNE 2(PC); JMP f(SB)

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
	ADD   $(const_lanes*8), out; \
	SUBS  $const_lanes, left; \
	BGT   row; \
	RET

#define FLOAT_ROW \
	FLDPQ (xs), (F4, F5); \
	FLOAT_LOW(front, 0); \
	FLOAT_HIGH(front, 1); \
	FLOAT_LOW(back, 2); \
	FLOAT_HIGH(back, 3)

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

#define START_UINT32
#define START_INT64 \
	MOVD  Source_flip(in), tmp; \
	DUP2(sign); \
	FMOVD Source_base(in), F0; \
	MOVD  $(const_bitsOf2p84+1<<20), tmp; \ // widenBias
	FMOVD tmp, F1; \
	FADDD F1, F0; \
	FMOVD F0, tmp; \
	DUP2(bias); \
	MOVD  $(const_bitsOf2p52>>32), tmp; \
	DUP4(p52); \
	MOVD  $(const_bitsOf2p84>>32), tmp; \
	DUP4(p84)

// func convertNEON(dst []float64, src *Source, c conversion)
TEXT ·convertNEON(SB), NOSPLIT, $0-33
	ARGUMENTS

#include "conversions.h"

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

TEXT hideNulls<>(SB), NOSPLIT, $0
	MOVD  Source_Valid(in), ys
	MOVD  Source_Offset(in), offset
	ADD   $7, offset, second
	LSR   $3, second
	VMOVQ $1, $2, V12 // the bit of each lane
	VMOVQ $4, $8, V13
	VMOVQ $16, $32, V14
	VMOVQ $64, $128, V15
	EACH_ROW(8, NULLS_ROW)
