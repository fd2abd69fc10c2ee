//go:build !purego

#include "go_asm.h"
#include "textflag.h"

// func locate(t Table, keys []feature.Key, probes []probe)
TEXT ·locate(SB), NOSPLIT, $0-72
	MOVQ t_base+0(FP), DI
	MOVQ t_len+8(FP), R8
	SHRQ $5, R8                 // buckets
	MOVQ keys_base+24(FP), SI
	MOVQ keys_len+32(FP), CX
	MOVQ probes_base+48(FP), BX
	MOVQ $const_spread, R9
	XORL R10, R10
	JMP  next

	// This is Key.Place.
key:
	MOVQ       (SI)(R10*8), AX
	MOVQ       AX, DX
	SHRQ       $32, AX
	XORQ       AX, DX
	IMULQ      R9, DX
	MOVQ       DX, AX
	SHRQ       $32, AX
	IMULQ      R8, AX
	SHRQ       $32, AX
	SHLQ       $5, AX
	PREFETCHT0 (DI)(AX*1)
	SHLQ       $16, AX
	SHRL       $16, DX
	ORQ        DX, AX
	MOVQ       AX, (BX)(R10*8)
	INCQ       R10

next:
	CMPQ R10, CX
	JLT  key
	RET

// func sumRows(sum *Scores, t Table, probes []probe)
TEXT ·sumRows(SB), NOSPLIT, $0-56
	CMPB  ·hasAVX2(SB), $0
	JNE   2(PC)
	JMP   ·sumRowsGo(SB)
	MOVQ  t_base+8(FP), DI
	MOVQ  probes_base+32(FP), SI
	MOVQ  probes_len+40(FP), CX
	VPXOR Y0, Y0, Y0             // the sums of the even classes, for each quarter of a bucket
	VPXOR Y1, Y1, Y1             // those of the odd ones
	JMP   next

	// Each fingerprint's match is spread over the quarter that holds its row.
probe:
	MOVQ         (SI)(CX*8), AX
	VPBROADCASTW (SI)(CX*8), X2
	SHRQ         $16, AX
	VMOVDQU      (DI)(AX*1), Y3
	VPCMPEQW     X3, X2, X2
	VPSLLQ       $16, X2, X2
	VPMOVSXWQ    X2, Y2
	VPAND        Y3, Y2, Y2
	VPSLLW       $8, Y2, Y3
	VPSRAW       $8, Y2, Y2
	VPSRAW       $8, Y3, Y3
	VPADDW       Y2, Y1, Y1
	VPADDW       Y3, Y0, Y0

next:
	DECQ         CX
	JGE          probe
	VPUNPCKLWD   Y1, Y0, Y2
	VPUNPCKHWD   Y1, Y0, Y3
	VPADDW       Y3, Y2, Y2
	VEXTRACTI128 $1, Y2, X3
	VPADDW       X3, X2, X2
	VPMOVSXWD    X2, Y2
	MOVQ         sum+0(FP), AX
	VMOVDQU      Y2, (AX)
	VZEROUPPER
	RET
