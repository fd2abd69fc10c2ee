//go:build !purego

#include "go_asm.h"
#include "textflag.h"

#define LEN 8
#define CAP 16
#define NODE_SHIFT 5 // a node has 32 bytes

// The frame holds what a whole position or match shares, and then the arrivals.
#define ORIGIN 0(SP)
#define MATCH 8(SP)
#define FIRST_MORPH 16(SP)
#define SPAN 24(SP) // a node's start and end
#define END 28(SP)
#define MATCH_ORIGIN 32(SP)
#define LAST_ARRIVAL 40(SP)
#define ARRIVALS 48

// func connectFew(b *Builder, at int32) (done bool)
TEXT ·connectFew(SB), NOSPLIT, $432-17
	MOVQ    b+0(FP), R8
	MOVLQSX at+8(FP), AX
	MOVL    AX, SPAN
	MOVQ    Builder_nodes(R8), DI
	MOVQ    Builder_cheapestAt(R8), R9
	MOVQ    (R9)(AX*8), R9
	ADDQ    Builder_arrivalLimit(R8), R9
	MOVQ    Builder_arriving(R8), SI
	LEAQ    (SI)(AX*4), SI               // the link to the next node
	MOVL    (SI), AX
	MOVQ    AX, BX
	SHLQ    $NODE_SHIFT, BX
	MOVQ    node_cost(DI)(BX*1), R10
	MOVQ    R10, ORIGIN
	MOVQ    $-arrival__size, CX          // the offset of the last arrival

gather:
	MOVQ    AX, BX
	SHLQ    $NODE_SHIFT, BX
	ADDQ    DI, BX
	MOVQ    node_cost(BX), DX
	CMPQ    DX, R9
	JGT     unlink
	ADDQ    $arrival__size, CX
	CMPQ    CX, $(const_mostArrivals*arrival__size)
	JEQ     decline
	SUBQ    R10, DX
	SHLQ    $const_indexBits, DX
	XORL    $const_indexMask, AX
	ORQ     AX, DX
	MOVQ    DX, (ARRIVALS+arrival_key)(SP)(CX*1)
	MOVWLZX node_right(BX), DX
	MOVW    DX, (ARRIVALS+arrival_right)(SP)(CX*1)
	LEAQ    node_sibling(BX), SI
	MOVL    (SI), AX
	TESTL   AX, AX
	JNE     gather
	JMP     gathered

unlink:
	MOVL  node_sibling(BX), AX
	MOVL  AX, (SI)
	TESTL AX, AX
	JNE   gather

gathered:
	MOVQ  CX, LAST_ARRIVAL
	MOVQ  Builder_matches(R8), SI
	MOVQ  (Builder_matches+LEN)(R8), CX
	MOVQ  (Builder_nodes+LEN)(R8), R11  // the index of the next node
	MOVQ  R11, AX
	TESTQ CX, CX
	JEQ   decline

count:
	ADDL const_matchCount(SI), AX
	ADDQ $const_matchSize, SI
	DECQ CX
	JNE  count
	CMPQ AX, (Builder_nodes+CAP)(R8)
	JGT  decline
	MOVQ AX, (Builder_nodes+LEN)(R8)
	MOVQ R11, AX
	SHLQ $NODE_SHIFT, AX
	ADDQ AX, DI

match:
	SUBQ    $const_matchSize, SI
	MOVQ    SI, MATCH
	MOVLQSX const_matchExtra(SI), AX
	ADDQ    ORIGIN, AX
	MOVQ    AX, MATCH_ORIGIN
	MOVL    const_matchEnd(SI), DX
	MOVL    DX, END
	MOVL    Builder_reach(R8), AX
	CMPL    DX, AX
	CMOVLGT DX, AX
	MOVL    AX, Builder_reach(R8)
	MOVQ    Builder_cheapestAt(R8), AX
	MOVQ    (AX)(DX*8), R9               // the least cost at the end
	MOVQ    Builder_arriving(R8), AX
	MOVL    (AX)(DX*4), R10              // the next sibling
	SHLQ    $32, DX
	MOVL    SPAN, R13
	ORQ     DX, R13
	MOVL    const_matchFirst(SI), R12    // the entry
	MOVL    const_matchCount(SI), CX
	MOVQ    Builder_systemMorphs(R8), SI
	MOVQ    R12, AX
	SUBQ    (Builder_systemMorphs+LEN)(R8), AX
	CMOVQLT R12, AX
	CMOVQGE Builder_userMorphs(R8), SI
	LEAQ    (SI)(AX*const_morphSize), SI
	MOVQ    SI, FIRST_MORPH
	LEAQ    (SI)(CX*const_morphSize), SI
	ADDL    CX, R12

entry:
	SUBQ    $const_morphSize, SI
	MOVL    const_morphLeft(SI), BX
	MOVL    BX, node_left(DI)
	MOVWLZX BX, BX
	IMULQ   Builder_rowSize(R8), BX
	ADDQ    Builder_matrix(R8), BX
	MOVWLZX (ARRIVALS+arrival_right)(SP), AX
	MOVWQSX (BX)(AX*2), AX
	SHLQ    $const_indexBits, AX
	ADDQ    (ARRIVALS+arrival_key)(SP), AX
	MOVQ    LAST_ARRIVAL, CX
	TESTQ   CX, CX
	JEQ     joined

arrival:
	MOVWLZX (ARRIVALS+arrival_right)(SP)(CX*1), DX
	MOVWQSX (BX)(DX*2), DX
	SHLQ    $const_indexBits, DX
	ADDQ    (ARRIVALS+arrival_key)(SP)(CX*1), DX
	CMPQ    DX, AX
	CMOVQLT DX, AX
	SUBQ    $arrival__size, CX
	JNE     arrival

joined:
	MOVL    AX, DX
	NOTL    DX
	ANDL    $const_indexMask, DX
	MOVL    DX, node_prev(DI)
	SARQ    $const_indexBits, AX
	MOVWQSX const_morphCost(SI), DX
	ADDQ    MATCH_ORIGIN, DX
	ADDQ    DX, AX
	MOVQ    AX, node_cost(DI)
	CMPQ    AX, R9
	CMOVQLT AX, R9
	DECL    R12
	MOVQ    R13, node_start(DI)
	MOVL    R12, node_entry(DI)
	MOVL    R10, node_sibling(DI)
	MOVL    R11, R10
	INCL    R11
	ADDQ    $node__size, DI
	CMPQ    SI, FIRST_MORPH
	JNE     entry

	MOVL END, DX
	MOVQ Builder_cheapestAt(R8), AX
	MOVQ R9, (AX)(DX*8)
	MOVQ Builder_arriving(R8), AX
	MOVL R10, (AX)(DX*4)
	MOVQ MATCH, SI
	CMPQ SI, Builder_matches(R8)
	JNE  match
	MOVB $1, done+16(FP)
	RET

decline:
	MOVB $0, done+16(FP)
	RET
