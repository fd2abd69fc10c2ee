package lexicon

// Template returns the ids and tag that most words with the pattern's part of
// speech have, with their mean cost. It reads the whole dictionary once.
func (l *Lexicon) Template(pattern []string) (Morph, bool) {
	var best Usage
	for tag, u := range l.usages() {
		if u.Count > best.Count && Matches(pattern, l.TagNames[tag]) {
			best = u
		}
	}
	return best.Morph, best.Count > 0
}

// Usages returns the Usage of each tag.
func (l *Lexicon) Usages() []Usage { return l.usages() }

// Usage is the commonest pair of ids among the system entries of one tag.
type Usage struct {
	Morph
	Count int
}

func (l *Lexicon) countUsages() []Usage {
	type total struct{ count, cost int }
	totals := map[Morph]*total{}
	usages := make([]Usage, len(l.TagNames))
	for _, m := range l.system.morphs {
		ids := Morph{Left: m.Left, Right: m.Right, Tag: m.Tag}
		t := totals[ids]
		if t == nil {
			t = new(total)
			totals[ids] = t
		}
		t.count++
		t.cost += int(m.Cost)
		if t.count > usages[m.Tag].Count {
			ids.Cost = int16(t.cost / t.count)
			usages[m.Tag] = Usage{ids, t.count}
		}
	}
	return usages
}
