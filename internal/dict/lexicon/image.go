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
const ImageVersion = 5

const (
	descriptionSection = iota
	tagsSection
	nodesSection
	codesSection
	astralSection
	morphsSection
	offsetsSection
	matrixSection
	charsSection
	sourceLeftSection
	sourceRightSection
	featuresSection
	sectionCount

	imageHeaderSize = 8 * (1 + sectionCount)
	sectionAlign    = 64
)

var errBadImage = errors.New("the compiled dictionary is damaged or of another version")

func (l *Lexicon) marshal() ([]byte, error) {
	description, err := json.Marshal(l.description)
	if err != nil {
		return nil, err
	}
	sections := [sectionCount][]byte{
		descriptionSection: description,
		tagsSection:        []byte(strings.Join(l.TagNames, "\n")),
		nodesSection:       Bytes(l.system.nodes),
		codesSection:       Bytes(l.system.codes[:]),
		astralSection:      Bytes(l.system.astral),
		morphsSection:      Bytes(l.system.morphs),
		offsetsSection:     Bytes(l.system.offsets),
		matrixSection:      Bytes(l.matrix),
		charsSection:       Bytes(l.chars[:]),
		sourceLeftSection:  Bytes(l.sourceLeft),
		sourceRightSection: Bytes(l.sourceRight),
		featuresSection:    unsafe.Slice(unsafe.StringData(l.system.features), len(l.system.features)),
	}
	size := imageHeaderSize
	for _, section := range sections {
		size = align(size) + len(section)
	}
	image := binary.NativeEndian.AppendUint64(make([]byte, 0, size), ImageVersion)
	for _, section := range sections {
		image = binary.NativeEndian.AppendUint64(image, uint64(len(section)))
	}
	for _, section := range sections {
		image = append(image[:align(len(image))], section...)
	}
	return image, nil
}

// OpenImage returns the lexicon in an image, which came from the dictionary at path.
// It checks the frame only. The cache's checksum vouches for the contents.
func OpenImage(image []byte, path string) (*Lexicon, error) {
	if len(image) < imageHeaderSize || binary.NativeEndian.Uint64(image) != ImageVersion {
		return nil, errBadImage
	}
	var sections [sectionCount][]byte
	end := imageHeaderSize
	for i := range sections {
		start, size := align(end), binary.NativeEndian.Uint64(image[8*(1+i):])
		if start > len(image) || size > uint64(len(image)-start) {
			return nil, errBadImage
		}
		end = start + int(size)
		sections[i] = image[start:end]
	}
	codes, chars := view[uint16](sections[codesSection]), view[Char](sections[charsSection])
	if len(codes) != bmpSize || len(chars) != bmpSize {
		return nil, errBadImage
	}
	features := sections[featuresSection]
	l := &Lexicon{
		image: image,
		path:  path,
		system: table{
			trie: trie{
				view[trieNode](sections[nodesSection]), (*[bmpSize]uint16)(codes), view[rune](sections[astralSection]),
			},
			morphs:   view[Morph](sections[morphsSection]),
			offsets:  view[uint32](sections[offsetsSection]),
			features: unsafe.String(unsafe.SliceData(features), len(features)),
		},
		matrix:      view[int16](sections[matrixSection]),
		chars:       (*[bmpSize]Char)(chars),
		sourceLeft:  view[uint16](sections[sourceLeftSection]),
		sourceRight: view[uint16](sections[sourceRightSection]),
	}
	if err := json.Unmarshal(sections[descriptionSection], &l.description); err != nil {
		return nil, errBadImage
	}
	l.TagNames = strings.Split(string(sections[tagsSection]), "\n")
	l.usages = sync.OnceValue(l.countUsages)
	return l, nil
}

func align(offset int) int { return (offset + sectionAlign - 1) &^ (sectionAlign - 1) }

// view reads the memory of one slice as another type. Neither may hold pointers.
func view[To, From any](from []From) []To {
	if len(from) == 0 {
		return nil
	}
	var to To
	return unsafe.Slice((*To)(unsafe.Pointer(&from[0])), uintptr(len(from))*unsafe.Sizeof(from[0])/unsafe.Sizeof(to))
}

// Image returns the bytes that the system dictionary lies in.
func (l *Lexicon) Image() []byte { return l.image }

// Bytes returns the memory of a slice that holds no pointers.
func Bytes[T any](slice []T) []byte { return view[byte](slice) }
