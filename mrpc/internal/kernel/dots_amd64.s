//go:build !purego

#include "textflag.h"

// The lanes of a dot product do not mix until the end. So these take a register's lanes of
// twelve products at a time, and keep their sums on the stack, 384 bytes for each four.

#define START \
	MOVQ starts+8(FP), AX; MOVQ (AX), R8; MOVQ 8(AX), R9; MOVQ 16(AX), R10; MOVQ 24(AX), R11; \
	MOVQ 32(AX), R12; MOVQ 40(AX), R13; MOVQ 48(AX), SI; \
	MOVQ n+16(FP), CX; SHLQ $3, CX; MOVQ SP, DI; XORQ BX, BX

#define EACHROW(op) op(0, R8, Y0, Y1, Y2); op(1, R9, Y3, Y4, Y5); op(2, R10, Y6, Y7, Y8); op(3, R11, Y9, Y10, Y11)
#define CLEAR(i, a, s0, s1, s2) VXORPD s0, s0, s0; VXORPD s1, s1, s1; VXORPD s2, s2, s2
#define ROW(i, a, s0, s1, s2) VMOVUPD (a)(AX*1), Y15; VFMADD231PD Y12, Y15, s0; VFMADD231PD Y13, Y15, s1; VFMADD231PD Y14, Y15, s2
#define KEEP(i, a, s0, s1, s2) VMOVUPD s0, (96*i)(DI); VMOVUPD s1, (96*i+32)(DI); VMOVUPD s2, (96*i+64)(DI)

#define EACHWIDE(op) op(0, R8, Z0, Z1, Z2); op(1, R9, Z3, Z4, Z5); op(2, R10, Z6, Z7, Z8); op(3, R11, Z9, Z10, Z11)
#define WIDE(i, a, s0, s1, s2) VMOVUPD (a)(AX*1), Z15; VFMADD231PD Z12, Z15, s0; VFMADD231PD Z13, Z15, s1; VFMADD231PD Z14, Z15, s2
#define KEEPUPPER(i, a, s0, s1, s2) VEXTRACTF64X4 $1, s0, (96*i+384)(DI); VEXTRACTF64X4 $1, s1, (96*i+416)(DI); VEXTRACTF64X4 $1, s2, (96*i+448)(DI)

#define HALVES(k, sum) VMOVUPD (384*k)(DI), sum; VADDPD (384*k+1536)(DI), sum, sum

// FOLD adds up the lanes of each product.
#define FOLD \
	MOVQ SP, DI; MOVQ out+0(FP), SI; MOVQ $12, CX; \
fold: \
	HALVES(0, Y0); HALVES(1, Y1); HALVES(2, Y2); HALVES(3, Y3); \
	VADDPD Y2, Y0, Y0; VADDPD Y3, Y1, Y1; VADDPD Y1, Y0, Y0; \
	VEXTRACTF128 $1, Y0, X1; VADDPD X1, X0, X0; VHADDPD X0, X0, X0; VMOVSD X0, (SI); \
	ADDQ $32, DI; ADDQ $8, SI; DECQ CX; JNZ fold; \
	VZEROUPPER

// func dotsAVX2(out *[4][3]float64, starts *[7]*float64, n int)
TEXT ·dotsAVX2(SB), 0, $3072-24
	START

lanes:
	EACHROW(CLEAR)
	MOVQ BX, AX

loop:
	VMOVUPD (R12)(AX*1), Y12
	VMOVUPD (R13)(AX*1), Y13
	VMOVUPD (SI)(AX*1), Y14
	EACHROW(ROW)
	ADDQ    $256, AX
	CMPQ    AX, CX
	JL      loop

	EACHROW(KEEP)
	ADDQ $384, DI
	ADDQ $32, BX
	CMPQ BX, $256
	JL   lanes

	FOLD
	RET

// func dotsAVX512(out *[4][3]float64, starts *[7]*float64, n int)
TEXT ·dotsAVX512(SB), 0, $3072-24
	START

lanes:
	EACHROW(CLEAR)
	MOVQ BX, AX

loop:
	VMOVUPD (R12)(AX*1), Z12
	VMOVUPD (R13)(AX*1), Z13
	VMOVUPD (SI)(AX*1), Z14
	EACHWIDE(WIDE)
	ADDQ    $256, AX
	CMPQ    AX, CX
	JL      loop

	EACHROW(KEEP)
	EACHWIDE(KEEPUPPER)
	ADDQ $768, DI
	ADDQ $64, BX
	CMPQ BX, $256
	JL   lanes

	FOLD
	RET
