package grammar

// The pass for a lenient layer, where a name with no rules derives nothing.

import "slices"

// dropUndefined leaves in those layers only the rules that can be finished.
func (g *Grammar) dropUndefined(errs *mistakes) {
	for i, layer := range g.Layers {
		if !layer.Lenient {
			continue
		}
		below := g.Layers[i-1].Defined()
		productive := Productive(layer.Rules, func(s Symbol) bool { return below[s.Name] })
		if layer.Defined()[g.Start.Name] && !productive[g.Start.Name] {
			errs.addf(g.Start.Pos, "the start symbol %q derives no sentence", g.Start.Label())
		}
		layer.Rules = slices.DeleteFunc(layer.Rules, func(rule Rule) bool {
			return slices.ContainsFunc(rule.Right, func(s Symbol) bool { return !productive[s.Name] && !below[s.Name] })
		})
	}
}
