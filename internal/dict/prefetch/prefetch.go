//go:build (amd64 || arm64) && !purego

// Package prefetch asks the processor for memory that will soon be read. Unlike a load, that
// holds up no later instruction, and any address will do.
package prefetch

// All starts to bring each address into the cache.
//
//go:noescape
func All(addresses []uintptr)

//go:noescape
func indexed(start, size uintptr, indexes []uint32)
