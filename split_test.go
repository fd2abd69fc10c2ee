package jparse_test

import (
	"errors"
	"fmt"
	"io"
	"log"
	"slices"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/jparse/jparse"
)

func ExampleSplit() {
	text := strings.NewReader("母は「寒いね。窓を閉めて」と言った。外は3.5度だ。\n閉めた")
	for segment, err := range jparse.Split(text) {
		if err != nil {
			log.Fatal(err)
		}
		fmt.Println(segment.Line, segment.Text)
	}
	// Output:
	// 1 母は「寒いね。窓を閉めて」と言った。
	// 1 外は3.5度だ。
	// 2 閉めた
}

func TestSplitGoesOnAfterABadLineButNotAFailedRead(t *testing.T) {
	var got []string
	for segment, err := range jparse.Split(io.MultiReader(strings.NewReader("雨\xffだ。\n行く。\n"), iotest.ErrReader(errors.New("unplugged")))) {
		got = append(got, fmt.Sprint(segment, err))
	}
	want := []string{"{雨\uFFFDだ。 1} line 1: invalid bytes for UTF-8", "{行く。 2} <nil>", "{ 0} unplugged"}
	if !slices.Equal(got, want) {
		t.Errorf("got %q", got)
	}
}
