// The NEON instructions that Go's assembler lacks. The macros take registers by number,
// with the destination last. Each comment is how the macro disassembles for the
// arguments 1, 2, 3, which scripts/neon-check verifies.

#define OP3(bits, p, q, d) WORD $(bits | (q)<<16 | (p)<<5 | (d))
#define OP2(bits, p, d)    WORD $(bits | (p)<<5 | (d))

#define ZERO(d)       OP2(0x6f00e400, 0, d) // movi v1.2d, #0000000000000000
#define XOR(p, q, d)  OP3(0x6e201c00, p, q, d) // eor v3.16b, v1.16b, v2.16b
#define ADD64(p, d)   OP3(0x4ee08400, d, p, d) // add v2.2d, v2.2d, v1.2d
#define ACROSS(p, d)  OP2(0x5ef1b800, p, d) // addp d2, v1.2d

// These multiply the low or the high halves of two registers, into elements of twice the width.
#define TIMES_LOW8(p, q, d)       OP3(0x2e20c000, p, q, d) // umull v3.8h, v1.8b, v2.8b
#define TIMES_HIGH8(p, q, d)      OP3(0x6e20c000, p, q, d) // umull2 v3.8h, v1.16b, v2.16b
#define TIMES_LOW16(p, q, d)      OP3(0x0e60c000, p, q, d) // smull v3.4s, v1.4h, v2.4h
#define ADD_TIMES_HIGH16(p, q, d) OP3(0x4e608000, p, q, d) // smlal2 v3.4s, v1.8h, v2.8h

// These add each two neighbours in p, into an element of twice the width. Those named ADD add that to d.
#define PAIRS8(p, d)             OP2(0x6e202800, p, d) // uaddlp v2.8h, v1.16b
#define ADD_PAIRS8(p, d)         OP2(0x6e206800, p, d) // uadalp v2.8h, v1.16b
#define ADD_PAIRS16(p, d)        OP2(0x6e606800, p, d) // uadalp v2.4s, v1.8h
#define ADD_PAIRS32(p, d)        OP2(0x6ea06800, p, d) // uadalp v2.2d, v1.4s
#define ADD_SIGNED_PAIRS16(p, d) OP2(0x4e606800, p, d) // sadalp v2.4s, v1.8h
#define ADD_SIGNED_PAIRS32(p, d) OP2(0x4ea06800, p, d) // sadalp v2.2d, v1.4s
