package unlisted

// This file lets a short run of katakana be the stem of a new verb or adjective, as in タピる and チルい.

import (
	"slices"
	"strings"

	"github.com/jparse/jparse/internal/dict/chars"
	"github.com/jparse/jparse/internal/dict/lattice"
	"github.com/jparse/jparse/internal/dict/lexicon"
	"github.com/jparse/jparse/internal/ja/lists"
	"github.com/jparse/jparse/internal/ja/pos"
)

// The katakana in such a stem.
const shortestStem, longestStem = 2, 4

// addNewStem adds the entries that have lexicon.NewStem.
func addNewStem(s *lattice.Site) (sawEnd bool) {
	end := runEnd(s.Runes, s.At, longestStem+1, chars.IsKatakana)
	ending := s.Runes[end:]
	if length := end - s.At; len(ending) == 0 || length < shortestStem || length > longestStem {
		return len(ending) == 0
	}
	var extra int32
	if ending[0] == 'っ' {
		var mayBeVerb bool
		if mayBeVerb, extra, sawEnd = beforeSmallTsu(s, end); !mayBeVerb {
			return sawEnd
		}
	}
	root, _ := s.Lexicon.Roots()
	p, goesOn := root.Then(lexicon.NewStem)
	for i := 0; goesOn && i < len(ending); i++ {
		if p, goesOn = p.Then(ending[i]); p.Entries().Count > 0 {
			s.Add(lexicon.Match{Span: p.Entries(), End: end + int32(i) + 1, Extra: extra})
		}
	}
	return goesOn || sawEnd
}

// beforeSmallTsu tells the って of タピって帰る from that of アニメって何, which is far commoner. It
// is a verb's before an auxiliary. If the stem is no noun, it is also before ない, から and most verbs.
func beforeSmallTsu(s *lattice.Site, stemEnd int32) (mayBeVerb bool, extra int32, sawEnd bool) {
	const discount = -2500
	rest := s.Runes[stemEnd+1:]
	switch {
	case len(rest) > 0 && rest[0] != 'て':
		return rest[0] == 'た' || rest[0] == 'ち', 0, false
	case len(rest) < 2:
		return false, 0, true
	case strings.ContainsRune("るたてみまくお", rest[1]):
		return true, 0, false
	case strings.ContainsRune("ーンッ", s.Runes[stemEnd-1]) || isNoun(s, stemEnd): // as a sound is: ポンって置く
		return false, 0, false
	}
	var buffer [8]lexicon.Match
	next, sawEnd := s.Lexicon.Lookup(buffer[:0], rest, 1, true)
	if len(next) == 0 {
		return false, 0, sawEnd
	}
	longest := slices.MaxFunc(next, func(a, b lexicon.Match) int { return int(a.End - b.End) })
	for entry := longest.First; entry < longest.First+longest.Count; entry++ {
		tag, lemma := pos.Of(s.Lexicon.Features(entry)), s.Lexicon.Lemma(entry)
		if slices.Contains(lists.QuotingVerbs, lemma) {
			return false, 0, sawEnd
		}
		goesOn := tag.Is(pos.Conjunctive|pos.BoundVerb|pos.BoundAdjective) || slices.Contains(lists.Negatives, lemma)
		mayBeVerb = mayBeVerb || goesOn || tag.Is(pos.MainVerb) && stemEnd-s.At < longestStem
	}
	return mayBeVerb, discount, sawEnd
}

// isNoun reports whether a stem is a word of its own, and more than some person's name.
func isNoun(s *lattice.Site, stemEnd int32) bool {
	return slices.ContainsFunc(s.Matches, func(m lexicon.Match) bool {
		return m.End == stemEnd && !s.Lexicon.Unknown(m.First) &&
			(m.Count > 1 || s.Lexicon.IsUser(m.First) || !pos.Of(s.Lexicon.Features(m.First)).Is(pos.Person))
	})
}
