package grammar

import (
	"strings"
	"unicode"
)

// scanner is what is left of a file, and the place where that starts.
type scanner struct {
	rest string
	pos  Pos
}

func (s *scanner) takeWhile(belongs func(rune) bool) string {
	return s.take(len(s.rest) - len(strings.TrimLeftFunc(s.rest, belongs)))
}

func (s *scanner) take(bytes int) string {
	taken := s.rest[:bytes]
	s.rest = s.rest[bytes:]
	for _, r := range taken {
		if s.pos.Column++; r == '\n' {
			s.pos.Line, s.pos.Column = s.pos.Line+1, 1
		}
	}
	return taken
}

func isNameCharacter(r rune) bool {
	return r == '_' || unicode.IsLetter(r) || unicode.IsNumber(r) || unicode.IsMark(r)
}
