package chars

// This file reads source bytes into characters and flags, in linear time.
// A character's flags depend on what came before it and on a bounded look
// ahead, so the result is the same however the source is cut into pieces.

import (
	"slices"
	"unicode"
	"unicode/utf8"
)

// kind is what a character means to the one after it.
type kind uint8

const (
	other kind = iota
	letter
	digit
	separator // a comma or point inside a number
)

// settledLength returns how much of s is unaffected by what follows, leaving
// aside numbers and URLs.
func settledLength(s string, mode Mode) int {
	n := len(s)
	for i := n - 1; i >= max(0, n-utf8.UTFMax+1); i-- {
		if utf8.RuneStart(s[i]) {
			if !utf8.FullRuneInString(s[i:]) {
				n = i
			}
			break
		}
	}
	if mode == Normalized {
		if r, size := utf8.DecodeLastRuneInString(s[:n]); compose(fold(r), voicedMark) != 0 {
			n -= size
		}
	}
	return n
}

// scan reads as much of s as is certain and returns the number of bytes read.
func (t *Text) scan(s string, final bool) int {
	read := 0
	for {
		read += t.scanOrdinary(s[read:])
		if read == len(s) {
			return read
		}
		n := t.scanNext(s[read:], final)
		if n == 0 {
			return read
		}
		read += n
	}
}

// scanOrdinary reads the leading kana and kanji, which need no flags or changes.
func (t *Text) scanOrdinary(s string) int {
	count := len(t.Runes)
	if count > 0 && !standsAlone(t.Runes[count-1]) {
		return 0
	}
	const size, most = 3, 256 // bytes in such a character, and how many are read at once
	room := min(len(s)/size, most)
	t.Runes, t.Offsets = slices.Grow(t.Runes, room), slices.Grow(t.Offsets, room)
	read := decodeOrdinary(t.Runes[count:count+room], t.Offsets[count+1:count+1+room], s, t.Offsets[count])
	if read > 0 {
		t.Runes, t.Offsets, t.last = t.Runes[:count+read], t.Offsets[:count+1+read], other
		t.Flags = append(t.Flags, make([]Flag, read)...)
	}
	return size * read
}

// decodeOrdinary sets runes, and where each ends, for as long as they are ordinary.
func decodeOrdinary(runes []rune, ends []int32, s string, offset int32) (count int) {
	ends = ends[:len(runes)]
	for ; count < len(runes) && len(s) > 2; count, s = count+1, s[3:] {
		b0, b1, b2 := rune(s[0])^0xE0, rune(s[1])^0x80, rune(s[2])^0x80
		r := b0<<12 | b1<<6 | b2
		if b1|b2 >= 0x40 || !ordinary(r) {
			break
		}
		offset += 3
		runes[count], ends[count] = r, offset
	}
	return count
}

// scanNext reads one character or URL. It returns 0 if it must see more.
func (t *Text) scanNext(s string, final bool) int {
	r, size := utf8.DecodeRuneInString(s)
	switch {
	case isSpace(r, t.Mode):
		t.push(r, Space, size, other)
	case t.Mode == Verbatim:
		t.push(r, 0, size, other)
	case t.Mode == Literal:
		t.push(r, t.clusterFlag(r), size, other)
	default:
		return t.scanNormalized(s, r, size, final)
	}
	return size
}

func (t *Text) scanNormalized(s string, r rune, size int, final bool) int {
	if last := len(t.Runes) - 1; last >= 0 {
		if composed := compose(t.Runes[last], r); composed != 0 {
			t.Runes[last] = composed
			t.Offsets[last+1] += int32(size)
			return size
		}
	}
	folded := fold(r)
	this := kindOf(folded)
	switch {
	case this != other && t.last == other:
		n, open := scanAddress(s, !t.noAtSign)
		if open && !final {
			return 0
		}
		if n > 0 {
			t.pushURL(s[:n])
			return n
		}
	case t.last == digit && (folded == '，' || folded == '．'):
		inside, open := t.continuesNumber(folded, s[size:])
		if open && !final {
			return 0
		}
		if inside {
			this = separator
		}
	}

	flags := t.clusterFlag(r)
	if flags == Joined && (r == 'ﾞ' || r == 'ﾟ') {
		folded = r - 'ﾞ' + voicedMark // it stays a mark, so that the cluster goes on
	}
	switch {
	case this == other:
		if flags == Joined && t.last == letter {
			this = letter // an accent does not end a run of letters
		}
	case this == t.last, this == separator, t.last == separator:
		flags = Joined
	case this == digit:
		flags |= Number
	}
	t.push(folded, flags, size, this)
	return size
}

// continuesNumber reports whether a point or comma after a digit belongs to
// the number, and whether that could change if rest were longer. A point needs
// a digit after it, and a comma must mark off thousands.
func (t *Text) continuesNumber(separator rune, rest string) (inside, open bool) {
	const group = 3
	after := 0
	open = true
	for _, r := range rest {
		if after > group || kindOf(fold(r)) != digit {
			open = false
			break
		}
		after++
	}
	if separator == '．' {
		return after > 0, rest == ""
	}
	before := 0
	for i := len(t.Runes) - 1; i >= 0 && before <= group && kindOf(t.Runes[i]) == digit; i-- {
		before++
	}
	return before <= group && after == group, open
}

func (t *Text) pushURL(url string) {
	flags := URL | WordStart
	for _, r := range url {
		t.push(fold(r), flags, utf8.RuneLen(r), other)
		flags = Joined
	}
}

func (t *Text) push(r rune, flags Flag, size int, k kind) {
	t.Offsets = append(t.Offsets, t.Offsets[len(t.Runes)]+int32(size))
	t.Runes = append(t.Runes, r)
	t.Flags = append(t.Flags, flags)
	t.last = k
}

// kindOf classifies a folded character.
func kindOf(r rune) kind {
	switch {
	case '０' <= r && r <= '９':
		return digit
	case 'Ａ' <= r && r <= 'Ｚ', 'ａ' <= r && r <= 'ｚ', 'À' <= r && r <= 'ỿ' && unicode.Is(unicode.Latin, r):
		return letter
	}
	return other
}

func isSpace(r rune, mode Mode) bool {
	switch r {
	case ' ', '\t', '\v', '\n':
		return true
	case '\r':
		return mode != Verbatim
	case '\u3000':
		return mode == Literal
	}
	return false
}

// IsAlphanumeric reports whether r is a Latin letter or a digit, of either width.
func IsAlphanumeric(r rune) bool { return kindOf(fold(r)) != other }

// IsSeparator reports whether other tools may take r for white space: Unicode's, and four
// ASCII separators.
func IsSeparator(r rune) bool { return unicode.IsSpace(r) || '\x1c' <= r && r <= '\x1f' }
