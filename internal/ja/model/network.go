package model

// This file holds the small dense parameters, and the fixed-point formats.

import (
	"encoding/binary"
	"unsafe"

	"github.com/jparse/jparse/internal/dict/lexicon"
	"github.com/jparse/jparse/internal/engine/score"
	"github.com/jparse/jparse/internal/ja/feature"
)

// How many bits of each kind of number follow the binary point.
const (
	rowBits        = 6  // in an embedding
	activationBits = 8  // in a layer, and in a bias
	matrixBits     = 12 // in a matrix
	byteMatrixBits = 6  // in a matrix of bytes
)

type vector = [Width]int16

// network is the parameters that every sentence reads all of.
type network struct {
	// An output layer gives units of cost, shifted by activationBits.
	gapBias, gapOutput vector

	bunsetsuBias                    vector
	projectionBias                  [Projected]int16
	shapes                          [1 << 8]vector // one for any ShapeID, so that no bound is checked
	arcOutput                       vector
	projection, leftward, rightward matrix

	// softplus[i] is the cost ln(1 + e^-x) for x = i << softplusShift. It is in
	// the file because floating point may round differently elsewhere.
	softplus [512]int16
}

const softplusShift = 4

// matrix has bytes from version 4 on, and 16-bit numbers before.
type matrix struct {
	bytes []byte
	wide  []int16
}

// addProduct adds ReLU(v) times the matrix to sum.
func (m *matrix) addProduct(sum, v []int16) {
	if m.bytes != nil {
		addByteProduct(sum, v, m.bytes)
	} else {
		addProduct(sum, v, m.wide)
	}
}

// parameter is a part of the network: 16-bit numbers, or bytes.
type parameter struct {
	matrix
	scale float32 // the number that stands for 1
}

// layOut makes room for the matrices, and lists the parameters in the order of the file.
func (n *network) layOut(edition feature.Edition) []parameter {
	newMatrix := func(m *matrix, size int) parameter {
		if edition == feature.First {
			*m = matrix{wide: make([]int16, size)}
			return parameter{*m, 1 << matrixBits}
		}
		*m = matrix{bytes: make([]byte, size)}
		return parameter{*m, 1 << byteMatrixBits}
	}
	layer := func(v []int16) parameter { return parameter{matrix{wide: v}, 1 << activationBits} }
	costs := func(v []int16) parameter { return parameter{matrix{wide: v}, score.Scale} }
	return []parameter{
		layer(n.gapBias[:]), costs(n.gapOutput[:]), layer(n.bunsetsuBias[:]),
		newMatrix(&n.projection, Width*Projected), layer(n.projectionBias[:]),
		newMatrix(&n.leftward, StateWidth*Passed), newMatrix(&n.rightward, StateWidth*Passed),
		layer(n.usedShapes()), costs(n.arcOutput[:]), costs(n.softplus[:]),
	}
}

// read returns the parameters, or nil if data has the wrong size.
func (n *network) read(data []byte, edition feature.Edition) []parameter {
	parameters := n.layOut(edition)
	for _, p := range parameters {
		size := len(p.bytes) + 2*len(p.wide)
		switch {
		case len(data) < size:
			return nil
		case p.bytes != nil:
			copy(p.bytes, data)
		case !lexicon.IsBigEndian: // every start reads these
			copy(lexicon.Bytes(p.wide), data)
		default:
			_, _ = binary.Decode(data, binary.LittleEndian, p.wide) // there is enough
		}
		data = data[size:]
	}
	if len(data) > 0 {
		return nil
	}
	return parameters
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
