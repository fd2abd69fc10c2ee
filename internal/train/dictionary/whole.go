package dictionary

// This file keeps words whole. The fit makes common words cheaper, so that two of them
// could take the place of a rarer one that they spell, as 共同|通信 would.

import (
	"fmt"
	"math"
	"slices"

	"github.com/jparse/jparse/internal/dict/lattice"
	"github.com/jparse/jparse/internal/dict/lexicon"
	"github.com/jparse/jparse/internal/engine/score"
	"github.com/jparse/jparse/internal/ja/pos"
)

const (
	// A word of IPADIC's keeps its lead over its pieces, up to this much.
	keptLead = 6000
	// hiddenLead is for a word that was added because it is cut wrongly.
	hiddenLead = 7500
	// okuriganaLead is for a rarer way to write a common noun, which must not lose its normal form.
	okuriganaLead = 2000
	// listedStemCost lets a listed verb such as ググる beat the entries that stand for any.
	listedStemCost = 8000
	leastShortCost = 3500
	// A long verb in hiragana is no accident, though function words could spell it: い|た|だけ.
	longVerb, longVerbDiscount = 4, 2.5
)

func (b *builder) keepWhole() error {
	d, err := b.compile()
	if err != nil {
		return err
	}
	p, base := d.newParser(), &parser{words: b.ipadic}
	for entry, e := range d.entries[:d.Words] {
		// A scrap that is made cheap takes a part of every word.
		isScrap := length(e.Surface) == 1 || e.class == affix && scriptOf(e.Surface) == hiragana
		if e.Surface != e.lemma || isScrap || e.origin > inTreebank {
			continue
		}
		if e.origin != inIPADIC && conjugates(e.kind) && scriptOf(withoutLast(e.Surface)) == katakana {
			e.discount = max(0, float64(e.Cost-listedStemCost)/score.Scale)
		}
		isKanaVerb := e.origin == inIPADIC && pos.Of(e.kind).Is(pos.Verb) && scriptOf(e.lemma) == hiragana
		if size := length(e.lemma); isKanaVerb && (size > longVerb || size == longVerb && e.class == closed) {
			e.discount = longVerbDiscount
		}
		least, most := 0, math.Inf(1)
		isThreeKanji := scriptOf(e.Surface) == kanji && length(e.Surface) == 3
		if own := e.forms[e.form]; e.origin == inIPADIC && !b.isCounted(e.Surface) {
			least = min(base.lead(e.Surface, lexicon.Morph{Left: own.Left, Right: own.Right, Cost: own.Cost}), keptLead)
			// A short word stays dear enough not to be found inside others, as 立て is in 申立て.
			if length(e.Surface) == 2 {
				most = float64(e.Cost-min(own.Cost, leastShortCost)) / score.Scale
			}
		} else if e.origin != inIPADIC && isThreeKanji && b.invitesWrongCut(base.pieces(e.Surface)) {
			least = hiddenLead
		}
		// An adverb such as 強いて is no accident either, if its pieces would be read otherwise.
		if e.class == adverb && scriptOf(e.Surface) == mixed && b.evidence.spoken[e.spelling()] >= heardCount &&
			!b.readsAs(p.piecesWithout(e.Surface), e.reading) {
			least = max(least, keptLead)
		}
		if b.evidence.isCommonButForOkurigana(e.lexeme) {
			least = max(least, okuriganaLead)
		}
		if least > 0 {
			e.discount = max(e.discount, min(most, float64(least-p.lead(e.Surface, d.Morph(int32(entry))))/score.Scale))
		}
	}
	return nil
}

// piecesWithout returns the best way to cut a surface without its own entries, or nil.
func (p *parser) piecesWithout(surface string) (pieces []piece) {
	whole := p.words.Find(surface)
	p.parse(surface, lattice.Options{Keep: func(entry int32, _ uint16) bool {
		return entry < whole.First || entry >= whole.First+whole.Count
	}})
	for i := 1; i < len(p.Words)-1 && !p.Failed; i++ {
		pieces = append(pieces, p.piece(p.Words[i]))
	}
	return pieces
}

// lead returns how much less a word costs, standing alone, than the best way to cut it.
func (p *parser) lead(surface string, word lexicon.Morph) int {
	if p.piecesWithout(surface) == nil {
		return math.MaxInt16
	}
	lead := -int(p.words.Connection(0, word.Left)) - int(word.Cost) - int(p.words.Connection(word.Right, 0))
	for _, link := range p.Links {
		lead += int(link.Cost)
	}
	return lead
}

// keepWholeInText does the same by trial, for the words that lose only beside certain others,
// as 世紀 does after a number. It cheapens those of IPADIC's that the raw text often has cut.
func (b *builder) keepWholeInText() error {
	const rounds, step, fewest, tooOften = 4, 1.25, 4, 0.2
	cheapened := map[*lexeme]bool{}
	for range rounds {
		d, err := b.compile()
		if err != nil {
			return err
		}
		for l, t := range b.tallyCuts(d) {
			if t.cut >= fewest && float64(t.cut) > tooOften*float64(t.found) && !b.isCounted(l.lemma) {
				l.discount, cheapened[l] = l.discount+step, true
			}
		}
		b.report(fmt.Sprintf("keeping %d more words whole", len(cheapened)))
	}
	for l := range cheapened {
		l.discount += step // a narrow lead would be overturned by the layers above
	}
	return nil
}

type cutTally struct{ found, cut int }

// tallyCuts counts how often IPADIC finds a word in a sample, and how often a draft cuts it there.
func (b *builder) tallyCuts(d *draft) map[*lexeme]cutTally {
	const sampled = 50_000 // lines of each text that is not dated
	p, base, tallies := d.newParser(), &parser{words: b.ipadic}, map[*lexeme]cutTally{}
	for _, line := range b.sample(sampled) {
		words := p.best(line)
		for _, w := range base.best(line) {
			for len(words) > 1 && words[0].End <= w.Start {
				words = words[1:]
			}
			if w.End-w.Start == 1 || w.Entry >= b.ipadic.Words {
				continue
			}
			if l := d.lexemeOf(string(base.text.Runes[w.Start:w.End]), w.Tag); l != nil {
				t := tallies[l]
				endsAlike := func(other lattice.Word) bool { return other.End == w.End }
				startsWithPart := words[0].Start == w.Start && words[0].End < w.End
				if t.found++; startsWithPart && slices.ContainsFunc(words, endsAlike) {
					t.cut++
				}
				tallies[l] = t
			}
		}
	}
	return tallies
}

// lexemeOf returns the cheapest of IPADIC's words with a surface and a tag.
func (d *draft) lexemeOf(surface string, tag uint16) (l *lexeme) {
	span, least := d.Find(surface), int16(math.MaxInt16)
	for entry := span.First; entry < span.First+span.Count; entry++ {
		if e := d.entries[entry]; e.origin == inIPADIC && e.Cost < least && d.Morph(entry).Tag == tag {
			l, least = e.lexeme, e.Cost
		}
	}
	return l
}
