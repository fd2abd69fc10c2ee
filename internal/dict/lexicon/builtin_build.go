package lexicon

// This file writes what builtin.go opens.

import (
	"cmp"
	"encoding/binary"
	"encoding/json"
	"errors"
	"slices"
	"strings"

	"github.com/cespare/xxhash/v2"
)

// Revision is a modern dictionary, in the ids and tags of its base.
type Revision struct {
	Entries      []Entry // in order of surface
	Terms        []Terms // for each entry
	UnknownCosts []int16 // for each of the base's rows for unknown words
	Readings     []byte
}

// Terms is what a revision says of a word beyond its features.
type Terms struct {
	Normal string // or "" for its lemma
	Cuts   []byte // where its parts meet, in letters
}

// PackBuiltIn returns the image of a dictionary in IPADIC's layout, and of its revision.
func PackBuiltIn(base *Lexicon, revision Revision) ([]byte, error) {
	var baseEntries, rows []Entry
	for _, e := range base.All() {
		baseEntries = append(baseEntries, e)
	}
	for _, class := range base.Classes {
		rows = append(rows, class.Rows...)
	}
	modern, err := base.revised(revision, rows)
	if err != nil {
		return nil, err
	}
	states, baseKeys, err := sharedTrie(baseEntries, revision.Entries)
	if err != nil {
		return nil, err
	}

	p := newPacker(baseEntries)
	var refs [2][]uint32
	terms := append(slices.Clip(revision.Terms), make([]Terms, len(rows))...)
	for i, e := range slices.Concat(revision.Entries, rows) {
		refs[0] = append(refs[0], p.add(e, &terms[i]))
	}
	for _, e := range slices.Concat(baseEntries, rows) {
		refs[1] = append(refs[1], p.add(e, nil))
	}
	short, kinds := shorten(base.system.morphs)
	over := newOverlay(&states, baseKeys)
	s := [builtInSections][]byte{
		sharedMatrix: Bytes(base.matrix), sharedChars: Bytes(base.chars[:]), sharedTags: joinLines(base.TagNames),
		sharedSourceLeft: Bytes(base.sourceLeft), sharedSourceRight: Bytes(base.sourceRight),
		sharedNodes: Bytes(states.nodes), sharedCodes: Bytes(states.codes[:]), sharedAstral: Bytes(states.astral),
		sharedRecords: p.records, sharedLetters: Bytes(p.letters), sharedEndings: joinLines(p.endings),
		modernMorphs: Bytes(modern.system.morphs), modernRefs: Bytes(refs[0]), modernReadings: revision.Readings,
		baseMorphs: Bytes(short), baseKinds: Bytes(kinds), baseRefs: Bytes(refs[1]),
		baseBlocks: Bytes(over.blocks), baseSpans: Bytes(over.spans),
	}
	var baseErr error
	s[baseDescription], baseErr = json.Marshal(base.description)
	s[modernDescription], err = json.Marshal(modern.description)
	digest := xxhash.New()
	for _, section := range builtInLayout.littleEndian(s[:]) {
		_, _ = digest.Write(section)
	}
	s[imageChecksum] = binary.LittleEndian.AppendUint64(nil, digest.Sum64())
	return builtInLayout.Join(s[:]), cmp.Or(p.err, baseErr, err)
}

// revised returns the description and the morphs of a revision.
func (l *Lexicon) revised(revision Revision, rows []Entry) (*Lexicon, error) {
	modern := &Lexicon{description: l.description}
	modern.Words = int32(len(revision.Entries))
	modern.TagNames, modern.Rules = slices.Clone(l.TagNames), slices.Clone(l.Rules)
	for i := range modern.Rules {
		modern.Rules[i].Rows.First += modern.Words - l.Words
	}
	var err error
	if modern.system, err = modern.layOutEntries(slices.Concat(revision.Entries, rows)); err != nil {
		return nil, err
	}
	if len(modern.TagNames) > len(l.TagNames) || len(revision.UnknownCosts) != len(rows) {
		return nil, errors.New("the revision has other tags or rows for unknown words than its base")
	}
	for i, cost := range revision.UnknownCosts {
		modern.system.morphs[int(modern.Words)+i].Cost = cost
	}
	return modern, nil
}

// sharedTrie returns a trie whose nodes name the modern entries, and that also has the base's keys.
func sharedTrie(base, modern []Entry) (_ trie, baseKeys []key, err error) {
	if baseKeys, err = keysOf(base, 0); err != nil {
		return trie{}, nil, err
	}
	keys, err := keysOf(modern, 0)
	if err != nil {
		return trie{}, nil, err
	}
	for _, k := range baseKeys {
		if k.Count >= spanAliasBit {
			return trie{}, nil, errors.New("too many entries for " + k.surface)
		}
		keys = append(keys, key{surface: k.surface})
	}
	slices.SortStableFunc(keys, func(a, b key) int { return strings.Compare(a.surface, b.surface) })
	t, err := buildTrie(slices.CompactFunc(keys, func(a, b key) bool { return a.surface == b.surface }))
	return t, baseKeys, err
}

func shorten(morphs []Morph) (short []shortMorph, kinds []Morph) {
	numbers := map[Morph]uint16{}
	for _, m := range morphs {
		kind := Morph{Left: m.Left, Right: m.Right, Tag: m.Tag}
		if _, known := numbers[kind]; !known {
			numbers[kind], kinds = uint16(len(kinds)), append(kinds, kind)
		}
		short = append(short, shortMorph{numbers[kind], m.Cost})
	}
	return short, kinds
}
