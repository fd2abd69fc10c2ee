package grammars_test

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/jparse/jparse"
	"github.com/jparse/jparse/internal/dev/testenv"
)

// query prints each proof of each sentence of up to some words, with its meaning.
const query = `
main :- forall((between(1, %d, N), length(Words, N), maplist([W]>>member(W, [%s]), Words), phrase(s(M), Words)),
	(atomic_list_concat(Words, ' ', Text), numbervars(M, 0, _), format("~w: ~p~n", [Text, M]))).
`

func TestDCGsAgreeWithSWIProlog(t *testing.T) {
	swipl := testenv.Command(t, "swipl")
	for _, c := range []struct {
		file, words, directive string
		length                 int
	}{
		{"meaning.pl", "john some dog dogs that sees run", "", 5},
		{"counting.pl", "a b c", "", 6},
		{"sums.pl", "+ - 1 二", ":- table s//1.", 6},
	} {
		path, words := filepath.Join("testdata", c.file), strings.Fields(c.words)
		source, err := os.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		program := filepath.Join(t.TempDir(), c.file)
		text := ":- encoding(utf8).\n" + c.directive + "\n" + string(source) + fmt.Sprintf(query, c.length, strings.Join(words, ", "))
		if err := os.WriteFile(program, []byte(text), 0o600); err != nil {
			t.Fatal(err)
		}
		output, err := exec.Command(swipl, "-q", "-g", "set_stream(user_output,encoding(utf8)),main", "-t", "halt", program).Output()
		want := strings.Split(strings.TrimSpace(string(output)), "\n")
		if slices.Sort(want); err != nil || len(want) < 10 {
			t.Fatalf("swipl found %d proofs: %v", len(want), err)
		}
		onBothEngines(t, path, func(t *testing.T, parser *jparse.Parser) {
			if diff := cmp.Diff(want, proofs(t, parser, words, "", c.length)); diff != "" {
				t.Errorf("(-Prolog +jparse):\n%s", diff)
			}
		})
	}
}

// proofs returns the analyses of every sentence that adds up to n words to start.
func proofs(t *testing.T, parser *jparse.Parser, words []string, start string, n int) (all []string) {
	for _, word := range words {
		text := strings.TrimSpace(start + " " + word)
		count, err := parser.Count(t.Context(), text)
		if err != nil {
			t.Fatal(err)
		}
		if count.Sign() > 0 {
			sentences, err := parser.ParseN(t.Context(), text, 1000)
			if err != nil || int64(len(sentences)) != count.Int64() {
				t.Fatalf("%s: %d of %v analyses: %v", text, len(sentences), count, err)
			}
			for _, sentence := range sentences {
				all = append(all, text+": "+sentence.Tree.Args)
			}
		}
		if n > 1 {
			all = append(all, proofs(t, parser, words, text, n-1)...)
		}
	}
	slices.Sort(all)
	return all
}
