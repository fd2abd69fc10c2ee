package weights

// A file of any version is a magic line, its version and a CRC-32 of the rest. From version 2 the
// rest is some zeros, and then a model's arrays as the sections of an image.

import (
	"encoding/binary"
	"errors"
	"fmt"
	"hash/crc32"
	"slices"
	"strings"

	"github.com/jparse/jparse/internal/dict/lexicon"
)

const (
	magic      = "jparse kana weights\n"
	headerSize = len(magic) + 8
	// padding aligns the sections within the file.
	padding = 64 - headerSize
	// Version is the one that Encode writes.
	Version = 3
	// MaxSize is the most bytes in a file.
	MaxSize = 256 << 20
)

// ErrDamaged is the error for a file that fails a check.
var ErrDamaged = errors.New("the conversion weights are damaged")

const (
	tagsSection = iota
	matrixSection
	matrixExtrasSection
	morphsSection
	wordExtrasSection
	wordsSections
	vectorKeysSection = iota - 1 + sectionsOfWords
	vectorRowsSection
	vectorCostsSection
	costsSection
	// Version 2 ends here.
	offersSections
	phrasesSections   = offersSections + sectionsOfWords
	phraseUsesSection = phrasesSections + sectionsOfWords
)

// sectionsOfWords is how many a Words takes. The last has its letters.
const sectionsOfWords = 6

func layoutOf(version uint32) lexicon.Layout {
	sizes := [][]int{
		matrixSection: {2}, morphsSection: {2}, vectorKeysSection - 1: {4}, vectorKeysSection: {4},
		vectorCostsSection: {2}, costsSection: {8}, phrasesSections - 1: {4}, phraseUsesSection - 1: {4},
		phraseUsesSection: nil,
	}
	if version == 2 {
		sizes = sizes[:offersSections]
	}
	return lexicon.Layout{Version: uint64(version), FieldSizes: sizes}
}

// Encode returns the model as a file.
func (m *Model) Encode() []byte {
	s := [][]byte{
		tagsSection:   []byte(strings.Join(m.Tags, "\n")),
		matrixSection: lexicon.Bytes(m.Matrix), matrixExtrasSection: lexicon.Bytes(m.MatrixExtras),
		morphsSection: lexicon.Bytes(m.Morphs), wordExtrasSection: lexicon.Bytes(m.WordExtras),
		vectorKeysSection: lexicon.Bytes(m.Vectors.Keys), vectorRowsSection: lexicon.Bytes(m.Vectors.Rows),
		vectorCostsSection: lexicon.Bytes(m.VectorCosts[:]), costsSection: lexicon.Bytes(m.Costs),
		phraseUsesSection: lexicon.Bytes(m.Phrases.uses),
	}
	m.Words.putSections(s[wordsSections:])
	m.Offers.words.putSections(s[offersSections:])
	m.Phrases.words.putSections(s[phrasesSections:])
	return seal(append(make([]byte, padding), layoutOf(Version).Join(s)...))
}

func (w *Words) putSections(s [][]byte) {
	if w == nil {
		w, _ = NewWords(nil)
	}
	copy(s, [][]byte{
		w.labels, w.children.lengths, w.entries.lengths, w.texts.lengths, w.packed, lexicon.Bytes(w.letters),
	})
}

func openWords(s [][]byte) *Words {
	w := &Words{labels: s[0], packed: s[4], letters: lexicon.View[rune](s[5])}
	w.index(s[1], s[2], s[3])
	return w
}

func seal(body []byte) []byte {
	file := binary.LittleEndian.AppendUint32([]byte(magic), Version)
	return append(binary.LittleEndian.AppendUint32(file, crc32.ChecksumIEEE(body)), body...)
}

// Header is what starts a file.
type Header struct{ Version, Checksum uint32 }

// ReadHeader also returns the rest of a file, which it has not looked at.
func ReadHeader(file []byte) (h Header, body []byte, err error) {
	if len(file) < headerSize || string(file[:len(magic)]) != magic {
		return h, nil, errors.New("not a file of conversion weights, which `jparse train --kana` writes")
	}
	h = Header{binary.LittleEndian.Uint32(file[len(magic):]), binary.LittleEndian.Uint32(file[len(magic)+4:])}
	if h.Version < 1 || h.Version > Version {
		return h, nil, fmt.Errorf("the conversion weights are of version %d, and this jparse reads versions 1 to %d",
			h.Version, Version)
	}
	return h, file[headerSize:], nil
}

// Verify reads the whole body of a file.
func (h Header) Verify(body []byte) error {
	if crc32.ChecksumIEEE(body) != h.Checksum {
		return ErrDamaged
	}
	return nil
}

// Open returns the model in the body of a file of version 2 or later, which must not change afterwards. Unless
// the file is trusted, it checks every index in it.
func (h Header) Open(body []byte, trusted bool) (*Model, error) {
	s, err := layoutOf(h.Version).Split(body[min(padding, len(body)):])
	if err != nil {
		return nil, ErrDamaged
	}
	m := &Model{
		Tags:   strings.Split(string(s[tagsSection]), "\n"),
		Matrix: lexicon.View[int16](s[matrixSection]), MatrixExtras: lexicon.View[int8](s[matrixExtrasSection]),
		Morphs: lexicon.View[lexicon.Morph](s[morphsSection]), WordExtras: lexicon.View[int8](s[wordExtrasSection]),
		Words:   openWords(s[wordsSections:]),
		Vectors: Vectors{lexicon.View[uint32](s[vectorKeysSection]), lexicon.View[Vector](s[vectorRowsSection])},
		Costs:   lexicon.View[bucket](s[costsSection]),
	}
	if h.Version > 2 {
		m.Offers = Offers{openWords(s[offersSections:])}
		m.Phrases = Phrases{openWords(s[phrasesSections:]), lexicon.View[phraseUse](s[phraseUsesSection])}
	}
	copy(m.VectorCosts[:], lexicon.View[int16](s[vectorCostsSection]))
	if !trusted && !m.isSound() {
		return nil, ErrDamaged
	}
	m.Link()
	return m, nil
}

func (m *Model) isSound() bool {
	classes := len(m.Tags)
	matricesFit := len(m.MatrixExtras) == classes*classes && len(m.Matrix) == classes*classes+lexicon.IDLimit
	entriesFit := len(m.Morphs) == m.Words.Len()+VerbatimKinds && len(m.WordExtras) == len(m.Morphs)
	tablesFit := len(m.Vectors.Keys) == len(m.Vectors.Rows) && len(m.Costs) > 0
	listsFit := m.Offers.words == nil ||
		m.Offers.words.isSound() && m.Phrases.words.isSound() && len(m.Phrases.uses) == m.Phrases.words.Len()
	return matricesFit && entriesFit && tablesFit && listsFit && m.Words.isSound() &&
		!slices.ContainsFunc(m.Morphs, func(w lexicon.Morph) bool {
			return int(max(w.Left, w.Right)) >= classes || w.Tag >= uint16(roles)
		})
}
