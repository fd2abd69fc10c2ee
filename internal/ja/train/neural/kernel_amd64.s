//go:build !purego

#include "textflag.h"

// In each kernel CX counts down the elements, eight at a time.

// func addScaled(sum, v []float32, factor float32)
TEXT ·addScaled(SB), NOSPLIT, $0-52
	CMPB ·hasAVX2(SB), $0
	JNE  2(PC)
	JMP  ·addScaledGo(SB)
	MOVQ sum_base+0(FP), DI
	MOVQ sum_len+8(FP), CX
	MOVQ v_base+24(FP), SI
	VBROADCASTSS factor+48(FP), Y0
	JMP  next

loop:
	VMOVUPS     (DI)(CX*4), Y1
	VFMADD231PS (SI)(CX*4), Y0, Y1
	VMOVUPS     Y1, (DI)(CX*4)

next:
	SUBQ $8, CX
	JGE  loop
	VZEROUPPER
	RET

// func addProduct(sum, a, b []float32)
TEXT ·addProduct(SB), NOSPLIT, $0-72
	CMPB ·hasAVX2(SB), $0
	JNE  2(PC)
	JMP  ·addProductGo(SB)
	MOVQ sum_base+0(FP), DI
	MOVQ sum_len+8(FP), CX
	MOVQ a_base+24(FP), SI
	MOVQ b_base+48(FP), DX
	JMP  next

loop:
	VMOVUPS     (DI)(CX*4), Y1
	VMOVUPS     (SI)(CX*4), Y0
	VFMADD231PS (DX)(CX*4), Y0, Y1
	VMOVUPS     Y1, (DI)(CX*4)

next:
	SUBQ $8, CX
	JGE  loop
	VZEROUPPER
	RET

// func addWherePositive(sum, v, gate []float32)
TEXT ·addWherePositive(SB), NOSPLIT, $0-72
	CMPB   ·hasAVX2(SB), $0
	JNE    2(PC)
	JMP    ·addWherePositiveGo(SB)
	MOVQ   sum_base+0(FP), DI
	MOVQ   sum_len+8(FP), CX
	MOVQ   v_base+24(FP), SI
	MOVQ   gate_base+48(FP), DX
	VXORPS Y0, Y0, Y0
	JMP    next

loop:
	VCMPPS  $1, (DX)(CX*4), Y0, Y1 // 0 < gate
	VANDPS  (SI)(CX*4), Y1, Y1
	VADDPS  (DI)(CX*4), Y1, Y1
	VMOVUPS Y1, (DI)(CX*4)

next:
	SUBQ $8, CX
	JGE  loop
	VZEROUPPER
	RET

// func dot(a, b []float32) float32
TEXT ·dot(SB), NOSPLIT, $0-52
	CMPB   ·hasAVX2(SB), $0
	JNE    2(PC)
	JMP    ·dotGo(SB)
	MOVQ   a_base+0(FP), SI
	MOVQ   a_len+8(FP), CX
	MOVQ   b_base+24(FP), DX
	VXORPS Y0, Y0, Y0
	JMP    next

loop:
	VMOVUPS (SI)(CX*4), Y1
	VMULPS  (DX)(CX*4), Y1, Y1
	VADDPS  Y1, Y0, Y0

next:
	SUBQ         $8, CX
	JGE          loop
	VEXTRACTF128 $1, Y0, X1
	VADDPS       X1, X0, X0
	VHADDPS      X0, X0, X0
	VHADDPS      X0, X0, X0
	VZEROUPPER
	MOVSS        X0, ret+48(FP)
	RET
