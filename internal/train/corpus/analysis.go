package corpus

// This file reads the likeliest analysis off a sentence's probabilities, so that it can be scored.

import (
	"github.com/jparse/jparse/internal/ja/feature"
	"github.com/jparse/jparse/internal/ja/meaning"
	"github.com/jparse/jparse/internal/train/treebank"
)

// Analysis returns the bunsetsu, the tree that can be expected to have most arcs right, and what
// is likely of its Meaning. Entities are whole words.
func (s *Sentence) Analysis() treebank.Sentence {
	analysis := treebank.Sentence{Text: s.Source, Entities: s.LikeliestEntities()}
	if s.Chunks == nil {
		analysis.Chunks = []treebank.Chunk{{Words: []treebank.Word{{Surface: s.Source}}, Head: treebank.Root}}
		return analysis
	}
	from := int32(0)
	for i, head := range append(likeliestHeads(s.Arcs, len(s.Chunks)), treebank.Root) {
		to := int32(len(s.Source))
		if head != treebank.Root {
			to = s.Text.Offsets[s.Path.Words[s.Chunks[i+1][0]].Start]
		}
		words := []treebank.Word{{Surface: s.Source[from:to]}}
		analysis.Chunks, from = append(analysis.Chunks, treebank.Chunk{Words: words, Head: head}), to
	}
	s.addRelations(&analysis)
	return analysis
}

// likely is the probability above which it raises F1 to name a class.
const likely = 0.4

func (s *Sentence) addRelations(analysis *treebank.Sentence) {
	for group, class := range s.Relations.above(likely) {
		c, kind := &analysis.Chunks[group/feature.GroupsOfChunk], group%feature.GroupsOfChunk
		switch name := meaning.RelationName(kind, class); kind {
		case feature.Label:
			c.Label = treebank.Label(name)
		case feature.Role:
			c.Role = name
		case feature.Gap:
			c.Gap = name
		}
	}
	for pair, class := range s.Arguments.above(likely) {
		analysis.Arguments = append(analysis.Arguments, treebank.Argument{
			Predicate: pair / len(s.Chunks), Chunk: pair % len(s.Chunks),
			Case: meaning.RelationName(feature.Role, class),
		})
	}
}

// LikeliestEntities returns whole words.
func (s *Sentence) LikeliestEntities() (entities []treebank.Entity) {
	scores := make([]meaning.Scores, s.Last()*feature.GroupsOfWord)
	for place := range len(scores) * classes {
		scores[place/classes][place%classes] = -whole * likely
	}
	for place, p := range s.Spans.Each() {
		scores[place/classes][place%classes] += int32(whole * p)
	}
	offsets, words := s.SqueezedOffsets(), s.Path.Words[1:]
	for _, span := range meaning.BestSpans(nil, scores, new([]meaning.Span)) {
		entities = append(entities, treebank.Entity{
			Start: offsets[words[span.First].Start], End: offsets[words[span.Last].End], Type: meaning.Types[span.Type],
		})
	}
	return entities
}
