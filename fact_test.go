package jparse_test

import (
	"context"
	"encoding/json"
	"fmt"
	"log"
	"reflect"
	"testing"

	"github.com/jparse/jparse"
	"github.com/jparse/jparse/internal/dev/testenv"
)

func TestFactsFollowAnAnalysisThatParseWouldNotGive(t *testing.T) {
	plain, full := mustNew(t), mustNew(t, jparse.WithFacts())
	const text = "妹は東京で買った本を読まない。"
	odd := jparse.FixArc(len("妹は"), len("妹は東京で"), len("妹は東京で買った本を"), len(text))
	want := mustParse(t, full, text, odd)
	if reflect.DeepEqual(want.Facts, mustParse(t, full, text).Facts) {
		t.Fatalf("the constraint changes nothing: %+v", want.Facts)
	}
	stored, _ := json.Marshal(mustParse(t, plain, text, odd))
	got := new(jparse.Sentence)
	if err := json.Unmarshal(stored, got); err != nil {
		t.Fatal(err)
	}
	if annotated(t, plain, got, jparse.DetailFacts); !reflect.DeepEqual(got, want) {
		t.Errorf("got %+v, want %+v", got, want)
	}
}

func TestFactsAgreeWithTheirChunks(t *testing.T) {
	parser, arguments := mustNew(t, jparse.WithFacts()), 0
	for _, text := range append(sampleSentences(t), "", " ", "（", "た。", "へ、建設、か") {
		s, last := mustParse(t, parser, text), -1
		for _, f := range s.Facts {
			if f.Chunk <= last || f.Predicate == "" || f.Negated != s.Chunks[f.Chunk].Negated {
				t.Fatalf("%s has %+v", text, f)
			}
			last = f.Chunk
			for i, a := range f.Arguments {
				isInOrder := i == 0 || f.Arguments[i-1].Chunk < a.Chunk
				if arguments++; !isInOrder || a.Chunk == f.Chunk || a.Term != s.Chunks[a.Chunk].Term || a.Role == "" {
					t.Fatalf("%s has %+v", text, f)
				}
			}
		}
		if s.Facts == nil {
			t.Errorf("%q has nil for its facts", text)
		}
	}
	if arguments == 0 {
		t.Error("there is no argument")
	}
}

func TestFactsOutliveTheNextParse(t *testing.T) {
	parser := mustNew(t, jparse.WithFacts())
	first := mustParse(t, parser, "猫が魚を食べた。").Facts
	before := fmt.Sprint(first)
	if mustParse(t, parser, "犬は庭で骨を埋める。"); fmt.Sprint(first) != before {
		t.Errorf("%s became %v", before, first)
	}
}

func TestOlderWeightsGiveFactsFromTheirRoles(t *testing.T) {
	const text = "花子が買った本と雑誌を市が展示。"
	third := testenv.ReleasedAt(t, "4f35e7f75629d164c13b0d132401c8127bd34fd0", "grammars/ja.model")
	parser, s := parseWith(t, text, jparse.WithFacts(), jparse.WithModel(third))
	const want = "[{1 買う [{0 花子 ガ false} {2 本 ヲ false} {3 雑誌 ヲ false}]  past  false} " +
		"{5 展示する [{2 本 ヲ false} {3 雑誌 ヲ false} {4 市 ガ false}]    false}]"
	if got := fmt.Sprint(s.Facts); got != want || !parser.HasFacts() {
		t.Errorf("version 3 gives %s", got)
	}
	parser, s = parseWith(t, text, jparse.WithFacts(), jparse.WithModel(testenv.Released(t, "grammars/ja.model")))
	if s.Facts != nil || parser.HasFacts() {
		t.Errorf("version 1 gives %v", s.Facts)
	}
}

func TestEntitiesHaveValues(t *testing.T) {
	for text, want := range map[string]string{
		"令和6年4月1日に開く。": "2024-04-01", "会議は午後3時半に始まる。": "15:30", "費用は1億2,000万円だ。": "120000000 JPY", "代金は$99です。": "99 USD",
		"売上の3割を占める。": "30", "金利は４．５％だ。": "4.5", "来年に開く。": "", "数千円で買える。": "", "2月30日に開く。": "", "京都に行く。": "",
	} {
		if _, s := parseWith(t, text, jparse.WithEntities()); len(s.Entities) != 1 || s.Entities[0].Value != want {
			t.Errorf("%s has %+v, want the value %q", text, s.Entities, want)
		}
	}
}

func ExampleWithFacts() {
	parser, err := jparse.New(jparse.WithFacts())
	if err != nil {
		log.Fatal(err)
	}
	sentence, err := parser.Parse(context.Background(), "犬と猫が男に追われた。")
	if err != nil {
		log.Fatal(err)
	}
	for _, fact := range sentence.Facts {
		fmt.Println(fact.Predicate, fact.Voice, fact.Tense)
		for _, argument := range fact.Arguments {
			fmt.Println(argument.Role, argument.Term)
		}
	}
	// Output:
	// 追う passive past
	// ガ 犬
	// ガ 猫
	// ニ 男
}
