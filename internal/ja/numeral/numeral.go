// Package numeral reads the numbers that are written with kanji for their units, such as 三千五百,
// 1億2,000万 and 二・五万. It tells where one ends, and what it is in digits.
package numeral

import (
	"math"
	"math/big"
	"slices"
	"strconv"
	"strings"

	"github.com/jparse/jparse/internal/dict/chars"
	"github.com/jparse/jparse/internal/ja/lists"
)

// Longest is the most characters in a number that is read as a whole.
const Longest = 40

// Kind is what a character does in a number.
type Kind uint8

// The kinds.
const (
	None Kind = iota
	Arabic
	Digit  // a kanji from 〇 to 九
	Vague  // 何 or 数, which stands for any digit
	Unit   // 十, 百 or 千
	Myriad // 万, 億 or 兆
)

// Kanji is every kanji that has a Kind.
const Kanji = lists.KanjiDigits + formalDigits + lists.VagueNumerals + lists.KanjiUnits + "拾萬"

// formalDigits are those of contracts and banknotes, from zero.
const formalDigits = "零壱弐参"

var kanjiDigits = []rune(lists.KanjiDigits + formalDigits)

// KindOf also returns a digit's value, or a unit's zeros.
func KindOf(r rune) (_ Kind, value int) {
	if r < '〇' || r > '零' {
		if r = chars.Narrow(r); '0' <= r && r <= '9' {
			return Arabic, int(r - '0')
		}
		return None, 0
	}
	switch r {
	case '〇', '一', '二', '三', '四', '五', '六', '七', '八', '九', '零', '壱', '弐', '参':
		return Digit, slices.Index(kanjiDigits, r) % 10
	case '何', '数':
		return Vague, 1
	case '十', '拾':
		return Unit, 1
	case '百':
		return Unit, 2
	case '千':
		return Unit, 3
	case '万', '萬':
		return Myriad, 4
	case '億':
		return Myriad, 8
	case '兆':
		return Myriad, 12
	}
	return None, 0
}

func kindAt(runes []rune, at int) Kind {
	if at >= len(runes) {
		return None
	}
	kind, _ := KindOf(runes[at])
	return kind
}

// PieceLength returns that of the piece which starts some runes: a unit, or digits that are written
// place by place, with their point. It is 0 if they start with no numeral.
func PieceLength(runes []rune) int {
	kind, end := kindAt(runes, 0), 0
	skipRun := func() {
		for kindAt(runes, end) == kind {
			end++
		}
	}
	isMarked := func(marks string) bool {
		return kindAt(runes, end+1) == kind && strings.ContainsRune(marks, runes[end])
	}
	switch kind {
	case None:
		return 0
	case Arabic:
		for skipRun(); isMarked("，．,."); skipRun() {
			end++
		}
		return end
	case Digit:
		// Two digits without a zero are more often a guess, as in 二三日.
		if skipRun(); end == 2 && runes[1] != '〇' && !isMarked("・") {
			return 1
		}
		if isMarked("・") {
			end++
			skipRun()
		}
		return end
	}
	return 1
}

// Digits returns a piece in ASCII digits and points, or "" if it is a unit.
func Digits(piece []rune) string {
	var digits []byte
	for _, r := range piece {
		switch kind, value := KindOf(r); {
		case kind == Arabic, kind == Digit:
			digits = append(digits, '0'+byte(value))
		case (chars.Narrow(r) == '.' || r == '・') && len(digits) > 0:
			digits = append(digits, '.')
		case chars.Narrow(r) != ',':
			return ""
		}
	}
	return string(digits)
}

// sum adds up the pieces of a number, and refuses one that is out of place.
type sum struct {
	total, section big.Rat  // the section is what the next myriad multiplies
	digits         *big.Rat // that wait for a unit, or nil
	unit, myriad   *big.Rat // the last of each, which all that follows must be under; or nil
	isVague        bool
}

var ten = big.NewRat(10, 1)

func isUnder(value, limit *big.Rat) bool { return limit == nil || value.Cmp(limit) < 0 }

func (s *sum) add(piece []rune) (fits bool) {
	kind, value := KindOf(piece[0])
	if kind != Unit && kind != Myriad {
		return s.addDigits(piece, kind)
	}
	unit := new(big.Rat).SetInt64(int64(math.Pow10(value)))
	amount := new(big.Rat).Set(unit)
	if kind == Unit {
		if s.digits != nil {
			amount.Mul(amount, s.digits)
		}
		if s.digits != nil && !isUnder(s.digits, ten) || !isUnder(amount, s.unit) || amount.Sign() == 0 {
			return false
		}
		s.section.Add(&s.section, amount)
		s.digits, s.unit = nil, unit
		return true
	}
	if amount.Mul(amount, s.rest()); amount.Sign() == 0 || !isUnder(amount, s.myriad) {
		return false
	}
	s.total.Add(&s.total, amount)
	s.section, s.digits, s.unit, s.myriad = big.Rat{}, nil, nil, unit
	return true
}

func (s *sum) addDigits(piece []rune, kind Kind) (fits bool) {
	value, isNumber := new(big.Rat).SetInt64(1), true
	if s.isVague = s.isVague || kind == Vague; kind != Vague {
		digits := Digits(piece)
		if whole, err := strconv.ParseInt(digits, 10, 64); err == nil {
			value.SetInt64(whole)
		} else if strings.Contains(digits, ".") {
			value, isNumber = value.SetString(digits)
		} else {
			value, isNumber = value.SetString(digits + ".0") // or a leading zero would mean octal
		}
	}
	if !isNumber || s.digits != nil || !isUnder(value, s.unit) || !isUnder(value, s.myriad) {
		return false
	}
	s.digits = value
	return true
}

// rest is what has come since the last myriad.
func (s *sum) rest() *big.Rat {
	rest := new(big.Rat).Set(&s.section)
	if s.digits != nil {
		rest.Add(rest, s.digits)
	}
	return rest
}

// Ends appends the ends of the pieces of the longest number that starts some runes.
// A number may stop at any of them.
func Ends(ends []int, runes []rune) []int {
	runes = runes[:min(len(runes), Longest)]
	first := PieceLength(runes)
	if first == 0 {
		return ends
	}
	if kindAt(runes, first) == None { // as for most, which need no sum
		return append(ends, first)
	}
	var s sum
	for at := 0; kindAt(runes, at) != None; {
		end := at + PieceLength(runes[at:])
		if !s.add(runes[at:end]) {
			break
		}
		ends, at = append(ends, end), end
	}
	return ends
}

// InDigits returns a number in ASCII digits, with no commas. It returns "" for one that the text does
// not settle, such as 数千, and for anything else. Digits that have no unit keep their zeros.
func InDigits(number string) string {
	runes := []rune(number)
	if !slices.ContainsFunc(runes, func(r rune) bool { kind, _ := KindOf(r); return kind >= Vague }) {
		return Digits(runes)
	}
	var s sum
	for rest := runes; len(rest) > 0; {
		n := PieceLength(rest)
		if n == 0 || len(runes) > Longest || !s.add(rest[:n]) || s.isVague {
			return ""
		}
		rest = rest[n:]
	}
	total := s.total.Add(&s.total, s.rest())
	decimals, _ := total.FloatPrec()
	return total.FloatString(decimals)
}
