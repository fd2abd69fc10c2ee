package run

// This file applies a grammar's Tokens to the characters: it joins those of a token
// that is not to be cut, and finds the words that no rule spells.

import (
	"slices"

	"github.com/jparse/jparse/internal/dict/chars"
	"github.com/jparse/jparse/internal/layers/grammar"
	"github.com/jparse/jparse/internal/layers/term"
)

// Tokenizer follows one text, which may be growing.
type Tokenizer struct {
	tokens      *grammar.Tokens // may be nil
	text        *chars.Text
	start, read int32 // of the last token, and of what has not been seen
	japanese    bool
	open        map[int32][]int32 // the ends of the Token terminals, by their start
}

func (t *Tokenizer) reset(tokens *grammar.Tokens, text *chars.Text) {
	if tokens != nil && t.open == nil {
		t.open = map[int32][]int32{}
	}
	if t.tokens, t.text = tokens, text; tokens != nil {
		clear(t.open)
		t.start, t.read, t.japanese = 0, 0, false
	}
}

// Settle reads what the text has gained, and returns how many of its runes may be parsed.
// The rest begin a token whose end decides how it is cut.
func (t *Tokenizer) Settle() int32 {
	length := int32(len(t.text.Runes))
	if t.tokens == nil {
		return length
	}
	for ; t.read < length; t.read++ {
		if t.text.Flags[t.read]&chars.Space != 0 {
			t.endToken()
			t.start++
		} else {
			t.japanese = t.japanese || chars.IsJapanese(t.text.Runes[t.read])
		}
	}
	if t.text.Closed {
		t.endToken()
	}
	if t.japanese && !t.tokens.Open {
		return length
	}
	return t.start
}

// OpenEnds returns the ends of the Token terminals that start at a settled rune.
func (t *Tokenizer) OpenEnds(start int32) []int32 { return t.open[start] }

func (t *Tokenizer) endToken() {
	start, end, japanese := t.start, t.read, t.japanese
	if t.start, t.japanese = end, false; start == end {
		return
	}
	token := string(t.text.Runes[start:end])
	isWord, isNumber := t.tokens.Words[token], t.tokens.Open && term.IsNumber(token)
	if t.tokens.Open && (isNumber || !isWord) {
		t.open[start] = []int32{end}
	}
	if !japanese && (isWord || isNumber || int(end-start) <= t.tokens.WholeUpTo) {
		for i := start + 1; i < end; i++ {
			t.text.Flags[i] |= chars.Joined
		}
	} else if t.tokens.Open {
		t.openNumbers(start, end)
	}
}

// openNumbers finds the numbers inside a token, such as the 1.5 of 1.5倍.
func (t *Tokenizer) openNumbers(start, end int32) {
	runes := t.text.Runes[:end]
	pastDigits := func(at int32) int32 {
		for at < end && '0' <= runes[at] && runes[at] <= '9' {
			at++
		}
		return at
	}
	for at := start; at < end; at++ {
		past := pastDigits(at)
		if past == at {
			continue
		}
		if past < end && runes[past] == '.' && pastDigits(past+1) > past+1 {
			past = pastDigits(past + 1)
		}
		if !slices.Contains(t.open[at], past) {
			t.open[at] = append(t.open[at], past)
		}
		at = past
	}
}
