// What the NEON kernels share: the general registers, and the instructions that
// Go's assembler lacks.

#define out   R0 // *sums, or the next row of a widened block
#define xs    R1 // the next row
#define ys    R2 // the next row of weights, or of second halves
#define left  R3 // values still to do
#define rows  R4 // values still to do in this run
#define frame R5 // the totals
#define total R6 // values in all
#define step  R6 // values between the rows of a sample
#define tmp   R7
#define ws    R9 // the next row of weights, beside second halves
#define in    R8 // *block, or *source

#define ROW_BYTES (const_lanes*8)

#define SUM(k)   (sums_sum+8*k)(out)
#define PIVOT(c) (sums_pivot+8*c)(out)

// ARGUMENTS loads those of a routine, with the length of the whole rows in left.
#define ARGUMENTS \
	MOVD s+0(FP), out; \
	MOVD b+8(FP), in; \
	MOVD block_xs(in), xs; \
	MOVD (block_xs+8)(in), left; \
	AND  $~(const_lanes-1), left

// SOURCE loads the arguments of a conversion.
#define SOURCE \
	MOVD dst_base+0(FP), out; \
	MOVD dst_len+8(FP), left; \
	MOVD src+24(FP), in; \
	MOVD source_at(in), xs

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
#define XOR2(a, b, d)  OP3(0x6e201c00, a, b, d) // eor v3.16b, v1.16b, v2.16b
#define LOWS(a, b, d)  OP3(0x4e802800, a, b, d) // trn1 v3.4s, v1.4s, v2.4s
#define HIGHS(a, b, d) OP3(0x4e806800, a, b, d) // trn2 v3.4s, v1.4s, v2.4s
#define FIRSTS(a, b, d)  OP3(0x4ec03800, a, b, d) // zip1 v3.2d, v1.2d, v2.2d
#define SECONDS(a, b, d) OP3(0x4ec07800, a, b, d) // zip2 v3.2d, v1.2d, v2.2d
#define TEST2(a, b, d)   OP3(0x4ee08c00, a, b, d) // cmtst v3.2d, v1.2d, v2.2d

#define ADD_ACROSS(a, d)  OP2(0x7e70d800, a, d) // faddp d2, v1.2d
#define MIN_ACROSS(a, d)  OP2(0x7ef0c800, a, d) // fminnmp d2, v1.2d
#define MAX_ACROSS(a, d)  OP2(0x7e70c800, a, d) // fmaxnmp d2, v1.2d
#define IADD_ACROSS(a, d) OP2(0x5ef1b800, a, d) // addp d2, v1.2d
#define FLOAT_LOW(a, d)   OP2(0x0e617800, a, d) // fcvtl v2.2d, v1.2s
#define FLOAT_HIGH(a, d)  OP2(0x4e617800, a, d) // fcvtl2 v2.2d, v1.4s
#define INT_LOW(a, d)     OP2(0x0f20a400, a, d) // sshll v2.2d, v1.2s, #0x0
#define INT_HIGH(a, d)    OP2(0x4f20a400, a, d) // sshll2 v2.2d, v1.4s, #0x0
#define UINT_LOW(a, d)    OP2(0x2f20a400, a, d) // ushll v2.2d, v1.2s, #0x0
#define UINT_HIGH(a, d)   OP2(0x6f20a400, a, d) // ushll2 v2.2d, v1.4s, #0x0
#define SHORT_LOW(a, d)   OP2(0x0f10a400, a, d) // sshll v2.4s, v1.4h, #0x0
#define SHORT_HIGH(a, d)  OP2(0x4f10a400, a, d) // sshll2 v2.4s, v1.8h, #0x0
#define USHORT_LOW(a, d)  OP2(0x2f10a400, a, d) // ushll v2.4s, v1.4h, #0x0
#define USHORT_HIGH(a, d) OP2(0x6f10a400, a, d) // ushll2 v2.4s, v1.8h, #0x0
#define BYTES(a, d)       OP2(0x0f08a400, a, d) // sshll v2.8h, v1.8b, #0x0
#define UBYTES(a, d)      OP2(0x2f08a400, a, d) // ushll v2.8h, v1.8b, #0x0
#define TO_FLOAT(a, d)    OP2(0x4e61d800, a, d) // scvtf v2.2d, v1.2d

// DUP2 and DUP4 copy tmp (R7). SPILL2 stores at the i-th 16 bytes of frame (R5).
#define ZERO(d)         OP2(0x6f00e400, 0, d) // movi v1.2d, #0000000000000000
#define DUP2(d)         OP2(0x4e080c00, 7, d) // dup v1.2d, x7
#define DUP4(d)         OP2(0x4e040c00, 7, d) // dup v1.4s, w7
#define SPILL2(a, b, i) OP2(0xad000000 | (i)<<15 | (b)<<10, 5, a) // stp q1, q2, [x5, #0x30]
