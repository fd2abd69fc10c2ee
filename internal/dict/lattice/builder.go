package lattice

// This file is the forward pass. At each position that some path reaches, every
// word that starts there becomes a node, joined to the cheapest of the nodes
// that end there. Time is linear in the text, and nothing is allocated per word.

import (
	"slices"

	"github.com/jparse/jparse/internal/dict/chars"
	"github.com/jparse/jparse/internal/dict/lexicon"
)

// Options says which words a Builder hands up.
type Options struct {
	// Beam keeps a link if the best path through it costs at most this much more
	// than the best of all. If 0, the best path alone is kept, and ties are
	// broken as MeCab breaks them. If negative, every complete path is kept.
	Beam int32
	// Keep, if not nil, says which entries may be used.
	Keep func(entry int32, tag uint16) bool
	// KeepText, if not nil, overrules Keep for all the entries that some runes spell.
	KeepText func(word []rune) bool
	// GapCost, if not nil, is an extra cost for any word that starts at a rune.
	GapCost func(position int32) int32
	// Hasty gives up early on paths that are far behind. It needs a Beam, and no Keep.
	Hasty bool
	// Providers change the words at a position, in this order.
	Providers []Provider
	// Fixed lists words that must be there, in order and not overlapping.
	Fixed []FixedWord
	// Regret, if not 0, bounds how far one word on a graph may stray from the cheapest characters.
	Regret int32

	general bool // takes no short cut, so that tests can compare
}

// FixedWord demands exactly one word from rune Start to rune End.
type FixedWord struct {
	Start, End int32
	Pattern    []string // feature fields from the first, with "*" for any
}

// stride is the most runes that one Advance reads, and how far apart the
// searches for convergence are on a long text.
const stride = 1024

// warmStride is how many runes have their look-ups brought into the cache at once. Two more
// are read, for the words that start at the last.
const warmStride = lexicon.WarmBatch - 2

// node is a word that is not yet decided. Nodes are in order of start.
type node struct {
	cost        int64 // of the cheapest path up to and including it
	start, end  int32
	entry       int32
	prev        int32 // on that path
	sibling     int32 // the node before it that has the same successors
	left, right uint16
}

const (
	noNode = 0 // nodes[0] is unused, so that cleared memory means none
	anchor = 1 // the last word handed up
)

// Builder makes the lattices of one text after another, for one goroutine.
type Builder struct {
	Lattice

	// The lexicon's arrays, for connectFew.
	systemMorphs, userMorphs []lexicon.Morph
	matrix                   *[lexicon.IDLimit]int16
	rowSize                  int // in bytes

	text         *chars.Text
	options      Options
	normalized   bool
	hasty        bool
	arrivalLimit int64 // how far a node may be behind the cheapest that ends where it does
	// Whether findUsualWords and connectFew are tried.
	mayBeUsual, mayConnectFew bool

	nodes      []node
	arriving   []int32                  // for each position, the last node whose successors start there
	cheapestAt []int64                  // the least cost among those
	position   int32                    // the first that has not been expanded
	reach      int32                    // the furthest end of any node
	nextLook   int                      // the progress at which to look for convergence again
	wall       int32                    // no word starts before it and ends after it; see findWall
	flagsSeen  chars.Flag               // all the flags up to the wall
	joined     struct{ from, to int32 } // the last run found of Joined runes

	stretches    []stretch // for each Provider
	nextProvided int32     // none applies before this
	site         Site

	matches  []lexicon.Match
	arrivals []arrival
	places   *[1 << 16]uint16 // of each right id in arrivals; a stale one is found out
	kept     []int32
	slack    []int64
	reached  []uint64
	renamed  []int32
	usual    usualRunes
}

// Reset starts on a text, which may still be growing.
func (b *Builder) Reset(lex *lexicon.Lexicon, text *chars.Text, options Options) {
	b.Lattice = Lattice{
		Words:    append(b.Words[:0], Word{Entry: NoEntry, Prev: NoWord, Next: NoWord}),
		Links:    b.Links[:0],
		Lexicon:  lex,
		invented: b.invented[:0],
	}
	b.text, b.options, b.normalized = text, options, text.Mode == chars.Normalized
	b.systemMorphs, b.userMorphs = lex.AllMorphs()
	b.matrix, b.rowSize = lex.Row(0), 2*lex.Rights
	b.site.Lexicon, b.site.builder = lex, b
	isPlain := !options.general && len(options.Fixed) == 0
	// The wall of a text that has grown may be only where it once ended, and findWords alone moves it.
	b.mayBeUsual = isPlain && text.Closed && b.normalized && lex.IsPlain()
	if b.mayBeUsual {
		b.usual.use(lex)
	}
	b.mayConnectFew = isPlain && options.GapCost == nil
	b.nodes = append(b.nodes[:0], node{}, node{entry: NoEntry})
	b.arriving = append(b.arriving[:0], anchor)
	b.hasty, b.cheapestAt = options.Hasty && options.Beam >= 0 && options.Keep == nil, append(b.cheapestAt[:0], 0)
	if b.arrivalLimit = unreached - 1; b.hasty {
		b.arrivalLimit = arrivalMargin + int64(options.Beam)
	}
	b.position, b.reach, b.nextLook, b.wall = 0, 0, 0, 0
	b.joined.from, b.joined.to, b.flagsSeen = 0, 0, 0
	if b.places == nil {
		b.places = new([1 << 16]uint16)
	}
}

// Advance reads what the text has gained and hands up what is now decided. It
// returns early on a long text, and reports whether there is more to do now.
func (b *Builder) Advance() (more bool) {
	if b.Closed {
		return false
	}
	defer b.warmFeatures(len(b.Words))
	length := int32(len(b.text.Runes))
	b.arriving = append(b.arriving, make([]int32, int(length)+1-len(b.arriving))...)
	known := len(b.cheapestAt)
	if hasGrown := known < len(b.arriving); hasGrown {
		b.forgetStretches()
	}
	b.cheapestAt = slices.Grow(b.cheapestAt, len(b.arriving)-known)[:len(b.arriving)]
	for i, added := 0, b.cheapestAt[known:]; i < len(added); i++ {
		added[i] = unreached
	}
	pause := b.position + stride
	b.expandUpTo(min(pause, length))
	switch {
	case b.position > b.reach:
		b.Closed, b.Failed, b.Furthest = b.text.Closed, b.text.Closed, b.reach
		return false
	case b.position == length && b.text.Closed:
		b.finish()
		return false
	case b.progress() >= b.nextLook:
		b.handUpDecided()
	}
	return b.position == pause
}

// warmFeatures readies the features of new words, which the caller is about to read.
func (b *Builder) warmFeatures(first int) {
	var entries [lexicon.WarmBatch]int32
	for words := range slices.Chunk(b.Words[first:], len(entries)) {
		for i := range words {
			entries[i] = words[i].Entry
		}
		b.Lexicon.WarmFeatures(entries[:len(words)])
	}
}

// Finish advances until there is no more to do.
func (b *Builder) Finish() {
	for more := true; more; {
		more = b.Advance()
	}
}

// expandUpTo stops early where the words at a position depend on text to come.
func (b *Builder) expandUpTo(limit int32) {
	arriving, flags := b.arriving[:limit], b.text.Flags[:limit]
	for at := b.position; at < limit; at++ {
		if at%warmStride == 0 {
			b.Lexicon.WarmLookups(b.text.Runes[at:min(int(at)+lexicon.WarmBatch, len(b.text.Runes))])
		}
		known := true
		switch {
		case arriving[at] == noNode:
			continue
		case flags[at]&chars.Space != 0:
			b.carryOverSpace(at)
			continue
		case b.hasty && b.isOvertaken(at):
			if len(b.userMorphs) == 0 {
				continue
			}
			var found bool
			if found, known = b.userWordAhead(at); known && !found {
				continue
			}
		}
		if !known || (!b.mayBeUsual || !b.findUsualWords(at)) && !b.findWords(at) {
			b.position = at
			return
		}
		if b.options.Keep != nil {
			b.applyKeep(at)
		}
		if !b.mayConnectFew || !connectFew(b, at) {
			b.connect(at)
		}
	}
	b.position = limit
}

// carryOverSpace lets the words that end before white space arrive after it.
func (b *Builder) carryOverSpace(at int32) {
	link := &b.arriving[at+1]
	for waiting := b.arriving[at]; waiting != noNode; link = &b.nodes[*link].sibling {
		if waiting > *link { // merge, keeping later nodes first
			*link, waiting = waiting, *link
		}
	}
	b.arriving[at] = noNode
	b.reach = max(b.reach, at+1)
	b.cheapestAt[at+1] = min(b.cheapestAt[at+1], b.cheapestAt[at])
}

// finish adds the empty word that ends the sentence, and hands up the rest.
func (b *Builder) finish() {
	end := b.position
	last := b.addLastNode(end)
	if b.options.Beam == 0 {
		b.handUpPath(last)
	} else {
		b.prune(last)
		b.handUp(b.kept)
	}
	b.Closed, b.Furthest = true, end
}

// addLastNode adds the empty word that ends the sentence, and returns it.
func (b *Builder) addLastNode(end int32) int32 {
	origin := b.gather(end)
	key := cheapest(b.arrivals, b.Lexicon.Row(0))
	b.nodes = append(b.nodes, node{
		cost: origin + key>>indexBits, start: end, end: end, entry: NoEntry, prev: int32(^key & indexMask),
	})
	return int32(len(b.nodes) - 1)
}

// setWord makes w the word of a node, but for its neighbours.
func (b *Builder) setWord(w *Word, n *node) {
	var m lexicon.Morph
	if uint(n.entry) < uint(len(b.systemMorphs)) && len(b.invented) == 0 {
		m = b.systemMorphs[n.entry]
	} else {
		m = b.morph(n)
	}
	w.Start, w.End, w.Entry, w.Left, w.Right, w.Tag, w.Cost = n.start, n.end, n.entry, m.Left, m.Right, m.Tag, m.Cost
}

func (b *Builder) morph(n *node) lexicon.Morph {
	if n.entry == NoEntry {
		return lexicon.Morph{}
	}
	if invented := b.inventedAt(n.start); invented != nil {
		return invented.morph[0]
	}
	return b.Lexicon.Morph(n.entry)
}

func (b *Builder) isSpace(at int32) bool { return b.text.Flags[at]&chars.Space != 0 }
