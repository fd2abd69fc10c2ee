package cabocha

import (
	"fmt"

	"github.com/jparse/jparse/internal/render"
)

// appendXML appends -f3.
func appendXML(out []byte, s sentence) []byte {
	if s.First {
		out = append(out, "<sentence>\n"...)
	}
	for i, chunk := range s.OwnChunks() {
		line, first := s.describe(i), s.Before.Words+chunk.FirstWord
		out = fmt.Appendf(out, ` <chunk id="%d" link="%d" rel="D" score="%s" head="%d" func="%d">`+"\n",
			s.Before.Chunks+i, s.Link(&chunk), line.score, first+line.head, first+line.function)
		for id := chunk.FirstWord; id < chunk.EndWord; id++ {
			out = render.AppendInt(append(out, `  <tok id="`...), s.Before.Words+id)
			out = render.AppendXML(append(out, `" feature="`...), s.Words[id].Features)
			if entity := s.entity(id); entity != "" {
				out = render.AppendXML(append(out, `" ne="`...), entity)
			}
			out = append(render.AppendXML(append(out, `">`...), s.Words[id].Surface), "</tok>\n"...)
		}
		out = append(out, " </chunk>\n"...)
	}
	return s.AppendEnd(out, "</sentence>\n")
}
