package storage

// The names of shards, and those that earlier runs have left.

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"github.com/apache/beam/sdks/v2/go/pkg/beam/io/filesystem"
	"github.com/apache/beam/sdks/v2/go/pkg/beam/log"
)

// ShardPath returns the path of one of count shards.
func ShardPath(prefix string, shard, count int) string {
	return fmt.Sprintf("%s-%05d-of-%05d.jsonl", prefix, shard, count)
}

// shardSuffix matches what follows the prefix in a shard's name, and in that of an
// unfinished shard of the first release.
var shardSuffix = regexp.MustCompile(`^-\d{5,}-of-\d{5,}\.jsonl(\.[A-Z2-7]{26}\.partial)?$`)

// ExistingShards returns the shards under a prefix, of any count, whole or not. A job may
// be allowed to write where it may not list, so a failure is only a warning.
func ExistingShards(ctx context.Context, prefix string) []string {
	paths, err := listAround(ctx, prefix)
	if err != nil {
		log.Warnf(ctx, "cannot look for the shards of an earlier run: %v", err)
	}
	return slices.DeleteFunc(paths, func(path string) bool {
		suffix, hasPrefix := strings.CutPrefix(path, prefix)
		return !hasPrefix || !shardSuffix.MatchString(suffix)
	})
}

// listAround returns some files, which include all that start with prefix and a hyphen.
func listAround(ctx context.Context, prefix string) (paths []string, err error) {
	if !IsLocal(prefix) {
		return listRemote(ctx, prefix+"-*")
	}
	dir, _ := filepath.Split(prefix) // no glob, since a prefix may have brackets
	entries, err := os.ReadDir(dir + ".")
	if isAbsent(err) {
		return nil, nil
	}
	for _, entry := range entries {
		if !entry.IsDir() {
			paths = append(paths, dir+entry.Name())
		}
	}
	return paths, err
}

// RemoveStaleShards leaves only a set of count shards under a prefix.
func RemoveStaleShards(ctx context.Context, prefix string, count int) error {
	current := make(map[string]bool, count)
	for shard := range count {
		path := ShardPath(prefix, shard, count)
		current[path], current[Place(path)] = true, true // it may be a link to an older name
	}
	for _, path := range ExistingShards(ctx, prefix) {
		if current[path] || current[placeOfName(path)] {
			continue
		}
		if err := remove(ctx, path); err != nil && !errors.Is(err, fs.ErrNotExist) {
			return fmt.Errorf("%s is left from an earlier run, and would double rows: %w", path, err)
		}
	}
	return nil
}

// placeOfName is the Place of a link itself, and not of what it leads to.
func placeOfName(path string) string {
	dir, name := filepath.Split(path)
	return filepath.Join(Place(dir), name)
}

func remove(ctx context.Context, path string) error {
	if IsLocal(path) {
		return os.Remove(path)
	}
	store, err := filesystem.New(ctx, path)
	if err != nil {
		return err
	}
	defer store.Close()
	remover, removes := store.(filesystem.Remover)
	if !removes {
		return errors.New("its file system cannot remove it")
	}
	return remover.Remove(ctx, path)
}
