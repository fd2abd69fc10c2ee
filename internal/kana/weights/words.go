package weights

// This file holds the readings and the texts. Readings make a trie whose nodes are numbered
// level by level, so a node's children are one run of nodes and its words one run of entries.
// That takes 3½ bytes a node, where the parser's double array takes 12.

import (
	"bytes"
	"unicode/utf8"

	"github.com/jparse/jparse/internal/dict/chars"
	"github.com/jparse/jparse/internal/dict/lexicon"
)

// Words is immutable.
type Words struct {
	labels            []byte // by node; the root is the first
	children, entries runs   // by node
	texts             runs   // by entry; an empty one is the reading as it was typed
	packed            []byte
	letters           []rune // those that take two bytes in a text
}

// In a reading, kana and Japanese punctuation take one byte, and anything else an escape and three.
const (
	firstShort, lastShort = '\u3000', 'ー'
	escape                = 0xFE
	escapeBits            = 7
)

// In a text, hiragana take one byte and anything else two.
const (
	inKatakana = 0 // the whole of a text
	firstKana  = 'ぁ' - 1
	kanaCodes  = 0x60
)

func appendLabels(labels []byte, r rune) []byte {
	const mask = 1<<escapeBits - 1
	if firstShort <= r && r <= lastShort {
		return append(labels, byte(r-firstShort))
	}
	return append(labels, escape, byte(r>>(2*escapeBits)), byte(r>>escapeBits&mask), byte(r&mask))
}

func readingOf(labels []byte) string {
	reading := make([]byte, 0, utf8.UTFMax*len(labels))
	for ; len(labels) > 0; labels = labels[1:] {
		r := firstShort + rune(labels[0])
		if labels[0] == escape && len(labels) > 3 {
			r, labels = rune(labels[1])<<(2*escapeBits)|rune(labels[2])<<escapeBits|rune(labels[3]), labels[3:]
		}
		reading = utf8.AppendRune(reading, r)
	}
	return string(reading)
}

// Len returns the number of entries.
func (w *Words) Len() int { return len(w.texts.lengths) }

// follow returns the node that a character leads to, or 0.
func (w *Words) follow(node int32, r rune) int32 {
	var buffer [4]byte
	for _, label := range appendLabels(buffer[:0], r) {
		first, end := w.children.at(node)
		i := bytes.IndexByte(w.labels[first:end], label)
		if i < 0 {
			return 0
		}
		node = first + int32(i)
	}
	return node
}

func (w *Words) lookup(matches []lexicon.Match, runes []rune, start int) (_ []lexicon.Match, sawEnd bool) {
	for node, i := int32(0), start; i < len(runes); i++ {
		if node = w.follow(node, runes[i]); node == 0 {
			return matches, false
		}
		if w.entries.lengths[node] > 0 {
			first, end := w.entries.at(node)
			matches = append(matches, lexicon.Match{
				Span: lexicon.Span{First: first, Count: end - first}, End: int32(i + 1),
			})
		}
	}
	return matches, true
}

// find returns the node that a reading leads to, or 0.
func (w *Words) find(reading string) (node int32) {
	for _, r := range reading {
		if node = w.follow(node, r); node == 0 {
			break
		}
	}
	return node
}

// walk yields the entries under a prefix, with their readings.
func (w *Words) walk(prefix string, yield func(int32, string) bool) {
	if node := w.find(prefix); node != 0 || prefix == "" {
		var labels []byte
		for _, r := range prefix {
			labels = appendLabels(labels, r)
		}
		w.walkFrom(node, labels, yield)
	}
}

func (w *Words) walkFrom(node int32, labels []byte, yield func(int32, string) bool) bool {
	if entry, end := w.entries.at(node); entry < end {
		for reading := readingOf(labels); entry < end; entry++ {
			if !yield(entry, reading) {
				return false
			}
		}
	}
	for child, end := w.children.at(node); child < end && len(labels) < lexicon.MaxSurface; child++ {
		if !w.walkFrom(child, append(labels, w.labels[child]), yield) {
			return false
		}
	}
	return true
}

func (w *Words) isAsTyped(entry int32) bool { return w.texts.lengths[entry] == 0 }

func (w *Words) isInKatakana(entry int32) bool {
	start, end := w.texts.at(entry)
	return start < end && w.packed[start] == inKatakana
}

// appendText appends that of an entry with some reading.
func (w *Words) appendText(text []rune, entry int32, reading []rune) []rune {
	start, end := w.texts.at(entry)
	switch {
	case start == end:
		return append(text, reading...)
	case w.packed[start] == inKatakana:
		for _, r := range reading {
			if chars.IsHiragana(r) {
				r += 'ァ' - 'ぁ'
			}
			text = append(text, r)
		}
		return text
	}
	for packed := w.packed[start:end]; len(packed) > 0; packed = packed[1:] {
		r := firstKana + rune(packed[0])
		if packed[0] >= kanaCodes && len(packed) > 1 {
			r, packed = w.letters[(int(packed[0]-kanaCodes)<<8|int(packed[1]))%len(w.letters)], packed[1:]
		}
		text = append(text, r)
	}
	return text
}

// isSound reports whether every index in a file's words is in range, and every walk ends.
func (w *Words) isSound() bool {
	nodes := len(w.labels)
	if nodes == 0 || len(w.children.lengths) != nodes || len(w.entries.lengths) != nodes {
		return false
	}
	next := 1
	for node, count := range w.children.lengths {
		if next <= node {
			return false
		}
		next += int(count)
	}
	return next == nodes && int(w.entries.total) == w.Len() && int(w.texts.total) == len(w.packed) &&
		len(w.letters) > 0
}
