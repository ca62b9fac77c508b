//go:build gc && !purego && !noasm

// The AVX2 and AVX-512 twins of the widening routines in kernel_widen.go.

#include "textflag.h"
#include "go_asm.h"
#include "kernel_amd64.h"

// Register 0 holds the values and 1 their high halves. The constants are flip in
// 2, what is subtracted in 3, 2^52 in 4 and 2^84 in 5.

#define FLOAT_HALF(k) VCVTPS2PD (16*k)(xs), Y0; VMOVUPD Y0, (32*k)(out)
#define FLOAT_AVX2    FLOAT_HALF(0); FLOAT_HALF(1)
#define FLOAT_AVX512  VCVTPS2PD (xs), Z0; VMOVUPD Z0, (out)

// func widenFloatAVX2(dst []float64, src *source)
TEXT ·widenFloatAVX2(SB), NOSPLIT, $0-32
	SOURCE
	EACH_ROW(4, FLOAT_AVX2)
	RET

// func widenFloatAVX512(dst []float64, src *source)
TEXT ·widenFloatAVX512(SB), NOSPLIT, $0-32
	SOURCE
	JMP  check

	// One row at a time, the loop would take longer than the conversions.
	PCALIGN $64
four:
	VCVTPS2PD (xs), Z0
	VCVTPS2PD 32(xs), Z1
	VCVTPS2PD 64(xs), Z2
	VCVTPS2PD 96(xs), Z3
	VMOVUPD   Z0, (out)
	VMOVUPD   Z1, 64(out)
	VMOVUPD   Z2, 128(out)
	VMOVUPD   Z3, 192(out)
	ADDQ      $128, xs
	ADDQ      $256, out
	SUBQ      $(4*const_lanes), left
check:
	CMPQ left, $(4*const_lanes)
	JGT  four

	EACH_ROW(4, FLOAT_AVX512)
	RET

// INT32 converts the integers that fill the narrow registers into the wide ones.
#define INT32(from, to, narrow, flip, v, bias) \
	VPXOR     from(xs), flip, narrow; \
	VCVTDQ2PD narrow, v; \
	VSUBPD    bias, v, v; \
	VMOVUPD   v, to(out)

#define INT32_AVX2   INT32(0, 0, X0, X2, Y0, Y3); INT32(16, 32, X0, X2, Y0, Y3)
#define INT32_AVX512 INT32(0, 0, Y0, Y2, Z0, Z3)

// func widen32AVX2(dst []float64, src *source)
TEXT ·widen32AVX2(SB), NOSPLIT, $0-32
	SOURCE
	VBROADCASTSS source_flip(in), X2
	VCVTDQ2PD    X2, Y3
	EACH_ROW(4, INT32_AVX2)
	RET

// func widen32AVX512(dst []float64, src *source)
TEXT ·widen32AVX512(SB), NOSPLIT, $0-32
	SOURCE
	VBROADCASTSS source_flip(in), Y2
	VCVTDQ2PD    Y2, Z3
	EACH_ROW(4, INT32_AVX512)
	RET

DATA  magic<>+0(SB)/8, $const_bitsOf2p52
DATA  magic<>+8(SB)/8, $const_bitsOf2p84
GLOBL magic<>(SB), RODATA|NOPTR, $16

// START_INT64 loads the two powers and adds them to the origin in bias.
#define START_INT64(bias, p52, p84) \
	VBROADCASTSD magic<>+0(SB), p52; \
	VBROADCASTSD magic<>+8(SB), p84; \
	VADDPD       p52, bias, bias; \
	VADDPD       p84, bias, bias

#define INT64_HALF(offset) \
	VPXOR    offset(xs), Y2, Y0; \
	VPSRLQ   $32, Y0, Y1; \
	VPOR     Y5, Y1, Y1; \ // high
	VPBLENDD $0xaa, Y4, Y0, Y0; \ // low
	VSUBPD   Y3, Y1, Y1; \
	VADDPD   Y0, Y1, Y0; \
	VMOVUPD  Y0, offset(out)

#define INT64_AVX2 INT64_HALF(0); INT64_HALF(32)

// func widen64AVX2(dst []float64, src *source)
TEXT ·widen64AVX2(SB), NOSPLIT, $0-32
	SOURCE
	VBROADCASTSD source_flip(in), Y2
	VBROADCASTSD source_origin(in), Y3
	START_INT64(Y3, Y4, Y5)
	EACH_ROW(8, INT64_AVX2)
	RET

#define INT64_AVX512 \
	VPXORQ    (xs), Z2, Z0; \
	VPSRLQ    $32, Z0, Z1; \
	VPORQ     Z5, Z1, Z1; \ // high
	VPBLENDMD Z4, Z0, K1, Z0; \ // low
	VSUBPD    Z3, Z1, Z1; \
	VADDPD    Z0, Z1, Z0; \
	VMOVUPD   Z0, (out)

// func widen64AVX512(dst []float64, src *source)
TEXT ·widen64AVX512(SB), NOSPLIT, $0-32
	SOURCE
	VBROADCASTSD source_flip(in), Z2
	VBROADCASTSD source_origin(in), Z3
	START_INT64(Z3, Z4, Z5)
	MOVL         $0xaaaa, AX
	KMOVW        AX, K1 // the upper half of each integer
	EACH_ROW(8, INT64_AVX512)
	RET
