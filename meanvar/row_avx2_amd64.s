//go:build gc && !purego && !noasm

#include "textflag.h"
#include "go_asm.h"
#include "step_amd64.h"

// ADD_ROW is the body of a routine for rows. The instruction LOAD reads four values of SIZE bytes as float64. It takes
// eight values at a time, and then four more if there are so many.
#define ADD_ROW(LOAD, SIZE) \
	MOVQ    states+0(FP), first; \
	LEAQ    (1*State__size)(first), second; \
	LEAQ    (2*State__size)(first), third; \
	LEAQ    (3*State__size)(first), fourth; \
	MOVQ    values_base+8(FP), xs; \
	MOVQ    values_len+16(FP), left; \
	ANDQ    $-4, left; \
	MOVQ    left, done+32(FP); \
	JMP     next; \
	PCALIGN $32; \
eight: \
	LOAD    (xs), xOfA; \
	SET_A(LOAD_STATES); \
	SET_A(BEGIN_STEP); \
	LOAD    (4*SIZE)(xs), xOfB; \
	SET_B(LOAD_STATES); \
	SET_B(BEGIN_STEP); \
	SET_A(END_STEP); \
	SET_B(END_STEP); \
	SET_A(STORE_STATES); \
	SET_B(STORE_STATES); \
	ADDQ    $(8*State__size), first; \
	ADDQ    $(8*State__size), second; \
	ADDQ    $(8*State__size), third; \
	ADDQ    $(8*State__size), fourth; \
	ADDQ    $(8*SIZE), xs; \
	SUBQ    $8, left; \
next: \
	CMPQ    left, $4; \
	JGT     eight; \
	JLT     end; \
	LOAD    (xs), xOfA; \
	SET_A(LOAD_STATES); \
	SET_A(BEGIN_STEP); \
	SET_A(END_STEP); \
	SET_A(STORE_STATES); \
end: \
	VZEROUPPER; \
	RET

// func addRow64AVX2(states *State, values []float64) (done int)
TEXT ·addRow64AVX2(SB), NOSPLIT, $0-40
	ADD_ROW(VMOVUPD, 8)

// func addRow32AVX2(states *State, values []float32) (done int)
TEXT ·addRow32AVX2(SB), NOSPLIT, $0-40
	ADD_ROW(VCVTPS2PD, 4)
