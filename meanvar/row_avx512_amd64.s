//go:build gc && !purego && !noasm

// The step of state.go on eight states at once. It needs AVX-512 F.

#include "textflag.h"
#include "go_asm.h"

#define at   DI // the next state
#define xs   SI // the next value
#define left CX // the values still to do

// The lanes of each of these belong to the states 0, 2, 4, 6, 1, 3, 5 and 7, as TRANSPOSE leaves them.
#define n       Z0
#define mean    Z1
#define rest    Z2
#define m2      Z3
#define x       Z4
#define present K1 // set where x is finite
#define d       Z7
#define move    Z8
#define total   Z9
#define next    Z10
#define ones    Z11

// These hold the tables below.
#define inLaneOrder Z16
#define lowPairs    Z17
#define highPairs   Z18

#define EQUAL $0x00 // a predicate of VCMPPD, which is false for NaN

DATA  one<>+0(SB)/8, $1.0
GLOBL one<>(SB), RODATA|NOPTR, $8

// Each table has a byte for each lane, which says where that lane comes from. 8 to 15 name the lanes of a second
// vector.
DATA  laneOrderTable<>+0(SB)/8, $"\x00\x02\x04\x06\x01\x03\x05\x07"
GLOBL laneOrderTable<>(SB), RODATA|NOPTR, $8
DATA  lowPairsTable<>+0(SB)/8, $"\x00\x01\x08\x09\x04\x05\x0c\x0d"
GLOBL lowPairsTable<>(SB), RODATA|NOPTR, $8
DATA  highPairsTable<>+0(SB)/8, $"\x0a\x0b\x02\x03\x0e\x0f\x06\x07"
GLOBL highPairsTable<>(SB), RODATA|NOPTR, $8

// STEP is State.Add. A lane whose x is missing computes rubbish, and the mask keeps that out of its words.
#define STEP \
	VSUBPD  x, x, d; \
	VCMPPD  EQUAL, d, d, present; \
	VADDPD  ones, n, next; \
	VDIVPD  next, ones, move; \
	VMOVAPD next, present, n; \
	VSUBPD  mean, x, d; \
	VSUBPD  rest, d, d; \
	VMULPD  move, d, move; \
	VADDPD  move, rest, total; \
	VADDPD  total, mean, next; \
	VSUBPD  mean, next, x; \
	VSUBPD  x, total, present, rest; \
	VMOVAPD next, present, mean; \
	VSUBPD  move, d, move; \
	VMULPD  move, d, d; \
	VADDPD  d, m2, present, m2

// TRANSPOSE takes the lower halves of Z0 to Z3 as a matrix of 4 by 4, and the upper halves as another, and transposes
// both. So it turns two states in each register into one word of eight states in each, and back. It overwrites Z12 and
// Z13.
#define TRANSPOSE \
	VUNPCKLPD Z1, Z0, Z12; \
	VUNPCKHPD Z1, Z0, Z13; \
	VMOVAPD   Z2, Z0; \
	VUNPCKLPD Z3, Z0, Z2; \
	VUNPCKHPD Z3, Z0, Z3; \
	VMOVAPD   Z12, Z0; \
	VMOVAPD   Z13, Z1; \
	VPERMT2PD Z2, lowPairs, Z0; \
	VPERMT2PD Z3, lowPairs, Z1; \
	VPERMT2PD Z12, highPairs, Z2; \
	VPERMT2PD Z13, highPairs, Z3

// ADD_ROW is the body of a routine for rows. The instruction LOAD reads eight values of SIZE bytes as float64.
#define ADD_ROW(LOAD, SIZE) \
	MOVQ         states+0(FP), at; \
	MOVQ         values_base+8(FP), xs; \
	MOVQ         values_len+16(FP), left; \
	ANDQ         $-8, left; \
	MOVQ         left, done+32(FP); \
	JZ           end; \
	VBROADCASTSD one<>(SB), ones; \
	VPMOVZXBQ    laneOrderTable<>(SB), inLaneOrder; \
	VPMOVZXBQ    lowPairsTable<>(SB), lowPairs; \
	VPMOVZXBQ    highPairsTable<>(SB), highPairs; \
	PCALIGN      $32; \
loop: \
	LOAD         (xs), x; \
	VPERMPD      x, inLaneOrder, x; \
	VMOVUPD      (0*State__size)(at), Z0; \
	VMOVUPD      (2*State__size)(at), Z1; \
	VMOVUPD      (4*State__size)(at), Z2; \
	VMOVUPD      (6*State__size)(at), Z3; \
	TRANSPOSE; \
	STEP; \
	TRANSPOSE; \
	VMOVUPD      Z0, (0*State__size)(at); \
	VMOVUPD      Z1, (2*State__size)(at); \
	VMOVUPD      Z2, (4*State__size)(at); \
	VMOVUPD      Z3, (6*State__size)(at); \
	ADDQ         $(8*State__size), at; \
	ADDQ         $(8*SIZE), xs; \
	SUBQ         $8, left; \
	JNZ          loop; \
	VZEROUPPER; \
end: \
	RET

// func addRow64AVX512(states *State, values []float64) (done int)
TEXT ·addRow64AVX512(SB), NOSPLIT, $0-40
	ADD_ROW(VMOVUPD, 8)

// func addRow32AVX512(states *State, values []float32) (done int)
TEXT ·addRow32AVX512(SB), NOSPLIT, $0-40
	ADD_ROW(VCVTPS2PD, 4)
