// The NEON instructions that Go's assembler lacks. The macros take registers by number,
// with the destination last. Each comment is how the macro disassembles for the
// arguments 1, 2, 3, which scripts/neon-check verifies.

#define OP3(bits, a, b, d) WORD $(bits | (b)<<16 | (a)<<5 | (d))
#define OP2(bits, a, d)    WORD $(bits | (a)<<5 | (d))

#define ADD2(a, b, d)  OP3(0x4e60d400, a, b, d) // fadd v3.2d, v1.2d, v2.2d
#define SUB2(a, b, d)  OP3(0x4ee0d400, a, b, d) // fsub v3.2d, v1.2d, v2.2d
#define ORN2(a, b, d)  OP3(0x4ee01c00, a, b, d) // orn v3.16b, v1.16b, v2.16b
#define XOR2(a, b, d)  OP3(0x6e201c00, a, b, d) // eor v3.16b, v1.16b, v2.16b
#define LOWS(a, b, d)  OP3(0x4e802800, a, b, d) // trn1 v3.4s, v1.4s, v2.4s
#define HIGHS(a, b, d) OP3(0x4e806800, a, b, d) // trn2 v3.4s, v1.4s, v2.4s
#define TEST2(a, b, d)   OP3(0x4ee08c00, a, b, d) // cmtst v3.2d, v1.2d, v2.2d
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
#define DUP2(d)         OP2(0x4e080c00, 7, d) // dup v1.2d, x7
#define DUP4(d)         OP2(0x4e040c00, 7, d) // dup v1.4s, w7
