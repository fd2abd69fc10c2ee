package main

import (
	"context"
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
