package train

// This file cuts a treebank's sentence into IPADIC's words. It finds the path
// that is cheapest by IPADIC's costs among those that have the gold reading. A
// gold word may stand in at a price, and then joins the vocabulary.

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/jparse/jparse/internal/dict/chars"
	"github.com/jparse/jparse/internal/dict/lexicon"
	"github.com/jparse/jparse/internal/ja/treebank"
	"github.com/jparse/jparse/internal/kana/weights"
)

// sentence is a gold conversion.
type sentence struct {
	kana, text []rune
	tokens     []token
	chunks     []chunk
	fold       int
}

// token is a word in a sentence.
type token struct {
	word       int32
	start, end int32 // in the kana
	textEnd    int32
}

// chunk is a bunsetsu, made of the tokens from first up to end.
type chunk struct {
	first, end int
	head       int // a later chunk, or none
}

// What it costs, on IPADIC's scale, to add a word to the vocabulary.
const (
	newWordCost    = 11000
	lastResortCost = 30000
)

// ipadicPOS maps those of JUMAN's parts of speech that do not conjugate.
var ipadicPOS = map[string]string{
	"名詞,普通名詞": commonNoun, "名詞,サ変名詞": "名詞,サ変接続", "名詞,時相名詞": "名詞,副詞可能", "名詞,数詞": "名詞,数",
	"名詞,固有名詞": "名詞,固有名詞,一般", "名詞,人名": "名詞,固有名詞,人名,一般", "名詞,地名": "名詞,固有名詞,地域,一般", "名詞,組織名": "名詞,固有名詞,組織",
	"接尾辞,名詞性名詞接尾辞": "名詞,接尾,一般", "接尾辞,名詞性特殊接尾辞": "名詞,接尾,一般", "接尾辞,名詞性名詞助数辞": "名詞,接尾,助数詞",
	"接頭辞,名詞接頭辞": "接頭詞,名詞接続", "副詞": "副詞,一般", "感動詞": "感動詞", "接続詞": "接続詞", "連体詞": "連体詞", "助詞,終助詞": "助詞,終助詞",
}

// step is the last word of a path.
type step struct {
	word     word
	id       int32 // or none if the word is new
	kanaEnd  int   // in bytes
	textEnd  int   // in runes
	cost     int
	previous int
}

type aligner struct {
	*vocabulary
	kana    string
	text    []rune
	kanaAt  map[int]int // at the gold boundaries
	steps   []step
	ending  [][]int // the steps that end at each rune
	matches []lexicon.Match
}

// typed returns what a person types for a gold word. All but kana and kanji stand for themselves.
func typed(w treebank.Word) spelling {
	text, reading := chars.LookupForm(w.Surface), chars.ToHiragana(w.Reading)
	if !isWritten(text) || reading == "" || !weights.All(reading, weights.IsKana) {
		reading = chars.ToHiragana(text)
	}
	return spelling{reading, text}
}

// align reports false for a sentence that is empty or has white space.
func (v *vocabulary) align(gold treebank.Sentence) (sentence, bool) {
	if gold.Text == "" || strings.ContainsAny(gold.Text, " \t\r\v") {
		return sentence{}, false
	}
	a := aligner{vocabulary: v, kanaAt: map[int]int{0: 0}, steps: []step{{}}}
	starting := map[int]treebank.Word{}
	var chunkStarts []int
	for _, c := range gold.Chunks {
		chunkStarts = append(chunkStarts, len(a.text))
		for _, w := range c.Words {
			s := typed(w)
			starting[len(a.text)] = w
			a.kana, a.text = a.kana+s.reading, append(a.text, []rune(s.text)...)
			a.kanaAt[len(a.text)] = len(a.kana)
		}
	}
	a.ending = make([][]int, len(a.text)+1)
	a.ending[0] = []int{0}
	for at := range a.text {
		a.addListed(at)
		if w, ok := starting[at]; ok {
			a.addGold(at, w)
		}
	}
	a.ending = append(a.ending, nil)
	a.extend(len(a.text), len(a.text)+1, word{}, none, 0)
	if len(a.ending[len(a.text)+1]) == 0 {
		return sentence{}, false
	}
	s := sentence{kana: []rune(a.kana), text: a.text, tokens: a.tokens()}
	s.addChunks(gold.Chunks, chunkStarts)
	return s, true
}

func (a *aligner) addListed(at int) {
	a.matches, _ = a.ipadic.Lookup(a.matches[:0], a.text, at, false)
	for _, match := range a.matches {
		for entry := match.First; entry < match.First+match.Count; entry++ {
			if id := a.ofEntry[entry]; id != none {
				a.extend(at, int(match.End), a.words[id], id, int(a.words[id].ids.Cost))
			}
		}
	}
}

func (a *aligner) addGold(at int, gold treebank.Word) {
	s := typed(gold)
	add := func(s spelling, ids lexicon.Morph, cost int) {
		w := word{spelling: s, lemma: gold.Lemma, ids: ids, origin: fromTreebank}
		a.extend(at, at+utf8.RuneCountInString(s.text), w, none, cost)
	}
	if !isWritten(s.text) || !weights.All(s.reading, weights.IsKana) {
		id := a.verbatim[verbatimKind(s.text)]
		w := a.words[id]
		w.reading = s.reading
		a.extend(at, at+utf8.RuneCountInString(s.text), w, id, newWordCost)
		return
	}
	if pos, ok := ipadicPOS[gold.POS]; ok {
		add(s, a.template(pos), newWordCost)
		return
	}
	add(s, a.template(commonNoun), lastResortCost)
	// JUMAN's words hold their endings. A stem conjugates like a listed word
	// that has its reading or its text.
	for {
		last, size := utf8.DecodeLastRuneInString(s.text)
		if !weights.All(s.text, weights.IsKana) {
			for _, id := range a.byReading[s.reading] {
				add(s, a.words[id].ids, newWordCost+1000)
			}
			a.matches, _ = a.ipadic.Lookup(a.matches[:0], []rune(s.text), 0, false)
			if n := len(a.matches); n > 0 && int(a.matches[n-1].End) == utf8.RuneCountInString(s.text) {
				for _, ids := range a.ipadic.Morphs(a.matches[n-1].Span) {
					add(s, ids, newWordCost+2000)
				}
			}
			if gold.POS == "形容詞" && !chars.IsHiragana(last) {
				add(s, a.template("名詞,形容動詞語幹"), newWordCost)
			}
		}
		reading, ok := strings.CutSuffix(s.reading, string(last))
		if !ok || reading == "" || size == len(s.text) {
			return
		}
		s = spelling{reading, s.text[:len(s.text)-size]}
	}
}

func verbatimKind(text string) int {
	switch first, _ := utf8.DecodeRuneInString(text); {
	case unicode.IsDigit(first):
		return weights.Number
	case weights.IsKatakana(first):
		return weights.Katakana
	case weights.IsKanji(first):
		return weights.Kanji
	case unicode.IsLetter(first):
		return weights.Latin
	}
	return weights.Symbol
}

// extend adds a word to the cheapest path that its reading can follow.
func (a *aligner) extend(at, end int, w word, id int32, cost int) {
	best := step{word: w, id: id, textEnd: end, previous: none}
	for _, i := range a.ending[at] {
		previous := &a.steps[i]
		kanaEnd := previous.kanaEnd + len(w.reading)
		if gold, ok := a.kanaAt[end]; ok && gold != kanaEnd ||
			!strings.HasPrefix(a.kana[previous.kanaEnd:], w.reading) {
			continue
		}
		total := previous.cost + cost + int(a.ipadic.Connection(previous.word.ids.Right, w.ids.Left))
		if best.previous == none || total < best.cost {
			best.previous, best.cost, best.kanaEnd = i, total, kanaEnd
		}
	}
	if best.previous != none {
		a.ending[end], a.steps = append(a.ending[end], len(a.steps)), append(a.steps, best)
	}
}

// tokens reads the path back from the last step, which ends the sentence.
func (a *aligner) tokens() (tokens []token) {
	runes := func(bytes int) int32 { return int32(utf8.RuneCountInString(a.kana[:bytes])) }
	for i := a.steps[len(a.steps)-1].previous; i != 0; i = a.steps[i].previous {
		s := &a.steps[i]
		if s.id == none {
			s.id = a.add(s.word)
		}
		tokens = append(tokens, token{s.id, runes(a.steps[s.previous].kanaEnd), runes(s.kanaEnd), int32(s.textEnd)})
	}
	slices.Reverse(tokens)
	return tokens
}

// addChunks groups the tokens. Bunsetsu that share a word become one.
func (s *sentence) addChunks(gold []treebank.Chunk, starts []int) {
	place := make([]int, len(gold))
	next, at := 0, 0
	for i, t := range s.tokens {
		if next < len(starts) && starts[next] == at {
			s.chunks = append(s.chunks, chunk{first: i, head: none})
		}
		for at = int(t.textEnd); next < len(starts) && starts[next] < at; next++ {
			place[next] = len(s.chunks) - 1
		}
		s.chunks[len(s.chunks)-1].end = i + 1
	}
	for i, c := range gold {
		if c.Head > i && c.Head < len(gold) && place[c.Head] > place[i] {
			s.chunks[place[i]].head = place[c.Head]
		}
	}
}
