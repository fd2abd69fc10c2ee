package lexicon

// This file holds the character states: a double array over code points, which
// are numbered by frequency so that it stays dense. One step is one addition
// and one comparison. No two states share a base, so a node proves that it is
// the right child by its label alone, and has room to name its entries.

import "slices"

const bmpSize = 1 << 16

// Span is a run of entries.
type Span struct{ First, Count int32 }

// Match is the entries that spell the text from one position up to another.
type Match struct {
	Span
	End   int32
	Extra int32 // the cost of a spelling that is not the entries' own
}

type trieNode struct {
	base  uint32 // children are at base plus their code; 0 if there are none
	first int32  // the first entry, complemented if this is its look-up form only
	count uint16
	label uint16
}

type trie struct {
	nodes  []trieNode       // the root is the first
	codes  *[bmpSize]uint16 // 0 for a character that no key has
	astral []rune           // in order; their codes start at the count of the root
	// overlay, if not nil, names the entries in place of the nodes, which are another dictionary's.
	overlay *overlay
}

// entriesAt returns a node's first entry, complemented if this is its look-up form only, and their count.
func (t *trie) entriesAt(node uint) (first, count int32) {
	if t.overlay != nil {
		return t.overlay.entriesAt(node)
	}
	return t.nodes[node].first, int32(t.nodes[node].count)
}

// child returns the node that a character leads to, or 0.
func (t *trie) child(node uint, r rune) uint {
	code := t.codes[uint16(r)]
	if r >= bmpSize {
		code = t.astralCode(r)
	}
	base := uint(t.nodes[node].base)
	if next := base + uint(code); base != 0 && code != 0 && next < uint(len(t.nodes)) && t.nodes[next].label == code {
		return next
	}
	return 0
}

// find returns the node of a look-up form, or 0.
func (t *trie) find(surface string) (node uint) {
	for _, r := range surface {
		if node = t.child(node, r); node == 0 {
			break
		}
	}
	return node
}

// Find returns the system's entries for a surface in its look-up form.
func (l *Lexicon) Find(surface string) Span {
	return Prefix{&l.system.trie, l.system.find(surface)}.Entries()
}

// FindUser is Find for the users' entries.
func (l *Lexicon) FindUser(surface string) Span {
	if l.user.nodes == nil {
		return Span{}
	}
	return Prefix{&l.user.trie, l.user.find(surface)}.Entries()
}

// astralCode numbers the characters above the BMP after all the others.
func (t *trie) astralCode(r rune) uint16 {
	if i, found := slices.BinarySearch(t.astral, r); found {
		return t.nodes[0].count + uint16(i)
	}
	return 0
}

// IsPlain reports whether LookupPlain may be used.
func (l *Lexicon) IsPlain() bool {
	return l.system.nodes != nil && l.system.overlay == nil && l.user.nodes == nil
}

// LookupPlain is Lookup for normalized text, without the rare cases. It returns how many
// matches it has set. That is 0 too if they do not fit, or if it meets a selector or a
// character above the BMP.
func (l *Lexicon) LookupPlain(matches []Match, runes []rune, start int) (count int) {
	nodes, codes := l.system.nodes, l.system.codes
	_ = codes[0]
	base := uint(nodes[0].base)
	for i := uint(start); i < uint(len(runes)) && base != 0; i++ {
		r := runes[i]
		if r >= firstSelector && (r <= lastSelector || r >= bmpSize) || uint(count) >= uint(len(matches)) {
			return 0
		}
		code := codes[uint16(r)]
		next := base + uint(code)
		if next >= uint(len(nodes)) || nodes[next].label != code {
			break
		}
		node := &nodes[next]
		// Each is written, and kept only if it has entries, since that is hard to predict.
		matches[count] = Match{Span: Span{node.first ^ node.first>>31, int32(node.count)}, End: int32(i + 1)}
		base, count = uint(node.base), count+int((uint(node.count)+1<<16-1)>>16)
	}
	return count
}

// Lookup appends the words that start at runes[start], shortest first, the
// system's before the user's. If normalized, words are also found by their
// look-up form, and through variation selectors. It reports whether it read to
// the end of runes, so that more text could give more matches.
func (l *Lexicon) Lookup(matches []Match, runes []rune, start int, normalized bool) (_ []Match, sawEnd bool) {
	if l.system.listing != nil {
		matches, sawEnd = l.system.listing.Lookup(matches, runes, start)
	} else {
		matches, sawEnd = l.system.lookup(matches, runes, start, normalized)
	}
	if l.user.nodes != nil {
		var userSawEnd bool
		matches, userSawEnd = l.user.lookup(matches, runes, start, normalized)
		sawEnd = sawEnd || userSawEnd
	}
	return matches, sawEnd
}

// LookupUser is Lookup for the users' words alone, of which there must be some.
func (l *Lexicon) LookupUser(matches []Match, runes []rune, start int, normalized bool) (_ []Match, sawEnd bool) {
	return l.user.lookup(matches, runes, start, normalized)
}

func (t *trie) lookup(matches []Match, runes []rune, start int, normalized bool) (_ []Match, sawEnd bool) {
	nodes, codes := t.nodes, t.codes
	var node uint
	for i := start; i < len(runes); i++ {
		if r := runes[i]; r < firstSelector || !normalized || i == start || !IsSelector(r) {
			code, base := codes[uint16(r)], uint(nodes[node].base)
			if r >= bmpSize {
				code = t.astralCode(r)
			}
			if node = base + uint(code); base == 0 || node >= uint(len(nodes)) || nodes[node].label != code {
				return matches, false
			}
		}
		first, count := nodes[node].first, int32(nodes[node].count)
		if t.overlay != nil {
			first, count = t.overlay.entriesAt(node)
		}
		if count > 0 && (first >= 0 || normalized) {
			matches = append(matches, Match{Span: Span{max(first, ^first), count}, End: int32(i + 1)})
		}
	}
	return matches, true
}

const firstSelector, lastSelector = '\uFE00', '\uFE0F'

// IsSelector reports whether r only picks a glyph for the character before it.
func IsSelector(r rune) bool {
	return firstSelector <= r && r <= lastSelector || '\U000E0100' <= r && r <= '\U000E01EF'
}

// key is a surface and its entries.
type key struct {
	surface string
	Span
	alias bool // the surface is the look-up form of the entries' own
}

// keys returns every key but the aliases, in the order of their entries.
func (t *trie) keys() []key {
	if t.nodes == nil {
		return nil
	}
	var keys []key
	spell := t.speller()
	for node := 1; node < len(t.nodes); node++ {
		if first, count := t.entriesAt(uint(node)); count > 0 && first >= 0 {
			keys = append(keys, key{surface: spell(int32(node)), Span: Span{first, count}})
		}
	}
	slices.SortFunc(keys, func(a, b key) int { return int(a.First - b.First) })
	return keys
}

// speller returns a function that reads the way from the root to a node.
func (t *trie) speller() func(node int32) string {
	letters := make([]rune, bmpSize)
	for r, code := range t.codes {
		letters[code] = rune(r)
	}
	copy(letters[t.nodes[0].count:], t.astral)
	owners := make([]int32, len(t.nodes)) // of each base
	for i, node := range t.nodes {
		owners[node.base] = int32(i)
	}
	var path []rune
	return func(node int32) string {
		path = path[:0]
		for at := node; at != 0; at = owners[at-int32(t.nodes[at].label)] {
			path = append(path, letters[t.nodes[at].label])
		}
		slices.Reverse(path)
		return string(path)
	}
}
