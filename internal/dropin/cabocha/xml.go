package cabocha

import (
	"fmt"

	"github.com/jparse/jparse/internal/format"
)

// appendXML appends -f3.
func appendXML(out []byte, s sentence) []byte {
	out = append(out, "<sentence>\n"...)
	for i, chunk := range s.Chunks {
		head, function := format.HeadAndFunction(s.Words[chunk.FirstWord:chunk.EndWord])
		out = fmt.Appendf(out, ` <chunk id="%d" link="%d" rel="D" score="0.000000" head="%d" func="%d">`+"\n",
			i, chunk.Head, chunk.FirstWord+head, chunk.FirstWord+function)
		for id := chunk.FirstWord; id < chunk.EndWord; id++ {
			out = format.AppendInt(append(out, `  <tok id="`...), id)
			out = format.AppendXML(append(out, `" feature="`...), s.Words[id].Features)
			if entity := s.entity(id); entity != "" {
				out = format.AppendXML(append(out, `" ne="`...), entity)
			}
			out = append(format.AppendXML(append(out, `">`...), s.Words[id].Surface), "</tok>\n"...)
		}
		out = append(out, " </chunk>\n"...)
	}
	return append(out, "</sentence>\n"...)
}
