package cabocha

import (
	"fmt"
	"slices"
	"strings"

	"golang.org/x/text/unicode/norm"

	"github.com/jparse/jparse/internal/dict/lexicon"
)

// appendCoNLL appends -f4.
func appendCoNLL(out []byte, s sentence) []byte {
	for c, chunk := range s.OwnChunks() {
		words := s.Words[chunk.FirstWord:chunk.EndWord]
		line := s.describe(c)
		for i, word := range words {
			id := s.Before.Words + chunk.FirstWord + i + 1
			fields := lexicon.Fields(word.Features)
			lemma := normalize(word.Surface)
			if len(fields) > 7 {
				lemma = fields[6]
			}
			pos := fields[:min(len(fields), 4)]
			if end := slices.Index(pos, "*"); end >= 0 {
				pos = pos[:end]
			}
			out = fmt.Appendf(out, "%d\t%s\t%s\t%s\t%s\tfeature=%s", id, word.Surface,
				lemma, fields[0], strings.Join(pos, "-"), word.Features)
			if i == 0 {
				out = append(out, "|begin_chunk=1"...)
			}
			if i == line.head {
				out = append(out, "|head=1"...)
			}
			if i == line.function {
				out = append(out, "|func=1"...)
			}

			link, label := id+1, "_"
			if i == len(words)-1 {
				if link = 0; chunk.Head >= 0 {
					target := s.Chunks[chunk.Head].FirstWord + s.describe(chunk.Head).head
					link, label = s.Before.Words+target+1, "D"
				}
			}
			out = fmt.Appendf(out, "\t%d\t%s\t_\t_\n", link, label)
		}
	}
	return s.AppendEnd(out, "\n")
}

// normalize is the form that CaboCha gives as the lemma of an unknown word.
func normalize(surface string) string {
	var normal strings.Builder
	for len(surface) > 0 {
		// A segment is a character with its voicing mark.
		size := norm.NFKC.NextBoundaryInString(surface, true)
		segment := surface[:size]
		switch r := []rune(segment)[0]; {
		case '｢' <= r && r <= 'ﾟ', '０' <= r && r <= '９', 'Ａ' <= r && r <= 'Ｚ', 'ａ' <= r && r <= 'ｚ',
			strings.ContainsRune("％＠！＃＄＆（）＝～＾｜｛｝＊｀？＞＜；：＋－", r):
			segment = norm.NFKC.String(segment)
		case r == '”':
			segment = `"`
		case r == '’':
			segment = "'"
		case r == '￥':
			segment = `\`
		case r == '―':
			segment = "-"
		case r == ' ', r == '　':
			segment = "___"
		}
		normal.WriteString(segment)
		surface = surface[size:]
	}
	return normal.String()
}
