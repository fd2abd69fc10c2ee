package lexicon

import (
	"errors"
	"io"
)

// User is a user dictionary.
type User struct{}

var errNotYet = errors.New("not implemented yet")

// ReadUser reads a user dictionary.
func ReadUser(string, io.Reader) (*User, error) { return nil, errNotYet }

// Open returns the dictionary at a path.
func Open(string) (*Dictionary, error) { return nil, errNotYet }

func (l *Lexicon) withUsers([]*User) (*Lexicon, error) { return nil, errNotYet }
