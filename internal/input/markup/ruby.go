package markup

// This file adds furigana to a document, and changes nothing else in it.

import (
	"fmt"
	"strings"
	"unicode/utf8"

	"github.com/yuin/goldmark/util"

	"github.com/jparse/jparse/internal/input/decode"
	"github.com/jparse/jparse/internal/input/origin"
)

// emptyRuby shows nothing. Markdown's ** needs punctuation outside it once it has a tag inside it.
const emptyRuby = "<ruby><rt></rt></ruby>"

// AppendRuby appends a sentence's share of its document, with readings over parts of its text.
// It leaves out those that the markup has no room for.
func AppendRuby(out []byte, text string, o *origin.Origin, readings []decode.Ruby) []byte {
	w := rubyWriter{Origin: o, text: text, format: Format(o.Share.Markup), out: out}
	for _, r := range readings {
		if base, fits := w.baseOf(r); fits {
			w.add(base, r)
		}
	}
	w.copyTo(len(o.Share.Source))
	return w.out
}

// rubyWriter counts offsets from the start of the share.
type rubyWriter struct {
	*origin.Origin
	text   string
	format Format

	out     []byte
	written int
	spacer  int // where an emptyRuby is due unless other ruby starts there, or 0
}

// baseOf returns the source that a reading would stand over.
func (w *rubyWriter) baseOf(r decode.Ruby) (base span, fits bool) {
	base.Start, base.End = w.Bytes(r.Start, r.End)
	base.Start, base.End = base.Start-w.Share.Start, base.End-w.Share.Start
	switch {
	case base.Start < w.written, span{Start: r.Start, End: r.End}.Overlaps(w.Bare):
		return base, false
	case w.format == SRT:
		return base, true
	case w.format == Markdown && touchesSign(w.text[:r.Start], w.text[r.End:]):
		return base, false
	}
	crossesMarkup := strings.ContainsAny(w.Share.Source[base.Start:base.End], "<*_~[]")
	return base, !crossesMarkup
}

// touchesSign reports whether a sign stands before or after some text that a tag would turn into markup.
func touchesSign(before, after string) bool {
	for _, sign := range [...]string{"*", "_", "~~"} {
		if strings.HasSuffix(before, sign) || strings.HasPrefix(after, sign) {
			return true
		}
	}
	return strings.HasSuffix(before, `\`)
}

func (w *rubyWriter) add(base span, r decode.Ruby) {
	source := w.Share.Source
	if w.format == SRT {
		w.copyTo(base.End)
		w.out = append(appendEscaped(append(w.out, "（"...), r.Reading), "）"...)
		return
	}
	if w.spacer == base.Start {
		w.spacer = 0
	}
	opener := len(strings.TrimRight(source[:base.Start], "*~"))
	if last, _ := utf8.DecodeLastRuneInString(source[:opener]); isAt(w.Openers, r.Start) &&
		w.written < opener && opener < base.Start && isLetter(last) {
		w.copyTo(opener)
		w.out = append(w.out, emptyRuby...)
	}
	w.copyTo(base.Start)
	w.out = append(w.out, "<ruby>"...)
	w.copyTo(base.End)
	w.out = append(appendEscaped(append(w.out, "<rt>"...), r.Reading), "</rt></ruby>"...)

	after := strings.TrimLeft(source[base.End:], "*~")
	if next, _ := utf8.DecodeRuneInString(after); isAt(w.Closers, r.End) &&
		len(source)-len(after) > base.End && isLetter(next) {
		w.spacer = len(source) - len(after)
	}
}

func isAt(marks []span, offset int) bool {
	return span{Start: offset - 1, End: offset + 1}.Overlaps(marks)
}

// isLetter reports whether a character is neither white space nor punctuation to CommonMark.
func isLetter(r rune) bool { return !util.IsSpaceRune(r) && !util.IsPunctRune(r) }

func (w *rubyWriter) copyTo(end int) {
	if 0 < w.spacer && w.spacer <= end {
		w.out = append(append(w.out, w.Share.Source[w.written:w.spacer]...), emptyRuby...)
		w.written, w.spacer = w.spacer, 0
	}
	w.out, w.written = append(w.out, w.Share.Source[w.written:end]...), end
}

// appendEscaped appends a reading, which a user's dictionary may have filled with anything.
func appendEscaped(out []byte, reading string) []byte {
	for _, r := range reading {
		if r < utf8.RuneSelf && !util.IsAlphaNumeric(byte(r)) {
			out = fmt.Appendf(out, "&#%d;", r)
		} else {
			out = utf8.AppendRune(out, r)
		}
	}
	return out
}
