package meaning

// This file finds entities as whole words, and then looks for their ends inside those.

import (
	"slices"

	"github.com/jparse/jparse/internal/analysis"
	"github.com/jparse/jparse/internal/dict/chars"
	"github.com/jparse/jparse/internal/dict/lattice"
	"github.com/jparse/jparse/internal/ja/feature"
)

func (in *Interpreter) findEntities() {
	in.features.Entities(&in.groups, in.chunks)
	scores := in.score(in.weights.Entities)
	in.insistOnSigns(scores)
	in.insistOnColleagues(scores)
	for word := range int32(len(in.analysis.Words)) {
		if class := in.namedType(word); class != None {
			insist(scores, Span{word, word, class})
		}
	}
	in.spans = BestSpans(in.spans[:0], scores, &in.memory)
	for _, span := range in.spans {
		in.addEntities(span)
	}
}

// namedType returns the type that a user's dictionary gives a word, or None.
func (in *Interpreter) namedType(word int32) int {
	w := &in.analysis.Words[word]
	if !in.lexicon.IsUser(w.Entry) {
		return None
	}
	return slices.IndexFunc(nameClasses[:], in.tags.At(w.Tag).Is)
}

// insist puts some words in one entity of a type. The model still says how much further that
// runs, as from a family name over the given name.
func insist(scores []Scores, span Span) {
	const certain = 1 << 20 // above any sum of real scores
	allow := func(edge *Scores, isEdge bool) {
		if edge[span.Type] = max(edge[span.Type], 0); !isEdge {
			*edge = ruledOut
		}
	}
	for word := span.First; word <= span.Last; word++ {
		own := scores[word*feature.GroupsOfWord:]
		allow(&own[feature.Starts], word == span.First)
		allow(&own[feature.Ends], word == span.Last)
		own[feature.Covers][span.Type] = certain
	}
}

// InnerGaps returns the characters of a word before which an entity may be cut.
func InnerGaps(text *chars.Text, w lattice.Word) (from, to int32) {
	const longest = 12 // what is longer is a number, a URL or a foreign name
	if w.End-w.Start > longest || w.Start < w.End && text.Flags[w.End-1]&chars.Joined != 0 {
		return 0, 0
	}
	return w.Start + 1, w.End
}

// addEntities adds a span, less what is cut off its first and last words. A span of one
// word may hold several entities, as 日米 does.
func (in *Interpreter) addEntities(span Span) {
	words := in.path.Words[1:]
	start, open := words[span.First].Start, true
	for word := span.First; word <= span.Last; word = max(word+1, span.Last) {
		from, to := InnerGaps(in.text, words[word])
		for char := from; char < to && in.namedType(word) == None; char++ {
			switch cut := in.cutAt(span, word, char); {
			case cut == StartsEntity && word == span.First:
				start, open = char, true
			case cut == EndsAndStarts && open, cut == EndsEntity && open && word == span.Last:
				in.addEntity(start, char, span.Type)
				start, open = char, cut == EndsAndStarts
			}
		}
	}
	if open {
		in.addEntity(start, words[span.Last].End, span.Type)
	}
}

func (in *Interpreter) cutAt(span Span, word, char int32) int {
	if in.text.Flags[char]&chars.Joined != 0 {
		return None
	}
	in.features.Cut(&in.groups, word+1, char, span.Type, word == span.First, word == span.Last)
	return best(in.score(in.weights.Entities)[0][:EndsAndStarts+1])
}

func (in *Interpreter) addEntity(from, to int32, class int) {
	if start, end := in.offset+in.text.Offsets[from], in.offset+in.text.Offsets[to]; start < end {
		in.analysis.Entities = append(in.analysis.Entities, analysis.Entity{Start: start, End: end, Type: Types[class]})
	}
}
