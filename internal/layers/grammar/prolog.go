package grammar

// Prolog's terms, read by operator precedence. What they mean is the business of dcg.go
// and clauses.go.

import (
	"slices"
	"strconv"
	"strings"

	"github.com/jparse/jparse/internal/layers/term"
)

type prologKind uint8

const (
	endOfFile prologKind = iota
	fullStop
	punctuation
	atom // numbers too
	quotedAtom
	variable
	codes // text in double quotes
)

// prologTerm is a token, or a term that has that token as its functor.
type prologTerm struct {
	kind prologKind
	name string
	args []*prologTerm
	pos  Pos
}

func (t *prologTerm) is(name string, arity int) bool {
	return t.isCallable() && t.name == name && len(t.args) == arity
}

func (t *prologTerm) isCallable() bool { return t.kind == atom || t.kind == quotedAtom }

// operator has a priority, and the highest priority of each operand.
type operator struct{ priority, left, right int }

const (
	clausePriority   = 1200
	argumentPriority = 999
	symbolCharacters = `+-*/\^<>=~:.?@#&$`
)

var (
	infixOperators = operators(map[operator]string{
		{1200, 1199, 1199}: `--> :-`,
		{1100, 1099, 1100}: `; |`,
		{1050, 1049, 1050}: `-> *->`,
		{1000, 999, 1000}:  `,`,
		{700, 699, 699}:    `= \= == \== < > =< >= =:= =\= =.. @< @> @=< @>= is`,
		{500, 500, 499}:    `+ - /\ \/`,
		{400, 400, 399}:    `* / // mod rem div << >>`,
		{200, 199, 199}:    `**`,
		{200, 199, 200}:    `^ :`,
	})
	prefixOperators = operators(map[operator]string{
		{1200, 0, 1199}: `:- ?-`,
		{900, 0, 900}:   `\+`,
		{200, 0, 200}:   `- + \`,
	})
)

func operators(groups map[operator]string) map[string]operator {
	byName := map[string]operator{}
	for op, names := range groups {
		for name := range strings.FieldsSeq(names) {
			byName[name] = op
		}
	}
	return byName
}

// prologParser keeps its first error, after which it sees only the end of the file.
type prologParser struct {
	scanner
	token prologTerm // the next one, which ends where rest starts
	terms int        // in this clause
	err   *Error
}

func newPrologParser(file, source string) *prologParser {
	p := &prologParser{scanner: scanner{source, Pos{file, 1, 1}}}
	p.next()
	return p
}

// clause returns the next clause, or nil at the end or after an error.
func (p *prologParser) clause() *prologTerm {
	if p.token.kind == endOfFile {
		return nil
	}
	p.terms = 0
	var clause *prologTerm
	if p.token.is(":-", 0) || p.token.is("?-", 0) {
		clause = &prologTerm{atom, ":-", nil, p.next().pos}
		clause.args = []*prologTerm{p.directive()}
	} else {
		clause = p.term(clausePriority, 0)
	}
	if p.token.kind != fullStop {
		p.expected("an operator or a full stop")
	}
	if p.err != nil {
		return nil
	}
	p.next()
	return clause
}

// directive reads what follows ":-". Words such as dynamic are operators only here, so
// that a grammar may have a table in it.
func (p *prologParser) directive() *prologTerm {
	if p.token.kind != atom || strings.HasPrefix(p.rest, "(") {
		return p.term(clausePriority, 0)
	}
	t := p.next()
	if p.atOperand() {
		t.args = []*prologTerm{p.term(clausePriority, 0)}
	}
	return t
}

// term reads a term of at most the given priority.
func (p *prologParser) term(limit, depth int) *prologTerm {
	left, priority := p.operand(limit, depth), 0
	for p.token.kind == atom || p.token.kind == punctuation {
		op, ok := infixOperators[p.token.name]
		if !ok || op.priority > limit || priority > op.left {
			break
		}
		name := p.next().name
		left, priority = &prologTerm{atom, name, []*prologTerm{left, p.term(op.right, depth)}, left.pos}, op.priority
	}
	return left
}

func (p *prologParser) operand(limit, depth int) *prologTerm {
	if p.terms++; p.terms > maxClauseTerms {
		p.fail(p.token.pos.Errorf("a clause may hold %d terms at most", maxClauseTerms))
	} else if depth > MaxNesting {
		p.fail(tooDeep(p.token.pos))
	}
	switch pos := p.token.pos; {
	case p.accept("("):
		inner := p.term(clausePriority, depth+1)
		p.expect(")")
		return inner
	case p.accept("["):
		return p.list(pos, depth+1)
	case p.accept("{"):
		braces := &prologTerm{kind: atom, name: "{}", pos: pos}
		if !p.accept("}") {
			braces.args = []*prologTerm{p.term(clausePriority, depth+1)}
			p.expect("}")
		}
		return braces
	case p.token.kind <= punctuation:
		p.expected("a term")
	}
	hasArguments := p.token.isCallable() && strings.HasPrefix(p.rest, "(")
	isNegative := p.token.kind == atom && p.token.name == "-" && p.rest != "" && isDigit(rune(p.rest[0]))
	t := p.next()
	if isNegative {
		t.name += p.next().name
	} else if hasArguments {
		p.next()
		t.args = p.arguments(depth + 1)
		p.expect(")")
	} else if op, ok := prefixOperators[t.name]; ok && t.kind == atom && op.priority <= limit && p.atOperand() {
		t.args = []*prologTerm{p.term(op.right, depth+1)}
	}
	return t
}

func (p *prologParser) atOperand() bool {
	return p.token.kind > punctuation || p.token.kind == punctuation && strings.ContainsAny(p.token.name, "([{")
}

func (p *prologParser) arguments(depth int) []*prologTerm {
	args := []*prologTerm{p.term(argumentPriority, depth)}
	for p.accept(",") {
		args = append(args, p.term(argumentPriority, depth))
	}
	return args
}

func (p *prologParser) list(pos Pos, depth int) *prologTerm {
	list := &prologTerm{kind: atom, name: term.Nil, pos: pos}
	if p.accept("]") {
		return list
	}
	elements := p.arguments(depth)
	if p.accept("|") {
		list = p.term(argumentPriority, depth)
	}
	p.expect("]")
	for _, element := range slices.Backward(elements) {
		list = &prologTerm{atom, term.Cons, []*prologTerm{element, list}, pos}
	}
	return list
}

func (p *prologParser) accept(mark string) bool {
	found := p.token.kind == punctuation && p.token.name == mark
	if found {
		p.next()
	}
	return found
}

func (p *prologParser) expect(mark string) {
	if !p.accept(mark) {
		p.expected(strconv.Quote(mark))
	}
}

func (p *prologParser) expected(what string) {
	found := strconv.Quote(p.token.name)
	if p.token.kind == endOfFile {
		found = "the end of the file"
	}
	p.fail(p.token.pos.Errorf("expected %s, found %s", what, found))
}

func (p *prologParser) fail(err *Error) {
	if p.err == nil {
		p.err = err
	}
	p.rest, p.token = "", prologTerm{pos: p.pos}
}
