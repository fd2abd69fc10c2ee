// Package value reads what a date, a time, an amount or a percentage stands for. It never guesses:
// what the text leaves open, or what cannot be, has no value.
package value

import (
	"math/big"
	"slices"
	"strconv"
	"strings"

	"github.com/jparse/jparse/internal/dict/chars"
	"github.com/jparse/jparse/internal/ja/numeral"
)

// Reader takes one kind of expression off a text, and returns its value or "".
type Reader func(*Text) string

// Text is what is left to read, with letters, digits and signs in ASCII.
type Text struct{ rest []rune }

// longest is the most characters in an expression that has a value.
const longest = 64

// continuers make something else of the expression before them: 2024年度, 1990年代, 3日間.
const continuers = "度代間目台"

// In returns the value of runes[from:to], or "". All of it must be read, but for a word such as 約 or ごろ.
func In(runes []rune, from, to int, read Reader) string {
	isNumeral := func(at int) bool { return 0 <= at && at < len(runes) && kindOf(runes[at]) != numeral.None }
	followsNumber := isNumeral(from-1) || isNumeral(from-2) && strings.ContainsRune(",.", plain(runes[from-1]))
	isCut := isNumeral(from) && followsNumber || isNumeral(to-1) && isNumeral(to) || isContinued(runes[to:])
	if isCut || to-from > longest || from >= 2 && string(runes[from-2:from]) == "元前" {
		return ""
	}
	var room [longest]rune
	t := Text{room[:0]}
	for _, r := range runes[from:to] {
		if r = plain(r); r != ' ' {
			t.rest = append(t.rest, r)
		}
	}
	t.take("約", "およそ")
	value := read(&t)
	if t.take("ごろ", "頃"); len(t.rest) > 0 {
		return ""
	}
	return value
}

// isContinued allows for a word that only starts with one of the continuers, as 台風 does.
func isContinued(after []rune) bool {
	return len(after) > 0 && strings.ContainsRune(continuers, after[0]) && (len(after) == 1 || !chars.IsKanji(after[1]))
}

func plain(r rune) rune {
	if r == '　' {
		return ' '
	}
	return numeral.PlainSign(r)
}

func kindOf(r rune) numeral.Kind {
	kind, _ := numeral.KindOf(r)
	return kind
}

// take reads the first of some words that comes next, and returns it or "".
func (t *Text) take(words ...string) string {
	for _, word := range words {
		if rest, found := after(t.rest, word); found {
			t.rest = rest
			return word
		}
	}
	return ""
}

func after(runes []rune, word string) (rest []rune, found bool) {
	for _, r := range word {
		if len(runes) == 0 || runes[0] != r {
			return nil, false
		}
		runes = runes[1:]
	}
	return runes, true
}

// numerals reads all that could be part of a number. With marks, that includes commas and points.
func (t *Text) numerals(marks string) []rune {
	end := 0
	isNumeral := func(at int) bool { return at < len(t.rest) && kindOf(t.rest[at]) != numeral.None }
	for isNumeral(end) || end > 0 && isNumeral(end+1) && strings.ContainsRune(marks, t.rest[end]) {
		end++
	}
	number := t.rest[:end]
	t.rest = t.rest[end:]
	return number
}

// none stands for a whole number that is not there.
const none = -1

// whole reads a whole number, and also returns how many characters it has.
func (t *Text) whole() (value, length int) {
	number := t.numerals("")
	value, err := strconv.Atoi(inDigits(number))
	if err != nil {
		return none, 0
	}
	return value, len(number)
}

// counted reads a whole number with one of some counters. If none is next, it reads nothing.
func (t *Text) counted(counters ...string) int {
	before := *t
	if value, _ := t.whole(); value != none && t.take(counters...) != "" {
		return value
	}
	*t = before
	return none
}

// inDigits refuses the pairs that mean "two or three": 二三 and 5,6.
func inDigits(number []rune) string {
	for at, r := range number {
		kind, digit := numeral.KindOf(r)
		if r == ',' && !isGroup(number[at+1:]) {
			return ""
		}
		if kind == numeral.Digit && len(number) == 2 && at == 0 {
			next, following := numeral.KindOf(number[1])
			if next == numeral.Digit && digit > 1 && following == digit+1 {
				return ""
			}
		}
	}
	return numeral.InDigits(string(number))
}

// isGroup reports whether some runes start with just three digits.
func isGroup(runes []rune) bool {
	end := slices.IndexFunc(runes, func(r rune) bool { return kindOf(r) != numeral.Arabic })
	return end == 3 || end < 0 && len(runes) == 3
}

func ratioOf(number []rune) *big.Rat {
	digits := inDigits(number)
	if !strings.Contains(digits, ".") {
		digits += ".0" // or a leading zero would mean octal
	}
	if value, isNumber := new(big.Rat).SetString(digits); isNumber && digits != ".0" {
		return value
	}
	return nil
}

// decimal returns "" for nil, and for a fraction whose digits never end.
func decimal(value *big.Rat) string {
	if value == nil {
		return ""
	}
	if places, isExact := value.FloatPrec(); isExact {
		return value.FloatString(places)
	}
	return ""
}

// skipAside passes over what stands in round brackets, such as a weekday or the year in another calendar.
func (t *Text) skipAside() {
	if end := slices.Index(t.rest, ')'); end > 0 && t.rest[0] == '(' {
		t.rest = t.rest[end+1:]
	}
}
