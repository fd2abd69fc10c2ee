package dictionary

// This file chooses the words by their use: one that nobody writes takes room, and wins wrongly.

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/jparse/jparse/internal/dict/chars"
	"github.com/jparse/jparse/internal/dict/lexicon"
	"github.com/jparse/jparse/internal/train/wordlist"
)

// newBytes is the room for new words within MaxSize, as size estimates it.
const newBytes = 9_400_000

// size estimates the bytes that a word adds to the image.
func (l *lexeme) size() int {
	const perForm, perLetter = 20, 9
	return perForm*len(l.forms) + perLetter*length(l.lemma)
}

// dropImpostors drops the new words in hiragana that win far more often than speech and
// their other spellings explain. They are taking the place of others, as 遭難 does in そうなんです.
func (b *builder) dropImpostors() error {
	const chance, margin, spelledOut = 12, 1, 0.1
	before := len(b.lexemes)
	b.lexemes = slices.DeleteFunc(b.lexemes, func(l *lexeme) bool {
		if l.origin == inIPADIC || l.origin > asHiragana || scriptOf(l.lemma) != hiragana {
			return false
		}
		expected := b.evidence.spoken[l.spelling()]
		if l.source != nil {
			expected += spelledOut * l.source.count
		}
		return l.ownCount() > chance+margin*expected
	})
	b.report(fmt.Sprintf("dropping %d words in hiragana that win too often", before-len(b.lexemes)))
	return nil
}

func (l *lexeme) ownCount() float64 {
	tenths := 0
	for _, wins := range l.wins {
		tenths += wins
	}
	return float64(tenths) / fullWeight
}

// frequency estimates how often a word comes in a hundred million.
func (b *builder) frequency(l *lexeme) float64 {
	// The raw text has about a fifth as many words, the subtitles half as many again, and
	// Mozc's costs are of probabilities within a class.
	const textShare, spokenShare = 2, 0.3
	frequency := textShare*l.count + spokenShare*b.evidence.spoken[l.spelling()]
	if cost, listed := b.evidence.mozcSpelling[l.spelling()]; listed {
		inClass := 3e6
		if l.class.isName() {
			inClass = 6e5
		}
		frequency += inClass * math.Exp(-float64(cost)/wordlist.MozcScale)
	}
	return frequency
}

// worthBeyondCounts is what a word's frequency gains from what Sudachi's list says of it.
func (b *builder) worthBeyondCounts(l *lexeme) float64 {
	const searchedFor, hardToRead = 10, 2
	switch r := b.evidence.inSudachi(l.spelling()); {
	case r == nil:
	case r.HasSynonyms && len(r.Parts) == 0, b.evidence.isCommonButForOkurigana(l):
		return searchedFor // the text may be too old to have it, or cut it
	case l.class == common && scriptOf(l.lemma) == kanji: // it would else be read kanji by kanji
		return hardToRead
	}
	return 0
}

// choose keeps the new words that are used most for the room that they take.
func (b *builder) choose() error {
	var kept, candidates []*lexeme
	worth := map[*lexeme]float64{}
	for _, l := range b.lexemes {
		if l.origin == inIPADIC || l.origin >= asHiragana {
			kept = append(kept, l)
			continue
		}
		frequency := b.frequency(l)
		if l.origin == inUniDic || l.origin == inTreebank {
			const vouchedFor = 1
			frequency += vouchedFor
		}
		frequency += b.worthBeyondCounts(l)
		// An unknown word in katakana or letters reads well enough, if it is found whole.
		form := scriptOf(l.lemma)
		if form == katakana && length(l.lemma) > longestJoined || form == latin || form == hiragana {
			frequency /= 4
		}
		candidates, worth[l] = append(candidates, l), frequency/float64(l.size())
	}
	slices.SortStableFunc(candidates, func(x, y *lexeme) int { return cmp.Compare(worth[y], worth[x]) })
	room := newBytes
	for _, l := range kept {
		if l.origin != inIPADIC {
			room -= l.size()
		}
	}
	taken := 0
	for ; taken < len(candidates) && room > 0; taken++ {
		room -= candidates[taken].size()
	}
	b.report(fmt.Sprintf("keeping %d of %d new words", taken, len(candidates)))
	b.lexemes = slices.Concat(kept, candidates[:taken])
	return nil
}

// dropLosers drops the entries that would only slow the search: one that matches all through
// the raw text and never wins, and a second reading of a word, which a classifier can still give.
// The entry that stays gets the usual reading, and every reading is recorded as evidence.
func (b *builder) dropLosers() error {
	const often = 1500
	d, err := b.compile()
	if err != nil {
		return err
	}
	type word struct {
		surface, tag string
		left, right  uint16
	}
	type readWord struct {
		word
		reading string
	}
	listed := map[readWord]string{} // features
	cheapest, forms := map[word]draftEntry{}, map[*lexeme][]lexicon.Entry{}
	name := func(e draftEntry) word { return word{e.Surface, lexicon.TagOf(e.Features), e.Left, e.Right} }
	for _, e := range d.entries[:d.Words] {
		if old, known := cheapest[name(e)]; !known || e.Cost < old.Cost {
			cheapest[name(e)] = e
		}
		if sound := lexicon.Reading(e.Features); !conjugates(e.kind) {
			listed[readWord{name(e), sound}] = e.Features
		}
		b.evidence.addReading(e.Surface, lexicon.Reading(e.Features))
	}
	matches := b.countMatches(d)
	for entry, e := range d.entries[:d.Words] {
		isDearer := cheapest[name(e)] != e && !conjugates(e.kind)
		// A verb with a kanji stays for the classifier to choose, and a sign or a lone kanji for its reading.
		mayGo := scriptOf(e.Surface) == hiragana ||
			!conjugates(e.kind) && e.class != closed && e.wins[e.form] < d.mostWins(e.Surface)
		if isIdle := mayGo && e.wins[e.form] == 0 && matches[entry] >= often; !isDearer && !isIdle {
			form := e.forms[e.form]
			if usual := b.usualReadingOf(e); usual != "" && listed[readWord{name(e), usual}] != "" {
				form.Features = listed[readWord{name(e), usual}]
			} else if usual != "" && b.isMisread(e) {
				form = readingAs(form, usual, chars.Pronounce(usual))
			}
			forms[e.lexeme] = append(forms[e.lexeme], form)
		}
	}
	for _, l := range b.lexemes {
		if l.forms = forms[l]; len(l.forms) > 0 && !conjugates(l.kind) && l.origin != asVariant {
			l.reading = lexicon.Reading(l.forms[0].Features)
		}
	}
	return nil
}

// usualReadingOf is "" for an entry that keeps its own.
func (b *builder) usualReadingOf(e draftEntry) string {
	isLoneName := e.class != common && length(e.Surface) == 1 // for which Mozc has any of the kanji's readings
	if conjugates(e.kind) || isLoneName || e.origin == asVariant {
		return ""
	}
	return b.evidence.likeliestReading(e.spelling())
}

// isMisread reports whether Sudachi has a common noun, and never with an entry's reading. Mozc
// lists the misreadings that people type.
func (b *builder) isMisread(e draftEntry) bool {
	return e.class == common && length(e.Surface) > 1 && b.evidence.inSudachi(e.spelling()) != nil &&
		!slices.ContainsFunc(b.evidence.sudachi[e.lemma], func(r *wordlist.Sudachi) bool {
			return r.Reading == e.reading && !unidicClass(r.POS).isName()
		})
}

func (d *draft) mostWins(surface string) (wins int) {
	span := d.Find(surface)
	for _, e := range d.entries[span.First : span.First+span.Count] {
		wins = max(wins, e.wins[e.form])
	}
	return wins
}

// countMatches estimates how often each entry is spelled in the raw text, from a sample.
func (b *builder) countMatches(d *draft) []int {
	const every = 10
	counts := make([]int, len(d.entries))
	var text chars.Text
	var matches []lexicon.Match
	for _, raw := range b.texts {
		for i := 0; i < len(raw.lines); i += every {
			text.Set(chars.Normalized, raw.lines[i])
			for at := range text.Runes {
				matches, _ = d.Lookup(matches[:0], text.Runes, at, true)
				for _, m := range matches {
					for entry := m.First; entry < m.First+m.Count; entry++ {
						counts[entry] += every
					}
				}
			}
		}
	}
	return counts
}
