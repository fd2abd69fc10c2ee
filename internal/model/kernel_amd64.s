//go:build !purego

#include "go_asm.h"
#include "textflag.h"

// A vector fills four registers. EACH applies a step to every quarter, with the
// quarter's offset in bytes.
#define EACH(step) step(0, Y0); step(32, Y1); step(64, Y2); step(96, Y3)

#define ZERO(at, y) VPXOR y, y, y
#define WIDEN_AND_ADD(at, y) VPMOVSXBW (at/2)(SI)(AX*1), Y4; VPADDW Y4, y, y
#define SCALE_AND_STORE(at, y) VPSLLW $(const_activationBits-const_rowBits), y, y; VPADDW at(DI), y, y; VMOVDQU y, at(DI)
#define LOWER(at, y) VMOVDQU at(DI), y; VPMINSW at(SI), y, y; VMOVDQU y, at(DI)
#define ADD(at, y) VPADDW at(AX), y, y
#define WEIGH_POSITIVE(at, y) VPMAXSW Y4, y, y; VPMADDWD at(DI), y, y

// func addRows(sum *vector, rows []byte, picked []uint16)
TEXT ·addRows(SB), NOSPLIT, $0-56
	CMPB ·hasAVX2(SB), $0
	JNE  2(PC)
	JMP  ·addRowsGo(SB)
	MOVQ sum+0(FP), DI
	MOVQ rows_base+8(FP), SI
	MOVQ picked_base+32(FP), DX
	MOVQ picked_len+40(FP), CX
	EACH(ZERO)
	JMP  next

row:
	MOVWQZX (DX)(CX*2), AX
	SHLQ    $6, AX
	EACH(WIDEN_AND_ADD)

next:
	DECQ CX
	JGE  row
	EACH(SCALE_AND_STORE)
	VZEROUPPER
	RET

// func addProduct(sum, v, matrix []int16)
TEXT ·addProduct(SB), NOSPLIT, $0-72
	CMPB ·hasAVX2(SB), $0
	JNE  2(PC)
	JMP  ·addProductGo(SB)
	MOVQ sum_base+0(FP), DI
	MOVQ sum_len+8(FP), R8
	SHLQ $1, R8                 // bytes in a row
	MOVQ v_base+24(FP), SI
	MOVQ v_len+32(FP), CX
	MOVQ matrix_base+48(FP), R9
	MOVL $const_maxFactor, R10

	// BX gets a bit for each positive element of v.
	XORL  BX, BX
	VPXOR Y0, Y0, Y0

scan:
	VMOVDQU   -64(SI)(CX*2), Y1
	VPACKSSWB -32(SI)(CX*2), Y1, Y1
	VPERMQ    $0xd8, Y1, Y1
	VPCMPGTB  Y0, Y1, Y1
	VPMOVMSKB Y1, AX
	SHLQ      $32, BX
	ORQ       AX, BX
	SUBQ      $32, CX
	JG        scan
	TESTQ     BX, BX
	JZ        done

row:
	TZCNTQ       BX, DX
	MOVWLZX      (SI)(DX*2), AX
	CMPL         AX, R10
	CMOVLGT      R10, AX
	SHLL         $const_factorShift, AX
	VMOVD        AX, X0
	VPBROADCASTW X0, Y0
	IMULQ        R8, DX
	ADDQ         R9, DX
	MOVQ         R8, CX

columns:
	VPMULHRSW -64(DX)(CX*1), Y0, Y1
	VPMULHRSW -32(DX)(CX*1), Y0, Y2
	VPADDW    -64(DI)(CX*1), Y1, Y1
	VPADDW    -32(DI)(CX*1), Y2, Y2
	VMOVDQU   Y1, -64(DI)(CX*1)
	VMOVDQU   Y2, -32(DI)(CX*1)
	SUBQ      $64, CX
	JG        columns
	BLSRQ     BX, BX
	JNZ       row

done:
	VZEROUPPER
	RET

// func keepLower(lowest, v *vector)
TEXT ·keepLower(SB), NOSPLIT, $0-16
	CMPB ·hasAVX2(SB), $0
	JNE  2(PC)
	JMP  ·keepLowerGo(SB)
	MOVQ lowest+0(FP), DI
	MOVQ v+8(FP), SI
	EACH(LOWER)
	VZEROUPPER
	RET

// func dotPositive(weights *vector, terms []*vector) int32
TEXT ·dotPositive(SB), NOSPLIT, $0-36
	CMPB ·hasAVX2(SB), $0
	JNE  2(PC)
	JMP  ·dotPositiveGo(SB)
	MOVQ weights+0(FP), DI
	MOVQ terms_base+8(FP), SI
	MOVQ terms_len+16(FP), CX
	EACH(ZERO)
	JMP  next

term:
	MOVQ (SI)(CX*8), AX
	EACH(ADD)

next:
	DECQ  CX
	JGE   term
	VPXOR Y4, Y4, Y4
	EACH(WEIGH_POSITIVE)
	VPADDD       Y1, Y0, Y0
	VPADDD       Y3, Y2, Y2
	VPADDD       Y2, Y0, Y0
	VEXTRACTI128 $1, Y0, X1
	VPADDD       X1, X0, X0
	VPSHUFD      $0x4e, X0, X1
	VPADDD       X1, X0, X0
	VPSHUFD      $0xb1, X0, X1
	VPADDD       X1, X0, X0
	VMOVD        X0, AX
	VZEROUPPER
	MOVL         AX, ret+32(FP)
	RET
