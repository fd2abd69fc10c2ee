package render

import (
	"strings"
	"unicode/utf8"

	"github.com/jparse/jparse/internal/dict/chars"
	"github.com/jparse/jparse/internal/ja/ud"
)

// appendCoNLLU appends a sentence in CoNLL-U, which has no way to write a blank one.
func appendCoNLLU(out []byte, a Analysis) []byte {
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
	var room [ud.UsualTokens]ud.Token
	tokens := ud.Convert(room[:], p.Sentence)
	own := len(tokens)
	var entities []string
	if len(p.Entities) > 0 {
		entities = EntityTags(p.Sentence)
	}
	for own > 0 && p.Own.Words < len(p.Words) && tokens[own-1].Word.Start >= p.Words[p.Own.Words].Start {
		own--
	}
	if own > 0 && w.written == 0 {
		out = w.appendComments(out, p.Text)
	}
	for i := range tokens[:own] {
		token := &tokens[i]
		var spaceAfter bool
		if i+1 < len(tokens) {
			spaceAfter = tokens[i+1].Word.Start > token.Word.End
		} else {
			next, size := utf8.DecodeRuneInString(p.Text[token.Word.End:])
			spaceAfter = size == 0 || chars.IsSeparator(next)
		}
		// The next piece starts with punctuation, which heads nothing here. There is one root.
		if token.Relation == "root" && !p.Last && strings.TrimSpace(p.Text[tokens[own-1].Word.End:]) != "" {
			token.Head, token.Relation, token.Position = own, "dep", "SEM_HEAD"
		}
		out = appendMisc(w.appendToken(out, i, token), token, entityOf(tokens, i, entities), spaceAfter)
	}
	if w.written += own; w.written == 0 {
		return out
	}
	return p.AppendEnd(out, "\n")
}

// entityOf returns the tag of a token, given those of the words. They may be nil if there is no entity.
func entityOf(tokens []ud.Token, i int, tags []string) string {
	if tags == nil {
		return noEntity
	}
	tag := tags[tokens[i].Index]
	if isLaterPart := i > 0 && tokens[i-1].Index == tokens[i].Index; isLaterPart {
		return strings.Replace(tag, "B-", "I-", 1)
	}
	return tag
}

func (w *conlluWriter) appendComments(out []byte, text string) []byte {
	out = AppendInt(append(out, "# sent_id = "...), w.Serial)
	if w.Rank > 0 {
		out = AppendInt(append(out, '-'), w.Rank)
	}
	if id := ud.Column(w.ID.Text); id != "" {
		out = append(append(out, "\n# record_id = "...), id...)
	}
	return append(append(append(out, "\n# text = "...), ud.Column(text)...), '\n')
}

// appendToken appends the token of that index in its piece, up to MISC.
func (w *conlluWriter) appendToken(out []byte, index int, token *ud.Token) []byte {
	out = AppendInt(out, w.written+index+1)
	out = append(append(out, '\t'), token.Form...)
	out = append(append(out, '\t'), token.Lemma...)
	out = append(append(out, '\t'), token.UPOS...)
	out = append(append(out, '\t'), token.XPOS...)
	if token.ExtPos == "" {
		out = append(out, "\t_"...)
	} else {
		out = append(append(out, "\tExtPos="...), token.ExtPos...)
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
	return append(out, "\t_\t"...)
}

// appendMisc ends the line.
func appendMisc(out []byte, token *ud.Token, entity string, spaceAfter bool) []byte {
	start := len(out)
	if token.Position != "" {
		place := byte('I')
		if token.OpensChunk {
			place = 'B'
		}
		out = append(append(out, "BunsetuBILabel="...), place)
		out = append(append(append(out, "|BunsetuPositionType="...), token.Position...), '|')
	}
	if token.Label == "P" || token.Label == "A" {
		out = append(append(append(out, "BunsetuArc="...), token.Label...), '|')
	}
	if entity != noEntity {
		out = append(append(append(out, "NE="...), entity...), '|')
	}
	if !spaceAfter {
		out = append(out, "SpaceAfter=No|"...)
	}
	if len(out) == start {
		return append(out, "_\n"...)
	}
	out[len(out)-1] = '\n' // in place of the last bar
	return out
}
