package term

import "encoding/binary"

// code is a list of terms in prefix order, with variables as numbers. Being a
// string, it is its own key when interned. A variable is the varint 2n+1; any
// other term is twice its arity, the length of its name, its name and its arguments.
type code string

func appendVariable(b []byte, number int) []byte {
	return binary.AppendUvarint(b, uint64(2*number+1))
}

func appendFunctor(b []byte, name string, arity int) []byte {
	b = binary.AppendUvarint(b, uint64(2*arity))
	b = binary.AppendUvarint(b, uint64(len(name)))
	return append(b, name...)
}

// next removes the first variable or functor. The number is the variable's own,
// or the functor's arity.
func (c *code) next() (name string, number int, variable bool) {
	tag := c.varint()
	if tag&1 != 0 {
		return "", tag / 2, true
	}
	length := c.varint()
	name, *c = string((*c)[:length]), (*c)[length:]
	return name, tag / 2, false
}

func (c *code) varint() (n int) {
	for shift := 0; ; shift += 7 {
		b := (*c)[0]
		*c = (*c)[1:]
		n |= int(b&0x7f) << shift
		if b < 0x80 {
			return n
		}
	}
}

// terms decodes c, naming its variables A, B and so on.
func (c code) terms() []Term {
	var terms []Term
	for c != "" {
		terms = append(terms, c.term())
	}
	return terms
}

func (c *code) term() Term {
	name, number, variable := c.next()
	if variable {
		return Term{Name: variableName(number), Variable: true}
	}
	t := Term{Name: name}
	for range number {
		t.Args = append(t.Args, c.term())
	}
	return t
}
