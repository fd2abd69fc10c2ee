package extglr

import (
	"math/rand/v2"

	"github.com/jparse/jparse/internal/engine/run"
)

// LastRun returns the loop that each layer of rules took in an engine's last parse, and
// whether that left nodes on its analysis stack, which only merge makes.
func LastRun(engine run.Engine) (loops []string, usedStacks []bool) {
	names := [...]string{generalLoop: "general", sequenceLoop: "sequence", dependencyLoop: "dependency", searchLoop: "search"}
	for _, l := range engine.(*worker).layers {
		loops, usedStacks = append(loops, names[l.loop]), append(usedStacks, len(l.analysis.nodes) > 0)
	}
	return loops, usedStacks
}

// RandomGrammar returns one as YAML, and a function that gives the cost of each tree of a text by brute force.
func RandomGrammar(r *rand.Rand, layers int) (yaml string, costs func(text string) (_ []int64, ok bool)) {
	g := newRandomGrammar(r, layers)
	return g.yaml(), func(text string) (costs []int64, ok bool) {
		all, ok := g.analyses(text)
		for _, analysis := range all {
			costs = append(costs, costOf(analysis))
		}
		return costs, ok
	}
}

var GrammarCount, ShortStrings = grammarCount, shortStrings
