// Package spare lets package format give back a result that it has written and no caller has
// seen, so that the next parse need not allocate. That is a twentieth of parsing words alone.
package spare

import "sync"

// Sentences holds *jparse.Sentence.
var Sentences sync.Pool

// MostWords is the length of the longest that is worth keeping.
const MostWords = 512
