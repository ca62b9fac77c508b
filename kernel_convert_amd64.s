//go:build gc && !purego && !noasm

// The AVX2 and AVX-512 twins of kernel_convert.go.

#include "textflag.h"
#include "go_asm.h"
#include "kernel_amd64.h"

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

// Gathering loads rows into the halves of registers, and transposes them there.

#define three R9 // three strides

#define START_GATHER MOVQ source_stride(in), step; LEAQ (step)(step*2), three
#define COLUMN(c)    (const_gatherPitch*c)(out)

// FETCH prefetches the four rows that lie 32 after those at row. It overwrites AX.
#define FETCH(row) \
	MOVQ       step, AX; \
	SHLQ       $5, AX; \
	ADDQ       row, AX; \
	PREFETCHT0 24(AX); \
	PREFETCHT0 24(AX)(step*1); \
	PREFETCHT0 24(AX)(step*2); \
	PREFETCHT0 24(AX)(three*1)

// TWO_COLUMNS copies columns c and d of four rows of 64-bit values.
#define TWO_COLUMNS(offset, c, d) \
	VMOVUPD     offset(xs), X0; \
	VMOVUPD     offset(xs)(step*1), X1; \
	VINSERTF128 $1, offset(xs)(step*2), Y0, Y0; \
	VINSERTF128 $1, offset(xs)(three*1), Y1, Y1; \
	VUNPCKLPD   Y1, Y0, Y2; \
	VUNPCKHPD   Y1, Y0, Y3; \
	VMOVUPD     Y2, COLUMN(c); \
	VMOVUPD     Y3, COLUMN(d)

TEXT ·gather64AVX2(SB), NOSPLIT, $0-32
	SOURCE
	START_GATHER

four:
	FETCH(xs)
	TWO_COLUMNS(0, 0, 1)
	TWO_COLUMNS(16, 2, 3)
	LEAQ (xs)(step*4), xs
	ADDQ $32, out
	SUBQ $4, left
	JGT  four
	VZEROUPPER
	RET

// FOUR_ROWS loads the four rows at row, and leaves columns 0 and 2 in even and columns 1
// and 3 in odd, in pairs of rows.
#define FOUR_ROWS(row, even, odd) \
	FETCH(row); \
	VMOVUPD      (row), Y0; \
	VMOVUPD      (row)(step*1), Y1; \
	VINSERTF64X4 $1, (row)(step*2), Z0, Z0; \
	VINSERTF64X4 $1, (row)(three*1), Z1, Z1; \
	VUNPCKLPD    Z1, Z0, even; \
	VUNPCKHPD    Z1, Z0, odd

#define PICK(which, a, b, c) VSHUFF64X2 $which, b, a, Z0; VMOVUPD Z0, COLUMN(c)

TEXT ·gather64AVX512(SB), NOSPLIT, $0-32
	SOURCE
	START_GATHER

eight:
	LEAQ (xs)(step*4), ys
	FOUR_ROWS(xs, Z2, Z3)
	FOUR_ROWS(ys, Z4, Z5)
	PICK(0x88, Z2, Z4, 0)
	PICK(0x88, Z3, Z5, 1)
	PICK(0xdd, Z2, Z4, 2)
	PICK(0xdd, Z3, Z5, 3)
	LEAQ (xs)(step*8), xs
	ADDQ $64, out
	SUBQ $8, left
	JGT  eight
	VZEROUPPER
	RET

// TWO_PAIRS stores columns c and d of 32-bit values from pairs of rows in a and b.
#define TWO_PAIRS(a, b, c, d) VUNPCKLPD b, a, Y0; VUNPCKHPD b, a, Y1; VMOVUPD Y0, COLUMN(c); VMOVUPD Y1, COLUMN(d)

// Eight 32-bit values fill only an AVX2 register, so AVX-512 uses this too.
TEXT ·gather32AVX2(SB), NOSPLIT, $0-32
	SOURCE
	START_GATHER

eight:
	LEAQ        (xs)(step*4), ys
	FETCH(xs)
	FETCH(ys)
	VMOVUPS     (xs), X0
	VMOVUPS     (xs)(step*1), X1
	VMOVUPS     (xs)(step*2), X2
	VMOVUPS     (xs)(three*1), X3
	VINSERTF128 $1, (ys), Y0, Y0
	VINSERTF128 $1, (ys)(step*1), Y1, Y1
	VINSERTF128 $1, (ys)(step*2), Y2, Y2
	VINSERTF128 $1, (ys)(three*1), Y3, Y3
	VUNPCKLPS   Y1, Y0, Y4
	VUNPCKHPS   Y1, Y0, Y5
	VUNPCKLPS   Y3, Y2, Y6
	VUNPCKHPS   Y3, Y2, Y7
	TWO_PAIRS(Y4, Y6, 0, 1)
	TWO_PAIRS(Y5, Y7, 2, 3)
	LEAQ        (xs)(step*8), xs
	ADDQ        $32, out
	SUBQ        $8, left
	JGT         eight
	VZEROUPPER
	RET
