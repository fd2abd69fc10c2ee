package treebank

import (
	"regexp"
)

// compoundParticle matches a bunsetsu boundary, written |, that falls inside a
// compound particle.
var compoundParticle = regexp.MustCompile(
	`と\|(?:して|しまして|共に|ともに)|(?:と|とか|て)\|い(?:う|った|います)|を\|(?:通じ|通し|めぐ|も[ちっ])` +
		`|に\|(?:よ[っりる]|お[いきけ]|つ[いきれ]|関[しす]|対[しす]|たい[しす]|かけ|とって|とり|従[いうっ]|際し|まつわ|(?:あ|当|わ)た[っりる])`)

// How many characters compoundParticle reads on each side of a boundary.
const (
	particleBefore = 2
	particleAfter  = 4
)

// JoinCompoundParticles returns s without the bunsetsu boundaries that fall
// inside a compound particle (として, について). Treebanks disagree on those,
// and IPADIC has most of them as one word. A head out of range becomes Root.
func (s Sentence) JoinCompoundParticles() Sentence {
	var text []rune
	starts := make([]int, len(s.Chunks))
	for i, c := range s.Chunks {
		starts[i] = len(text)
		text = append(text, []rune(c.Surface())...)
	}

	joined := Sentence{Text: s.Text, Entities: s.Entities, Line: s.Line}
	place := make([]int, len(s.Chunks))
	for i, c := range s.Chunks {
		at := starts[i]
		if i == 0 || !splitsParticle(text[max(starts[i-1], at-particleBefore):at],
			text[at:min(len(text), at+particleAfter)]) {
			joined.Chunks = append(joined.Chunks, Chunk{Head: Root})
		}
		place[i] = len(joined.Chunks) - 1
		last := &joined.Chunks[place[i]]
		last.Words = append(last.Words, c.Words...)
	}
	for i, c := range s.Chunks {
		if 0 <= c.Head && c.Head < len(place) && place[c.Head] != place[i] {
			c.Words, c.Head = joined.Chunks[place[i]].Words, place[c.Head]
			joined.Chunks[place[i]] = c
		}
	}
	for _, a := range s.Arguments {
		if isInParticle := a.Predicate > 0 && place[a.Predicate-1] == place[a.Predicate]; !isInParticle {
			joined.addArgument(Argument{place[a.Predicate], place[a.Chunk], a.Case})
		}
	}
	return joined
}

func splitsParticle(before, after []rune) bool {
	return compoundParticle.MatchString(string(before) + "|" + string(after))
}
