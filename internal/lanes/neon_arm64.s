//go:build gc && !purego && !noasm

// The NEON back end of routines.h.

#include "textflag.h"
#include "go_asm.h"
#include "ops_arm64.h"

#define WIDTH     2
#define SIX_BYTES 32

#define EACH_VECTOR(op) op(0, VEC0, VEC1); op(16, VEC2, VEC3); op(32, VEC4, VEC5); op(48, VEC6, VEC7)
#define EACH_SIX(op)    op(0, VEC0, VEC1, VEC2, VEC3, VEC4, VEC5); op(16, VEC6, VEC7, VEC8, VEC9, VEC10, VEC11)
#define EACH_FACTOR(op) op(0, VEC8); op(16, VEC9); op(32, VEC10); op(48, VEC11)
#define EACH_SUM(first, next) \
	first(0, 0, VEC8, VEC0); next(0, 16, VEC9, VEC1); next(0, 32, VEC10, VEC2); next(0, 48, VEC11, VEC3); \
	first(1, 0, VEC8, VEC4); next(1, 16, VEC9, VEC5); next(1, 32, VEC10, VEC6); next(1, 48, VEC11, VEC7)

#define VEC0  0
#define VEC1  1
#define VEC2  2
#define VEC3  3
#define VEC4  4
#define VEC5  5
#define VEC6  6
#define VEC7  7
#define VEC8  8
#define VEC9  9
#define VEC10 10
#define VEC11 11
#define VEC12 12
#define VEC13 13
#define VEC14 14

#define selected 15

// General registers go by number too.
#define args  0 // the job
#define INT0  1
#define INT1  2
#define INT2  3
#define INT3  4
#define INT4  5
#define INT5  6
#define INT6  7
#define INT7  8
#define INT8  9
#define INT9  10
#define which 11 // the routine
#define table 12 // theConstants

#define RELOAD_JOB MOVD job+8(FP), R(args)
#define RETURN     RET

#define ON(routine, label) CMP $routine, R(which); BEQ label
#define GOTO(label)        JMP label

#define FIELD(offset, i)      MOVD (offset)(R0), R(i)
#define SET(c, i)             MOVD $(c), R(i)
#define MOVE(i, j)            MOVD R(i), R(j)
#define ADVANCE(c, i)         ADD $(c), R(i)
#define STEP(i, j)            ADD R(i), R(j)
#define STEP_BY(offset, i)    MOVD (offset)(R0), R13; ADD R13, R(i)
#define IF_ZERO(i, label)     CBZ R(i), label
#define IF_BELOW(i, j, label) CMP R(j), R(i); BLT label
#define IF_CLEAR(c, i, label) TST $(c), R(i); BEQ label
#define REPEAT(i, label)      SUBS $1, R(i); BNE label
#define FETCH(i, bytes)       PRFM (bytes)(R(i)), PLDL1KEEP
#define ALIGN                 PCALIGN $16

#define COPY(p, d)           OR(p, p, d)
#define QUIET(d)             LEAST(d, d, d)
#define GET_AT(i, bytes, d)  GET_PAIR(i, (bytes)/16, d)
#define PUT_AT(v, i, bytes)  PUT_PAIR(v, i, (bytes)/16)
#define SPREAD(i, bytes, d)  GET_WORD(i, (bytes)/8, d); DUPLICATE(d, d)
#define CONSTANT(offset, d)  SPREAD(table, offset, d)
#define WHERE_EQUAL(p, q)    EQUAL(p, q, selected)
#define WHERE_LESS(p, q)     GREATER(q, p, selected)
#define WHERE_AT_LEAST(p, q) AT_LEAST(p, q, selected)
#define KEEP(d)              AND(d, selected, d)
#define ELSE(p, d)           UNLESS(p, selected, d)

#define GET_FLOAT32S(i, bytes, d) GET_WORD(i, (bytes)/8, d); WIDEN(d, d)

// Transposing goes two by two. The series are at INT0 to INT7, at the offset in R13. The rows are
// at INT8 and R14, and `which` bytes apart.

#define GATHER_LANES(at, i, j) \
	GET_FROM(i, 13, 0); GET_FROM(j, 13, 1); FIRSTS(0, 1, 2); SECONDS(0, 1, 3); PUT_AT(2, INT8, at); PUT_AT(3, 14, at)

#define SCATTER_LANES(at, i, j) \
	GET_AT(INT8, at, 0); GET_AT(14, at, 1); FIRSTS(0, 1, 2); SECONDS(0, 1, 3); PUT_INTO(2, i, 13); PUT_INTO(3, j, 13)

#define TWO_ROWS(at, op) \
	ADD $at, R(args), R13; \
	ADD R(which), R(INT8), R14; \
	op(0, INT0, INT1); op(16, INT2, INT3); op(32, INT4, INT5); op(48, INT6, INT7); \
	ADD R(which), R14, R(INT8)

#define GATHER_FOUR  TWO_ROWS(0, GATHER_LANES); TWO_ROWS(16, GATHER_LANES)
#define SCATTER_FOUR TWO_ROWS(0, SCATTER_LANES); TWO_ROWS(16, SCATTER_LANES)

// func runNEON(r routine, job unsafe.Pointer)
TEXT ·runNEON(SB), NOSPLIT, $0-16
	MOVD r+0(FP), R(which)
	MOVD job+8(FP), R(args)
	MOVD $·theConstants(SB), R(table)

#include "routines.h"
