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
	End int32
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
}

// astralCode numbers the characters above the BMP after all the others.
func (t *trie) astralCode(r rune) uint16 {
	if i, found := slices.BinarySearch(t.astral, r); found {
		return t.nodes[0].count + uint16(i)
	}
	return 0
}

// Lookup appends the words that start at runes[start], shortest first, the
// system's before the user's. If normalized, words are also found by their
// look-up form, and through variation selectors. It reports whether it read to
// the end of runes, so that more text could give more matches.
func (l *Lexicon) Lookup(matches []Match, runes []rune, start int, normalized bool) (_ []Match, sawEnd bool) {
	matches, sawEnd = l.system.lookup(matches, runes, start, normalized)
	if l.user.nodes != nil {
		var userSawEnd bool
		matches, userSawEnd = l.user.lookup(matches, runes, start, normalized)
		sawEnd = sawEnd || userSawEnd
	}
	return matches, sawEnd
}

func (t *trie) lookup(matches []Match, runes []rune, start int, normalized bool) (_ []Match, sawEnd bool) {
	nodes, codes := t.nodes, t.codes
	node := &nodes[0]
	for i := start; i < len(runes); i++ {
		r := runes[i]
		code := codes[uint16(r)]
		if r >= firstSelector {
			if normalized && i > start && isSelector(r) {
				matches = node.appendTo(matches, i+1, normalized)
				continue
			}
			if r >= bmpSize {
				code = t.astralCode(r)
			}
		}
		next := uint(node.base) + uint(code)
		if node.base == 0 || next >= uint(len(nodes)) || nodes[next].label != code {
			return matches, false
		}
		node = &nodes[next]
		matches = node.appendTo(matches, i+1, normalized)
	}
	return matches, true
}

func (n *trieNode) appendTo(matches []Match, end int, normalized bool) []Match {
	if n.count == 0 || n.first < 0 && !normalized {
		return matches
	}
	return append(matches, Match{Span{max(n.first, ^n.first), int32(n.count)}, int32(end)})
}

const firstSelector = '\uFE00'

// isSelector reports whether r only picks a glyph for the character before it.
func isSelector(r rune) bool {
	return firstSelector <= r && r <= '\uFE0F' || '\U000E0100' <= r && r <= '\U000E01EF'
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
	for i, node := range t.nodes {
		if i > 0 && node.count > 0 && node.first >= 0 {
			keys = append(keys, key{surface: spell(int32(i)), Span: Span{node.first, int32(node.count)}})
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
