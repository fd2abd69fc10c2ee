//go:build !purego

#include "textflag.h"

// func All(addresses []uintptr)
TEXT ·All(SB), NOSPLIT, $0-24
	MOVD addresses_base+0(FP), R0
	MOVD addresses_len+8(FP), R1
	CBZ  R1, done

address:
	MOVD.P 8(R0), R2
	PRFM   (R2), PLDL1KEEP
	SUB    $1, R1
	CBNZ   R1, address

done:
	RET

// func indexed(start, size uintptr, indexes []uint32)
TEXT ·indexed(SB), NOSPLIT, $0-40
	MOVD start+0(FP), R3
	MOVD size+8(FP), R4
	MOVD indexes_base+16(FP), R0
	MOVD indexes_len+24(FP), R1
	CBZ  R1, done

index:
	MOVWU.P 4(R0), R2
	MADD    R4, R3, R2, R2
	PRFM    (R2), PLDL1KEEP
	SUB     $1, R1
	CBNZ    R1, index

done:
	RET
