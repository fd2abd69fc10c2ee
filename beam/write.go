package jparsebeam

import (
	"bufio"
	"context"
	"fmt"
	"hash/crc32"
	"io"

	"github.com/apache/beam/sdks/v2/go/pkg/beam"
	"github.com/apache/beam/sdks/v2/go/pkg/beam/io/filesystem"

	"github.com/jparse/jparse/beam/internal/storage"
)

func init() {
	beam.RegisterDoFn(&listShardsFn{})
	beam.RegisterDoFn(&assignShardFn{})
	beam.RegisterDoFn(&writeShardFn{})
	beam.RegisterDoFn(&removeStaleFn{})
}

// WriteShards writes a PCollection<string> of JSON objects, one a line and in no
// order, to PREFIX-00000-of-0000N.jsonl and so on. Every shard is written, even
// an empty one, and has its name only once it is whole. When all are, the shards that
// a run with another N left under the prefix are removed. shards must be positive.
func WriteShards(s beam.Scope, prefix string, shards int, objects beam.PCollection) {
	if shards < 1 {
		panic(fmt.Sprintf("jparsebeam: cannot write %d shards", shards))
	}
	filesystem.ValidateScheme(prefix)
	s = s.Scope("jparse.WriteShards")
	assigned := beam.ParDo(s, &assignShardFn{Shards: shards}, objects)
	every := beam.ParDo(s, &listShardsFn{Shards: shards}, beam.Impulse(s))
	grouped := beam.GroupByKey(s, beam.Flatten(s, assigned, every))
	written := beam.ParDo(s, &writeShardFn{Prefix: prefix, Shards: shards}, grouped)
	beam.ParDo0(s, &removeStaleFn{Prefix: prefix, Shards: shards}, beam.GroupByKey(s, written))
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

// ProcessElement returns every shard under one key, so that grouping waits for them all.
func (fn *writeShardFn) ProcessElement(
	ctx context.Context, shard int, next func(*string) bool,
) (key, written int, err error) {
	path := storage.ShardPath(fn.Prefix, shard, fn.Shards)
	return 0, shard, storage.Replace(ctx, path, func(file io.Writer) error { return writeObjects(file, next) })
}

func writeObjects(file io.Writer, next func(*string) bool) error {
	out := bufio.NewWriterSize(file, 1<<20)
	for object := ""; next(&object); {
		if object != "" {
			_, _ = out.WriteString(object) // Flush returns the first error
			_ = out.WriteByte('\n')
		}
	}
	return out.Flush()
}

type removeStaleFn struct {
	Prefix string `json:"prefix"`
	Shards int    `json:"shards"`
}

func (fn *removeStaleFn) ProcessElement(ctx context.Context, _ int, next func(*int) bool) error {
	written := 0
	for shard := 0; next(&shard); {
		written++
	}
	if written < fn.Shards {
		return fmt.Errorf("%s: only %d of %d shards were written", fn.Prefix, written, fn.Shards)
	}
	return storage.RemoveStaleShards(ctx, fn.Prefix, fn.Shards)
}
