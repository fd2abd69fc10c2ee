//go:build !amd64 || purego

package lattice

func connectFew(*Builder, int32) (done bool) { return false }
