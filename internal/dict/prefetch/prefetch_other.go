//go:build !(amd64 || arm64) || purego

package prefetch

// All does nothing on this processor.
func All([]uintptr) {}

func indexed(_, _ uintptr, _ []uint32) {}
