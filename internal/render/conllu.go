package render

import (
	"cmp"
	"slices"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"

	"github.com/jparse/jparse"
	"github.com/jparse/jparse/internal/dict/chars"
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

// usualTokens is how many tokens fit on the stack, which is enough for most sentences.
const usualTokens = 48

func (w *conlluWriter) append(out []byte, p Piece) []byte {
	var room [usualTokens]ud.Token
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
	for i, token := range tokens[:own] {
		rest := p.Text[token.Word.End:]
		next, _ := utf8.DecodeRuneInString(rest)
		spaceAfter := rest == "" || chars.IsSeparator(next)
		if i+1 < len(tokens) {
			spaceAfter = tokens[i+1].Word.Start > token.Word.End
		}
		// The next piece starts with punctuation, which heads nothing here. There is one root.
		if token.Relation == "root" && !p.Last && strings.TrimSpace(p.Text[tokens[own-1].Word.End:]) != "" {
			token.Head, token.Relation, token.Position = own, "dep", "SEM_HEAD"
		}
		entity := NoEntity
		if entities != nil {
			// The later parts of a word go on with what it starts.
			entity, entities[token.Index] = entities[token.Index], strings.Replace(entities[token.Index], "B-", "I-", 1)
		}
		out = appendMisc(w.appendToken(out, i, token), token, entity, spaceAfter)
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
	if id := conlluText(w.ID.Text); id != "" {
		out = append(append(out, "\n# record_id = "...), id...)
	}
	return append(append(append(out, "\n# text = "...), conlluText(text)...), '\n')
}

// appendToken appends the token of that index in its piece, up to MISC.
func (w *conlluWriter) appendToken(out []byte, index int, token ud.Token) []byte {
	out = AppendInt(out, w.written+index+1)
	for _, field := range [...]string{token.Word.Surface, token.Lemma} {
		out = append(append(out, '\t'), cmp.Or(conlluText(field), "_")...)
	}
	out = append(append(append(out, '\t'), token.UPOS...), '\t')
	out = append(appendXPOS(out, token.Word), "\t_"...)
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

func appendXPOS(out []byte, word *jparse.Word) []byte {
	levels, start := word.POS(), len(out)
	if slices.ContainsFunc(levels, func(level string) bool { return !isPlainJapanese(level) }) {
		levels = []string{strings.ReplaceAll(conlluText(strings.Join(levels, "-")), " ", "_")}
	}
	for i, level := range levels {
		if i > 0 {
			out = append(out, '-')
		}
		out = append(out, level...)
	}
	if len(out) == start {
		return append(out, '_')
	}
	return out
}

// appendMisc ends the line.
func appendMisc(out []byte, token ud.Token, entity string, spaceAfter bool) []byte {
	start := len(out)
	mark := func(key, value string) {
		if len(out) > start {
			out = append(out, '|')
		}
		out = append(append(append(out, key...), '='), value...)
	}
	if token.Position != "" {
		place := "I"
		if token.OpensChunk {
			place = "B"
		}
		mark("BunsetuBILabel", place)
		mark("BunsetuPositionType", token.Position)
	}
	if token.Label == "P" || token.Label == "A" {
		mark("BunsetuArc", token.Label)
	}
	if entity != NoEntity {
		mark("NE", entity)
	}
	if !spaceAfter {
		mark("SpaceAfter", "No")
	}
	if len(out) == start {
		out = append(out, '_')
	}
	return append(out, '\n')
}

// conlluText keeps s within its line and column, and in NFC: each run of white space
// becomes one space.
func conlluText(s string) string {
	if isPlainJapanese(s) {
		return s
	}
	if strings.ContainsFunc(s, chars.IsSeparator) {
		var joined strings.Builder
		for field := range strings.FieldsFuncSeq(s, chars.IsSeparator) {
			if joined.Len() > 0 {
				joined.WriteByte(' ')
			}
			joined.WriteString(field)
		}
		s = joined.String()
	}
	return norm.NFC.String(s)
}

// isPlainJapanese reports whether s has only kana, kanji and printable ASCII, with no space
// and nothing that NFC would change.
func isPlainJapanese(s string) bool {
	for _, r := range s {
		isVoicingMark := r == '\u3099' || r == '\u309A'
		isKanaOrSign := '、' <= r && r <= '〙' || 'ぁ' <= r && r <= 'ヿ' && !isVoicingMark
		if isKanji := '一' <= r && r <= '\u9FFF'; !isKanji && !isKanaOrSign && (r <= ' ' || r > '~') {
			return false
		}
	}
	return true
}
