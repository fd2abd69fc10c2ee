package dictionary

// This file mends the gaps that IPADIC has from being made of newspapers: the forms of speech that it
// lacks, and the entries that take their place.

import (
	"slices"
	"strings"

	"github.com/jparse/jparse/internal/dict/chars"
	"github.com/jparse/jparse/internal/dict/lexicon"
	"github.com/jparse/jparse/internal/ja/pos"
)

func (b *builder) mendIPADIC() {
	adjectives := map[string]bool{}
	for _, l := range b.lexemes {
		adjectives[l.lemma] = adjectives[l.lemma] || pos.Of(l.kind).Is(pos.MainAdjective)
	}
	b.lexemes = slices.DeleteFunc(b.lexemes, func(l *lexeme) bool {
		return b.hidesParticle(l) || l.lemma == "々" // look-up reads that as the kanji that it repeats
	})
	for _, l := range b.lexemes {
		switch tag := pos.Of(l.kind); {
		case tag.Is(pos.Verb):
			priceLookalikes(l, adjectives)
			b.addPoliteStem(l)
			pronounceIu(l)
		case tag.Is(pos.Auxiliary):
			linkSpokenForms(l)
		case tag.Is(pos.Sign) && l.reading == "ヒク": // a hyphen seldom subtracts
			l.forms[0] = readingAs(l.forms[0], l.lemma, l.lemma)
		}
	}
}

// readingAs returns an entry with another reading.
func readingAs(e lexicon.Entry, reading, pronunciation string) lexicon.Entry {
	fields := lexicon.Fields(e.Features)
	fields[lexicon.ReadingField], fields[lexicon.PronunciationField] = reading, pronunciation
	e.Features = lexicon.JoinFields(fields)
	return e
}

// hidesParticle reports whether a noun that hardly anyone says is spelled as a common word and a
// particle. 目と is 目睹 as newspapers wrote it, and かたは is in the old kana.
func (b *builder) hidesParticle(l *lexeme) bool {
	const rarer = 100 // times than that word
	first := withoutLast(l.lemma)
	if form := scriptOf(first); l.class != common || form != oneKanji && form != hiragana || length(l.lemma) < 2 ||
		!slices.Contains(strings.Fields("と の に は が を も で や へ"), l.lemma[len(first):]) {
		return false
	}
	count := b.evidence.heard(first)
	return count >= everydayCount && count > rarer*b.evidence.heard(l.lemma) && b.hasAny(first)
}

// priceLookalikes raises the cost of a verb's stem that is spelled as an adjective, as いい is. Only the
// full stop after it tells them apart in a newspaper, and a short answer has none.
func priceLookalikes(verb *lexeme, adjectives map[string]bool) {
	const cost = 4000
	for i := range verb.forms {
		if e := &verb.forms[i]; adjectives[e.Surface] && scriptOf(e.Surface) == hiragana {
			e.Cost += cost
		}
	}
}

// addPoliteStem gives a verb such as くださる the regular stem that it has before a pause, beside ください.
func (b *builder) addPoliteStem(verb *lexeme) {
	surface := withoutLast(verb.lemma) + "り"
	isStem := func(e lexicon.Entry) bool { return pos.Of(e.Features).InForm(pos.Continuative) }
	stem := slices.IndexFunc(verb.forms, isStem)
	if tag := pos.Of(verb.kind); !tag.Conjugates(pos.Godan) || !tag.Conjugates(pos.Irregular) || stem < 0 ||
		!strings.HasSuffix(verb.lemma, "る") ||
		slices.ContainsFunc(verb.forms, func(e lexicon.Entry) bool { return e.Surface == surface }) {
		return
	}
	sound := withoutLast(verb.reading) + "リ"
	e := readingAs(verb.forms[stem], sound, sound)
	for p := range b.patterns["動詞,自立,*,*,五段・ラ行"] {
		if pos.Of(p.tag).InForm(pos.Continuative) {
			e.Surface, e.Right = surface, p.right
		}
	}
	verb.forms = append(verb.forms, e)
}

// pronounceIu has 言う said as ユウ, which IPADIC does only in phrases such as という.
func pronounceIu(verb *lexeme) {
	for i := range verb.forms {
		if start, isIu := strings.CutSuffix(verb.forms[i].Features, ",イウ,イウ"); isIu {
			verb.forms[i].Features = start + ",イウ,ユウ"
		}
	}
}

// linkSpokenForms lets a form such as ねえ follow whatever its dictionary form follows: わかんねえ.
func linkSpokenForms(auxiliary *lexeme) {
	plain := slices.IndexFunc(auxiliary.forms, func(e lexicon.Entry) bool { return e.Surface == auxiliary.lemma })
	for i := range auxiliary.forms {
		e := &auxiliary.forms[i]
		if plain >= 0 && strings.HasSuffix(auxiliary.lemma, "い") && pos.Of(e.Features).InForm(pos.VariantDictionary) &&
			chars.Vowel([]rune(e.Surface)[0]) == 'e' {
			e.Left = auxiliary.forms[plain].Left
		}
	}
}
