package files

import (
	"context"
	"os"
	"runtime"
	"time"

	"github.com/gofrs/flock"
)

// Lock waits until no other process or goroutine holds the lock on a path. The lock is
// on a file beside it, since the path's own file is replaced. The system releases it
// if the process dies, and unlock removes it.
func Lock(ctx context.Context, path string) (unlock func(), err error) {
	for {
		lock := flock.New(path+".lock", flock.SetPermissions(0o644))
		if _, err := lock.TryLockContext(ctx, time.Millisecond); err != nil {
			return nil, err
		}
		held, err := lock.Stat()
		if err != nil {
			_ = lock.Close()
			return nil, err
		}
		// The last holder may have removed the file after it was opened here.
		if named, err := os.Stat(lock.Path()); err == nil && os.SameFile(held, named) {
			return func() { release(lock) }, nil
		}
		_ = lock.Close()
	}
}

// release removes a lock's file while nobody else can hold it. One that stays does no harm.
func release(lock *flock.Flock) {
	if runtime.GOOS == "windows" { // removes no file that anyone has open
		_ = lock.Close()
		_ = os.Remove(lock.Path())
		return
	}
	_ = os.Remove(lock.Path())
	_ = lock.Close()
}
