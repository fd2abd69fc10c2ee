package analysis

import "github.com/jparse/jparse/internal/detail"

// Interpreter says more of a finished analysis, for one goroutine. It never changes the words or the tree.
type Interpreter interface {
	// Interpret sets some of the parts that its kind Finds.
	Interpret(a *Analysis, wanted detail.Set)
}

// InterpreterKind makes an Interpreter for each Session that needs one.
type InterpreterKind struct {
	Finds detail.Set
	New   func() Interpreter
}

// Entity is a named entity.
type Entity struct {
	Start, End  int32 // in bytes
	Type, Value string
	Confidence  float32
}

// Relation is what a bunsetsu's arc stands for.
type Relation struct {
	Label, Role, Gap string
}

// Phrase is a bunsetsu as a person would quote it.
type Phrase struct {
	Term, Particle string
	Negated        bool
}

// Tie makes a bunsetsu an argument of a predicate, where no Relation says so.
type Tie struct {
	Predicate, Argument int32
	Role                string
}

// Fact is a predicate with its arguments.
type Fact struct {
	Chunk                         int32
	Predicate, Voice, Tense, Mood string
	Negated                       bool
	Arguments                     []Argument
}

// Argument is one of those.
type Argument struct {
	Chunk      int32
	Term, Role string
	Idiom      bool
}

// Finds returns the parts that the Interpreters can work out.
func (a *Analyzer) Finds() (all detail.Set) {
	for _, kind := range a.Interpreters {
		all |= kind.Finds
	}
	return all
}

// Interpret sets the parts that are wanted, as far as the Analyzer finds them. Facts bring what they are made of.
func (s *Session) Interpret(a *Analysis, wanted detail.Set) {
	a.Entities, a.Relations, a.Phrases = a.Entities[:0], a.Relations[:0], a.Phrases[:0]
	if a.Ties, a.Facts = a.Ties[:0], a.Facts[:0]; wanted.Has(detail.Facts) {
		wanted |= detail.Roles | detail.Terms
	}
	for i, kind := range s.Interpreters {
		if !wanted.Has(kind.Finds) || len(a.Chunks) == 0 {
			continue
		}
		if s.interpreters[i] == nil {
			s.interpreters[i] = kind.New()
		}
		s.interpreters[i].Interpret(a, wanted&kind.Finds)
	}
}
