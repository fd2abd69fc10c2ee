package model

// This file holds the small dense parameters, and the fixed-point formats.

import (
	"encoding/binary"
	"unsafe"

	"github.com/jparse/jparse/internal/dict/lexicon"
	"github.com/jparse/jparse/internal/ja/feature"
)

// How many bits of each kind of number follow the binary point.
const (
	rowBits        = 6  // in an embedding
	activationBits = 8  // in a layer, and in a bias
	matrixBits     = 12 // in a matrix
)

type vector = [Width]int16

// network is the parameters that every sentence reads all of.
type network struct {
	// An output layer gives units of cost, shifted by activationBits.
	gapBias, gapOutput vector

	bunsetsuBias        vector
	projection          [Width * Projected]int16
	projectionBias      [Projected]int16
	leftward, rightward [StateWidth * Passed]int16
	shapes              [1 << 8]vector // one for any ShapeID, so that no bound is checked
	arcOutput           vector

	// softplus[i] is the cost ln(1 + e^-x) for x = i << softplusShift. It is in
	// the file because floating point may round differently elsewhere.
	softplus [512]int16
}

const softplusShift = 4

// parts lists the parameters in the order of the file.
func (n *network) parts() [][]int16 {
	return [][]int16{
		n.gapBias[:], n.gapOutput[:], n.bunsetsuBias[:], n.projection[:], n.projectionBias[:],
		n.leftward[:], n.rightward[:], n.usedShapes(), n.arcOutput[:], n.softplus[:],
	}
}

// read reports whether data had the right size.
func (n *network) read(data []byte) bool {
	for _, part := range n.parts() {
		if len(data) < 2*len(part) {
			return false
		}
		if !lexicon.IsBigEndian { // every start reads these
			copy(lexicon.Bytes(part), data)
		} else {
			_, _ = binary.Decode(data, binary.LittleEndian, part) // there is enough
		}
		data = data[2*len(part):]
	}
	return len(data) == 0
}

func (n *network) usedShapes() []int16 { return unsafe.Slice(&n.shapes[0][0], feature.Shapes*Width) }

// logAdd returns ln(e^a + e^b), all in units of cost.
func (n *network) logAdd(a, b int32) int32 {
	high := max(a, b)
	return high + int32(n.softplus[min(uint32(high-min(a, b))>>softplusShift, uint32(len(n.softplus)-1))])
}

// logistic returns the costs of no and of yes, given the log odds of yes.
func (n *network) logistic(odds int32) (no, yes int32) {
	total := n.logAdd(0, odds)
	return total, total - odds
}
