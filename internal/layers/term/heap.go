package term

import "github.com/jparse/jparse/internal/dict/chars"

// Unification with the occurs check, on a scratch heap that lives for one step
// of a rule. A step unpacks its terms, unifies them and packs the result, in
// time that is linear in their size but for the check, and bounded by maxSteps.

// ref is an index into the heap's cells.
type ref = int32

// cell is a variable or a functor.
type cell struct {
	name        string
	args, arity int32 // the arguments are the cells from args on
	value       ref   // what a variable is bound to, or itself
	number      int32 // of a variable in the code being packed, from 1
	variable    bool
}

type heap struct {
	cells    []cell
	steps    int
	err      error
	anyWidth bool

	// The list being packed.
	packed          []byte
	size, variables int32
}

func (h *heap) clear() {
	h.cells, h.steps = h.cells[:0], 0
}

// unpack builds the terms of c and appends them to roots. The scope holds the
// variables met so far, by number.
func (h *heap) unpack(roots []ref, c code, scope *[]ref) []ref {
	for c != "" {
		root := h.allocate(1)
		h.build(root, &c, scope)
		roots = append(roots, root)
	}
	return roots
}

func (h *heap) allocate(n int) ref {
	first := len(h.cells)
	h.cells = append(h.cells, make([]cell, n)...)
	return ref(first)
}

func (h *heap) build(at ref, c *code, scope *[]ref) {
	name, number, variable := c.next()
	if variable {
		if number == len(*scope) {
			*scope = append(*scope, at)
		}
		h.cells[at] = cell{variable: true, value: (*scope)[number]}
		return
	}
	args := h.allocate(number)
	h.cells[at] = cell{name: name, args: args, arity: int32(number), value: at}
	for i := range ref(number) {
		h.build(args+i, c, scope)
	}
}

// resolve follows bound variables.
func (h *heap) resolve(r ref) ref {
	for h.cells[r].value != r {
		r = h.cells[r].value
	}
	return r
}

// step reports whether there is time left. Shared variables can make a small
// heap stand for an exponentially large term.
func (h *heap) step() bool {
	if h.steps++; h.steps > maxSteps {
		h.err = errTooLarge
	}
	return h.err == nil
}

func (h *heap) unify(a, b ref) bool {
	a, b = h.resolve(a), h.resolve(b)
	x, y := &h.cells[a], &h.cells[b]
	switch {
	case !h.step():
		return false
	case a == b:
		return true
	case y.variable:
		return h.bind(b, a)
	case x.variable:
		return h.bind(a, b)
	case x.arity != y.arity || !h.sameName(x.name, y.name):
		return false
	}
	for i := range x.arity {
		if !h.unify(x.args+i, y.args+i) {
			return false
		}
	}
	return true
}

func (h *heap) sameName(a, b string) bool { return a == b || h.anyWidth && chars.SameLookupForm(a, b) }

func (h *heap) bind(variable, value ref) bool {
	if h.occurs(variable, value) {
		return false
	}
	h.cells[variable].value = value
	return true
}

func (h *heap) occurs(variable, in ref) bool {
	if in = h.resolve(in); in == variable || !h.step() {
		return true
	}
	for i := range h.cells[in].arity {
		if h.occurs(variable, h.cells[in].args+i) {
			return true
		}
	}
	return false
}

// pack encodes roots, numbering variables in order of first appearance, so that
// their names do not matter. The result is valid until the next call.
func (h *heap) pack(roots []ref) []byte {
	for i := range h.cells {
		h.cells[i].number = 0
	}
	h.packed, h.size, h.variables = h.packed[:0], 0, 0
	for _, root := range roots {
		h.packTerm(root, 1)
	}
	return h.packed
}

func (h *heap) packTerm(r ref, depth int) {
	c := &h.cells[h.resolve(r)]
	switch h.size++; {
	case h.err != nil:
	case h.size > MaxSize:
		h.err = errTooLarge
	case depth > MaxDepth:
		h.err = errTooDeep
	case c.variable:
		if c.number == 0 {
			h.variables++
			c.number = h.variables
		}
		h.packed = appendVariable(h.packed, int(c.number-1))
	default:
		h.packed = appendFunctor(h.packed, c.name, int(c.arity))
		for i := range c.arity {
			h.packTerm(c.args+i, depth+1)
		}
	}
}
