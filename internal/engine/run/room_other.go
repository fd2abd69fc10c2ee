//go:build !linux

package run

func addressSpace() int64 { return 0 }
