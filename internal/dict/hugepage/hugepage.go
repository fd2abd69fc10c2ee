// Package hugepage moves read-only tables onto large pages. A parse reads tens of
// megabytes at random, and with small pages half of each cache miss is spent
// finding the page.
package hugepage

// Promote gives mapped data a private copy at the same address, on large pages
// where the system has them. data must not be in Go's heap, and must never be
// written. Other goroutines may be reading it. It costs about 3 ms a megabyte.
func Promote(data []byte) { promote(data) }
