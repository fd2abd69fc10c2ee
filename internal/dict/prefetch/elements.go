package prefetch

import "unsafe"

// Elements is All for some elements of a slice. An index may be out of range.
func Elements[T comparable](s []T, indexes []uint32) {
	indexed(uintptr(unsafe.Pointer(unsafe.SliceData(s))), unsafe.Sizeof(s[0]), indexes)
}
