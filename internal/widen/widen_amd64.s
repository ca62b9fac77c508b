//go:build gc && !purego && !noasm

// The AVX2 and AVX-512 twins of generic.go.

#include "textflag.h"
#include "go_asm.h"

#define out  DI // the next row of results
#define in   R10 // *source
#define xs   SI // the next row
#define ys   DX // its bits
#define left CX // values still to do
#define rows BX

// SOURCE loads the arguments.
#define SOURCE \
	MOVQ dst_base+0(FP), out; \
	MOVQ dst_len+8(FP), left; \
	MOVQ src+24(FP), in; \
	MOVQ source_at(in), xs

// laneBits holds the bit of each of four lanes in a byte of a bitmap.
DATA  laneBits<>+0(SB)/4, $0x08040201
GLOBL laneBits<>(SB), RODATA|NOPTR, $4

// EACH_ROW executes ROW(from, to) for every row of size-byte values, with the offsets of
// the row from xs and out. One row at a time, the loop would take longer than the work.
#define EACH_ROW(size, ROW) \
	JMP     check; \
	PCALIGN $64; \
four: \
	ROW(0, 0); \
	ROW(8*size, 64); \
	ROW(16*size, 128); \
	ROW(24*size, 192); \
	ADDQ    $(32*size), xs; \
	ADDQ    $256, out; \
	SUBQ    $32, left; \
check: \
	CMPQ    left, $32; \
	JGT     four; \
row: \
	ROW(0, 0); \
	ADDQ    $(8*size), xs; \
	ADDQ    $64, out; \
	SUBQ    $8, left; \
	JGT     row; \
	VZEROUPPER

// DIRECT converts in one instruction, and NARROW by way of int32 in a register. QEMU
// reads too far for a VCVTDQ2PD from memory, so AVX2 takes int32 that way too.
#define DIRECT(op, from, to, v)        op (from)(xs), v; VMOVUPD v, (to)(out)
#define NARROW(op, from, to, words, v) op (from)(xs), words; VCVTDQ2PD words, v; VMOVUPD v, (to)(out)

#define FLOAT_AVX2(from, to)  DIRECT(VCVTPS2PD, from, to, Y0); DIRECT(VCVTPS2PD, from+16, to+32, Y0)
#define INT32_AVX2(from, to)  NARROW(VMOVDQU, from, to, X0, Y0); NARROW(VMOVDQU, from+16, to+32, X0, Y0)
#define INT16_AVX2(from, to)  NARROW(VPMOVSXWD, from, to, X0, Y0); NARROW(VPMOVSXWD, from+8, to+32, X0, Y0)
#define UINT16_AVX2(from, to) NARROW(VPMOVZXWD, from, to, X0, Y0); NARROW(VPMOVZXWD, from+8, to+32, X0, Y0)
#define INT8_AVX2(from, to)   NARROW(VPMOVSXBD, from, to, X0, Y0); NARROW(VPMOVSXBD, from+4, to+32, X0, Y0)
#define UINT8_AVX2(from, to)  NARROW(VPMOVZXBD, from, to, X0, Y0); NARROW(VPMOVZXBD, from+4, to+32, X0, Y0)

#define FLOAT_AVX512(from, to)  DIRECT(VCVTPS2PD, from, to, Z0)
#define INT32_AVX512(from, to)  DIRECT(VCVTDQ2PD, from, to, Z0)
#define UINT32_AVX512(from, to) DIRECT(VCVTUDQ2PD, from, to, Z0)
#define INT16_AVX512(from, to)  NARROW(VPMOVSXWD, from, to, Y0, Z0)
#define UINT16_AVX512(from, to) NARROW(VPMOVZXWD, from, to, Y0, Z0)
#define INT8_AVX512(from, to)   NARROW(VPMOVSXBD, from, to, Y0, Z0)
#define UINT8_AVX512(from, to)  NARROW(VPMOVZXBD, from, to, Y0, Z0)

TEXT ·widenFloatAVX2(SB), NOSPLIT, $0-32
	SOURCE
	EACH_ROW(4, FLOAT_AVX2)
	RET

TEXT ·widenFloatAVX512(SB), NOSPLIT, $0-32
	SOURCE
	EACH_ROW(4, FLOAT_AVX512)
	RET

TEXT ·widenInt8AVX2(SB), NOSPLIT, $0-32
	SOURCE
	EACH_ROW(1, INT8_AVX2)
	RET

TEXT ·widenInt8AVX512(SB), NOSPLIT, $0-32
	SOURCE
	EACH_ROW(1, INT8_AVX512)
	RET

TEXT ·widenUint8AVX2(SB), NOSPLIT, $0-32
	SOURCE
	EACH_ROW(1, UINT8_AVX2)
	RET

TEXT ·widenUint8AVX512(SB), NOSPLIT, $0-32
	SOURCE
	EACH_ROW(1, UINT8_AVX512)
	RET

TEXT ·widenInt16AVX2(SB), NOSPLIT, $0-32
	SOURCE
	EACH_ROW(2, INT16_AVX2)
	RET

TEXT ·widenInt16AVX512(SB), NOSPLIT, $0-32
	SOURCE
	EACH_ROW(2, INT16_AVX512)
	RET

TEXT ·widenUint16AVX2(SB), NOSPLIT, $0-32
	SOURCE
	EACH_ROW(2, UINT16_AVX2)
	RET

TEXT ·widenUint16AVX512(SB), NOSPLIT, $0-32
	SOURCE
	EACH_ROW(2, UINT16_AVX512)
	RET

TEXT ·widenInt32AVX2(SB), NOSPLIT, $0-32
	SOURCE
	EACH_ROW(4, INT32_AVX2)
	RET

TEXT ·widenInt32AVX512(SB), NOSPLIT, $0-32
	SOURCE
	EACH_ROW(4, INT32_AVX512)
	RET

TEXT ·widenUint32AVX512(SB), NOSPLIT, $0-32
	SOURCE
	EACH_ROW(4, UINT32_AVX512)
	RET

// Below, register 0 holds the values and 1 their high halves. The constants are flip
// in 2, what is subtracted in 3, 2^52 in 4 and 2^84 in 5.

DATA  magic<>+0(SB)/8, $const_bitsOf2p52
DATA  magic<>+8(SB)/8, $const_bitsOf2p84
GLOBL magic<>(SB), RODATA|NOPTR, $16

#define UINT32_HALF(from, to) VPMOVZXDQ (from)(xs), Y0; VPOR Y4, Y0, Y0; VSUBPD Y4, Y0, Y0; VMOVUPD Y0, (to)(out)
#define UINT32_AVX2(from, to) UINT32_HALF(from, to); UINT32_HALF(from+16, to+32)

TEXT ·widenUint32AVX2(SB), NOSPLIT, $0-32
	SOURCE
	VBROADCASTSD magic<>(SB), Y4
	EACH_ROW(4, UINT32_AVX2)
	RET

#define START_INT64(flip, bias, p52, p84) \
	VBROADCASTSD source_flip(in), flip; \
	VBROADCASTSD source_origin(in), bias; \
	VBROADCASTSD magic<>+0(SB), p52; \
	VBROADCASTSD magic<>+8(SB), p84; \
	VADDPD       p52, bias, bias; \
	VADDPD       p84, bias, bias

#define INT64_HALF(offset) \
	VPXOR    (offset)(xs), Y2, Y0; \
	VPSRLQ   $32, Y0, Y1; \
	VPOR     Y5, Y1, Y1; \ // high
	VPBLENDD $0xaa, Y4, Y0, Y0; \ // low
	VSUBPD   Y3, Y1, Y1; \
	VADDPD   Y0, Y1, Y0; \
	VMOVUPD  Y0, (offset)(out)

#define INT64_AVX2(from, to) INT64_HALF(from); INT64_HALF(from+32)

TEXT ·widen64AVX2(SB), NOSPLIT, $0-32
	SOURCE
	START_INT64(Y2, Y3, Y4, Y5)
	EACH_ROW(8, INT64_AVX2)
	RET

#define INT64_AVX512(from, to) \
	VPXORQ    (from)(xs), Z2, Z0; \
	VPSRLQ    $32, Z0, Z1; \
	VPORQ     Z5, Z1, Z1; \ // high
	VPBLENDMD Z4, Z0, K1, Z0; \ // low
	VSUBPD    Z3, Z1, Z1; \
	VADDPD    Z0, Z1, Z0; \
	VMOVUPD   Z0, (to)(out)

TEXT ·widen64AVX512(SB), NOSPLIT, $0-32
	SOURCE
	START_INT64(Z2, Z3, Z4, Z5)
	MOVL  $0xaaaa, AX
	KMOVW AX, K1 // the upper half of each integer
	EACH_ROW(8, INT64_AVX512)
	RET

// A row's bits lie in one byte if the offset is zero, and otherwise in two. START_BITS
// points ys and R9 at those, puts the offset in CX and the length in rows.
#define START_BITS \
	MOVQ  left, rows; \
	MOVQ  source_valid(in), ys; \
	MOVQ  source_offset(in), CX; \
	LEAQ  7(CX), R9; \
	SHRQ  $3, R9

// LOAD_BITS puts those bytes in AX, and moves on. It overwrites R8.
#define LOAD_BITS MOVBLZX (ys), AX; MOVBLZX (ys)(R9*1), R8; SHLL $8, R8; ORL R8, AX; INCQ ys
#define NEXT_ROW  ADDQ $64, xs; ADDQ $64, out; SUBQ $8, rows

// HIDE sets all bits of the values in half a row whose bit in Y1 is clear.
#define HIDE(offset, bits) VPAND bits, Y1, Y0; VPCMPEQQ Y4, Y0, Y0; VPOR offset(xs), Y0, Y0; VMOVUPD Y0, offset(out)

TEXT ·hideNullsAVX2(SB), NOSPLIT, $0-32
	SOURCE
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

TEXT ·hideNullsAVX512(SB), NOSPLIT, $0-32
	SOURCE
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
