package reading

// This file reads numerals with the counters after them. Under a user's grammar a number
// may be several words, as 三|百|六 and 5|万 are. Each word gets its own share of what is said,
// so that 六|本 is ロッ|ポン and 二十|日 is ハツ|カ.

import (
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/jparse/jparse/internal/dict/chars"
	"github.com/jparse/jparse/internal/ja/lists"
	"github.com/jparse/jparse/internal/ja/pos"
)

var (
	nativeNumbers = map[string]string{
		"イチ": "ヒト", "ニ": "フタ", "サン": "ミッ", "ヨン": "ヨッ", "ゴ": "イツ", "ロク": "ムッ", "ハチ": "ヤッ", "キュウ": "ココノ",
	}
	// dayNumbers come before カ.
	dayNumbers = map[string]string{
		"ニ": "フツ", "サン": "ミッ", "ヨン": "ヨッ", "ゴ": "イツ", "ロク": "ムイ", "ナナ": "ナノ", "ハチ": "ヨウ",
		"キュウ": "ココノ", "ジュウ": "トオ", "ニジュウ": "ハツ",
	}
)

// numeral returns the reading of a word that is tagged as a number, or "" to leave it.
func (r *Reader) numeral(s *Sentence, i int) string {
	own := r.plainNumeral(s, i)
	if s.isNumeral(i - 1) {
		_, own = joinUnit(r.plainNumeral(s, i-1), own)
	}
	switch {
	case own == "":
	case s.isTwentiethDay(i):
		return "ハ"
	case s.isTwentiethDay(i - 1):
		return "ツ"
	case s.isNumeral(i + 1):
		own, _ = joinUnit(own, r.plainNumeral(s, i+1))
	case s.mayCount(i + 1):
		own, _ = r.phrase(s, i, own).said()
	}
	return own
}

// counter returns the reading of the noun after a numeral, or "" to leave it.
func (r *Reader) counter(s *Sentence, i int) string {
	p := r.phrase(s, i-1, r.plainNumeral(s, i-1))
	if s.isTwentiethDay(i - 2) {
		p.number, p.alone = "ニジュウ", true
	}
	_, counter := p.said()
	return counter
}

func (s *Sentence) isTwentiethDay(i int) bool {
	return s.surface(i) == "二" && s.surface(i+1) == "十" && s.isNumeral(i) && s.isNumeral(i+1) &&
		!s.isNumeral(i-1) && strings.HasPrefix(s.surface(i+2), "日") && s.mayCount(i+2)
}

// plainNumeral reads a numeral without the changes that its neighbours bring to its sound.
func (r *Reader) plainNumeral(s *Sentence, i int) string {
	surface, next := s.surface(i), s.surface(i+1)
	if len(surface) > longestRead {
		return ""
	}
	digits := digitsOf(surface)
	switch {
	case surface == "・" && s.isNumeral(i-1) && s.isNumeral(i+1) && chars.IsKanji(firstRune(next)):
		return "テン"
	case digits == "" || surface == "〇" || surface == "零":
		if listed := s.listedReading(i); chars.All(listed, chars.IsKatakana) {
			return listed
		}
		if reading := readPieces([]rune(surface)); reading != "" {
			return reading
		}
		return r.guess(surface)
	case s.isCode(i):
		return readEach(digits)
	case len(digits) == 2 && digits[0] == '0' && strings.ContainsRune("月日"+lists.ClockCounters, firstRune(next)):
		digits = digits[1:]
	}
	return readDigits(digits, next == "万" || next == "億")
}

// isCode reports whether a numeral is a later part of a telephone number, or any part of a postcode.
func (s *Sentence) isCode(i int) bool {
	isHyphen := func(at int) bool { return s.sign(at) == '-' || s.surface(at) == "ー" }
	first := i
	for first > i-4 && isHyphen(first-1) && s.isNumeral(first-2) {
		first -= 2
	}
	return s.surface(first-1) == "〒" || first < i && strings.HasPrefix(digitsOf(s.surface(first)), "0")
}

// phrase is the last word of a number, and its counter.
type phrase struct {
	number, counter string // their plain readings
	surface         string // of the counter
	alone           bool   // the word is the whole number
	isDate, ordinal bool
	isNoun          bool // the counter is a longer word that is not listed as one
}

func (r *Reader) phrase(s *Sentence, i int, number string) phrase {
	p := phrase{
		number: number, counter: r.plainCounter(s, i+1), surface: chars.LookupForm(s.surface(i + 1)),
		alone: !s.isNumeral(i - 1), ordinal: s.surface(i-1) == "第",
	}
	before := s.surface(i - 1)
	p.isNoun = utf8.RuneCountInString(p.surface) > 1 && !s.is(i+1, pos.NounSuffix) &&
		lists.CounterReadings()[p.surface] == ""
	p.isDate = strings.HasSuffix(before, "月") && !strings.HasSuffix(s.listedReading(i-1), "カゲツ") ||
		strings.HasPrefix(s.surface(i+2), "付")
	switch {
	case p.surface == "分" && s.surface(i+2) == "の" && s.isNumeral(i+3):
		p.counter = "ブン"
	case p.surface == "分の" && !s.isNumeral(i+2):
		p.counter = "フンノ"
	case p.surface == "分" && before == "割":
		p.counter = "ブ"
	case s.surface(i) == "二十" && (p.surface == "歳" || p.surface == "才") && p.alone:
		p.number, p.counter = "ハタ", "チ"
	}
	return p
}

func (r *Reader) plainCounter(s *Sentence, i int) string {
	surface := s.surface(i)
	if reading := lists.CounterReadings()[surface]; reading != "" {
		return reading
	}
	if unit := r.latin.unit(surface); unit != "" {
		return unit
	}
	listed := s.listedReading(i)
	if rest := afterDateCounter(surface); rest != "" {
		return lists.CounterReadings()[surface[:len("月")]] + rest
	}
	// Any other kanji that stands alone after a number has its Chinese reading, as in a compound.
	isLoneKanji := utf8.RuneCountInString(surface) == 1 && chars.IsKanji(firstRune(surface))
	if listed == "" || isLoneKanji && !s.is(i, pos.NounSuffix) && !isNative(surface) {
		if guess := r.guess(surface); guess != "" {
			return guess
		}
	}
	return listed
}

// afterDateCounter reads the end of a word such as 日付, which after a number is a counter and a suffix.
func afterDateCounter(surface string) string {
	if rest := strings.TrimLeft(surface, lists.DateCounters); len(surface)-len(rest) == len("月") {
		return map[string]string{"頃": "ゴロ", "ごろ": "ゴロ", "付": "ヅケ", "付け": "ヅケ", "分": "ブン", "前": "マエ", "後": "ゴ"}[rest]
	}
	return ""
}

func isNative(counter string) bool { return slices.Contains(lists.NativeCounters, counter) }

// said returns the number's and the counter's shares of what is said.
func (p phrase) said() (number, counter string) {
	if p.number == "" || p.counter == "" {
		return p.number, p.counter
	}
	if number, counter, irregular := p.irregular(); irregular {
		return number, counter
	}
	return p.assimilated()
}

func (p phrase) irregular() (number, counter string, found bool) {
	kanji := firstRune(p.surface)
	small := p.alone && !p.ordinal
	isOneOrTwo := small && (p.number == "イチ" || p.number == "ニ")
	ending := func(four, seven, nine string) string {
		for _, change := range [...][2]string{{"ヨン", four}, {"ナナ", seven}, {"キュウ", nine}} {
			if start, ends := strings.CutSuffix(p.number, change[0]); ends && !strings.HasSuffix(start, "テン") {
				return start + change[1]
			}
		}
		return p.number
	}
	switch afterDay, isDay := strings.CutPrefix(p.counter, "ニチ"); {
	case isDay && kanji == '日' && small && p.number == "イチ" && p.isDate && afterDay != "カン":
		return "ツイ", "タチ" + afterDay, true
	case isDay && kanji == '日' && small && dayNumbers[p.number] != "":
		return dayNumbers[p.number], "カ" + afterDay, true
	case isDay && kanji == '日' && strings.HasSuffix(ending("ヨッ", "ナナ", "キュウ"), "ヨッ"):
		return ending("ヨッ", "", ""), "カ" + afterDay, true
	case isDay && kanji == '日':
		return ending("ヨン", "シチ", "ク"), p.counter, true
	case kanji == '月' && strings.HasPrefix(p.counter, "ガツ"):
		return ending("シ", "シチ", "ク"), p.counter, true
	case kanji == '時' && p.number == "ゼロ":
		return "レイ", p.counter, true
	case kanji == '時' && strings.HasPrefix(p.counter, "ジ"):
		return ending("ヨ", "シチ", "ク"), p.counter, true
	case kanji == '人' && strings.HasPrefix(p.counter, "ニン") && isOneOrTwo && p.surface != "人前" && p.surface != "人称":
		return nativeNumbers[p.number], "リ" + strings.TrimPrefix(p.counter, "ニン"), true
	case strings.ContainsRune("年円人次字児畳", kanji):
		return ending("ヨ", "ナナ", "キュウ"), p.counter, true
	case p.surface == "つ" && small && nativeNumbers[p.number] != "", isNative(p.surface) && isOneOrTwo:
		return nativeNumbers[p.number], p.counter, true
	}
	return "", "", false
}

// The counters that are voiced after ン, as in サンボン, and those that take P there, as in サンプン.
const takesB, takesP = "本杯匹遍票俵軒足石", "分泊発歩品敗編篇波拍辺班服方片箱"

// assimilated applies the changes of sound that go by the counter's first consonant.
func (p phrase) assimilated() (number, counter string) {
	kanji, first := firstRune(p.surface), firstRune(p.counter)
	var ends []string
	switch {
	case strings.ContainsRune("カキクケコハヒフヘホパピプペポ", first):
		ends = beforeKP
	case strings.ContainsRune("サシスセソタチツテト", first):
		ends = beforeST
	}
	isLoan := !chars.IsKanji(kanji) && !strings.ContainsRune("かカヵヶケ箇", kanji) || chars.All(p.surface, chars.IsKatakana)
	startsWithH := strings.ContainsRune("ハヒフヘホ", first)
	switch {
	case ends == nil:
	case startsWithH && !strings.ContainsRune(takesP+takesB, kanji) && utf8.RuneCountInString(p.surface) > 1,
		p.isNoun && !isLoan && (startsWithH || !strings.HasSuffix(p.number, "ジュウ")):
		return p.number, p.counter
	case isLoan && (startsWithH || chars.IsHiragana(kanji)):
		return p.number, p.counter
	case isLoan && strings.HasPrefix(p.counter, "キロ"):
		ends = []string{"ジュウ", "ロク", "ャク"}
	case isLoan && (strings.HasPrefix(p.counter, "セン") || p.counter == "トン" || p.counter == "パーセント"):
		ends = beforeST
	case isLoan, isNative(p.surface) && p.surface != "箱":
		ends, startsWithH = tenAlone, false
	}
	number = doubled(p.number, ends)
	endsInN, isFour := strings.HasSuffix(number, "ン"), strings.HasSuffix(number, "ヨン")
	switch {
	case endsInN && !isFour && strings.ContainsRune(takesB, kanji),
		kanji == '階' && (strings.HasSuffix(number, "サン") || number == "ナン"):
		return number, marked(p.counter, chars.Voiced)
	case startsWithH && strings.HasSuffix(number, "ッ"),
		startsWithH && endsInN && strings.ContainsRune(takesP, kanji) &&
			(!isFour || strings.ContainsRune("分泊発", kanji)):
		return number, marked(p.counter, chars.SemiVoiced)
	}
	return number, p.counter
}
