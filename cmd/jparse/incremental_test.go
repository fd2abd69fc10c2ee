package main

import (
	"bytes"
	"compress/gzip"
	"strings"
	"testing"
)

func TestIncrementalForgetsALineThatWasCutShort(t *testing.T) {
	var packed bytes.Buffer
	zip := gzip.NewWriter(&packed)
	if _, err := zip.Write([]byte("黒い猫が庭を走って")); err != nil || zip.Flush() != nil {
		t.Fatal("could not pack")
	}
	cut, next := tempFile(t, "cut.gz", packed.String()), tempFile(t, "next.txt", "犬が鳴いた。\n")
	got := invoke(t, "", "--incremental", "-f", "jsonl", cut, next)
	if got.code != exitFailure || !strings.Contains(got.stderr, "cut short") ||
		!strings.Contains(got.stdout, `"text":"犬が鳴いた。"`) {
		t.Errorf("%+v", got)
	}
}

func TestIncrementalReportsInvalidBytes(t *testing.T) {
	const input = "\x94\x4c\n\x94\x4c\xff\n\x94\x4c\n"
	want, got := invoke(t, input, "--encoding=sjis"), invoke(t, input, "--encoding=sjis", "--incremental")
	if got.code != exitFailure || got.stderr != want.stderr {
		t.Errorf("exit code %d with %q, want %q", got.code, got.stderr, want.stderr)
	}
}
