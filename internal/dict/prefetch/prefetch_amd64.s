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
