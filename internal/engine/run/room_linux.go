package run

import "syscall"

// addressSpace returns the cap on this process's address space, or 0 if it has none.
func addressSpace() int64 {
	const unlimited = 1 << 60
	var limit syscall.Rlimit
	if syscall.Getrlimit(syscall.RLIMIT_AS, &limit) != nil || limit.Cur > unlimited {
		return 0
	}
	return int64(limit.Cur)
}
