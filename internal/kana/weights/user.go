package weights

// This file adds users' words to a model. Package user has given each its part of speech,
// and has conjugated it.

import (
	"iter"
	"math"
	"slices"
	"strings"
	"sync"
	"unicode/utf8"

	"github.com/jparse/jparse/internal/dict/chars"
	"github.com/jparse/jparse/internal/dict/lattice"
	"github.com/jparse/jparse/internal/dict/lexicon"
	"github.com/jparse/jparse/internal/engine/score"
	"github.com/jparse/jparse/internal/ja/pos"
)

// userMargin is by how much a user's word beats what else its reading could be,
// before context is counted.
const userMargin = 7 * score.Scale

const (
	// rankWeight makes a user's nth word of a reading as likely as the first over n squared.
	rankWeight = 2 * score.Scale
	// mostSearched bounds a user's words of one reading that a search takes, since its time grows
	// with their square. The rest are only offered as candidates.
	mostSearched = 32
)

// UserWord has its reading in hiragana, and a tag of IPADIC's.
type UserWord struct {
	Reading, Text, Tag string
	Rank               int // its place among the candidates of an SKK key, from 1; otherwise 0
}

type userEntry struct {
	reading string
	entry   int32
}

// UserImage compiles some words for WithUserImage. The preferred ones must come first.
func (m *Model) UserImage(words iter.Seq[UserWord]) ([]byte, error) {
	models, rival := m.modelWords(), m.newRival()
	var entries []lexicon.Entry
	counts := map[string]int{}
	for w := range words {
		like := models.find(w.Tag)
		role := m.classes[like.Left].role
		// An SKK dictionary lists every homophone, however rare, since its user picks among them.
		if w.Rank > 0 && m.lists(w) {
			continue
		}
		isRareInSKK := w.Rank > 1 || w.Rank == 1 && utf8.RuneCountInString(w.Reading) == 1
		if counts[w.Reading]++; counts[w.Reading] > mostSearched || isRareInSKK {
			role = Rare
		}
		// A form that cannot stand alone is half the margin cheaper than the commonest of its class.
		// One that can is no dearer than that word, and wins when it does stand alone.
		cost := int(like.Cost) - userMargin/2
		if StandsAlone(pos.Of(w.Tag)) {
			edges := int(m.Lexicon.Connection(0, like.Left)) + int(m.Lexicon.Connection(like.Left, 0))
			cost = min(int(like.Cost), rival(w.Reading)-edges-userMargin)
		}
		cost += int(rankWeight * math.Log(float64(max(w.Rank, 1))))
		entries = append(entries, lexicon.Entry{
			Surface: w.Reading, Left: like.Left, Right: like.Left, Cost: lexicon.ClampCost(cost),
			Features: features(role, w.Text),
		})
	}
	keepCosts := func(*lexicon.Lexicon, []lexicon.Morph) {}
	lex, err := m.Lexicon.WithUserWords(lexicon.SortedBySurface(entries), nil, keepCosts)
	if err != nil {
		return nil, err
	}
	return lex.UserImage(len(roleTags)), nil
}

// lists reports whether the model has a word of that reading and text.
func (m *Model) lists(w UserWord) bool {
	runes := []rune(w.Reading)
	matches, _ := m.Lexicon.Lookup(nil, runes, 0, false)
	for _, match := range matches {
		for entry := match.First; int(match.End) == len(runes) && entry < match.First+match.Count; entry++ {
			if m.Write(entry, w.Reading) == w.Text {
				return true
			}
		}
	}
	return false
}

// newRival returns a function that gives the cost of the cheapest way to write a reading alone.
func (m *Model) newRival() func(reading string) int {
	var text chars.Text
	var builder lattice.Builder
	return func(reading string) (cost int) {
		text.Set(chars.Normalized, reading)
		builder.Reset(m.Lexicon, &text, lattice.Options{Keep: IsSearched})
		builder.Finish()
		for _, link := range builder.Links {
			cost += int(link.Cost)
		}
		return cost
	}
}

// WithUserImage returns a copy of a model that has those words too.
func (m *Model) WithUserImage(image []byte) (*Model, error) {
	lex, err := m.Lexicon.WithUserImage(image)
	if err != nil {
		return nil, err
	}
	combined := *m
	combined.Lexicon = lex
	combined.userWords = sync.OnceValue(func() (words []userEntry) {
		for entry, e := range lex.UserWords() {
			words = append(words, userEntry{e.Surface, entry})
		}
		return words
	})
	return &combined, nil
}

func (m *Model) usersUnder(prefix string) []userEntry {
	words := m.userWords()
	first, _ := slices.BinarySearchFunc(words, prefix, func(w userEntry, s string) int {
		return strings.Compare(w.reading, s)
	})
	end := first
	for end < len(words) && strings.HasPrefix(words[end].reading, prefix) {
		end++
	}
	return words[first:end]
}

// modelWords has, for each tag, the cheapest word of the class that most of its words have.
type modelWords map[string]lexicon.Morph

func (m *Model) modelWords() modelWords {
	sizes, cheapest := make([]int, len(m.Tags)), make([]lexicon.Morph, len(m.Tags))
	for _, w := range m.Morphs {
		if w.Left == w.Right {
			if sizes[w.Left]++; sizes[w.Left] == 1 || w.Cost < cheapest[w.Left].Cost {
				cheapest[w.Left] = w
			}
		}
	}
	models := modelWords{}
	for id, tag := range m.Tags {
		for _, name := range [...]string{tag, CoarseTag(tag), ""} {
			if known, found := models[name]; sizes[id] > 0 && (!found || sizes[id] > sizes[known.Left]) {
				models[name] = cheapest[id]
			}
		}
	}
	return models
}

// find falls back on the largest class of all, which is of nouns.
func (w modelWords) find(tag string) lexicon.Morph {
	if like, found := w[tag]; found {
		return like
	}
	if like, found := w[CoarseTag(tag)]; found {
		return like
	}
	return w[""]
}
