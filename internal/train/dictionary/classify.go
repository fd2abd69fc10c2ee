package dictionary

// This file trains a classifier for each spelling whose entries are sometimes read wrongly,
// by logistic regression on the features of its neighbours.

import (
	"cmp"
	"maps"
	"math"
	"math/rand/v2"
	"slices"
	"strings"

	"github.com/jparse/jparse/internal/dict/lexicon"
	"github.com/jparse/jparse/internal/ja/reading"
)

const (
	classifierRuns, classifierEpochs  = 8, 4
	classifierRate, classifierInertia = 0.6, 0.2
	mostWeights                       = 160_000
	// leastEvidence is the weight of examples that a reading needs, if it is not an entry's own.
	leastEvidence = 0.7
)

type rankedWeight struct {
	reading.Weight
	effect float64
}

func (r *readingLearner) train(m *reading.Classifiers) {
	entries := map[homograph][]int32{}
	for entry, e := range r.draft.entries[:r.draft.Words] {
		if h, _ := homographOf(e); len(r.examples[h]) > 0 && !r.draft.IsNumber(r.draft.Morph(int32(entry)).Tag) {
			entries[h] = append(entries[h], int32(entry))
		}
	}
	var ranked []rankedWeight
	byEntry := func(a, b homograph) int { return int(entries[a][0] - entries[b][0]) }
	for _, h := range slices.SortedFunc(maps.Keys(entries), byEntry) {
		sounds := r.soundsOf(h)
		choices := map[int32]reading.Choice{}
		for _, entry := range entries[h] {
			if c := r.choiceOf(entry, sounds); c.Allowed&^(1<<c.Own) != 0 {
				c.Group = uint16(len(m.Labels))
				choices[entry] = c
			}
		}
		examples, features := r.label(h, choices, sounds)
		learnMean(examples, features)
		if !markKept(choices, examples) {
			continue
		}
		maps.Copy(m.Choices, choices)
		weights := export(examples[0].Group, features, len(sounds))
		ranked, m.Labels = append(ranked, weights...), append(m.Labels, sounds)
	}
	m.Weights = mostUseful(ranked, mostWeights)
}

func mostUseful(ranked []rankedWeight, most int) (weights []reading.Weight) {
	slices.SortFunc(ranked, func(a, b rankedWeight) int {
		return cmp.Or(cmp.Compare(b.effect, a.effect), cmp.Compare(a.Group, b.Group), cmp.Compare(a.Key, b.Key))
	})
	for _, w := range ranked[:min(len(ranked), most)] {
		weights = append(weights, w.Weight)
	}
	return weights
}

func (r *readingLearner) ownSound(entry int32) string {
	e := r.draft.entries[entry]
	_, ending := homographOf(e)
	return strings.TrimSuffix(lexicon.Reading(e.Features), ending)
}

// soundsOf returns the commonest readings of a spelling, counting those that its entries were found with.
func (r *readingLearner) soundsOf(h homograph) []string {
	const ownShare = 0.5
	totals, own := map[string]float64{}, map[string]bool{}
	for _, e := range r.examples[h] {
		sound := r.ownSound(e.sentence.Words[e.word].Entry)
		totals[e.sound] += e.weight
		totals[sound] += ownShare * e.weight
		own[sound] = true
	}
	maps.DeleteFunc(totals, func(sound string, total float64) bool { return total < leastEvidence && !own[sound] })
	sounds := slices.SortedFunc(maps.Keys(totals), func(a, b string) int {
		return cmp.Or(cmp.Compare(totals[b], totals[a]), strings.Compare(a, b))
	})
	return sounds[:min(len(sounds), reading.MaxLabels)]
}

// choiceOf allows nothing to an entry whose own reading is not among the sounds.
func (r *readingLearner) choiceOf(entry int32, sounds []string) (c reading.Choice) {
	e := r.draft.entries[entry]
	if c.Own = slices.Index(sounds, r.ownSound(entry)); c.Own < 0 {
		return reading.Choice{}
	}
	for n, sound := range sounds {
		allowed := n == c.Own || !conjugates(e.kind)
		if !allowed {
			_, allowed = reading.Sibling(r.draft.Lexicon, r.draft.tags, entry, e.Surface, sound)
		}
		if allowed {
			c.Allowed |= 1 << n
		}
	}
	return c
}

type soundWeights struct {
	weights, mean [reading.MaxLabels]weight
	seen          float64
}

type labelled struct {
	reading.Choice
	entry    int32
	place    reading.Places
	features []*soundWeights
	right    int
	weight   float64
}

// label returns the examples that a classifier could get right, and their features.
func (r *readingLearner) label(
	h homograph, choices map[int32]reading.Choice, sounds []string,
) (examples []labelled, features map[reading.Key]*soundWeights) {
	features = map[reading.Key]*soundWeights{}
	for _, e := range r.examples[h] {
		entry := e.sentence.Words[e.word].Entry
		c, right := choices[entry], slices.Index(sounds, e.sound)
		if right < 0 || c.Allowed>>right&1 == 0 {
			continue
		}
		l := labelled{Choice: c, entry: entry, place: e.sentence.Place(e.word), right: right, weight: e.weight}
		for _, key := range e.sentence.Features(nil, e.word, c.Own) {
			if features[key] == nil {
				features[key] = new(soundWeights)
			}
			features[key].seen += e.weight
			l.features = append(l.features, features[key])
		}
		examples = append(examples, l)
	}
	return examples, features
}

// learnMean takes the mean of several runs, since the labels are noisy and one run is swayed by its last.
func learnMean(examples []labelled, features map[reading.Key]*soundWeights) {
	random := rand.New(rand.NewPCG(3, 3))
	for range classifierRuns {
		for range classifierEpochs {
			for _, i := range random.Perm(len(examples)) {
				examples[i].learn()
			}
		}
		for _, f := range features {
			for n, w := range f.weights {
				f.mean[n].value += w.value / classifierRuns
			}
			clear(f.weights[:])
		}
	}
	for _, f := range features {
		f.weights = f.mean
	}
}

// markKept spares the look where no entry was ever given another reading, and where this one
// was often seen and never was. It drops an entry that needs none, and reports whether any is left.
func markKept(choices map[int32]reading.Choice, examples []labelled) bool {
	const often = 20
	type placed struct {
		entry int32
		place reading.Places
	}
	var anyChanged reading.Places
	changed, seen := map[placed]bool{}, map[placed]float64{}
	for _, e := range examples {
		if p := e.probabilities(); slices.Max(p[:]) > p[e.Own] {
			changed[placed{e.entry, e.place}], anyChanged = true, anyChanged|e.place
		}
		seen[placed{e.entry, e.place}] += e.weight
	}
	for entry, c := range choices {
		for _, place := range [...]reading.Places{reading.Alone, reading.InCompound} {
			if at := (placed{entry, place}); anyChanged&place == 0 || seen[at] >= often && !changed[at] {
				c.Keeps |= place
			}
		}
		if choices[entry] = c; c.Keeps == reading.Alone|reading.InCompound {
			delete(choices, entry)
		}
	}
	return len(choices) > 0
}

func (e *labelled) probabilities() (p [reading.MaxLabels]float64) {
	p[e.Own] = float64(reading.OwnWeight) / reading.WeightScale
	total := 0.0
	for n := range p {
		for _, f := range e.features {
			p[n] += f.weights[n].value
		}
		p[n] = math.Exp(p[n]) * float64(e.Allowed>>n&1)
		total += p[n]
	}
	for n := range p {
		p[n] /= total
	}
	return p
}

func (e *labelled) learn() {
	p := e.probabilities()
	p[e.right]--
	for _, f := range e.features {
		for n, excess := range p {
			f.weights[n].step(-excess*e.weight, classifierRate, classifierInertia)
		}
	}
}

func export(group uint16, features map[reading.Key]*soundWeights, sounds int) (ranked []rankedWeight) {
	for key, f := range features {
		w := rankedWeight{Weight: reading.Weight{Group: group, Key: key}}
		for n := range sounds {
			scaled := math.Round(f.weights[n].value * reading.WeightScale)
			w.Weights[n] = int8(max(math.MinInt8, min(math.MaxInt8, scaled)))
		}
		spread := int(slices.Max(w.Weights[:sounds])) - int(slices.Min(w.Weights[:sounds]))
		if w.effect = float64(spread) * math.Sqrt(f.seen); spread > 1 {
			ranked = append(ranked, w)
		}
	}
	return ranked
}
