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
#define RETURN    VZEROUPPER; RET

#define ON(routine, label) CMPQ which, $routine; JEQ label
#define GOTO(label)        JMP label

#define FIELD(offset, i)      MOVQ (offset)(args), i
#define SET(c, i)             MOVQ $(c), i
#define MOVE(i, j)            MOVQ i, j
#define ADVANCE(c, i)         ADDQ $(c), i
#define STEP(i, j)            ADDQ i, j
#define IF_ZERO(i, label)     TESTQ i, i; JZ label
#define IF_BELOW(i, j, label) CMPQ i, j; JLT label
#define REPEAT(i, label)      DECQ i; JNZ label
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

#define GET_AT(i, bytes, d) VMOVUPD (bytes)(i), d
#define PUT_AT(v, i, bytes) VMOVUPD v, (bytes)(i)
#define SPREAD(i, bytes, d) VBROADCASTSD (bytes)(i), d
#define CONSTANT(offset, d) VBROADCASTSD ·theConstants+(offset)(SB), d

#define WHERE_EQUAL(p, q)    VCMPPD $0x00, q, p, selected
#define WHERE_LESS(p, q)     VCMPPD $0x11, q, p, selected
#define WHERE_AT_LEAST(p, q) VCMPPD $0x1d, q, p, selected
