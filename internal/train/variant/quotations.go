package variant

// This file makes reported speech without brackets, of which the treebanks have almost none. In
// 私は彼が来ると思った the topic is the one who thinks. In 北海道は冬が長いと聞いた it is part of what was
// heard. The two differ only in their nouns, so both are made from the same clauses and verbs.

import (
	"math/rand/v2"
	"slices"

	"github.com/jparse/jparse/internal/ja/pos"
	"github.com/jparse/jparse/internal/train/treebank"
)

// quotations gathers the parts. Its zero value is ready for use.
type quotations struct {
	reports       []report
	seen          map[[2]string]bool // of reports, so that と思います does not drown the rest
	subjects      []bunsetsu         // one for each noun that was a subject twice
	topics        map[string]uses    // by the noun
	plain, topped []parse            // clauses with a subject in が; the second kind has a topic too
}

// report is a verb that ends a sentence after a quotation. Its speaker has no words if none is named.
type report struct{ speaker, verb bunsetsu }

// uses counts a noun as a subject: of any predicate, of one with an object, and of one with a quotation.
type uses struct{ all, acting, speaking int }

func nounOf(b bunsetsu) string { return b.fromEnd(1).text }

func (q *quotations) add(p parse) {
	if q.seen == nil {
		q.seen, q.topics = map[[2]string]bool{}, map[string]uses{}
	}
	root := len(p) - 1
	isReport := p[root-1].isQuotation() && p[root].isActiveVerb()
	r := report{verb: p[root]}
	for _, b := range p {
		if b.isNounWith("は", "が") {
			u := q.topics[nounOf(b)]
			if u.all++; isReport && b.head == root && b.isSure {
				u.speaking, r.speaker = u.speaking+1, b
			}
			if slices.ContainsFunc(p, func(other bunsetsu) bool { return other.head == b.head && other.isNounWith("を") }) {
				u.acting++
			}
			if q.topics[nounOf(b)] = u; u.all == 2 {
				q.subjects = append(q.subjects, b)
			}
		}
	}
	if key := [2]string{nounOf(r.speaker), r.verb.text()}; isReport && !q.seen[key] {
		q.seen[key], q.reports = true, append(q.reports, r)
	}
	q.addClause(p)
}

func (b bunsetsu) isQuotation() bool {
	return b.fromEnd(0).text == "と" && b.fromEnd(0).Is(pos.Quotative) && !b.fromEnd(1).Is(pos.Noun|pos.Adverb)
}

// isActiveVerb leaves out とする and となる, which report nothing, and と言われる, which names no one.
func (b bunsetsu) isActiveVerb() bool {
	first := b.words[0]
	isEmpty := first.Conjugates(pos.Suru) || slices.Contains([]string{"なる", "なり", "なっ", "ある", "あり", "あっ"}, first.text)
	has := func(some pos.Class) bool {
		return slices.ContainsFunc(b.words, func(w word) bool { return w.Is(some) })
	}
	return !isEmpty && has(pos.MainVerb) && !has(pos.VerbSuffix)
}

// addClause keeps a short sentence that could be quoted, with と in place of its ending.
func (q *quotations) addClause(p parse) {
	const mostBunsetsu = 5
	root, topics, subjects := len(p)-1, 0, 0
	for _, b := range p[:root] {
		switch {
		case !b.isSure || b.isQuotation() || b.isNounWith("は") && (b.head != root || subjects > 0):
			return
		case b.isNounWith("は"):
			topics++
		case b.isNounWith("が") && b.head == root:
			subjects++
		}
	}
	quoted := p[root].inPlainForm()
	if len(p) > mostBunsetsu || subjects != 1 || topics > 1 || quoted == nil {
		return
	}
	p = append(p[:root:root], bunsetsu{words: append(quoted, word{text: "と"}), head: root + 1})
	if topics == 0 {
		q.plain = append(q.plain, p)
	} else {
		q.topped = append(q.topped, p)
	}
}

// inPlainForm returns the words of a predicate without です, final particles and signs, or nil.
func (b bunsetsu) inPlainForm() []word {
	words := slices.Clone(b.words)
	for len(words) > 1 {
		switch last, before := words[len(words)-1], words[len(words)-2]; {
		case last.text == "です" && before.Is(pos.AdjectivalNoun):
			return append(words[:len(words)-1], word{text: "だ"})
		case last.Is(pos.Period|pos.FinalParticle) && !last.Is(pos.Question), last.text == "です":
			words = words[:len(words)-1]
			continue
		}
		break
	}
	isPolite := slices.ContainsFunc(words, func(w word) bool {
		return w.Is(pos.Auxiliary) && slices.Contains([]string{"ます", "まし", "ませ", "ましょ", "でし", "でしょ"}, w.text)
	})
	if isPolite || !words[len(words)-1].InForm(pos.Dictionary) {
		return nil
	}
	return words
}

// canSpeak goes by the tag, or else by how often the text has the noun before a quotation.
func (q *quotations) canSpeak(topic bunsetsu) bool {
	const oneIn = 50
	u := q.topics[nounOf(topic)]
	return topic.fromEnd(1).Is(pos.Person|pos.PersonSuffix|pos.Organization) || u.speaking*oneIn > u.all
}

// isThing is stricter than the opposite of canSpeak, since most people are never seen to speak.
func (q *quotations) isThing(topic bunsetsu) bool {
	const oneIn = 8
	u := q.topics[nounOf(topic)]
	return !q.canSpeak(topic) && u.acting*oneIn < u.all && !topic.fromEnd(1).Is(pos.BoundNoun)
}

// isAgent is for a noun that is not seen to speak, and could.
func (q *quotations) isAgent(topic bunsetsu) bool {
	const fewest, oneIn = 3, 3
	u := q.topics[nounOf(topic)]
	return u.acting >= fewest && u.acting*oneIn > u.all && !topic.fromEnd(1).Is(pos.BoundNoun|pos.Adverbial|pos.Counter|pos.Pronoun)
}

// verbs returns those that come with a speaker, and those that nearly always leave the speaker out.
func (q *quotations) verbs() (named, unnamed []bunsetsu) {
	const oneIn = 3
	balance := map[string]int{} // by the verb's first word
	for _, r := range q.reports {
		if balance[r.verb.words[0].text]--; r.speaker.words != nil {
			balance[r.verb.words[0].text] += oneIn
		}
	}
	for _, r := range q.reports {
		if r.speaker.words != nil && balance[r.verb.words[0].text] > 0 {
			named = append(named, r.verb)
		} else if r.speaker.words == nil && balance[r.verb.words[0].text] < -oneIn {
			unnamed = append(unnamed, r.verb)
		}
	}
	return named, unnamed
}

func (q *quotations) variants(random *rand.Rand) (made []treebank.Sentence) {
	named, unnamed := q.verbs()
	if len(named) == 0 || len(unnamed) == 0 || len(q.plain) == 0 {
		return nil
	}
	oneOf := func(verbs []bunsetsu) bunsetsu { return verbs[random.IntN(len(verbs))] }
	// The topic depends on the quotation, or on the verb that follows it.
	add := func(subject bunsetsu, passes int, verb bunsetsu) {
		topic, clause := subject.markedWith("は"), q.plain[random.IntN(len(q.plain))]
		topic.head = len(clause) + passes
		made = append(made, parse{topic}.then(clause).then(parse{verb}).sentence())
	}
	for _, r := range slices.Repeat(q.reports, 2) {
		if r.speaker.words != nil && q.canSpeak(r.speaker) {
			add(r.speaker, 1, r.verb)
		}
	}
	for _, subject := range q.subjects {
		switch {
		case q.isAgent(subject):
			add(subject, 1, oneOf(named))
		case q.isThing(subject) && random.IntN(len(q.subjects)) < len(q.reports)/2:
			add(subject, 0, oneOf(unnamed))
		}
	}
	for _, clause := range q.topped {
		if !q.canSpeak(clause[slices.IndexFunc(clause, func(b bunsetsu) bool { return b.isNounWith("は") })]) {
			made = append(made, clause.then(parse{oneOf(unnamed)}).sentence())
		}
	}
	return made
}
