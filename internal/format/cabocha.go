package format

import (
	"slices"
	"strings"

	"github.com/jparse/jparse"
)

// AppendCaboCha appends CaboCha's lattice format. Its scores are always zero.
func AppendCaboCha(out []byte, a Analysis) []byte {
	if len(a.Chunks) == 0 {
		return AppendMeCab(out, a)
	}
	for i := range a.Chunks {
		chunk := &a.Chunks[i]
		words := chunkWords(a.Sentence, chunk)
		out = AppendChunkLine(out, i, chunk.Head, words)
		out = appendWordLines(append(out, '\n'), words)
	}
	return append(out, "EOS\n"...)
}

// AppendChunkLine appends what opens a bunsetsu in that format, without a line end.
func AppendChunkLine(out []byte, id, link int, words []jparse.Word) []byte {
	head, function := HeadAndFunction(words)
	out = AppendInt(append(out, "* "...), id)
	out = AppendInt(append(out, ' '), link)
	out = AppendInt(append(out, "D "...), head)
	out = AppendInt(append(out, '/'), function)
	return append(out, " 0.000000"...)
}

// HeadAndFunction returns the last content word and the last function word of a
// bunsetsu, as CaboCha finds them.
func HeadAndFunction(words []jparse.Word) (head, function int) {
	for i := len(words) - 1; i > 0; i-- {
		switch features := words[i].Features; {
		case isFunctionWord(features):
			function = max(function, i)
		case !strings.HasPrefix(features, "記号"):
			return i, max(function, i)
		}
	}
	return 0, function
}

var functionWords = []string{"助詞", "助動詞", "動詞,非自立", "動詞,接尾", "形容詞,非自立", "形容詞,接尾"}

func isFunctionWord(features string) bool {
	return slices.ContainsFunc(functionWords, func(start string) bool { return strings.HasPrefix(features, start) })
}
