package meaning

// This file finds people as colleagues name them: 川崎部長, 経理部の大山です. Many family names are
// places too, and no text that the weights learn from is business mail. So where a word list has a
// word as a family name, a few closed classes of words around it decide.

import (
	"slices"

	"github.com/jparse/jparse/internal/ja/lists"
	"github.com/jparse/jparse/internal/ja/pos"
)

func (in *Interpreter) insistOnColleagues(scores []Scores) {
	for _, c := range in.analysis.Chunks {
		word := c.FirstWord
		if word+1 < c.EndWord && in.features.IsFamilyName(word+1) && !in.is(word, pos.VerbalNoun) &&
			(slices.Contains(lists.Ranks, in.surface(word+1)) || in.isIntroduced(word)) {
			insist(scores, Span{word, word, Person})
		}
	}
}

// isIntroduced reports whether a word is a noun by itself, after its department or before と申す.
func (in *Interpreter) isIntroduced(word int32) bool {
	switch {
	case !in.is(word+1, pos.Particle|pos.Auxiliary):
		return false
	case in.surface(word+1) == "と" && in.surface(word+2) == "申し":
		return true
	case in.surface(word-1) != "の" || !slices.Contains(lists.Departments, in.surface(word-2)):
		return false
	}
	// 部 is also a part of a region, as in 沿岸部の宮古で.
	return in.surface(word-2) != "部" || in.is(word-3, pos.VerbalNoun) || in.is(word+1, pos.Auxiliary) ||
		!in.is(word, pos.Place)
}

// surface and is allow for a word that the sentence lacks.
func (in *Interpreter) surface(word int32) string {
	if uint(word) >= uint(len(in.analysis.Words)) {
		return ""
	}
	w := &in.analysis.Words[word]
	return in.analysis.Text[w.Start:w.End]
}

func (in *Interpreter) is(word int32, some pos.Class) bool {
	return uint(word) < uint(len(in.analysis.Words)) && in.tags.At(in.analysis.Words[word].Tag).Is(some)
}
