package fact

// This file lists each predicate's arguments. To the model's roles, gaps and ties it adds those that
// the grammar settles: what is coordinated with an argument, and what a particle marks under a verbal noun.

import (
	"cmp"
	"slices"

	"github.com/jparse/jparse/internal/analysis"
	"github.com/jparse/jparse/internal/ja/lists"
	"github.com/jparse/jparse/internal/ja/phrase"
	"github.com/jparse/jparse/internal/ja/pos"
)

// link is a case that a bunsetsu fills.
type link struct {
	predicate int32
	role      string
}

// mostLinks bounds the predicates of one bunsetsu, so that the facts of a long list stay linear in it.
const mostLinks = 16

func (r *Reader) link(argument, predicate int32, role string) {
	own := r.fills[argument]
	isKnown := slices.ContainsFunc(own, func(l link) bool { return l.predicate == predicate })
	if role != "" && argument != predicate && !isKnown && len(own) < mostLinks {
		r.fills[argument] = append(own, link{predicate, role})
	}
}

// emptied returns so many empty lists, in the memory of some old ones.
func emptied[T link | analysis.Argument](lists [][]T, length int) [][]T {
	lists = slices.Grow(lists[:0], length)[:length]
	for i := range lists {
		lists[i] = lists[i][:0]
	}
	return lists
}

func (r *Reader) gatherArguments() {
	a := r.analysis
	r.fills, r.takes = emptied(r.fills, len(a.Chunks)), emptied(r.takes, len(a.Chunks))
	for i, c := range a.Chunks {
		if !r.endsSentence(i) {
			r.link(int32(i), c.Head, a.Relations[i].Role)
		}
	}
	for i, c := range a.Chunks {
		if !r.endsSentence(i) {
			r.link(c.Head, int32(i), a.Relations[i].Gap)
		}
	}
	for _, tie := range a.Ties {
		r.link(tie.Argument, tie.Predicate, tie.Role)
	}
	for i, c := range a.Chunks {
		if !r.endsSentence(i) && a.Relations[i].Label != coordination && r.isBareVerbalNoun(int(c.Head)) {
			r.link(int32(i), c.Head, r.caseUnderVerbalNoun(i))
		}
	}
	r.shareTopics()
	for i := len(a.Chunks) - 1; i >= 0; i-- {
		r.shareWithConjunct(int32(i))
	}
	for i, own := range r.fills {
		for _, l := range own {
			argument := analysis.Argument{Chunk: int32(i), Term: r.terms[i], Role: l.role}
			r.takes[l.predicate] = append(r.takes[l.predicate], argument)
		}
	}
}

const coordination = "P"

// shareTopics gives a verbal noun inside a sentence the topic that is the subject of the clause after it, as
// in A社は工場を建設、生産を始める. The treebanks do not count such a noun as a predicate, so the model has no say.
func (r *Reader) shareTopics() {
	a, topic := r.analysis, int32(-1)
	for i, c := range a.Chunks {
		if a.Phrases[i].Particle == "は" && a.Relations[i].Role == lists.Ga {
			topic = int32(i)
		}
		isBetween := 0 <= topic && int(topic) < i && c.Head >= 0 && a.Chunks[topic].Head >= c.Head
		if !isBetween || !r.isBareVerbalNoun(i) || r.endsSentence(i) {
			continue
		}
		isObject := func(l link) bool { return l == link{int32(i), lists.Wo} || l == link{int32(i), lists.Ni} }
		if slices.ContainsFunc(r.fills[i-1], isObject) {
			r.link(topic, int32(i), lists.Ga)
		}
	}
}

// shareWithConjunct gives the 部屋と of 部屋と食事が良かった all the cases of 食事が. A clause between the two
// belongs to the second alone.
func (r *Reader) shareWithConjunct(i int32) {
	a := r.analysis
	head := a.Chunks[i].Head
	if r.endsSentence(int(i)) || a.Relations[i].Label != coordination || a.Phrases[i].Particle == "から" {
		return
	}
	term, tail, _ := r.phrases.Parts(int(i))
	isClause := term[len(term)-1].Is(phrase.Inflecting) || slices.ContainsFunc(tail, isCopula)
	for _, l := range r.fills[head] {
		if !isClause && (l.predicate < i || l.predicate > head) {
			r.link(i, l.predicate, l.role)
		}
	}
}

// isBareVerbalNoun reports whether a bunsetsu is one that ends a clause with no する: 建設。, 建設、 or 建設へ.
func (r *Reader) isBareVerbalNoun(i int) bool {
	term, tail, _ := r.phrases.Parts(i)
	if !term[len(term)-1].Is(pos.VerbalNoun) {
		return false
	}
	isLast := r.endsSentence(i)
	for _, w := range tail {
		if !w.Is(pos.Sign) && (!isLast || w.Surface != "へ" && w.Surface != "か") {
			return false
		}
	}
	return isLast || len(tail) > 0 && tail[len(tail)-1].Is(pos.Comma)
}

var plainCases = map[string]string{"が": lists.Ga, "を": lists.Wo, "に": lists.Ni, "で": lists.De, "と": lists.To}

// caseUnderVerbalNoun returns the one that a bunsetsu's particle marks, or "".
func (r *Reader) caseUnderVerbalNoun(i int) string {
	_, tail, _ := r.phrases.Parts(i)
	particle := r.analysis.Phrases[i].Particle
	if len(tail) == 0 || !tail[0].Is(pos.Particle) || tail[len(tail)-1].Is(pos.Genitive) {
		return ""
	}
	return cmp.Or(plainCases[particle], lists.CaseMarkedBy(particle))
}

// actsAsVerb tells 新工場を建設。 from 趣味は朝の散歩。, where something qualifies the verbal noun as a noun.
func (r *Reader) actsAsVerb(i int) bool {
	isObject := func(a analysis.Argument) bool { return a.Role == lists.Wo || a.Role == lists.Ni }
	if i == 0 || int(r.analysis.Chunks[i-1].Head) != i || slices.ContainsFunc(r.takes[i], isObject) {
		return true
	}
	term, tail, _ := r.phrases.Parts(i - 1)
	last := &term[len(term)-1]
	for n := range tail {
		if !tail[n].Is(pos.Sign) {
			last = &tail[n]
		}
	}
	return !last.Is(pos.Genitive|pos.Adnominal) && !last.InForm(pos.Dictionary) && last.Surface != "な"
}
