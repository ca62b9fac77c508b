//go:build gc && !purego && !noasm

// The NEON back end of kernel_routines.h.

#include "textflag.h"
#include "go_asm.h"
#include "kernel_arm64.h"

#define WIDTH 2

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

#define which R8 // the routine
#define lane  R9 // the first of the lanes in hand
#define left  R10 // rows still to do
#define tmp   R11

// The pointers go by number, as the operations need them. R0 holds the *job.
#define xs     1
#define ys     2
#define out    3
#define totals 4
#define frame  5
#define suffix 6

#define ON(routine, label)   CMP $routine, which; BEQ label
#define IF_POPULATION(label) MOVD job_sample(R0), tmp; CBZ tmp, label

#define POINT(field, p) MOVD field(R0), R(p); ADD lane<<3, R(p)
#define START \
	POINT(job_xs, xs); POINT(job_ys, ys); POINT(job_out, out); \
	POINT(job_totals, totals); POINT(job_frames, frame); POINT(job_suffix, suffix); \
	MOVD job_rows(R0), left

#define ADVANCE(rows, p) ADD $((rows)*const_rowBytes), R(p)

#define NEXT_ROW(label)         SUBS $1, left; BNE label
#define NEXT_VALUES(label)      ADVANCE(1, xs); NEXT_ROW(label)
#define NEXT_SCAN(rows, label)  ADVANCE(1, ys); ADVANCE(rows, frame); NEXT_VALUES(label)
#define NEXT_MERGE(rows, label) ADVANCE(1, out); ADVANCE(rows, frame); ADVANCE(-rows, suffix); NEXT_ROW(label)
#define NEXT_LANES(label)       ADD $WIDTH, lane; MOVD job_width(R0), tmp; CMP tmp, lane; BLT label; RET

#define COPY(p, d)           OR(p, p, d)
#define CONSTANT(field, d)   GET_WORD((field)/8, d); SPREAD(d, d)
#define WHERE_EQUAL(p, q)    EQUAL(p, q, selected)
#define WHERE_LESS(p, q)     GREATER(q, p, selected)
#define WHERE_AT_LEAST(p, q) AT_LEAST(p, q, selected)
#define KEEP(d)              MASK(d, selected, d)
#define ELSE(p, d)           UNLESS(p, selected, d)

// func runNEON(r routine, j *job)
TEXT ·runNEON(SB), NOSPLIT, $0-16
	MOVD r+0(FP), which
	MOVD j+8(FP), R0
	MOVD ZR, lane

#include "kernel_routines.h"
