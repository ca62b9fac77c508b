//go:build gc && !purego && !noasm

// The AVX2 back end of routines.h. It needs FMA too.

#include "textflag.h"
#include "go_asm.h"
#include "ops_amd64.h"

#define WIDTH     4
#define SIX_BYTES 64

#define EACH_VECTOR(op) op(0, VEC0, VEC1); op(32, VEC2, VEC3)
#define EACH_SIX(op)    op(0, VEC0, VEC1, VEC2, VEC3, VEC4, VEC5); op(32, VEC6, VEC7, VEC8, VEC9, VEC10, VEC11)
#define EACH_FACTOR(op) op(0, VEC8); op(32, VEC9)
#define EACH_SUM(first, next) \
	first(0, 0, VEC8, VEC0); next(0, 32, VEC9, VEC1); \
	first(1, 0, VEC8, VEC2); next(1, 32, VEC9, VEC3); \
	first(2, 0, VEC8, VEC4); next(2, 32, VEC9, VEC5); \
	first(3, 0, VEC8, VEC6); next(3, 32, VEC9, VEC7)

#define VEC0  Y0
#define VEC1  Y1
#define VEC2  Y2
#define VEC3  Y3
#define VEC4  Y4
#define VEC5  Y5
#define VEC6  Y6
#define VEC7  Y7
#define VEC8  Y8
#define VEC9  Y9
#define VEC10 Y10
#define VEC11 Y11
#define VEC12 Y12
#define VEC13 Y13
#define VEC14 Y14

#define selected Y15

#define ZERO(d)      VXORPD d, d, d
#define OR(p, q, d)  VORPD q, p, d
#define AND(p, q, d) VANDPD q, p, d
#define KEEP(d)      VANDPD selected, d, d
#define ELSE(p, d)   VBLENDVPD selected, d, p, d

// func runAVX2(r routine, job unsafe.Pointer)
TEXT ·runAVX2(SB), NOSPLIT, $0-16
	ARGUMENTS

#include "routines.h"
