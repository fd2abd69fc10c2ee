package converter

// This file measures how wrong each word of an example's lattice is.

import (
	"github.com/jparse/jparse/internal/dict/lattice"
	"github.com/jparse/jparse/internal/train/edits"
)

// errors returns each node's edit distance from the right characters whose
// readings start within it. Along a path these add up to at least the path's own.
func (x *examiner) errors() []float32 {
	p := &x.phrase
	var text, written []rune
	textAt := make([]int32, len(p.kana)+1) // how many characters start before each kana
	for i, token := range p.tokens {
		at := p.starts[i]
		for _, u := range x.ofWord[token.word] {
			textAt[min(at, p.starts[i+1]-1)+1]++
			text, at = append(text, x.list[u].char), at+x.list[u].length()
		}
	}
	for i := range p.kana {
		textAt[i+1] += textAt[i]
	}
	errors := make([]float32, len(x.builder.Words))
	for i, w := range x.builder.Words {
		if w.Entry == lattice.NoEntry || x.words[x.ids[w.Entry]].origin == verbatim {
			continue
		}
		written = written[:0]
		for _, r := range x.words[x.ids[w.Entry]].text {
			written = append(written, r)
		}
		errors[i] = float32(edits.Distance(written, text[textAt[w.Start]:textAt[w.End]]))
	}
	return errors
}
