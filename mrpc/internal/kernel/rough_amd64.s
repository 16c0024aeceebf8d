//go:build !purego

#include "go_asm.h"
#include "textflag.h"

#define EACHROW(op) op(0, Y0, Y1, Y2); op(1, Y3, Y4, Y5); op(2, Y6, Y7, Y8); op(3, Y9, Y10, Y11)
#define CLEAR(i, s0, s1, s2) VPXOR s0, s0, s0; VPXOR s1, s1, s1; VPXOR s2, s2, s2
#define ADD(b, sum) VPMADDWD b, Y14, Y15; VPADDD Y15, sum, sum
#define ROW(i, s0, s1, s2) VPBROADCASTD (4*i)(SI), Y14; ADD(Y12, s0); ADD(Y13, s1); ADD((R10), s2)

// SIZES stores eight sizes, and shifts their bits into AX.
#define SIZES(off, sum) VPABSD sum, sum; VMOVDQU sum, (off)(DI); VPCMPGTD Y14, sum, sum; VMOVMSKPS sum, BX; SHLL $8, AX; ORL BX, AX
#define PUT(i, s0, s1, s2) \
	VPBROADCASTD (roughTile_bars+4*i)(DI), Y14; XORL AX, AX; \
	SIZES(96*i+64, s2); SIZES(96*i+32, s1); SIZES(96*i, s0); \
	MOVL AX, (roughTile_above+4*i)(DI)

// func roughAVX2(t *roughTile, a, b *int16, steps int)
TEXT ·roughAVX2(SB), NOSPLIT, $0-32
	MOVQ t+0(FP), DI
	MOVQ a+8(FP), SI
	MOVQ b+16(FP), R8
	MOVQ steps+24(FP), CX
	SHLQ $5, CX // a panel, in bytes
	LEAQ (R8)(CX*1), R9
	LEAQ (R8)(CX*2), R10
	EACHROW(CLEAR)

loop:
	VMOVDQU (R8), Y12
	VMOVDQU (R8)(CX*1), Y13
	EACHROW(ROW)
	ADDQ    $32, SI
	ADDQ    $32, R10
	ADDQ    $32, R8
	CMPQ    R8, R9
	JB      loop

	EACHROW(PUT)
	VZEROUPPER
	RET

// With VNNI, the two halves of a register take two steps at a time. Z16 to Z19 pick each row's pairs for them.

#define EACHWIDE(op) op(Z16, Z0, Z1, Z2); op(Z17, Z3, Z4, Z5); op(Z18, Z6, Z7, Z8); op(Z19, Z9, Z10, Z11)
#define WIDE(pick, s0, s1, s2) VPERMD Z15, pick, Z20; VPDPWSSD Z12, Z20, s0; VPDPWSSD Z13, Z20, s1; VPDPWSSD Z14, Z20, s2
#define HALVE(wide, sum) VEXTRACTI64X4 $1, wide, Y15; VPADDD Y15, sum, sum
#define NEXT(from, to) VPADDD Z20, from, to

// func roughVNNI(t *roughTile, a, b *int16, steps int)
TEXT ·roughVNNI(SB), NOSPLIT, $0-32
	MOVQ t+0(FP), DI
	MOVQ a+8(FP), SI
	MOVQ b+16(FP), R8
	MOVQ steps+24(FP), CX
	MOVQ CX, DX
	SHLQ $5, CX // a panel, in bytes
	EACHROW(CLEAR)

	MOVL         $0xff00, AX
	KMOVW        AX, K1
	MOVL         $4, AX
	VPBROADCASTD.Z AX, K1, Z16
	MOVL         $1, AX
	VPBROADCASTD AX, Z20
	NEXT(Z16, Z17)
	NEXT(Z17, Z18)
	NEXT(Z18, Z19)
	JMP          more

loop:
	VMOVDQU     (SI), X15
	VINSERTI128 $1, 32(SI), Y15, Y15
	VMOVDQU32   (R8), Z12
	VMOVDQU32   (R8)(CX*1), Z13
	VMOVDQU32   (R8)(CX*2), Z14
	EACHWIDE(WIDE)
	ADDQ        $64, SI
	ADDQ        $64, R8

more:
	SUBQ $2, DX
	JGE  loop

	HALVE(Z0, Y0); HALVE(Z1, Y1); HALVE(Z2, Y2); HALVE(Z3, Y3); HALVE(Z4, Y4); HALVE(Z5, Y5)
	HALVE(Z6, Y6); HALVE(Z7, Y7); HALVE(Z8, Y8); HALVE(Z9, Y9); HALVE(Z10, Y10); HALVE(Z11, Y11)

	CMPQ    DX, $-1 // if an odd step is left
	JNE     done
	VMOVDQU (R8), Y12
	VMOVDQU (R8)(CX*1), Y13
	LEAQ    (R8)(CX*2), R10
	EACHROW(ROW)

done:
	EACHROW(PUT)
	VZEROUPPER
	RET
