// Package reading completes the features of words from the modern dictionary, once the
// parse has chosen them: the reading that their neighbours call for, a reading for
// numbers and unlisted kanji, and a lemma of the usual width. It never moves a boundary.
//
// What a word gets depends only on the entries and surfaces of the few words around it,
// so the words of a sentence may be done in any order.
package reading

import (
	"strings"
	"unicode/utf8"

	"github.com/jparse/jparse/internal/analysis"
	"github.com/jparse/jparse/internal/dict/chars"
	"github.com/jparse/jparse/internal/dict/lexicon"
)

// How many words on each side may decide a reading.
const wordsBefore, wordsAfter = 6, 3

// longestRead is the most bytes in an unlisted word that is given a reading and a lemma of its own.
const longestRead = 1 << 10

// Reader is an analysis.Annotator. It is safe for concurrent use.
type Reader struct {
	lexicon *Tagged
	model   model
	depth   Depth
}

// Depth is how much a Reader completes. Each includes those before it.
type Depth uint8

// The depths.
const (
	Stems    Depth = iota // of the entries that stand for many words
	Lemmas                // and so the readings of verbs and adjectives
	Readings              // of all words
)

// New takes what Model.Encode returned for a lexicon's entries.
func New(lex *lexicon.Lexicon, data []byte, depth Depth) *Reader {
	r := &Reader{lexicon: NewTagged(lex), depth: depth}
	r.model.open(data)
	return r
}

// Context implements analysis.Annotator.
func (r *Reader) Context(words []analysis.Word, i int) (before, after int) {
	switch s := (Sentence{r.lexicon, "", words}); {
	case r.depth == Stems:
	case r.model.looksAt(words[i].Entry), s.isNumeral(i), s.isNumeral(i-1) && s.mayCount(i):
		return wordsBefore, wordsAfter
	case s.mayCount(i):
		return 1, 0
	}
	return 0, 0
}

// Annotate implements analysis.Annotator.
func (r *Reader) Annotate(text string, words []analysis.Word, from, to int) {
	s := Sentence{r.lexicon, text, words}
	afterNumeral := s.isNumeral(from - 1)
	for i := from; i < to; i++ {
		w := &words[i]
		listed := int(w.Entry) < r.lexicon.SystemWords()
		if listed && !afterNumeral && !r.model.looksAt(w.Entry) {
			continue
		}
		isNumeral := s.isNumeral(i)
		switch {
		case listed && !isNumeral && strings.Contains(w.Features, string(lexicon.NewStem)):
			w.Features, w.Unknown = withStem(w.Features, s.surface(i)), true
		case r.depth == Stems:
		case r.lexicon.IsUser(w.Entry):
			w.Features = withLemmaForm(w.Features)
		case r.depth == Lemmas && !s.is(i, inflects):
			w.Features = with(w.Features, s.surface(i), "")
		case isNumeral:
			w.Features = with(w.Features, s.surface(i), r.numeral(&s, i))
		case afterNumeral && s.mayCount(i):
			w.Features = with(w.Features, s.surface(i), r.counter(&s, i))
		case !listed:
			w.Features = with(w.Features, s.surface(i), r.guess(s.surface(i)))
		case r.model.looksAt(w.Entry):
			r.choose(&s, i)
		}
		afterNumeral = isNumeral
	}
}

// choose gives a listed word the reading that its classifier finds likeliest.
func (r *Reader) choose(s *Sentence, i int) {
	w := &s.Words[i]
	c, classified := r.model.choiceOf(w.Entry)
	if !classified || c.Keeps&s.Place(i) != 0 {
		return
	}
	var buffer [maxFeatures]Key
	best := r.model.best(c, s.Features(buffer[:0], i, c.Own))
	if best == c.Own {
		return
	}
	stem := r.model.reading(c.Group, best)
	if lexicon.Form(w.Features) == "*" {
		w.Features = with(w.Features, "", stem)
	} else if sibling, found := Sibling(r.lexicon.Lexicon, w.Entry, s.listedSurface(i), stem); found {
		w.Features = r.lexicon.Features(sibling)
	}
}

// Sibling finds the same form of a verb or adjective that is spelled alike, and whose kanji read as stem.
func Sibling(lex *lexicon.Lexicon, entry int32, surface, stem string) (sibling int32, found bool) {
	own := lex.Features(entry)
	_, ending := CutOkurigana(surface)
	for span, i := lex.Find(surface), int32(0); i < span.Count; i++ {
		other := lex.Features(span.First + i)
		if lexicon.Reading(other) != stem+chars.ToKatakana(ending) ||
			lexicon.Form(other) != lexicon.Form(own) || lexicon.At(other, 0) != lexicon.At(own, 0) {
			continue
		}
		minor := lexicon.At(own, 1)
		if !found || lexicon.At(other, 1) == minor && lexicon.At(lex.Features(sibling), 1) != minor {
			sibling, found = span.First+i, true
		}
	}
	return sibling, found
}

// CutOkurigana parts a surface before the hiragana that end it.
func CutOkurigana(surface string) (stem, ending string) {
	stem = strings.TrimRightFunc(surface, chars.IsHiragana)
	return stem, surface[len(stem):]
}

// guess reads an unlisted word, or returns "" if it has more than kana and kanji.
func (r *Reader) guess(surface string) string {
	if len(surface) > longestRead {
		return ""
	}
	var reading strings.Builder
	last := ""
	for _, letter := range chars.LookupForm(surface) {
		switch {
		case chars.IsKana(letter):
			last = chars.ToKatakana(string(letter))
		case letter == '々' || letter == 'ゝ' || letter == 'ヽ':
		case chars.IsKanji(letter):
			last = r.model.kanji(letter)
		case lexicon.IsSelector(letter):
			continue
		default:
			return ""
		}
		if last == "" {
			return ""
		}
		reading.WriteString(last)
	}
	return reading.String()
}

// with returns features with another reading, unless that is empty. If they have no
// lemma, they get one from the surface.
func with(features, surface, reading string) string {
	lemma := lexicon.Lemma(features)
	if lemma == "*" && len(surface) <= longestRead {
		// Left as a star it still means the surface, and spares readers a quoted comma.
		if form := chars.LemmaForm(surface); form != surface || !strings.ContainsAny(form, "\",\t\r\n") {
			lemma = form
		}
	} else if reading == "" || reading == lexicon.Reading(features) {
		return features
	}
	var buffer [128]byte
	out := append(append(buffer[:0], lexicon.TagOf(features)...), ',')
	if reading == "" {
		return string(lexicon.AppendFields(out, []string{lemma, "*", "*"}))
	}
	return string(lexicon.AppendFields(out, []string{lemma, reading, chars.Pronounce(reading)}))
}

// withLemmaForm leaves a user's word as the user gave it, but for the width of its lemma.
func withLemmaForm(features string) string {
	if lemma := lexicon.Lemma(features); chars.LemmaForm(lemma) != lemma {
		fields := lexicon.Fields(features)
		fields[lexicon.LemmaField] = chars.LemmaForm(lemma)
		return lexicon.JoinFields(fields)
	}
	return features
}

// withStem puts the katakana of a new verb or adjective into its features.
func withStem(features, surface string) string {
	stem, _ := CutOkurigana(chars.LookupForm(surface))
	fields := lexicon.Fields(strings.ReplaceAll(features, string(lexicon.NewStem), stem))
	if fields[lexicon.LemmaField] = stem + "る"; fields[0] == "形容詞" {
		fields[lexicon.LemmaField] = stem + "い"
	}
	return lexicon.JoinFields(fields)
}

func firstRune(s string) rune {
	r, _ := utf8.DecodeRuneInString(s)
	return r
}

func lastRune(s string) rune {
	r, _ := utf8.DecodeLastRuneInString(s)
	return r
}
