package analysis_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/jparse/jparse/internal/analysis"
	"github.com/jparse/jparse/internal/detail"
	"github.com/jparse/jparse/internal/load"
)

// steps stands in for the steps that know a language, and notes when each runs.
type steps struct {
	ran    []string
	wanted detail.Set
}

func (s *steps) Revise(_ string, words []analysis.Word, from, to int) {
	s.ran = append(s.ran, "revise")
	for i := from; i < to; i++ {
		words[i].Reading, words[i].Pronunciation = "ヨミ", "オト"
	}
}

func (*steps) Context([]analysis.Word, int) (before, after int) { return 0, 0 }

func (s *steps) Interpret(a *analysis.Analysis, wanted detail.Set) {
	s.ran, s.wanted = append(s.ran, "interpret"), wanted
	a.Entities = append(a.Entities, analysis.Entity{Type: a.Words[0].Reading})
}

func newSession(t *testing.T) (*analysis.Session, *steps) {
	t.Helper()
	a, err := load.Analyzer(load.Config{})
	if err != nil {
		t.Fatal(err)
	}
	s := new(steps)
	a.Reviser = s
	a.Interpreters = []analysis.InterpreterKind{{Finds: detail.Entities | detail.Roles, New: func() analysis.Interpreter { return s }}}
	return a.Session(), s
}

func best(t *testing.T, s *analysis.Session, text string, constraints ...analysis.Constraint) *analysis.Analysis {
	t.Helper()
	a, err := s.Best(t.Context(), text, constraints)
	if err != nil {
		t.Fatal(err)
	}
	return a
}

func TestTheStepsRunInOrderAndOnlyIfWanted(t *testing.T) {
	session, steps := newSession(t)
	session.Detail = detail.Entities | detail.Terms | detail.Confidence
	a := best(t, session, "猫が鳴く")
	if !slices.Equal(steps.ran, []string{"revise", "interpret"}) || steps.wanted != detail.Entities || a.Entities[0].Type != "ヨミ" || len(a.Confidences()) != 2 {
		t.Errorf("ran %v for %b, and found %v and %v", steps.ran, steps.wanted, a.Entities, a.Confidences())
	}
	session.Detail, steps.ran = detail.Terms, nil
	if a = best(t, session, "犬が走る"); !slices.Equal(steps.ran, []string{"revise"}) || len(a.Entities) > 0 || a.Confidences() != nil {
		t.Errorf("ran %v, and kept %v and %v", steps.ran, a.Entities, a.Confidences())
	}
}

func TestEachAnalysisAndEachPieceIsInterpretedOnce(t *testing.T) {
	session, _ := newSession(t)
	session.Detail = detail.Entities
	var entities []int
	err := session.Each(t.Context(), analysis.Input{Text: "黒い猫が鳴く"}, 3, analysis.SameWords, func(a *analysis.Analysis) {
		entities = append(entities, len(a.Entities))
	})
	for piece, err := range session.Pieces(t.Context(), strings.Repeat("猫が鳴いた。", 15_000)) {
		if err != nil {
			t.Fatal(err)
		}
		entities = append(entities, len(piece.Entities))
	}
	if err != nil || len(entities) < 5 || slices.Max(entities) != 1 || slices.Min(entities) != 1 {
		t.Errorf("got %v, %v", entities, err)
	}
}

func TestASessionForgetsItsDetail(t *testing.T) {
	session, _ := newSession(t)
	session.Detail = detail.Entities
	session.Release()
	if got := session.Analyzer.Session().Detail; got != 0 {
		t.Errorf("the next starts with %b", got)
	}
}

func TestFeaturesAreWrittenFromTheFields(t *testing.T) {
	session, _ := newSession(t)
	cat, lex := best(t, session, "猫").Words[0], session.Lexicon
	for want, change := range map[string]func(*analysis.Word){
		"名詞,一般,*,*,*,*,猫,ヨミ,オト":     func(*analysis.Word) {},
		"名詞,一般,*,*,*,*,猫,ネコ,ネコ":     func(w *analysis.Word) { w.Reading = "" },
		`名詞,一般,*,*,*,*,"a,b",ネコ,ネコ`: func(w *analysis.Word) { w.Lemma, w.Reading = "a,b", "" },
		"名詞,一般,*,*,*,*,犬,ヨミ,オト":     func(w *analysis.Word) { w.Shown = lex.Find("犬").First },
		"mine": func(w *analysis.Word) { w.Given = "mine" },
	} {
		w := cat
		if change(&w); w.Features(lex) != want {
			t.Errorf("got %s, want %s", w.Features(lex), want)
		}
	}
}

func TestAFixedWordKeepsItsFeatures(t *testing.T) {
	session, _ := newSession(t)
	for pattern, want := range map[string]string{
		"名詞":                 "名詞,一般,*,*,*,*,猫,ヨミ,オト",
		"名詞,一般,*,*,*,*,猫,ネコ": "名詞,一般,*,*,*,*,猫,ネコ,ネコ",
		"動詞,mine":            "動詞,mine",
	} {
		a := best(t, session, "猫が鳴く", analysis.Constraint{Kind: analysis.FixWord, End: len("猫"), Pattern: strings.Split(pattern, ",")})
		if got := a.Words[0].Features(session.Lexicon); got != want {
			t.Errorf("%s gives %s, want %s", pattern, got, want)
		}
	}
}

func TestWordLikeTakesTheNearestTag(t *testing.T) {
	session, _ := newSession(t)
	for features, want := range map[string]string{
		"動詞,自立,*,*,一段,連用形,見る": "動詞,自立,*,*,一段,連用形", "名詞,固有名詞,組織,mine": "名詞,固有名詞,組織,*,*,*", "noun": "",
	} {
		if w, found := session.WordLike("見", features); found != (want != "") || found && session.Lexicon.Tags()[w.Tag] != want {
			t.Errorf("%s gives %s, %v", features, session.Lexicon.Tags()[w.Tag], found)
		}
	}
}
