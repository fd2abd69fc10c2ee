package cabocha

import (
	"fmt"
	"strings"
	"unicode/utf8"
)

// maxTreeChunks bounds -f0, whose size is the square of the number of chunks.
const maxTreeChunks = 5000

func checkTreeSize(s sentence) error {
	if !s.Last {
		return fmt.Errorf("the line is past the limit of %d bunsetsu that -f0 draws; use -f1", maxTreeChunks)
	}
	if len(s.Chunks) > maxTreeChunks {
		return fmt.Errorf("a tree of %d bunsetsu is past the limit of %d that -f0 draws; use -f1",
			len(s.Chunks), maxTreeChunks)
	}
	return nil
}

// appendTree appends -f0.
func appendTree(out []byte, s sentence) []byte {
	texts, widest := chunkTexts(s), 0
	for _, text := range texts {
		widest = max(widest, treeWidth(text))
	}
	isHead := make([]bool, len(s.Chunks)) // of a row above
	for i, chunk := range s.Chunks {
		out = append(out, strings.Repeat(" ", widest-treeWidth(texts[i])+2*i)...)
		out = append(out, texts[i]...)
		for j := i + 1; j < len(s.Chunks); j++ {
			switch {
			case j == chunk.Head:
				out, isHead[j] = append(out, "-D"...), true
			case isHead[j]:
				out = append(out, " |"...)
			case i < chunk.Head && chunk.Head < j:
				out = append(out, "  "...)
			default:
				out = append(out, "--"...)
			}
		}
		out = append(out, '\n')
	}
	return append(out, "EOS\n"...)
}

// chunkTexts joins the surfaces of each bunsetsu, with each named entity between tags.
// One may open in a bunsetsu and close in a later one.
func chunkTexts(s sentence) []string {
	texts, open := make([]string, len(s.Chunks)), ""
	for c, chunk := range s.Chunks {
		var text strings.Builder
		for i := chunk.FirstWord; i < chunk.EndWord; i++ {
			if kind, ok := strings.CutPrefix(s.entity(i), "B-"); ok {
				open = kind
				text.WriteString("<" + open + ">")
			}
			text.WriteString(s.Words[i].Surface)
			if open != "" && (i+1 == len(s.Words) || !strings.HasPrefix(s.entity(i+1), "I-")) {
				text.WriteString("</" + open + ">")
				open = ""
			}
		}
		texts[c] = text.String()
	}
	return texts
}

// treeWidth is CaboCha's idea of width: two columns for whatever is not ASCII.
func treeWidth(text string) int {
	width := 0
	for _, r := range text {
		width += min(utf8.RuneLen(r), 2)
	}
	return width
}
