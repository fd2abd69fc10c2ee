package render

// This file writes furigana: as a line of HTML for each sentence, or into the document that it is from.

import (
	"html"
	"strings"

	"github.com/jparse/jparse/internal/input/decode"
	"github.com/jparse/jparse/internal/input/markup"
)

type rubyWriter struct {
	last  decode.Ruby   // that was written; the text is, up to its end
	given []decode.Ruby // the author's, from the first that is not written
	known func(rune) bool
}

func appendRuby(out []byte, a Analysis) []byte {
	if !a.HasShare() {
		return (&rubyWriter{given: a.Ruby, known: a.Known}).append(out, Whole(a.Sentence))
	}
	out = markup.AppendRuby(out, a.Text, a.Origin, furiganaOf(a.Text, a.Words, a.Known))
	if endsRecord := a.Text == "" && a.ID.JSON != ""; endsRecord {
		return append(out, '\n')
	}
	return out
}

// HasShare reports whether the sentence stands for a part of a document that is being written out again.
func (a *Analysis) HasShare() bool { return a.Origin != nil && a.Origin.Share.Markup != "" }

func newRubyWriter(a Analysis) pieceWriter {
	w := &rubyWriter{given: a.Ruby, known: a.Known}
	return func(out *spool, p Piece) { out.buffer = w.append(out.buffer, p) }
}

func (w *rubyWriter) append(out []byte, p Piece) []byte {
	for _, r := range furiganaOf(p.Text, p.OwnWords(), w.known) {
		out = w.appendFound(out, p.Text, r)
	}
	if !p.Last {
		return out
	}
	out = w.appendGiven(out, p.Text, len(p.Text))
	return append(appendHTML(out, p.Text[w.last.End:]), '\n')
}

// appendFound lets the author's readings win. Where one covers an end of r and agrees with
// it, as in 見｜棄《す》てる, the other kanji keep what is left.
func (w *rubyWriter) appendFound(out []byte, text string, r decode.Ruby) []byte {
	out = w.appendGiven(out, text, r.Start+1)
	if rest, agrees := strings.CutPrefix(r.Reading, w.last.Reading); agrees && w.last.Start == r.Start {
		r.Start, r.Reading = max(r.Start, w.last.End), rest
	}
	if len(w.given) > 0 && w.given[0].Start < r.End {
		rest, agrees := strings.CutSuffix(r.Reading, w.given[0].Reading)
		if !agrees || w.given[0].End != r.End {
			return out
		}
		r.End, r.Reading = w.given[0].Start, rest
	}
	if r.Start < w.last.End || r.Start >= r.End || r.Reading == "" {
		return out
	}
	return w.appendOne(out, text, r)
}

// appendGiven appends those that start before an offset. It passes over one that is out of place.
func (w *rubyWriter) appendGiven(out []byte, text string, before int) []byte {
	for ; len(w.given) > 0 && w.given[0].Start < before; w.given = w.given[1:] {
		if r := w.given[0]; w.last.End <= r.Start && r.Start < r.End && r.End <= len(text) {
			out = w.appendOne(out, text, r)
		}
	}
	return out
}

func (w *rubyWriter) appendOne(out []byte, text string, r decode.Ruby) []byte {
	out = append(appendHTML(out, text[w.last.End:r.Start]), "<ruby>"...)
	out = append(appendHTML(out, text[r.Start:r.End]), "<rt>"...)
	w.last = r
	return append(appendHTML(out, r.Reading), "</rt></ruby>"...)
}

func appendHTML(out []byte, text string) []byte {
	return append(out, html.EscapeString(visible(text))...)
}
