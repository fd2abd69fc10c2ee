package term

// Unification with the occurs check, on a scratch heap that lives for one step
// of a rule. A step unpacks its terms, unifies them and packs the result, in
// time that is linear in their size but for the check, and bounded by maxSteps.

import "github.com/jparse/jparse/internal/dict/chars"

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

func (c cell) is(name string, arity int32) bool {
	return !c.variable && c.name == name && c.arity == arity
}

func (c cell) isAtomic() bool { return !c.variable && c.arity == 0 }

type heap struct {
	cells []cell
	trail []ref // the variables that have been bound, in order
	// steps counts the work on this heap, and spent that on the sentence's earlier ones.
	steps    int
	spent    int64
	err      error
	anyWidth bool

	// The list being packed.
	packed   []byte
	size     int32
	numbered []ref
}

func (h *heap) clear() {
	h.cells, h.trail, h.steps, h.spent = h.cells[:0], h.trail[:0], 0, h.spent+int64(h.steps)
}

// mark is a moment that a heap can go back to.
type mark struct{ cells, trail int }

func (h *heap) mark() mark { return mark{len(h.cells), len(h.trail)} }

func (h *heap) undo(to mark) {
	for _, variable := range h.trail[to.trail:] {
		h.cells[variable].value = variable
	}
	h.cells, h.trail = h.cells[:to.cells], h.trail[:to.trail]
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
	h.steps += n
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

func (h *heap) atom(name string) ref { return h.compound(name) }

// compound builds a term from arguments that are on the heap.
func (h *heap) compound(name string, args ...ref) ref {
	at := h.allocate(1 + len(args))
	h.cells[at] = cell{name: name, args: at + 1, arity: int32(len(args)), value: at}
	for i, arg := range args {
		h.cells[at+1+ref(i)] = cell{variable: true, value: arg}
	}
	return at
}

func (h *heap) arguments(c cell) []ref {
	args := make([]ref, c.arity)
	for i := range args {
		args[i] = c.args + ref(i)
	}
	return args
}

// match is unify for the first term of c, of which it builds only what it must. A variable
// that is met for the first time needs no occurs check, so a walk down a list is linear.
func (h *heap) match(c *code, r ref, scope *[]ref) bool {
	whole := *c
	name, number, variable := c.next()
	r = h.resolve(r)
	switch other := h.cells[r]; {
	case !h.step():
		return false
	case variable && number == len(*scope):
		*scope = append(*scope, r)
		return true
	case variable:
		return h.unify((*scope)[number], r)
	case other.variable:
		built := h.allocate(1)
		*c = whole
		h.build(built, c, scope)
		return h.bind(r, built)
	case !other.is(name, int32(number)):
		return false
	}
	for i := range ref(number) {
		if !h.match(c, h.cells[r].args+i, scope) {
			return false
		}
	}
	return true
}

// resolve follows bound variables.
func (h *heap) resolve(r ref) ref {
	for h.cells[r].value != r {
		r = h.cells[r].value
		h.steps++
	}
	return r
}

// step reports whether there is time left. Shared variables can make a small
// heap stand for an exponentially large term.
func (h *heap) step() bool {
	if h.steps++; h.steps > maxSteps && h.err == nil {
		h.err = errTooLong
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
	h.cells[variable].value, h.trail = value, append(h.trail, variable)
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
	h.packed, h.size, h.numbered = h.packed[:0], 0, h.numbered[:0]
	for _, root := range roots {
		h.packTerm(root, 1)
	}
	for _, variable := range h.numbered {
		h.cells[variable].number = 0
	}
	h.steps += int(h.size)
	return h.packed
}

func (h *heap) packTerm(r ref, depth int) {
	r = h.resolve(r)
	c := &h.cells[r]
	switch h.size++; {
	case h.err != nil:
	case h.size > MaxSize:
		h.err = errTooLarge
	case depth > MaxDepth:
		h.err = errTooDeep
	case c.variable:
		if c.number == 0 {
			h.numbered = append(h.numbered, r)
			c.number = int32(len(h.numbered))
		}
		h.packed = appendVariable(h.packed, int(c.number-1))
	default:
		h.packed = appendFunctor(h.packed, c.name, int(c.arity))
		for i := range c.arity {
			h.packTerm(c.args+i, depth+1)
		}
	}
}
