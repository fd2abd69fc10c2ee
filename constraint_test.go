package jparse_test

import (
	"errors"
	"strings"
	"testing"

	"github.com/jparse/jparse"
)

func TestConstraints(t *testing.T) {
	parser := mustNew(t)
	const text = "黒い猫が 庭を走った。"
	at := func(part string) (int, int) { return strings.Index(text, part), strings.Index(text, part) + len(part) }
	arc := func(dependent, head string) jparse.Constraint {
		start, end := at(dependent)
		headStart, headEnd := at(head)
		return jparse.FixArc(start, end, headStart, headEnd)
	}
	for want, constraint := range map[string]jparse.Constraint{
		"黒い猫|":     jparse.FixWord(at("黒い猫")),
		"黒|い":      jparse.FixWord(at("い")),
		"猫|が|庭|を>": jparse.FixChunk(at("猫が 庭を")),
		" が>":      jparse.FixChunk(at("が ")),
		"黒い>2 ":    arc("黒い", "庭を"),
	} {
		if got := outline(mustParse(t, parser, text, constraint)); !strings.Contains(strings.Replace(got, "黒>1 い", "黒|い", 1), want) {
			t.Errorf("got %s, want %s in it", got, want)
		}
	}
	for name, constraints := range map[string][]jparse.Constraint{
		"crossing arcs":      {arc("黒い", "庭を"), arc("猫が", "走った。")},
		"two heads":          {arc("黒い", "庭を"), arc("黒い", "猫が")},
		"a head on the left": {arc("庭を", "黒い")},
		"overlapping words":  {jparse.FixWord(at("黒い")), jparse.FixWord(at("い猫"))},
		"a lone full stop":   {jparse.FixChunk(at("。"))},
	} {
		if _, err := parser.Parse(t.Context(), text, constraints...); !errors.Is(err, jparse.ErrUnsatisfiable) {
			t.Errorf("%s: got %v", name, err)
		}
	}
	for _, bad := range []jparse.Constraint{jparse.FixWord(1, 3), jparse.FixWord(3, 3), jparse.FixChunk(0, 99), jparse.FixBoundary(-1)} {
		if _, err := parser.Parse(t.Context(), text, bad); err == nil || errors.Is(err, jparse.ErrUnsatisfiable) {
			t.Errorf("%+v: got %v", bad, err)
		}
	}
}

func TestAFixedArcMayBeLongerThanTheReach(t *testing.T) {
	text := strings.Repeat("猫が", 120) + "鳴く"
	s := mustParse(t, mustNew(t), text, jparse.FixArc(0, len("猫が"), len(text)-len("鳴く"), len(text)))
	if checkWellFormed(t, s); s.Chunks[0].Head != len(s.Chunks)-1 {
		t.Errorf("the head is %d of %d", s.Chunks[0].Head, len(s.Chunks))
	}
}
