package verbs

// This file counts how the text uses each verb, and each noun before a predicate.

import (
	"slices"
	"strings"

	"github.com/jparse/jparse"
	"github.com/jparse/jparse/internal/ja/lists"
	"github.com/jparse/jparse/internal/ja/pos"
	"github.com/jparse/jparse/internal/ja/usage"
)

// verbUses counts those of one verb.
type verbUses struct {
	All        int
	WithObject int
	Willed     int // asked for, forbidden or resolved on
	Remarked   int // before a particle such as なあ
	Rareru     int // before れる or られる
	Unable     int // that, and negated or supposed
}

// pairUses counts those of a noun with its particle and its head.
type pairUses struct {
	Noun string // its normal form
	All  int
	Bare int // it stands just before the head, and nothing depends on it
}

type counts struct {
	Verbs map[string]*verbUses
	Pairs map[usage.Idiom]*pairUses
}

func newCounts() *counts {
	return &counts{map[string]*verbUses{}, map[usage.Idiom]*pairUses{}}
}

func tagOf(w jparse.Word) *pos.Tag { return pos.Of(w.Features) }

func (c *counts) add(s *jparse.Sentence) {
	for i := range s.Chunks {
		c.addVerb(s, i)
		c.addPair(s, i)
	}
}

// addVerb counts a bunsetsu whose term is one verb, or a noun with する.
func (c *counts) addVerb(s *jparse.Sentence, i int) {
	words, term := s.ChunkWords(i), s.Chunks[i].Term
	if len(words) > 1 && words[0].Surface+words[1].Lemma() == term && words[1].Lemma() == "する" {
		words = words[1:]
	} else if !tagOf(words[0]).Is(pos.MainVerb) || words[0].Lemma() != term {
		return
	}
	uses := c.Verbs[term]
	if uses == nil {
		uses = new(verbUses)
		c.Verbs[strings.Clone(term)] = uses
	}
	uses.All++
	if slices.ContainsFunc(s.Chunks[:i], func(d jparse.Chunk) bool { return d.Head == i && d.Particle == "を" }) {
		uses.WithObject++
	}
	uses.countTail(words)
	if len(words) > 1 && slices.Contains(lists.Passives, words[1].Lemma()) {
		uses.Rareru++
		if len(words) > 2 && (tagOf(words[2]).Is(pos.Auxiliary) && s.Chunks[i].Negated || words[2].Surface == "ば") {
			uses.Unable++
		}
	}
}

// What follows a verb that is asked for, forbidden or resolved on, and one that is remarked on.
var (
	afterWill = []string{
		"ましょう", "なさい", "てください", "て下さい", "でください", "で下さい", "ないでく", "ないで下", "ないでね", "ないで。", "ないで！",
		"ないでよ", "なよ", "てはいけ", "ではいけ", "ちゃいけ", "ちゃだめ", "ちゃ駄目", "ちゃダメ", "てごらん", "ておこう", "てみよう",
	}
	afterOrder  = []string{"！", "。", "よ", "う。", "う！", "うよ", "うか"}
	afterRemark = []string{"なあ", "なぁ", "なー", "な〜", "な～", "ね", "よね", "ますね", "ますよね"}
)

// countTail takes a verb with the rest of its bunsetsu.
func (u *verbUses) countTail(words []jparse.Word) {
	var tail strings.Builder
	for _, w := range words[1:] {
		tail.WriteString(w.Surface)
	}
	startsWith := func(starts []string) bool {
		return slices.ContainsFunc(starts, func(start string) bool { return strings.HasPrefix(tail.String(), start) })
	}
	switch {
	case startsWith(afterWill), tagOf(words[0]).InForm(pos.Imperative|pos.Volitional) && startsWith(afterOrder):
		u.Willed++
	case startsWith(afterRemark):
		u.Remarked++
	}
}

// pairAt returns a bunsetsu with its head, if it is nouns with が, を or に, and the head's term is one
// verb or adjective. The second result is the normal form of those nouns.
func pairAt(s *jparse.Sentence, i int) (written usage.Idiom, noun string) {
	c := &s.Chunks[i]
	if c.Head < 0 || !slices.Contains(particles, c.Particle) || c.Term+c.Particle != c.Surface {
		return written, ""
	}
	nouns, head := s.ChunkWords(i), s.ChunkWords(c.Head)[0]
	if head.Lemma() != s.Chunks[c.Head].Term || !tagOf(head).Is(pos.Verb|pos.Adjective) {
		return written, ""
	}
	written = usage.Idiom{Noun: strings.Clone(c.Term), Particle: strings.Clone(c.Particle), Predicate: head.Lemma()}
	return written, normalOfNouns(nouns[:len(nouns)-1])
}

var particles = []string{"が", "を", "に"}

// normalOfNouns returns "" if some word is no noun.
func normalOfNouns(words []jparse.Word) (normal string) {
	for _, w := range words {
		if tag := tagOf(w); !tag.Is(pos.Noun|pos.Prefix) || tag.Is(pos.Pronoun) {
			return ""
		}
		normal += w.Normal()
	}
	return normal
}

func (c *counts) addPair(s *jparse.Sentence, i int) {
	written, noun := pairAt(s, i)
	if noun == "" {
		return
	}
	uses := c.Pairs[written]
	if uses == nil {
		uses = &pairUses{Noun: strings.Clone(noun)}
		c.Pairs[written] = uses
	}
	if uses.All++; s.Chunks[i].Head == i+1 && (i == 0 || s.Chunks[i-1].Head != i) {
		uses.Bare++
	}
}
