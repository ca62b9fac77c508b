// The step of state.go on four states at once, in AVX2. The routines for rows and for groups share it.

#define xs   SI // the next value
#define left CX // the values still to do

// The addresses of the four states in hand.
#define first  R8
#define second R9
#define third  R10
#define fourth R11

// The macros below work on seven registers, in which lane i belongs to state i. There are two sets of them, so that
// one division can run while the other set is busy. Every macro may overwrite Y14 and Y15.
//
//	skip                how many bytes the states lie beyond the four addresses
//	n, mean, rest, m2   the words of the states
//	d                   at first x, and then its distance from the mean
//	move                at first 1/n, and then d/n
//	present             ones where x is finite
#define SET_A(op) op(0, Y0, Y1, Y2, Y3, Y4, Y5, Y6)
#define SET_B(op) op(4*State__size, Y7, Y8, Y9, Y10, Y11, Y12, Y13)

// These are the registers d of the two sets.
#define xOfA Y4
#define xOfB Y11

#define EQUAL $0x00 // a predicate of VCMPPD, which is false for NaN

DATA  one<>+0(SB)/8, $1.0
GLOBL one<>(SB), RODATA|NOPTR, $8

// BEGIN_STEP and END_STEP are State.Add. A lane whose x is missing computes rubbish, and keeps its old words.
#define BEGIN_STEP(skip, n, mean, rest, m2, d, move, present) \
	VBROADCASTSD one<>(SB), move; \
	VADDPD       move, n, Y14; \ // n + 1
	VDIVPD       Y14, move, move; \
	VSUBPD       d, d, present; \
	VCMPPD       EQUAL, present, present, present; \
	VSUBPD       mean, d, d; \
	VSUBPD       rest, d, d; \
	VBLENDVPD    present, Y14, n, n

#define END_STEP(skip, n, mean, rest, m2, d, move, present) \
	VMULPD    move, d, move; \
	VADDPD    move, rest, Y14; \ // total
	VADDPD    Y14, mean, Y15; \ // next
	VSUBPD    move, d, move; \
	VMULPD    move, d, d; \
	VANDPD    present, d, d; \
	VADDPD    d, m2, m2; \
	VSUBPD    mean, Y15, d; \
	VSUBPD    d, Y14, Y14; \ // the new rest
	VBLENDVPD present, Y15, mean, mean; \
	VBLENDVPD present, Y14, rest, rest

// LOAD_STATES reads the four states in hand.
#define LOAD_STATES(skip, n, mean, rest, m2, d, move, present) \
	LOAD_WORDS(skip+State_n, n, mean); \
	LOAD_WORDS(skip+State_rest, rest, m2)

// LOAD_WORDS reads the word at an offset in each state into p, and the word after it into q.
#define LOAD_WORDS(offset, p, q) \
	VMOVUPD     (offset)(first), X14; \
	VMOVUPD     (offset)(second), X15; \
	VINSERTF128 $1, (offset)(third), Y14, Y14; \
	VINSERTF128 $1, (offset)(fourth), Y15, Y15; \
	VUNPCKLPD   Y15, Y14, p; \
	VUNPCKHPD   Y15, Y14, q

// STORE_STATES writes the four states in hand.
#define STORE_STATES(skip, n, mean, rest, m2, d, move, present) \
	VUNPCKLPD mean, n, Y14; \
	VUNPCKLPD m2, rest, Y15; \
	STORE_TWO(skip, first, third); \
	VUNPCKHPD mean, n, Y14; \
	VUNPCKHPD m2, rest, Y15; \
	STORE_TWO(skip, second, fourth)

// STORE_TWO writes the lower halves of Y14 and Y15 to one state, and the upper halves to another.
#define STORE_TWO(skip, lower, upper) \
	VMOVUPD    X14, (skip+State_n)(lower); \
	VMOVUPD    X15, (skip+State_rest)(lower); \
	VPERM2F128 $0x31, Y15, Y14, Y14; \
	VMOVUPD    Y14, (skip)(upper)
