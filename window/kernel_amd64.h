// What the AVX2 and AVX-512 back ends of kernel_routines.h share.

#define which  AX // the routine
#define args   DI // *job
#define lane   BX // the first of the lanes in hand
#define left   CX // rows still to do
#define xs     SI
#define ys     DX
#define out    R8
#define totals R9
#define frame  R10
#define suffix R11

#define ARGUMENTS MOVQ r+0(FP), which; MOVQ j+8(FP), args; XORL lane, lane

#define ON(routine, label)   CMPQ which, $routine; JEQ label
#define IF_POPULATION(label) CMPQ job_sample(args), $0; JEQ label

#define POINT(field, p) MOVQ field(args), p; LEAQ (p)(lane*8), p
#define START \
	POINT(job_xs, xs); POINT(job_ys, ys); POINT(job_out, out); \
	POINT(job_totals, totals); POINT(job_frames, frame); POINT(job_suffix, suffix); \
	MOVQ job_rows(args), left

#define ADVANCE(rows, p) ADDQ $((rows)*const_rowBytes), p

#define NEXT_ROW(label)         DECQ left; JNZ label
#define NEXT_VALUES(label)      ADVANCE(1, xs); NEXT_ROW(label)
#define NEXT_SCAN(rows, label)  ADVANCE(1, ys); ADVANCE(rows, frame); NEXT_VALUES(label)
#define NEXT_MERGE(rows, label) ADVANCE(1, out); ADVANCE(rows, frame); ADVANCE(-rows, suffix); NEXT_ROW(label)
#define NEXT_LANES(label)       ADDQ $WIDTH, lane; CMPQ lane, job_width(args); JLT label; VZEROUPPER; RET

#define PLUS(p, q, d)  VADDPD q, p, d
#define MINUS(p, q, d) VSUBPD q, p, d
#define TIMES(p, q, d) VMULPD q, p, d
#define OVER(p, q, d)  VDIVPD q, p, d
#define LEAST(p, q, d) VMINPD q, p, d
#define MOST(p, q, d)  VMAXPD q, p, d
#define TAKE(p, q, d)  VFNMADD231PD q, p, d
#define ROOT(p, d)     VSQRTPD p, d
#define COPY(p, d)     VMOVAPD p, d

#define GET(p, row, d)     VMOVUPD ((row)*const_rowBytes)(p), d
#define PUT(v, p, row)     VMOVUPD v, ((row)*const_rowBytes)(p)
#define CONSTANT(field, d) VBROADCASTSD (field)(args), d

#define WHERE_EQUAL(p, q)    VCMPPD $0x00, q, p, selected
#define WHERE_LESS(p, q)     VCMPPD $0x11, q, p, selected
#define WHERE_AT_LEAST(p, q) VCMPPD $0x1d, q, p, selected
