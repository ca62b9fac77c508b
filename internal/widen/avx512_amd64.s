//go:build gc && !purego && !noasm

// The AVX-512 twins of generic.go.

#include "textflag.h"
#include "go_asm.h"
#include "widen_amd64.h"

#define FLOAT_ROW(from, to)  DIRECT(VCVTPS2PD, from, to, Z0)
#define INT32_ROW(from, to)  DIRECT(VCVTDQ2PD, from, to, Z0)
#define UINT32_ROW(from, to) DIRECT(VCVTUDQ2PD, from, to, Z0)
#define INT16_ROW(from, to)  NARROW(VPMOVSXWD, from, to, Y0, Z0)
#define UINT16_ROW(from, to) NARROW(VPMOVZXWD, from, to, Y0, Z0)
#define INT8_ROW(from, to)   NARROW(VPMOVSXBD, from, to, Y0, Z0)
#define UINT8_ROW(from, to)  NARROW(VPMOVZXBD, from, to, Y0, Z0)

#define START_UINT32

// K1 selects the upper half of each integer.
#define START_INT64 LOAD_INT64_CONSTANTS(Z2, Z3, Z4, Z5); MOVL $0xaaaa, AX; KMOVW AX, K1
#define INT64_ROW(from, to) \
	VPXORQ    (from)(xs), Z2, Z0; \
	VPSRLQ    $32, Z0, Z1; \
	VPORQ     Z5, Z1, Z1; \ // high
	VPBLENDMD Z4, Z0, K1, Z0; \ // low
	VSUBPD    Z3, Z1, Z1; \
	VADDPD    Z0, Z1, Z0; \
	VMOVUPD   Z0, (to)(out)

// func convertAVX512(dst []float64, src *Source, c conversion)
TEXT ·convertAVX512(SB), NOSPLIT, $0-33
	ARGUMENTS

#include "conversions.h"

TEXT hideNulls<>(SB), NOSPLIT, $0
	START_BITS
	VPTERNLOGQ $0xff, Z1, Z1, Z1 // all ones
	PCALIGN    $32

row:
	PREFETCHT0 2048(xs)
	LOAD_BITS
	SHRL       CX, AX
	KMOVW      AX, K1
	VBLENDMPD  (xs), Z1, K1, Z0
	VMOVUPD    Z0, (out)
	NEXT_ROW
	JGT        row
	VZEROUPPER
	RET
