//go:build gc && !purego && !noasm

// The NEON twins of sumGeneric. A row is two registers, A and B. No sum is added to twice in a row, so that none waits.

#include "textflag.h"
#include "go_asm.h"
#include "ops_arm64.h"

#define next R0 // the next row
#define end  R1

#define xA       0
#define xB       1
#define flips    2 // the bits to flip, in every element
#define total    3
#define tA       4
#define tB       5
#define uA       6
#define uB       7
#define sumsA    16
#define sumsB    17
#define squaresA 18
#define squaresB 19
#define moreA    20 // a second part of the squares of bytes
#define moreB    21

// GET_ROW loads and flips xA and xB. It prefetches as far ahead as the block kernels do.
#define GET_ROW \
	PRFM    4096(next), PLDL1KEEP; \
	FLDPQ.P const_rowBytes(next), (F0, F1); \
	XOR(xA, flips, xA); \
	XOR(xB, flips, xB)

#define CLEAR_SUMS ZERO(sumsA); ZERO(sumsB); ZERO(squaresA); ZERO(squaresB); ZERO(moreA); ZERO(moreB); ZERO(total)

// STORE adds up the two halves of a register, and stores that. It overwrites xA.
#define STORE(v, dst) ACROSS(v, xA); FMOVD F0, dst

// func sumBytes(xs []uint8, flip uint8) (s1, s2 int64)
TEXT ·sumBytes(SB), NOSPLIT, $0-48
	MOVD  xs_base+0(FP), next
	MOVD  xs_len+8(FP), end
	ADD   next, end
	MOVBU flip+24(FP), R2
	VDUP  R2, V2.B16
	CLEAR_SUMS

row:
	GET_ROW
	TIMES_LOW8(xA, xA, tA); TIMES_HIGH8(xA, xA, uA) // the squares, in 16 bits
	TIMES_LOW8(xB, xB, tB); TIMES_HIGH8(xB, xB, uB)
	ADD_PAIRS16(tA, squaresA); ADD_PAIRS16(uA, moreA)
	ADD_PAIRS16(tB, squaresB); ADD_PAIRS16(uB, moreB)
	PAIRS8(xA, xA); ADD_PAIRS8(xB, xA)              // the sum of each 4 bytes, in 16 bits
	ADD_PAIRS16(xA, sumsA)
	CMP end, next
	BLO row

	ADD_PAIRS32(sumsA, total)
	STORE(total, s1+32(FP))
	ZERO(total)
	ADD_PAIRS32(squaresA, total); ADD_PAIRS32(moreA, total)
	ADD_PAIRS32(squaresB, total); ADD_PAIRS32(moreB, total)
	STORE(total, s2+40(FP))
	RET

// func sumWords(xs []int16, flip int16) (s1, s2 int64)
TEXT ·sumWords(SB), NOSPLIT, $0-48
	MOVD xs_base+0(FP), next
	MOVD xs_len+8(FP), end
	ADD  end<<1, next, end
	MOVH flip+24(FP), R2
	VDUP R2, V2.H8
	CLEAR_SUMS

row:
	GET_ROW
	TIMES_LOW16(xA, xA, tA); ADD_TIMES_HIGH16(xA, xA, tA) // the sum of 2 squares, in 32 bits without a sign
	TIMES_LOW16(xB, xB, tB); ADD_TIMES_HIGH16(xB, xB, tB)
	ADD_PAIRS32(tA, squaresA); ADD_PAIRS32(tB, squaresB)
	ADD_SIGNED_PAIRS16(xA, sumsA); ADD_SIGNED_PAIRS16(xB, sumsB)
	CMP end, next
	BLO row

	ADD_SIGNED_PAIRS32(sumsA, total); ADD_SIGNED_PAIRS32(sumsB, total)
	STORE(total, s1+32(FP))
	VADD V19.D2, V18.D2, V18.D2 // squaresA += squaresB
	STORE(squaresA, s2+40(FP))
	RET
