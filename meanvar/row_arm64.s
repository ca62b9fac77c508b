//go:build gc && !purego && !noasm

// The step of state.go on two states at once, in NEON.

#include "textflag.h"
#include "go_asm.h"
#include "ops_arm64.h"

#define at   R0 // the next state
#define xs   R1 // the next value
#define left R2 // the values still to do

// These are the numbers of vector registers. Lane i of each belongs to state i.
#define n       0
#define mean    1
#define rest    2
#define m2      3
#define x       4
#define present 5 // ones where x is finite
#define count   6 // n + 1
#define d       7
#define move    8
#define total   9
#define next    10
#define ones    11

// STEP is State.Add. A lane whose x is missing computes rubbish, and WHERE(new, present, word) keeps that out of its
// words.
#define STEP \
	MINUS(x, x, present); \
	EQUAL(present, present, present); \
	PLUS(n, ones, count); \
	OVER(ones, count, move); \
	MINUS(x, mean, d); \
	MINUS(d, rest, d); \
	TIMES(d, move, move); \
	PLUS(rest, move, total); \
	PLUS(mean, total, next); \
	MINUS(next, mean, x); \
	MINUS(total, x, total); \ // the new rest
	MINUS(d, move, move); \
	TIMES(d, move, d); \
	PLUS(m2, d, d); \ // the new m2
	WHERE(count, present, n); \
	WHERE(next, present, mean); \
	WHERE(total, present, rest); \
	WHERE(d, present, m2)

// Each of these reads two values into x, and advances xs.
#define LOAD_FLOAT64 VLD1.P 16(xs), [V4.D2]
#define LOAD_FLOAT32 FMOVD.P 8(xs), F4; WIDEN(x, x)

// ADD_ROW is the body of a routine for rows. VLD4 deals the words of two states out to four registers, and VST4 gathers
// them again.
#define ADD_ROW(LOAD) \
	MOVD   states+0(FP), at; \
	MOVD   values_base+8(FP), xs; \
	MOVD   values_len+16(FP), left; \
	AND    $-2, left; \
	MOVD   left, done+32(FP); \
	CBZ    left, end; \
	SET_ONES(ones); \
loop: \
	LOAD; \
	VLD4   (at), [V0.D2, V1.D2, V2.D2, V3.D2]; \
	STEP; \
	VST4.P [V0.D2, V1.D2, V2.D2, V3.D2], (2*State__size)(at); \
	SUBS   $2, left; \
	BNE    loop; \
end: \
	RET

// func addRow64NEON(states *State, values []float64) (done int)
TEXT ·addRow64NEON(SB), NOSPLIT, $0-40
	ADD_ROW(LOAD_FLOAT64)

// func addRow32NEON(states *State, values []float32) (done int)
TEXT ·addRow32NEON(SB), NOSPLIT, $0-40
	ADD_ROW(LOAD_FLOAT32)
