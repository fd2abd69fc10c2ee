package variant

// This file writes foreign names in Latin letters. In the text nearly all such words are products,
// so a model would take Paris and Laura Bennett for products too.

import (
	"strings"

	"github.com/jparse/jparse/internal/dict/lexicon"
	"github.com/jparse/jparse/internal/ja/meaning"
	"github.com/jparse/jparse/internal/train/corpus"
	"github.com/jparse/jparse/internal/train/treebank"
)

// InLatin returns variants that teach entities alone. latin has the spelling of some names, by their katakana.
func InLatin(sentences []*corpus.Sentence, lex *lexicon.Lexicon, latin map[string]string) []*corpus.Sentence {
	const mostUses = 3 // of one name, so that it is the kind that is learnt
	made, uses := &treebank.Treebank{NamesOnly: true}, map[string]int{}
	for _, s := range sentences {
		if len(latin) == 0 || treebank.Squeeze(s.Source) != s.Source {
			continue
		}
		var variant treebank.Sentence
		from, isNew := 0, false
		for _, e := range s.LikeliestEntities() {
			name := s.Source[e.Start:e.End]
			isName := e.Type == meaning.Types[meaning.Person] || e.Type == meaning.Types[meaning.Location]
			if respelt := respell(name, latin); isName && respelt != "" && uses[name] < mostUses {
				uses[name]++
				name, isNew = respelt, true
			}
			variant.Text += s.Source[from:e.Start]
			from, e.Start = e.End, len(treebank.Squeeze(variant.Text))
			variant.Text, e.End = variant.Text+name, e.Start+len(treebank.Squeeze(name))
			variant.Entities = append(variant.Entities, e)
		}
		if variant.Text += s.Source[from:]; isNew {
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

// respell returns "" unless each part of a name has a spelling.
func respell(name string, latin map[string]string) string {
	parts := strings.Split(name, "・")
	for i, part := range parts {
		if parts[i] = latin[part]; parts[i] == "" {
			return ""
		}
	}
	return strings.Join(parts, " ")
}
