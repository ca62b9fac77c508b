//go:build gc && !purego && !noasm

// The twin of transposeGeneric for 4 rows and 2 columns or more. It goes in tiles of
// that size; the last in each direction may overlap the one before.

#include "textflag.h"
#include "go_asm.h"

#define to         DI
#define from       SI
#define toStride   R8
#define fromStride R9
#define lastRow    R10 // where the last tile starts
#define lastColumn R11
#define r          BX
#define c          CX // columns left after this tile
#define upper      DX // the first two rows of the tile
#define lower      R12 // and the others
#define tile       AX // where it goes

// func transposeAVX2(dst, src *Matrix, rows, columns int)
TEXT ·transposeAVX2(SB), NOSPLIT, $0-32
	MOVQ dst+0(FP), to
	MOVQ Matrix_Stride(to), toStride
	MOVQ Matrix_At(to), to
	MOVQ src+8(FP), from
	MOVQ Matrix_Stride(from), fromStride
	MOVQ Matrix_At(from), from
	MOVQ rows+16(FP), lastRow
	MOVQ columns+24(FP), lastColumn
	SUBQ $4, lastRow
	SUBQ $2, lastColumn
	XORL r, r

band:
	MOVQ  r, upper
	IMULQ fromStride, upper
	ADDQ  from, upper
	LEAQ  (upper)(fromStride*2), lower
	LEAQ  (to)(r*8), tile
	MOVQ  lastColumn, c

pair:
	VMOVUPD     (upper), X0
	VMOVUPD     (upper)(fromStride*1), X1
	VINSERTF128 $1, (lower), Y0, Y0
	VINSERTF128 $1, (lower)(fromStride*1), Y1, Y1
	VUNPCKLPD   Y1, Y0, Y2
	VUNPCKHPD   Y1, Y0, Y3
	VMOVUPD     Y2, (tile)
	VMOVUPD     Y3, (tile)(toStride*1)
	ADDQ        $16, upper
	ADDQ        $16, lower
	LEAQ        (tile)(toStride*2), tile
	SUBQ        $2, c
	JGE         pair

	// One column may be left. Step back, and take it with the one before.
	CMPQ c, $-1
	JNE  banded
	SUBQ $8, upper
	SUBQ $8, lower
	SUBQ toStride, tile
	XORL c, c
	JMP  pair

banded:
	CMPQ    r, lastRow
	JEQ     done
	ADDQ    $4, r
	CMPQ    r, lastRow
	CMOVQGT lastRow, r
	JMP     band

done:
	VZEROUPPER
	RET
