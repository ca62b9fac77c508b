// What the AVX2 and AVX-512 kernels share: the general registers and the loops.

#define out    DI // *sums
#define in     R10 // *block, or *source
#define xs     SI // the next row
#define ys     DX // the next row of weights, or of second halves
#define left   CX // values still to do
#define rows   BX // rows still to do in this run
#define step   R8 // values between the rows of a sample
#define half   R8 // elsewhere: half the prefetch distance, in bytes

#define ROW_BYTES (const_lanes*8)

#define SUM(k)   (sums_sum+8*k)(out)
#define PIVOT(c) (sums_pivot+8*c)(out)

// ARGUMENTS loads those of a routine, with the length of the whole rows in left.
#define ARGUMENTS \
	MOVQ s+0(FP), out; \
	MOVQ b+8(FP), in; \
	MOVQ block_xs(in), xs; \
	MOVQ (block_xs+8)(in), left; \
	ANDQ $~(const_lanes-1), left

// SOURCE loads the arguments of a conversion.
#define SOURCE \
	MOVQ dst_base+0(FP), out; \
	MOVQ dst_len+8(FP), left; \
	MOVQ src+24(FP), in; \
	MOVQ source_at(in), xs

// Rows are prefetched, because sampling a block for its pivot throws the hardware
// prefetcher off. The distance is three quarters of the call's length: 12 KiB for a
// block, and little for a short slice, past which the pages may not be mapped. Such a
// prefetch is slow, though it cannot fault. Two inputs share the distance.
#define START_PREFETCH   LEAQ (left)(left*2), half
#define PREFETCH(offset) PREFETCHT0 offset(xs)(half*2)
#define PREFETCH_BOTH    PREFETCHT0 (xs)(half*1); PREFETCHT0 (ys)(half*1)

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
	ADDQ    $ROW_BYTES, xs; \
	DECQ    rows; \
	JNZ     row

// FOLD combines the four elements of Y15 with the packed instruction
// op, as (0 op 2) op (1 op 3), and stores the result. It overwrites Y14 and Y15.
#define FOLD(op, dst) \
	VEXTRACTF128 $1, Y15, X14; \
	op           X14, X15, X15; \
	VPERMILPD    $1, X15, X14; \
	op           X14, X15, X15; \
	VMOVQ        X15, dst


// EACH_ROW executes ROW for every row of a source of size-byte elements at xs,
// with out at the matching row of float64s.
#define EACH_ROW(size, ROW) \
	PCALIGN $64; \
row: \
	ROW; \
	ADDQ    $(const_lanes*size), xs; \
	ADDQ    $ROW_BYTES, out; \
	SUBQ    $const_lanes, left; \
	JGT     row; \
	VZEROUPPER

#define PLUS_INF  $0x7ff0000000000000
#define MINUS_INF $0xfff0000000000000

// Predicates of VCMPPD. None of them signals on a NaN.
#define EQUAL       $0x00 // false for NaN
#define NOT_EQUAL   $0x04 // true for NaN
#define NOT_GREATER $0x1a // true for NaN
#define GREATER     $0x1e // false for NaN
