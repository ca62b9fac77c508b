//go:build gc && !purego && !noasm

// The AVX2 twins of sumGeneric. A row is one register.

#include "textflag.h"
#include "go_asm.h"

#define next SI // the next row
#define end  DI

#define flips   Y0 // the bits to flip, in every element
#define helper  Y1 // zeros for bytes, and ones for words
#define sums    Y2
#define squares Y3
#define more    Y4 // a second part of the squares
#define x       Y5
#define t       Y6
#define u       Y7

// NEXT_ROW repeats from the label until the end. Prefetching 8 KiB ahead is a tenth quicker from memory than 2 KiB.
#define NEXT_ROW(label) \
	PREFETCHT0 8192(next); \
	ADDQ       $const_rowBytes, next; \
	CMPQ       next, end; \
	JCS        label

#define CLEAR_SUMS VPXOR sums, sums, sums; VPXOR squares, squares, squares; VPXOR more, more, more

// WIDEN turns eight sums of 32 bits, with signs, into four of 64 bits. It takes both names of a register, and
// overwrites t.
#define WIDEN(y, lowHalf) \
	VEXTRACTI128 $1, y, X6; \
	VPMOVSXDQ    X6, t; \
	VPMOVSXDQ    lowHalf, y; \
	VPADDQ       t, y, y

// STORE adds up four sums of 64 bits. It takes both names of a register, and overwrites t.
#define STORE(y, lowHalf, dst) \
	VEXTRACTI128 $1, y, X6; \
	VPADDQ       X6, lowHalf, lowHalf; \
	VPSRLDQ      $8, lowHalf, X6; \
	VPADDQ       X6, lowHalf, lowHalf; \
	VMOVQ        lowHalf, dst

// func sumBytes(xs []uint8, flip uint8) (s1, s2 int64)
TEXT ·sumBytes(SB), NOSPLIT, $0-48
	MOVQ         xs_base+0(FP), next
	MOVQ         xs_len+8(FP), end
	ADDQ         next, end
	MOVBLZX      flip+24(FP), AX
	VMOVD        AX, X0
	VPBROADCASTB X0, flips
	VPXOR        helper, helper, helper
	CLEAR_SUMS
	PCALIGN      $64

row:
	VPXOR      (next), flips, x
	VPSADBW    helper, x, t       // the sum of each 8 bytes, in 64 bits
	VPADDQ     t, sums, sums
	VPUNPCKLBW helper, x, t       // half of the bytes, in 16 bits
	VPUNPCKHBW helper, x, u       // the other half
	VPMADDWD   t, t, t            // the sum of each 2 squares, in 32 bits
	VPMADDWD   u, u, u
	VPADDD     t, squares, squares
	VPADDD     u, more, more
	NEXT_ROW(row)

	VPADDD more, squares, squares
	WIDEN(squares, X3)
	STORE(sums, X2, s1+32(FP))
	STORE(squares, X3, s2+40(FP))
	VZEROUPPER
	RET

// The sum of two squares may be 2^31, so a sum of 32 bits holds only one. Each two of them are added as one number of
// 64 bits, low + 2^32·high, and `more` sums the high ones. The end takes those out again. What overflows on the way
// comes back, since the true sums fit 64 bits.
//
// func sumWords(xs []int16, flip int16) (s1, s2 int64)
TEXT ·sumWords(SB), NOSPLIT, $0-48
	MOVQ         xs_base+0(FP), next
	MOVQ         xs_len+8(FP), end
	LEAQ         (next)(end*2), end
	MOVWLZX      flip+24(FP), AX
	VMOVD        AX, X0
	VPBROADCASTW X0, flips
	VPCMPEQW     helper, helper, helper
	VPSRLW       $15, helper, helper
	CLEAR_SUMS
	PCALIGN      $64

row:
	VPXOR    (next), flips, x
	VPMADDWD helper, x, t        // the sum of each 2 values, in 32 bits
	VPADDD   t, sums, sums
	VPMADDWD x, x, t             // the sum of each 2 squares, in 32 bits without a sign
	VPSRLQ   $32, t, u
	VPADDQ   t, squares, squares
	VPADDQ   u, more, more
	NEXT_ROW(row)

	VPSLLQ $32, more, t
	VPSUBQ t, squares, squares    // the low ones
	VPADDQ more, squares, squares // and the high ones
	WIDEN(sums, X2)
	STORE(sums, X2, s1+32(FP))
	STORE(squares, X3, s2+40(FP))
	VZEROUPPER
	RET
