package train

// This file lists the words that a model can write: IPADIC's, the treebanks',
// and the letters that spell any other.

import (
	"cmp"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/jparse/jparse/internal/dict/chars"
	"github.com/jparse/jparse/internal/dict/lexicon"
	"github.com/jparse/jparse/internal/kana/weights"
)

// origin is where a word comes from.
type origin uint8

const (
	fromIPADIC origin = iota
	fromTreebank
	firstLetter // of an unlisted katakana word
	middleLetter
	lastLetter
	loneKana // left as it was typed
	verbatim
)

// spelling is a word apart from its part of speech.
type spelling struct{ reading, text string }

type word struct {
	spelling
	lemma       string
	ids         lexicon.Morph // IPADIC's ids, tag and cost, or those of a word like it
	origin      origin
	left, right uint16 // the model's classes
}

type wordKey struct {
	spelling
	left uint16
}

// vocabulary numbers words in the order in which they are added.
type vocabulary struct {
	ipadic    *lexicon.Lexicon
	words     []word
	index     map[wordKey]int32
	ofEntry   []int32 // the word of each entry of IPADIC, or none
	byReading map[string][]int32
	verbatim  [weights.VerbatimKinds]int32
	templates map[string]lexicon.Morph
	classes   []class
}

const none = -1

const commonNoun = "名詞,一般"

// verbatimTexts give the features something to see of text that passes through.
var verbatimTexts = [weights.VerbatimKinds]string{
	weights.Symbol: "〓", weights.Number: "０", weights.Latin: "Ａ", weights.Katakana: "ヵヵ", weights.Kanji: "々々",
}

func newVocabulary(ipadic *lexicon.Lexicon) *vocabulary {
	size := ipadic.Entries()
	v := &vocabulary{
		ipadic: ipadic, index: make(map[wordKey]int32, size), ofEntry: make([]int32, size),
		byReading: map[string][]int32{}, templates: map[string]lexicon.Morph{},
	}
	lemma, reading, _ := ipadic.Columns()
	for entry, e := range ipadic.All() {
		fields := lexicon.Fields(e.Features)
		w := word{
			spelling: spelling{
				chars.ToHiragana(fields[reading]), e.Surface,
			}, lemma: fields[lemma], ids: ipadic.Morph(entry),
		}
		if fields[0] == "記号" && utf8.RuneCountInString(w.text) == 1 && !isWritten(w.text) && fields[1] != "アルファベット" {
			w.reading = w.text
		} else if fields[0] == "記号" || !isWritten(w.text) || !weights.All(w.reading, weights.IsKana) || w.isMisread() {
			v.ofEntry[entry] = none
			continue
		}
		v.ofEntry[entry] = v.add(w)
		if fields[0] == "動詞" || fields[0] == "形容詞" {
			v.byReading[w.reading] = append(v.byReading[w.reading], v.ofEntry[entry])
		}
	}
	for kind, tag := range weights.VerbatimTags {
		v.verbatim[kind] = v.append(word{
			spelling: spelling{text: verbatimTexts[kind]}, ids: v.template(tag), origin: verbatim,
		})
	}
	noun := v.template(commonNoun)
	for r := 'ぁ'; r <= 'ー'; r++ {
		if kana := string(r); weights.IsKana(r) {
			for _, place := range []origin{firstLetter, middleLetter, lastLetter} {
				v.append(word{spelling: spelling{kana, chars.ToKatakana(kana)}, ids: noun, origin: place})
			}
			v.append(word{spelling: spelling{kana, kana}, ids: noun, origin: loneKana})
		}
	}
	return v
}

// isWritten reports whether a text is all kana and kanji.
func isWritten(text string) bool {
	return weights.All(text, func(r rune) bool {
		return weights.IsKana(r) || weights.IsKatakana(r) || weights.IsKanji(r)
	})
}

// isMisread reports whether converting to a word would lose or add sounds, as a few
// entries of IPADIC would: one gives 県庁 the reading of 県庁所在地.
func (s spelling) isMisread() bool {
	if weights.All(s.text, weights.IsKana) {
		return s.text != s.reading
	}
	length := utf8.RuneCountInString(s.text)
	return length > 1 && utf8.RuneCountInString(s.reading) > 3*length+2
}

// add returns a word's number, which is new unless it has been added before.
func (v *vocabulary) add(w word) int32 {
	key := wordKey{w.spelling, w.ids.Left}
	id, known := v.index[key]
	if !known {
		id = v.append(w)
		v.index[key] = id
	} else if w.origin == fromIPADIC {
		v.words[id].ids.Cost = min(v.words[id].ids.Cost, w.ids.Cost)
	}
	return id
}

func (v *vocabulary) append(w word) int32 {
	v.words = append(v.words, w)
	return int32(len(v.words) - 1)
}

// template returns the ids that most of IPADIC's words with a part of speech have.
func (v *vocabulary) template(partOfSpeech string) lexicon.Morph {
	ids, known := v.templates[partOfSpeech]
	if !known {
		ids, _ = v.ipadic.Template(lexicon.Fields(partOfSpeech))
		v.templates[partOfSpeech] = ids
	}
	return ids
}

func (v *vocabulary) tag(w *word) string { return v.ipadic.Tags()[w.ids.Tag] }

// inOrder lists the words by reading, and then those that pass through.
func (v *vocabulary) inOrder() []int32 {
	var order []int32
	for id, w := range v.words {
		if w.origin != verbatim {
			order = append(order, int32(id))
		}
	}
	slices.SortFunc(order, func(a, b int32) int {
		return cmp.Or(strings.Compare(v.words[a].reading, v.words[b].reading), int(a-b))
	})
	return append(order, v.verbatim[:]...)
}
