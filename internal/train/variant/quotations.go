package variant

// This file makes reported speech without brackets, of which the treebanks have almost none. In
// 私は彼が来ると思った the topic is the one who thinks. In 北海道は冬が長いと聞いた it is part of what was
// heard. The two differ only in their nouns, so both are made from the same clauses and verbs.
// In 市は10日、橋を直すと発表した the date after the speaker is that of the speaking.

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
	dates         []bunsetsu         // that stood between a speaker and a quotation
	subjectless   []parse            // clauses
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
	for i, b := range p {
		isOfReport := isReport && b.head == root && b.isSure
		switch {
		case b.isNounWith("は", "が"):
			if q.count(b, p.find(b.head, "を") >= 0, isOfReport); isOfReport {
				r.speaker = b
			}
		case isOfReport && b.hasComma() && b.fromEnd(0).Is(pos.Counter|pos.AdverbialNoun):
			if i > 0 && p[i-1].isNounWith("は") {
				q.dates = append(q.dates, b)
			}
		}
	}
	if key := [2]string{nounOf(r.speaker), r.verb.text()}; isReport && !q.seen[key] {
		q.seen[key], q.reports = true, append(q.reports, r)
	}
	q.addClause(p)
}

func (q *quotations) count(subject bunsetsu, acts, speaks bool) {
	u := q.topics[nounOf(subject)]
	if u.all++; acts {
		u.acting++
	}
	if speaks {
		u.speaking++
	}
	if q.topics[nounOf(subject)] = u; u.all == 2 {
		q.subjects = append(q.subjects, subject)
	}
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
	if len(p) > mostBunsetsu || subjects > 1 || topics > subjects || quoted == nil {
		return
	}
	p = append(p[:root:root], bunsetsu{words: append(quoted, word{text: "と"}), head: root + 1})
	switch {
	case topics > 0:
		q.topped = append(q.topped, p)
	case subjects > 0:
		q.plain = append(q.plain, p)
	case p[root-1].isNounWith("を"):
		q.subjectless = append(q.subjectless, p)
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
	return u.acting >= fewest && u.acting*oneIn > u.all &&
		!topic.fromEnd(1).Is(pos.BoundNoun|pos.Adverbial|pos.Counter|pos.Pronoun)
}

// verbs returns those that come with a speaker, and those that mostly leave the speaker out.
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
		} else if r.speaker.words == nil && balance[r.verb.words[0].text] < 0 {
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
	descriptions := slices.DeleteFunc(slices.Clone(q.plain), func(p parse) bool {
		return !p[len(p)-1].words[0].Is(pos.Adjective | pos.AdjectivalNoun)
	})
	// The topic depends on the quotation, or on the verb that follows it.
	add := func(subject bunsetsu, clause parse, passes int, verb bunsetsu) {
		topic := subject.markedWith("は")
		topic.head = len(clause) + passes
		made = append(made, parse{topic}.then(clause).then(parse{verb}).sentence())
	}
	for _, r := range q.reports {
		if r.speaker.words == nil || !q.canSpeak(r.speaker) {
			continue
		}
		add(r.speaker, oneOf(random, q.plain), 1, r.verb)
		add(r.speaker, oneOf(random, q.plain), 1, r.verb)
		if len(q.dates) > 0 && len(q.subjectless) > 0 {
			date, clause := oneOf(random, q.dates), oneOf(random, oneOf(random, [][]parse{q.plain, q.subjectless}))
			date.head = len(clause) + 1
			add(r.speaker, parse{date}.then(clause), 1, r.verb)
		}
	}
	for _, subject := range q.subjects {
		switch {
		case q.isAgent(subject):
			add(subject, oneOf(random, q.plain), 1, oneOf(random, named))
		case q.isThing(subject) && len(descriptions) > 0:
			add(subject, oneOf(random, descriptions), 0, oneOf(random, unnamed))
		}
	}
	for _, clause := range slices.Repeat(q.topped, 2) {
		if !q.canSpeak(clause[clause.find(len(clause)-1, "は")]) {
			made = append(made, clause.then(parse{oneOf(random, unnamed)}).sentence())
		}
	}
	return made
}

func oneOf[Part bunsetsu | parse | []parse](random *rand.Rand, parts []Part) Part {
	return parts[random.IntN(len(parts))]
}
