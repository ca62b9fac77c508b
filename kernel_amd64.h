// What the AVX2 and AVX-512 kernels share: the general registers, the loops and the choice of a pivot.

#define out    DI  // *sums, unless the routine is for values
#define in     R10 // *block
#define xs     SI  // the next row
#define ys     DX  // the next row of weights, of second halves or of a sample; the last row of values
#define ws     R11 // the next row of weights, beside second halves
#define left   CX  // rows still to do, after this run
#define rows   BX  // rows still to do in this run
#define pitch  R12 // bytes from one row to the next

#define ROW_BYTES (const_rowLen*8)

// The fields of sums that are in its parts.
#define X(field)     (sums_x+variable_squareSums+field)(out)
#define Y(field)     (sums_y+variable_squareSums+field)(out)
#define SHAPE(field) (sums_shapeSums+field)(out)

// VALUE_ARGUMENTS loads those of a routine for values.
#define VALUE_ARGUMENTS \
	MOVQ         values+0(FP), xs; \
	MOVQ         n+8(FP), left; \
	SHRQ         $3, left; \
	VBROADCASTSD pivot+16(FP), px

// ROW_SET_ARGUMENTS loads those of a routine for weights or pairs. It leaves the offset of the first row in AX, which
// POINT needs to find that row in another slice.
#define ROW_SET_ARGUMENTS \
	MOVQ s+0(FP), out; \
	MOVQ b+8(FP), in; \
	MOVQ (block_rows+rowSet_count)(in), left; \
	MOVQ (block_rows+rowSet_stride)(in), pitch; \
	MOVQ (block_rows+rowSet_first)(in), AX; \
	SHLQ $3, pitch; \
	SHLQ $3, AX; \
	POINT(block_xs, xs)

#define POINT(field, at) MOVQ field(in), at; ADDQ AX, at

// SOURCE_ARGUMENTS loads those of a routine for a whole block with a bitmap.
#define SOURCE_ARGUMENTS \
	MOVQ s+0(FP), out; \
	MOVQ values+8(FP), xs; \
	MOVQ valid+16(FP), ys; \
	MOVQ $(const_blockLen/const_rowLen), left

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

// TAKE_ROWS takes up to some number of rows off left, and puts them in rows.
#define TAKE_ROWS(most) \
	MOVQ    $(most), rows; \
	CMPQ    left, rows; \
	CMOVQLT left, rows; \
	SUBQ    rows, left

// RUN takes the next run, which may be short, and executes ROW for each of its rows. It advances xs by step.
#define RUN(ROW, step) \
	TAKE_ROWS(const_runRows); \
	PCALIGN $32; \
row: \
	ROW; \
	ADDQ    step, xs; \
	DECQ    rows; \
	JNZ     row

// These sizes are in bytes, for a routine whose values have SIZE bytes.
#define ROW_SIZE (const_rowLen*SIZE)
#define RUN_SIZE (const_runLen*SIZE)

// These prefetch two rows beyond ws, and advance it. Two rows of float32 are one cache line.
#define FETCH_FLOAT64S PREFETCHT0 4096(ws); PREFETCHT0 (4096+ROW_BYTES)(ws); ADDQ $(2*ROW_BYTES), ws
#define FETCH_FLOAT32S PREFETCHT0 4096(ws); ADDQ $ROW_BYTES, ws

// SQUARE_RUNS adds two powers of every whole row to the totals, and overwrites AX and ws. Two sums alone would wait on
// their additions. So it takes two runs side by side, and prefetches in the order of the addresses.
//
// A kernel defines FIRST_RUN and SECOND_RUN, which apply an op to the offset and the registers of a run, and the three
// ops: CLEAR_RUN, ADD_ROW and ADD_RUN. It defines FETCH_TWO as one of the prefetches above.
#define SQUARE_RUNS \
	MOVQ    xs, ws; \
runs: \
	FIRST_RUN(CLEAR_RUN); \
	MOVQ    left, AX; \
	SUBQ    $const_runRows, left; \
	JLE     lastRun; \
	SECOND_RUN(CLEAR_RUN); \
	TAKE_ROWS(const_runRows); \
	MOVQ    $const_runRows, AX; \
	SUBQ    rows, AX; \ // the rows by which the first run is longer than the second
	PCALIGN $32; \
both: \
	FETCH_TWO; \
	FIRST_RUN(ADD_ROW); \
	SECOND_RUN(ADD_ROW); \
	ADDQ    $ROW_SIZE, xs; \
	DECQ    rows; \
	JNZ     both; \
	TESTQ   AX, AX; \
	JZ      ended; \
longer: \
	FIRST_RUN(ADD_ROW); \
	ADDQ    $ROW_SIZE, xs; \
	DECQ    AX; \
	JNZ     longer; \
ended: \
	FIRST_RUN(ADD_RUN); \
	SECOND_RUN(ADD_RUN); \
	ADDQ    $RUN_SIZE, xs; \
	TESTQ   left, left; \
	JNZ     runs; \
	JMP     wholeRows; \
lastRun: \
	FIRST_RUN(ADD_ROW); \
	ADDQ    $ROW_SIZE, xs; \
	DECQ    AX; \
	JNZ     lastRun; \
	FIRST_RUN(ADD_RUN); \
wholeRows:

// SAMPLE_ROWS executes ROW for each row of the sample, which is at ys. If there is none it goes to the label.
#define SAMPLE_ROWS(ROW, none) \
	MOVQ  sample_count+32(FP), rows; \
	TESTQ rows, rows; \
	JZ    none; \
	MOVQ  sample_first+24(FP), ys; \
	MOVQ  sample_stride+40(FP), pitch; \
	LEAQ  (xs)(ys*SIZE), ys; \
sample: \
	ROW; \
	LEAQ  (ys)(pitch*SIZE), ys; \
	DECQ  rows; \
	JNZ   sample

// A routine without masks uses every value of the sample, and of the block.
#define WHOLE_SAMPLE MOVQ sample_count+32(FP), AX; SHLQ $3, AX
#define WHOLE_BLOCK  MOVQ n+8(FP), AX

// FIND_LAST_ROW points ys at the last 8 values, and leaves in AX how many of them are in no whole row. If none are, it
// goes to the label.
#define FIND_LAST_ROW(none) \
	MOVQ n+8(FP), AX; \
	MOVQ values+0(FP), ys; \
	LEAQ (-const_rowLen*SIZE)(ys)(AX*SIZE), ys; \
	ANDQ $(const_rowLen-1), AX; \
	JZ   none

// PIVOT_OF_SAMPLE is pivotOfSample. It finds Σd and Σd² in the four lanes of Y1 and of Y2, and the number of values in
// AX. It leaves the pivot in X1 and the rounder in X2, and overwrites X3 and X15.
#define PIVOT_OF_SAMPLE \
	VXORPD     X3, X3, X3; \
	VCVTSI2SDQ AX, X3, X3; \
	VMOVSD     CONSTANT(pivotConstants_one), X15; \
	VDIVSD     X3, X15, X3; \ // share
	TO_ONE_LANE(VADDPD, Y1, X1); \
	TO_ONE_LANE(VADDPD, Y2, X2); \
	CHECK_SAMPLE; \
	VMULSD     X3, X1, X1; \ // shift
	VMULSD     X3, X2, X2; \
	VMULSD     X1, X1, X3; \
	VSUBSD     X3, X2, X2; \
	VANDPD     CONSTANT(pivotConstants_magnitude), X2, X2; \ // variance
	VMULSD     CONSTANT(pivotConstants_stepsSquared), X3, X3; \
	VCMPSD     GREATER, X2, X3, X3; \ // ones if the anchor is too far from the mean
	VPSRLQ     $1, X2, X2; \
	VPADDQ     CONSTANT(pivotConstants_rootToRounder), X2, X2; \ // rounder
	VADDSD     X2, X1, X1; \
	VSUBSD     X2, X1, X1; \
	VANDPD     X3, X1, X1; \ // step
	VADDSD     pivot+16(FP), X1, X1

// STOP_IF_MISSING is CHECK_SAMPLE for a routine without masks. It returns if Σd, which is in X1, is not finite.
#define STOP_IF_MISSING \
	VSUBSD   X1, X1, X15; \
	VUCOMISD X15, X15; \
	JPC      finite; \
	VMOVSD   X15, two_s1+72(FP); \
	VMOVSD   X15, two_s2+80(FP); \
	VZEROUPPER; \
	RET; \
finite:

#define CONSTANT(field) ·thePivotConstants+field(SB)

// TO_ONE_LANE combines the four lanes of a Y register with the packed instruction op, as (0 op 2) op (1 op 3). It
// leaves the result in the first lane of that register's lower half, and overwrites X15.
#define TO_ONE_LANE(op, whole, low) \
	VEXTRACTF128 $1, whole, X15; \
	op           X15, low, low; \
	VPERMILPD    $1, low, X15; \
	op           X15, low, low

// FOLD is TO_ONE_LANE, and stores the result.
#define FOLD(op, whole, low, dst) TO_ONE_LANE(op, whole, low); VMOVQ low, dst

// ADD_POWERS adds d, d², d³ and d⁴ for the d in x. It overwrites t.
#define ADD_POWERS(s1, s2, s3, s4) \
	VMULPD      x, x, t; \
	VADDPD      x, s1, s1; \
	VFMADD231PD x, x, s2; \
	VFMADD231PD t, x, s3; \
	VFMADD231PD t, t, s4

// ADD_ALONE is ADD_POWERS for a row that is a run of its own, so that each power is rounded before it is added.
// It overwrites x and t.
#define ADD_ALONE(s1, s2, s3, s4) \
	VMULPD x, x, t; \
	VADDPD x, s1, s1; \
	VADDPD t, s2, s2; \
	VMULPD t, x, x; \
	VMULPD t, t, t; \
	VADDPD x, s3, s3; \
	VADDPD t, s4, s4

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

DATA  infinities<>+0(SB)/8, $0x7ff0000000000000
DATA  infinities<>+8(SB)/8, $0xfff0000000000000
GLOBL infinities<>(SB), RODATA|NOPTR, $16

#define START_RANGE(min, max) VBROADCASTSD infinities<>(SB), min; VBROADCASTSD infinities<>+8(SB), max

// Predicates of VCMPPD. None of them signals on a NaN.
#define EQUAL       $0x00 // false for NaN
#define NOT_EQUAL   $0x04 // true for NaN
#define NOT_GREATER $0x1a // true for NaN
#define GREATER     $0x1e // false for NaN
