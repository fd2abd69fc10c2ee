package train

// This file turns the lattices of the training sentences into examples.

import (
	"context"
	"slices"

	"github.com/jparse/jparse/internal/dict/chars"
	"github.com/jparse/jparse/internal/dict/lattice"
	"github.com/jparse/jparse/internal/engine/score"
	"github.com/jparse/jparse/internal/kana/weights"
)

// trainingBeam is wider than a converter's, so that the weights learn what to keep out of that.
const trainingBeam = 9 * score.Scale

// The templates of the binary features that go into the entries and the matrix.
const (
	entryWord = weights.Templates + iota
	entryStem
	entryClass
	entryUnit
	classClass
	kindClass
	classKind
)

// wordLattice is an example whose nodes are words.
type wordLattice struct {
	example
	sentence *sentence
	nodes    []token // the two that are empty have the word none
}

func examplesOf(lattices []*wordLattice) (examples []*example) {
	for _, l := range lattices {
		examples = append(examples, &l.example)
	}
	return examples
}

func (t *trainer) appendEntryKeys(keys []weights.Key, id int32) []weights.Key {
	keys = append(keys,
		weights.Key{Template: entryWord, Event: uint32(id)},
		weights.Key{Template: entryStem, Event: t.traits[id].Stem},
		weights.Key{Template: entryClass, Given: uint32(t.words[id].origin), Event: uint32(t.words[id].left)},
	)
	for _, u := range t.ofWord[id] {
		if weights.IsKanji(t.list[u].char) {
			keys = append(keys, weights.Key{Template: entryUnit, Event: uint32(u)})
		}
	}
	return keys
}

func (t *trainer) appendConnectionKeys(keys []weights.Key, right, left uint16) []weights.Key {
	return append(keys,
		weights.Key{Template: classClass, Given: uint32(right), Event: uint32(left)},
		weights.Key{Template: kindClass, Given: uint32(t.coarse[right]), Event: uint32(left)},
		weights.Key{Template: classKind, Given: uint32(right), Event: uint32(t.coarse[left])},
	)
}

// addFactor closes a factor with the features of some keys. Only with counts do they have real-valued ones.
func (t *trainer) addFactor(e *example, keys []weights.Key, counts *keyCounts) {
	for _, key := range keys {
		id := t.features.add(key.Hash())
		context := key.Template < weights.Templates
		if int(id) == len(t.sparse) {
			t.sparse, t.contexts = append(t.sparse, parameter{}), append(t.contexts, context)
		}
		if e.ids = append(e.ids, id); context && counts != nil {
			e.terms = counts.appendTerms(e.terms, key)
		}
	}
	e.endFactor()
}

// lattices builds those of one fold's sentences. Without context, their features
// are only the real-valued ones of the entries and the matrix.
func (t *trainer) lattices(ctx context.Context, s *statistics, fold int, withContext bool) ([]*wordLattice, error) {
	m, ids := t.dictionary(s)
	lex, err := m.Lexicon()
	if err != nil {
		return nil, err
	}
	var lattices []*wordLattice
	var text chars.Text
	var builder lattice.Builder
	var scratch example
	subject, traits := s.topics.NewSubject(), make([]weights.Traits, len(ids))
	for entry, id := range ids {
		traits[entry] = t.traits[id]
	}
	for i := range t.sentences {
		sentence := &t.sentences[i]
		if text.Set(chars.Normalized, string(sentence.kana)); sentence.fold != fold ||
			len(text.Runes) != len(sentence.kana) {
			continue
		}
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		builder.Reset(lex, &text, lattice.Options{Beam: trainingBeam})
		builder.Finish()
		l := &wordLattice{sentence: sentence, nodes: make([]token, len(builder.Words))}
		for i, w := range builder.Words {
			if l.nodes[i] = (token{word: none, start: w.Start, end: w.End}); w.Entry != lattice.NoEntry {
				l.nodes[i].word = ids[w.Entry]
			}
		}
		l.links = make([]link, len(builder.Links))
		for i, k := range builder.Links {
			l.links[i] = link{k.From, k.To}
		}
		l.errors = t.errors(sentence, l.nodes)
		scratch = example{factors: scratch.factors[:0], ids: scratch.ids[:0], terms: scratch.terms[:0]}
		if subject.Read(m, traits, builder.Words); withContext {
			t.describe(&scratch, l, s, subject)
		} else {
			t.describe(&scratch, l, s, nil)
		}
		l.factors = slices.Clone(scratch.factors)
		l.ids, l.terms = slices.Clone(scratch.ids), slices.Clone(scratch.terms)
		lattices = append(lattices, l)
	}
	return lattices, nil
}

// describe adds the factors of a lattice to e. They have no context without a subject.
func (t *trainer) describe(e *example, l *wordLattice, s *statistics, subject *weights.Subject) {
	withContext := subject != nil
	text, edge := weights.NewText(l.sentence.kana), new(weights.Traits)
	traits := func(node int32) *weights.Traits {
		if id := l.nodes[node].word; id != none {
			return &t.traits[id]
		}
		return edge
	}
	var keys []weights.Key
	for _, node := range l.nodes {
		if keys = keys[:0]; node.word != none {
			if e.terms = s.appendWordTerms(e.terms, node.word); withContext {
				keys = text.WordKeys(t.appendEntryKeys(keys, node.word), &t.traits[node.word], node.start, node.end)
				for i, value := range subject.Terms(t.words[node.word].text,
					&t.traits[node.word], node.start, node.end) {
					if value != 0 {
						e.terms = append(e.terms, term{firstTopicTerm + int32(i), value})
					}
				}
			}
		}
		t.addFactor(e, keys, &s.keys)
	}
	for _, k := range l.links {
		left, right := traits(k.from), traits(k.to)
		if e.terms, keys = s.appendConnectionTerms(e.terms, left.Right, right.Left), keys[:0]; withContext {
			keys = text.LinkKeys(t.appendConnectionKeys(keys, left.Right, right.Left), left, right, l.nodes[k.to].start)
		}
		t.addFactor(e, keys, &s.keys)
	}
}

// errors returns each node's edit distance from the gold characters whose
// readings start within it. Along a path these add up to at least the path's own.
func (t *trainer) errors(s *sentence, nodes []token) []float32 {
	textAt := make([]int32, len(s.kana)+1) // how many characters start before each kana
	textStart := int32(0)
	for _, token := range s.tokens {
		at, units := token.start, t.ofWord[token.word]
		for i := range token.textEnd - textStart {
			textAt[min(at, token.end-1)+1]++
			if t.words[token.word].origin == verbatim {
				at++
			} else {
				at += t.list[units[i]].length()
			}
		}
		textStart = token.textEnd
	}
	for i := range s.kana {
		textAt[i+1] += textAt[i]
	}
	errors := make([]float32, len(nodes))
	for i, node := range nodes {
		if node.word != none && t.words[node.word].origin != verbatim {
			errors[i] = float32(EditDistance([]rune(t.words[node.word].text),
				s.text[textAt[node.start]:textAt[node.end]]))
		}
	}
	return errors
}

// EditDistance returns how many characters must be inserted, deleted or replaced to make a into b.
func EditDistance(a, b []rune) int {
	row := make([]int, 0, 32)
	for j := range len(b) + 1 {
		row = append(row, j)
	}
	for i, x := range a {
		diagonal := row[0]
		row[0] = i + 1
		for j, y := range b {
			if x != y {
				diagonal++
			}
			diagonal, row[j+1] = row[j+1], min(diagonal, row[j]+1, row[j+1]+1)
		}
	}
	return row[len(b)]
}
