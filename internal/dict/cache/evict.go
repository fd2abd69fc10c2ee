package cache

import (
	"os"
	"path/filepath"
	"strings"
	"time"

	"github.com/jparse/jparse/internal/files"
)

const (
	partialExtension = ".jpcache-partial" // as the first release wrote them

	day             = 24 * time.Hour
	unusedLifetime  = 30 * day
	partialLifetime = 10 * time.Minute // past this, its writer has died
)

// removeOld deletes the item's other versions, items long unused, and what
// dead writers left. A process that has one of them mapped is not disturbed.
func (it Item) removeOld() {
	entries, _ := os.ReadDir(it.Dir)
	for _, entry := range entries {
		path := filepath.Join(it.Dir, entry.Name())
		info, err := entry.Info()
		if err != nil || path == it.path() {
			continue
		}
		old := false
		switch age := time.Since(info.ModTime()); filepath.Ext(path) {
		case extension:
			old = strings.HasPrefix(entry.Name(), it.Name+".") || age > unusedLifetime
		case partialExtension, files.AsideSuffix:
			old = age > partialLifetime
		}
		if old {
			_ = os.Remove(path) // the next build tries again
		}
	}
}
