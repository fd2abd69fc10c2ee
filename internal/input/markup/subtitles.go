package markup

// This file reads SRT and WebVTT, a line at a time. A cue is a block. Files are often edited by
// hand, so a line that belongs to no cue is read as speech too.

import (
	"errors"
	"io"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/jparse/jparse/internal/dict/chars"
	"github.com/jparse/jparse/internal/input/decode"
)

var (
	cueTimes = lazily(`^\s*(?:\d+:)?\d+:\d+(?:[,.:]\d+)?\s*--?>\s*(?:\d+:)?\d+:\d+`)
	// vttHeader opens a block that is no cue.
	vttHeader = lazily(`^\x{FEFF}?(?:WEBVTT|NOTE|STYLE|REGION)(?:[ \t]|$)`)
	// SRT has no escapes, so <笑> is speech. Its tags are a few of HTML's, and the overrides of SubStation.
	srtTag = lazily(`^(?:(?i)</?(?:[bius]|br|em|strong|font|span|ruby|r[btp])(?:[\s/][^<>]*)?>|\{\\[^{}]*\})`)
	vttTag = lazily(`^</?[0-9A-Za-z][^<>]*>`)

	errNoCues = errors.New("there are no cue times, such as 00:00:01,000 --> 00:00:02,000; these are not subtitles")
)

// IsCueTimes reports whether a line says when a subtitle is shown.
func IsCueTimes(line string) bool {
	return strings.Contains(line, "->") && cueTimes().MatchString(line)
}

type subtitleScanner struct {
	*builder
	isVTT bool
	at    int // the start of the next line

	hasBegun   bool // a header or a cue has been seen
	inBlock    bool // the line before was not blank
	inHeader   bool
	startsLine bool // no speech has been added from this line
}

func (s *subtitleScanner) step() error {
	if s.at == len(s.source) {
		return io.EOF
	}
	start := s.at
	var line string
	line, s.at = decode.CutLine(s.source, start)
	next, _ := decode.CutLine(s.source, s.at)
	isFirst := !s.inBlock
	switch s.inBlock = strings.TrimSpace(strings.Trim(line, "\x1A")) != ""; {
	case !s.inBlock, IsCueTimes(line):
		s.endBlock()
		s.setStyle(0)
		s.inHeader, s.hasBegun = false, s.hasBegun || s.inBlock
	case s.inHeader, IsCueTimes(next) && (isFirst && s.isVTT || isCueNumber(line)):
	case isFirst && s.isVTT && vttHeader().MatchString(line):
		s.inHeader, s.hasBegun = true, true
	case !s.hasBegun && !s.hasCues():
		return refusal{errNoCues, start}
	default:
		s.hasBegun = true
		s.addSpeech(span{Start: start, End: start + len(line)})
	}
	return nil
}

func isCueNumber(line string) bool {
	return chars.All(strings.Trim(line, " \t"+byteOrderMark), unicode.IsDigit)
}

func (s *subtitleScanner) hasCues() bool {
	for at := s.at; at < len(s.source); {
		var line string
		if line, at = decode.CutLine(s.source, at); IsCueTimes(line) {
			return true
		}
	}
	return false
}

func (s *subtitleScanner) addSpeech(line span) {
	s.addBlank(lineEnd)
	s.startsLine = true
	for at := line.Start; ; {
		next := strings.IndexAny(s.source[at:line.End], "<{(（")
		if next < 0 {
			s.addWords(line)
			return
		}
		at += next
		before, rest := span{Start: line.Start, End: at}, s.source[at:line.End]
		if tag := s.tagAt(rest); tag != "" {
			s.addWords(before)
			s.applyTag(tag)
			line.Start = at + len(tag)
		} else if base, reading := s.bracketedRuby(s.source[line.Start:at], rest); reading > 0 {
			s.addWords(span{Start: line.Start, End: at - base})
			s.withStyle(bare, func() { s.addWords(span{Start: at - base, End: at}) })
			line.Start = at + reading
		}
		at = max(at+1, line.Start)
	}
}

// addWords adds speech that has no tags. A dash at the start of a line brings in another speaker.
func (s *subtitleScanner) addWords(words span) {
	text := strings.TrimLeft(s.source[words.Start:words.End], " \t")
	if s.startsLine && text != "" {
		s.startsLine = false
		rest, hasDash := strings.CutPrefix(text, "-")
		if next, _ := utf8.DecodeRuneInString(rest); hasDash && !unicode.IsDigit(next) && next != '-' {
			s.endBlock()
			words.Start = words.End - len(rest)
		}
	}
	s.addEncoded(words, htmlText)
}

func (s *subtitleScanner) tagAt(text string) string {
	if s.isVTT {
		return vttTag().FindString(text)
	}
	return srtTag().FindString(text)
}

func (s *subtitleScanner) applyTag(tag string) {
	switch strings.ToLower(tag[1 : 2+strings.IndexAny(tag[2:], " \t./>}")]) {
	case "ruby", "/rt", "/rp":
		s.setStyle(bare)
	case "rt", "rp":
		s.setStyle(hidden)
	case "/ruby":
		s.setStyle(0)
	case "br":
		s.addBlank(lineEnd)
	case "v":
		s.endBlock()
	}
}

// bracketedRuby finds SRT's way of writing furigana, 傘（かさ）, at a bracket. It returns the lengths of
// the kanji before the bracket and of the reading with its brackets, or 0.
func (s *subtitleScanner) bracketedRuby(before, rest string) (base, reading int) {
	opener, size := utf8.DecodeRuneInString(rest)
	after := strings.TrimLeftFunc(rest[size:], func(r rune) bool { return chars.IsHiragana(r) || r == 'ー' })
	closer, closerSize := utf8.DecodeRuneInString(after)
	if s.isVTT || opener != '(' && opener != '（' || closer != opener+1 || len(after) == len(rest)-size {
		return 0, 0
	}
	if base = len(before) - len(strings.TrimRightFunc(before, isRead)); base == 0 {
		return 0, 0
	}
	return base, len(rest) - len(after) + closerSize
}

// isRead reports whether a character may be a part of what furigana stands over.
func isRead(r rune) bool {
	return unicode.In(r, unicode.Han, unicode.Digit, unicode.Variation_Selector) || strings.ContainsRune("〆ヶヵ", r)
}
