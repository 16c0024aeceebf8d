//go:build !purego

#include "textflag.h"

#define ZERO4(a, b, c, d) VXORPD a, a, a; VXORPD b, b, b; VXORPD c, c, c; VXORPD d, d, d
#define EACH8(op) op(0, Y0); op(32, Y1); op(64, Y2); op(96, Y3); op(128, Y4); op(160, Y5); op(192, Y6); op(224, Y7)

#define DOT(off, sum) VMOVUPD off(SI), Y8; VFMADD231PD off(DI), Y8, sum

// func dotAVX2(a, b *float64, n int) float64
TEXT ·dotAVX2(SB), NOSPLIT, $0-32
	MOVQ a+0(FP), SI
	MOVQ b+8(FP), DI
	MOVQ n+16(FP), CX
	ZERO4(Y0, Y1, Y2, Y3)
	ZERO4(Y4, Y5, Y6, Y7)

loop:
	EACH8(DOT)
	ADDQ $256, SI
	ADDQ $256, DI
	SUBQ $32, CX
	JG   loop

	VADDPD       Y4, Y0, Y0
	VADDPD       Y5, Y1, Y1
	VADDPD       Y6, Y2, Y2
	VADDPD       Y7, Y3, Y3
	VADDPD       Y2, Y0, Y0
	VADDPD       Y3, Y1, Y1
	VADDPD       Y1, Y0, Y0
	VEXTRACTF128 $1, Y0, X1
	VADDPD       X1, X0, X0
	VHADDPD      X0, X0, X0
	VZEROUPPER
	MOVSD        X0, ret+24(FP)
	RET

#define LOAD(off, reg) VMOVUPD off(DI), reg
#define TAKE(off, reg) VFNMADD231PD off(AX), Y8, reg
#define STORE(off, reg) VMOVUPD reg, off(DI)

// func subtractAVX2(dst *float64, n int, coef *float64, terms int, rows *float64, stride int)
TEXT ·subtractAVX2(SB), NOSPLIT, $0-48
	MOVQ dst+0(FP), DI
	MOVQ n+8(FP), CX
	MOVQ coef+16(FP), R8
	MOVQ terms+24(FP), R9
	MOVQ rows+32(FP), SI
	MOVQ stride+40(FP), R10

block:
	EACH8(LOAD)
	MOVQ SI, AX
	XORQ BX, BX

term:
	VBROADCASTSD (R8)(BX*8), Y8
	EACH8(TAKE)
	LEAQ         (AX)(R10*8), AX
	INCQ         BX
	CMPQ         BX, R9
	JL           term

	EACH8(STORE)
	ADDQ $256, DI
	ADDQ $256, SI
	SUBQ $32, CX
	JG   block
	VZEROUPPER
	RET

#define ROW(i, s0, s1, s2) VBROADCASTSD (8*i)(SI)(AX*1), Y15; VFMADD231PD Y12, Y15, s0; VFMADD231PD Y13, Y15, s1; VFMADD231PD Y14, Y15, s2
#define PUT(i, s0, s1, s2) VMOVUPD s0, (192*i)(DI); VMOVUPD s1, (192*i+32)(DI); VMOVUPD s2, (192*i+64)(DI)
#define EACHROW(op) op(0, Y0, Y1, Y2); op(1, Y3, Y4, Y5); op(2, Y6, Y7, Y8); op(3, Y9, Y10, Y11)

// func quarterAVX2(out, a, b0, b1, b2 *float64, depth int)
TEXT ·quarterAVX2(SB), NOSPLIT, $0-48
	MOVQ out+0(FP), DI
	MOVQ a+8(FP), SI
	MOVQ b0+16(FP), R8
	MOVQ b1+24(FP), R9
	MOVQ b2+32(FP), R10
	MOVQ depth+40(FP), CX
	XORQ AX, AX
	ZERO4(Y0, Y1, Y2, Y3)
	ZERO4(Y4, Y5, Y6, Y7)
	ZERO4(Y8, Y9, Y10, Y11)

loop:
	VMOVUPD (R8)(AX*1), Y12
	VMOVUPD (R9)(AX*1), Y13
	VMOVUPD (R10)(AX*1), Y14
	EACHROW(ROW)
	ADDQ    $64, AX
	DECQ    CX
	JNZ     loop

	EACHROW(PUT)
	VZEROUPPER
	RET
