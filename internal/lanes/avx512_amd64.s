//go:build gc && !purego && !noasm

// The AVX-512 back end of routines.h. It needs AVX-512 F.

#include "textflag.h"
#include "go_asm.h"
#include "ops_amd64.h"

#define WIDTH     8
#define SIX_BYTES 64

#define EACH_VECTOR(op) op(0, VEC0, VEC1)
#define EACH_SIX(op)    op(0, VEC0, VEC1, VEC2, VEC3, VEC4, VEC5)
#define EACH_FACTOR(op) op(0, VEC8)
#define EACH_SUM(first, next) \
	first(0, 0, VEC8, VEC0); first(1, 0, VEC8, VEC1); first(2, 0, VEC8, VEC2); first(3, 0, VEC8, VEC3); \
	first(4, 0, VEC8, VEC4); first(5, 0, VEC8, VEC5); first(6, 0, VEC8, VEC6); first(7, 0, VEC8, VEC7)

#define VEC0  Z0
#define VEC1  Z1
#define VEC2  Z2
#define VEC3  Z3
#define VEC4  Z4
#define VEC5  Z5
#define VEC6  Z6
#define VEC7  Z7
#define VEC8  Z8
#define VEC9  Z9
#define VEC10 Z10
#define VEC11 Z11
#define VEC12 Z12
#define VEC13 Z13
#define VEC14 Z14

#define selected K1

#define ZERO(d)      VPXORQ d, d, d
#define OR(p, q, d)  VPORQ q, p, d
#define AND(p, q, d) VPANDQ q, p, d
#define KEEP(d)      VMOVAPD.Z d, selected, d
#define ELSE(p, d)   VBLENDMPD d, p, selected, d

// func runAVX512(r routine, job unsafe.Pointer)
TEXT ·runAVX512(SB), NOSPLIT, $0-16
	ARGUMENTS

#include "routines.h"
