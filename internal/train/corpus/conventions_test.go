package corpus

import (
	"strings"
	"testing"

	"github.com/jparse/jparse/internal/dict/system"
)

// In each text, _ is a gap that is ruled to be no boundary, and | one that is ruled to be one.
func TestConventions(t *testing.T) {
	lex, err := system.Load(system.JA(), system.Options{})
	if err != nil {
		t.Fatal(err)
	}
	cutter := Cutter{Lexicon: lex}
	for _, want := range []string{
		"部長_（_52_歳_）が来た", "「猫」_(_東京_)を見る", "部長（京都の人）が", "部長（52、東京）が", "走る（笑）", "猫（",
		"（52）", "$_20です", "美味しく|また来たい", "猫および犬",
	} {
		s := cutter.Cut(strings.NewReplacer("_", "", "|", "").Replace(want))
		got := ""
		for w, odds := range Conventions(lex).Gaps([]*Sentence{s})[0] {
			word := s.Path.Words[w]
			got += map[float32]string{-20: "_", 20: "|"}[odds] + s.Source[s.Text.Offsets[word.Start]:s.Text.Offsets[word.End]]
		}
		if got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}
