package dictionary

// This file gathers the examples from which readings are learnt: the treebanks' sentences,
// and the lists' compounds, which show how a word is read beside another.

import (
	"maps"
	"math"
	"slices"
	"strings"

	"github.com/jparse/jparse/internal/analysis"
	"github.com/jparse/jparse/internal/dict/chars"
	"github.com/jparse/jparse/internal/dict/lexicon"
	"github.com/jparse/jparse/internal/ja/reading"
	"github.com/jparse/jparse/internal/train/treebank"
	"github.com/jparse/jparse/internal/train/wordlist"
)

// sentenceWeight is what a word of a treebank counts for.
const sentenceWeight = 2

// compoundWeight is what a listed compound counts for. One that
// the raw text has counts for more, by the logarithm of how often.
const compoundWeight = 0.35

// homograph names a classifier. All the forms of a verb or adjective share that of their kanji.
type homograph struct {
	stem       string
	conjugates bool
}

// readExample is one word in its context, and how its stem is read there.
type readExample struct {
	sentence *reading.Sentence
	word     int
	sound    string
	weight   float64
}

// homographOf returns the classifier of an entry, and the kana that all its readings end with.
func homographOf(e draftEntry) (_ homograph, ending string) {
	if !conjugates(e.kind) {
		return homograph{e.Surface, false}, ""
	}
	stem, ending := reading.CutOkurigana(e.Surface)
	return homograph{stem, true}, chars.ToKatakana(ending)
}

type readingLearner struct {
	*builder
	draft    *draft
	parser   *parser
	examples map[homograph][]readExample
}

func (b *builder) addTreebankReadings() {
	for _, s := range b.treebanks {
		for _, w := range wordsOf(s) {
			surface, sound := chars.LookupForm(w.Surface), chars.ToKatakana(w.Reading)
			if wordlist.Spells(surface, sound) {
				b.evidence.addReading(surface, sound)
			}
		}
	}
}

func (b *builder) learnReadings(d *draft) reading.Classifiers {
	r := &readingLearner{b, d, d.newParser(), map[homograph][]readExample{}}
	for _, s := range b.treebanks[:b.webSentences] {
		r.addSentence(s)
	}
	everyday := r.everydayReadings()
	for _, s := range b.treebanks[b.webSentences:] {
		r.addSentence(s)
	}
	for _, s := range b.pronounced {
		r.addPronounced(s)
	}
	r.addCompounds()
	for _, s := range r.addStandIns() {
		delete(everyday, s.homograph)
	}
	r.addEveryday(everyday)
	m := reading.Classifiers{Choices: map[int32]reading.Choice{}}
	for entry, e := range d.entries[:d.Words] {
		if d.IsNumber(d.Morph(int32(entry)).Tag) || strings.ContainsRune(e.Surface, lexicon.NewStem) ||
			reading.PrecedesNumbers(e.Surface) {
			m.Special = append(m.Special, int32(entry))
		}
	}
	r.train(&m)
	return m
}

func (d *draft) sentence(text string, pieces []piece) *reading.Sentence {
	s := &reading.Sentence{Lexicon: d.Lexicon, Tags: d.tags, Text: text}
	for _, w := range pieces {
		tag := d.Morph(w.entry).Tag
		s.Words = append(s.Words, analysis.Word{Start: w.start, End: w.end, Entry: w.entry, Tag: tag})
	}
	return s
}

// addSentence takes each stretch at whose ends the treebank and the dictionary both cut.
func (r *readingLearner) addSentence(gold treebank.Sentence) {
	pieces, words := r.parser.pieces(gold.Text), wordsOf(gold)
	s, first, goldEnd, sound := r.draft.sentence(gold.Text, pieces), 0, int32(0), ""
	for i, w := range pieces {
		for ; goldEnd < w.end; words = words[1:] {
			goldEnd, sound = goldEnd+int32(len(words[0].Surface)), sound+chars.ToKatakana(words[0].Reading)
		}
		if goldEnd > w.end {
			continue
		}
		shares := r.alignLetters(pieces[first:i+1], sound)
		if shares == nil && first == i && wordlist.Spells(w.surface, sound) {
			shares = []string{sound}
		}
		r.add(s, first, shares, sentenceWeight)
		first, sound = i+1, ""
	}
}

// compounds returns the likeliest reading of each surface that has a kanji, Sudachi's before Mozc's.
func (r *readingLearner) compounds() map[string]string {
	readings := map[string]string{}
	rows := slices.Clone(r.mozc)
	slices.SortStableFunc(rows, func(a, b wordlist.Mozc) int { return b.Cost - a.Cost })
	for _, row := range rows {
		// People's names are read in ways of their own.
		if readings[row.Surface] = row.Reading; classOf(row.Right) == person || !hasKanji(row.Surface) {
			delete(readings, row.Surface)
		}
	}
	for surface, rows := range r.evidence.sudachi {
		isAgreed := func(row *wordlist.Sudachi) bool { return row.Reading == readings[surface] }
		if c := unidicClass(rows[0].POS); c != person && c != place && hasKanji(surface) &&
			!slices.ContainsFunc(rows, isAgreed) && wordlist.Spells(surface, rows[0].Reading) {
			readings[surface] = rows[0].Reading
		}
	}
	return readings
}

func (r *readingLearner) addCompounds() {
	readings := r.compounds()
	counts := r.countCompounds(readings)
	for _, surface := range slices.Sorted(maps.Keys(readings)) {
		// A phrase is most often a title, and as often read in a way of its own.
		pieces := r.parser.pieces(surface)
		if len(pieces) > 1 && !slices.ContainsFunc(pieces, func(w piece) bool { return w.isParticle }) {
			weight := compoundWeight * (1 + math.Log2(1+float64(counts[surface])))
			r.add(r.draft.sentence(surface, pieces), 0, r.alignLetters(pieces, readings[surface]), weight)
		}
	}
}

// add takes the shares of the words from first on. Numbers and their counters are read by rule.
func (r *readingLearner) add(s *reading.Sentence, first int, shares []string, weight float64) {
	isNumeral := func(i int) bool { return i >= 0 && r.draft.IsNumber(s.Words[i].Tag) }
	for n, share := range shares {
		i := first + n
		e := r.draft.entries[s.Words[i].Entry]
		if !hasKanji(e.Surface) || isNumeral(i) || isNumeral(i-1) {
			continue
		}
		h, ending := homographOf(e)
		sound, ends := strings.CutSuffix(share, ending)
		if ends && chars.All(sound, chars.IsKatakana) && !r.isSlip(s, i, sound) {
			r.examples[h] = append(r.examples[h], readExample{s, i, sound, weight})
		}
	}
}

// countCompounds returns how often the raw text has each of some surfaces as a few whole words.
func (r *readingLearner) countCompounds(compounds map[string]string) map[string]int {
	const mostWords = 4
	counts := map[string]int{}
	for surface := range compounds {
		counts[surface] = 0
	}
	for _, text := range r.texts {
		for _, line := range text.lines {
			words, offsets := r.parser.best(line), r.parser.text.Offsets
			for i, first := range words {
				for _, last := range words[i+1 : min(i+mostWords, len(words))] {
					stretch := line[offsets[first.Start]:offsets[last.End]]
					if count, listed := counts[stretch]; listed {
						counts[stretch] = count + 1
					}
				}
			}
		}
	}
	return counts
}

// isSlip reports whether a kanji that is a noun alone is given a reading that it has only in
// compounds. The treebanks' readings were not all checked.
func (r *readingLearner) isSlip(s *reading.Sentence, i int, sound string) bool {
	const farBehind = 1500
	e := r.draft.entries[s.Words[i].Entry]
	least, isNoun := r.evidence.mozcSpelling[e.spelling()]
	if !isNoun || e.class != common || length(e.Surface) > 1 || sound == e.reading || s.Place(i) != reading.Alone {
		return false
	}
	cost, listed := r.evidence.mozc[readAs{e.spelling(), sound}]
	return !listed || cost > least+farBehind
}
