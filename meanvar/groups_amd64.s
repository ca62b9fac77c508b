//go:build gc && !purego && !noasm

// The routines for groups need AVX2. Each is written once, for group numbers of SIZE bytes.

#include "textflag.h"
#include "go_asm.h"
#include "step_amd64.h"

#define all   DI  // the state of group 0
#define gs    DX  // the next group
#define until R12 // prefetching stops when no more values than this are left

// FIND sets a register to the address of the state for the value that is i ahead. The group is below 2^31, so its
// first four bytes are enough.
#define FIND(i, SIZE, state) \
	MOVL ((i)*SIZE)(gs), state; \
	SHLQ $5, state; \ // a State has 32 bytes
	ADDQ all, state

#define PREFETCH(i, SIZE) FIND(const_prefetchAhead+i, SIZE, AX); PREFETCHT0 (AX)

// Each of these puts the next four groups in X14, in four bytes each.
#define LOAD_GROUPS32 VMOVDQU (gs), X14
#define LOAD_GROUPS64 VMOVDQU (gs), X14; VSHUFPS $0x88, 16(gs), X14, X14

// ADD_ONE takes the step for the value that is i ahead, in the first lane of set A alone.
#define ADD_ONE(i, state) \
	VMOVSD State_n(state), X0; \
	VMOVSD State_mean(state), X1; \
	VMOVSD State_rest(state), X2; \
	VMOVSD State_m2(state), X3; \
	VMOVSD (8*i)(xs), X4; \
	SET_A(BEGIN_STEP); \
	SET_A(END_STEP); \
	VMOVSD X0, State_n(state); \
	VMOVSD X1, State_mean(state); \
	VMOVSD X2, State_rest(state); \
	VMOVSD X3, State_m2(state)

// ADD_GROUPS takes four values at a time. They share a vector if their groups all differ, and else go one by one.
// Rotating the four groups by one place and by two compares each with every other.
#define ADD_GROUPS(LOAD_GROUPS, SIZE) \
	MOVQ      states+0(FP), all; \
	MOVQ      values_base+8(FP), xs; \
	MOVQ      values_len+16(FP), left; \
	MOVQ      groups+32(FP), gs; \
	MOVQ      unfetched+40(FP), until; \
	ANDQ      $-4, left; \
	MOVQ      left, done+48(FP); \
	JZ        end; \
loop: \
	CMPQ      left, until; \
	JLE       fetched; \
	PREFETCH(0, SIZE); \
	PREFETCH(1, SIZE); \
	PREFETCH(2, SIZE); \
	PREFETCH(3, SIZE); \
fetched: \
	PREFETCHT0 1024(xs); \
	FIND(0, SIZE, first); \
	FIND(1, SIZE, second); \
	FIND(2, SIZE, third); \
	FIND(3, SIZE, fourth); \
	LOAD_GROUPS; \
	VPSHUFD   $0x39, X14, X15; \
	VPSHUFD   $0x4e, X14, X13; \
	VPCMPEQD  X14, X15, X15; \
	VPCMPEQD  X14, X13, X13; \
	VPOR      X13, X15, X15; \
	VPMOVMSKB X15, AX; \
	TESTL     AX, AX; \
	JNZ       repeated; \
	VMOVUPD   (xs), xOfA; \
	SET_A(LOAD_STATES); \
	SET_A(BEGIN_STEP); \
	SET_A(END_STEP); \
	SET_A(STORE_STATES); \
added: \
	ADDQ      $(4*8), xs; \
	ADDQ      $(4*SIZE), gs; \
	SUBQ      $4, left; \
	JNZ       loop; \
end: \
	VZEROUPPER; \
	RET; \
repeated: \
	ADD_ONE(0, first); \
	ADD_ONE(1, second); \
	ADD_ONE(2, third); \
	ADD_ONE(3, fourth); \
	JMP       added

// FIND_OUTSIDE takes 64 groups, a vector at a time. A group has no state if it is negative, or if last − group is. The
// three instructions are those for the width of a group. A prefetch past the end of a slice cannot fault.
#define FIND_OUTSIDE(BROADCAST, SUBTRACT, SIGNS, SIZE) \
	MOVQ       groups+0(FP), gs; \
	BROADCAST  last+8(FP), Y0; \
	MOVQ       $64, left; \
	XORL       BX, BX; \
loop: \
	PREFETCHT0 1024(gs); \
	VMOVDQU    (gs), Y1; \
	SUBTRACT   Y1, Y0, Y2; \
	VPOR       Y1, Y2, Y2; \
	SIGNS      Y2, AX; \
	ORQ        AX, BX; \
	RORQ       $(32/SIZE), BX; \ // after a full turn, each bit is in its place
	ADDQ       $32, gs; \
	SUBQ       $(32/SIZE), left; \
	JNZ        loop; \
	MOVQ       BX, outside+16(FP); \
	VZEROUPPER; \
	RET

// func addGroups32AVX2(states *State, values []float64, groups *uint32, unfetched int) (done int)
TEXT ·addGroups32AVX2(SB), NOSPLIT, $0-56
	ADD_GROUPS(LOAD_GROUPS32, 4)

// func addGroups64AVX2(states *State, values []float64, groups *uint64, unfetched int) (done int)
TEXT ·addGroups64AVX2(SB), NOSPLIT, $0-56
	ADD_GROUPS(LOAD_GROUPS64, 8)

// func findOutside32AVX2(groups *[64]uint32, last uint32) (outside uint64)
TEXT ·findOutside32AVX2(SB), NOSPLIT, $0-24
	FIND_OUTSIDE(VPBROADCASTD, VPSUBD, VMOVMSKPS, 4)

// func findOutside64AVX2(groups *[64]uint64, last uint64) (outside uint64)
TEXT ·findOutside64AVX2(SB), NOSPLIT, $0-24
	FIND_OUTSIDE(VPBROADCASTQ, VPSUBQ, VMOVMSKPD, 8)
