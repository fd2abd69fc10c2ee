package format

import "github.com/jparse/jparse"

// AppendMeCab appends a line for each word, then EOS.
func AppendMeCab(out []byte, a Analysis) []byte { return appendMeCabPiece(out, Whole(a.Sentence)) }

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

// AppendWakati appends the words on one line, separated by spaces.
func AppendWakati(out []byte, a Analysis) []byte { return appendWakatiPiece(out, Whole(a.Sentence)) }

func appendWakatiPiece(out []byte, p Piece) []byte {
	for i := range p.OwnWords() {
		if p.Before.Words+i > 0 {
			out = append(out, ' ')
		}
		out = append(out, p.Words[i].Surface...)
	}
	return p.AppendEnd(out, "\n")
}
