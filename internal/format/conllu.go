package format

import (
	"cmp"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/jparse/jparse/internal/ja/ud"
)

// AppendCoNLLU appends a sentence in CoNLL-U, which has no way to write a blank one.
func AppendCoNLLU(out []byte, a Analysis) []byte {
	return (&conlluWriter{Analysis: a}).append(out, Whole(a.Sentence))
}

type conlluWriter struct {
	Analysis
	written int // tokens
}

func newCoNLLUWriter(a Analysis) pieceWriter {
	w := &conlluWriter{Analysis: a}
	return func(out *spool, p Piece) { out.buffer = w.append(out.buffer, p) }
}

func (w *conlluWriter) append(out []byte, p Piece) []byte {
	tokens := ud.Convert(p.Sentence)
	own := len(tokens)
	for own > 0 && p.Own.Words < len(p.Words) && tokens[own-1].Word.Start >= p.Words[p.Own.Words].Start {
		own--
	}
	if own > 0 && w.written == 0 {
		out = w.appendComments(out, p.Text)
	}
	for i, token := range tokens[:own] {
		rest := p.Text[token.Word.End:]
		next, _ := utf8.DecodeRuneInString(rest)
		spaceAfter := rest == "" || unicode.IsSpace(next)
		if i+1 < len(tokens) {
			spaceAfter = tokens[i+1].Word.Start > token.Word.End
		}
		// The next piece starts with punctuation, which heads nothing here. There is one root.
		if token.Relation == "root" && !p.Last && strings.TrimSpace(p.Text[tokens[own-1].Word.End:]) != "" {
			token.Head, token.Relation, token.Position = own, "dep", "SEM_HEAD"
		}
		out = w.appendToken(out, i, token, spaceAfter)
	}
	if w.written += own; w.written == 0 {
		return out
	}
	return p.AppendEnd(out, "\n")
}

func (w *conlluWriter) appendComments(out []byte, text string) []byte {
	out = AppendInt(append(out, "# sent_id = "...), w.Serial)
	if w.Rank > 0 {
		out = AppendInt(append(out, '-'), w.Rank)
	}
	return append(append(append(out, "\n# text = "...), conlluText(text)...), '\n')
}

// appendToken appends the token of that index in its piece.
func (w *conlluWriter) appendToken(out []byte, index int, token ud.Token, spaceAfter bool) []byte {
	out = AppendInt(out, w.written+index+1)
	word := token.Word
	for _, field := range [...]string{word.Surface, word.Lemma(), token.UPOS, strings.Join(word.POS(), "-"), ""} {
		out = append(append(out, '\t'), cmp.Or(conlluText(field), "_")...)
	}
	switch {
	case token.Relation == "":
		out = append(out, "\t_\t_"...)
	case token.Head < 0:
		out = append(append(out, "\t0\t"...), token.Relation...)
	default:
		out = AppendInt(append(out, '\t'), w.written+token.Head+1)
		out = append(append(out, '\t'), token.Relation...)
	}
	return append(appendMisc(append(out, "\t_\t"...), token, spaceAfter), '\n')
}

func appendMisc(out []byte, token ud.Token, spaceAfter bool) []byte {
	var marks []string
	if token.Position != "" {
		label := "BunsetuBILabel=I"
		if token.OpensChunk {
			label = "BunsetuBILabel=B"
		}
		marks = append(marks, label, "BunsetuPositionType="+token.Position)
	}
	if !spaceAfter {
		marks = append(marks, "SpaceAfter=No")
	}
	return append(out, cmp.Or(strings.Join(marks, "|"), "_")...)
}

// conlluText keeps s within its line and column: each run of white space becomes one space.
func conlluText(s string) string {
	if !strings.ContainsFunc(s, unicode.IsSpace) {
		return s
	}
	var joined strings.Builder
	for field := range strings.FieldsSeq(s) {
		if joined.Len() > 0 {
			joined.WriteByte(' ')
		}
		joined.WriteString(field)
	}
	return joined.String()
}
