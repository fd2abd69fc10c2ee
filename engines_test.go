package jparse_test

import (
	"reflect"
	"testing"

	"github.com/jparse/jparse"
	"github.com/jparse/jparse/internal/dev/testenv"
	"github.com/jparse/jparse/internal/train/treebank"
)

func TestTwoStackGivesTheSameBestAnalyses(t *testing.T) {
	for _, name := range []string{"wiki-dev.knp.gz", "web-dev.knp.gz", "gsd-dev.conllu.gz"} {
		bank, err := treebank.ReadFile(testenv.Corpus(t, name))
		if err != nil {
			t.Fatal(err)
		}
		for _, grammar := range []string{"ja", "words"} {
			fast := mustNew(t, jparse.WithGrammar(grammar), jparse.WithTrees())
			paper := mustNew(t, jparse.WithGrammar(grammar), jparse.WithTrees(), jparse.WithEngine(jparse.TwoStack))
			for _, s := range bank.Sentences {
				if got, want := mustParse(t, paper, s.Text), mustParse(t, fast, s.Text); !reflect.DeepEqual(got, want) {
					t.Errorf("%s:%d under %s: got %v at %d, want %v at %d", name, s.Line, grammar, got.Tree, got.Cost, want.Tree, want.Cost)
				}
			}
		}
	}
}

func TestTwoStackAgreesWhenWordsAreFixed(t *testing.T) {
	bank, err := treebank.ReadFile(testenv.Corpus(t, "web-dev.knp.gz"))
	if err != nil {
		t.Fatal(err)
	}
	fast, paper := mustNew(t, jparse.WithTrees()), mustNew(t, jparse.WithTrees(), jparse.WithEngine(jparse.TwoStack))
	ties := 0
	for i, s := range bank.Sentences {
		words := mustParse(t, fast, s.Text).Words
		first := i % len(words)
		fixed := jparse.FixWord(words[first].Start, words[min(first+i%3, len(words)-1)].End, "名詞", "一般")
		got, gotErr := paper.Parse(t.Context(), s.Text, fixed)
		want, err := fast.Parse(t.Context(), s.Text, fixed)
		if !reflect.DeepEqual(got, want) {
			ties++ // of two trees that cost just the same, each may take another
		}
		if err != nil || gotErr != nil || got.Cost != want.Cost || ties > 1 {
			t.Fatalf("line %d: got %v and %v, want %v and %v", s.Line, got, gotErr, want, err)
		}
	}
}
