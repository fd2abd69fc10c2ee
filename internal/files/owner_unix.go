//go:build unix

package files

import (
	"errors"
	"io/fs"
	"os"
	"syscall"
)

// copyOwner gives file the owner and group of old, as far as this user may.
func copyOwner(file *os.File, old fs.FileInfo) {
	if stat, ok := old.Sys().(*syscall.Stat_t); ok && file.Chown(int(stat.Uid), int(stat.Gid)) != nil {
		_ = file.Chown(-1, int(stat.Gid))
	}
}

// isUnmovable reports whether a rename failed for being onto a mount point, across one,
// or into a read-only folder, which may still have a writable file mounted in it.
func isUnmovable(err error) bool {
	return errors.Is(err, syscall.EBUSY) || errors.Is(err, syscall.EXDEV) || errors.Is(err, syscall.EROFS)
}
