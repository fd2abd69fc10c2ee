package aozora

// This file takes the notes and the ruby out of a line, in one pass.

import (
	"bytes"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"sync"
	"unicode"
	"unicode/utf8"

	"github.com/jparse/jparse/internal/input/decode"
	"github.com/jparse/jparse/internal/input/origin"
)

const (
	noteStart   = "［＃"
	missingSign = "※" // stands for a character that the file's encoding lacks
	// longestMarkup bounds the search for the end of a note or a reading, in bytes.
	longestMarkup = 4096
)

// plain returns a line's text, and the readings over it. Markup that is not closed is text.
func plain(line string) (string, []decode.Ruby) {
	if !hasMarkup(line) {
		return line, nil
	}
	var s stripper
	s.strip(line)
	return string(s.text), s.ruby
}

func hasMarkup(line string) bool { return strings.ContainsAny(line, "《［＼〔") }

// withoutMarkup is plain for a line that may have an Origin.
func withoutMarkup(line decode.Line) decode.Line {
	if line.Origin == nil || !hasMarkup(line.Text) {
		line.Text, line.Ruby = plain(line.Text)
		return line
	}
	s := stripper{locates: true}
	s.strip(line.Text)
	at, _ := line.Origin.Extent()
	var places origin.Map
	for start, end, read := 0, 0, 0; start < len(s.text); start = end {
		from := s.sources[start]
		for end < len(s.text) && s.sources[end] == from {
			end++
		}
		first := at.Past(line.Text[read:from.start])
		at, read = first.Past(line.Text[from.start:from.end]), int(from.end)
		places.Add(string(s.text[start:end]), first, at)
	}
	line.Text, line.Ruby, line.Origin.Map = string(s.text), s.ruby, places
	return line
}

type stripper struct {
	text []byte
	ruby []decode.Ruby
	free int // where the last ruby ends
	bar  int // where ｜ ends, or 0

	inAccents bool
	accents   origin.Span // what stood in the last brackets around accents

	locates bool
	sources []source // of each byte of the text, if it locates
}

// source is some bytes of a line.
type source struct{ start, end int32 }

func (s *stripper) strip(line string) {
	for rest := line; rest != ""; {
		from := source{start: int32(len(line) - len(rest))}
		var added string
		added, rest = s.next(rest)
		s.text, from.end = append(s.text, added...), int32(len(line)-len(rest))
		for s.locates && len(s.sources) < len(s.text) {
			s.sources = append(s.sources, from)
		}
	}
}

// next reads a character or a piece of markup, and returns the text that it stands for.
func (s *stripper) next(line string) (added, rest string) {
	if note, rest, ok := cutNote(line); ok {
		return noteText(s.text, note, rest), rest
	}
	if after, ok := strings.CutPrefix(line, missingSign); ok {
		note, rest, _ := cutNote(after)
		if character := missingCharacter(note); character != "" {
			return character, rest
		}
	}
	if again, rest, ok := cutRepeat(s.text, line); ok {
		return again, rest
	}
	if reading, rest, ok := cutReading(line); ok && s.addRuby(reading) {
		return "", rest
	}
	if s.inAccents {
		if letter, rest, ok := cutAccented(line); ok {
			return letter, rest
		}
	}
	r, size := utf8.DecodeRuneInString(line)
	switch {
	case r == '｜':
		s.bar = len(s.text) + size
	case r == '〕' && s.inAccents:
		s.inAccents, s.accents.End = false, len(s.text)
		return "", line[size:]
	case opensAccents(line):
		s.inAccents, s.accents = true, origin.Span{Start: len(s.text)}
		return "", line[size:]
	}
	return line[:size], line[size:]
}

// addRuby puts a reading over the end of the text, and reports whether anything there takes one.
func (s *stripper) addRuby(reading string) bool {
	start := baseStart(s.text, s.free)
	switch {
	case s.bar > 0:
		start = s.bar - len("｜")
		if s.text = slices.Delete(s.text, start, s.bar); s.locates {
			s.sources = slices.Delete(s.sources, start, s.bar)
		}
	case s.accents.End == len(s.text) && s.accents.Start >= s.free:
		start = min(start, s.accents.Start)
	case bytes.HasSuffix(s.text[s.free:], []byte("〕")):
		if opener := bytes.LastIndex(s.text[s.free:], []byte("〔")); opener >= 0 {
			start = s.free + opener
		}
	}
	if s.bar, s.accents.Start = 0, -1; start == len(s.text) {
		return false
	}
	s.ruby, s.free = append(s.ruby, decode.Ruby{Start: start, End: len(s.text), Reading: reading}), len(s.text)
	return true
}

// noteText returns what a note stands for, between a text and the rest of its line. Most stand for nothing.
func noteText(text []byte, note, rest string) string {
	inside, opens := strings.CutPrefix(note, "（")
	kana, closes := strings.CutSuffix(inside, "）")
	switch note = strings.TrimPrefix(strings.TrimPrefix(note, "ここから"), "ここで"); {
	case note == "割り注" && !bytes.HasSuffix(text, []byte("（")):
		return "（"
	case note == "割り注終わり" && !strings.HasPrefix(rest, "）"):
		return "）"
	case opens && closes: // the small kana that mark how to read kanbun
		kana, _ = plain(kana)
		return kana
	}
	return ""
}

// cutNote cuts ［＃…］ from the start of a line. A note may quote another.
func cutNote(line string) (note, rest string, ok bool) {
	if !strings.HasPrefix(line, noteStart) {
		return "", line, false
	}
	depth := 0
	for at, r := range line[:min(len(line), longestMarkup)] {
		switch r {
		case '［':
			depth++
		case '］':
			if depth--; depth == 0 {
				return line[len(noteStart):at], line[at+len("］"):], true
			}
		}
	}
	return "", line, false
}

func cutReading(line string) (reading, rest string, ok bool) {
	inside, opens := strings.CutPrefix(line, "《")
	if !opens {
		return "", line, false
	}
	end := strings.IndexAny(inside[:min(len(inside), longestMarkup)], "《》")
	if end <= 0 || !strings.HasPrefix(inside[end:], "》") {
		return "", line, false
	}
	reading, _ = plain(inside[:end])
	return reading, inside[end+len("》"):], true
}

// baseStart returns where the run of one script starts that ends a text, and is not before a place.
func baseStart(text []byte, limit int) int {
	last, _ := utf8.DecodeLastRune(text)
	start := len(text)
	for start > limit {
		r, size := utf8.DecodeLastRune(text[:start])
		if scriptOf(r) == nil || scriptOf(r) != scriptOf(last) {
			break
		}
		start -= size
	}
	return start
}

// scriptOf returns nil for what takes no ruby without a ｜.
func scriptOf(r rune) *unicode.RangeTable {
	switch {
	case unicode.Is(unicode.Han, r), strings.ContainsRune("〆ヶ"+missingSign, r):
		return unicode.Han
	case unicode.Is(unicode.Hiragana, r):
		return unicode.Hiragana
	case unicode.Is(unicode.Katakana, r), r == 'ー':
		return unicode.Katakana
	case unicode.IsLetter(r), unicode.IsDigit(r), strings.ContainsRune("'’．＆", r):
		return unicode.Latin
	}
	return nil
}

// codeName matches a plane, row and cell of JIS X 0213, or a code point.
var codeName = sync.OnceValue(func() *regexp.Regexp {
	const (
		cell  = `(?:^|[、，, 　]|水準|番号)([12])-(\d\d?)-(\d\d?)`
		point = `(?i:U\+|UCS-|unicode)([0-9A-Fa-f]{4,6})`
	)
	return regexp.MustCompile(`(?:` + cell + `|` + point + `)(?:[、，, 　]|$)`)
})

// missingCharacter returns the one that a note names by its code, or "".
func missingCharacter(note string) string {
	m := codeName().FindStringSubmatch(note)
	number := func(group, base int) int {
		n, _ := strconv.ParseInt(m[group], base, 32)
		return int(n)
	}
	switch {
	case m == nil:
	case m[1] != "":
		return jisCharacter(number(1, 10), number(2, 10), number(3, 10))
	case unicode.IsGraphic(rune(number(4, 16))):
		return string(rune(number(4, 16)))
	}
	return ""
}
