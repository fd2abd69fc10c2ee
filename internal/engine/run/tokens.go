package run

// This file applies a grammar's Tokens to the characters: it joins those of a token
// that is not to be cut, and finds the words that no rule spells.

import (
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
	open        map[int32][]Token // by their start
	searching   bool
	// Explaining leaves out a Token for a whole line of Japanese. It takes any parse to the
	// end, and so would hide where the line's words stop.
	Explaining bool
}

// Token is a word that no rule spells.
type Token struct {
	End  int32
	Atom string
}

func (t *Tokenizer) reset(tokens *grammar.Tokens, request *Request) {
	if tokens != nil && t.open == nil {
		t.open = map[int32][]Token{}
	}
	if t.tokens, t.text = tokens, request.Text; tokens != nil {
		clear(t.open)
		t.start, t.read, t.japanese, t.searching = 0, 0, false, request.Search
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

// Open returns the Tokens that start at a settled rune.
func (t *Tokenizer) Open(start int32) []Token { return t.open[start] }

func (t *Tokenizer) endToken() {
	start, end, japanese := t.start, t.read, t.japanese
	if t.start, t.japanese = end, false; start == end {
		return
	}
	runes := t.text.Runes
	token, isNumber := string(runes[start:end]), false
	isWord := t.tokens.Words[token]
	if t.tokens.Open {
		isNumber = t.openToken(start, end, token, isWord || t.Explaining && japanese && int(end-start) == len(runes))
	}
	isWhole := !japanese && (isWord || isNumber || int(end-start) <= t.tokens.WholeUpTo)
	// Running text has signs against its words, and a search must find the cat in "(cat),".
	mayCutAtSigns := t.searching && !isWord && !isNumber
	for i := start + 1; i < end && isWhole; i++ {
		if !mayCutAtSigns || chars.IsAlphanumeric(runes[i-1]) && chars.IsAlphanumeric(runes[i]) {
			t.text.Flags[i] |= chars.Joined
		}
	}
}

// openToken lists a token unless it is known, and the numbers in it, such as the 1,200 of
// 1,200円. It reports whether the token is one number.
func (t *Tokenizer) openToken(start, end int32, token string, isKnown bool) (isNumber bool) {
	if term.IsNumber(token) {
		t.open[start] = []Token{{end, term.Canonical(token)}}
		return true
	}
	for at := start; at < end; at++ {
		digits, length := leadingNumber(t.text.Runes[at:end])
		if length > 0 {
			t.open[at] = []Token{{at + length, term.Canonical(digits)}}
			isNumber, at = length == end-start, at+length-1
		}
	}
	if !isNumber && !isKnown {
		t.open[start] = append(t.open[start], Token{end, token})
	}
	return isNumber
}

// leadingNumber reads digits of either width, with commas between thousands and a decimal point.
func leadingNumber(runes []rune) (digits string, length int32) {
	var text []byte
	at := 0
	narrow := func(i int) rune {
		if i >= len(runes) {
			return 0
		}
		return chars.Narrow(runes[i])
	}
	countFrom := func(i int) (n int) {
		for '0' <= narrow(i+n) && narrow(i+n) <= '9' {
			n++
		}
		return n
	}
	take := func(n int) {
		for ; n > 0; n, at = n-1, at+1 {
			text = append(text, byte(narrow(at)))
		}
	}
	const group = 3
	if take(countFrom(0)); at == 0 {
		return "", 0
	}
	for mayGroup := at <= group; mayGroup && narrow(at) == ',' && countFrom(at+1) == group; {
		at++
		take(group)
	}
	if narrow(at) == '.' && countFrom(at+1) > 0 {
		take(1 + countFrom(at+1))
	}
	return string(text), int32(at)
}
