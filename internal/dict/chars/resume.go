package chars

// This file lets a scan stop after any character and go on in several ways, as it must where
// the input is a lattice. All that it remembers is then a short string, and paths that leave
// the same string can share what follows.

import "strings"

// Ahead says what may come after a place, on any path. The less may, the less is held back.
type Ahead uint8

const (
	markAhead   Ahead = 1 << iota // a voicing mark, at once
	atSignAhead                   // an @, before any character that no address has
	// NothingAhead is the end of the text.
	NothingAhead
)

// Before returns what lies ahead of a character, given what lies ahead of the place after it.
func (a Ahead) Before(r rune) Ahead {
	switch narrow := Narrow(r); {
	case narrow == '@':
		return atSignAhead
	case '!' <= narrow && narrow <= '~', r == '\u2212', r == '\u301C':
		return a & atSignAhead
	case compose('は', r) != 0:
		return markAhead
	}
	return 0
}

// Memory is where a scan stands. The zero value is the start of a text.
type Memory struct {
	context string // the shortest text that leaves the same effect on the next character
	held    string // source that has not been read
}

// Resume goes on from a Memory with more source. The Text then holds some context, and from the
// rune first on what has become certain. Its Offsets count the source that is returned.
func (t *Text) Resume(mode Mode, from Memory, more string, ahead Ahead) (source string, first int, next Memory) {
	t.Reset(mode)
	t.scan(from.context, true)
	first, source = len(t.Runes), from.held+more
	t.Offsets[first] = 0
	t.noAtSign = ahead&atSignAhead == 0 && !strings.ContainsAny(source, "@＠")
	settled := source
	if ahead&markAhead != 0 {
		settled = source[:settledLength(source, mode)]
	}
	read := t.scan(settled, ahead == NothingAhead)
	return source, first, Memory{t.context(), source[read:]}
}

// context keeps apart the scripts that a lattice's Providers may ask about the character before a word.
func (t *Text) context() string {
	const mostDigits = "0000" // a comma after more than three is no separator
	last := len(t.Runes) - 1
	if last < 0 || t.Flags[last]&Space != 0 || t.Mode == Verbatim {
		return ""
	}
	first := last
	switch r := t.Runes[last]; {
	case t.last == digit:
		for first > 0 && last-first+1 < len(mostDigits) && kindOf(t.Runes[first-1]) == digit {
			first--
		}
		return mostDigits[:last-first+1]
	case t.last == letter:
		return "a"
	case !standsAlone(r):
		for first > 0 && last-first < clusterContext && t.Flags[first]&Joined != 0 {
			first--
		}
		return string(t.Runes[first:])
	case t.Mode == Literal:
	case IsKatakana(r):
		return "ア"
	case strings.ContainsRune("〇一二三四五六七八九", r):
		return "一"
	case IsKanji(r):
		return "亜"
	}
	return "あ"
}
