package jparse_test

import (
	"context"
	"encoding/json"
	"errors"
	"math/rand/v2"
	"reflect"
	"strings"
	"testing"

	"github.com/jparse/jparse"
	"github.com/jparse/jparse/dict"
)

func annotated(t *testing.T, parser *jparse.Parser, s *jparse.Sentence, parts ...jparse.Detail) *jparse.Sentence {
	t.Helper()
	if err := parser.Annotate(t.Context(), s, parts...); err != nil {
		t.Fatalf("%q: %v", s.Text, err)
	}
	return s
}

func TestAnnotateGivesWhatTheOptionsWould(t *testing.T) {
	plain, meaning := mustNew(t), mustNew(t, jparse.WithEntities(), jparse.WithRoles())
	all := mustNew(t, jparse.WithEntities(), jparse.WithFacts(), jparse.WithConfidence(), jparse.WithTrees())
	for _, text := range append(sampleSentences(t), "", " ", "京都には行ったが、調査を行った") {
		s := annotated(t, plain, mustParse(t, plain, text))
		if want := mustParse(t, meaning, text); !reflect.DeepEqual(s, want) {
			t.Fatalf("got %+v, want %+v", s, want)
		}
		annotated(t, plain, s, jparse.DetailConfidence, jparse.DetailTree, jparse.DetailFacts)
		if want := mustParse(t, all, text); !reflect.DeepEqual(s, want) {
			t.Fatalf("got %+v, want %+v", s, want)
		}
	}
}

func TestAnnotateKeepsAnAnalysisThatParseWouldNotGive(t *testing.T) {
	words, err := dict.ReadUser("names.csv", strings.NewReader("みかん,みかん,人名"))
	if err != nil {
		t.Fatal(err)
	}
	plain := mustNew(t, jparse.WithUserDictionary(words))
	meaning := mustNew(t, jparse.WithUserDictionary(words), jparse.WithEntities(), jparse.WithRoles())
	const text = "みかんは東京で買った本を読まない。"
	odd := jparse.FixArc(len("みかんは"), len("みかんは東京で"), len("みかんは東京で買った本を"), len(text))
	want := mustParse(t, meaning, text, odd)
	if reflect.DeepEqual(want, mustParse(t, meaning, text)) || want.Entities[0].Type != jparse.EntityPerson {
		t.Fatalf("the constraint or the user's word changes nothing: %+v", want)
	}
	stored, _ := json.Marshal(mustParse(t, plain, text, odd))
	got := new(jparse.Sentence)
	if err := json.Unmarshal(stored, got); err != nil {
		t.Fatal(err)
	}
	if annotated(t, plain, annotated(t, plain, got), jparse.DetailConfidence, jparse.DetailTree); !reflect.DeepEqual(got, want) {
		t.Errorf("got %+v, want %+v", got, want)
	}
}

func TestAnnotateLeavesWhatIsThere(t *testing.T) {
	parser := mustNew(t)
	s := mustParse(t, parser, "山田さんが本を読んだ")
	s.Entities, s.Chunks[0].Role = []jparse.Entity{}, "agent"
	if annotated(t, parser, s); len(s.Entities) > 0 || s.Chunks[0].Role != "agent" || s.Chunks[1].Role != jparse.RoleWo {
		t.Errorf("got %+v", s)
	}
}

func TestAnnotateSaysWhatIsWrong(t *testing.T) {
	parser := mustNew(t)
	for want, spoil := range map[string]func(*jparse.Sentence){
		"word 1, from byte 3 to 99": func(s *jparse.Sentence) { s.Words[1].End = 99 },
		"word 0 is in no bunsetsu":  func(s *jparse.Sentence) { s.Chunks = nil },
		"bunsetsu 1, from word 1":   func(s *jparse.Sentence) { s.Chunks[1].FirstWord = 1 },
		"has the head 0":            func(s *jparse.Sentence) { s.Chunks[1].Head = 0 },
		`no tag like "noun"`:        func(s *jparse.Sentence) { s.Words[0].Features = "noun" },
	} {
		s := mustParse(t, parser, "猫が鳴く")
		spoil(s)
		if err := parser.Annotate(t.Context(), s); err == nil || !strings.Contains(err.Error(), want) || s.Detail != 0 {
			t.Errorf("got %v and the detail %b, want %s", err, s.Detail, want)
		}
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if err := parser.Annotate(ctx, mustParse(t, parser, "猫が鳴く")); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}

// Whatever a caller does to a sentence, Annotate answers or refuses.
func TestAnnotateTakesAnyEdit(t *testing.T) {
	parser, r, answered := mustNew(t), rand.New(rand.NewPCG(28, 1)), 0
	for i := range 3000 {
		s := mustParse(t, parser, "ｶﾞｽ猫が"+noise(r, 1+i%8))
		w, c := &s.Words[r.IntN(len(s.Words))], &s.Chunks[r.IntN(len(s.Chunks))]
		*[]*int{&w.Start, &w.End, &c.Head, &c.FirstWord, &c.EndWord}[r.IntN(5)] += r.IntN(7) - 3
		w.Features = s.Words[r.IntN(len(s.Words))].Features
		if parser.Annotate(t.Context(), s) == nil {
			if answered++; s.Chunks[0].Label == "" {
				t.Fatalf("%+v got no label", s)
			}
		}
	}
	if answered < 500 {
		t.Errorf("only %d were annotated", answered)
	}
}
