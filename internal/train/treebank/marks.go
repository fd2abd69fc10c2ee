package treebank

// This file reads named entities and cases. KNP has both on the lines of its base
// phrases, which lie between words and bunsetsu. CaboCha and CoNLL-U tag each word
// B-TYPE, I-TYPE or O.

import (
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/jparse/jparse/internal/ja/lists"
	"github.com/jparse/jparse/internal/ja/pos"
)

var (
	relationTag = regexp.MustCompile(`<rel type="([^"]*)"(?: mode="[^"]*")? target="[^"]*" sid="([^"]*)" id="(\d+)"`)
	entityTag   = regexp.MustCompile(`<NE:([A-Z]+):([^>]*)>`)
	// caseName leaves out coreference, plain modifiers and the relations between nouns.
	caseName = regexp.MustCompile(`^(?:[ガヲニトデヘ]|ガ２|カラ|ヨリ|マデニ?|時間|外の関係|[ニトヲ][ァ-ヶ]+テ)$`)
)

// IsCoreCase reports whether a case is one of the three that are scored.
func IsCoreCase(name string) bool { return name == lists.Ga || name == lists.Wo || name == lists.Ni }

// isCompoundCase reports whether a case is named for a compound particle, as ニツイテ is.
func isCompoundCase(name string) bool { return strings.HasSuffix(name, "テ") }

// marking gathers the marks of one sentence.
type marking struct {
	id      string
	text    strings.Builder // of the words so far, without white space
	phrases []phrase
	tagged  []Entity // those that the words' tags give
}

type phrase struct {
	line        string
	chunk       int
	end         int // in bytes of the text
	isPredicate bool
	// A verbal noun is a predicate too if it ends the sentence, but only for the Arguments.
	hasVerbalNoun bool
}

func (m *marking) addComment(line string) {
	if rest, ok := strings.CutPrefix(line, "# S-ID:"); ok {
		m.id, _, _ = strings.Cut(rest, " ")
	}
}

func (m *marking) addPhrase(line string, chunk int) {
	m.phrases = append(m.phrases, phrase{line: line, chunk: chunk, end: m.text.Len()})
}

func (m *marking) addWord(w Word, tag string) {
	start := m.text.Len()
	m.text.WriteString(Squeeze(w.Surface))
	if len(m.phrases) > 0 {
		p := &m.phrases[len(m.phrases)-1]
		p.end, p.isPredicate = m.text.Len(), p.isPredicate || w.isPredicate()
		p.hasVerbalNoun = p.hasVerbalNoun || w.IPADICTag().Is(pos.VerbalNoun)
	}
	place, kind, _ := strings.Cut(tag, "-")
	kind, last := ownType(kind), len(m.tagged)-1
	switch {
	case place == "I" && last >= 0 && m.tagged[last].End == start && m.tagged[last].Type == kind:
		m.tagged[last].End = m.text.Len()
	case (place == "B" || place == "I") && kind != "":
		m.tagged = append(m.tagged, Entity{start, m.text.Len(), kind})
	}
}

func (m *marking) mark(s *Sentence) {
	s.Entities = m.tagged
	for _, p := range m.phrases {
		// An entity is marked on the phrase that it ends in.
		for _, tag := range entityTag.FindAllStringSubmatch(p.line, -1) {
			name := Squeeze(tag[2])
			if start := strings.LastIndex(m.text.String()[:p.end], name); start >= 0 {
				s.Entities = append(s.Entities, Entity{start, start + len(name), tag[1]})
			}
		}
		if p.isPredicate || p.hasVerbalNoun && p.chunk == len(s.Chunks)-1 {
			m.markCases(s, p)
		}
	}
	s.Entities = slices.DeleteFunc(s.Entities, func(e Entity) bool { return e.Start == e.End })
}

// markCases keeps the arguments of a predicate. Those along an arc are roles and gaps too.
func (m *marking) markCases(s *Sentence, predicate phrase) {
	chunks := s.Chunks
	for _, tag := range relationTag.FindAllStringSubmatch(predicate.line, -1) {
		name := tag[1]
		number, err := strconv.Atoi(tag[3])
		if err != nil || number >= len(m.phrases) || tag[2] != m.id || !caseName.MatchString(name) {
			continue
		}
		argument := m.phrases[number].chunk
		// In 猫に|ついて|話す the arc that reaches the predicate is the next bunsetsu's.
		if next := argument + 1; isCompoundCase(name) && chunks[argument].Head == next && next < predicate.chunk {
			argument = next
		}
		s.addArgument(Argument{predicate.chunk, argument, name})
		switch {
		case !predicate.isPredicate:
		case chunks[argument].Head == predicate.chunk:
			setCase(&chunks[argument].Role, name)
		case chunks[predicate.chunk].Head == argument:
			setCase(&chunks[predicate.chunk].Gap, name)
		}
	}
}

func (s *Sentence) addArgument(a Argument) {
	if a.Predicate != a.Chunk && !slices.Contains(s.Arguments, a) {
		s.Arguments = append(s.Arguments, a)
	}
}

// CaseOf returns the chief case that one bunsetsu fills in another, or "".
func (s *Sentence) CaseOf(predicate, chunk int) (name string) {
	for _, a := range s.Arguments {
		if a.Predicate == predicate && a.Chunk == chunk {
			setCase(&name, a.Case)
		}
	}
	return name
}

// setCase keeps the first of several cases, but lets a core one displace any other.
func setCase(kept *string, name string) {
	if *kept == "" || IsCoreCase(name) && !IsCoreCase(*kept) {
		*kept = name
	}
}
