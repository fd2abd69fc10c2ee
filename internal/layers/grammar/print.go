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
	for _, s := range r.Right {
		parts = append(parts, s.String())
	}
	for _, goal := range r.Tests {
		text := goal.String()
		if goal.Name == term.Equals && len(goal.Args) == 2 {
			text = fmt.Sprintf("%v = %v", goal.Args[0], goal.Args[1])
		}
		parts = append(parts, "{"+text+"}")
	}
	if r.Cost != 0 {
		parts = append(parts, fmt.Sprintf("@ %+d", r.Cost))
	}
	return strings.Join(parts, " ")
}
