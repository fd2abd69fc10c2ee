//go:build !purego

#include "textflag.h"

// For each byte of a bucket, which byte of the fingerprints' comparison decides it. The
// fingerprints' own bytes are out of range, and so give zeros.
DATA  owners<>+0(SB)/8, $0xffffffffffffffff
DATA  owners<>+8(SB)/8, $0x0000000000000000
DATA  owners<>+16(SB)/8, $0x0202020202020202
DATA  owners<>+24(SB)/8, $0x0404040404040404
GLOBL owners<>(SB), RODATA|NOPTR, $32

// func sumRows(sum *Scores, t Table, probes []probe)
TEXT ·sumRows(SB), NOSPLIT, $0-56
	MOVD  t_base+8(FP), R0
	MOVD  probes_base+32(FP), R1
	MOVD  probes_len+40(FP), R2
	MOVD  $owners<>(SB), R3
	VLD1  (R3), [V6.B16, V7.B16]
	VMOVI $0x80, V5.B16
	VEOR  V4.B16, V4.B16, V4.B16

	// Each weight is made positive for an unsigned sum, so each half of a probe adds 128.
	LSL  $8, R2, R3
	VDUP R3, V16.S4
	CBZ  R2, done

probe:
	MOVD.P  8(R1), R3
	VDUP    R3, V2.H8
	ADD     R3>>16, R0, R3
	VLD1    (R3), [V0.B16, V1.B16]
	VCMEQ   V0.H8, V2.H8, V2.H8
	VTBL    V6.B16, [V2.B16], V3.B16
	VTBL    V7.B16, [V2.B16], V2.B16
	VAND    V3.B16, V0.B16, V0.B16
	VAND    V2.B16, V1.B16, V1.B16
	VORR    V1.B16, V0.B16, V0.B16
	VEOR    V5.B16, V0.B16, V0.B16
	VUADDW  V0.B8, V4.H8, V4.H8
	VUADDW2 V0.B16, V4.H8, V4.H8
	SUB     $1, R2
	CBNZ    R2, probe

done:
	VUXTL  V4.H4, V0.S4
	VUXTL2 V4.H8, V1.S4
	VSUB   V16.S4, V0.S4, V0.S4
	VSUB   V16.S4, V1.S4, V1.S4
	MOVD   sum+0(FP), R0
	VST1   [V0.S4, V1.S4], (R0)
	RET
