package reading

// This file reads a number alone.

import (
	"strings"

	"github.com/jparse/jparse/internal/dict/chars"
	"github.com/jparse/jparse/internal/ja/numeral"
)

var (
	digitNames = [...]string{"ゼロ", "イチ", "ニ", "サン", "ヨン", "ゴ", "ロク", "ナナ", "ハチ", "キュウ"}
	// myriads names each group of four digits.
	myriads = [...]string{"", "マン", "オク", "チョウ", "ケイ"}
)

const myriadDigits = 4

// digitsOf returns a numeral in ASCII digits and points, or "" if it has a unit.
func digitsOf(surface string) string { return numeral.Digits([]rune(surface)) }

var unitNames = map[rune]string{
	'十': "ジュウ", '拾': "ジュウ", '百': "ヒャク", '千': "セン", '万': "マン", '萬': "マン", '億': "オク", '兆': "チョウ",
	'何': "ナン", '数': "スウ",
}

// readPieces reads a number that has units, such as 三千五百 or 2万. It returns "" for anything else.
func readPieces(runes []rune) (reading string) {
	last := ""
	for len(runes) > 0 {
		n := numeral.PieceLength(runes)
		if n == 0 {
			return ""
		}
		own := unitNames[runes[0]]
		if own == "" {
			own = readDigits(numeral.Digits(runes[:n]), n < len(runes) && strings.ContainsRune("万億", runes[n]))
		}
		last, own = joinUnit(last, own)
		reading, last, runes = reading+last, own, runes[n:]
	}
	return reading + last
}

// readDigits reads what digitsOf returns. beforeMyriad says that 万 or 億 follows.
func readDigits(digits string, beforeMyriad bool) string {
	whole, fraction, hasPoint := strings.Cut(digits, ".")
	switch {
	case !hasPoint:
		return readWhole(whole, beforeMyriad)
	case strings.Contains(fraction, "."): // a version or an address
		return readWhole(whole, false) + "テン" + readDigits(fraction, false)
	case whole == "0":
		return "レイテン" + readEach(fraction)
	}
	return doubled(readWhole(whole, false), beforeST) + "テン" + readEach(fraction)
}

// readEach reads digits one by one, as in a telephone number.
func readEach(digits string) string {
	var reading strings.Builder
	for _, digit := range strings.ReplaceAll(digits, ".", "") {
		reading.WriteString(digitNames[digit-'0'])
	}
	return reading.String()
}

func readWhole(digits string, beforeMyriad bool) (reading string) {
	if len(digits) == 1 {
		return digitNames[digits[0]-'0']
	}
	if digits == "" || digits[0] == '0' || len(digits) > myriadDigits*len(myriads) {
		return readEach(digits)
	}
	for digits != "" {
		group := (len(digits) - 1) / myriadDigits
		size := len(digits) - group*myriadDigits
		if part := readGroup(digits[:size], group > 0 || beforeMyriad); part != "" {
			if myriads[group] == "チョウ" || myriads[group] == "ケイ" {
				part = doubled(part, beforeST)
			}
			reading += part + myriads[group]
		}
		digits = digits[size:]
	}
	return reading
}

// readGroup reads up to four digits.
func readGroup(digits string, beforeMyriad bool) string {
	reading := make([]byte, 0, 64)
	for i := range len(digits) {
		digit, unit := digits[i]-'0', [...]string{"", "ジュウ", "ヒャク", "セン"}[len(digits)-1-i]
		switch {
		case digit == 0:
		case digit == 1 && unit != "" && (unit != "セン" || !beforeMyriad || digits != "1000"):
			reading = append(reading, unit...)
		default:
			name, unit := joinUnit(digitNames[digit], unit)
			reading = append(append(reading, name...), unit...)
		}
	}
	return string(reading)
}

// joinUnit returns how a digit and the 百, 千 or 兆 after it are said together.
func joinUnit(digit, unit string) (_, _ string) {
	voices := digit == "サン" || digit == "ナン"
	switch {
	case unit == "ヒャク" && (digit == "ロク" || digit == "ハチ"):
		return doubled(digit, beforeKP), "ピャク"
	case voices && (unit == "ヒャク" || unit == "セン"):
		return digit, marked(unit, chars.Voiced)
	case unit == "セン" && digit != "ジュウ", unit == "チョウ":
		return doubled(digit, beforeST), unit
	}
	return digit, unit
}

// The ends of a number that become ッ before a consonant.
var (
	beforeST = []string{"イチ", "ハチ", "ジュウ"}
	beforeKP = []string{"イチ", "ハチ", "ジュウ", "ロク", "ャク"}
	tenAlone = []string{"ジュウ"}
)

func doubled(number string, ends []string) string {
	for _, end := range ends {
		if strings.HasSuffix(number, end) {
			return number[:len(number)-len("チ")] + "ッ"
		}
	}
	return number
}

// marked returns a reading with a voicing mark on its first kana, if that takes it.
func marked(reading string, mark func(rune) rune) string {
	if first := mark(firstRune(reading)); first != 0 {
		return string(first) + reading[len("ハ"):]
	}
	return reading
}
