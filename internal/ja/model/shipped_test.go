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
