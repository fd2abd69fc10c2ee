package lexicon

// This file packs sorted keys into a double array. Free places are sought 64 at
// a time in a bit set, and the search for states of one size never goes back,
// so building takes about linear time. Wide states, which are hard to fit, are placed
// in a pass of their own, and the narrow ones then fill the holes.

import (
	"cmp"
	"errors"
	"math"
	"math/bits"
	"slices"
	"unicode/utf8"
)

type bitSet []uint64

func (s *bitSet) add(i int) {
	for i/64 >= len(*s) {
		*s = append(*s, 0)
	}
	(*s)[i/64] |= 1 << (i % 64)
}

// window returns the 64 bits that start at i.
func (s bitSet) window(i int) (w uint64) {
	word, shift := i/64, i%64
	if word < len(s) {
		w = s[word] >> shift
	}
	if word+1 < len(s) {
		w |= s[word+1] << (64 - shift)
	}
	return w
}

type trieBuilder struct {
	trie
	usedNodes, usedBases bitSet
	searchFrom           [wideChildren]int // by the number of children
	branches             []branch
	wide                 []wideState // in the order of the walk
}

// branch is one child of a state, and the keys that go through it.
type branch struct {
	code  uint16
	depth int // in bytes
	keys  []key
}

// buildTrie takes distinct keys, sorted and not empty.
func buildTrie(keys []key) (trie, error) {
	var b trieBuilder
	if err := b.assignCodes(keys); err != nil {
		return trie{}, err
	}
	b.usedNodes.add(0)
	b.usedBases.add(0)
	b.findWide(keys, 0)
	b.placeWide()
	b.addChildren(0, keys, 0)
	return b.trie, nil
}

// assignCodes numbers the characters from 1, the commonest first, and makes the root.
func (b *trieBuilder) assignCodes(keys []key) error {
	counts := make([]int32, utf8.MaxRune+1)
	var letters []rune
	for _, k := range keys {
		for _, r := range k.surface {
			if counts[r]++; counts[r] > 1 {
				continue
			}
			if r < bmpSize {
				letters = append(letters, r)
			} else {
				b.astral = append(b.astral, r)
			}
		}
	}
	if len(letters)+len(b.astral) >= math.MaxUint16 {
		return errors.New("more than 65,534 different characters")
	}
	slices.Sort(b.astral)
	slices.SortFunc(letters, func(x, y rune) int {
		return cmp.Or(cmp.Compare(counts[y], counts[x]), cmp.Compare(x, y))
	})
	b.codes = new([bmpSize]uint16)
	for i, r := range letters {
		b.codes[r] = uint16(i + 1)
	}
	b.nodes = append(make([]trieNode, 0, 2*len(keys)+1), trieNode{count: uint16(len(letters) + 1)})
	return nil
}

// wideChildren is the number of children from which a state is wide.
const wideChildren = 4

type wideState struct {
	children []branch
	base     int
}

// findWide lists the wide states from one down, given the keys that go through it.
func (b *trieBuilder) findWide(keys []key, depth int) {
	if len(keys) < wideChildren {
		return
	}
	mark := len(b.branches)
	children := b.pushBranches(keys, depth)
	if len(children) >= wideChildren {
		b.wide = append(b.wide, wideState{children: slices.Clone(children)})
	}
	for _, child := range children {
		b.findWide(child.keys, child.depth)
	}
	b.branches = b.branches[:mark]
}

// placeWide places the widest first. Each width searches from the start again.
func (b *trieBuilder) placeWide() {
	order := make([]*wideState, len(b.wide))
	for i := range order {
		order[i] = &b.wide[i]
	}
	slices.SortStableFunc(order, func(x, y *wideState) int { return len(y.children) - len(x.children) })
	from := 0
	for i, state := range order {
		if i > 0 && len(state.children) < len(order[i-1].children) {
			from = 0
		}
		state.base = b.place(state.children, from)
		from = max(from, state.base-lookBack)
	}
}

// lookBack is how far before the last wide state the next may still find room.
const lookBack = 1 << 14

// addChildren builds a state and what lies below it.
func (b *trieBuilder) addChildren(state int, keys []key, depth int) {
	if len(keys) > 0 && len(keys[0].surface) == depth {
		k := keys[0]
		if b.nodes[state].first, b.nodes[state].count = k.First, uint16(k.Count); k.alias {
			b.nodes[state].first = ^k.First
		}
	}
	mark := len(b.branches)
	children, base := b.pushBranches(keys, depth), 0
	if len(children) >= wideChildren {
		base, b.wide = b.wide[0].base, b.wide[1:]
	} else if len(children) > 0 {
		lowest := int(slices.MinFunc(children, func(x, y branch) int { return int(x.code) - int(y.code) }).code)
		from := &b.searchFrom[len(children)]
		base = b.place(children, max(*from-lowest, 0))
		*from = max(*from, base+lowest-63)
	}
	b.nodes[state].base = uint32(base)
	for _, child := range children {
		b.addChildren(base+int(child.code), child.keys, child.depth)
	}
	b.branches = b.branches[:mark]
}

// pushBranches adds a state's children to b.branches, and returns them.
func (b *trieBuilder) pushBranches(keys []key, depth int) []branch {
	if len(keys) > 0 && len(keys[0].surface) == depth {
		keys = keys[1:]
	}
	mark := len(b.branches)
	for len(keys) > 0 {
		r, size := utf8.DecodeRuneInString(keys[0].surface[depth:])
		letter, n := keys[0].surface[depth:depth+size], 1
		for n < len(keys) && len(keys[n].surface) >= depth+size && keys[n].surface[depth:depth+size] == letter {
			n++
		}
		code := b.codes[uint16(r)]
		if r >= bmpSize {
			code = b.astralCode(r)
		}
		b.branches = append(b.branches, branch{code, depth + size, keys[:n]})
		keys = keys[n:]
	}
	return b.branches[mark:]
}

// place finds the first unused base from one on at which all the children fit, and claims it.
func (b *trieBuilder) place(children []branch, base int) int {
	for ; ; base += 64 {
		taken := b.usedBases.window(base)
		for i := 0; i < len(children) && taken != math.MaxUint64; i++ {
			taken |= b.usedNodes.window(base + int(children[i].code))
		}
		if taken != math.MaxUint64 {
			base += bits.TrailingZeros64(^taken)
			break
		}
	}
	b.usedBases.add(base)
	for _, child := range children {
		at := base + int(child.code)
		b.usedNodes.add(at)
		if short := at + 1 - len(b.nodes); short > 0 {
			b.nodes = append(b.nodes, make([]trieNode, short)...)
		}
		b.nodes[at].label = child.code
	}
	return base
}
