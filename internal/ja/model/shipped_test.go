package model

import (
	"testing"

	"github.com/jparse/jparse/grammars"
)

// LoadEmbedded trusts it.
func TestTheShippedModelIsWhole(t *testing.T) {
	shipped, _ := grammars.Model("ja")
	if _, err := Load("ja", []byte(shipped)); err != nil {
		t.Error(err)
	}
}

func TestVersion2HoldsTheSameAsVersion3(t *testing.T) {
	shipped, _ := grammars.Model("ja")
	m, err := Load("ja", []byte(shipped))
	if err != nil {
		t.Fatal(err)
	}
	unpadded := m.encodeAs(2)
	older, err := Load("version 2", unpadded)
	if err != nil {
		t.Fatal(err)
	}
	if string(older.encode()) != shipped || older.size != m.size {
		t.Error("it is read as another model")
	}
}
