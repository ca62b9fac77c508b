// What the NEON kernels share: the general registers, and the instructions that
// Go's assembler lacks.

#define out   R0 // *sums, unless the routine is for values
#define xs    R1 // the next row
#define ys    R2 // the next row of weights, of second halves or of a sample; the last row of values
#define left  R3 // rows still to do, after this run
#define rows  R4 // rows still to do in this run
#define frame R5 // the totals
#define total R6 // rows in all
#define pitch R10 // bytes from one row to the next
#define tmp   R7
#define ws    R9 // the next row of weights, beside second halves
#define in    R8 // *block

#define ROW_BYTES (const_rowLen*8)

// The fields of sums that are in its parts.
#define X(field)     (sums_x+variable_squareSums+field)(out)
#define Y(field)     (sums_y+variable_squareSums+field)(out)
#define SHAPE(field) (sums_shapeSums+field)(out)

// ROW_SET_ARGUMENTS loads those of a routine for weights or pairs. It leaves the index of the first observation in tmp,
// which POINT needs to find that observation in another slice.
#define ROW_SET_ARGUMENTS \
	MOVD s+0(FP), out; \
	MOVD b+8(FP), in; \
	MOVD (block_rows+rowSet_count)(in), left; \
	MOVD (block_rows+rowSet_stride)(in), pitch; \
	MOVD (block_rows+rowSet_first)(in), tmp; \
	LSL  $3, pitch; \
	POINT(block_xs, xs)

#define POINT(field, at) MOVD field(in), at; ADD tmp<<3, at

// The macros below take vector registers by number, with the destination last as
// in the rest of Go assembly. Each comment is how the macro disassembles for the
// arguments 1, 2, 3, which scripts/neon-check verifies. Integer instructions are
// here too, so that a register has one name.

#define OP3(bits, a, b, d) WORD $(bits | (b)<<16 | (a)<<5 | (d))
#define OP2(bits, a, d)    WORD $(bits | (a)<<5 | (d))

#define ADD2(a, b, d)  OP3(0x4e60d400, a, b, d) // fadd v3.2d, v1.2d, v2.2d
#define SUB2(a, b, d)  OP3(0x4ee0d400, a, b, d) // fsub v3.2d, v1.2d, v2.2d
#define MUL2(a, b, d)  OP3(0x6e60dc00, a, b, d) // fmul v3.2d, v1.2d, v2.2d
#define FMA2(a, b, d)  OP3(0x4e60cc00, a, b, d) // fmla v3.2d, v1.2d, v2.2d
#define MIN2(a, b, d)  OP3(0x4ee0c400, a, b, d) // fminnm v3.2d, v1.2d, v2.2d
#define MAX2(a, b, d)  OP3(0x4e60c400, a, b, d) // fmaxnm v3.2d, v1.2d, v2.2d
#define EQ2(a, b, d)   OP3(0x4e60e400, a, b, d) // fcmeq v3.2d, v1.2d, v2.2d
#define GT2(a, b, d)   OP3(0x6ee0e400, a, b, d) // fcmgt v3.2d, v1.2d, v2.2d
#define ISUB2(a, b, d) OP3(0x6ee08400, a, b, d) // sub v3.2d, v1.2d, v2.2d
#define AND2(a, b, d)  OP3(0x4e201c00, a, b, d) // and v3.16b, v1.16b, v2.16b
#define ORN2(a, b, d)  OP3(0x4ee01c00, a, b, d) // orn v3.16b, v1.16b, v2.16b

#define WIDEN_LOW(a, d)   OP2(0x0e617800, a, d) // fcvtl v2.2d, v1.2s
#define WIDEN_HIGH(a, d)  OP2(0x4e617800, a, d) // fcvtl2 v2.2d, v1.4s
#define ADD_ACROSS(a, d)  OP2(0x7e70d800, a, d) // faddp d2, v1.2d
#define MIN_ACROSS(a, d)  OP2(0x7ef0c800, a, d) // fminnmp d2, v1.2d
#define MAX_ACROSS(a, d)  OP2(0x7e70c800, a, d) // fmaxnmp d2, v1.2d
#define IADD_ACROSS(a, d) OP2(0x5ef1b800, a, d) // addp d2, v1.2d

// DUP2 copies tmp (R7). SPILL2 stores at the i-th 16 bytes of frame (R5).
#define ZERO(d)         OP2(0x6f00e400, 0, d) // movi v1.2d, #0000000000000000
#define DUP2(d)         OP2(0x4e080c00, 7, d) // dup v1.2d, x7
#define SPILL2(a, b, i) OP2(0xad000000 | (i)<<15 | (b)<<10, 5, a) // stp q1, q2, [x5, #0x30]
