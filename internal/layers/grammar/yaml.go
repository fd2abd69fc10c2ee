package grammar

// The keys of a YAML grammar.

import (
	"cmp"
	"slices"
	"strconv"
	"strings"
)

var (
	grammarKeys = []string{"start", "layers", "model", "match"}
	lowestKeys  = []string{"classes", "dictionary", "words", "otherwise", "verbatim", "numerals"}
	layerKeys   = append([]string{
		"name", "rules", "connect", "boundary", "beam", "wide_beam", "head", "reach",
	}, lowestKeys...)
)

// never is the cost of a forbidden pair.
const never = "never"

// maxLayers bounds a grammar's layers.
const maxLayers = 32

type yamlReader struct {
	mistakes
	doc   *document
	cells int
}

func readYAML(name, source string) (*Grammar, error) {
	if failure := checkMarks(name, source); failure != nil {
		return nil, failure
	}
	r := &yamlReader{doc: newDocument(name, source)}
	top, failure := r.doc.parse()
	if failure != nil {
		return nil, failure
	}
	g := &Grammar{File: name}
	if r.is(top, mapping, "a grammar") {
		r.grammar(g, top)
	}
	if len(r.mistakes) == 0 {
		g.readRepeats(&r.mistakes)
		if d := g.Layers[0].Dictionary; d != nil && len(d.Words) == 0 && d.Otherwise == "" && g.QuotedWords() == nil {
			r.addf(d.Pos, "a dictionary needs words or otherwise, to say which symbols its entries become")
		}
	}
	if err := r.err(); err != nil {
		return nil, err
	}
	return g, nil
}

func (r *yamlReader) grammar(g *Grammar, top *value) {
	fields := r.fields(top, grammarKeys)
	for _, key := range []string{"start", "layers"} {
		if fields[key] == nil && len(r.mistakes) == 0 {
			r.addf(top.pos, "the grammar has no %s", key)
		}
	}
	if v := fields["start"]; v != nil {
		g.Start = Symbol{Name: r.symbolName(v, "start"), Pos: v.pos}
	}
	if v := fields["match"]; v != nil {
		names := []*value{v}
		if v.kind == list {
			names = v.items
		}
		for _, name := range names {
			g.Match = append(g.Match, Symbol{Name: r.symbolName(name, "match"), Pos: name.pos})
		}
	}
	if v := fields["model"]; v != nil {
		g.Model, g.ModelPos = r.text(v, "model"), v.pos
	}
	layers := fields["layers"]
	if !r.is(layers, list, "layers") {
		return
	}
	if n := len(layers.items); n == 0 || n > maxLayers {
		r.addf(layers.pos, "a grammar has from 1 to %d layers", maxLayers)
		return
	}
	for i, v := range layers.items {
		if !r.is(v, mapping, "a layer") {
			continue
		}
		layer := r.layer(v, i)
		if slices.ContainsFunc(g.Layers, func(l *Layer) bool { return l.Name == layer.Name }) {
			r.addf(layer.Pos, "two layers are named %q", layer.Name)
		}
		g.Layers = append(g.Layers, layer)
	}
}

func (r *yamlReader) layer(v *value, index int) *Layer {
	before := len(r.mistakes)
	fields := r.fields(v, layerKeys)
	layer := &Layer{
		Name:     "layer" + strconv.Itoa(index+1),
		Pos:      v.pos,
		Rules:    r.rules(fields["rules"]),
		Connect:  r.table(fields["connect"], "connect"),
		Boundary: r.table(fields["boundary"], "boundary"),
		Beam:     r.natural(fields["beam"], "beam", NoBeam),
		WideBeam: r.natural(fields["wide_beam"], "wide_beam", NoBeam),
		Reach:    int(r.natural(fields["reach"], "reach", 0)),
	}
	if name := fields["name"]; name != nil {
		layer.Name = r.text(name, "name")
	}
	if head := fields["head"]; head != nil {
		layer.HeadFinal = r.choice(head, "head", "last") == "last"
	}
	if index == 0 {
		layer.Classes = r.classes(fields["classes"])
		layer.Dictionary = r.dictionary(fields)
	}
	for _, key := range v.keys {
		if index > 0 && slices.Contains(lowestKeys, key.text) {
			r.addf(key.pos, "only the lowest layer may have %s", key.text)
		}
	}
	if len(layer.Rules) == 0 && layer.Dictionary == nil && len(r.mistakes) == before {
		r.addf(v.pos, "layer %q has no rules", layer.Name)
	}
	return layer
}

func (r *yamlReader) rules(v *value) []Rule {
	if !r.is(v, list, "rules") {
		return nil
	}
	var rules []Rule
	for _, item := range v.items {
		if item.kind == mapping {
			r.addf(item.pos, `YAML reads this rule as a map; write it as "A -> B C", `+
				`within single quotes if it holds ": "`)
		} else if r.is(item, scalar, "a rule") {
			alternatives, err := parseRule(item.text, r.doc.locate(item).at)
			if err != nil {
				r.add(err)
			}
			rules = append(rules, alternatives...)
		}
	}
	if len(rules) > MaxRules {
		r.add(tooManyRules(v.pos))
	}
	return rules
}

func tooManyRules(p Pos) *Error { return p.Errorf("a layer may have %d rules at most", MaxRules) }

func (r *yamlReader) table(v *value, what string) []Row {
	if !r.is(v, mapping, what) {
		return nil
	}
	var rows []Row
	seen := map[string]bool{}
	for i, key := range v.keys {
		cells := r.row(v.items[i])
		for _, name := range r.terminals(key, seen, "has two rows") {
			rows = append(rows, Row{name.Name, name.Pos, slices.Clone(cells)})
			if r.cells += len(cells); r.cells > maxCells {
				r.addf(key.pos, "the connection tables may have %d cells at most", maxCells)
				return nil
			}
		}
	}
	return rows
}

func (r *yamlReader) row(v *value) []Cell {
	followers := v.items
	if v.kind == mapping {
		followers = v.keys
	} else if v.kind != list {
		r.addf(v.pos, "a row is a list of terminals or a map from terminal to cost, not %v", v.kind)
	}
	var cells []Cell
	seen := map[string]bool{}
	for i, follower := range followers {
		var cell Cell
		if v.kind == mapping {
			cell.Cost, cell.Forbidden = r.cost(v.items[i])
		}
		for _, name := range r.terminals(follower, seen, "is in this row twice") {
			cell.Name, cell.Pos = name.Name, name.Pos
			cells = append(cells, cell)
		}
	}
	return cells
}

func (r *yamlReader) cost(v *value) (cost int32, forbidden bool) {
	if v.text == never {
		return 0, true
	}
	cost, ok := parseCost(v.text)
	if !ok {
		r.addf(v.pos, "a cost is a whole number from -%d to %[1]d, or %s%s",
			MaxCost, never, Suggest(v.text, []string{never}))
	}
	return cost, false
}

func parseCost(text string) (int32, bool) {
	n, err := strconv.ParseInt(text, 10, 32)
	return int32(n), err == nil && -MaxCost <= n && n <= MaxCost
}

// terminals returns the names, separated by spaces, in v. None may have been seen.
func (r *yamlReader) terminals(v *value, seen map[string]bool, twice string) []Symbol {
	var names []Symbol
	text, place, offset := r.text(v, "a terminal"), r.doc.locate(v), 0
	for name := range strings.FieldsSeq(text) {
		offset += strings.Index(text[offset:], name)
		pos := place.at(offset)
		if seen[name] {
			r.addf(pos, "%q %s", name, twice)
		}
		seen[name] = true
		names = append(names, Symbol{Name: name, Pos: pos})
		offset += len(name)
	}
	return names
}

func (r *yamlReader) classes(v *value) []Class {
	if !r.is(v, mapping, "classes") {
		return nil
	}
	var classes []Class
	for i, key := range v.keys {
		class := Class{Name: r.symbolName(key, "a class's name"), Pos: key.pos}
		for runes := []rune(r.text(v.items[i], "a class")); len(runes) > 0; runes = runes[1:] {
			span := Range{runes[0], runes[0]}
			if len(runes) > 2 && runes[1] == '-' {
				span.Last, runes = runes[2], runes[2:]
			}
			if span.Last < span.First {
				r.addf(v.items[i].pos, "the range %c-%c runs backwards; a plain hyphen goes first or last",
					span.First, span.Last)
			}
			class.Ranges = append(class.Ranges, span)
		}
		classes = append(classes, class)
	}
	return classes
}

func (r *yamlReader) dictionary(fields map[string]*value) *Dictionary {
	name := fields["dictionary"]
	if name == nil {
		for _, key := range []string{"words", "otherwise", "verbatim", "numerals"} {
			if v := fields[key]; v != nil && len(r.mistakes) == 0 {
				r.addf(v.pos, "%s needs a dictionary, such as dictionary: ja", key)
			}
		}
		return nil
	}
	d := &Dictionary{Name: r.text(name, "dictionary"), Pos: name.pos}
	if v := fields["otherwise"]; v != nil {
		d.Otherwise = r.symbolName(v, "otherwise")
	}
	if v := fields["verbatim"]; v != nil {
		d.Verbatim = r.choice(v, "verbatim", "true", "false") == "true"
	}
	if v := fields["numerals"]; v != nil {
		d.WholeNumerals = r.choice(v, "numerals", "whole", "pieces") == "whole"
	}
	if words := fields["words"]; r.is(words, mapping, "words") {
		for i, key := range words.keys {
			d.Words = append(d.Words, WordSymbol{
				r.symbolName(key, "a word's symbol"), r.patterns(words.items[i]), key.pos,
			})
		}
	}
	return d
}

// patterns reads one pattern, or a list of them.
func (r *yamlReader) patterns(v *value) [][]string {
	all := []*value{v}
	if v.kind == list && len(v.items) > 0 && v.items[0].kind == list {
		all = v.items
	}
	var patterns [][]string
	for _, pattern := range all {
		if !r.is(pattern, list, "a pattern") {
			continue
		}
		fields := make([]string, len(pattern.items))
		for i, field := range pattern.items {
			r.is(field, scalar, "a field of a pattern")
			fields[i] = field.text
		}
		patterns = append(patterns, fields)
	}
	return patterns
}

// fields returns the values of a mapping, whose keys must be known.
func (r *yamlReader) fields(v *value, known []string) map[string]*value {
	fields := map[string]*value{}
	for i, key := range v.keys {
		if slices.Contains(known, key.text) {
			fields[key.text] = v.items[i]
			continue
		}
		hint := cmp.Or(Suggest(key.text, known), "; the keys here are "+strings.Join(known, ", "))
		r.addf(key.pos, "unknown key %q%s", key.text, hint)
	}
	return fields
}

// is reports whether v is present and of the kind wanted. Another kind is a mistake.
func (r *yamlReader) is(v *value, want kind, what string) bool {
	if v != nil && v.kind != want {
		r.addf(v.pos, "%s should be %v, not %v", what, want, v.kind)
	}
	return v != nil && v.kind == want
}

func (r *yamlReader) text(v *value, what string) string {
	if r.is(v, scalar, what) && v.text == "" {
		r.addf(v.pos, "%s is empty", what)
	}
	return v.text
}

func (r *yamlReader) symbolName(v *value, what string) string {
	name := r.text(v, what)
	if nameLength(name) < len(name) {
		r.addf(v.pos, "%s should be a plain name, not %q", what, name)
	}
	return name
}

func (r *yamlReader) choice(v *value, what string, choices ...string) string {
	if !slices.Contains(choices, v.text) {
		r.addf(v.pos, "%s should be %s", what, strings.Join(choices, " or "))
	}
	return v.text
}

func (r *yamlReader) natural(v *value, what string, absent int32) int32 {
	if v == nil {
		return absent
	}
	n, ok := parseCost(v.text)
	if !ok || n < 0 {
		r.addf(v.pos, "%s should be a whole number from 0 to %d", what, MaxCost)
	}
	return n
}
