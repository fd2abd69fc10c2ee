package storage

import (
	"errors"
	"io"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/apache/beam/sdks/v2/go/pkg/beam/io/filesystem"
	_ "github.com/apache/beam/sdks/v2/go/pkg/beam/io/filesystem/local"
	_ "github.com/apache/beam/sdks/v2/go/pkg/beam/io/filesystem/memfs"
)

func writing(content string, result error) func(io.Writer) error {
	return func(w io.Writer) error {
		_, err := io.WriteString(w, content)
		return errors.Join(err, result)
	}
}

func TestFailedWriteLeavesOnlyTheOldShard(t *testing.T) {
	t.Chdir(t.TempDir())
	full := errors.New("the disk is full")
	for _, dir := range []string{"new/folder/", "memfs://failed/"} {
		path := ShardPath(dir+"p", 0, 1)
		if err := Replace(t.Context(), path, writing("old", nil)); err != nil {
			t.Fatal(err)
		}
		if err := Replace(t.Context(), path, writing("ne", full)); !errors.Is(err, full) {
			t.Errorf("%s: got %v", path, err)
		}
		store, _ := filesystem.New(t.Context(), path)
		content, _ := filesystem.Read(t.Context(), store, path)
		if left, err := Match(t.Context(), dir+"*"); len(left) != 1 || string(content) != "old" {
			t.Errorf("%s has %q, among %q, %v", path, content, left, err)
		}
	}
}

func TestOnlyStaleShardsAreRemoved(t *testing.T) {
	t.Chdir(t.TempDir())
	kept := strings.Fields("p-00000-of-00002.jsonl p-00000-of-00003.jsonl.bak p-00001-of-00002.jsonl " +
		"p-2-00000-of-00003.jsonl p-notes.partial p.failed-00000-of-00001.jsonl")
	stale := strings.Fields("p-00002-of-00003.jsonl p-00000-of-00002.jsonl.HKUJIUTOLZIWPQKBHR3Y7KXSX7.partial")
	for dir, glob := range map[string]string{"run[1]/": "*/*", "memfs://stale/": "memfs://stale/*"} {
		for _, name := range slices.Concat(kept, stale) {
			if err := Replace(t.Context(), dir+name, writing("", nil)); err != nil {
				t.Fatal(err)
			}
		}
		if err := RemoveStaleShards(t.Context(), dir+"p", 2); err != nil {
			t.Fatal(err)
		}
		left, _ := Match(t.Context(), glob)
		if got := strings.Fields(strings.ReplaceAll(strings.Join(left, " "), dir, "")); !slices.Equal(got, kept) {
			t.Errorf("%s has %q, want %q", dir, got, kept)
		}
	}
}

func TestShardThatLinksToAnOlderNameKeepsItsContent(t *testing.T) {
	enter(t, "p-00000-of-00002.jsonl p-00000-of-00001.jsonl>p-00000-of-00002.jsonl")
	err := RemoveStaleShards(t.Context(), "p", 1)
	if _, missing := os.Stat(ShardPath("p", 0, 1)); err != nil || missing != nil {
		t.Errorf("got %v, %v", err, missing)
	}
}
