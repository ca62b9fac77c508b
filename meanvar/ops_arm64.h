// The NEON instructions that Go's assembler lacks. The macros take registers by number, with the destination last. Each
// comment is how the macro disassembles for the arguments 1, 2, 3, which scripts/neon-check verifies.

#define OP3(bits, p, q, to) WORD $(bits | (q)<<16 | (p)<<5 | (to))
#define OP2(bits, p, to)    WORD $(bits | (p)<<5 | (to))

#define PLUS(p, q, to)  OP3(0x4e60d400, p, q, to) // fadd v3.2d, v1.2d, v2.2d
#define MINUS(p, q, to) OP3(0x4ee0d400, p, q, to) // fsub v3.2d, v1.2d, v2.2d
#define TIMES(p, q, to) OP3(0x6e60dc00, p, q, to) // fmul v3.2d, v1.2d, v2.2d
#define OVER(p, q, to)  OP3(0x6e60fc00, p, q, to) // fdiv v3.2d, v1.2d, v2.2d
#define EQUAL(p, q, to) OP3(0x4e60e400, p, q, to) // fcmeq v3.2d, v1.2d, v2.2d
#define WHERE(p, q, to) OP3(0x6ea01c00, p, q, to) // bit v3.16b, v1.16b, v2.16b
#define WIDEN(p, to)    OP2(0x0e617800, p, to) // fcvtl v2.2d, v1.2s
#define SET_ONES(to)    OP2(0x6f03f600, 0, to) // fmov v1.2d, #1.00000000
