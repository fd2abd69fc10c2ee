package hugepage

import (
	"bytes"
	"os"
	"unsafe"

	"golang.org/x/sys/unix"
)

const pageSize = 2 << 20

func promote(data []byte) {
	mode, err := os.ReadFile("/sys/kernel/mm/transparent_hugepage/enabled")
	if err != nil || bytes.Contains(mode, []byte("[never]")) {
		return
	}
	for data = aligned(data); len(data) >= pageSize && replace(data[:pageSize]); {
		data = data[pageSize:]
	}
}

// aligned returns data from its first page boundary on.
func aligned(data []byte) []byte {
	return data[min(int(-uintptr(unsafe.Pointer(unsafe.SliceData(data)))%pageSize), len(data)):]
}

// replace swaps a copy in for one page, in one step. It reports whether it did.
func replace(page []byte) bool {
	spare, err := unix.MmapPtr(-1, 0, nil, 2*pageSize, unix.PROT_READ|unix.PROT_WRITE, unix.MAP_PRIVATE|unix.MAP_ANON)
	if err != nil {
		return false
	}
	all := unsafe.Slice((*byte)(spare), 2*pageSize)
	rest := aligned(all)
	before, copied, after := all[:len(all)-len(rest)], rest[:pageSize], rest[pageSize:]
	// Once moved, the copy leaves a hole that another thread may map, so only
	// what lies around it may be unmapped later.
	defer unmap(before)
	defer unmap(after)
	if err = unix.Madvise(copied, unix.MADV_HUGEPAGE); err == nil {
		copy(copied, page)
		err = unix.Mprotect(copied, unix.PROT_READ)
	}
	if err == nil {
		_, err = unix.MremapPtr(unsafe.Pointer(&copied[0]), pageSize, unsafe.Pointer(&page[0]),
			pageSize, unix.MREMAP_MAYMOVE|unix.MREMAP_FIXED)
	}
	if err != nil {
		unmap(copied)
	}
	return err == nil
}

func unmap(memory []byte) {
	if len(memory) > 0 {
		_ = unix.MunmapPtr(unsafe.Pointer(&memory[0]), uintptr(len(memory))) // at worst it stays mapped
	}
}
