// Package check finds the mistakes in a grammar: all that it can in one run,
// where the compiler stops at the first kind.
package check

import (
	"slices"
	"strconv"

	"github.com/jparse/jparse/internal/layers/grammar"
)

// Finding is a mistake, or something that is likely to be one.
type Finding struct {
	Pos     grammar.Pos
	Message string
	Warning bool
}

// String returns "FILE:LINE:COLUMN: message", with "warning: " before a warning's.
func (f Finding) String() string {
	if f.Warning {
		return f.Pos.String() + ": warning: " + f.Message
	}
	return f.Pos.String() + ": " + f.Message
}

// Options say what a grammar will be run with.
type Options struct {
	// Tests names the tests that a Go program registers.
	Tests []string
	// Dictionary opens that of a grammar.
	Dictionary func(*grammar.Grammar) (Dictionary, error)
}

type checker struct {
	Options
	written  *grammar.Grammar
	layers   []definitions
	findings []Finding
}

// Grammar returns what is wrong with a grammar file, in the order of the file.
func Grammar(name string, source []byte, options Options) []Finding {
	c := &checker{Options: options}
	var err error
	if c.written, err = grammar.ReadAsWritten(name, source); err != nil {
		c.failAll(err)
		return c.findings
	}
	for _, layer := range c.written.Layers {
		c.layers = append(c.layers, define(layer))
	}
	for _, word := range c.written.QuotedWords() { // which connection tables may name
		quoted := grammar.Symbol{Name: strconv.Quote(word.Name), Hidden: true}
		c.layers[0][quoted.Name] = &definition{first: quoted}
	}
	c.findUndefined()
	c.findUnproductive()
	c.findUnreachable()
	c.checkDictionary()
	c.compile()
	slices.SortStableFunc(c.findings, func(a, b Finding) int { return a.Pos.Compare(b.Pos) })
	return slices.Compact(c.findings)
}

func (c *checker) fail(p grammar.Pos, format string, args ...any) {
	c.findings = append(c.findings, Finding{Pos: p, Message: p.Errorf(format, args...).Message})
}

func (c *checker) warn(p grammar.Pos, format string, args ...any) {
	c.findings = append(c.findings, Finding{p, p.Errorf(format, args...).Message, true})
}

// failAll reports the errors of the reader or the compiler, except at places
// that have one already.
func (c *checker) failAll(err error) {
	known := c.findings
	for _, e := range grammar.Errors(err) {
		if !slices.ContainsFunc(known, func(f Finding) bool { return f.Pos == e.Pos && !f.Warning }) {
			c.fail(e.Pos, "%s", e.Message)
		}
	}
}

// Failed reports whether any finding is more than a warning.
func Failed(findings []Finding) bool {
	return slices.ContainsFunc(findings, func(f Finding) bool { return !f.Warning })
}
