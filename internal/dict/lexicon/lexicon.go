// Package lexicon holds a dictionary as the flat arrays that the lowest layer
// runs on: a trie of surfaces, the entries, the connection matrix and the
// character classes that make unknown words.
//
// Entries are numbered with the system's words first, then the rows for unknown
// words, then the user's words. Connection ids are renumbered so that common
// ones share cache lines; SourceIDs gives the dictionary's own.
package lexicon

import (
	"iter"
	"slices"
	"strings"
	"unsafe"
)

// Morph is the part of an entry that a search needs.
type Morph struct {
	Left, Right uint16 // connection ids
	Tag         uint16 // an index into Tags
	Cost        int16
}

// Lexicon is immutable, and safe to share. Do not change the slices it returns.
type Lexicon struct {
	description
	// Name is "ja" or "ipa" for a built-in dictionary, and otherwise empty.
	Name string
	// Key is a hash of the system dictionary's source, if it is built in or cached, or else 0.
	Key   uint64
	image []byte // what the arrays below point into
	path  string

	system      table
	user        table
	notes       notes   // of the user's entries
	matrix      []int16 // by left id, then right id; padded for Row
	chars       *[bmpSize]Char
	sourceLeft  []uint16
	sourceRight []uint16
	readings    []byte
	usages      func() []Usage // by tag, counted when first needed
}

// table is a list of entries and the trie that finds them.
type table struct {
	trie
	morphs   []Morph
	offsets  []uint32 // of each entry's features, and the end of the last
	features string
	packed   *packedFeatures // takes the place of those two in the built-in dictionaries
	listing  Listing         // if not nil, takes the place of all but the morphs
}

// description is the small, irregular part of a lexicon.
type description struct {
	TagNames []string `json:"-"` // a section of their own loads faster
	Scheme   Scheme
	Words    int32 // system entries with a surface
	Rights   int
	Classes  []Class
	Ranges   []Range
	Rules    []UnknownRule // one for each class, then for symbols, numbers and URLs
	Settings map[string]string
	POSRules []POSRule
}

// Entries returns the number of entries, unknown-word rows included.
func (l *Lexicon) Entries() int { return len(l.system.morphs) + len(l.user.morphs) }

// SystemWords returns the number of words that the system dictionary lists.
func (l *Lexicon) SystemWords() int { return int(l.Words) }

// Unknown reports whether entry is a row for words that no dictionary lists.
func (l *Lexicon) Unknown(entry int32) bool { return entry >= l.Words && !l.IsUser(entry) }

// IsUser reports whether entry comes from a user dictionary.
func (l *Lexicon) IsUser(entry int32) bool { return int(entry) >= len(l.system.morphs) }

func (l *Lexicon) locate(entry int32) (*table, int32) {
	if l.IsUser(entry) {
		return &l.user, entry - int32(len(l.system.morphs))
	}
	return &l.system, entry
}

// Features returns an entry's features as MeCab prints them. They may lie in the image.
func (l *Lexicon) Features(entry int32) string {
	if p := l.system.packed; p != nil {
		if u := p.recent[uint32(entry)%recentSlots].Load(); u != nil && u.entry == entry {
			return u.features()
		}
	}
	t, i := l.locate(entry)
	if t.packed != nil {
		return t.packed.unpack(i, l.TagNames[t.morphs[i].Tag]).features()
	}
	if t.listing != nil {
		return t.listing.Features(i)
	}
	return t.features[t.offsets[i]:t.offsets[i+1]]
}

// Morph returns an entry's ids, tag and cost.
func (l *Lexicon) Morph(entry int32) Morph {
	t, i := l.locate(entry)
	return t.morphs[i]
}

// Morphs returns those of a span of entries.
func (l *Lexicon) Morphs(span Span) []Morph {
	t, i := l.locate(span.First)
	return t.morphs[i : i+span.Count]
}

// AllMorphs returns those of every entry. The user's are numbered after the system's.
func (l *Lexicon) AllMorphs() (system, user []Morph) { return l.system.morphs, l.user.morphs }

// Tags lists the distinct first six feature fields, joined by commas. User
// dictionaries only add to the end of the system dictionary's list.
func (l *Lexicon) Tags() []string { return l.TagNames }

// TagSet names the part-of-speech scheme: "ipa", "juman", "unidic" or "".
func (l *Lexicon) TagSet() string { return l.Scheme.Name }

// Columns returns the indexes of three feature fields, or -1 for one that is absent.
func (l *Lexicon) Columns() (lemma, reading, pronunciation int) {
	return l.Scheme.Lemma, l.Scheme.Reading, l.Scheme.Pronunciation
}

// Connection returns the cost of a word with the left id following one with
// the right id. Id 0 stands for either end of the sentence.
func (l *Lexicon) Connection(right, left uint16) int16 {
	return l.matrix[int(left)*l.Rights+int(right)]
}

// Row returns the connection costs into a left id, by right id. It is an array
// so that indexing needs no bounds check. Nor is left checked: take it from a Morph.
func (l *Lexicon) Row(left uint16) *[IDLimit]int16 {
	return (*[IDLimit]int16)(unsafe.Add(unsafe.Pointer(unsafe.SliceData(l.matrix)), 2*int(left)*l.Rights))
}

// MatrixSize returns the numbers of left and right ids.
func (l *Lexicon) MatrixSize() (lefts, rights int) { return len(l.sourceLeft), len(l.sourceRight) }

// SourceIDs returns the source dictionary's numbers for a pair of connection ids.
func (l *Lexicon) SourceIDs(left, right uint16) (sourceLeft, sourceRight uint16) {
	return l.sourceLeft[left], l.sourceRight[right]
}

// Setting returns a value from dicrc, such as "bos-feature" or
// "node-format-chasen", with its escapes as written.
func (l *Lexicon) Setting(key string) (value string, ok bool) {
	value, ok = l.Settings[key]
	return value, ok
}

// Path returns where the system dictionary came from, or "" if it is built in.
func (l *Lexicon) Path() string { return l.path }

// POSID returns the number that pos-id.def gives to features. As in MeCab, it
// is 1 if there is no such file and 65535 if no line matches.
func (l *Lexicon) POSID(features string) int {
	if len(l.POSRules) == 0 {
		return 1
	}
	fields := Fields(features)
	for _, rule := range l.POSRules {
		if rule.matches(fields) {
			return rule.ID
		}
	}
	return 1<<16 - 1
}

// All yields every entry that has a surface, in order, with the ids that
// Connection takes. It rebuilds the surfaces from the trie, which is not quick.
func (l *Lexicon) All() iter.Seq2[int32, Entry] { return l.wordsOf(&l.system, &l.user) }

// UserWords is All for the users' words alone.
func (l *Lexicon) UserWords() iter.Seq2[int32, Entry] { return l.wordsOf(&l.user) }

func (l *Lexicon) wordsOf(tables ...*table) iter.Seq2[int32, Entry] {
	return func(yield func(int32, Entry) bool) {
		for _, t := range tables {
			for _, key := range t.keys() {
				for entry := key.First; entry < key.First+key.Count; entry++ {
					m := l.Morph(entry)
					if !yield(entry, Entry{key.surface, m.Left, m.Right, m.Cost, l.Features(entry)}) {
						return
					}
				}
			}
		}
	}
}

// Speller returns a function that gives the surface of any of the system's words. It is
// quicker than All for a few.
func (l *Lexicon) Speller() func(entry int32) string {
	nodes := make([]int32, l.Words)
	for node := 1; node < len(l.system.nodes); node++ {
		first, count := l.system.entriesAt(uint(node))
		for n := int32(0); first >= 0 && n < count; n++ {
			nodes[first+n] = int32(node)
		}
	}
	spell := l.system.speller()
	return func(entry int32) string { return spell(nodes[entry]) }
}

// Frame returns a Source with this lexicon's matrix and character classes and
// no entries, in the ids that All yields. Add entries and pass it to New.
func (l *Lexicon) Frame() *Source {
	lefts, rights := l.MatrixSize()
	classes := slices.Clone(l.Classes)
	for i := range classes {
		classes[i].Rows = slices.Clone(classes[i].Rows)
	}
	return &Source{
		Matrix:   Matrix{Lefts: lefts, Rights: rights, Costs: l.matrix[:lefts*rights]},
		Classes:  classes,
		Ranges:   l.Ranges,
		Settings: l.Settings,
		POSRules: l.POSRules,
	}
}

// POSRule is a line of pos-id.def.
type POSRule struct {
	Pattern []string // each field is a value, "*" or "(one|another)"
	ID      int
}

func (r POSRule) matches(fields []string) bool {
	if len(r.Pattern) > len(fields) {
		return false
	}
	for i, want := range r.Pattern {
		if want != "*" && !slices.Contains(strings.Split(strings.Trim(want, "()"), "|"), fields[i]) {
			return false
		}
	}
	return true
}
