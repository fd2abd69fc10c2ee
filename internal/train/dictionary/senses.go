package dictionary

// This file makes a classifier for each spelling in hiragana that several words share. Its evidence is the
// places where those words are written in kanji. A feature speaks for a word by how much more often it is
// there than beside any word at all, so a context must show a word, and not only fail to show its rivals.

import (
	"cmp"
	"maps"
	"math"
	"slices"

	"github.com/jparse/jparse/internal/ja/reading"
)

const (
	fewestKanaUses, fewestSenseUses = 8, 12
	// A feature counts if it has leastWeight, and a sense needs senseMargin in all. Both are logarithms.
	leastWeight, senseMargin = 1.2, 3.0
	// The kana stand for a noun without a look if it has so many times the uses of its rivals. A verb needs
	// only the most, since kana in place of its kanji are seldom meant to tell it from others.
	nounLead = 4
	// The kana are mostly scraps of other words if a word shows in their places under this share of
	// as often as in its own.
	leastOwnShare    = 0.2
	mostSenseWeights = 70_000
)

// sense is a word that some kana may spell.
type sense struct {
	family
	count float64 // in kanji
	uses  []use
	seen  map[reading.Key]int // among those
	share float64             // of the kana's uses
}

// senseClassifier has a label for no word in particular, and then one for each sense.
type senseClassifier struct {
	kana   []*lexeme
	senses []sense
	usual  *featureRates
}

// learnSenses also takes kana out of a family that does not have most of their uses.
func (b *builder) learnSenses(all families, used uses) (classifiers []*senseClassifier) {
	homophones, byWord := b.homophones(all), map[homophony]*senseClassifier{}
	counts := map[family]float64{} // of their other spellings
	for _, l := range b.lexemes {
		if scriptOf(l.lemma) != hiragana {
			counts[all[l]] += l.ownCount()
		} else if _, isWord := all[l]; isWord && used.rates[l.class] != nil {
			h := l.homophony()
			if byWord[h] == nil {
				byWord[h] = &senseClassifier{senses: b.sensesOf(homophones[h], all, used), usual: used.rates[l.class]}
				classifiers = append(classifiers, byWord[h])
			}
			byWord[h].kana = append(byWord[h].kana, l)
		}
	}
	return slices.DeleteFunc(classifiers, func(c *senseClassifier) bool {
		var kanaUses []use
		for _, l := range c.kana {
			kanaUses = append(kanaUses, used.of(l)...)
		}
		if len(kanaUses) < fewestKanaUses || len(c.senses) == 0 {
			return true
		}
		c.estimateShares(kanaUses)
		for _, l := range c.kana {
			if !c.leads(l, all[l], counts[all[l]]) || b.mayBeScrap(l) && c.isSeldom(all[l]) {
				all[l] = asWritten(l)
			}
		}
		return false
	})
}

// mayBeScrap reports whether the parser finds some kana more often than speech has them as a word.
func (b *builder) mayBeScrap(l *lexeme) bool {
	const longest = 4
	return length(l.lemma) <= longest && l.ownCount() > b.evidence.heard(l.lemma)/2
}

// sensesOf returns the commonest first.
func (b *builder) sensesOf(words []*lexeme, all families, used uses) (senses []sense) {
	for _, l := range words {
		if !b.isUsualReading(l) && !conjugates(l.kind) {
			continue // its places are mostly those of another reading
		}
		i := slices.IndexFunc(senses, func(s sense) bool { return s.family == all[l] })
		if i < 0 {
			i, senses = len(senses), append(senses, sense{family: all[l], seen: map[reading.Key]int{}})
		}
		s := &senses[i]
		s.uses, s.count = append(s.uses, used.of(l)...), s.count+l.ownCount()
		for _, u := range used.of(l) {
			for _, key := range u {
				s.seen[key]++
			}
		}
	}
	senses = slices.DeleteFunc(senses, func(s sense) bool { return len(s.uses) < fewestSenseUses })
	slices.SortStableFunc(senses, func(x, y sense) int { return cmp.Compare(y.count, x.count) })
	return senses[:min(len(senses), reading.MaxLabels-1)]
}

// weight leaves out so many of the sense's own sightings of a feature.
func (c *senseClassifier) weight(s *sense, key reading.Key, without int) float64 {
	const doubt = 0.4 // so that one sighting says nothing
	seen := s.seen[key] - without
	if seen < 2 {
		return 0
	}
	if w := math.Log(float64(seen) / (float64(len(s.uses))*c.usual.of(key) + doubt)); w >= leastWeight {
		return w
	}
	return 0
}

func (c *senseClassifier) evidence(s *sense, u use, without int) (sum float64) {
	for _, key := range u {
		sum += c.weight(s, key, without)
	}
	return sum
}

// estimateShares compares how often each sense shows in the kana's places with how often it does in its own.
func (c *senseClassifier) estimateShares(kanaUses []use) {
	shown := make([]float64, len(c.senses))
	for _, u := range kanaUses {
		best, most := -1, senseMargin
		for i := range c.senses {
			if sum := c.evidence(&c.senses[i], u, 0); sum > most {
				best, most = i, sum
			}
		}
		if best >= 0 {
			shown[best]++
		}
	}
	for i := range c.senses {
		s, inOwn := &c.senses[i], 1.0
		for _, u := range s.uses {
			if c.evidence(s, u, 1) > senseMargin {
				inOwn++
			}
		}
		const leastRecall = 0.15 // under which the estimate would be noise
		s.share = shown[i] / float64(len(kanaUses)) / max(inOwn/float64(len(s.uses)), leastRecall)
	}
}

// leads reports whether the family of some kana has the lead in their uses. Its count is of its other spellings.
func (c *senseClassifier) leads(kana *lexeme, f family, count float64) bool {
	rivals, rivalCount := 0.0, 0.0
	for _, s := range c.senses {
		if s.family != f {
			rivals, rivalCount = rivals+s.share, rivalCount+s.count
		}
	}
	if conjugates(kana.kind) {
		return rivals <= 0.5
	}
	// The shares are rough, so the counts of the other spellings may decide.
	return count >= nounLead*rivalCount || rivals*(nounLead+1) <= 1 && count+kana.ownCount() >= rivalCount
}

func (c *senseClassifier) isSeldom(f family) bool {
	return slices.ContainsFunc(c.senses, func(s sense) bool { return s.family == f && s.share < leastOwnShare })
}

// export returns the weights of the features that speak for some sense. The commoner the kana, the more they matter.
func (c *senseClassifier) export(group uint16, labels []string) []rankedWeight {
	scaled := func(weight float64) int8 { return int8(min(math.Round(weight*reading.WeightScale), math.MaxInt8)) }
	count, byKey := 0.0, map[reading.Key]rankedWeight{}
	for _, l := range c.kana {
		count += l.ownCount()
	}
	bias := rankedWeight{reading.Weight{Group: group, Key: reading.BiasKey}, math.Inf(1)}
	bias.Weights[0] = -reading.OwnWeight
	for i := range c.senses {
		s := &c.senses[i]
		if labels[i+1] != labels[0] {
			bias.Weights[i+1] = scaled(-senseMargin)
		}
		for key, seen := range s.seen {
			if weight := c.weight(s, key, 0); weight > 0 {
				w := byKey[key]
				w.Group, w.Key, w.Weights[i+1] = group, key, scaled(weight)
				w.effect = max(w.effect, weight*math.Sqrt(float64(seen)/float64(len(s.uses)))*math.Log(2+count))
				byKey[key] = w
			}
		}
	}
	return append(slices.Collect(maps.Values(byKey)), bias)
}

// exportSenses labels each classifier with normal forms. No word in particular leaves the kana their own.
func exportSenses(classifiers []*senseClassifier, d *draft, normals normalForms) reading.Classifiers {
	m, choices := reading.Classifiers{Choices: map[int32]reading.Choice{}}, map[*lexeme]reading.Choice{}
	var ranked []rankedWeight
	for _, c := range classifiers {
		labels := []string{cmp.Or(normals.of(c.kana[0]), c.kana[0].lemma)}
		for _, s := range c.senses {
			labels = append(labels, cmp.Or(normals.forms[s.family], labels[0]))
		}
		if !slices.ContainsFunc(labels, func(label string) bool { return label != labels[0] }) {
			continue
		}
		group := uint16(len(m.Labels))
		for _, l := range c.kana {
			choices[l] = reading.Choice{Group: group, Allowed: 1<<len(labels) - 1}
		}
		ranked, m.Labels = append(ranked, c.export(group, labels)...), append(m.Labels, labels)
	}
	for entry, e := range d.entries[:d.Words] {
		if choice, isClassified := choices[e.lexeme]; isClassified {
			m.Choices[int32(entry)] = choice
		}
	}
	m.Weights = mostUseful(ranked, mostSenseWeights)
	return m
}
