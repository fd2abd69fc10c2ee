// Package builtin embeds the image of the two built-in dictionaries. NOTICE beside it has their terms.
package builtin

import (
	_ "embed" // for the image
	"unsafe"
)

// A string stays in the executable's file until it is read.
//
//go:embed lexicon.bin
var image string

// Image returns what internal/dev/mklexicon wrote. It must not be changed.
func Image() []byte { return unsafe.Slice(unsafe.StringData(image), len(image)) }
