package verbs

// This file chooses the idioms. Mozc lists a thousand as single verbs, and leaves out many of the
// commonest, which it can put together. Those are made of the same few nouns and verbs: 気, 目, 手; する,
// 立つ, かける. So a pair that the text has often, and fixed, counts if both its words are in many listed idioms.

import (
	"context"
	"strings"

	"github.com/jparse/jparse"
	"github.com/jparse/jparse/internal/ja/pos"
	"github.com/jparse/jparse/internal/ja/usage"
	"github.com/jparse/jparse/internal/train/wordlist"
)

// key stands for all the spellings of a phrase: it has the noun's normal form, and the predicate's reading.
type key usage.Idiom

// phrase is what is known of one.
type phrase struct {
	spellings []usage.Idiom
	all, bare int
	// Mozc has it as one word, or as several that are often typed together.
	isWord, isListed bool
}

type phrases struct {
	parser   *jparse.Parser
	byKey    map[key]*phrase
	readings map[string]string // of predicates; "" for what is not one
}

func (c *counts) idiomLines(ctx context.Context, parser *jparse.Parser, mozc []wordlist.Mozc) ([]string, error) {
	p := phrases{parser, map[key]*phrase{}, map[string]string{}}
	for written, uses := range c.Pairs {
		own, err := p.add(ctx, written, uses.Noun)
		if err != nil {
			return nil, err
		}
		own.all, own.bare = own.all+uses.All, own.bare+uses.Bare
	}
	for _, r := range mozc {
		if right := pos.Of(r.Right); right.Is(pos.MainVerb|pos.MainAdjective) && right.InForm(pos.Dictionary) {
			if err := p.addListed(ctx, r); err != nil {
				return nil, err
			}
		}
	}
	return p.choose(), nil
}

// add returns the phrase that has a spelling. It is one that is not kept, if the predicate is none.
func (p *phrases) add(ctx context.Context, written usage.Idiom, noun string) (*phrase, error) {
	reading, isKnown := p.readings[written.Predicate]
	if !isKnown {
		s, err := p.parser.Parse(ctx, written.Predicate+"。")
		if err != nil {
			return nil, err
		}
		if w := s.Words[0]; w.Lemma() == written.Predicate && tagOf(w).Is(pos.Verb|pos.Adjective) {
			reading = w.Reading()
		}
		p.readings[written.Predicate] = reading
	}
	if reading == "" || noun == "" {
		return new(phrase), nil
	}
	k := key{noun, written.Particle, reading}
	if p.byKey[k] == nil {
		p.byKey[k] = new(phrase)
	}
	p.byKey[k].spellings = append(p.byKey[k].spellings, written)
	return p.byKey[k], nil
}

func (p *phrases) addListed(ctx context.Context, r wordlist.Mozc) error {
	for _, particle := range particles {
		noun, predicate, found := strings.Cut(r.Surface, particle)
		if !found || noun == "" || predicate == "" {
			continue
		}
		s, err := p.parser.Parse(ctx, noun+particle)
		if err != nil {
			return err
		}
		nouns := s.Words[:len(s.Words)-1]
		if s.Words[len(nouns)].Surface != particle {
			continue
		}
		own, err := p.add(ctx, usage.Idiom{Noun: noun, Particle: particle, Predicate: predicate}, normalOfNouns(nouns))
		if err != nil {
			return err
		}
		own.isWord, own.isListed = own.isWord || r.Left == r.Right, true
	}
	return nil
}

func (p *phrases) choose() (lines []string) {
	// A noun of most idioms is in one even where a clause depends on it, as in 来る気がする.
	const manyIdioms, mostIdioms, often = 4, 30, 20
	ofNoun, ofPredicate := map[string]int{}, map[string]int{}
	for k, own := range p.byKey {
		if own.isWord {
			ofNoun[k.Noun]++
		}
	}
	for k, own := range p.byKey {
		if own.isWord || own.isListed && ofNoun[k.Noun] >= manyIdioms {
			ofPredicate[k.Predicate]++
		}
	}
	for k, own := range p.byKey {
		isFixed := own.all >= often && 10*own.bare >= 7*own.all
		isFree := own.all >= often && 10*own.bare < 3*own.all && ofNoun[k.Noun] < mostIdioms
		isAdjective := strings.HasSuffix(k.Predicate, "イ") // 足が悪い says just that
		isOfIdiomWords := ofNoun[k.Noun] >= manyIdioms && ofPredicate[k.Predicate] >= manyIdioms && !isAdjective
		if !isFree && (own.isWord || isOfIdiomWords && (isFixed || own.isListed)) {
			for _, s := range own.spellings {
				lines = append(lines, s.Noun+" "+s.Particle+" "+s.Predicate)
			}
		}
	}
	return lines
}
