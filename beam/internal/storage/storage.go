// Package storage finds a job's input files and writes its shards, on the local disk
// or on any file system that Beam has registered.
package storage

import (
	"context"
	"strings"

	"github.com/apache/beam/sdks/v2/go/pkg/beam/io/filesystem"
)

// IsLocal reports whether a path has no scheme, by Beam's rule.
func IsLocal(path string) bool { return strings.Index(path, "://") <= 0 }

func listRemote(ctx context.Context, glob string) ([]string, error) {
	store, err := filesystem.New(ctx, glob)
	if err != nil {
		return nil, err
	}
	defer store.Close()
	return store.List(ctx, glob)
}
