package format

import (
	"cmp"
	"strings"
	"unicode"

	"github.com/jparse/jparse/internal/ja/ud"
)

// AppendCoNLLU appends a sentence in CoNLL-U, which has no way to write a blank one.
func AppendCoNLLU(out []byte, a Analysis) []byte {
	tokens := ud.Convert(a.Sentence)
	if len(tokens) == 0 {
		return out
	}
	out = AppendInt(append(out, "# sent_id = "...), a.Serial)
	if a.Rank > 0 {
		out = AppendInt(append(out, '-'), a.Rank)
	}
	out = append(append(out, "\n# text = "...), conlluText(a.Text)...)
	out = append(out, '\n')
	for i, token := range tokens {
		out = AppendInt(out, i+1)
		for _, field := range [...]string{token.Word.Surface, token.Word.Lemma(),
			token.UPOS, strings.Join(token.Word.POS(), "-"), ""} {
			out = append(append(out, '\t'), cmp.Or(conlluText(field), "_")...)
		}
		if token.Relation == "" {
			out = append(out, "\t_\t_"...)
		} else {
			out = AppendInt(append(out, '\t'), token.Head+1)
			out = append(append(out, '\t'), token.Relation...)
		}
		spaceAfter := i+1 == len(tokens) || tokens[i+1].Word.Start > token.Word.End
		out = append(appendMisc(append(out, "\t_\t"...), token, spaceAfter), '\n')
	}
	return append(out, '\n')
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
	return strings.Join(strings.Fields(s), " ")
}
