package variant

// This file makes clauses that an adjective ends, with no comma after them. Reviews run them on, as
// in 夕食も美味しくまた来たい, and there the adjective looks like an adverb.

import (
	"math/rand/v2"
	"slices"
	"strings"

	"github.com/jparse/jparse/internal/ja/pos"
	"github.com/jparse/jparse/internal/train/treebank"
)

// clauses gathers the parts. Its zero value is ready for use.
type clauses struct {
	runOn        []treebank.Sentence // that had a comma
	descriptions []parse             // a subject and its adjective, in the form that goes on
	manners      []parse             // a subject, an adjective that is an adverb, and their verb
	sequels      []parse             // short sentences with no subject
}

func (c *clauses) add(p parse) {
	if p = slices.Clone(p); p.dropsCommas() {
		c.runOn = append(c.runOn, p.sentence())
	}
	root := len(p) - 1
	if goingOn := p[root].adjectiveGoingOn(); goingOn != "" && p[root-1].isNounWith("が", "も") {
		c.descriptions = append(c.descriptions, parse{p[root-1].to(1), {words: []word{{text: goingOn}}}})
	}
	c.addManners(p)
	if p.mayFollowAClause() {
		c.sequels = append(c.sequels, p, parse{p[root]})
	}
}

func (p parse) mayFollowAClause() bool {
	const longest = 3
	root := p[len(p)-1]
	standsApart := func(b bunsetsu) bool {
		return !b.isSure || b.fromEnd(0).Is(pos.Topic) || b.isNounWith("が") || b.hasComma()
	}
	return len(p) <= longest && !slices.ContainsFunc(p, standsApart) && root.fromEnd(0).text == "。" &&
		!p[0].words[0].Is(pos.Interjection|pos.Pronoun|pos.Filler) &&
		root.words[0].Is(pos.Verb|pos.VerbalNoun|pos.AdjectivalNoun)
}

// addManners keeps the kind that such clauses must be told from, as in 子どもも楽しく遊んだ.
func (c *clauses) addManners(p parse) {
	for i, b := range p[:len(p)-1] {
		verb := p[i+1]
		hasDependent := slices.ContainsFunc(p, func(d bunsetsu) bool { return d.head == i })
		if len(b.words) > 1 || !b.words[0].Is(pos.MainAdjective) || !b.words[0].InForm(pos.AnyContinuative) ||
			b.head != i+1 || hasDependent {
			continue
		}
		if subject := p.find(i+1, "が", "は", "も"); subject >= 0 {
			c.manners = append(c.manners, parse{p[subject].to(2), b.to(2), verb.to(treebank.Root)})
		}
	}
}

// dropsCommas takes them from such clauses, and reports whether there were any.
func (p parse) dropsCommas() (dropped bool) {
	for i := 1; i < len(p)-1; i++ {
		subject, last := p[i-1], p[i].fromEnd(0)
		if subject.head != i && i > 1 { // an adverb may come between
			subject = p[i-2]
		}
		goesOn := last.Is(pos.Adjective) && last.InForm(pos.AnyContinuative) ||
			last.text == "で" && p[i].fromEnd(1).Is(pos.AdjectivalNoun)
		if goesOn && p[i].hasComma() && subject.head == i && subject.isSure && subject.isNounWith("が", "も", "は") {
			p[i].words, dropped = p[i].words[:len(p[i].words)-1], true
		}
	}
	return dropped
}

// adjectiveGoingOn returns 広く for 広いです, and 静かで for 静かでした. It is "" for what is no adjective.
func (b bunsetsu) adjectiveGoingOn() string {
	first := b.words[0]
	switch {
	case len(b.words) < 2 || !b.words[1].Is(pos.Auxiliary|pos.Period|pos.FinalParticle):
	case first.Is(pos.AdjectivalNoun):
		return first.text + "で"
	case first.Is(pos.MainAdjective) && first.Conjugates(pos.IAdjective) && !first.Conjugates(pos.Irregular):
		for _, ending := range []string{"い", "かっ"} {
			if stem, found := strings.CutSuffix(first.text, ending); found {
				return stem + "く"
			}
		}
	}
	return ""
}

func (c *clauses) variants(random *rand.Rand) []treebank.Sentence {
	made := slices.Repeat(c.runOn, 2)
	for _, p := range c.manners {
		for _, particle := range []string{"が", "も"} {
			made = append(made, append(parse{p[0].markedWith(particle)}, p[1:]...).sentence())
		}
	}
	// With all the descriptions, the model would take too many adverbs for clauses.
	for i := 0; i < len(c.descriptions) && len(c.sequels) > 0; i += 2 {
		p, sequel := slices.Clone(c.descriptions[i]), oneOf(random, c.sequels)
		if i%4 == 0 {
			p[0] = p[0].markedWith("も")
		}
		p[1].head = len(p) + len(sequel) - 1
		made = append(made, p.then(sequel).sentence())
	}
	return made
}
