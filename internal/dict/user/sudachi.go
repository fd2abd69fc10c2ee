package user

// This file reads Sudachi's rows. Their ids and costs belong to its own dictionary, so
// only the word, its part of speech and its reading carry over.

import (
	"cmp"
	"regexp"
	"strconv"
	"strings"
	"sync"
)

// Sudachi's columns, after the word as it is looked up, two ids and a cost.
const (
	sudachiSurface = 4
	sudachiLabel   = 5 // six levels
	sudachiReading = 11
	sudachiNormal  = 12
	sudachiColumns = 18
)

// isSudachi tells such a row from MeCab's by its part of speech, which starts one column later.
func isSudachi(r row) bool {
	if len(r.columns) <= sudachiReading || !hasIDs(r) {
		return false
	}
	first, second := r.columns[sudachiSurface], r.columns[sudachiLabel]
	repeatsWord, isWhole := strings.EqualFold(first, r.columns[0]), len(r.columns) >= sudachiColumns
	if isMainLabel(first) {
		return repeatsWord && isWhole && second == "名詞"
	}
	if isMainLabel(second) {
		return repeatsWord || isWhole
	}
	return repeatsWord && isWhole && second != "*" // a part of speech of the user's own
}

func readSudachi(r row) word {
	w := newWord(Sudachi, unescapeSudachi(cmp.Or(r.columns[sudachiSurface], r.columns[0])),
		unescapeSudachi(r.columns[sudachiReading]), strings.Join(r.columns[sudachiLabel:sudachiReading], ","))
	form := r.columns[sudachiReading-1]
	if isInflected := form != "*" && !strings.HasPrefix(form, "終止形") && !strings.HasPrefix(form, "連体形"); isInflected {
		w.lemma = unescapeSudachi(r.column(sudachiNormal))
	}
	return w
}

var sudachiEscape = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`\\u(?:[0-9a-fA-F]{4}|\{[0-9a-fA-F]{1,6}\})`)
})

// unescapeSudachi reads \u002c and \u{1F600}, which its rows have in place of quotes.
func unescapeSudachi(s string) string {
	if !strings.Contains(s, `\u`) {
		return s
	}
	return sudachiEscape().ReplaceAllStringFunc(s, func(escape string) string {
		code, _ := strconv.ParseInt(strings.Trim(escape[2:], "{}"), 16, 32) // the pattern admits only numbers
		return string(rune(code))
	})
}
