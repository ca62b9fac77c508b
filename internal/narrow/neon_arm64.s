//go:build gc && !purego && !noasm

// The NEON twins of sumGeneric. A row is two registers, A and B. An addition of pairs may take four cycles, which is
// longer than a row does. So each sum is added to once in a row, and even and odd rows have sums of their own.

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

// The sums of the even rows. Those of the odd rows are ODD registers further on.
#define sumsA    16
#define sumsB    17
#define squaresA 18
#define squaresB 19
#define moreA    20 // a second part of the squares of bytes
#define moreB    21

#define EVEN 0
#define ODD  6

// GET_ROW loads and flips xA and xB. It prefetches as far ahead as the block kernels do.
#define GET_ROW \
	PRFM    4096(next), PLDL1KEEP; \
	FLDPQ.P const_rowBytes(next), (F0, F1); \
	XOR(xA, flips, xA); \
	XOR(xB, flips, xB)

#define CLEAR_SUMS(k) ZERO(sumsA+k); ZERO(sumsB+k); ZERO(squaresA+k); ZERO(squaresB+k); ZERO(moreA+k); ZERO(moreB+k)

// EACH_ROW takes the rows in turn. Its last arguments are labels for its own use.
#define EACH_ROW(ADD_ROW, loop, done) \
	CLEAR_SUMS(EVEN); CLEAR_SUMS(ODD); ZERO(total); \
loop: \
	ADD_ROW(EVEN); CMP end, next; BHS done; \
	ADD_ROW(ODD); CMP end, next; BLO loop; \
done:

// TOTAL adds a sum of the even rows, and the same of the odd rows, to the total.
#define TOTAL(ADD, sum) ADD(sum+EVEN, total); ADD(sum+ODD, total)

// STORE adds up the two halves of the total, stores that, and clears the total. It overwrites xA.
#define STORE(dst) ACROSS(total, xA); FMOVD F0, dst; ZERO(total)

#define ADD_BYTES(k) \
	GET_ROW; \
	TIMES_LOW8(xA, xA, tA); TIMES_HIGH8(xA, xA, uA); \ // the squares, in 16 bits
	TIMES_LOW8(xB, xB, tB); TIMES_HIGH8(xB, xB, uB); \
	ADD_PAIRS16(tA, squaresA+k); ADD_PAIRS16(uA, moreA+k); \
	ADD_PAIRS16(tB, squaresB+k); ADD_PAIRS16(uB, moreB+k); \
	PAIRS8(xA, xA); ADD_PAIRS8(xB, xA); \ // the sum of each 4 bytes, in 16 bits
	ADD_PAIRS16(xA, sumsA+k)

// func sumBytes(xs []uint8, flip uint8) (s1, s2 int64)
TEXT ·sumBytes(SB), NOSPLIT, $0-48
	MOVD  xs_base+0(FP), next
	MOVD  xs_len+8(FP), end
	ADD   next, end
	MOVBU flip+24(FP), R2
	VDUP  R2, V2.B16
	EACH_ROW(ADD_BYTES, rows, summed)

	TOTAL(ADD_PAIRS32, sumsA)
	STORE(s1+32(FP))
	TOTAL(ADD_PAIRS32, squaresA); TOTAL(ADD_PAIRS32, moreA)
	TOTAL(ADD_PAIRS32, squaresB); TOTAL(ADD_PAIRS32, moreB)
	STORE(s2+40(FP))
	RET

#define ADD_WORDS(k) \
	GET_ROW; \
	TIMES_LOW16(xA, xA, tA); ADD_TIMES_HIGH16(xA, xA, tA); \ // the sum of 2 squares, in 32 bits without a sign
	TIMES_LOW16(xB, xB, tB); ADD_TIMES_HIGH16(xB, xB, tB); \
	ADD_PAIRS32(tA, squaresA+k); ADD_PAIRS32(tB, squaresB+k); \
	ADD_SIGNED_PAIRS16(xA, sumsA+k); ADD_SIGNED_PAIRS16(xB, sumsB+k)

// func sumWords(xs []int16, flip int16) (s1, s2 int64)
TEXT ·sumWords(SB), NOSPLIT, $0-48
	MOVD xs_base+0(FP), next
	MOVD xs_len+8(FP), end
	ADD  end<<1, next, end
	MOVH flip+24(FP), R2
	VDUP R2, V2.H8
	EACH_ROW(ADD_WORDS, rows, summed)

	TOTAL(ADD_SIGNED_PAIRS32, sumsA); TOTAL(ADD_SIGNED_PAIRS32, sumsB)
	STORE(s1+32(FP))
	TOTAL(ADD64, squaresA); TOTAL(ADD64, squaresB)
	STORE(s2+40(FP))
	RET
