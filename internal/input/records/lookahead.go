package records

import (
	"errors"
	"strings"

	"github.com/jparse/jparse/internal/input/decode"
)

var errNotReady = errors.New("the next line has not arrived")

// lookahead is lines that can be read again, until they are forgotten.
type lookahead struct {
	source  decode.Source
	mayWait bool

	held []decode.Line
	at   int
}

func (l *lookahead) next() (decode.Line, error) {
	if l.at == len(l.held) {
		if !l.mayWait && !l.source.Ready() {
			return decode.Line{}, errNotReady
		}
		line, err := l.source.Next()
		if err != nil {
			return line, err
		}
		l.held = append(l.held, line)
	}
	l.at++
	return l.held[l.at-1], nil
}

// nextFilled passes over blank lines, and does not hold those that come first.
func (l *lookahead) nextFilled() (decode.Line, error) {
	for {
		line, err := l.next()
		if err != nil || line.Err != nil || strings.TrimSpace(line.Text) != "" {
			return line, err
		}
		if l.at == 1 {
			l.forget()
		}
	}
}

func (l *lookahead) rewind(to int) { l.at = to }

// forget drops what has been read.
func (l *lookahead) forget() {
	clear(l.held[:l.at])
	if l.at == len(l.held) {
		l.held = l.held[:0]
	} else {
		l.held = l.held[l.at:]
	}
	l.at = 0
}
