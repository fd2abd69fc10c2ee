package jparsebleve

// This file keeps letter case from deciding where words are cut. The dictionary lists Tシャツ and X線,
// and would cut tシャツ in two.

import (
	"bytes"
	"regexp"
	"slices"
	"unicode/utf8"

	"github.com/jparse/jparse/internal/dict/chars"
	"github.com/jparse/jparse/internal/dict/lexicon"
	"github.com/jparse/jparse/internal/dict/system"
)

var lettersBeforeJapanese = regexp.MustCompile(
	`([A-Za-z]+)[\p{Han}\p{Katakana}][\p{Han}\p{Katakana}\p{Hiragana}ー]{0,8}`)

// withListedCase returns a text of the same length, with the letters of such words as they are listed.
func withListedCase(text []byte) string {
	if !bytes.ContainsFunc(text, func(r rune) bool { return r < utf8.RuneSelf && isLatin(r) }) {
		return string(text)
	}
	lex, err := system.Load(system.JA(), system.Options{})
	if err != nil {
		return string(text)
	}
	cased := bytes.Clone(text)
	for _, at := range lettersBeforeJapanese.FindAllSubmatchIndex(text, -1) {
		letters, rest := text[at[2]:at[3]], string(text[at[3]:at[1]])
		for _, other := range [...][]byte{letters, bytes.ToUpper(letters), bytes.ToLower(letters)} {
			matches, _ := lex.Lookup(nil, []rune(chars.LookupForm(string(other)+rest)), 0, true)
			if slices.ContainsFunc(matches, func(m lexicon.Match) bool { return int(m.End) > len(letters) }) {
				copy(cased[at[2]:], other)
				break
			}
		}
	}
	return string(cased)
}
