package markup

// This file puts the prose of a block together, as a browser shows it.

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/width"

	"github.com/jparse/jparse/internal/dict/chars"
	"github.com/jparse/jparse/internal/input/origin"
)

// longBlock bounds what a builder holds, in bytes. A longer block is ended at its next
// full stop, or anywhere once it is twice as long.
const longBlock = 256 << 10

// style is how markup has a stretch of text taken.
type style uint8

const (
	hidden style = 1 << iota // it is no prose
	code                     // it is one word
	bare                     // it gets no furigana
)

// blank is what stands between the last character and the next. The strongest wins.
type blank uint8

const (
	noBlank blank = iota
	space
	lineEnd   // in the source
	lineBreak // that a browser shows
)

// block is a paragraph, a heading, a cell or the like.
type block struct {
	text string
	origin.Origin
}

// builder is told of the source's prose in order, and makes blocks of it.
type builder struct {
	headings
	source string
	done   []block
	read   origin.Point // the end of the last character that was added

	text  []byte
	open  origin.Origin // of the text
	blank blank
	style style
	// continued is the styles that the last character has, and that have lasted since.
	continued     style
	opensEmphasis bool // the next character is the first inside one
}

func (b *builder) setStyle(s style) { b.style, b.continued = s, b.continued&s }

func (b *builder) withStyle(more style, add func()) {
	before := b.style
	b.setStyle(before | more)
	add()
	b.setStyle(before)
}

func (b *builder) addBlank(kind blank) {
	if b.style&hidden == 0 {
		b.blank = max(b.blank, kind)
	}
}

// addText adds a stretch of the source that has no markup.
func (b *builder) addText(s span) {
	if b.style&hidden != 0 {
		return
	}
	for at := s.Start; at < s.End; {
		rest := b.source[at:s.End]
		size := visibleLength(rest)
		if len(b.text)+size > longBlock {
			if stop := strings.Index(rest[:size], "。"); stop >= 0 {
				size = stop + len("。")
			}
		}
		if size > 0 {
			b.put(rest[:size], span{Start: at, End: at + size})
		} else {
			var r rune
			r, size = utf8.DecodeRuneInString(rest)
			b.addBlank(blankOf(r))
		}
		at += size
	}
}

// addDecoded adds the text that a character reference or an escape stands for.
func (b *builder) addDecoded(text string, from span) {
	switch r, _ := utf8.DecodeRuneInString(text); {
	case b.style&hidden != 0:
	case isUnseen(r):
		b.addBlank(blankOf(r))
	default:
		b.put(text, from)
	}
}

// visibleLength returns the length of what opens a text, up to white space or about a kilobyte.
func visibleLength(text string) (n int) {
	for end := min(len(text), 1<<10); n < end; {
		n += chars.LeadingKanaOrKanji(text[n:end])
		r, size := utf8.DecodeRuneInString(text[n:])
		if isUnseen(r) {
			break
		}
		n += size
	}
	return n
}

// isUnseen reports whether a character is white space that collapses, or only guides the layout.
func isUnseen(r rune) bool {
	switch r {
	case ' ', '\t', '\n', '\f', '\r', 0, '\u00AD', '\u200B', '\u200E', '\u200F', '\u2060', '\uFEFF':
		return true
	}
	return '\u202A' <= r && r <= '\u202E'
}

func blankOf(r rune) blank {
	switch r {
	case '\n', '\r':
		return lineEnd
	case ' ', '\t', '\f':
		return space
	}
	return noBlank
}

// put appends some visible text.
func (b *builder) put(text string, from span) {
	from.Start = max(from.Start, b.read.Byte)
	from.End = max(from.End, from.Start)
	last, _ := utf8.DecodeLastRune(b.text)
	if len(b.text) > 2*longBlock || len(b.text) > longBlock && last == '。' ||
		b.blank == lineBreak && !b.awaitsTitle && !isUnfinished(b.text) {
		b.endBlock()
	}
	start := b.read.Past(b.source[b.read.Byte:from.Start])
	if b.blank != noBlank && len(b.text) > 0 && (b.blank == space || !joinsWithoutSpace(last, text)) {
		b.text = append(b.text, ' ')
		b.open.Add(" ", b.read, start)
	}
	b.read = start.Past(b.source[from.Start:from.End])
	b.open.Add(text, start, b.read)

	added := span{Start: len(b.text), End: len(b.text) + len(text)}
	if b.opensEmphasis {
		b.markHere(&b.open.Openers)
	}
	b.mark(&b.open.Code, code, added)
	b.mark(&b.open.Bare, bare|code, added)
	b.text, b.blank, b.continued, b.opensEmphasis = append(b.text, text...), noBlank, b.style, false
}

// mark lists what was added, if it has one of some styles.
func (b *builder) mark(list *[]span, styles style, added span) {
	switch {
	case b.continued&styles != 0:
		(*list)[len(*list)-1].End = added.End
	case b.style&styles != 0:
		*list = append(*list, added)
	}
}

// markHere lists the place where the text now ends.
func (b *builder) markHere(list *[]span) {
	*list = append(*list, span{Start: len(b.text), End: len(b.text)})
}

// breakLine adds a break that a browser shows. Two in a row end the block.
func (b *builder) breakLine() {
	switch {
	case b.style&hidden != 0:
	case b.blank == lineBreak:
		b.endBlock()
	default:
		b.blank = lineBreak
	}
}

func (b *builder) endBlock() {
	if len(b.text) > 0 {
		text := string(b.text)
		b.open.Section, b.open.IsHeading = b.section, b.takeTitle(text)
		b.done = append(b.done, block{text, b.open})
	}
	b.text, b.open, b.blank, b.continued = b.text[:0], origin.Origin{}, noBlank, 0
}

// joinsWithoutSpace reports whether a line end between a character and a text is nothing. CSS has
// it so between wide characters. Signs such as … count as wide beside one that is.
func joinsWithoutSpace(last rune, text string) bool {
	next, _ := utf8.DecodeRuneInString(text)
	isSign := func(r rune) bool {
		return width.LookupRune(r).Kind() == width.EastAsianAmbiguous && !unicode.IsLetter(r)
	}
	return isWide(last) && (isWide(next) || isSign(next)) || isSign(last) && isWide(next)
}

func isWide(r rune) bool {
	kind := width.LookupRune(r).Kind()
	isEastAsian := kind == width.EastAsianWide || kind == width.EastAsianFullwidth || kind == width.EastAsianHalfwidth
	return isEastAsian && !unicode.Is(unicode.Hangul, r) || unicode.Is(unicode.Variation_Selector, r)
}

// isUnfinished reports whether a line ends in a comma or a particle. People break lines for their looks
// there, and elsewhere to end an item. After hiragana, は or の may be the end of a word.
func isUnfinished(line []byte) bool {
	last, size := utf8.DecodeLastRune(line)
	before, _ := utf8.DecodeLastRune(line[:len(line)-size])
	return strings.ContainsRune("、，,､を", last) ||
		strings.ContainsRune("がにへはのとでもや", last) && len(line) > size && !chars.IsHiragana(before)
}
