package model

import (
	"iter"
	"slices"
	"strings"
	"testing"

	"github.com/jparse/jparse/grammars"
	"github.com/jparse/jparse/internal/dict/chars"
	"github.com/jparse/jparse/internal/dict/lattice"
	"github.com/jparse/jparse/internal/ja/meaning"
)

// LoadEmbedded trusts it.
func TestTheShippedModelIsWhole(t *testing.T) {
	shipped, _ := grammars.Model("ja")
	if _, err := Load("ja", []byte(shipped)); err != nil {
		t.Error(err)
	}
	if len(shipped) > 16_000_000 {
		t.Errorf("it has %d bytes, and every program that parses holds them", len(shipped))
	}
}

func TestAnOlderModelKeepsItsVersion(t *testing.T) {
	plain := mustLoad(t, &Weights{Features: manyFeatures(0, 30)})
	if version := plain.encode()[len(magic)]; version != 1 {
		t.Errorf("a model with nothing more than version 1 holds has version %d", version)
	}
	third := plain.With(meaning.Weights{Entities: meaning.NewTable(10)})
	m, err := Load("version 3", third)
	if err != nil || third[len(magic)] != 3 {
		t.Fatalf("one with entities has version %d, and gives %v", third[len(magic)], err)
	}
	second, err := Load("version 2", m.encodeAs(2))
	if err != nil || !slices.Equal(second.encode(), third) || second.size != m.size {
		t.Errorf("version 2 is read as another model: %v", err)
	}
}

// Links that are asked for backward miss their batch, and are priced alone.
func TestABatchPricesLinksAsTheyAreAlone(t *testing.T) {
	shipped, _ := grammars.Model("ja")
	m, err := LoadEmbedded("ja", []byte(shipped))
	lex, lexErr := ipadic()
	if err != nil || lexErr != nil {
		t.Fatal(err, lexErr)
	}
	var text chars.Text
	var words lattice.Builder
	text.Set(chars.Normalized, strings.Repeat("外国人参政権について、きのう東京都議会で話し合ったらしい。", 3))
	words.Reset(lex, &text, lattice.Options{Beam: 5000})
	words.Finish()
	costs := func(links iter.Seq2[int, lattice.Link]) [][3]int32 {
		all, scorer := make([][3]int32, len(words.Links)), m.NewScorer(lex)
		scorer.Begin(&text, &words.Lattice)
		for i, link := range links {
			all[i][0] = scorer.Link(link.From, link.To)
			all[i][1], all[i][2] = scorer.Boundary(link.From, link.To)
		}
		return all
	}
	batched, alone := costs(slices.All(words.Links)), costs(slices.Backward(words.Links))
	if len(batched) < 3*batchSize || !slices.Equal(batched, alone) {
		t.Errorf("in batches:\n%v\nalone:\n%v", batched, alone)
	}
}
