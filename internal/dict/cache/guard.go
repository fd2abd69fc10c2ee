package cache

// jparse replaces a cache file only by renaming. If something else cuts one short or
// writes over it while it is mapped, reading it faults. This file makes that an error.

import (
	"errors"
	"fmt"
	"os"
	"runtime"
	"runtime/debug"
	"slices"
	"unsafe"
)

// ErrChanged is wrapped by the error for a mapped file that is no longer what it was.
var ErrChanged = errors.New("the cache file was cut short or overwritten while it was in use")

// Guarded is a stretch of a goroutine's work that reads mapped data.
type Guarded struct{ panickedOnFault bool }

// Guard starts one, which lasts until the function returns:
//
//	defer cache.Guard().Recover(&err)
func Guard() Guarded { return Guarded{debug.SetPanicOnFault(true)} }

// Recover sets *err if the work panicked because a mapped file changed. Any other
// panic goes on.
func (g Guarded) Recover(err *error) {
	debug.SetPanicOnFault(g.panickedOnFault)
	cause := recover()
	if cause == nil {
		return
	}
	if crash, ok := cause.(runtime.Error); ok {
		if path, found := blame(crash); found {
			*err = fmt.Errorf("%s: %w; start again, and it is rebuilt", path, ErrChanged)
			return
		}
	}
	panic(cause)
}

// blame returns the file that a fault lies in, or else one whose size has changed:
// the rest of its last page reads as zeros, which no index expects.
func blame(crash runtime.Error) (path string, found bool) {
	mappingsMutex.Lock()
	defer mappingsMutex.Unlock()
	fault, isFault := crash.(interface{ Addr() uintptr })
	i := slices.IndexFunc(everMapped, func(m mapping) bool {
		if isFault {
			return fault.Addr()-uintptr(unsafe.Pointer(unsafe.SliceData(m.data))) < uintptr(len(m.data))
		}
		now, err := os.Stat(m.path)
		return err == nil && os.SameFile(now, m.info) && now.Size() != m.info.Size()
	})
	if i < 0 {
		return "", false
	}
	return everMapped[i].path, true
}

// InUse reports whether this process has mapped any file.
func InUse() bool {
	mappingsMutex.Lock()
	defer mappingsMutex.Unlock()
	return len(everMapped) > 0
}
