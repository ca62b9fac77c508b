// The NEON instructions that Go's assembler lacks. The macros take registers by number,
// with the destination last. Each comment is how the macro disassembles for the
// arguments 1, 2, 3, which scripts/neon-check verifies.

#define OP3(bits, p, q, d) WORD $(bits | (q)<<16 | (p)<<5 | (d))
#define OP2(bits, p, d)    WORD $(bits | (p)<<5 | (d))

#define PLUS(p, q, d)     OP3(0x4e60d400, p, q, d) // fadd v3.2d, v1.2d, v2.2d
#define MINUS(p, q, d)    OP3(0x4ee0d400, p, q, d) // fsub v3.2d, v1.2d, v2.2d
#define TIMES(p, q, d)    OP3(0x6e60dc00, p, q, d) // fmul v3.2d, v1.2d, v2.2d
#define OVER(p, q, d)     OP3(0x6e60fc00, p, q, d) // fdiv v3.2d, v1.2d, v2.2d
#define GIVE(p, q, d)     OP3(0x4e60cc00, p, q, d) // fmla v3.2d, v1.2d, v2.2d
#define TAKE(p, q, d)     OP3(0x4ee0cc00, p, q, d) // fmls v3.2d, v1.2d, v2.2d
#define LEAST(p, q, d)    OP3(0x4ee0c400, p, q, d) // fminnm v3.2d, v1.2d, v2.2d
#define MOST(p, q, d)     OP3(0x4e60c400, p, q, d) // fmaxnm v3.2d, v1.2d, v2.2d
#define EQUAL(p, q, d)    OP3(0x4e60e400, p, q, d) // fcmeq v3.2d, v1.2d, v2.2d
#define GREATER(p, q, d)  OP3(0x6ee0e400, p, q, d) // fcmgt v3.2d, v1.2d, v2.2d
#define AT_LEAST(p, q, d) OP3(0x6e60e400, p, q, d) // fcmge v3.2d, v1.2d, v2.2d
#define AND(p, q, d)      OP3(0x4e201c00, p, q, d) // and v3.16b, v1.16b, v2.16b
#define OR(p, q, d)       OP3(0x4ea01c00, p, q, d) // orr v3.16b, v1.16b, v2.16b
#define FIRSTS(p, q, d)   OP3(0x4ec03800, p, q, d) // zip1 v3.2d, v1.2d, v2.2d
#define SECONDS(p, q, d)  OP3(0x4ec07800, p, q, d) // zip2 v3.2d, v1.2d, v2.2d
#define UNLESS(p, q, d)   OP3(0x6ee01c00, p, q, d) // bif v3.16b, v1.16b, v2.16b

#define ROOT(p, d)        OP2(0x6ee1f800, p, d) // fsqrt v2.2d, v1.2d
#define WIDEN(p, d)       OP2(0x0e617800, p, d) // fcvtl v2.2d, v1.2s
#define DUPLICATE(p, d)   OP2(0x4e080400, p, d) // dup v2.2d, v1.d[0]
#define ZERO(d)           OP2(0x6f00e400, 0, d) // movi v1.2d, #0000000000000000
#define GET_WORD(i, k, d) OP2(0xfd400000 | (k)<<10, i, d) // ldr d3, [x1, #0x10]
#define GET_PAIR(i, k, d) OP2(0x3dc00000 | (k)<<10, i, d) // ldr q3, [x1, #0x20]
#define PUT_PAIR(v, i, k) OP2(0x3d800000 | (k)<<10, i, v) // str q1, [x2, #0x30]
#define GET_FROM(i, j, d) OP3(0x3ce06800, i, j, d) // ldr q3, [x1, x2]
#define PUT_INTO(v, i, j) OP3(0x3ca06800, i, j, v) // str q1, [x2, x3]
