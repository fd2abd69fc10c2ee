package layers

import (
	"cmp"
	"errors"
	"slices"

	"github.com/jparse/jparse/internal/layers/grammar"
	"github.com/jparse/jparse/internal/layers/table"
	"github.com/jparse/jparse/internal/layers/term"
)

// maxErrors is how many mistakes are reported at once.
const maxErrors = 20

func (c *compiler) fail(err *grammar.Error) {
	same := func(other error) bool { return other.Error() == err.Error() }
	if len(c.errors) < maxErrors && !slices.ContainsFunc(c.errors, same) {
		c.errors = append(c.errors, err)
	}
}

func (c *compiler) joinErrors() error { return errors.Join(c.errors...) }

func (c *compiler) numberSymbols() {
	written := c.Grammar.Layers
	if len(written) == 0 {
		c.fail(c.Grammar.Start.Pos.Errorf("the grammar has no layers"))
		return
	}
	startName := c.Grammar.Start.Name
	if len(written) == 1 && written[0].Dictionary != nil {
		written, startName = append(written[:1:1], oneWordLayer(c.Grammar.Start)), wholeSentence
	}
	c.Symbols = []table.Symbol{{Name: grammar.End, Layer: -1}}
	c.Layers = make([]table.Layer, len(written))
	for i, source := range written {
		c.Layers[i] = table.Layer{Layer: source, Terminals: []table.Label{table.End}}
		l := &layer{Layer: &c.Layers[i], index: int32(i), names: map[string]table.Label{}}
		c.layers = append(c.layers, l)
		c.checkKeys(l)
		if i == 0 {
			c.buildAlphabet(l)
		}
		if len(c.errors) > 0 {
			return
		}
		c.defineSymbols(l)
		for r := range source.Rules {
			c.addWrittenRule(l, &source.Rules[r])
		}
		if len(l.Terminals) > maxTerminals {
			c.fail(l.Pos.Errorf("layer %q has more than %d terminals", l.Name, maxTerminals))
		}
	}
	top := c.layers[len(c.layers)-1]
	start, ok := top.names[startName]
	if !ok {
		c.fail(c.Grammar.Start.Pos.Errorf("the start symbol %q has no rule in the top layer, %q", c.Grammar.Start.Name, top.Name))
	}
	c.Start = start
}

// wholeSentence is a name that no grammar can write.
const wholeSentence = "\x00sentence"

// oneWordLayer goes above a dictionary that stands alone, and accepts one word.
func oneWordLayer(start grammar.Symbol) *grammar.Layer {
	whole := grammar.Symbol{Name: wholeSentence, Shown: start.Name, Hidden: true}
	return &grammar.Layer{
		Name: "sentence", Pos: start.Pos, Beam: grammar.NoBeam, WideBeam: grammar.NoBeam,
		Rules: []grammar.Rule{{Left: whole, Right: []grammar.Symbol{start}, Pos: start.Pos}},
	}
}

func (c *compiler) checkKeys(l *layer) {
	top := int(l.index) == len(c.Layers)-1
	switch {
	case l.HeadFinal && (!top || l.index == 0):
		c.fail(l.Pos.Errorf("`head` belongs to the top layer, above the one that builds the bunsetsu"))
	case l.Reach != 0 && (!l.HeadFinal || l.Reach < 2):
		c.fail(l.Pos.Errorf("`reach` needs `head: last`, and must be 2 or more"))
	case l.index > 0 && (l.Dictionary != nil || l.Classes != nil):
		c.fail(l.Pos.Errorf("only the lowest layer may have a dictionary or character classes"))
	case l.Dictionary != nil && len(l.Rules) > 0:
		c.fail(l.Rules[0].Pos.Errorf("a layer with a dictionary has no rules: add words with a user dictionary, and combine them in the layer above"))
	}
}

func (c *compiler) newSymbol(symbol table.Symbol) table.Label {
	c.Symbols = append(c.Symbols, symbol)
	return table.Label(len(c.Symbols) - 1)
}

func (c *compiler) define(l *layer, symbol grammar.Symbol) table.Label {
	label, ok := l.names[symbol.Name]
	if !ok {
		label = c.newSymbol(table.Symbol{Name: cmp.Or(symbol.Shown, symbol.Name), Layer: l.index, Hidden: symbol.IsHidden(), Trace: symbol.Trace})
		l.names[symbol.Name] = label
	}
	return label
}

func (c *compiler) defineSymbols(l *layer) {
	for _, rule := range l.Rules {
		c.define(l, rule.Left)
	}
	for _, class := range l.Classes {
		if _, clash := l.names[class.Name]; clash {
			c.fail(class.Pos.Errorf("%q is both a character class and the left side of a rule", class.Name))
		}
	}
	if l.Dictionary == nil {
		return
	}
	for _, word := range l.Dictionary.Words {
		c.Words = append(c.Words, table.WordSymbol{Symbol: c.define(l, grammar.Symbol{Name: word.Name}), Patterns: word.Patterns})
	}
	if name := l.Dictionary.Otherwise; name != "" {
		c.Otherwise = c.define(l, grammar.Symbol{Name: name})
	}
}

func (c *compiler) addWrittenRule(l *layer, written *grammar.Rule) {
	rule := table.Rule{Left: l.names[written.Left.Name], Cost: written.Cost, Source: written}
	var args [][]term.Term
	for _, symbol := range written.Right {
		for _, label := range c.resolve(l, symbol) {
			rule.Right = append(rule.Right, label)
			args = append(args, symbol.Args)
			c.Symbols[label].HasArgs = c.Symbols[label].HasArgs || len(symbol.Args) > 0
		}
	}
	var err error
	if rule.Clause, err = term.Compile(written.Left.Args, args, written.Tests, c.Tests); err != nil {
		c.fail(written.Pos.Errorf("%v", err))
	}
	c.addRule(l, rule)
}

func (c *compiler) addRule(l *layer, rule table.Rule) {
	id := int32(len(c.Rules))
	c.Rules = append(c.Rules, rule)
	c.Symbols[rule.Left].Rules = append(c.Symbols[rule.Left].Rules, id)
	l.rules = append(l.rules, id)
}

// resolve returns the symbols that one mention on a right side stands for.
func (c *compiler) resolve(l *layer, symbol grammar.Symbol) (labels []table.Label) {
	if symbol.Quoted {
		if l.index > 0 {
			c.fail(symbol.Pos.Errorf("the quoted string %q may stand only in the lowest layer: give it a symbol there", symbol.Name))
			return nil
		}
		for _, r := range symbol.Name {
			labels = append(labels, l.Terminals[c.Alphabet.Terminal(r)])
		}
		return labels
	}
	if label, ok := l.names[symbol.Name]; ok {
		return []table.Label{label}
	}
	if terminals, ok := l.classes[symbol.Name]; ok {
		class := c.define(l, grammar.Symbol{Name: symbol.Name, Hidden: true})
		for _, terminal := range terminals {
			c.addRule(l, table.Rule{Left: class, Right: []table.Label{l.Terminals[terminal]}})
		}
		return []table.Label{class}
	}
	if l.index == 0 {
		c.fail(symbol.Pos.Errorf("undefined symbol %q: no rule builds it (text goes in quotes)", symbol.Name))
		return nil
	}
	below := c.layers[l.index-1]
	label, ok := below.names[symbol.Name]
	if !ok {
		c.fail(symbol.Pos.Errorf("undefined symbol %q: neither layer %q nor layer %q builds it", cmp.Or(symbol.Shown, symbol.Name), l.Name, below.Name))
		return nil
	}
	if c.Symbols[label].Terminal == 0 {
		c.Symbols[label].Terminal = int32(len(l.Terminals))
		l.Terminals = append(l.Terminals, label)
	}
	return []table.Label{label}
}
