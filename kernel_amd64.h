// What the AVX2 and AVX-512 kernels share: the general registers and the loops.

#define out    DI // *sums
#define in     R10 // *block, or *source
#define xs     SI // the next row
#define ys     DX // the next row of weights, or of second halves
#define ws     R11 // the next row of weights, beside second halves
#define left   CX // values still to do
#define rows   BX // rows still to do in this run
#define pitch  R12 // bytes from one row to the next

#define ROW_BYTES (const_rowLen*8)

#define SUM(k)   (sums_sum+8*(k))(out)
#define PIVOT(c) (sums_pivot+8*c)(out)

// ARGUMENTS loads those of a routine, with the length of the whole rows in left.
#define ARGUMENTS \
	MOVQ s+0(FP), out; \
	MOVQ b+8(FP), in; \
	MOVQ block_xs(in), xs; \
	MOVQ (block_xs+8)(in), left; \
	ANDQ $~(const_rowLen-1), left; \
	MOVQ block_skip(in), pitch; \
	ADDQ $ROW_BYTES, pitch

// SOURCE_BLOCK loads those of a routine that converts a whole block of size-byte values
// as it sums.
#define SOURCE_BLOCK(size) \
	MOVQ s+0(FP), out; \
	MOVQ src+8(FP), in; \
	MOVQ source_At(in), xs; \
	MOVQ $(const_rowLen*size), pitch; \
	MOVQ $const_blockLen, left

// laneBits holds the bit of each lane in a byte of a bitmap.
DATA  laneBits<>+0(SB)/4, $0x08040201
DATA  laneBits<>+4(SB)/4, $0x80402010
GLOBL laneBits<>(SB), RODATA|NOPTR, $8

// Rows are prefetched, because sampling a block for its pivot throws the hardware prefetcher
// off. On Zen 3, 2 KiB ahead is as good as any distance, and better than touching whole pages
// far ahead. A prefetch past the end of a slice cannot fault.
#define PREFETCH(offset) PREFETCHT0 (2048+offset)(xs)
#define PREFETCH_BOTH    PREFETCH(0); PREFETCHT0 2048(ys)
#define PREFETCH_ALL     PREFETCH_BOTH; PREFETCHT0 2048(ws)

// RUN takes the next run, which may be short, off left and executes ROW for each
// of its rows. It advances xs and overwrites rows.
#define RUN(ROW) \
	MOVQ    $const_runLen, rows; \
	CMPQ    left, rows; \
	CMOVQLT left, rows; \
	SUBQ    rows, left; \
	SHRQ    $3, rows; \
	PCALIGN $32; \
row: \
	ROW; \
	ADDQ    pitch, xs; \
	DECQ    rows; \
	JNZ     row

// FOLD combines the four elements of Y15 with the packed instruction
// op, as (0 op 2) op (1 op 3), and stores the result. It overwrites Y14 and Y15.
#define FOLD(op, dst) FOLD_ONLY(op); VMOVQ X15, dst
#define FOLD_ONLY(op) \
	VEXTRACTF128 $1, Y15, X14; \
	op           X14, X15, X15; \
	VPERMILPD    $1, X15, X14; \
	op           X14, X15, X15

// ADD_SQUARES adds d and d² for the d in x.
#define ADD_SQUARES(s1, s2) VADDPD x, s1, s1; VFMADD231PD x, x, s2

// ADD_POWERS adds d, d², d³ and d⁴ for the d in x. It overwrites t.
#define ADD_POWERS(s1, s2, s3, s4) \
	VMULPD      x, x, t; \
	VADDPD      x, s1, s1; \
	VFMADD231PD x, x, s2; \
	VFMADD231PD t, x, s3; \
	VFMADD231PD t, t, s4

// ADD_WEIGHTED_PRODUCTS adds the six sums for the deviations in x and y and the weights
// in w. It overwrites w and t.
#define ADD_WEIGHTED_PRODUCTS(sw, sx, xx, sy, yy, xy) \
	VADDPD      w, sw, sw; \
	VFMADD231PD w, x, sx; \
	VFMADD231PD w, y, sy; \
	VMULPD      w, x, t; \
	VMULPD      w, y, w; \
	VFMADD231PD t, x, xx; \
	VFMADD231PD w, y, yy; \
	VFMADD231PD t, y, xy

// SHORT_ARGUMENTS loads those of a short routine. It leaves 1/length in X13, the length of
// all rows but the last in left, the address of the last row in ys, and in AX one less
// than the number of its values that are new.
#define SHORT_ARGUMENTS \
	MOVQ       s+0(FP), out; \
	MOVQ       b+8(FP), in; \
	MOVQ       block_xs(in), xs; \
	MOVQ       (block_xs+8)(in), left; \
	MOVQ       $ROW_BYTES, pitch; \
	VXORPD     X13, X13, X13; \
	VCVTSI2SDQ left, X13, X13; \
	VMOVSD     unity<>(SB), X12; \
	VDIVSD     X13, X12, X13; \
	LEAQ       -ROW_BYTES(xs)(left*8), ys; \
	LEAL       -1(left), AX; \
	ANDL       $(const_rowLen-1), AX; \
	DECQ       left; \
	ANDQ       $~(const_rowLen-1), left

// FIRST_PASS executes TWO for each two rows before the last, and ONE if one is left over. They
// find their address in rows. It overwrites AX.
#define FIRST_PASS(ONE, TWO) \
	MOVQ xs, rows; \
	LEAQ -ROW_BYTES(ys), AX; \
	JMP  passing; \
pass: \
	TWO; \
	ADDQ $(2*ROW_BYTES), rows; \
passing: \
	CMPQ rows, AX; \
	JCS  pass; \
	CMPQ rows, ys; \
	JCC  passed; \
	ONE; \
passed:

// SHORT_PIVOT is sums.setShortPivot for the four sums in Y15 and 1/length in X13. It leaves the
// pivot in X15, or returns if that is NaN.
#define SHORT_PIVOT \
	VMOVSD       (ROW_BYTES-8)(ys), X12; \
	VSUBSD       (xs), X12, X12; \
	VANDPD       magnitude<>(SB), X12, X12; \
	VMULSD       stepToRounder<>(SB), X12, X12; \
	FOLD_ONLY(VADDPD); \
	VMULSD       X13, X15, X15; \
	VSUBSD       (xs), X15, X15; \ // step
	VANDPD       magnitude<>(SB), X15, X14; \
	VFMADD231SD  stepToRounder<>(SB), X14, X12; \ // the rounder
	VADDSD       X12, X15, X15; \
	VSUBSD       X12, X15, X15; \
	VADDSD       (xs), X15, X15; \
	VMOVSD       X15, PIVOT(0); \
	VMOVSD       X12, sums_rounder(out); \
	VUCOMISD     X15, X15; \
	JPC          pivotSet; \
	VZEROUPPER; \
	RET; \
pivotSet:

DATA  magnitude<>+0(SB)/8, $0x7fffffffffffffff
GLOBL magnitude<>(SB), RODATA|NOPTR, $16

DATA  unity<>+0(SB)/8, $1.0
GLOBL unity<>(SB), RODATA|NOPTR, $8

DATA  stepToRounder<>+0(SB)/8, $((1023+const_stepToRounderBits)<<52)
GLOBL stepToRounder<>(SB), RODATA|NOPTR, $8

// STORE_TWO and STORE_FOUR are FOLD for two or four sums from sumX on, all at once.
#define STORE_TWO(s1, s2) \
	CROSS(s1, s2, Y15); \
	VEXTRACTF128 $1, Y15, X14; \
	VHADDPD      X14, X15, X15; \
	VMOVUPD      X15, SUM(const_sumX)

#define STORE_FOUR(s1, s2, s3, s4) \
	CROSS(s1, s3, s1); \
	CROSS(s2, s4, s2); \
	VHADDPD s2, s1, s1; \
	VMOVUPD s1, SUM(const_sumX)

// CROSS sets the low half of dst to the sum of a's halves, and the high half to b's.
#define CROSS(a, b, dst) VPERM2F128 $0x21, b, a, Y14; VBLENDPD $12, b, a, dst; VADDPD Y14, dst, dst

#define PLUS_INF  $0x7ff0000000000000
#define MINUS_INF $0xfff0000000000000

// Predicates of VCMPPD. None of them signals on a NaN.
#define EQUAL       $0x00 // false for NaN
#define NOT_EQUAL   $0x04 // true for NaN
#define NOT_GREATER $0x1a // true for NaN
#define GREATER     $0x1e // false for NaN
