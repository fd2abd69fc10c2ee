package grammars_test

import (
	"errors"
	"strings"
	"testing"

	"github.com/jparse/jparse"
)

func TestRejectionsNameWhatStoodInTheWay(t *testing.T) {
	const sheep = "s --> np(N), v(N), o.\nnp(N) --> det(N), n(N).\ndet(sg) --> [a]. n(_) --> [sheep]. n(pl) --> [dogs].\n" +
		"v(pl) --> [eat]. v(sg) --> [eats].\no --> [grass]. o --> [1], [apples], {1 > 1}. o --> [2], {X > 1}."
	const letters, words = `rules: ['a -> "a"', 'b -> "b" | "bb"']`, "{dictionary: ja, words: {n: [名詞], v: [動詞]}}"
	for _, c := range []struct{ name, source, text, want string }{
		{"g.pl", sheep, "a sheep eat grass", `13 ("grass"); the arguments of the rule s -> np(N) v(N) o (line 1) do not unify with np(sg) v(pl) o`},
		{"g.pl", sheep, "a dogs eat grass", `3 ("dogs"); the arguments of the rule np(N) -> det(N) n(N) (line 2) do not unify with det(sg) n(pl)`},
		{"g.pl", sheep, "a sheep eats 1 apples", `16 ("apples"); in the rule o -> [1] [apples] {1 > 1} (line 5) the goal 1 > 1 fails`},
		{"g.pl", sheep, "a sheep eats 2", `14 ("2"); in the rule o -> [2] {X > 1} (line 5) the goal A > 1 cannot be evaluated`},
		{"g.pl", sheep, "a sheep grass", `9 ("grass"), expected [eat] or [eats]; the rule so far is s -> np . v o (line 1)`},
		{"g.pl", "s --> [N], {n(N)}, [が], [走る]. n(猫).", "猫が歩く", `3 ("歩く"), expected [走る]`},
		{"g.pl", "s --> [N], r(N). r(0) --> []. r(N) --> {N > 0, M is N - 1}, [x], r(M).", "2 x", `do not suit the rules that built [2] r(A)`},
		{"g.cfg", "S -> 'a' 'x' 'y'", "a xy z", `3 ("xy"), expected 'x'; the grammar has no such word; the rule so far is S -> 'a' . 'x' 'y' (line 1)`},
		{"g", layersOf(letters, "s -> a a b?"), "abba", `2 ("bb"), expected a; the word is b; the rule so far is s -> a . a b? (line 5)`},
		{"g", layersOf(letters, "s -> a+ b") + "  connect: {a: [b]}", "aab", `2 ("a"), expected b; the word is a; the connection table of layer "layer2" does not let a follow a`},
		{"g", layersOf(letters+"\n  boundary: {a: [a]}", "s -> a b | a a"), "ab", `the boundary table of layer "layer1" lets nothing end between a and b`},
		{"g", layersOf(`{classes: {d: 0-9}, rules: [n -> d d], connect: {"0": ["1"]}}`, "s -> n"), "02", `the connection table of layer "layer1" does not let [d] follow 0`},
		{"g", layersOf(words, `s -> n "が" v`), "猫を見る", `2 ("を"), expected "が"; no rule takes the word, which is [助詞, 格助詞]; the rule so far is s -> n . "が" v (line 5)`},
		{"g", layersOf(words, `s -> n(猫)+ "が"`), "犬が", `the arguments of the rule s -> n(猫)+ "が" (line 5) do not unify with n(犬)`},
		{"g", layersOf("{dictionary: ja, words: {n: []}, connect: {猫: [が]}}", "s -> n+"), "猫を", `2 ("を"); the connection table of layer "layer1" does not let an unnamed character follow 猫`},
	} {
		for _, engine := range engines {
			_, err := newParser(t, c.name, c.source, jparse.WithEngine(engine)).Parse(t.Context(), c.text)
			if _, ok := errors.AsType[*jparse.NoParseError](err); !ok || !strings.Contains(err.Error(), c.want) {
				t.Errorf("%s on %s\n got %v\nwant %s", c.text, engine, err, c.want)
			}
		}
	}
}
