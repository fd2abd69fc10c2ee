package dictionary

// This file gathers how each word is used in the raw text.

import (
	"math/rand/v2"
	"slices"

	"github.com/jparse/jparse/internal/ja/pos"
	"github.com/jparse/jparse/internal/ja/reading"
)

// mostUses is the size of a word's sample.
const mostUses = 4000

// use is the features that a classifier of senses sees at one place.
type use []reading.Key

type sample struct {
	uses []use
	seen int
}

func (s *sample) add(random *rand.Rand, u use) {
	if s.seen++; len(s.uses) < mostUses {
		s.uses = append(s.uses, slices.Clone(u))
	} else if at := random.IntN(s.seen); at < mostUses {
		s.uses[at] = append(s.uses[at][:0], u...)
	}
}

// featureRates counts features beside any word of one class. The few that share a slot share a count.
type featureRates struct {
	counts [1 << rateBits]uint32
	words  int
}

const rateBits = 24

func (r *featureRates) slot(key reading.Key) *uint32 {
	return &r.counts[key*0x9e3779b97f4a7c15>>(64-rateBits)]
}

func (r *featureRates) add(u use) {
	for _, key := range u {
		*r.slot(key)++
	}
	r.words++
}

func (r *featureRates) of(key reading.Key) float64 { return float64(*r.slot(key)) / float64(r.words) }

type uses struct {
	ofWord map[*lexeme]*sample
	rates  map[class]*featureRates
	// partners counts the words that one goes with, and the particle between: the objects of a verb, or
	// the verbs of an object.
	partners map[*lexeme]map[string]int
	// inLiterature is the part of a word's count that is from there.
	inLiterature map[*lexeme]float64
}

func (u uses) of(l *lexeme) []use {
	if s := u.ofWord[l]; s != nil {
		return s.uses
	}
	return nil
}

func (b *builder) gatherUses(d *draft) uses {
	all := uses{
		map[*lexeme]*sample{}, map[class]*featureRates{common: {}, verb: {}, adjective: {}},
		map[*lexeme]map[string]int{}, map[*lexeme]float64{},
	}
	p, random := d.newParser(), rand.New(rand.NewPCG(4, 4))
	var features use
	for _, text := range b.texts {
		for _, line := range text.lines {
			pieces := p.pieces(line)
			s := d.sentence(line, pieces)
			for i, w := range pieces {
				l := d.entries[w.entry].lexeme
				if all.rates[l.class] == nil || l.origin > asHiragana || s.IsInNounCompound(i) {
					continue
				}
				if all.ofWord[l] == nil {
					all.ofWord[l], all.partners[l] = new(sample), map[string]int{}
				}
				if text.isLiterature {
					all.inLiterature[l] += float64(text.tenths) / fullWeight
				}
				if partner := d.partnerOf(pieces, i); partner != "" {
					all.partners[l][partner]++
				}
				// A dated spelling would teach a classifier to tell the age of a text.
				if !text.isLiterature || !hasKanji(l.lemma) {
					features = s.SenseFeatures(features[:0], i)
					all.ofWord[l].add(random, features)
					all.rates[l.class].add(features)
				}
			}
		}
	}
	return all
}

func (d *draft) partnerOf(pieces []piece, i int) string {
	side := -1
	if pieces[i].class == common {
		side = 1
	}
	for _, side := range [...]int{side, -side} {
		if at := i + 2*side; 0 <= at && at < len(pieces) && pieces[i+side].isParticle {
			link, partner := d.entries[pieces[i+side].entry], d.entries[pieces[at].entry]
			if pos.Of(link.kind).Is(pos.PlainCase|pos.Genitive) && partner.class != closed && partner.class != adverb {
				return link.lemma + partner.lemma
			}
		}
	}
	return ""
}
