//go:build !purego

#include "textflag.h"

// A level is four rows of room entries: WithX, WithY, Variance and Factor.

// LESSEN stores in the next level a row of this one, less weight times the factor.
#define LESSEN(weight, from, to) VMULPD Y0, weight, Y1; VMOVUPD from, Y2; VSUBPD Y1, Y2, Y2; VMOVUPD Y2, to

// func conditionAVX2(first *float64, room, d, n int, scale, cx, cy float64)
// first is the member's entry in level 0; the n entries after it are derived.
TEXT ·conditionAVX2(SB), NOSPLIT, $0-56
	MOVQ         first+0(FP), R8
	MOVQ         room+8(FP), BX
	MOVQ         d+16(FP), R9
	MOVQ         n+24(FP), CX
	VBROADCASTSD scale+32(FP), Y13
	VBROADCASTSD cx+40(FP), Y14
	VBROADCASTSD cy+48(FP), Y12
	SHLQ         $3, BX             // a row, in bytes
	LEAQ         (BX)(BX*2), R10    // from a level's start to its Factor
	MOVQ         R9, SI
	IMULQ        BX, SI
	LEAQ         8(R8)(SI*4), SI    // level d
	ADDQ         R10, R8            // the member's Factor in level 0
	MOVQ         $8, AX             // from the member to the present entries

entries:
	LEAQ    (SI)(BX*4), DI          // level d+1
	VMOVUPD (DI)(R10*1), Y0
	MOVQ    R8, R11
	MOVQ    R9, DX
	TESTQ   DX, DX
	JZ      derive

earlier:
	LEAQ         (R11)(BX*4), R11
	VBROADCASTSD (R11), Y1
	VMULPD       (R11)(AX*1), Y1, Y1
	VSUBPD       Y1, Y0, Y0
	DECQ         DX
	JNZ          earlier

derive:
	VMULPD  Y13, Y0, Y0
	VMOVUPD Y0, (DI)(R10*1)
	LESSEN(Y14, (SI), (DI))
	LESSEN(Y12, (SI)(BX*1), (DI)(BX*1))
	LESSEN(Y0, (SI)(BX*2), (DI)(BX*2))
	ADDQ    $32, SI
	ADDQ    $32, AX
	SUBQ    $4, CX
	JG      entries
	VZEROUPPER
	RET

// GIVEN sets out to covariance × the member's variance − a × b.
#define GIVEN(covariance, a, b, out) VMULPD Y2, covariance, out; VMULPD a, b, Y6; VSUBPD Y6, out, out

// func strongerAVX2(first *float64, room, n int, p *Pair, bar, floor float64) int
TEXT ·strongerAVX2(SB), NOSPLIT, $0-56
	MOVQ         first+0(FP), SI
	MOVQ         room+8(FP), BX
	MOVQ         n+16(FP), CX
	MOVQ         p+24(FP), DI
	VBROADCASTSD (DI), Y10
	VBROADCASTSD 8(DI), Y11
	VBROADCASTSD 16(DI), Y12
	VBROADCASTSD bar+32(FP), Y13
	VBROADCASTSD floor+40(FP), Y14
	SHLQ         $3, BX
	XORQ         AX, AX

entries:
	VMOVUPD   (SI), Y0
	VMOVUPD   (SI)(BX*1), Y1
	VMOVUPD   (SI)(BX*2), Y2
	GIVEN(Y10, Y0, Y0, Y3)
	GIVEN(Y11, Y1, Y1, Y4)
	GIVEN(Y12, Y0, Y1, Y5)
	VMULPD    Y5, Y5, Y5
	VMULPD    Y3, Y13, Y6
	VMULPD    Y4, Y6, Y6
	VCMPPD    $0x1d, Y6, Y5, Y5  // ≥, and false for NaN
	VCMPPD    $0x1e, Y14, Y3, Y3 // >
	VCMPPD    $0x1e, Y14, Y4, Y4
	VANDPD    Y3, Y5, Y5
	VANDPD    Y4, Y5, Y5
	VMOVMSKPD Y5, DX
	XORL      $15, DX
	JNZ       found
	ADDQ      $32, SI
	ADDQ      $4, AX
	CMPQ      AX, CX
	JL        entries
	JMP       done

found:
	BSFL DX, DX
	ADDQ DX, AX

done:
	VZEROUPPER
	MOVQ AX, ret+48(FP)
	RET
