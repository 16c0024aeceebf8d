//go:build !purego

#include "textflag.h"

#define ARGUMENTS MOVQ dst+0(FP), DI; MOVQ a+8(FP), SI; MOVQ b+16(FP), DX; MOVQ n+24(FP), CX; XORQ AX, AX
#define TOTAL VEXTRACTI128 $1, Y0, X1; VPADDQ X1, X0, X0; VPSRLDQ $8, X0, X1; VPADDQ X1, X0, X0; VZEROUPPER

// func intersectAVX512(dst, a, b *uint64, n int) int
TEXT ·intersectAVX512(SB), NOSPLIT, $0-40
	ARGUMENTS
	VPXORQ Z0, Z0, Z0

loop:
	VMOVDQU64 (SI)(AX*8), Z1
	VPANDQ    (DX)(AX*8), Z1, Z1
	TESTQ     DI, DI
	JZ        count
	VMOVDQU64 Z1, (DI)(AX*8)

count:
	VPOPCNTQ Z1, Z1
	VPADDQ   Z1, Z0, Z0
	ADDQ     $8, AX
	CMPQ     AX, CX
	JL       loop

	VEXTRACTI64X4 $1, Z0, Y1
	VPADDQ        Y1, Y0, Y0
	TOTAL
	MOVQ X0, ret+32(FP)
	RET

// The number of bits in each value of a half byte, and then a mask for the low half.
DATA nibbles<>+0(SB)/8, $0x0302020102010100
DATA nibbles<>+8(SB)/8, $0x0403030203020201
DATA nibbles<>+16(SB)/8, $0x0f0f0f0f0f0f0f0f
GLOBL nibbles<>(SB), RODATA|NOPTR, $24

// BYTECOUNTS replaces each byte of v by the number of its bits.
#define BYTECOUNTS(v) VPSRLW $4, v, Y3; VPAND Y5, v, v; VPAND Y5, Y3, Y3; VPSHUFB v, Y4, v; VPSHUFB Y3, Y4, Y3; VPADDB Y3, v, v

// func intersectAVX2(dst, a, b *uint64, n int) int
TEXT ·intersectAVX2(SB), NOSPLIT, $0-40
	ARGUMENTS
	VPXOR          Y0, Y0, Y0
	VPXOR          Y6, Y6, Y6
	VBROADCASTI128 nibbles<>+0(SB), Y4
	VPBROADCASTQ   nibbles<>+16(SB), Y5

loop:
	VMOVDQU (SI)(AX*8), Y1
	VMOVDQU 32(SI)(AX*8), Y2
	VPAND   (DX)(AX*8), Y1, Y1
	VPAND   32(DX)(AX*8), Y2, Y2
	TESTQ   DI, DI
	JZ      count
	VMOVDQU Y1, (DI)(AX*8)
	VMOVDQU Y2, 32(DI)(AX*8)

count:
	BYTECOUNTS(Y1)
	BYTECOUNTS(Y2)
	VPADDB  Y2, Y1, Y1
	VPSADBW Y6, Y1, Y1
	VPADDQ  Y1, Y0, Y0
	ADDQ    $8, AX
	CMPQ    AX, CX
	JL      loop

	TOTAL
	MOVQ X0, ret+32(FP)
	RET
