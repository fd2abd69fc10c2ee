package analysis

// Interpreter says more of a finished analysis, for one goroutine.
type Interpreter interface {
	// Interpret sets the Entities and the Relations.
	Interpret(a *Analysis)
}

// Entity is a named entity.
type Entity struct {
	Start, End int32 // in bytes
	Type       string
}

// Relation is what a bunsetsu's arc stands for.
type Relation struct {
	Label, Role, Gap string
}

// Interpret runs the Analyzer's Interpreter, if it has one, on an analysis of this Session's.
func (s *Session) Interpret(a *Analysis) {
	if s.NewInterpreter == nil {
		return
	}
	if s.interpreter == nil {
		s.interpreter = s.NewInterpreter()
	}
	s.interpreter.Interpret(a)
}
