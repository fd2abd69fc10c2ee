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
	JMP  ·addProductAVX2(SB)

#define TWO(step) step(0, Y0); step(32, Y1)
#define EIGHT(step) EACH(step); step(128, Y4); step(160, Y5); step(192, Y6); step(224, Y7)
#define TEN(step) EIGHT(step); step(256, Y8); step(288, Y9)
#define LOAD(at, y) VMOVDQU at(DI), y
#define STORE(at, y) VMOVDQU y, at(DI)
#define NEXT_ROW VPBROADCASTD -8(SP)(BX*8), Y10; MOVL -4(SP)(BX*8), DX; ADDQ R9, DX
#define MULTIPLY_ADD(at, y) VPMULHRSW at(DX), Y10, Y11; VPADDW Y11, y, y

// func addProductAVX2(sum, v, matrix []int16)
TEXT ·addProductAVX2(SB), 0, $512-72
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

	// The stack gets each one's factor, twice over, and the offset of its row.
	XORL CX, CX
	JMP  listed

list:
	TZCNTQ  BX, DX
	MOVWLZX (SI)(DX*2), AX
	CMPL    AX, R10
	CMOVLGT R10, AX
	IMUL3L  $(0x10001<<const_factorShift), AX, AX
	IMULL   R8, DX
	MOVL    AX, (SP)(CX*8)
	MOVL    DX, 4(SP)(CX*8)
	INCL    CX
	BLSRQ   BX, BX

listed:
	TESTQ BX, BX
	JNZ   list
	TESTL CX, CX
	JZ    done

	// The sums stay in registers, a block of columns at a time.
block:
	MOVQ CX, BX
	CMPQ R8, $320
	JE   ten
	CMPQ R8, $256
	JL   two
	EIGHT(LOAD)

eightRow:
	NEXT_ROW
	EIGHT(MULTIPLY_ADD)
	DECL BX
	JNZ  eightRow
	EIGHT(STORE)
	MOVL $256, AX
	JMP  advance

ten:
	TEN(LOAD)

tenRow:
	NEXT_ROW
	TEN(MULTIPLY_ADD)
	DECL BX
	JNZ  tenRow
	TEN(STORE)
	JMP  done

two:
	TWO(LOAD)

twoRow:
	NEXT_ROW
	TWO(MULTIPLY_ADD)
	DECL BX
	JNZ  twoRow
	TWO(STORE)
	MOVL $64, AX

advance:
	ADDQ AX, DI
	ADDQ AX, R9
	SUBQ AX, R8
	JG   block

done:
	VZEROUPPER
	RET

// func addByteProduct(sum, v []int16, matrix []byte)
TEXT ·addByteProduct(SB), NOSPLIT, $0-72
	CMPB ·hasAVX2(SB), $0
	JNE  2(PC)
	JMP  ·addByteProductGo(SB)
	JMP  ·addByteProductAVX2(SB)

// A step covers 32 columns, whose sums lie in two registers.
#define FOUR_STEPS(step) step(0, Y0, Y1); step(32, Y2, Y3); step(64, Y4, Y5); step(96, Y6, Y7)
#define FIVE_STEPS(step) FOUR_STEPS(step); step(128, Y8, Y9)

// NEXT_ROWS takes two bits from CX, and points AX and DX to their rows. Y10 gets their factors
// in turn. If there is only one, the other factor is the zero after the last.
#define NEXT_ROWS \
	TZCNTQ       CX, AX; \
	BLSRQ        CX, CX; \
	TZCNTQ       CX, DX; \
	VPBROADCASTB (SP)(AX*1), Y10; \
	VPBROADCASTB (SP)(DX*1), Y11; \
	VPUNPCKLBW   Y11, Y10, Y10; \
	ANDL         $63, DX; \
	IMULL        R8, AX; \
	IMULL        R8, DX; \
	ADDQ         R9, AX; \
	ADDQ         R9, DX

#define ZERO_BOTH(at, low, high) VPXOR low, low, low; VPXOR high, high, high

#define MULTIPLY_ROWS(at, low, high) \
	VMOVDQU    at(AX), Y11; \
	VMOVDQU    at(DX), Y12; \
	VPUNPCKLBW Y12, Y11, Y13; \
	VPUNPCKHBW Y12, Y11, Y11; \
	VPMADDUBSW Y13, Y10, Y13; \
	VPMADDUBSW Y11, Y10, Y11; \
	VPADDW     Y13, low, low; \
	VPADDW     Y11, high, high

#define SHIFT_AND_STORE(at, y) VPSRAW $const_byteProductShift, y, y; VPADDW at(DI), y, y; VMOVDQU y, at(DI)

// Unpacking works within each half of a register, so the columns are put back in order.
#define STORE_BOTH(at, low, high) \
	VPERM2I128 $0x20, high, low, Y11; \
	VPERM2I128 $0x31, high, low, Y12; \
	SHIFT_AND_STORE((2*at), Y11); \
	SHIFT_AND_STORE((2*at+32), Y12)

// func addByteProductAVX2(sum, v []int16, matrix []byte)
TEXT ·addByteProductAVX2(SB), NOSPLIT, $72-72
	MOVQ sum_base+0(FP), DI
	MOVQ sum_len+8(FP), R8
	MOVQ v_base+24(FP), SI
	MOVQ v_len+32(FP), CX
	MOVQ matrix_base+48(FP), R9

	// The stack gets the factors, and BX a bit for each that is positive.
	MOVL         $(0x10001<<(15-const_byteFactorShift)), AX
	VMOVD        AX, X3
	VPBROADCASTD X3, Y3
	XORL         BX, BX
	MOVB         BX, 64(SP)
	VPXOR        Y0, Y0, Y0

scan:
	VPMULHRSW -64(SI)(CX*2), Y3, Y1
	VPMULHRSW -32(SI)(CX*2), Y3, Y2
	VPACKSSWB Y2, Y1, Y1
	VPERMQ    $0xd8, Y1, Y1
	VMOVDQU   Y1, -32(SP)(CX*1)
	VPCMPGTB  Y0, Y1, Y1
	VPMOVMSKB Y1, AX
	SHLQ      $32, BX
	ORQ       AX, BX
	SUBQ      $32, CX
	JG        scan
	TESTQ     BX, BX
	JZ        done
	MOVQ      R8, R10 // the columns that are left

block:
	MOVQ BX, CX
	FIVE_STEPS(ZERO_BOTH)
	CMPQ R8, $const_Passed
	JE   five

four:
	NEXT_ROWS
	FOUR_STEPS(MULTIPLY_ROWS)
	BLSRQ CX, CX
	JNZ   four
	FOUR_STEPS(STORE_BOTH)
	ADDQ  $256, DI
	ADDQ  $128, R9
	SUBQ  $128, R10
	JG    block
	JMP   done

five:
	NEXT_ROWS
	FIVE_STEPS(MULTIPLY_ROWS)
	BLSRQ CX, CX
	JNZ   five
	FIVE_STEPS(STORE_BOTH)

done:
	VZEROUPPER
	RET

// LOCATE is table.locate for the key at (SI)(CX*8). Its bucket is then at
// (DI)(AX*8), and its fingerprint the second word of DX.
#define LOCATE \
	MOVQ  (SI)(CX*8), AX; \
	MOVQ  AX, DX; \
	SHRQ  $32, AX; \
	XORQ  AX, DX; \
	IMULQ R9, DX; \
	MOVQ  DX, AX; \
	SHRQ  $32, AX; \
	IMULQ R8, AX; \
	SHRQ  $32, AX; \
	ADDQ  AX, AX

// FIND leaves in the upper half of X1 the value of the slot that holds that key,
// and zeros.
#define FIND \
	LOCATE; \
	VMOVD    DX, X1; \
	VPSHUFLW $0x55, X1, X1; \
	VMOVDQU  (DI)(AX*8), X2; \
	VPCMPEQW X2, X1, X1; \
	VPSLLDQ  $8, X1, X1; \
	VPAND    X2, X1, X1

// func fetchKeys(t table, keys []feature.Key)
TEXT ·fetchKeys(SB), NOSPLIT, $0-48
	MOVQ t_base+0(FP), DI
	MOVQ t_len+8(FP), R8
	SHRQ $4, R8
	MOVQ keys_base+24(FP), SI
	MOVQ keys_len+32(FP), CX
	MOVQ $const_spread, R9
	JMP  next

key:
	LOCATE
	PREFETCHT0 (DI)(AX*8)

next:
	DECQ CX
	JGE  key
	RET

// func sumWeights(t table, keys []feature.Key) int32
TEXT ·sumWeights(SB), NOSPLIT, $0-52
	CMPB     ·hasAVX2(SB), $0
	JNE      2(PC)
	JMP      ·sumWeightsGo(SB)
	MOVQ t_base+0(FP), DI
	MOVQ t_len+8(FP), R8
	SHRQ $4, R8
	MOVQ keys_base+24(FP), SI
	MOVQ keys_len+32(FP), CX
	MOVQ $const_spread, R9
	VPXOR    X0, X0, X0
	VPCMPEQW X3, X3, X3 // each word -1
	JMP      next

key:
	FIND
	VPMADDWD X3, X1, X1
	VPSUBD   X1, X0, X0

next:
	DECQ    CX
	JGE     key
	VPEXTRD $2, X0, AX
	VPEXTRD $3, X0, DX
	ADDL    DX, AX
	MOVL    AX, ret+48(FP)
	RET

// func findRows(t table, keys []feature.Key, rows []byte, picked []uint16)
TEXT ·findRows(SB), NOSPLIT, $0-96
	CMPB ·hasAVX2(SB), $0
	JNE  2(PC)
	JMP  ·findRowsGo(SB)
	MOVQ t_base+0(FP), DI
	MOVQ t_len+8(FP), R8
	SHRQ $4, R8
	MOVQ keys_base+24(FP), SI
	MOVQ keys_len+32(FP), CX
	MOVQ $const_spread, R9
	MOVQ rows_base+48(FP), R10
	MOVQ rows_len+56(FP), R11
	SHRQ $6, R11
	DECQ R11                   // the last row
	MOVQ picked_base+72(FP), BX
	MOVQ $0x0001000100010001, R12
	JMP  next

key:
	FIND
	VPEXTRQ    $1, X1, AX
	IMULQ      R12, AX
	SHRQ       $48, AX
	CMPQ       AX, R11
	CMOVQHI    R11, AX
	MOVW       AX, (BX)(CX*2)
	SHLQ       $6, AX
	PREFETCHT0 (R10)(AX*1)
	PREFETCHT0 63(R10)(AX*1) // a row may straddle two lines

next:
	DECQ CX
	JGE  key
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
