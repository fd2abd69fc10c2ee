package fact

// This file finds a predicate's tense and mood, from the words after its term.

import (
	"slices"
	"strings"

	"github.com/jparse/jparse/internal/ja/lists"
	"github.com/jparse/jparse/internal/ja/phrase"
	"github.com/jparse/jparse/internal/ja/pos"
)

// Past is the one tense that is marked.
const Past = "past"

// The moods.
const (
	Question  = "question"
	Request   = "request"
	Wish      = "wish"
	Condition = "condition"
	Guess     = "guess"
	Hearsay   = "hearsay"
)

func (p predicate) tense() string {
	for i := range p.words {
		if w := &p.words[i]; w.Conjugates(pos.PastTa) && !w.InForm(pos.Conditional|pos.ContractedConditional) {
			return Past
		}
	}
	return ""
}

// mood returns the last that its words mark, since that one covers the others: 行きたいですか is a
// question. A request is one whatever follows.
func (p predicate) mood(negated bool) (mood string) {
	for i := range p.words {
		switch {
		case p.asksFor(i, negated):
			return Request
		case p.asks(i):
			mood = Question
		case p.supposes(i):
			mood = Condition
		case p.guesses(i):
			mood = Guess
		case p.reports(i):
			mood = Hearsay
		case p.wishes(i):
			mood = Wish
		}
	}
	return mood
}

func is(w *phrase.Word, lemmas ...string) bool { return slices.Contains(lemmas, w.Lemma) }

func isTe(w *phrase.Word) bool { return w.Is(pos.Conjunctive) && is(w, "て", "で") }

// endsAt reports whether only final particles and signs follow a word.
func (p predicate) endsAt(i int) bool {
	return !slices.ContainsFunc(p.words[i+1:], func(w phrase.Word) bool { return !w.Is(pos.FinalParticle | pos.Sign) })
}

func (p predicate) asksFor(i int, negated bool) bool {
	w, before, next := &p.words[i], p.at(i-1), p.at(i+1)
	switch {
	case w.InForm(pos.Imperative):
		isConcession := !p.isLast && is(w, "する", "ある") && !next.Is(pos.Particle) // 何であれ, 行くにせよ
		return !isConcession
	case i == 0:
		return false
	case is(w, "願う", "ちょうだい", "頂戴"):
		return isTe(before) || before.Is(pos.VerbalNoun) || before.InForm(pos.Continuative)
	case is(w, lists.Favours...):
		return w.Surface == "くれ" && p.isLast && p.endsAt(i) || p.tense() == "" && p.endsInQuestion(i)
	case w.Is(pos.FinalParticle) && w.Surface == "な":
		return negated && before.Is(pos.Verb)
	case isTe(w) && p.isLast && p.endsAt(i):
		return is(before, "ない") && w.Surface == "で" && p.words[0].Is(pos.Verb) ||
			before.Is(pos.MainVerb) && is(next, "ね", "よ", "！", "!")
	}
	return false
}

func (p predicate) endsInQuestion(from int) bool {
	for i := from + 1; i < len(p.words); i++ {
		if w := &p.words[i]; w.Is(pos.BoundNoun) || is(w, "の", "かな", "かしら") {
			return false // くれるのですか asks why
		} else if p.asks(i) {
			return p.isLast
		}
	}
	return false
}

func (p predicate) asks(i int) bool {
	switch w := &p.words[i]; {
	case w.Is(pos.Sign):
		return strings.ContainsAny(w.Surface, "？?")
	case w.Is(pos.Particle) && w.Surface == "か":
		return p.at(i+1).Surface != "も" && !is(p.at(i-1), "ばかり", "どころ")
	default:
		return w.Is(pos.Particle) && is(w, "かな", "かなぁ", "かなあ", "かしら", "かい", "だい", "っけ")
	}
}

// supposes leaves out the obligations, such as 行かなければならない and 行かなきゃ。
func (p predicate) supposes(i int) bool {
	w, rest := &p.words[i], i+1
	switch {
	case w.InForm(pos.Conditional) && p.at(i+1).Surface == "ば":
		rest++
	case w.InForm(pos.ContractedConditional), w.InForm(pos.Conditional) && w.Is(pos.Auxiliary):
	case w.Is(pos.Conjunctive) && w.Surface == "と":
		w = p.at(i - 1)
	default:
		return false
	}
	isDenied := is(w, lists.Negatives...)
	return !isDenied || !is(p.at(rest), "なる", "いける", "いく", "いきる", "だめ", "ダメ", "駄目") && (!p.isLast || !p.endsAt(rest-1))
}

func (p predicate) guesses(i int) bool {
	w, next := &p.words[i], p.at(i+1)
	switch {
	case i == 0:
		return false
	case is(w, "だろ", "でしょ", "だろう", "でしょう"), w.Is(pos.Auxiliary) && is(w, "だ", "です", "や") && w.InForm(pos.AnyIrrealis):
		return true
	case w.Lemma == "う":
		return is(p.at(i-1), "ある", "た") || p.at(i-1).Is(pos.Adjective) // であろう, 高かろう
	case is(w, "よう", "様", "みたい"): // but not できるように, nor 雪のような
		return w.Is(pos.Noun) && next.Surface != "に" && next.Surface != "な"
	case w.Surface == "そう":
		return !p.followsPlainForm(i)
	}
	return is(w, "かも", "はず", "筈", "違い", "ちがい") && (!w.Is(pos.Noun) || !is(next, "が", "は")) ||
		w.Surface == "も" && p.at(i-1).Surface == "か"
}

// followsPlainForm tells 降るそうだ from 降りそうだ.
func (p predicate) followsPlainForm(i int) bool { return p.at(i - 1).InForm(pos.Dictionary) }

func (p predicate) reports(i int) bool {
	switch w := &p.words[i]; {
	case i == 0:
		return false
	case w.Surface == "そう":
		return p.followsPlainForm(i)
	case w.Lemma == "らしい":
		return w.Is(pos.Auxiliary)
	case is(w, "という", "いう", "言う"): // 発表したという。
		return p.isLast && (w.Is(pos.Particle) || p.at(i-1).Surface == "と") && p.at(i+1).Lemma != "た"
	case w.Is(pos.Genitive):
		isKoto := p.nextTerm == "こと" || p.nextTerm == "事" || p.at(i+1).Surface == "こと" // 来るとの|ことだ
		return isKoto && p.at(i-1).Surface == "と"
	default:
		return is(w, "って", "だって") && p.isLast && p.endsAt(i)
	}
}

func (p predicate) wishes(i int) bool {
	w := &p.words[i]
	return w.Is(pos.Auxiliary) && w.Lemma == "たい" || i > 0 && is(w, "ほしい", "欲しい") && isTe(p.at(i-1))
}
