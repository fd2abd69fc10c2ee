//go:build !purego

#include "go_asm.h"
#include "textflag.h"

// Go's assembler lacks these signed instructions. Their operands are register numbers, in
// Go's order: the result last.
#define ENCODE(opcode, m, n, d) WORD $(opcode | (m)<<16 | (n)<<5 | (d))
#define SADDW(m, n, d) ENCODE(0x0e201000, m, n, d)    // d.8H = n.8H + the low bytes of m
#define SADDW2(m, n, d) ENCODE(0x4e201000, m, n, d)   // the same with the high ones
#define SMAX(m, n, d) ENCODE(0x4e606400, m, n, d)     // 8H
#define SMIN(m, n, d) ENCODE(0x4e606c00, m, n, d)     // 8H
#define SMLAL(m, n, d) ENCODE(0x0e608000, m, n, d)    // d.4S += the low halves' products
#define SMLAL2(m, n, d) ENCODE(0x4e608000, m, n, d)   // the same with the high ones
#define SQRDMULH(m, n, d) ENCODE(0x6e60b400, m, n, d) // d.8H = (n*m + 1<<14) >> 15
#define SMLALB(m, n, d) ENCODE(0x0e208000, m, n, d)   // d.8H += the products of the low bytes
#define SMLALB2(m, n, d) ENCODE(0x4e208000, m, n, d)  // the same with the high ones
#define SSRA(bits, n, d) ENCODE(0x4f001400, 32-bits, n, d) // d.8H += n.8H >> bits

// A vector fills eight registers: V0 to V7 for one that is kept, and V16 to V23 for one
// that is read. EACH applies a step to the eight pairs.
#define EACH(step) \
	step(V0, V16, 0, 16); step(V1, V17, 1, 17); step(V2, V18, 2, 18); step(V3, V19, 3, 19); \
	step(V4, V20, 4, 20); step(V5, V21, 5, 21); step(V6, V22, 6, 22); step(V7, V23, 7, 23)

#define READ(from) \
	VLD1.P 64(from), [V16.H8, V17.H8, V18.H8, V19.H8]; \
	VLD1   (from), [V20.H8, V21.H8, V22.H8, V23.H8]

#define STORE(to) \
	VST1.P [V0.H8, V1.H8, V2.H8, V3.H8], 64(to); \
	VST1   [V4.H8, V5.H8, V6.H8, V7.H8], (to)

#define ZERO(kept, read, k, r) VEOR kept.B16, kept.B16, kept.B16
#define COPY(kept, read, k, r) VMOV read.B16, kept.B16
#define ADD_READ(kept, read, k, r) VADD read.H8, kept.H8, kept.H8
#define SCALE(kept, read, k, r) VSHL $(const_activationBits-const_rowBits), kept.H8, kept.H8
#define LOWER(kept, read, k, r) SMIN(r, k, k)
#define WEIGH_POSITIVE(kept, read, k, r) SMAX(24, k, k); SMLAL(r, k, 25); SMLAL2(r, k, 26)

// func addRows(sum *vector, rows []byte, picked []uint16)
TEXT ·addRows(SB), NOSPLIT, $0-56
	MOVD sum+0(FP), R0
	MOVD rows_base+8(FP), R1
	MOVD picked_base+32(FP), R2
	MOVD picked_len+40(FP), R3
	EACH(ZERO)
	CBZ  R3, summed

row:
	MOVHU.P 2(R2), R4
	ADD     R4<<6, R1, R4
	VLD1    (R4), [V16.B16, V17.B16, V18.B16, V19.B16]
	SADDW(16, 0, 0); SADDW2(16, 1, 1)
	SADDW(17, 2, 2); SADDW2(17, 3, 3)
	SADDW(18, 4, 4); SADDW2(18, 5, 5)
	SADDW(19, 6, 6); SADDW2(19, 7, 7)
	SUB     $1, R3
	CBNZ    R3, row

summed:
	MOVD R0, R4
	READ(R4)
	EACH(SCALE)
	EACH(ADD_READ)
	STORE(R0)
	RET

// NEXT_ROW takes an entry of the list at R7: V24 gets its factor, and R9 its row.
#define NEXT_ROW \
	LDPW.P 8(R7), (R8, R9); \
	VDUP   R8, V24.H8; \
	ADD    R4, R9, R9

// MULTIPLY_ADD adds the next 32 columns of that row to four registers.
#define MULTIPLY_ADD(a, b, c, d) \
	VLD1.P 64(R9), [V16.H8, V17.H8, V18.H8, V19.H8]; \
	SQRDMULH(24, 16, 16); SQRDMULH(24, 17, 17); SQRDMULH(24, 18, 18); SQRDMULH(24, 19, 19); \
	VADD   V16.H8, a.H8, a.H8; \
	VADD   V17.H8, b.H8, b.H8; \
	VADD   V18.H8, c.H8, c.H8; \
	VADD   V19.H8, d.H8, d.H8

#define LOAD_SUMS(a, b, c, d) VLD1.P 64(R8), [a.H8, b.H8, c.H8, d.H8]
#define STORE_SUMS(a, b, c, d) VST1.P [a.H8, b.H8, c.H8, d.H8], 64(R0)
#define NARROW(step) step(V0, V1, V2, V3)
#define WIDE(step) NARROW(step); step(V4, V5, V6, V7); step(V8, V9, V10, V11); step(V12, V13, V14, V15)

// func addProduct(sum, v, matrix []int16)
TEXT ·addProduct(SB), 0, $512-72
	MOVD sum_base+0(FP), R0
	MOVD sum_len+8(FP), R1
	LSL  $1, R1                 // bytes in a row
	MOVD v_base+24(FP), R2
	MOVD v_len+32(FP), R3
	MOVD matrix_base+48(FP), R4
	MOVD $const_maxFactor, R10

	// The list from R5 up to R6 gets each positive element's factor, and the offset of its
	// row. An entry for any other is written over, so that the loop has no branch to guess.
	MOVD $list-512(SP), R5
	MOVD R5, R6
	MOVD ZR, R9

scan:
	MOVH.P 2(R2), R8
	CMP    R10, R8
	CSEL   GT, R10, R8, R8
	LSL    $const_factorShift, R8, R8
	STPW   (R8, R9), (R6)
	ADD    $8, R6, R7
	CMP    $0, R8
	CSEL   GT, R7, R6, R6
	ADD    R1, R9, R9
	SUB    $1, R3
	CBNZ   R3, scan
	CMP    R5, R6
	BEQ    done

	// The sums stay in registers, a block of columns at a time.
block:
	MOVD R5, R7
	MOVD R0, R8
	CMP  $256, R1
	BLT  narrow
	WIDE(LOAD_SUMS)

wideRow:
	NEXT_ROW
	WIDE(MULTIPLY_ADD)
	CMP  R6, R7
	BNE  wideRow
	WIDE(STORE_SUMS)
	MOVD $256, R8
	B    advance

narrow:
	NARROW(LOAD_SUMS)

narrowRow:
	NEXT_ROW
	NARROW(MULTIPLY_ADD)
	CMP  R6, R7
	BNE  narrowRow
	NARROW(STORE_SUMS)
	MOVD $64, R8

advance:
	ADD  R8, R4, R4
	SUBS R8, R1, R1
	BGT  block

done:
	RET

// These steps are for 32 columns, whose sums of products lie in four registers from the nth.
#define CLEAR_PRODUCTS(a, b, c, d, n) ZERO(a, a, n, n); ZERO(b, b, n, n); ZERO(c, c, n, n); ZERO(d, d, n, n)

#define MULTIPLY_BYTES(a, b, c, d, n) \
	VLD1.P 32(R9), [V16.B16, V17.B16]; \
	SMLALB(24, 16, n); SMLALB2(24, 16, n+1); SMLALB(24, 17, n+2); SMLALB2(24, 17, n+3)

#define ADD_PRODUCTS(a, b, c, d, n) \
	VLD1   (R0), [V16.H8, V17.H8, V18.H8, V19.H8]; \
	SSRA(const_byteProductShift, n, 16); SSRA(const_byteProductShift, n+1, 17); \
	SSRA(const_byteProductShift, n+2, 18); SSRA(const_byteProductShift, n+3, 19); \
	VST1.P [V16.H8, V17.H8, V18.H8, V19.H8], 64(R0)

#define ONE_STEP(step) step(V0, V1, V2, V3, 0)
#define FOUR_STEPS(step) ONE_STEP(step); step(V4, V5, V6, V7, 4); step(V8, V9, V10, V11, 8); step(V12, V13, V14, V15, 12)
#define NEXT_BYTE_ROW LDPW.P 8(R7), (R8, R9); VDUP R8, V24.B16; ADD R4, R9, R9

// func addByteProduct(sum, v []int16, matrix []byte)
TEXT ·addByteProduct(SB), 0, $512-72
	MOVD sum_base+0(FP), R0
	MOVD sum_len+8(FP), R1
	MOVD v_base+24(FP), R2
	MOVD v_len+32(FP), R3
	MOVD matrix_base+48(FP), R4
	MOVD $127, R10

	// The list is as in addProduct.
	MOVD $list-512(SP), R5
	MOVD R5, R6
	MOVD ZR, R9

scan:
	MOVH.P 2(R2), R8
	ADD    $(1<<(const_byteFactorShift-1)), R8
	ASR    $const_byteFactorShift, R8
	CMP    R10, R8
	CSEL   GT, R10, R8, R8
	STPW   (R8, R9), (R6)
	ADD    $8, R6, R7
	CMP    $0, R8
	CSEL   GT, R7, R6, R6
	ADD    R1, R9, R9
	SUB    $1, R3
	CBNZ   R3, scan
	CMP    R5, R6
	BEQ    done

block:
	MOVD R5, R7
	CMP  $128, R1
	BLT  narrow
	FOUR_STEPS(CLEAR_PRODUCTS)

wideRow:
	NEXT_BYTE_ROW
	FOUR_STEPS(MULTIPLY_BYTES)
	CMP  R6, R7
	BNE  wideRow
	FOUR_STEPS(ADD_PRODUCTS)
	ADD  $128, R4
	SUBS $128, R1
	BGT  block
	RET

narrow:
	ONE_STEP(CLEAR_PRODUCTS)

narrowRow:
	NEXT_BYTE_ROW
	ONE_STEP(MULTIPLY_BYTES)
	CMP R6, R7
	BNE narrowRow
	ONE_STEP(ADD_PRODUCTS)

done:
	RET

// func keepLower(lowest, v *vector)
TEXT ·keepLower(SB), NOSPLIT, $0-16
	MOVD lowest+0(FP), R0
	MOVD v+8(FP), R1
	READ(R1)
	EACH(COPY)
	MOVD R0, R1
	READ(R1)
	EACH(LOWER)
	STORE(R0)
	RET

// func dotPositive(weights *vector, terms []*vector) int32
TEXT ·dotPositive(SB), NOSPLIT, $0-36
	MOVD weights+0(FP), R0
	MOVD terms_base+8(FP), R1
	MOVD terms_len+16(FP), R2
	EACH(ZERO)
	CBZ  R2, summed

term:
	MOVD.P 8(R1), R3
	READ(R3)
	EACH(ADD_READ)
	SUB    $1, R2
	CBNZ   R2, term

summed:
	READ(R0)
	VEOR  V24.B16, V24.B16, V24.B16
	VEOR  V25.B16, V25.B16, V25.B16
	VEOR  V26.B16, V26.B16, V26.B16
	EACH(WEIGH_POSITIVE)
	VADD  V26.S4, V25.S4, V25.S4
	VADDV V25.S4, V25
	VMOV  V25.S[0], R0
	MOVW  R0, ret+32(FP)
	RET

// func fetchKeys(t table, keys []feature.Key)
TEXT ·fetchKeys(SB), NOSPLIT, $0-48
	MOVD t_base+0(FP), R0
	MOVD t_len+8(FP), R1
	LSR  $4, R1
	MOVD keys_base+24(FP), R2
	MOVD keys_len+32(FP), R3
	MOVD $const_spread, R4
	CBZ  R3, done

key:
	MOVD.P 8(R2), R5
	EOR    R5>>32, R5, R5
	MUL    R4, R5, R5
	LSR    $32, R5
	MUL    R1, R5, R5
	LSR    $32, R5
	ADD    R5<<4, R0, R5
	PRFM   (R5), PLDL1KEEP
	SUB    $1, R3
	CBNZ   R3, key

done:
	RET
