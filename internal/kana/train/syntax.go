package train

// This file makes the examples of the upper layers. Each is one choice among a
// few alternatives, with the rest of the sentence as the treebank has it.

import (
	"math"

	"github.com/jparse/jparse/internal/kana/weights"
)

var (
	syntax      = schedule{epochs: 2, sparseRate: 0.5, penalty: 30}
	association = schedule{epochs: 2, denseRate: 0.1, sparseRate: 0.08, penalty: 30}
)

// alternative is one answer to a choice.
type alternative struct {
	keys []weights.Key
	base float32
}

// choice returns the example in which one of the alternatives is right.
func (t *trainer) choice(alternatives []alternative, right int, counts *keyCounts) *example {
	n := int32(len(alternatives))
	e := &example{
		errors: make([]float32, n+2), base: make([]float32, n+2),
		links: make([]link, 2*n), factors: make([]factor, 1, 3*n+2),
	}
	for i, a := range alternatives {
		node := int32(i + 1)
		if e.base[node] = a.base; i != right {
			e.errors[node] = 1
		}
		e.links[i], e.links[int(n)+i] = link{0, node}, link{node, n + 1}
		t.addFactor(e, a.keys, counts)
	}
	for range 1 + len(e.links) {
		e.endFactor()
	}
	return e
}

// boundaryExamples asks of each two words whether a bunsetsu starts between them.
func (t *trainer) boundaryExamples() (examples []*example) {
	const join, split = 0, 1
	for _, s := range t.sentences {
		for _, c := range s.chunks {
			for i := max(c.first, 1); i < c.end; i++ {
				right := join
				if i == c.first {
					right = split
				}
				keys := weights.PartKeys(nil, &t.traits[s.tokens[i-1].word], &t.traits[s.tokens[i].word])
				examples = append(examples, t.choice([]alternative{join: {}, split: {keys: keys}}, right, nil))
			}
		}
	}
	return examples
}

// attachmentExamples asks of each bunsetsu which of those after it is its head.
func (t *trainer) attachmentExamples() (examples []*example) {
	for _, s := range t.sentences {
		bunsetsu := t.bunsetsu(&s)
		for i, c := range s.chunks {
			if c.head == none || i+2 == len(s.chunks) {
				continue
			}
			heads := make([]alternative, len(s.chunks)-i-1)
			for j := range heads {
				heads[j].keys = weights.AttachKeys(nil, &bunsetsu[i], &bunsetsu[i+1+j], j+1)
			}
			examples = append(examples, t.choice(heads, c.head-i-1, nil))
		}
	}
	return examples
}

// homophoneExamples asks of each bunsetsu's content word which of its homophones
// suits its head and its dependents, beyond what the lower layers make of them.
// Call it before those layers have binary features, which know the answers.
func (t *trainer) homophoneExamples(lattices []*wordLattice, counts []*statistics) (examples []*example) {
	var marginals []float64
	for _, l := range lattices {
		s := l.sentence
		t.scoreFactors(&l.example)
		marginals = t.marginals(&l.example, 0, marginals)
		bunsetsu := t.bunsetsu(s)
		for i, c := range s.chunks {
			gold, core := bunsetsu[i].Core, s.tokens[c.first]
			for _, token := range s.tokens[c.first:c.end] {
				if &t.traits[token.word] == gold {
					core = token
				}
			}
			var homophones []alternative
			places := map[uint32]int{}
			for n, node := range l.nodes {
				if node.start != core.start || node.end != core.end || node.word == none {
					continue
				}
				w := &t.traits[node.word]
				if _, known := places[w.Word]; !known {
					bunsetsu[i].Core, places[w.Word] = w, len(homophones)
					homophones = append(homophones, alternative{keys: pairKeys(s.chunks, bunsetsu, i)})
				}
				homophones[places[w.Word]].base += float32(marginals[n])
			}
			bunsetsu[i].Core = gold
			if right, found := places[gold.Word]; found && len(homophones) > 1 {
				for j := range homophones {
					homophones[j].base = log(homophones[j].base + math.SmallestNonzeroFloat32)
				}
				examples = append(examples, t.choice(homophones, right, &counts[s.fold].keys))
			}
		}
	}
	return examples
}

// pairKeys returns those of every arc to or from one bunsetsu.
func pairKeys(chunks []chunk, bunsetsu []weights.Bunsetsu, of int) (keys []weights.Key) {
	for i, c := range chunks {
		if c.head == of || i == of && c.head != none {
			keys = weights.PairKeys(keys, &bunsetsu[i], &bunsetsu[c.head])
		}
	}
	return keys
}

func (t *trainer) bunsetsu(s *sentence) []weights.Bunsetsu {
	bunsetsu := make([]weights.Bunsetsu, len(s.chunks))
	for i, c := range s.chunks {
		for _, token := range s.tokens[c.first:c.end] {
			bunsetsu[i].Add(&t.traits[token.word])
		}
	}
	return bunsetsu
}
