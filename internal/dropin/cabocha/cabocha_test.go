package cabocha

import (
	"errors"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/jparse/jparse"
	"github.com/jparse/jparse/internal/input/batch"
	"github.com/jparse/jparse/internal/render"
)

const lattice = `* 0 1D 0/0 0.000000
黒い	形容詞,自立,*,*,形容詞・アウオ段,基本形,黒い,クロイ,クロイ
* 1 3D 0/1 0.000000
猫	名詞,一般,*,*,*,*,猫,ネコ,ネコ
が	助詞,格助詞,一般,*,*,*,が,ガ,ガ
* 2 3D 0/1 0.000000
庭	名詞,一般,*,*,*,*,庭,ニワ,ニワ
を	助詞,格助詞,一般,*,*,*,を,ヲ,ヲ
* 3 -1D 0/0 0.000000
走る	動詞,自立,*,*,五段・ラ行,基本形,走る,ハシル,ハシル
`

func rewrite(t *testing.T, block string, format Format) string {
	t.Helper()
	s, err := readTagged(block, 1, true)
	if err != nil {
		t.Fatal(err)
	}
	return string((&Analyzer{Output: Parsed, Format: format}).append(nil, s))
}

func TestLayouts(t *testing.T) {
	const tree = "黒い-D    \n  猫が---D\n    庭を-D\n      走る\nEOS\n"
	const nested = "* 0 3D\nA\tx\tB-DATE\nb\tx\tI-DATE\n* 1 2D\né\tx\tO\n* 2 3D\nc\tx\tO\n* 3 -1D\nd\tx\tO\n"
	const short = "* 0 1D\nＡ<\t名詞,一般,*,*,*,*,*\nが\t助詞,格助詞,一般,*,*,*,が,ガ,ガ\n* 1 -1D\n「\t記号\nｶﾞ\t名詞\n"
	for _, c := range []struct {
		block  string
		format Format
		want   string
	}{
		{lattice, Tree, tree},
		{lattice, Lattice, lattice + "EOS\n"},
		{lattice, TreeAndLattice, tree + lattice + "EOS\n"},
		{nested, Tree, "<DATE>Ab</DATE>-----D\n               é-D |\n                  c-D\n                    d\nEOS\n"},
		{short, XML, `<sentence>
 <chunk id="0" link="1" rel="D" score="0.000000" head="0" func="1">
  <tok id="0" feature="名詞,一般,*,*,*,*,*">Ａ&lt;</tok>
  <tok id="1" feature="助詞,格助詞,一般,*,*,*,が,ガ,ガ">が</tok>
 </chunk>
 <chunk id="1" link="-1" rel="D" score="0.000000" head="3" func="3">
  <tok id="2" feature="記号">「</tok>
  <tok id="3" feature="名詞">ｶﾞ</tok>
 </chunk>
</sentence>
`},
		{short, CoNLL, `1	Ａ<	A<	名詞	名詞-一般	feature=名詞,一般,*,*,*,*,*|begin_chunk=1|head=1	2	_	_	_
2	が	が	助詞	助詞-格助詞-一般	feature=助詞,格助詞,一般,*,*,*,が,ガ,ガ|func=1	4	D	_	_
3	「	「	記号	記号	feature=記号|begin_chunk=1	4	_	_	_
4	ｶﾞ	ガ	名詞	名詞	feature=名詞|head=1|func=1	0	_	_	_

`},
		{"", Tree, "EOS\n"}, {"", Lattice, "EOS\n"}, {"", TreeAndLattice, "EOS\nEOS\n"}, {"", XML, "<sentence>\n</sentence>\n"}, {"", CoNLL, "\n"},
	} {
		if diff := cmp.Diff(c.want, rewrite(t, c.block, c.format)); diff != "" {
			t.Errorf("-f%d:\n%s", c.format, diff)
		}
	}
}

func TestFormatErrorsNameTheirLine(t *testing.T) {
	for block, want := range map[string]int{
		"猫\t名詞\n": 10, "* 0 -1D\n猫\n": 11, "* 1 -1D\n": 10, "* 0 xD\n": 10,
		"* 0 1D\n* 1 -1D\n猫\t名詞\n": 10, "* 0 1D\n猫\t名詞\n* 1 2D\n犬\t名詞\n": 12,
	} {
		_, err := readTagged(block, 10, true)
		if blamed, ok := errors.AsType[*batch.LineError](err); !ok || blamed.Line != want {
			t.Errorf("%q: got %#v, want line %d", block, err, want)
		}
	}
}

func TestHugeTreeIsRefused(t *testing.T) {
	if checkTreeSize(sentence{Piece: render.Whole(&jparse.Sentence{Chunks: make([]jparse.Chunk, maxTreeChunks+1)})}) == nil {
		t.Error("no error")
	}
}

// Input that is well formed comes out with the same words and chunks, in one tree.
func FuzzTaggedInput(f *testing.F) {
	for _, chunked := range []bool{false, true} {
		f.Add(lattice, chunked)
		f.Add("* 0 -1D\n　\t記号,空白\n* 1 0D\n1\t名詞,数\n,\t記号\n* 2 0D\n000\t何か\nｶ\t名詞\nﾞ\t名詞\n* 3 0D\n \t記号\n", chunked)
		f.Add("* 0 -1D\nが\t助詞\n猫\t名詞\n。\t記号,句点\n走る\t動詞\n* 1 0D\nた\t助動詞\n", chunked)
	}
	parser, err := jparse.New()
	if err != nil {
		f.Fatal(err)
	}
	f.Fuzz(func(t *testing.T, block string, chunked bool) {
		block = strings.ToValidUTF8(block, "?")
		given, err := readTagged(block, 1, chunked)
		if err != nil {
			return
		}
		a := Analyzer{Parser: parser, Input: Tagged, Output: Parsed}
		if chunked {
			a.Input = Chunked
		}
		got, err := a.parse(t.Context(), batch.Sentence{Text: block, Line: 1})
		if err != nil || len(got.Words) != len(given.Words) || chunked && len(got.Chunks) != len(given.Chunks) {
			t.Fatalf("%v: got %d words in %d chunks", err, len(got.Words), len(got.Chunks))
		}
		for i, chunk := range got.Chunks {
			if last := i == len(got.Chunks)-1; last != (chunk.Head < 0) || !last && chunk.Head <= i || chunk.FirstWord >= chunk.EndWord {
				t.Fatalf("got %+v", got.Chunks)
			}
		}
		for a.Format = range CoNLL + 1 {
			a.append(nil, got)
		}
	})
}
