// What the AVX2 and AVX-512 back ends of routines.h share.

#define which AX // the routine
#define args  DI // the job

#define INT0 BX
#define INT1 CX
#define INT2 SI
#define INT3 DX
#define INT4 R8
#define INT5 R9
#define INT6 R10
#define INT7 R11
#define INT8 R12
#define INT9 R13

#define ARGUMENTS MOVQ r+0(FP), which; MOVQ job+8(FP), args
#define RELOAD_JOB MOVQ job+8(FP), args
#define RETURN    VZEROUPPER; RET

#define ON(routine, label) CMPQ which, $routine; JEQ label
#define GOTO(label)        JMP label

#define FIELD(offset, i)      MOVQ (offset)(args), i
#define SET(c, i)             MOVQ $(c), i
#define MOVE(i, j)            MOVQ i, j
#define ADVANCE(c, i)         ADDQ $(c), i
#define STEP(i, j)            ADDQ i, j
#define STEP_BY(offset, i)    ADDQ (offset)(args), i
#define IF_ZERO(i, label)     TESTQ i, i; JZ label
#define IF_BELOW(i, j, label) CMPQ i, j; JLT label
#define IF_CLEAR(c, i, label) TESTQ $(c), i; JZ label
#define REPEAT(i, label)      DECQ i; JNZ label
#define FETCH(i, bytes)       PREFETCHT0 (bytes)(i)
#define ALIGN                 PCALIGN $32

#define PLUS(p, q, d)  VADDPD q, p, d
#define MINUS(p, q, d) VSUBPD q, p, d
#define TIMES(p, q, d) VMULPD q, p, d
#define OVER(p, q, d)  VDIVPD q, p, d
#define LEAST(p, q, d) VMINPD q, p, d
#define MOST(p, q, d)  VMAXPD q, p, d
#define GIVE(p, q, d)  VFMADD231PD q, p, d
#define TAKE(p, q, d)  VFNMADD231PD q, p, d
#define ROOT(p, d)     VSQRTPD p, d
#define COPY(p, d)     VMOVAPD p, d

// VMINPD and VMAXPD treat every NaN alike.
#define QUIET(d)

#define GET_AT(i, bytes, d) VMOVUPD (bytes)(i), d
#define PUT_AT(v, i, bytes) VMOVUPD v, (bytes)(i)
#define SPREAD(i, bytes, d) VBROADCASTSD (bytes)(i), d
#define CONSTANT(offset, d) VBROADCASTSD ·theConstants+(offset)(SB), d

#define GET_FLOAT32S(i, bytes, d) VCVTPS2PD (bytes)(i), d

#define WHERE_EQUAL(p, q)    VCMPPD $0x00, q, p, selected
#define WHERE_LESS(p, q)     VCMPPD $0x11, q, p, selected
#define WHERE_AT_LEAST(p, q) VCMPPD $0x1d, q, p, selected

// Transposing goes by AVX2 registers on either back end. The series are at INT0 to INT7, at the
// offset in args. The rows are at INT8, and `which` bytes apart.

#define FOUR_BY_TWO(p, q, r, s, to0, to1) \
	VMOVUPD     p, X0; \
	VMOVUPD     q, X1; \
	VINSERTF128 $1, r, Y0, Y0; \
	VINSERTF128 $1, s, Y1, Y1; \
	VUNPCKLPD   Y1, Y0, Y2; \
	VUNPCKHPD   Y1, Y0, Y3; \
	VMOVUPD     Y2, to0; \
	VMOVUPD     Y3, to1

#define GATHER_TWO(at) \
	FOUR_BY_TWO(at(INT0)(args*1), at(INT1)(args*1), at(INT2)(args*1), at(INT3)(args*1), (INT8), (INT8)(which*1)); \
	FOUR_BY_TWO(at(INT4)(args*1), at(INT5)(args*1), at(INT6)(args*1), at(INT7)(args*1), 32(INT8), 32(INT8)(which*1)); \
	LEAQ (INT8)(which*2), INT8

#define GATHER_FOUR GATHER_TWO(0); GATHER_TWO(16)

#define SCATTER_TWO(at, i, j) \
	FOUR_BY_TWO(at(INT8), at(INT8)(which*1), at(R14), at(R14)(which*1), (i)(args*1), (j)(args*1))

#define SCATTER_FOUR \
	LEAQ (INT8)(which*2), R14; \
	SCATTER_TWO(0, INT0, INT1); SCATTER_TWO(16, INT2, INT3); SCATTER_TWO(32, INT4, INT5); SCATTER_TWO(48, INT6, INT7); \
	LEAQ (R14)(which*2), INT8
