// Package fact puts together who did what: each predicate of a finished analysis with its arguments,
// its voice, its tense and its mood. The model has chosen the roles and the ties. The rest is closed
// grammar, in rules over IPADIC's tags, and what package usage knows of single verbs.
package fact

import (
	"slices"
	"strings"

	"github.com/jparse/jparse/internal/analysis"
	"github.com/jparse/jparse/internal/detail"
	"github.com/jparse/jparse/internal/dict/lexicon"
	"github.com/jparse/jparse/internal/ja/lists"
	"github.com/jparse/jparse/internal/ja/phrase"
	"github.com/jparse/jparse/internal/ja/pos"
	"github.com/jparse/jparse/internal/ja/usage"
)

// Reader is an analysis.Interpreter that sets the Phrases, and the Facts if they are wanted.
type Reader struct {
	phrases *phrase.Reader
	normal  func(text string, w *analysis.Word) string

	analysis *analysis.Analysis
	terms    []string              // of each bunsetsu, as facts spell it
	fills    [][]link              // the cases that each bunsetsu fills
	takes    [][]analysis.Argument // the arguments that each has
	words    []phrase.Word         // of one predicate
}

// NewReader returns one for words from a lexicon with IPADIC's tags, and for one goroutine.
// normal gives a word's normal form.
func NewReader(lex *lexicon.Lexicon, normal func(text string, w *analysis.Word) string) *Reader {
	return &Reader{phrases: phrase.NewReader(lex), normal: normal}
}

// Interpret implements analysis.Interpreter. The Relations and the Ties must be there already.
func (r *Reader) Interpret(a *analysis.Analysis, wanted detail.Set) {
	if r.phrases.Interpret(a, wanted); !wanted.Has(detail.Facts) {
		return
	}
	r.analysis, r.terms = a, r.terms[:0]
	for i, read := range a.Phrases {
		if wanted.Has(detail.NormalFacts) {
			read.Term = r.phrases.Respell(i, func(word int32) string { return r.normal(a.Text, &a.Words[word]) })
		}
		r.terms = append(r.terms, read.Term)
	}
	r.gatherArguments()
	for i := 0; i < len(a.Chunks); i++ {
		p := r.predicateAt(i)
		if (len(r.takes[i]) > 0 || p.lastChunk > i || p.standsAlone()) && !r.isParticle(i, p) {
			a.Facts = append(a.Facts, r.factOf(i, p))
			r.takeFromHelpers(&a.Facts[len(a.Facts)-1], p.lastChunk)
			i = p.lastChunk
		}
	}
}

// isParticle reports whether a verb only serves as one, as in 法に基づき and 報道によれば. The treebanks
// give the noun before it no role, or else it is a listed case.
func (r *Reader) isParticle(i int, p predicate) bool {
	a := r.analysis
	if i == 0 || p.isLast || int(a.Chunks[i-1].Head) != i || !p.words[0].Is(pos.Verb) {
		return false
	}
	particle := a.Phrases[i-1].Particle
	return (particle == "に" || particle == "を") && len(r.takes[i]) == 0 &&
		p.words[0].InForm(pos.AnyContinuative|pos.BeforeTa) &&
		!slices.ContainsFunc(p.words[1:], func(w phrase.Word) bool { return !w.Is(pos.Sign | pos.Conjunctive) }) ||
		p.at(1).Surface == "ば" && lists.CaseMarkedBy(particle+p.words[0].Surface) != ""
}

// predicate is the words of a bunsetsu that may be one, with those of the set phrase that it starts.
type predicate struct {
	words     []phrase.Word // from the last of its term
	before    *phrase.Word  // the word of its term before those, or nil
	lastChunk int
	isLast    bool   // it ends a sentence
	nextTerm  string // that of the bunsetsu after it
}

// mostWords bounds what is read after a term.
const mostWords = 32

func (r *Reader) predicateAt(i int) predicate {
	term, tail, last := r.phrases.Parts(i)
	r.words = append(append(r.words[:0], term[len(term)-1]), tail[:min(len(tail), mostWords)]...)
	if !term[len(term)-1].Is(phrase.Inflecting) && !slices.ContainsFunc(tail, isCopula) {
		last = i // as in 子供に|すぎない
	}
	for helper := i + 1; helper <= last; helper++ {
		more, tail, _ := r.phrases.Parts(helper)
		r.words = append(append(r.words, more[:min(len(more), mostWords)]...), tail[:min(len(tail), mostWords)]...)
	}
	p := predicate{words: r.words, lastChunk: last, isLast: r.endsSentence(last)}
	if !p.isLast {
		p.nextTerm = r.analysis.Phrases[last+1].Term
	}
	if len(term) > 1 {
		p.before = &term[len(term)-2]
	}
	return p
}

// endsSentence allows for a line that holds several.
func (r *Reader) endsSentence(i int) bool {
	_, tail, _ := r.phrases.Parts(i)
	return r.analysis.Chunks[i].Head < 0 || len(tail) > 0 && strings.ContainsAny(tail[len(tail)-1].Surface, "。！？!?")
}

func isCopula(w phrase.Word) bool {
	return w.Is(pos.Auxiliary) && slices.Contains(lists.Copulas, w.Lemma)
}

// standsAlone reports whether it is a predicate even with no argument in the sentence. A word
// that only qualifies another, as 速く and 静かな do, is not.
func (p predicate) standsAlone() bool {
	head, next := &p.words[0], p.at(1)
	switch {
	case head.Is(pos.Verb):
		return !head.InForm(pos.Continuative) || !next.Is(pos.CaseParticle|pos.Genitive) || next.Surface == "に"
	case isCopula(*head): // なので
		return false
	case head.Is(pos.Adjective | pos.Auxiliary):
		goesOn := next.Is(pos.Conjunctive|phrase.Inflecting) || p.at(2).Is(phrase.Inflecting)
		return goesOn || !head.InForm(pos.AnyContinuative)
	case is(next, lists.PoliteVerbs...): // ご確認ください
		return true
	}
	isAttached := next.Surface == "なら" || next.Surface == "な" && !p.at(2).Is(pos.Noun|pos.Particle)
	return head.Is(pos.Noun|pos.Adverb) && isCopula(*next) && !isAttached
}

var noWord = phrase.Word{Tag: pos.None}

func (p predicate) at(i int) *phrase.Word {
	if i < 0 || i >= len(p.words) {
		return &noWord
	}
	return &p.words[i]
}

func (r *Reader) factOf(i int, p predicate) analysis.Fact {
	f := analysis.Fact{
		Chunk: int32(i), Predicate: r.terms[i], Arguments: r.takes[i], Negated: r.analysis.Phrases[i].Negated,
	}
	f.Tense, f.Mood = p.tense(), p.mood(f.Negated)
	written := r.analysis.Phrases[i].Term
	if r.isBareVerbalNoun(i) && r.actsAsVerb(i) {
		f.Predicate += "する"
	}
	var respell func(string) string
	if f.Voice, respell = p.voice(&f, written); respell != nil {
		f.Predicate, written = respell(f.Predicate), respell(written)
	}
	r.joinIdiom(&f, written)
	return f
}

// takeFromHelpers moves the arguments of a set phrase's later bunsetsu to its first: in 本は読まざるを|得ない,
// 本は may depend on either.
func (r *Reader) takeFromHelpers(f *analysis.Fact, last int) {
	own := len(f.Arguments)
	for helper := int(f.Chunk) + 1; helper <= last; helper++ {
		for _, other := range r.takes[helper] {
			isTaken := func(a analysis.Argument) bool { return a.Chunk == other.Chunk || a.Role == other.Role }
			if isOutside := other.Chunk < f.Chunk || int(other.Chunk) > last; isOutside &&
				!slices.ContainsFunc(f.Arguments[:own], isTaken) {
				f.Arguments = append(f.Arguments, other)
			}
		}
	}
	if len(f.Arguments) > own {
		slices.SortStableFunc(f.Arguments, func(a, b analysis.Argument) int { return int(a.Chunk - b.Chunk) })
		f.Arguments = slices.CompactFunc(f.Arguments, func(a, b analysis.Argument) bool { return a.Chunk == b.Chunk })
	}
}

// idiomParticles has those that an idiom's noun may be listed with, by the case that it fills.
var idiomParticles = map[string]string{lists.Ga: "が", lists.Wo: "を", lists.Ni: "に"}

// joinIdiom goes by the case, so that 腹も立たない and 気にはなる are found too.
func (r *Reader) joinIdiom(f *analysis.Fact, written string) {
	for i := len(f.Arguments) - 1; i >= 0; i-- {
		noun := &f.Arguments[i]
		if r.analysis.Chunks[noun.Chunk].Head != f.Chunk {
			continue
		}
		own := &r.analysis.Phrases[noun.Chunk]
		idiom := usage.Idiom{Noun: own.Term, Particle: idiomParticles[noun.Role], Predicate: written}
		if own.Particle == "が" || own.Particle == "を" || own.Particle == "に" {
			idiom.Particle = own.Particle
		}
		if idiom.IsListed() {
			noun.Idiom, f.Predicate = true, noun.Term+idiom.Particle+f.Predicate
			return
		}
	}
}
