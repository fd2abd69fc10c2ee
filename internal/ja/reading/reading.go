// Package reading completes the fields of words from the dictionary ja, once the
// parse has chosen them: the reading that their neighbours call for, a reading for
// numbers and unlisted words, a lemma of the usual width, and the normal form of kana that
// spell several words. It never moves a boundary.
//
// What a word gets depends only on the entries and surfaces of the few words around it,
// so the words of a sentence may be done in any order.
package reading

import (
	"cmp"
	"strings"
	"unicode/utf8"

	"github.com/jparse/jparse/internal/analysis"
	"github.com/jparse/jparse/internal/detail"
	"github.com/jparse/jparse/internal/dict/chars"
	"github.com/jparse/jparse/internal/dict/lexicon"
	"github.com/jparse/jparse/internal/ja/pos"
)

// How many words on each side may decide a reading.
const wordsBefore, wordsAfter, wordsAfterSign = 6, 3, 6

// longestRead is the most bytes in an unlisted word that is given a reading and a lemma of its own.
const longestRead = 1 << 10

// Reader is an analysis.Reviser. It is safe for concurrent use.
type Reader struct {
	lexicon *lexicon.Lexicon
	tags    *pos.Table
	wanted  detail.Set
	model
}

// New takes what Model.Encode returned for a lexicon's entries.
func New(lex *lexicon.Lexicon, data []byte, wanted detail.Set) *Reader {
	r := &Reader{lexicon: lex, tags: pos.NewTable(lex), wanted: wanted}
	r.open(data)
	return r
}

// Context implements analysis.Reviser.
func (r *Reader) Context(words []analysis.Word, i int) (before, after int) {
	s, entry := Sentence{r.lexicon, r.tags, "", words}, words[i].Entry
	mayCount := s.is(i, pos.Noun|pos.Letter) && !r.lexicon.IsUser(entry)
	switch {
	case r.wanted.Has(detail.NoLemmas):
	case s.is(i, pos.PlainSign), s.isNumeral(i) && (s.is(i-1, pos.PlainSign) || s.is(i+1, pos.PlainSign)):
		return wordsBefore, wordsAfterSign
	case r.readings.looksAt(entry), r.senses.looksAt(entry) && !r.wanted.Has(detail.Omissions), s.isNumeral(i),
		s.isNumeral(i-1) && mayCount:
		return wordsBefore, wordsAfter
	case mayCount:
		return 1, 0
	}
	return 0, 0
}

// Revise implements analysis.Reviser.
func (r *Reader) Revise(text string, words []analysis.Word, from, to int) {
	s := Sentence{r.lexicon, r.tags, text, words}
	afterNumeral, wantsSenses := s.isNumeral(from-1), !r.wanted.Has(detail.Omissions)
	for i := from; i < to; i++ {
		w := &words[i]
		listed := int(w.Entry) < r.lexicon.SystemWords()
		if wantsSenses && r.senses.looksAt(w.Entry) {
			r.chooseSense(&s, i)
		}
		if listed && !afterNumeral && !r.readings.looksAt(w.Entry) {
			continue
		}
		tag := r.tags.At(w.Tag)
		switch {
		case listed && tag.Inflects() && strings.ContainsRune(r.lexicon.Features(w.Entry), lexicon.NewStem):
			r.setStem(w, s.surface(i))
		case r.wanted.Has(detail.NoLemmas):
		case r.lexicon.IsUser(w.Entry): // it stays as the user gave it, but for the width of its lemma
			if lemma := r.lexicon.Lemma(w.Entry); chars.LemmaForm(lemma) != lemma {
				w.Lemma = chars.LemmaForm(lemma)
			}
		case r.wanted.Has(detail.NoReadings) && !tag.Inflects(): // only there can the lemma go with the reading
			r.set(w, s.surface(i), "")
		case tag.Is(pos.Numeral):
			r.set(w, s.surface(i), cmp.Or(r.withSigns(&s, i), r.numeral(&s, i)))
		case tag.Is(pos.PlainSign):
			r.set(w, s.surface(i), r.withSigns(&s, i))
		case afterNumeral && s.mayCount(i):
			r.set(w, s.surface(i), r.counter(&s, i))
		case !listed:
			r.set(w, s.surface(i), r.guess(s.surface(i)))
		case r.readings.looksAt(w.Entry):
			r.choose(&s, i)
		}
		afterNumeral = tag.Is(pos.Numeral)
	}
}

// choose gives a listed word the reading that its classifier finds likeliest.
func (r *Reader) choose(s *Sentence, i int) {
	w := &s.Words[i]
	c, classified := r.readings.choiceOf(w.Entry)
	if !classified || c.Keeps&s.Place(i) != 0 {
		return
	}
	var buffer [maxFeatures]Key
	best := r.readings.best(c, s.Features(buffer[:0], i, c.Own))
	if best == c.Own {
		return
	}
	stem := r.readings.label(c.Group, best)
	if !s.tag(i).Inflects() {
		r.set(w, "", stem)
	} else if sibling, found := Sibling(r.lexicon, r.tags, w.Entry, s.listedSurface(i), stem); found {
		w.Shown = sibling
	}
}

// Sibling finds the same form of a verb or adjective that is spelled alike, and whose kanji read as stem.
func Sibling(lex *lexicon.Lexicon, tags *pos.Table, entry int32, surface, stem string) (sibling int32, found bool) {
	own, span := tags.At(lex.Morph(entry).Tag), lex.Find(surface)
	_, ending := CutOkurigana(surface)
	for i, m := range lex.Morphs(span) {
		other, tag := span.First+int32(i), tags.At(m.Tag)
		if tag.FormName != own.FormName || tag.Levels[0] != own.Levels[0] ||
			lex.Reading(other) != stem+chars.ToKatakana(ending) {
			continue
		}
		if tag.Levels[1] == own.Levels[1] {
			return other, true
		}
		if !found {
			sibling, found = other, true
		}
	}
	return sibling, found
}

// CutOkurigana parts a surface before the hiragana that end it.
func CutOkurigana(surface string) (stem, ending string) {
	stem = strings.TrimRightFunc(surface, chars.IsHiragana)
	return stem, surface[len(stem):]
}

// guess reads an unlisted word, or returns "" if it has more than kana and kanji, or than Latin letters.
func (r *Reader) guess(surface string) string {
	if len(surface) > longestRead {
		return ""
	}
	if isLatin(firstRune(surface)) {
		return r.latin.read(surface)
	}
	var reading strings.Builder
	last := ""
	for _, letter := range chars.LookupForm(surface) {
		switch {
		case chars.IsKana(letter):
			last = chars.ToKatakana(string(letter))
		case letter == '々' || letter == 'ゝ' || letter == 'ヽ':
		case chars.IsKanji(letter):
			last = r.kanji(letter)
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

// set gives a word a reading, unless that is empty. If its entry has no lemma, it gets one
// from the surface.
func (r *Reader) set(w *analysis.Word, surface, reading string) {
	if r.lexicon.Lemma(w.Entry) == "*" && len(surface) <= longestRead {
		// Left as a star it still means the surface, and spares readers a quoted comma.
		if form := chars.LemmaForm(surface); form != surface || !strings.ContainsAny(form, "\",\t\r\n") {
			w.Lemma = form
		}
		reading = cmp.Or(reading, "*")
	} else if reading == "" || reading == r.lexicon.Reading(w.Entry) {
		return
	}
	w.Reading, w.Pronunciation = reading, chars.Pronounce(reading)
}

// setStem puts the katakana of a new verb or adjective into its fields.
func (r *Reader) setStem(w *analysis.Word, surface string) {
	stem, _ := CutOkurigana(chars.LookupForm(surface))
	if w.Unknown, w.Lemma = true, stem+"る"; r.tags.At(w.Tag).Is(pos.Adjective) {
		w.Lemma = stem + "い"
	}
	w.Reading = stem + strings.TrimPrefix(r.lexicon.Reading(w.Entry), string(lexicon.NewStem))
	w.Pronunciation = w.Reading
}

func firstRune(s string) rune {
	r, _ := utf8.DecodeRuneInString(s)
	return r
}

func lastRune(s string) rune {
	r, _ := utf8.DecodeLastRuneInString(s)
	return r
}
