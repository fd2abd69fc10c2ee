package reading

// This file reads numbers that have signs: 10:30, 2024/4/1, 1/2, $20 and -5. The words share what is
// said in the order that it is said, so in $20 the sign has ニジュウ and the digits have ドル.

import (
	"strconv"
	"strings"

	"github.com/jparse/jparse/internal/ja/lists"
	"github.com/jparse/jparse/internal/ja/numeral"
	"github.com/jparse/jparse/internal/ja/pos"
)

// silent is the reading of a word that adds no sound.
const silent = "*"

// PrecedesNumbers reports whether a sign is read otherwise before a numeral.
func PrecedesNumbers(surface string) bool {
	sign := plainSign(surface)
	return sign == '-' || numeral.Currencies[sign].Reading != ""
}

// plainSign returns one form of a sign, or 0 for a longer word.
func plainSign(surface string) rune {
	if r := firstRune(surface); len(string(r)) == len(surface) {
		return numeral.PlainSign(r)
	}
	return 0
}

// sign is 0 for a word that is none.
func (s *Sentence) sign(i int) rune {
	if !s.is(i, pos.Sign) || s.Lexicon.IsUser(s.Words[i].Entry) {
		return 0
	}
	return plainSign(s.surface(i))
}

// touchesNumeral reports whether a numeral follows a word with no space between.
func (s *Sentence) touchesNumeral(i int) bool {
	return s.has(i) && s.isNumeral(i+1) && s.Words[i].End == s.Words[i+1].Start
}

// joins reports whether a word is some sign, right between two numerals.
func (s *Sentence) joins(i int, sign rune) bool {
	return s.sign(i) == sign && s.isNumeral(i-1) && s.Words[i-1].End == s.Words[i].Start && s.touchesNumeral(i)
}

// withSigns returns the share of a numeral or a sign, or "" if they make nothing together.
func (r *Reader) withSigns(s *Sentence, i int) string {
	for _, at := range [...]int{i, i - 1, i + 1} {
		if sign := s.sign(at); sign != 0 && (at == i || s.isNumeral(i)) {
			if share := r.aroundSign(s, at, sign, i); share != "" {
				return share
			}
		}
	}
	return ""
}

// aroundSign returns the share of word i in what the sign at some place makes.
func (r *Reader) aroundSign(s *Sentence, at int, sign rune, i int) string {
	switch isAmount := numeral.Currencies[sign].Reading != "" && s.touchesNumeral(at); {
	case isAmount && i >= at && !s.isNumeral(at+2) && !s.is(at+2, pos.Counter):
		name := numeral.Currencies[sign].Reading
		p := phrase{number: r.plainNumeral(s, at+1), counter: name, surface: name}
		if p.counter == "エン" {
			p.surface = "円"
		}
		number, currency := p.said()
		return [...]string{number, currency}[i-at]
	case s.joins(at, sign) && strings.ContainsRune(":/-", sign):
		if share := s.inChain(at, sign, i); share != "" {
			return share
		}
	}
	switch {
	case i != at || !s.isNumeral(at+1):
	case sign == '~' && (s.isNumeral(at-1) || s.isNumeral(at-2) && s.mayCount(at-1)):
		return "カラ"
	case sign == '-' && s.isNumeral(at-1) && s.sign(at+2) == '=':
		return "ヒク"
	case sign == '-' && s.touchesNumeral(at) && (!s.has(at-1) || s.is(at-1, pos.Particle|pos.OpeningBracket|pos.Comma)):
		return "マイナス"
	case sign == ':' && s.joins(at, sign):
		return "タイ"
	}
	return ""
}

// inChain returns the share of word i, if two or three numbers that a sign joins are a time, a date
// or a fraction.
func (s *Sentence) inChain(at int, sign rune, i int) string {
	const longestChain = 2*numeral.LongestChain - 1 // words
	first, last := at-1, at+1
	for last-first < longestChain && s.joins(first-1, sign) {
		first -= 2
	}
	for last-first < longestChain && s.joins(last+1, sign) {
		last += 2
	}
	var c numeral.Chain
	for n := first; n <= last; n += 2 {
		link, ok := numeral.LinkOf(digitsOf(s.surface(n)))
		if !ok || last-first >= longestChain {
			return ""
		}
		c = append(c, link)
	}
	switch c.Kind(sign, s.sign(last+1) == '(') {
	case numeral.Time:
		return counted(c, lists.ClockCounters)[i-first]
	case numeral.Fraction:
		return [...]string{readLink(c[1]), "ブンノ", readLink(c[0])}[i-first]
	case numeral.Date:
		return counted(c, lists.DateCounters)[i-first]
	case numeral.MonthAndDay:
		return counted(c, lists.DateCounters[len("年"):])[i-first]
	}
	return ""
}

func readLink(l numeral.Link) string { return readWhole(strconv.Itoa(l.Value), false) }

// counted returns the shares of the numbers and of the signs after them, which stand for some counters.
func counted(c numeral.Chain, counters string) (shares []string) {
	for i, counter := range []rune(counters)[:len(c)] {
		p := phrase{number: readLink(c[i]), surface: string(counter), alone: true, isDate: true}
		p.counter = lists.CounterReadings()[p.surface]
		number, sound := p.said()
		if i > 0 && c[i].Value == 0 {
			number, sound = silent, silent
		}
		shares = append(shares, number, sound)
	}
	// The last counter has no sign to stand for it.
	end := len(shares) - 1
	if shares[end] != silent {
		shares[end-1] += shares[end]
	}
	return shares[:end]
}
