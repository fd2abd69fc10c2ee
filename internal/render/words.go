package render

import "github.com/jparse/jparse"

// appendMeCab appends a line for each word, then EOS.
func appendMeCab(out []byte, a Analysis) []byte { return appendMeCabPiece(out, Whole(a.Sentence)) }

func appendMeCabPiece(out []byte, p Piece) []byte {
	return p.AppendEnd(appendWordLines(out, p.OwnWords()), "EOS\n")
}

// appendWordLines appends each word's surface, a tab, its features and a line end.
func appendWordLines(out []byte, words []jparse.Word) []byte {
	for i := range words {
		out = append(append(out, words[i].Surface...), '\t')
		out = append(append(out, words[i].Features...), '\n')
	}
	return out
}

// appendWakati appends the selected words on one line, separated by spaces. A word's parts follow it.
func appendWakati(out []byte, a Analysis) []byte {
	return (&wakatiWriter{Selection: a.Selection}).append(out, Whole(a.Sentence))
}

type wakatiWriter struct {
	Selection
	begun bool
}

func newWakatiWriter(a Analysis) pieceWriter {
	w := &wakatiWriter{Selection: a.Selection}
	return func(out *spool, p Piece) { out.buffer = w.append(out.buffer, p) }
}

func (w *wakatiWriter) append(out []byte, p Piece) []byte {
	for i := range p.OwnWords() {
		if word := &p.Words[i]; w.keeps(word) {
			if w.begun {
				out = append(out, ' ')
			}
			out, w.begun = append(out, w.spell(word)...), true
			for _, part := range word.Parts() {
				out = append(append(out, ' '), w.spell(&part)...)
			}
		}
	}
	return p.AppendEnd(out, "\n")
}
