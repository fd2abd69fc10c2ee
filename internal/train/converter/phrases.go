package converter

// This file finds the phrases to predict. It takes the kana that follow the start of each bunsetsu,
// and sorts them a kana at a time, as far as many of them agree.

import (
	"slices"

	"github.com/jparse/jparse/internal/kana/weights"
)

const (
	mostPhrases                   = 90_000
	shortestPhrase, longestPhrase = 3, 24 // kana
	fewestEnds                    = 4
	// sureShare is how much of all that starts with some kana a phrase must be, to be predicted unasked.
	sureShare = 0.4
)

// place is a kana of the text. Its zero value is anything else.
type place struct {
	kana   uint8 // less that of the first of its block
	mayEnd bool  // a phrase may end with it
}

const kanaBlock = 0x3000

type phraseFinder struct {
	text    []place
	prefix  []rune
	counts  []int // of what starts with each beginning of the prefix
	phrases []weights.Phrase
}

// findPhrases learns from the treebanks and the current texts.
func (t *trainer) findPhrases(texts int) weights.Phrases {
	var f phraseFinder
	var starts []int32
	for _, b := range t.blocks {
		for i := 0; i < len(b.sentences) && b.weight != datedWeight && b.source <= texts; i++ {
			starts = t.addPlaces(&f, starts, b.sentences[i])
		}
	}
	f.descend(starts)
	slices.SortStableFunc(f.phrases, func(a, b weights.Phrase) int { return b.Count - a.Count })
	return weights.NewPhrases(f.phrases[:min(len(f.phrases), mostPhrases)])
}

// addPlaces lets a phrase end with a bunsetsu, or with a word in it that needs no ending.
func (t *trainer) addPlaces(f *phraseFinder, starts []int32, s sentence) []int32 {
	for i, token := range s {
		w := &t.words[token.word]
		if !w.isKana {
			f.text = append(f.text, place{})
			continue
		}
		if token.opens {
			starts = append(starts, int32(len(f.text)))
		}
		for _, r := range w.reading {
			f.text = append(f.text, place{kana: uint8(r - kanaBlock)})
		}
		isLast := i+1 == len(s) || s[i+1].opens || t.traits[s[i+1].word].Role <= weights.Stop
		f.text[len(f.text)-1].mayEnd = isLast ||
			t.traits[token.word].Role == weights.Content && !w.isPrefix && weights.StandsAlone(t.tag(w))
	}
	f.text = append(f.text, place{})
	return starts
}

// descend takes the places at which the text goes on after the prefix, and moves them on.
func (f *phraseFinder) descend(places []int32) {
	slices.SortFunc(places, func(a, b int32) int { return int(f.text[a].kana) - int(f.text[b].kana) })
	for len(places) > 0 {
		kana, count, ends := f.text[places[0]].kana, 0, 0
		for ; count < len(places) && f.text[places[count]].kana == kana; count++ {
			if f.text[places[count]].mayEnd {
				ends++
			}
			places[count]++
		}
		if kana != 0 && count >= fewestEnds {
			f.prefix, f.counts = append(f.prefix, kanaBlock+rune(kana)), append(f.counts, count)
			if f.record(ends); len(f.prefix) < longestPhrase {
				f.descend(places[:count])
			}
			f.prefix, f.counts = f.prefix[:len(f.prefix)-1], f.counts[:len(f.prefix)-1]
		}
		places = places[count:]
	}
}

func (f *phraseFinder) record(ends int) {
	if ends < fewestEnds || len(f.prefix) < shortestPhrase {
		return
	}
	sureFrom := len(f.prefix)
	for sureFrom > 1 && float64(ends) >= sureShare*float64(f.counts[sureFrom-2]) {
		sureFrom--
	}
	f.phrases = append(f.phrases, weights.Phrase{Reading: string(f.prefix), Count: ends, SureFrom: sureFrom})
}
