package system

import (
	"errors"
	"slices"
	"unsafe"

	"github.com/cespare/xxhash/v2"
	kagome "github.com/ikawaha/kagome-dict/dict"

	"github.com/jparse/jparse/internal/dict/lexicon"
)

// FromKagome returns the dictionary that a kagome-dict value holds.
func FromKagome(d *kagome.Dict) *Dictionary {
	return &Dictionary{
		fingerprint: func(digest *xxhash.Digest) error { return hashKagome(digest, d) },
		read:        func() (*lexicon.Source, error) { return readKagome(d) },
	}
}

var errBadKagome = errors.New("the kagome dictionary is empty or damaged")

func hashKagome(digest *xxhash.Digest, d *kagome.Dict) error {
	if d == nil {
		return errBadKagome
	}
	for _, part := range [][]byte{
		lexicon.Bytes(d.Morphs), lexicon.Bytes(d.Connection.Vec),
		lexicon.Bytes(d.Index.Da), lexicon.Bytes(d.UnkDict.Morphs),
		d.CharCategory, lexicon.Bytes(d.InvokeList), lexicon.Bytes(d.GroupList),
	} {
		_, _ = digest.Write(part)
	}
	for _, pos := range d.POSTable.POSs {
		_, _ = digest.Write(lexicon.Bytes(pos))
	}
	var row []byte
	for _, rows := range [][][]string{{d.POSTable.NameList, d.CharClass}, d.Contents, d.UnkDict.Contents} {
		for _, fields := range rows {
			row = append(lexicon.AppendFields(row[:0], fields), '\n')
			_, _ = digest.Write(row)
		}
	}
	return nil
}

func readKagome(d *kagome.Dict) (*lexicon.Source, error) {
	if d == nil || len(d.Morphs) == 0 || len(d.POSTable.POSs) < len(d.Morphs) {
		return nil, errBadKagome
	}
	source := &lexicon.Source{
		Entries: make([]lexicon.Entry, len(d.Morphs)),
		Matrix:  lexicon.Matrix{Lefts: int(d.Connection.Col), Rights: int(d.Connection.Row), Costs: d.Connection.Vec},
	}
	err := errors.Join(readKagomeSurfaces(d, source), readKagomeEntries(d, source), readKagomeClasses(d, source))
	if err != nil {
		return nil, errBadKagome
	}
	if lexicon.DetectScheme(source.UnknownFeatures()).Name == "ipa" {
		restoreIPADIC(source)
	}
	return source, nil
}

// readKagomeSurfaces spells each key of kagome's byte trie, from its leaf upward.
func readKagomeSurfaces(d *kagome.Dict, source *lexicon.Source) error {
	nodes := d.Index.Da
	var path []byte
	for leaf, node := range nodes {
		if node.Check <= 0 || int(node.Check) >= len(nodes) || int(nodes[node.Check].Base) != leaf {
			continue
		}
		path = path[:0]
		for at := node.Check; at != 0; at = nodes[at].Check {
			parent := nodes[at].Check
			if parent < 0 || int(parent) >= len(nodes) || len(path) > lexicon.MaxSurface {
				return errBadKagome
			}
			path = append(path, byte(at-nodes[parent].Base))
		}
		slices.Reverse(path)
		first, surface := int(-node.Base), string(path)
		last := first + int(d.Index.Dup[-node.Base])
		if first < 0 || last >= len(source.Entries) {
			return errBadKagome
		}
		for i := first; i <= last; i++ {
			source.Entries[i].Surface = surface
		}
	}
	return nil
}

func readKagomeEntries(d *kagome.Dict, source *lexicon.Source) error {
	const blockSize = 1 << 20 // features are cut from blocks, to spare the collector
	var block []byte
	var fields []string
	for i, morph := range d.Morphs {
		fields = fields[:0]
		for _, id := range d.POSTable.POSs[i] {
			if int(id) >= len(d.POSTable.NameList) {
				return errBadKagome
			}
			fields = append(fields, d.POSTable.NameList[id])
		}
		if i < len(d.Contents) { // a shrunk dictionary has none
			fields = append(fields, d.Contents[i]...)
		}
		if cap(block) < blockSize/256 {
			block = make([]byte, 0, blockSize)
		}
		block = lexicon.AppendFields(block, fields)
		source.Entries[i] = kagomeEntry(source.Entries[i].Surface, morph,
			unsafe.String(unsafe.SliceData(block), len(block)))
		block = block[len(block):]
	}
	source.Entries = slices.DeleteFunc(source.Entries, func(e lexicon.Entry) bool { return e.Surface == "" })
	return nil
}

func kagomeEntry(surface string, morph kagome.Morph, features string) lexicon.Entry {
	left, right := uint16(morph.LeftID), uint16(morph.RightID)
	return lexicon.Entry{Surface: surface, Left: left, Right: right, Cost: morph.Weight, Features: features}
}

func readKagomeClasses(d *kagome.Dict, source *lexicon.Source) error {
	unknown := d.UnkDict
	if len(d.InvokeList) < len(d.CharClass) || len(d.GroupList) < len(d.CharClass) {
		return errBadKagome
	}
	for i, name := range d.CharClass {
		class := lexicon.Class{Name: name, Invoke: d.InvokeList[i], Group: d.GroupList[i]}
		// kagome drops LENGTH. IPADIC and UniDic agree on it.
		if name == "KANJI" || name == "HIRAGANA" || name == "KATAKANA" {
			class.Length = 2
		}
		first := int(unknown.Index[int32(i)])
		last := first + int(unknown.IndexDup[int32(i)])
		if first < 0 || last >= min(len(unknown.Morphs), len(unknown.Contents)) {
			return errBadKagome
		}
		for row := first; row <= last; row++ {
			class.Rows = append(class.Rows,
				kagomeEntry("", unknown.Morphs[row], lexicon.JoinFields(unknown.Contents[row])))
		}
		source.Classes = append(source.Classes, class)
	}
	for r, class := range d.CharCategory {
		if r == 0 || class != d.CharCategory[r-1] {
			source.Ranges = append(source.Ranges, lexicon.Range{Low: rune(r), Classes: []int{int(class)}})
		}
		source.Ranges[len(source.Ranges)-1].High = rune(r)
	}
	return nil
}
