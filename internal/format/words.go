package format

import "github.com/jparse/jparse"

// AppendMeCab appends a line for each word, then EOS.
func AppendMeCab(out []byte, a Analysis) []byte {
	return append(appendWordLines(out, a.Words), "EOS\n"...)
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
func AppendWakati(out []byte, a Analysis) []byte {
	for i := range a.Words {
		if i > 0 {
			out = append(out, ' ')
		}
		out = append(out, a.Words[i].Surface...)
	}
	return append(out, '\n')
}
