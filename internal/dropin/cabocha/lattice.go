package cabocha

import "github.com/jparse/jparse/internal/format"

// appendLattice appends -f1, as far as the layer.
func appendLattice(out []byte, s sentence, layer Layer) []byte {
	if layer == Tagged {
		return append(appendWords(out, s, 0, len(s.Words)), "EOS\n"...)
	}
	for i, chunk := range s.Chunks {
		words := s.Words[chunk.FirstWord:chunk.EndWord]
		switch layer {
		case Chunked:
			out = append(format.AppendInt(append(out, "* "...), i), " -1D "...)
		case Selected:
			out = append(format.AppendChunkLine(out, i, -1, words), ' ')
		default:
			out = format.AppendChunkLine(out, i, chunk.Head, words)
		}
		out = appendWords(append(out, '\n'), s, chunk.FirstWord, chunk.EndWord)
	}
	return append(out, "EOS\n"...)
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
