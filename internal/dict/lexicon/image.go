package lexicon

// This file turns a lexicon into one block of bytes that can be mapped and used
// in place: a version, the length of each section, then the sections, aligned.
// Numbers are in the machine's own byte order.

import (
	"encoding/binary"
	"encoding/json"
	"errors"
	"strings"
	"sync"
	"unsafe"
)

// ImageVersion must rise with any change to the layout or to what is put in it.
const ImageVersion = 6

// The sections of a table, with which every image starts. A user's image goes on with its notes.
const (
	tagsSection = iota
	nodesSection
	codesSection
	astralSection
	morphsSection
	offsetsSection
	featuresSection
	tableSections
)

const (
	descriptionSection = tableSections + iota
	matrixSection
	charsSection
	sourceLeftSection
	sourceRightSection
	systemSections
)

const sectionAlign = 64

var errBadImage = errors.New("the compiled dictionary is damaged or of another version")

func (l *Lexicon) marshal() ([]byte, error) {
	description, err := json.Marshal(l.description)
	if err != nil {
		return nil, err
	}
	sections := [systemSections][]byte{
		descriptionSection: description,
		matrixSection:      Bytes(l.matrix),
		charsSection:       Bytes(l.chars[:]),
		sourceLeftSection:  Bytes(l.sourceLeft),
		sourceRightSection: Bytes(l.sourceRight),
	}
	copy(sections[:], l.system.sections(l.TagNames))
	return JoinSections(sections[:]), nil
}

// OpenImage returns the lexicon in an image, which came from the dictionary at path.
// It checks the frame only. The cache's checksum vouches for the contents.
func OpenImage(image []byte, path string) (*Lexicon, error) {
	sections, err := SplitSections(image, systemSections)
	if err != nil {
		return nil, err
	}
	chars := View[Char](sections[charsSection])
	if len(chars) != bmpSize {
		return nil, errBadImage
	}
	l := &Lexicon{
		image:       image,
		path:        path,
		matrix:      View[int16](sections[matrixSection]),
		chars:       (*[bmpSize]Char)(chars),
		sourceLeft:  View[uint16](sections[sourceLeftSection]),
		sourceRight: View[uint16](sections[sourceRightSection]),
	}
	if err := json.Unmarshal(sections[descriptionSection], &l.description); err != nil {
		return nil, errBadImage
	}
	if l.system, l.TagNames, err = openTable(sections); err != nil {
		return nil, err
	}
	l.usages = sync.OnceValue(l.countUsages)
	return l, nil
}

// sections returns those of a table, and of the tags that it brings.
func (t *table) sections(tags []string) [][]byte {
	return [][]byte{
		tagsSection:     joinLines(tags),
		nodesSection:    Bytes(t.nodes),
		codesSection:    Bytes(t.codes[:]),
		astralSection:   Bytes(t.astral),
		morphsSection:   Bytes(t.morphs),
		offsetsSection:  Bytes(t.offsets),
		featuresSection: unsafe.Slice(unsafe.StringData(t.features), len(t.features)),
	}
}

func openTable(sections [][]byte) (t table, tags []string, err error) {
	codes, features := View[uint16](sections[codesSection]), sections[featuresSection]
	if len(codes) != bmpSize {
		return t, nil, errBadImage
	}
	return table{
		trie: trie{
			nodes: View[trieNode](sections[nodesSection]), codes: (*[bmpSize]uint16)(codes),
			astral: View[rune](sections[astralSection]),
		},
		morphs:   View[Morph](sections[morphsSection]),
		offsets:  View[uint32](sections[offsetsSection]),
		features: unsafe.String(unsafe.SliceData(features), len(features)),
	}, splitLines(sections[tagsSection]), nil
}

func joinLines(lines []string) (text []byte) {
	for _, line := range lines {
		text = append(append(text, line...), '\n')
	}
	return text
}

func splitLines(text []byte) []string {
	lines := strings.Split(string(text), "\n")
	return lines[:len(lines)-1]
}

// JoinSections returns an image of any sections.
func JoinSections(sections [][]byte) []byte {
	return joinSections(sections, binary.NativeEndian, ImageVersion)
}

func joinSections(sections [][]byte, order binary.AppendByteOrder, version uint64) []byte {
	size := 8 * (1 + len(sections))
	for _, section := range sections {
		size = align(size) + len(section)
	}
	image := order.AppendUint64(make([]byte, 0, size), version)
	for _, section := range sections {
		image = order.AppendUint64(image, uint64(len(section)))
	}
	for _, section := range sections {
		image = append(image[:align(len(image))], section...)
	}
	return image
}

// SplitSections is the inverse of JoinSections.
func SplitSections(image []byte, count int) ([][]byte, error) {
	return splitSections(image, count, binary.NativeEndian, ImageVersion)
}

func splitSections(image []byte, count int, order binary.ByteOrder, version uint64) ([][]byte, error) {
	end := 8 * (1 + count)
	if len(image) < end || order.Uint64(image) != version {
		return nil, errBadImage
	}
	sections := make([][]byte, count)
	for i := range sections {
		start, size := align(end), order.Uint64(image[8*(1+i):])
		if start > len(image) || size > uint64(len(image)-start) {
			return nil, errBadImage
		}
		end = start + int(size)
		sections[i] = image[start:end]
	}
	return sections, nil
}

func align(offset int) int { return (offset + sectionAlign - 1) &^ (sectionAlign - 1) }

// View reads the memory of one slice as another type. Neither may hold pointers.
func View[To, From any](from []From) []To {
	if len(from) == 0 {
		return nil
	}
	var to To
	return unsafe.Slice((*To)(unsafe.Pointer(&from[0])), uintptr(len(from))*unsafe.Sizeof(from[0])/unsafe.Sizeof(to))
}

// Image returns the bytes that the system dictionary lies in.
func (l *Lexicon) Image() []byte { return l.image }

// Bytes returns the memory of a slice that holds no pointers.
func Bytes[T any](slice []T) []byte { return View[byte](slice) }
