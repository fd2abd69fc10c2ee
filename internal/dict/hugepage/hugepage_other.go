//go:build !linux

package hugepage

func promote([]byte) {}
