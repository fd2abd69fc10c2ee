//go:build !purego

#include "textflag.h"

// In each kernel CX counts down the elements, eight at a time.

// func AddScaled(sum, v []float32, factor float32)
TEXT ·AddScaled(SB), NOSPLIT, $0-52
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

// func Dot(a, b []float32) float32
TEXT ·Dot(SB), NOSPLIT, $0-52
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

// TILE_ROW adds an element of one row of left, times a row of the panel, to two sums.
#define TILE_ROW(row, low, high, factor) \
	VBROADCASTSS (row)(CX*4), factor \
	VFMADD231PS  Y12, factor, low    \
	VFMADD231PS  Y13, factor, high

// NEXT_ROW points to the row after last. Past the end it repeats that one.
#define NEXT_ROW(n, last, next) \
	LEAQ    (last)(AX*4), next \
	CMPQ    BX, $n             \
	CMOVQLE last, next

#define STORE_ROW(low, high) \
	VADDPS  (DI), low, low     \
	VADDPS  32(DI), high, high \
	VMOVUPS low, (DI)          \
	VMOVUPS high, 32(DI)       \
	LEAQ    (DI)(DX*4), DI     \
	DECQ    BX                 \
	JZ      done

#define STORE_WIDE_ROW(sum) \
	VADDPS  (DI), sum, sum \
	VMOVUPS sum, (DI)      \
	LEAQ    (DI)(DX*4), DI \
	DECQ    BX             \
	JZ      done

// func addTile(sum []float32, stride int, left, panel []float32, rows int)
TEXT ·addTile(SB), NOSPLIT, $0-88
	CMPB ·hasAVX2(SB), $0
	JNE  2(PC)
	JMP  ·addTileGo(SB)
	MOVQ sum_base+0(FP), DI
	MOVQ stride+24(FP), DX
	MOVQ left_base+32(FP), R8
	MOVQ panel_base+56(FP), SI
	MOVQ panel_len+64(FP), AX
	MOVQ rows+80(FP), BX
	SHRQ $4, AX // the depth, to which CX counts up
	NEXT_ROW(1, R8, R9)
	NEXT_ROW(2, R9, R10)
	NEXT_ROW(3, R10, R11)
	NEXT_ROW(4, R11, R12)
	NEXT_ROW(5, R12, R13)
	VXORPS Y0, Y0, Y0
	VXORPS Y1, Y1, Y1
	VXORPS Y2, Y2, Y2
	VXORPS Y3, Y3, Y3
	VXORPS Y4, Y4, Y4
	VXORPS Y5, Y5, Y5
	XORQ   CX, CX
	CMPB   ·hasAVX512(SB), $0
	JNE    wide
	VXORPS Y6, Y6, Y6
	VXORPS Y7, Y7, Y7
	VXORPS Y8, Y8, Y8
	VXORPS Y9, Y9, Y9
	VXORPS Y10, Y10, Y10
	VXORPS Y11, Y11, Y11

loop:
	VMOVUPS (SI), Y12
	VMOVUPS 32(SI), Y13
	TILE_ROW(R8, Y0, Y1, Y14)
	TILE_ROW(R9, Y2, Y3, Y15)
	TILE_ROW(R10, Y4, Y5, Y14)
	TILE_ROW(R11, Y6, Y7, Y15)
	TILE_ROW(R12, Y8, Y9, Y14)
	TILE_ROW(R13, Y10, Y11, Y15)
	ADDQ    $64, SI
	INCQ    CX
	CMPQ    CX, AX
	JLT     loop
	STORE_ROW(Y0, Y1)
	STORE_ROW(Y2, Y3)
	STORE_ROW(Y4, Y5)
	STORE_ROW(Y6, Y7)
	STORE_ROW(Y8, Y9)
	STORE_ROW(Y10, Y11)

wide:
	VMOVUPS          (SI), Z12
	VFMADD231PS.BCST (R8)(CX*4), Z12, Z0
	VFMADD231PS.BCST (R9)(CX*4), Z12, Z1
	VFMADD231PS.BCST (R10)(CX*4), Z12, Z2
	VFMADD231PS.BCST (R11)(CX*4), Z12, Z3
	VFMADD231PS.BCST (R12)(CX*4), Z12, Z4
	VFMADD231PS.BCST (R13)(CX*4), Z12, Z5
	ADDQ             $64, SI
	INCQ             CX
	CMPQ             CX, AX
	JLT              wide
	STORE_WIDE_ROW(Z0)
	STORE_WIDE_ROW(Z1)
	STORE_WIDE_ROW(Z2)
	STORE_WIDE_ROW(Z3)
	STORE_WIDE_ROW(Z4)
	STORE_WIDE_ROW(Z5)

done:
	VZEROUPPER
	RET

// func tanh(v []float32)
TEXT ·tanh(SB), NOSPLIT, $0-24
	CMPB         ·hasAVX2(SB), $0
	JNE          2(PC)
	JMP          ·tanhGo(SB)
	MOVQ         v_base+0(FP), DI
	MOVQ         v_len+8(FP), CX
	VBROADCASTSS ·tanhTerms+0(SB), Y8
	VBROADCASTSS ·tanhTerms+4(SB), Y9
	VBROADCASTSS ·tanhTerms+8(SB), Y10
	VBROADCASTSS ·tanhTerms+12(SB), Y11
	VBROADCASTSS ·tanhTerms+16(SB), Y12
	VBROADCASTSS ·tanhTerms+20(SB), Y13
	VBROADCASTSS ·tanhTerms+24(SB), Y14
	VBROADCASTSS ·tanhTerms+28(SB), Y15
	JMP          next

loop:
	VMINPS      (DI)(CX*4), Y8, Y0
	VMAXPS      Y9, Y0, Y0
	VMULPS      Y0, Y0, Y1
	VADDPS      Y10, Y1, Y2   // the numerator
	VFMADD213PS Y11, Y1, Y2
	VFMADD213PS Y12, Y1, Y2
	VMULPS      Y0, Y2, Y2
	VMOVAPS     Y13, Y3       // the denominator
	VFMADD213PS Y14, Y1, Y3
	VFMADD213PS Y15, Y1, Y3
	VFMADD213PS Y12, Y1, Y3
	VDIVPS      Y3, Y2, Y2
	VMOVUPS     Y2, (DI)(CX*4)

next:
	SUBQ $8, CX
	JGE  loop
	VZEROUPPER
	RET

// func adam(values, gradients, means, squares []float32, c *adamTerms)
TEXT ·adam(SB), NOSPLIT, $0-104
	CMPB         ·hasAVX2(SB), $0
	JNE          2(PC)
	JMP          ·adamGo(SB)
	MOVQ         values_base+0(FP), DI
	MOVQ         values_len+8(FP), CX
	MOVQ         gradients_base+24(FP), SI
	MOVQ         means_base+48(FP), R8
	MOVQ         squares_base+72(FP), R9
	MOVQ         c+96(FP), AX
	VBROADCASTSS 0(AX), Y8
	VBROADCASTSS 4(AX), Y9
	VBROADCASTSS 8(AX), Y10
	VBROADCASTSS 12(AX), Y11
	VBROADCASTSS 16(AX), Y12
	VBROADCASTSS 20(AX), Y13
	VBROADCASTSS 24(AX), Y14
	VBROADCASTSS 28(AX), Y15
	JMP          next

loop:
	VMOVUPS      (SI)(CX*4), Y0
	VMOVUPS      (R8)(CX*4), Y1 // the mean
	VFMADD213PS  Y10, Y8, Y1
	VFMADD231PS  Y9, Y0, Y1
	VMOVUPS      Y1, (R8)(CX*4)
	VMULPS       Y0, Y0, Y0
	VMOVUPS      (R9)(CX*4), Y2 // the square
	VFMADD213PS  Y13, Y11, Y2
	VFMADD231PS  Y12, Y0, Y2
	VMOVUPS      Y2, (R9)(CX*4)
	VSQRTPS      Y2, Y2
	VDIVPS       Y2, Y1, Y1
	VMULPS       (DI)(CX*4), Y15, Y3
	VFNMADD231PS Y14, Y1, Y3
	VMOVUPS      Y3, (DI)(CX*4)

next:
	SUBQ $8, CX
	JGE  loop
	VZEROUPPER
	RET

// PAIR_ROWS loads four elements of a row, and of the row four below it.
#define PAIR_ROWS(low, both) \
	VMOVUPS     (AX), low                  \
	VINSERTF128 $1, (AX)(BX*4), both, both \
	ADDQ        BX, AX

#define STORE_COLUMN(pick, second, first) \
	VSHUFPS $pick, second, first, Y0 \
	VMOVUPS Y0, (DI)                 \
	LEAQ    (DI)(DX*4), DI

// func transposeBand(to []float32, stride int, band []float32, width int)
TEXT ·transposeBand(SB), NOSPLIT, $0-64
	CMPB ·hasAVX2(SB), $0
	JNE  2(PC)
	JMP  ·transposeBandGo(SB)
	MOVQ to_base+0(FP), DI
	MOVQ stride+24(FP), DX
	MOVQ band_base+32(FP), SI
	MOVQ width+56(FP), CX // here it counts down four at a time
	MOVQ CX, BX
	SHLQ $2, BX

loop:
	MOVQ      SI, AX
	PAIR_ROWS(X0, Y0)
	PAIR_ROWS(X1, Y1)
	PAIR_ROWS(X2, Y2)
	PAIR_ROWS(X3, Y3)
	VUNPCKLPS Y1, Y0, Y4
	VUNPCKHPS Y1, Y0, Y5
	VUNPCKLPS Y3, Y2, Y6
	VUNPCKHPS Y3, Y2, Y7
	STORE_COLUMN(0x44, Y6, Y4)
	STORE_COLUMN(0xee, Y6, Y4)
	STORE_COLUMN(0x44, Y7, Y5)
	STORE_COLUMN(0xee, Y7, Y5)
	ADDQ      $16, SI
	SUBQ      $4, CX
	JG        loop
	VZEROUPPER
	RET
