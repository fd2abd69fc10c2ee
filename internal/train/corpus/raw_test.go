package corpus

import (
	"context"
	"fmt"
	"io"
	"slices"
	"strings"
	"testing"
)

func TestRawTextIsSplitAndKeptOnce(t *testing.T) {
	var raw Raw
	for _, file := range []string{"猫が鳴いた。犬も鳴いた。\r\n\r\n猫が鳴いた。\r\n" + strings.Repeat("あ", MaxRawRunes+1), "犬も鳴いた。"} {
		if err := raw.Add(t.Context(), "a.txt", strings.NewReader(file)); err != nil {
			t.Fatal(err)
		}
	}
	if got := slices.Sorted(slices.Values(raw.Sample(MaxRawBytes))); !slices.Equal(got, []string{"犬も鳴いた。", "猫が鳴いた。"}) || raw.TooLong != 1 {
		t.Errorf("got %q, and %d too long", got, raw.TooLong)
	}
}

func TestFilesHaveEqualSharesOfASample(t *testing.T) {
	var raw Raw
	for kind, lines := range []int{5000, 100, 1000} {
		var file strings.Builder
		for i := range lines {
			fmt.Fprintf(&file, "%d%09d\n", kind, i)
		}
		if err := raw.Add(t.Context(), "a.txt", strings.NewReader(file.String())); err != nil {
			t.Fatal(err)
		}
	}
	count := func(texts []string) (kinds [3]int) {
		for _, text := range texts {
			kinds[text[0]-'0']++
		}
		return kinds
	}
	sample := raw.Sample(11_000)
	if got := count(sample); got != [3]int{500, 100, 500} {
		t.Errorf("the files gave %v sentences", got)
	}
	if got := count(sample[:550]); got[1] < 35 || got[1] > 65 {
		t.Errorf("the first half has %v sentences", got)
	}
}

func TestADatedFileHasASmallerShare(t *testing.T) {
	raw := new(Raw)
	for name, add := range map[string]func(context.Context, string, io.Reader) error{"新": raw.Add, "旧": raw.AddDated} {
		var text strings.Builder
		for i := range 1000 {
			fmt.Fprintf(&text, "%s%04d\n", name, i)
		}
		if err := add(t.Context(), name, strings.NewReader(text.String())); err != nil {
			t.Fatal(err)
		}
	}
	sample := strings.Join(raw.Sample(700*len("新0000")), "")
	if modern, dated := strings.Count(sample, "新"), strings.Count(sample, "旧"); modern != 600 || dated != 100 {
		t.Errorf("the sample has %d modern sentences and %d dated ones", modern, dated)
	}
}
