package variant

// This file puts other names in the place of a sentence's own.
//
//   - People and places are respelt in Latin letters. In the text nearly all such words are
//     products, so a model would take Paris and Laura Bennett for products too.
//   - Companies and products in katakana give way to listed names that the text may never have.
//     The model then has to tell the two by their context, as it must for a new company.

import (
	"math/rand/v2"
	"strings"

	"github.com/jparse/jparse/internal/dict/lexicon"
	"github.com/jparse/jparse/internal/ja/meaning"
	"github.com/jparse/jparse/internal/train/corpus"
	"github.com/jparse/jparse/internal/train/treebank"
	"github.com/jparse/jparse/internal/train/wordlist"
)

// Renamed returns variants that teach entities alone, and have no bunsetsu yet.
func Renamed(sentences []*corpus.Sentence, lex *lexicon.Lexicon, names wordlist.Names) []*corpus.Sentence {
	r := renamer{names, map[string]int{}, rand.New(rand.NewPCG(1, 0))}
	made := &treebank.Treebank{NamesOnly: true}
	for _, s := range sentences {
		if treebank.Squeeze(s.Source) != s.Source {
			continue
		}
		var variant treebank.Sentence
		from := 0
		for _, e := range s.LikeliestEntities() {
			name := r.rename(s.Source[e.Start:e.End], e.Type)
			variant.Text += s.Source[from:e.Start]
			from, e.Start = e.End, len(treebank.Squeeze(variant.Text))
			variant.Text, e.End = variant.Text+name, e.Start+len(treebank.Squeeze(name))
			variant.Entities = append(variant.Entities, e)
		}
		if variant.Text += s.Source[from:]; variant.Text != s.Source {
			made.Sentences = append(made.Sentences, variant)
		}
	}
	ready := corpus.NewTreebanks(lex)
	ready.Add(made)
	for _, s := range ready.Names {
		s.Gold = nil
	}
	return ready.Names
}

type renamer struct {
	wordlist.Names
	uses   map[string]int
	random *rand.Rand
}

// rename may return the name itself.
func (r *renamer) rename(name, kind string) string {
	const mostInLatin, mostReplaced = 3, 20 // uses of one name, so that it is the kind that is learnt
	r.uses[name]++
	switch kind {
	case meaning.Types[meaning.Person], meaning.Types[meaning.Location]:
		parts := strings.Split(name, "・")
		for i, part := range parts {
			if parts[i] = r.Latin[part]; parts[i] == "" || r.uses[name] > mostInLatin {
				return name
			}
		}
		return strings.Join(parts, " ")
	case meaning.Types[meaning.Organization], meaning.Types[meaning.Artifact]:
		if len(r.Brands) > 0 && wordlist.IsBrandLike(name) && r.uses[name] <= mostReplaced {
			return r.Brands[r.random.IntN(len(r.Brands))]
		}
	}
	return name
}
