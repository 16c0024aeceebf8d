//go:build !purego

#include "textflag.h"

#define EACH4(op) op(0, Z0); op(64, Z1); op(128, Z2); op(192, Z3)

#define ZERO(off, reg) VPXORQ reg, reg, reg
#define DOT(off, sum) VMOVUPD off(SI), Z4; VFMADD231PD off(DI), Z4, sum

// func dotAVX512(a, b *float64, n int) float64
TEXT ·dotAVX512(SB), NOSPLIT, $0-32
	MOVQ a+0(FP), SI
	MOVQ b+8(FP), DI
	MOVQ n+16(FP), CX
	EACH4(ZERO)

loop:
	EACH4(DOT)
	ADDQ $256, SI
	ADDQ $256, DI
	SUBQ $32, CX
	JG   loop

	VADDPD        Z2, Z0, Z0
	VADDPD        Z3, Z1, Z1
	VADDPD        Z1, Z0, Z0
	VEXTRACTF64X4 $1, Z0, Y1
	VADDPD        Y1, Y0, Y0
	VEXTRACTF128  $1, Y0, X1
	VADDPD        X1, X0, X0
	VHADDPD       X0, X0, X0
	VZEROUPPER
	MOVSD         X0, ret+24(FP)
	RET

#define LOAD(off, reg) VMOVUPD off(DI), reg
#define TAKE(off, reg) VFNMADD231PD off(AX), Z4, reg
#define STORE(off, reg) VMOVUPD reg, off(DI)

// func subtractAVX512(dst *float64, n int, coef *float64, terms int, rows *float64, stride int)
TEXT ·subtractAVX512(SB), NOSPLIT, $0-48
	MOVQ dst+0(FP), DI
	MOVQ n+8(FP), CX
	MOVQ coef+16(FP), R8
	MOVQ terms+24(FP), R9
	MOVQ rows+32(FP), SI
	MOVQ stride+40(FP), R10

block:
	EACH4(LOAD)
	MOVQ SI, AX
	XORQ BX, BX

term:
	VBROADCASTSD (R8)(BX*8), Z4
	EACH4(TAKE)
	LEAQ         (AX)(R10*8), AX
	INCQ         BX
	CMPQ         BX, R9
	JL           term

	EACH4(STORE)
	ADDQ $256, DI
	ADDQ $256, SI
	SUBQ $32, CX
	JG   block
	VZEROUPPER
	RET

#define CLEAR(i, s0, s1, s2) VPXORQ s0, s0, s0; VPXORQ s1, s1, s1; VPXORQ s2, s2, s2
#define ROW(i, s0, s1, s2) VBROADCASTSD (8*i)(SI)(AX*1), Z27; VFMADD231PD Z24, Z27, s0; VFMADD231PD Z25, Z27, s1; VFMADD231PD Z26, Z27, s2
#define PUT(i, s0, s1, s2) VMOVUPD s0, (192*i)(DI); VMOVUPD s1, (192*i+64)(DI); VMOVUPD s2, (192*i+128)(DI)
#define EACHROW(op) \
	op(0, Z0, Z1, Z2); op(1, Z3, Z4, Z5); op(2, Z6, Z7, Z8); op(3, Z9, Z10, Z11); \
	op(4, Z12, Z13, Z14); op(5, Z15, Z16, Z17); op(6, Z18, Z19, Z20); op(7, Z21, Z22, Z23)

// func tileAVX512(out, a, b0, b1, b2 *float64, depth int)
TEXT ·tileAVX512(SB), NOSPLIT, $0-48
	MOVQ out+0(FP), DI
	MOVQ a+8(FP), SI
	MOVQ b0+16(FP), R8
	MOVQ b1+24(FP), R9
	MOVQ b2+32(FP), R10
	MOVQ depth+40(FP), CX
	XORQ AX, AX
	EACHROW(CLEAR)

loop:
	VMOVUPD (R8)(AX*1), Z24
	VMOVUPD (R9)(AX*1), Z25
	VMOVUPD (R10)(AX*1), Z26
	EACHROW(ROW)
	ADDQ    $64, AX
	DECQ    CX
	JNZ     loop

	EACHROW(PUT)
	VZEROUPPER
	RET
