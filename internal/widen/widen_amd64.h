// What the AVX2 and AVX-512 back ends of conversions.h share.

#define out  DI // the next row of results
#define in   R10 // *Source
#define xs   SI // the next row
#define ys   DX // its bits
#define left CX // values still to do
#define rows BX

#define ARGUMENTS \
	MOVQ dst_base+0(FP), out; \
	MOVQ dst_len+8(FP), left; \
	MOVQ src+24(FP), in; \
	MOVBLZX c+32(FP), AX; \
	MOVQ Source_At(in), xs

#define ON(conversion, f) CMPL AX, $conversion; JNE 2(PC); JMP f(SB)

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
	VZEROUPPER; \
	RET

// DIRECT converts in one instruction, and NARROW by way of int32 in a register. QEMU
// reads too far for a VCVTDQ2PD from memory, so AVX2 takes int32 that way too.
#define DIRECT(op, from, to, v)        op (from)(xs), v; VMOVUPD v, (to)(out)
#define NARROW(op, from, to, words, v) op (from)(xs), words; VCVTDQ2PD words, v; VMOVUPD v, (to)(out)

// Below, register 0 holds the values and 1 their high halves. The constants are flip
// in 2, what is subtracted in 3, 2^52 in 4 and 2^84 in 5.

DATA  magic<>+0(SB)/8, $const_bitsOf2p52
DATA  magic<>+8(SB)/8, $const_bitsOf2p84
GLOBL magic<>(SB), RODATA|NOPTR, $16

#define LOAD_INT64_CONSTANTS(flip, bias, p52, p84) \
	VBROADCASTSD Source_flip(in), flip; \
	VBROADCASTSD Source_base(in), bias; \
	VBROADCASTSD magic<>+0(SB), p52; \
	VBROADCASTSD magic<>+8(SB), p84; \
	VADDPD       p52, bias, bias; \
	VADDPD       p84, bias, bias

// A row's bits lie in one byte if the offset is zero, and otherwise in two. START_BITS
// points ys and R9 at those, puts the offset in CX and the length in rows.
#define START_BITS \
	MOVQ  left, rows; \
	MOVQ  Source_Valid(in), ys; \
	MOVQ  Source_Offset(in), CX; \
	LEAQ  7(CX), R9; \
	SHRQ  $3, R9

// LOAD_BITS puts those bytes in AX, and moves on. It overwrites R8.
#define LOAD_BITS MOVBLZX (ys), AX; MOVBLZX (ys)(R9*1), R8; SHLL $8, R8; ORL R8, AX; INCQ ys
#define NEXT_ROW  ADDQ $64, xs; ADDQ $64, out; SUBQ $8, rows
