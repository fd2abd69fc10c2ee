package meaning

// This file finds entities as whole words, and then looks for their ends inside those.

import (
	"slices"

	"github.com/jparse/jparse/internal/analysis"
	"github.com/jparse/jparse/internal/dict/chars"
	"github.com/jparse/jparse/internal/dict/lattice"
	"github.com/jparse/jparse/internal/ja/feature"
	"github.com/jparse/jparse/internal/ja/value"
)

func (in *Interpreter) findEntities() {
	in.features.Entities(&in.groups, in.chunks)
	scores := in.score(in.weights.Entities)
	if in.weights.Edition != feature.First {
		in.favourBrands(scores)
		in.ruleOutLengths(scores)
	}
	in.insistOnSigns(scores)
	in.insistOnColleagues(scores)
	for word := range int32(len(in.analysis.Words)) {
		if class := in.namedType(word); class != None {
			insist(scores, Span{word, word, class})
		}
	}
	favourNames(scores, in.nameBonus())
	in.spans = BestSpans(in.spans[:0], scores, &in.memory)
	favourNames(scores, -in.nameBonus())
	in.sureness = in.sureness[:0]
	for rest := in.spans; len(rest) > 0; {
		rest = in.weighRun(rest, scores)
	}
	for i, span := range in.spans {
		in.addEntities(span, in.sureness[i])
	}
}

// nameBonus is for each name that is found. F1 is best where a little under even odds is enough. Older
// weights go without, and find what they found.
func (in *Interpreter) nameBonus() int32 {
	if in.weights.Edition == feature.First {
		return 0
	}
	return Scale / 2
}

func favourNames(scores []Scores, bonus int32) {
	for i := feature.Starts; i < len(scores); i += feature.GroupsOfWord {
		for class := range Date {
			scores[i][class] += bonus
		}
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

// certain is above any sum of real scores.
const certain = 1 << 20

// insist puts some words in one entity of a type. The model still says how much further that
// runs, as from a family name over the given name.
func insist(scores []Scores, span Span) {
	allow := func(edge *Scores, isEdge bool) {
		if edge[span.Type] = max(edge[span.Type], 0); !isEdge {
			*edge = ruledOut
		}
	}
	for word := span.First; word <= span.Last; word++ {
		own := scores[word*feature.GroupsOfWord:]
		allow(&own[feature.Starts], word == span.First)
		allow(&own[feature.Ends], word == span.Last)
		own[feature.Covers] = ruledOut // so the last to insist prevails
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
func (in *Interpreter) addEntities(span Span, confidence float32) {
	words := in.path.Words[1:]
	start, open := words[span.First].Start, true
	for word := span.First; word <= span.Last; word = max(word+1, span.Last) {
		from, to := InnerGaps(in.text, words[word])
		for char := from; char < to && in.namedType(word) == None; char++ {
			cut, sureness := in.cutAt(span, word, char)
			switch confidence *= sureness; {
			case cut == StartsEntity && word == span.First:
				start, open = char, true
			case cut == EndsAndStarts && open, cut == EndsEntity && open && word == span.Last:
				in.addEntity(start, char, span.Type, confidence)
				start, open = char, cut == EndsAndStarts
			}
		}
	}
	if open {
		in.addEntity(start, words[span.Last].End, span.Type, confidence)
	}
}

// cutAt returns the class of a gap inside a word, and its probability.
func (in *Interpreter) cutAt(span Span, word, char int32) (class int, probability float32) {
	if in.text.Flags[char]&chars.Joined != 0 {
		return None, 1
	}
	in.features.Cut(&in.groups, word+1, char, span.Type, word == span.First, word == span.Last)
	scores := in.score(in.weights.Entities)[0][:EndsAndStarts+1]
	class = best(scores)
	return class, chanceOf(class, scores)
}

func (in *Interpreter) addEntity(from, to int32, class int, confidence float32) {
	if start, end := in.offset+in.text.Offsets[from], in.offset+in.text.Offsets[to]; start < end {
		e := analysis.Entity{Start: start, End: end, Type: Types[class], Confidence: bounded(confidence)}
		if read := valueReaders[class]; read != nil {
			e.Value = value.In(in.text.Runes, int(from), int(to), read)
		}
		in.analysis.Entities = append(in.analysis.Entities, e)
	}
}

var valueReaders = [Classes]value.Reader{Date: value.Date, Time: value.Time, Money: value.Money, Percent: value.Percent}
