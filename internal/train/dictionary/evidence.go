package dictionary

// This file indexes what the word lists say of any word, whichever of them it came from.

import (
	"cmp"
	"slices"
	"strings"

	"github.com/jparse/jparse/internal/dict/lexicon"
	"github.com/jparse/jparse/internal/engine/score"
	"github.com/jparse/jparse/internal/train/wordlist"
)

type readAs struct {
	spelling
	reading string
}

type evidence struct {
	mozc         map[readAs]int      // the least cost
	mozcSpelling map[spelling]int    // the same, whatever the reading
	usualReading map[spelling]string // the one that has that cost
	unidic       map[spelling]int
	sudachi      map[string][]*wordlist.Sudachi // by surface, the cheapest first
	spoken       map[spelling]float64
	// withAnyOkurigana has the most that speech has of IPADIC's spellings of a noun with the same kanji.
	withAnyOkurigana map[kanjiWord]float64
	// readings has every reading that a list gives for a surface as one word.
	readings map[string][]string
}

func newEvidence(s *Sources, ipadic *lexicon.Lexicon) evidence {
	e := evidence{
		mozc: map[readAs]int{}, mozcSpelling: map[spelling]int{}, usualReading: map[spelling]string{},
		unidic: map[spelling]int{}, spoken: map[spelling]float64{}, readings: map[string][]string{},
	}
	for _, r := range s.mozc {
		if r.Left == r.Right {
			e.addMozc(r, classOf(r.Left))
		}
	}
	for _, r := range s.unidic {
		keepLeast(e.unidic, spelling{r.Surface, unidicClass(r.POS)}, r.Cost)
		e.addReading(r.Surface, r.Reading)
	}
	e.sudachi = map[string][]*wordlist.Sudachi{}
	for i := range s.sudachi {
		r := &s.sudachi[i]
		e.sudachi[r.Surface] = append(e.sudachi[r.Surface], r)
		if wordlist.Spells(r.Surface, r.Reading) {
			e.addReading(r.Surface, r.Reading)
		}
	}
	for _, rows := range e.sudachi {
		slices.SortStableFunc(rows, func(a, b *wordlist.Sudachi) int { return a.Cost - b.Cost })
	}
	for _, r := range s.spoken {
		// A word that one channel says all day is not thereby common.
		const mostInAChannel = 20
		word := spelling{r.Surface, cmp.Or(unidicClass(r.POS), common)}
		e.spoken[word] += float64(min(r.Count, mostInAChannel*r.Channels))
	}
	e.withAnyOkurigana = map[kanjiWord]float64{}
	for _, r := range s.sudachi {
		word := kanjiWord{kanjiOf(r.Surface), r.Reading, r.Normal}
		if length(word.kanji) > 1 && ipadic.Find(r.Surface).Count > 0 {
			e.withAnyOkurigana[word] = max(e.withAnyOkurigana[word], e.heard(r.Surface))
		}
	}
	return e
}

type kanjiWord struct{ kanji, reading, normal string }

// isCommonButForOkurigana reports whether a noun is a way to write a common one, as 日付け is.
func (e *evidence) isCommonButForOkurigana(l *lexeme) bool {
	r := e.inSudachi(l.spelling())
	return r != nil && l.class == common && scriptOf(l.lemma) == mixed && l.origin != inIPADIC &&
		e.withAnyOkurigana[kanjiWord{kanjiOf(l.lemma), r.Reading, r.Normal}] >= everydayCount
}

// heard returns how often speech has a surface. The list gives each only its commonest part of speech.
func (e *evidence) heard(surface string) (count float64) {
	for c := closed; c <= affix; c++ {
		count += e.spoken[spelling{surface, c}]
	}
	return count
}

// inSudachi returns the cheapest row for a spelling, or nil.
func (e *evidence) inSudachi(word spelling) *wordlist.Sudachi {
	for _, r := range e.sudachi[word.surface] {
		if unidicClass(r.POS) == word.class {
			return r
		}
	}
	return nil
}

// likeliestReading weighs the costs of Mozc and of Sudachi. It is "" for a word that neither has.
func (e *evidence) likeliestReading(word spelling) string {
	const unlisted = 4 // how far behind a reading is in a list that lacks it, as a logarithm
	cheapest := e.inSudachi(word)
	if cheapest == nil || word.class == person || !wordlist.Spells(word.surface, cheapest.Reading) {
		return e.usualReading[word]
	}
	behind := func(sound string) float64 {
		inMozc, inSudachi := float64(unlisted), float64(unlisted)
		if cost, listed := e.mozc[readAs{word, sound}]; listed {
			inMozc = min(inMozc, float64(cost-e.mozcSpelling[word])/wordlist.MozcScale)
		}
		for _, r := range e.sudachi[word.surface] {
			if r.Reading == sound && unidicClass(r.POS) == word.class {
				inSudachi = min(inSudachi, float64(r.Cost-cheapest.Cost)/score.Scale)
			}
		}
		return inMozc + inSudachi
	}
	return slices.MinFunc(append([]string{cheapest.Reading}, e.readings[word.surface]...),
		func(x, y string) int { return cmp.Compare(behind(x), behind(y)) })
}

func (e *evidence) addMozc(r wordlist.Mozc, c class) {
	word := spelling{r.Surface, c}
	if least, known := e.mozcSpelling[word]; !known || r.Cost < least {
		e.mozcSpelling[word], e.usualReading[word] = r.Cost, r.Reading
	}
	keepLeast(e.mozc, readAs{word, r.Reading}, r.Cost)
	e.addReading(r.Surface, r.Reading)
}

func (e *evidence) addReading(surface, reading string) {
	if hasKanji(surface) && !slices.Contains(e.readings[surface], reading) {
		e.readings[surface] = append(e.readings[surface], reading)
	}
}

func keepLeast[K comparable](least map[K]int, key K, value int) {
	if old, known := least[key]; !known || value < old {
		least[key] = value
	}
}

// unidicKinds gives IPADIC's kind for each of UniDic's parts of speech that does not conjugate.
var unidicKinds = map[string]string{
	"名詞-普通名詞-一般": "名詞,一般,*,*,*", "名詞-普通名詞-助数詞可能": "名詞,一般,*,*,*",
	"名詞-普通名詞-サ変可能": "名詞,サ変接続,*,*,*", "名詞-普通名詞-サ変形状詞可能": "名詞,サ変接続,*,*,*",
	"名詞-普通名詞-形状詞可能": "名詞,形容動詞語幹,*,*,*", "形状詞-一般": "名詞,形容動詞語幹,*,*,*",
	"形状詞-タリ": "名詞,一般,*,*,*", "名詞-普通名詞-副詞可能": "名詞,副詞可能,*,*,*",
	"名詞-固有名詞-人名-名": "名詞,固有名詞,人名,名,*", "名詞-固有名詞-人名-姓": "名詞,固有名詞,人名,姓,*",
	"名詞-固有名詞-人名-一般": "名詞,固有名詞,人名,一般,*", "名詞-固有名詞-一般": "名詞,固有名詞,一般,*,*",
	"名詞-固有名詞-地名-一般": "名詞,固有名詞,地域,一般,*", "名詞-固有名詞-地名-国": "名詞,固有名詞,地域,国,*",
	"副詞": "副詞,助詞類接続,*,*,*", "感動詞-一般": "感動詞,*,*,*,*", "代名詞": "名詞,代名詞,一般,*,*",
	"接尾辞-名詞的-一般": "名詞,接尾,一般,*,*", "接尾辞-名詞的-助数詞": "名詞,接尾,助数詞,*,*", "接頭辞": "接頭詞,名詞接続,*,*,*",
}

func unidicClass(pos string) class {
	switch {
	case strings.HasPrefix(pos, "動詞"):
		return verb
	case strings.HasPrefix(pos, "形容詞"):
		return adjective
	}
	return classOf(unidicKinds[pos])
}
