package main

// Refusing a job whose shards would replace or remove what it reads, or one another.

import (
	"context"
	"fmt"
	"os"
	"slices"

	"github.com/jparse/jparse/beam/internal/storage"
	"github.com/jparse/jparse/grammars"
	"github.com/jparse/jparse/internal/dict/system"
)

// sharesPrefix reports whether --output and --failures are one prefix, however spelt.
func (j *job) sharesPrefix() bool {
	return storage.Place(storage.ShardPath(j.output, 0, 1)) == storage.Place(storage.ShardPath(j.failures, 0, 1))
}

// checkOverlap looks only at shards that exist: the input is listed before any is written.
func (j *job) checkOverlap(ctx context.Context, inputs []string) error {
	writers := map[string]string{} // the flag, by the place of its shard
	for _, written := range []flagFiles{
		{"--output", storage.ExistingShards(ctx, j.output)}, {"--failures", storage.ExistingShards(ctx, j.failures)},
	} {
		for _, path := range written.paths {
			place := storage.Place(path)
			if _, taken := writers[place]; taken && !isDevice(path) {
				return fmt.Errorf("%s is the same file as another shard of %s", path, writers[place])
			}
			writers[place] = written.flag
		}
	}
	if len(writers) == 0 {
		return nil
	}
	for _, read := range j.filesRead(inputs) {
		for _, path := range read.paths {
			if writer, written := writers[storage.Place(path)]; written && !isDevice(path) {
				return fmt.Errorf("%s is read by %s, and is a shard of %s: write somewhere else",
					path, read.flag, writer)
			}
		}
	}
	return nil
}

// flagFiles is the files that a flag stands for.
type flagFiles struct {
	flag  string
	paths []string
}

func (j *job) filesRead(inputs []string) []flagFiles {
	read := []flagFiles{{"--input", inputs}, {"--user-dict", pathsIn(j.userDicts + "," + j.synonyms)}}
	if !slices.Contains(grammars.Names(), j.grammar) {
		read = append(read, flagFiles{"--grammar", []string{j.grammar}})
	}
	if j.known != "" {
		read = append(read, flagFiles{"--known", []string{j.known}})
	}
	if j.model != "" {
		read = append(read, flagFiles{"--model", []string{j.model}})
	}
	if j.config.Dictionary != "" {
		read = append(read, flagFiles{"--dict", system.Files(j.config.Dictionary)})
	}
	return read
}

// isDevice reports whether a path is such as /dev/null, which has no content to lose.
func isDevice(path string) bool {
	info, err := os.Stat(path)
	return err == nil && info.Mode()&os.ModeDevice != 0
}
