// Package split groups lines into sentences: those of running text, and the blocks
// of tagged input.
package split

// Sentence splitting takes linear time. A sentence ends after a run of full
// stops with the marks that follow it, or after marks alone, unless that
// stands in brackets, a number, an abbreviation or a URL.

import (
	"iter"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/jparse/jparse/internal/dict/chars"
)

// maxBracketed is how far a closing bracket is looked for, in bytes: about 500
// characters. One that is not closed by then is an ordinary symbol.
const maxBracketed = 1500

// Paragraph yields the start and end of each sentence in a paragraph, leaving out
// the white space between them.
func Paragraph(paragraph string) iter.Seq2[int, int] {
	return func(yield func(start, end int) bool) {
		s := splitter{text: paragraph}
		for start, end := s.next(0); start < end; start, end = s.next(end) {
			if !yield(start, end) {
				return
			}
		}
	}
}

// HasSeveral reports whether a paragraph has more than one sentence.
func HasSeveral(paragraph string) bool {
	s := splitter{text: paragraph}
	_, end := s.next(0)
	return strings.TrimSpace(paragraph[end:]) != ""
}

type splitter struct {
	text     string
	window   chars.Text // in which a face is looked for
	emphases [len(emphases)]emphasis
}

// next returns the first sentence from an offset on, which is empty if there is none.
func (s *splitter) next(from int) (start, end int) {
	start = len(s.text) - len(strings.TrimLeftFunc(s.text[from:], unicode.IsSpace))
	return start, start + len(strings.TrimRightFunc(s.text[start:s.sentenceEnd(start)], unicode.IsSpace))
}

func (s *splitter) sentenceEnd(start int) int {
	for at, inWord := start, false; at < len(s.text); {
		before, rest := s.text[start:at], s.text[at:]
		r, size := utf8.DecodeRuneInString(rest)
		if chars.IsKana(r) || chars.IsKanji(r) { // most characters, and none that matters here
			at, inWord = at+size, false
			continue
		}
		var m marks
		if !inWord || !isAlphanumeric(r) {
			m = s.marksAt(rest)
		}
		switch {
		case m.length > 0:
			if size = m.length; m.endsWithoutStop(before, rest[size:]) {
				return at + size
			}
		case closerOf(r) != 0:
			length := bracketedLength(rest)
			if before == "" && length > 0 && standsAlone(rest[:length], rest[length:]) {
				return at + length
			}
			size = max(size, length)
		case isStop(r):
			stops := stopsLength(rest)
			if size = stops; strings.Trim(rest[:stops], ".．") != "" { // a dot may be in a name, as in a.w
				size += s.trailLength(at + stops)
			}
			if endsSentence(before, rest[:stops], rest[size:]) || size > stops && before != "" && !goesOn(rest[size:]) {
				return at + size
			}
		case isAlphanumeric(r) && !inWord:
			size = max(size, chars.URLLength(rest))
		}
		at, inWord = at+size, isAlphanumeric(r)
	}
	return len(s.text)
}

// bracketedLength returns the length of the bracket that opens s, up to and
// with its partner, or 0 if it has none.
func bracketedLength(s string) int {
	opener, size := utf8.DecodeRuneInString(s)
	closer, depth := closerOf(opener), 1
	inside := s[size:min(len(s), maxBracketed)]
	if !strings.ContainsRune(inside, closer) && !strings.ContainsRune(inside, narrow(closer)) {
		return 0 // this is many times faster than the loop, on a run of openers
	}
	for at, r := range inside {
		switch widen(r) {
		case closer:
			if depth--; depth == 0 {
				return size + at + utf8.RuneLen(r)
			}
		case widen(opener):
			depth++
		}
	}
	return 0
}

// standsAlone reports whether a quotation that opens a sentence is all of it,
// as in 「はい。」彼は笑った。 and unlike 「はい。」と答えた。
func standsAlone(quotation, after string) bool {
	_, size := utf8.DecodeLastRuneInString(quotation)
	last, _ := utf8.DecodeLastRuneInString(quotation[:len(quotation)-size])
	next, _ := utf8.DecodeRuneInString(after)
	if !isStop(last) || isStop(next) || isComma(next) || next == '（' || next == '(' {
		return false
	}
	return !unicode.Is(unicode.Hiragana, next) || hasAnyPrefix(after, "そ", "こ", "あ", "しかし")
}

// stopsLength returns the length of the stops that open s, with the stray
// closing brackets and the marks that belong to them.
func stopsLength(s string) int {
	return len(s) - len(strings.TrimLeftFunc(s, func(r rune) bool {
		return isStop(r) || r >= 0x300 && unicode.In(r, unicode.Pe, unicode.Pf, unicode.Mn) || r == ')'
	}))
}

func endsSentence(before, stops, after string) bool {
	previous, _ := utf8.DecodeLastRuneInString(before)
	next, _ := utf8.DecodeRuneInString(after)
	switch {
	case before == "", isComma(next), next == 'を', strings.HasPrefix(after, "って"):
		return false
	case strings.ContainsAny(stops, "。｡"):
		trailsOff := strings.Count(stops, "。")+strings.Count(stops, "｡") > 1
		return !trailsOff || !startsWithParticle(after) && !hasAnyPrefix(after, "けど", "なんて", "みたいな", "とか")
	case strings.Trim(stops, ".．") == "":
		return periodEnds(before, stops, after)
	case stops == "!" && isASCIIWord(previous): // Yahoo!ニュース
		return unicode.IsSpace(next)
	case stops == "?" && isASCIIWord(previous) && isASCIIWord(next):
		return false
	default:
		return !startsWithParticle(after)
	}
}

// periodEnds tells a full stop from a decimal point, an ellipsis, the dot of
// an abbreviation and that of a numbered item.
func periodEnds(before, stops, after string) bool {
	if utf8.RuneCountInString(stops) > 1 {
		return false
	}
	word := before[len(strings.TrimRightFunc(before, isAlphanumeric)):]
	next, _ := utf8.DecodeRuneInString(after)
	if word == "" {
		return stops == "．" || !isAlphanumeric(next)
	}
	first, _ := utf8.DecodeRuneInString(word)
	length := utf8.RuneCountInString(word)
	abbreviated := unicode.IsLetter(first) && (length == 1 || length <= 3 && unicode.IsUpper(first))
	if abbreviated || isItemNumber(before) {
		return false
	}
	if !unicode.IsSpace(next) {
		return stops == "．" && !isAlphanumeric(next)
	}
	next, _ = utf8.DecodeRuneInString(strings.TrimLeftFunc(after, unicode.IsSpace))
	return !unicode.IsLower(next) && !unicode.IsDigit(next)
}

// isItemNumber reports whether a text is the likes of 2, 2a or 2.5.1.
func isItemNumber(text string) bool {
	first, _ := utf8.DecodeRuneInString(text)
	const longest = 32
	return unicode.IsDigit(first) && len(text) <= longest &&
		chars.All(text, func(r rune) bool { return isAlphanumeric(r) || r == '.' || r == '．' })
}

// startsWithParticle tells えっ！と驚いた from すごい！とても良い.
func startsWithParticle(s string) bool {
	first, size := utf8.DecodeRuneInString(s)
	second, _ := utf8.DecodeRuneInString(s[size:])
	return hasAnyPrefix(s, "という", "といっ", "とおも", "など") ||
		strings.ContainsRune("とのがはにも", first) &&
			(unicode.In(second, unicode.Han, unicode.Katakana) || first == 'と' && isComma(second))
}

// closerOf returns the widened partner of an opening bracket, or 0.
func closerOf(r rune) rune {
	switch r = widen(r); r {
	case '「', '『', '（', '【', '〈', '《', '〔', '〖', '“', '‘':
		return r + 1
	case '［', '｛', '〝':
		return r + 2
	case '"':
		return r
	}
	return 0
}

// widen lets a bracket be closed by its partner of the other width.
func widen(r rune) rune {
	switch r {
	case '(', ')', '[', ']', '{', '}':
		return r - '(' + '（'
	case '｢', '｣':
		return r - '｢' + '「'
	}
	return r
}

// narrow undoes widen for a closing bracket.
func narrow(r rune) rune {
	switch r {
	case '）', '］', '｝':
		return r - '（' + '('
	case '」':
		return '｣'
	}
	return r
}

func isStop(r rune) bool {
	switch r {
	case '。', '｡', '．', '.', '！', '!', '？', '?', '‼', '⁇', '⁈', '⁉':
		return true
	}
	return false
}

func isComma(r rune) bool { return r == '、' || r == '，' || r == ',' || r == '､' }

func isASCIIWord(r rune) bool { return r < utf8.RuneSelf && isAlphanumeric(r) }

func isAlphanumeric(r rune) bool {
	return '0' <= r && r <= '9' || 'a' <= r|0x20 && r|0x20 <= 'z' ||
		'０' <= r && r <= '９' || 'Ａ' <= r && r <= 'Ｚ' || 'ａ' <= r && r <= 'ｚ'
}

func hasAnyPrefix(s string, prefixes ...string) bool {
	return slices.ContainsFunc(prefixes, func(prefix string) bool { return strings.HasPrefix(s, prefix) })
}
