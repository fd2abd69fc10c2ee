package cabocha

import "github.com/jparse/jparse/internal/render"

// appendLattice appends -f1, as far as the layer.
func appendLattice(out []byte, s sentence, layer Layer) []byte {
	switch layer {
	case Raw:
		return append(append(out, s.Text...), '\n')
	case Tagged:
		return s.AppendEnd(appendWords(out, s, 0, s.Own.Words), "EOS\n")
	}
	for i, chunk := range s.OwnChunks() {
		id, link := s.Before.Chunks+i, s.Link(&chunk)
		if layer < Parsed && s.given == nil {
			link = -1
		}
		if layer == Chunked {
			out = render.AppendInt(append(out, "* "...), id)
			out = append(render.AppendInt(append(out, ' '), link), "D "...)
		} else {
			line := s.describe(i)
			out = append(append(render.AppendChunkLine(out, id, link, line.head, line.function), ' '), line.score...)
			if layer == Selected {
				out = append(out, line.features...)
			}
		}
		out = appendWords(append(out, '\n'), s, chunk.FirstWord, chunk.EndWord)
	}
	return s.AppendEnd(out, "EOS\n")
}

func appendWords(out []byte, s sentence, first, end int) []byte {
	for i := first; i < end; i++ {
		out = append(append(append(out, s.Words[i].Surface...), '\t'), s.Words[i].Features...)
		if entity := s.entity(i); entity != "" {
			out = append(append(out, '\t'), entity...)
		}
		out = append(out, '\n')
	}
	return out
}
