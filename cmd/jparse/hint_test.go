package main

import (
	"context"
	"io"
	"strings"
	"testing"

	"github.com/jparse/jparse/internal/input/batch"
)

func TestTheFirstLineOfSeveralSentencesGetsAHint(t *testing.T) {
	var hints []string
	echo := func(_ context.Context, out []byte, in batch.Sentence) ([]byte, error) {
		return append(out, in.Text...), nil
	}
	analyze := hintAtSplit(echo, func(hint string) { hints = append(hints, hint) })
	for i, text := range []string{"「猫だ。」と言った。", "コスパ最高！充電が速い。", "晴れ。雨。"} {
		if out, err := analyze(t.Context(), nil, batch.Sentence{File: "a.txt", Line: i + 1, Text: text}); string(out) != text {
			t.Errorf("got %q and %v", out, err)
		}
	}
	if len(hints) != 1 || !strings.HasPrefix(hints[0], "a.txt:2 ") || !strings.Contains(hints[0], "--split") {
		t.Errorf("got %q", hints)
	}
}

func TestTheFirstFileThatLooksLikeMarkupGetsAHint(t *testing.T) {
	var flags inputFlags
	var hints []string
	for _, name := range []string{"a.txt", "b.md", "c.html"} {
		in := flags.hintAtMarkup(name, strings.NewReader("猫"), func(hint string) { hints = append(hints, hint) })
		if text, err := io.ReadAll(in); string(text) != "猫" {
			t.Errorf("got %q and %v", text, err)
		}
	}
	if len(hints) != 1 || !strings.HasPrefix(hints[0], "b.md ") || !strings.HasSuffix(hints[0], "--input-format markdown") {
		t.Errorf("got %q", hints)
	}
}
