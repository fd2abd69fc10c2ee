package fact

// This file finds a predicate's voice.

import (
	"slices"
	"strings"

	"github.com/jparse/jparse/internal/analysis"
	"github.com/jparse/jparse/internal/ja/lists"
	"github.com/jparse/jparse/internal/ja/pos"
	"github.com/jparse/jparse/internal/ja/usage"
)

// The voices.
const (
	Passive          = "passive"
	Causative        = "causative"
	CausativePassive = "causative-passive"
	Potential        = "potential"
)

// voice takes a fact that has all else, and its term as it is written. If the voice is part of that
// term, as in 読める, it also returns what turns any spelling of the term into the active verb.
func (p predicate) voice(f *analysis.Fact, term string) (voice string, toActive func(string) string) {
	head := &p.words[0]
	switch traits := usage.Of(head.Lemma); {
	case !head.Is(pos.Verb):
	case p.before != nil && p.before.Is(pos.VerbalNoun) && isDekiru(head.Lemma):
		voice, toActive = Potential, dekiruToSuru
	case traits.Has(usage.Potential):
		voice, toActive = Potential, toBase
	case traits.Has(usage.Causative):
		voice, toActive = Causative, toBase
	}
	for i := 1; i < len(p.words); i++ {
		switch w := &p.words[i]; {
		case w.Is(pos.VerbSuffix) && slices.Contains(lists.Causatives, w.Lemma):
			voice = Causative
		case w.Is(pos.VerbSuffix) && slices.Contains(lists.Passives, w.Lemma):
			voice = p.voiceOfRareru(i, voice, f, term)
		case voice == "" && p.saysOneCan(i, f):
			voice = Potential
		}
	}
	return voice, toActive
}

func isDekiru(lemma string) bool { return lemma == "できる" || lemma == "出来る" }

func dekiruToSuru(term string) string {
	return strings.TrimSuffix(strings.TrimSuffix(term, "できる"), "出来る") + "する"
}

func toBase(term string) string {
	if base := usage.Base(term); base != "" {
		return base
	}
	return term
}

// saysOneCan reports whether a word ends 読むことができる or ご利用いただける.
func (p predicate) saysOneCan(i int, f *analysis.Fact) bool {
	w, before := &p.words[i], p.at(i-1)
	switch w.Lemma {
	case "できる", "出来る", "可能":
		return before.Is(pos.Particle) && (p.at(i-2).Is(pos.BoundNoun) || p.at(i-2).Surface == "たり")
	case "いただける", "頂ける":
		return i == 1 && f.Mood == ""
	}
	return false
}

// voiceOfRareru chooses among the three uses of れる and られる. The honorific has no voice, and is
// told only in a question about the hearer. The potential is possible only for られる.
func (p predicate) voiceOfRareru(i int, before string, f *analysis.Fact, term string) string {
	has := func(roles ...string) bool {
		return slices.ContainsFunc(f.Arguments, func(a analysis.Argument) bool {
			return slices.Contains(roles, a.Role)
		})
	}
	next := p.at(i + 1)
	isState := next.Lemma == "てる" || next.Surface == "て" && p.at(i+2).Is(pos.BoundVerb)
	mayBeAble := p.words[i].Lemma == "られる" && !isState && !has("ニヨッテ")
	isGeneral := f.Tense == "" && (p.words[i].InForm(pos.Dictionary|pos.Conditional) || next.Is(pos.Auxiliary))
	isOffered := isGeneral && (p.isPolite() || next.Lemma == "よう") // 見られます, 見られるようになる
	switch isAble := usage.Of(term).Has(usage.Able); {
	case before == Causative:
		return CausativePassive
	case p.words[i].Lemma == "れる" && p.at(i-1).Conjugates(pos.Ichidan|pos.Kuru): // 起きれる
		return Potential
	case mayBeAble && isAble && (f.Negated || !has(lists.Ni) && (isGeneral || !has(lists.Ga))):
		return Potential
	case mayBeAble && !has(lists.Ni, lists.To) && (f.Negated || isOffered):
		return Potential
	case f.Mood == Question && p.isPolite() && !has(lists.Ga, "ニヨッテ"):
		return ""
	}
	return Passive
}

func (p predicate) isPolite() bool {
	for i := range p.words {
		if lemma := p.words[i].Lemma; lemma == "ます" || lemma == "です" {
			return true
		}
	}
	return false
}
