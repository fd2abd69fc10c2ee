//go:build !purego

#include "textflag.h"

// func All(addresses []uintptr)
TEXT ·All(SB), NOSPLIT, $0-24
	MOVQ addresses_base+0(FP), SI
	MOVQ addresses_len+8(FP), CX
	JMP  next

address:
	MOVQ       (SI), AX
	PREFETCHT0 (AX)
	ADDQ       $8, SI

next:
	DECQ CX
	JGE  address
	RET

// func indexed(start, size uintptr, indexes []uint32)
TEXT ·indexed(SB), NOSPLIT, $0-40
	MOVQ start+0(FP), DI
	MOVQ size+8(FP), DX
	MOVQ indexes_base+16(FP), SI
	MOVQ indexes_len+24(FP), CX
	JMP  next

index:
	MOVL       (SI), AX
	IMULQ      DX, AX
	PREFETCHT0 (DI)(AX*1)
	ADDQ       $4, SI

next:
	DECQ CX
	JGE  index
	RET
