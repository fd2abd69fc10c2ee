package jparsebeam

import (
	"bufio"
	"context"
	"crypto/rand"
	"errors"
	"fmt"
	"hash/crc32"

	"github.com/apache/beam/sdks/v2/go/pkg/beam"
	"github.com/apache/beam/sdks/v2/go/pkg/beam/io/filesystem"
)

func init() {
	beam.RegisterDoFn(&listShardsFn{})
	beam.RegisterDoFn(&assignShardFn{})
	beam.RegisterDoFn(&writeShardFn{})
}

// WriteShards writes a PCollection<string> of JSON objects, one a line and in no
// order, to PREFIX-00000-of-0000N.jsonl and so on. Every shard is written, even
// an empty one, so that none is left from an earlier run. shards must be positive.
func WriteShards(s beam.Scope, prefix string, shards int, objects beam.PCollection) {
	if shards < 1 {
		panic(fmt.Sprintf("jparsebeam: cannot write %d shards", shards))
	}
	filesystem.ValidateScheme(prefix)
	s = s.Scope("jparse.WriteShards")
	assigned := beam.ParDo(s, &assignShardFn{Shards: shards}, objects)
	every := beam.ParDo(s, &listShardsFn{Shards: shards}, beam.Impulse(s))
	beam.ParDo0(s, &writeShardFn{Prefix: prefix, Shards: shards}, beam.GroupByKey(s, beam.Flatten(s, assigned, every)))
}

// listShardsFn gives every shard an empty string, which is not written.
type listShardsFn struct {
	Shards int `json:"shards"`
}

func (fn *listShardsFn) ProcessElement(_ []byte, emit func(int, string)) {
	for shard := range fn.Shards {
		emit(shard, "")
	}
}

// assignShardFn goes by content, so that a bundle that is retried assigns alike.
type assignShardFn struct {
	Shards int `json:"shards"`
}

func (fn *assignShardFn) ProcessElement(object string) (int, string) {
	return int(crc32.ChecksumIEEE([]byte(object)) % uint32(fn.Shards)), object
}

type writeShardFn struct {
	Prefix string `json:"prefix"`
	Shards int    `json:"shards"`
}

func (fn *writeShardFn) ProcessElement(ctx context.Context, shard int, next func(*string) bool) error {
	path := fmt.Sprintf("%s-%05d-of-%05d.jsonl", fn.Prefix, shard, fn.Shards)
	fs, err := filesystem.New(ctx, path)
	if err != nil {
		return err
	}
	defer fs.Close()

	// A shard has its name only once it is whole. Object stores, which cannot
	// rename, see to that themselves.
	renamer, renames := fs.(filesystem.Renamer)
	if !renames {
		return writeObjects(ctx, fs, path, next)
	}
	partial := fmt.Sprintf("%s.%s.partial", path, rand.Text())
	if err := writeObjects(ctx, fs, partial, next); err != nil {
		return err
	}
	return renamer.Rename(ctx, partial, path)
}

func writeObjects(ctx context.Context, fs filesystem.Interface, path string, next func(*string) bool) error {
	file, err := fs.OpenWrite(ctx, path)
	if err != nil {
		return err
	}
	out := bufio.NewWriterSize(file, 1<<20)
	for object := ""; next(&object); {
		if object != "" {
			_, _ = out.WriteString(object) // Flush returns the first error
			_ = out.WriteByte('\n')
		}
	}
	return errors.Join(out.Flush(), file.Close())
}
