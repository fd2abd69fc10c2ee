package numeral

// This file tells what numbers with signs are: 10:30, 2024/4/1, 1/2 and $20.

import (
	"slices"
	"strconv"

	"github.com/jparse/jparse/internal/dict/chars"
)

// PlainSign returns one form of a sign.
func PlainSign(r rune) rune {
	switch r {
	case '−', '‐':
		return '-'
	case '〜':
		return '~'
	}
	return chars.Narrow(r)
}

// Currency is one whose sign stands before an amount.
type Currency struct{ Reading, Code string }

var yen, pound = Currency{"エン", "JPY"}, Currency{"ポンド", "GBP"}

// Currencies has them by their plain signs.
var Currencies = map[rune]Currency{
	'$': {"ドル", "USD"}, '¥': yen, '￥': yen, '€': {"ユーロ", "EUR"}, '£': pound, '￡': pound, '₩': {"ウォン", "KRW"},
}

// Chain is two or three numbers that one sign joins.
type Chain []Link

// LongestChain is the most links of one.
const LongestChain = 3

// Link is a number, and how many digits it is written with.
type Link struct{ Value, Digits int }

// LinkOf reports whether some ASCII digits are one.
func LinkOf(digits string) (Link, bool) {
	value, err := strconv.Atoi(digits)
	return Link{value, len(digits)}, err == nil
}

func (l Link) hasLeadingZero() bool { return l.Digits != len(strconv.Itoa(l.Value)) }

// ChainKind is what a Chain stands for.
type ChainKind uint8

// The kinds.
const (
	Unknown ChainKind = iota
	Time
	Fraction
	Date // with its year
	MonthAndDay
)

// Kind returns that of numbers which some sign joins. A bracket after them is taken to hold a weekday.
func (c Chain) Kind(sign rune, beforeBracket bool) ChainKind {
	hasYear := c[0].Digits == len("2000")
	switch {
	case sign == ':' && c.fitsClock():
		return Time
	case sign == '/' && c.isFraction() && !beforeBracket:
		return Fraction
	case sign != '/' && (sign != '-' || len(c) < LongestChain):
	case hasYear && c[1:].fitsCalendar():
		return Date
	case !hasYear && c.fitsCalendar():
		return MonthAndDay
	}
	return Unknown
}

func (c Chain) fitsClock() bool {
	const lastHour = 29 // as broadcasters count
	return c[0].Value <= lastHour &&
		!slices.ContainsFunc(c[1:], func(l Link) bool { return l.Digits != 2 || l.Value >= 60 })
}

// isFraction tells 1/2 from 4/1 and 3/15, which are days.
func (c Chain) isFraction() bool {
	const usualDenominator, lastDay = 10, 31
	return len(c) == 2 && c[0].Value < c[1].Value && !c[0].hasLeadingZero() &&
		(c[1].Value <= usualDenominator && !c[1].hasLeadingZero() || c[1].Value > lastDay)
}

// fitsCalendar takes a month, and perhaps a day.
func (c Chain) fitsCalendar() bool {
	for i, l := range c {
		if len(c) > 2 || l.Value == 0 || l.Value > [...]int{12, 31}[i] {
			return false
		}
	}
	return true
}
