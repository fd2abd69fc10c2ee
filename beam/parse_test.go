package jparsebeam

import (
	"encoding/json"
	"strings"
	"testing"

	"golang.org/x/sync/errgroup"

	"github.com/jparse/jparse/grammars"
)

// onWorker returns fn as a worker gets it.
func onWorker(t *testing.T, fn *parseFn) *parseFn {
	t.Helper()
	encoded, err := json.Marshal(fn)
	if err != nil {
		t.Fatal(err)
	}
	var decoded parseFn
	if err := json.Unmarshal(encoded, &decoded); err != nil {
		t.Fatal(err)
	}
	return &decoded
}

func TestWorkerBuildsOneParserFromFilesThatTravelled(t *testing.T) {
	source, _ := grammars.Source("words")
	launched := &parseFn{Config: Config{
		Grammar:          File{"on-no-disk.yaml", source},
		UserDictionaries: []File{{"on-no-disk.csv", []byte("ぷよぷよ星人,プヨプヨセイジン,名詞\n")}},
	}}
	var threads errgroup.Group
	fns := make([]*parseFn, 8)
	for i := range fns {
		fns[i] = onWorker(t, launched)
		threads.Go(fns[i].Setup)
	}
	if err := threads.Wait(); err != nil {
		t.Fatal(err)
	}
	for _, fn := range fns {
		if fn.parser != fns[0].parser {
			t.Fatal("two DoFns of one worker have different parsers")
		}
	}

	var got string
	err := fns[0].ProcessElement(t.Context(), Line{Number: 7, Text: "ぷよぷよ星人が来た"},
		func(object string) { got = object }, func(f Failure) { t.Error(f) })
	if err != nil || !strings.Contains(got, `"line":7`) || !strings.Contains(got, `"reading":"プヨプヨセイジン"`) {
		t.Errorf("got %s, %v", got, err)
	}

	other := &parseFn{Config: Config{Grammar: File{Name: "kita"}}}
	if err := other.Setup(); err != nil || other.parser == fns[0].parser {
		t.Errorf("another grammar did not get its own parser: %v", err)
	}
}

func TestGrammarWithoutDataIsNotAPath(t *testing.T) {
	err := Config{Grammar: File{Name: "../grammars/kita.yaml"}}.Check()
	if err == nil || !strings.Contains(err.Error(), "has no Data") {
		t.Errorf("got %v", err)
	}
}

func TestAnEmbeddedDictionaryIsKnownByName(t *testing.T) {
	for _, name := range []string{"ipa", "ja"} {
		if err := (Config{Dictionary: name}).Check(); err != nil {
			t.Error(err)
		}
	}
}
