package grammar

import (
	"cmp"
	"fmt"
	"strconv"
	"strings"

	"github.com/jparse/jparse/internal/layers/term"
)

// Label returns the name that the grammar's author knows s by.
func (s Symbol) Label() string { return cmp.Or(s.Shown, s.Name) }

// IsHidden reports whether trees leave s out, as they do a name that starts with "_".
func (s Symbol) IsHidden() bool { return s.Hidden || strings.HasPrefix(s.Name, "_") }

// String returns s in the notation of rules.
func (s Symbol) String() string { return s.once() + string(s.Repeat) }

func (s Symbol) once() string {
	if s.Quoted {
		return strconv.Quote(s.Name)
	}
	if s.Name == anyWord && len(s.Args) == 1 {
		return "[" + s.Args[0].String() + "]"
	}
	text, args := s.Label(), s.Args
	if len(args) > 0 && args[0].Name == term.Private {
		args = args[1:]
	}
	if len(args) > 0 {
		text += "(" + term.Join(args) + ")"
	}
	if s.Slash == nil {
		return text
	}
	if s.Slash.Scope != "" {
		text += "//" + s.Slash.Scope
	}
	return text + s.Slash.String()
}

// IsHelper reports whether a pass made r for a part of a written rule, such as x*.
func (r Rule) IsHelper() bool { return r.Left.Variant && r.Left.Hidden }

// String returns r in the notation of rules.
func (r Rule) String() string {
	parts := []string{r.Left.String(), "->"}
	goal := 0
	for i := range len(r.Right) + 1 {
		isLast := i == len(r.Right) // where goals without places stand
		for ; goal < len(r.Tests) && (isLast || r.Places != nil && r.Places[goal] == i); goal++ {
			parts = append(parts, "{"+GoalString(r.Tests[goal], r.Places != nil)+"}")
		}
		if i < len(r.Right) {
			parts = append(parts, r.Right[i].String())
		}
	}
	if r.Cost != 0 {
		parts = append(parts, fmt.Sprintf("@ %+d", r.Cost))
	}
	return strings.Join(parts, " ")
}

// GoalString returns a goal as a rule has it in braces: with Prolog's operators, or with = alone.
func GoalString(goal term.Term, prolog bool) string {
	if prolog {
		return withOperators(goal, clausePriority)
	}
	if goal.Name == term.Equals && len(goal.Args) == 2 {
		return fmt.Sprintf("%v = %v", goal.Args[0], goal.Args[1])
	}
	return goal.String()
}

func withOperators(t term.Term, limit int) (text string) {
	op, isInfix := infixOperators[t.Name]
	prefix, isPrefix := prefixOperators[t.Name]
	switch {
	case t.Name == term.And && len(t.Args) == 2:
		text = withOperators(t.Args[0], op.left) + ", " + withOperators(t.Args[1], op.right)
	case isInfix && len(t.Args) == 2:
		text = withOperators(t.Args[0], op.left) + " " + t.Name + " " + withOperators(t.Args[1], op.right)
	case isPrefix && len(t.Args) == 1:
		op, text = prefix, t.Name+" "+withOperators(t.Args[0], prefix.right)
	default:
		return t.String()
	}
	if op.priority > limit {
		return "(" + text + ")"
	}
	return text
}
