package corpus

// This file lays a treebank's entities and relations over the dictionary's words.

import (
	"slices"

	"github.com/jparse/jparse/internal/ja/feature"
	"github.com/jparse/jparse/internal/ja/meaning"
	"github.com/jparse/jparse/internal/train/treebank"
)

// Cut is a gap inside the first or last word of an entity, with its class.
type Cut struct {
	meaning.Span
	Word, Char int32
	Class      int
}

// Tree returns the likeliest bunsetsu and arcs. There are no arcs where they are not to be used.
func (s *Sentence) Tree() []feature.Chunk {
	var tree []feature.Chunk
	for _, words := range s.LikeliestChunks() {
		tree = append(tree, feature.Chunk{First: words[0], End: words[len(words)-1] + 1, Head: treebank.Root})
	}
	switch {
	case s.Chunks == nil:
	case s.HasTree():
		for i := range len(tree) - 1 {
			tree[i].Head = int32(s.Gold.Annotated.Chunks[i].Head)
		}
	default:
		for i, head := range likeliestHeads(s.Arcs, len(tree)) {
			tree[i].Head = int32(head)
		}
	}
	return tree
}

func (s *Sentence) markRelations() {
	for i := range len(s.Chunks) - 1 {
		annotated := s.Gold.Annotated.Chunks[i]
		if annotated.Label == treebank.Partial {
			annotated.Label = treebank.Coordination
		}
		for group, class := range meaning.RelationClasses(string(annotated.Label), annotated.Role, annotated.Gap) {
			if class != meaning.None {
				s.Relations.setCertain(i*feature.GroupsOfChunk+group, class)
			}
		}
	}
	for _, a := range s.Gold.Annotated.Arguments {
		class := meaning.RelationClasses("", a.Case, "")[feature.Role]
		if class != meaning.None && s.Chunks != nil && a.Case == s.Gold.Annotated.CaseOf(a.Predicate, a.Chunk) {
			s.Arguments.setCertain(a.Predicate*len(s.Chunks)+a.Chunk, class)
		}
	}
}

// placed is an entity, or several of one type that share a word, as in 日米.
type placed struct {
	meaning.Span
	starts, ends []int // in bytes of the text without white space
}

func (s *Sentence) markEntities() {
	offsets, words := s.SqueezedOffsets(), s.Path.Words[1:s.Last()+1]
	entities := slices.Clone(s.Gold.Annotated.Entities)
	slices.SortStableFunc(entities, func(a, b treebank.Entity) int { return a.Start - b.Start })
	var all []placed
	for _, e := range entities {
		span := meaning.Span{First: -1, Type: slices.Index(meaning.Types[:], e.Type)}
		for i, w := range words {
			start, end := offsets[w.Start], offsets[w.End]
			if end <= e.Start || e.End <= start {
				continue
			}
			if span.Last = int32(i); span.First < 0 {
				span.First = int32(i)
			}
			if span.Type == meaning.None && e.Start <= start && end <= e.End {
				s.Gold.Unsettled = append(s.Gold.Unsettled, int32(i))
			}
		}
		switch last := len(all) - 1; {
		case span.First < 0 || span.Type == meaning.None:
		case last < 0 || all[last].Last < span.First:
			all = append(all, placed{span, []int{e.Start}, []int{e.End}})
		case all[last].Type == span.Type:
			p := &all[last]
			p.Last, p.starts, p.ends = max(p.Last, span.Last), append(p.starts, e.Start), append(p.ends, e.End)
		}
	}
	for _, p := range all {
		s.Spans.setCertain(int(p.First)*feature.GroupsOfWord+feature.Starts, p.Type)
		s.Spans.setCertain(int(p.Last)*feature.GroupsOfWord+feature.Ends, p.Type)
		for word := p.First; word <= p.Last; word++ {
			s.Spans.setCertain(int(word)*feature.GroupsOfWord+feature.Covers, p.Type)
			if word == p.First || word == p.Last {
				s.markCuts(p, word, offsets)
			}
		}
	}
}

func (s *Sentence) markCuts(p placed, word int32, offsets []int) {
	from, to := meaning.InnerGaps(&s.Text, s.Path.Words[word+1])
	for char := from; char < to; char++ {
		cut := Cut{p.Span, word, char, meaning.None}
		switch starts, ends := slices.Contains(p.starts, offsets[char]), slices.Contains(p.ends, offsets[char]); {
		case starts && ends:
			cut.Class = meaning.EndsAndStarts
		case starts:
			cut.Class = meaning.StartsEntity
		case ends:
			cut.Class = meaning.EndsEntity
		}
		s.Gold.Cuts = append(s.Gold.Cuts, cut)
	}
}
