//go:build gc && !purego && !noasm

// The AVX2 twins of generic.go.

#include "textflag.h"
#include "go_asm.h"
#include "widen_amd64.h"

#define FLOAT_ROW(from, to)  DIRECT(VCVTPS2PD, from, to, Y0); DIRECT(VCVTPS2PD, from+16, to+32, Y0)
#define INT32_ROW(from, to)  NARROW(VMOVDQU, from, to, X0, Y0); NARROW(VMOVDQU, from+16, to+32, X0, Y0)
#define INT16_ROW(from, to)  NARROW(VPMOVSXWD, from, to, X0, Y0); NARROW(VPMOVSXWD, from+8, to+32, X0, Y0)
#define UINT16_ROW(from, to) NARROW(VPMOVZXWD, from, to, X0, Y0); NARROW(VPMOVZXWD, from+8, to+32, X0, Y0)
#define INT8_ROW(from, to)   NARROW(VPMOVSXBD, from, to, X0, Y0); NARROW(VPMOVSXBD, from+4, to+32, X0, Y0)
#define UINT8_ROW(from, to)  NARROW(VPMOVZXBD, from, to, X0, Y0); NARROW(VPMOVZXBD, from+4, to+32, X0, Y0)

#define START_UINT32 VBROADCASTSD magic<>(SB), Y4
#define UINT32_HALF(from, to) VPMOVZXDQ (from)(xs), Y0; VPOR Y4, Y0, Y0; VSUBPD Y4, Y0, Y0; VMOVUPD Y0, (to)(out)
#define UINT32_ROW(from, to) UINT32_HALF(from, to); UINT32_HALF(from+16, to+32)

#define START_INT64 LOAD_INT64_CONSTANTS(Y2, Y3, Y4, Y5)
#define INT64_HALF(offset) \
	VPXOR    (offset)(xs), Y2, Y0; \
	VPSRLQ   $32, Y0, Y1; \
	VPOR     Y5, Y1, Y1; \ // high
	VPBLENDD $0xaa, Y4, Y0, Y0; \ // low
	VSUBPD   Y3, Y1, Y1; \
	VADDPD   Y0, Y1, Y0; \
	VMOVUPD  Y0, (offset)(out)

#define INT64_ROW(from, to) INT64_HALF(from); INT64_HALF(from+32)

// func convertAVX2(dst []float64, src *Source, c conversion)
TEXT ·convertAVX2(SB), NOSPLIT, $0-33
	ARGUMENTS

#include "conversions.h"

// laneBits holds the bit of each of four lanes in a byte of a bitmap.
DATA  laneBits<>+0(SB)/4, $0x08040201
GLOBL laneBits<>(SB), RODATA|NOPTR, $4

// HIDE sets all bits of the values in half a row whose bit in Y1 is clear.
#define HIDE(offset, bits) VPAND bits, Y1, Y0; VPCMPEQQ Y4, Y0, Y0; VPOR offset(xs), Y0, Y0; VMOVUPD Y0, offset(out)

TEXT hideNulls<>(SB), NOSPLIT, $0
	START_BITS
	VMOVQ     CX, X0
	VPMOVZXBQ laneBits<>(SB), Y2
	VPSLLQ    X0, Y2, Y2 // the bit of each of the first four lanes
	VPSLLQ    $4, Y2, Y3
	VPXOR     Y4, Y4, Y4
	PCALIGN   $32

row:
	PREFETCHT0   2048(xs)
	LOAD_BITS
	VMOVD        AX, X1
	VPBROADCASTD X1, Y1
	HIDE(0, Y2)
	HIDE(32, Y3)
	NEXT_ROW
	JGT          row
	VZEROUPPER
	RET
