package render

import (
	"bytes"
	"slices"
	"strings"
	"testing"

	"github.com/jparse/jparse"
)

func TestPiecesAreWrittenAsTheWholeIs(t *testing.T) {
	parser, err := jparse.New(jparse.WithEntities(), jparse.WithFacts())
	if err != nil {
		t.Fatal(err)
	}
	text := strings.Repeat("黒い猫が、京都で \"NHK\" の本を読んだ犬を見た。", 4500)
	whole, err := parser.Parse(t.Context(), text)
	if err != nil {
		t.Fatal(err)
	}
	for _, name := range []string{"tree", "cabocha", "mecab", "wakati", "jsonl", "conllu", "tsv", "csv", "pairs", "facts", "facts-csv", "ruby"} {
		f, _ := Named(name)
		var got bytes.Buffer
		if err := f.Write(&got, Analysis{Line: 1}, parser.ParseInPieces(t.Context(), text)); err != nil {
			t.Fatal(err)
		}
		want := f.Append(nil, Analysis{Line: 1, Sentence: whole})
		// Each piece of a tree lines up its own columns.
		sameWords := name == "tree" && slices.EqualFunc(bytes.Fields(got.Bytes()), bytes.Fields(want), bytes.Equal)
		if !sameWords && !bytes.Equal(got.Bytes(), want) {
			t.Errorf("%s: %d bytes in pieces differ from the %d of the whole", name, got.Len(), len(want))
		}
	}
}
