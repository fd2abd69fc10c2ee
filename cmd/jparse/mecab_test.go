package main

// jparse mecab beside the real MeCab.

import (
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/jparse/jparse/internal/dev/testenv"
)

// Where Debian keeps MeCab's dictionaries.
const (
	compiledDictionaries = "/var/lib/mecab/dic"
	sourceDictionaries   = "/usr/share/mecab/dic"
)

func realMeCab(t *testing.T, dictionary, input string, args ...string) string {
	t.Helper()
	path := testenv.Path(t, filepath.Join(compiledDictionaries, dictionary))
	return invokeProgram(t, testenv.Command(t, "mecab"), input, append([]string{"-d", path}, args...)...).ok(t)
}

// checkAgreement fails unless 99.9% of the sentences are the same, byte for byte.
func checkAgreement(t *testing.T, want, got string) {
	t.Helper()
	wants, gots := strings.Split(want, "EOS\n"), strings.Split(got, "EOS\n")
	if len(gots) != len(wants) {
		t.Fatalf("%d sentences, want %d", len(gots)-1, len(wants)-1)
	}
	differing := 0
	for i := range wants {
		if gots[i] != wants[i] {
			if differing++; differing <= 5 {
				t.Logf("sentence %d (-mecab +jparse):\n%s", i+1, cmp.Diff(wants[i], gots[i]))
			}
		}
	}
	t.Logf("%d of %d sentences differ", differing, len(wants)-1)
	if differing*1000 > len(wants)-1 {
		t.Fail()
	}
}

func TestMeCabAgreesOnTheCorpora(t *testing.T) {
	input := corpusText(t, "wiki-train.knp.gz", "web-train.knp.gz", "wiki-dev.knp.gz", "web-dev.knp.gz", "gsd-dev.conllu.gz")
	checkAgreement(t, realMeCab(t, "ipadic-utf8", input), invoke(t, input, "mecab").ok(t))
}

func TestMeCabAgreesWithOtherDictionaries(t *testing.T) {
	if testing.Short() {
		t.Skip("compiles two dictionaries")
	}
	input := corpusText(t, "wiki-dev.knp.gz", "web-dev.knp.gz")
	for _, name := range []string{"ipadic", "juman"} {
		t.Run(name, func(t *testing.T) {
			source := testenv.Path(t, filepath.Join(sourceDictionaries, name))
			for _, args := range [][]string{nil, {"-F", `%m %h %t %phl %phr %c %pc\n`}} {
				checkAgreement(t, realMeCab(t, name+"-utf8", input, args...), invoke(t, input, append([]string{"mecab", "-d", source}, args...)...).ok(t))
			}
			if got := invoke(t, "猫が鳴く", "-g", "words", "-d", source, "-f", "wakati").ok(t); got != "猫 が 鳴く\n" {
				t.Errorf("-g words: got %q", got)
			}
		})
	}
	got := invoke(t, "猫が鳴く", "-d", testenv.Path(t, filepath.Join(sourceDictionaries, "juman")))
	if got.code != exitFailure || got.stdout != "" || !strings.Contains(got.stderr, "tag set") {
		t.Errorf("ja with JUMAN's tags: got %+v", got)
	}
}

func TestMeCabFlags(t *testing.T) {
	input := " 太郎は  ザバリオーネを\txyz個も食べた。 \n\n \n朝〜夜～−－‖∥£￡　ｶﾞ𠮷😀\n" + strings.Repeat("a", 60) + "一二〇々\nEOS\n"
	const pieces = "猫が\nxyz\t動詞\n鳴いた\t*\nに\t助詞,格助詞\nEOS\n\nあ い\n\n東\n京都\nは\t名詞\n"
	for _, c := range []struct {
		input string
		args  []string
	}{
		{input, nil},
		{input, []string{"-Owakati"}},
		{input, []string{"-O", "yomi"}},
		{input, []string{"-Ochasen", "-F", "ignored"}},
		{input, []string{"--output-format-type=chasen2"}},
		{input, []string{"-Osimple", "-b", "100000"}},
		{input, []string{"-Onone"}},
		{input, []string{"-x", "未知語", "-r", "/dev/null"}},
		{input, []string{"-F", `%M|%pS|%s %ps %pe %pl %pL %pb %P 100%%\s\\\n`, "-B", `%S %L %H\n`, "-E", `%s %ps %f[0]\n`}},
		{input, []string{"-F", `%m %h %t %c %pw %pC %pn %pc %phl %phr\n`, "-E", `%pC %pc\n`}},
		{input, []string{"-F", `%f[0,4,1] %F-[0,4,1] %F\t[6,7]\n`, "-U", `?%m\n`}},
		{"今日もしないとね。\n", []string{"-N", "3"}},
		{"猫\n\n", []string{"-N2", "-S", `END\n`, "-E", `E\n`}},
		{"猫\n", []string{"-N2", "-S", `END\n`}},
		{pieces + "EOS\n", []string{"-p"}},
	} {
		want := realMeCab(t, "ipadic-utf8", c.input, c.args...)
		if diff := cmp.Diff(want, invoke(t, c.input, append([]string{"mecab"}, c.args...)...).ok(t)); diff != "" {
			t.Errorf("%q (-mecab +jparse):\n%s", c.args, diff)
		}
	}
}

// What MeCab tags is accepted as it stands, and chunked input keeps its chunks.
func TestCaboChaTakesMeCabsWords(t *testing.T) {
	tagged := realMeCab(t, "ipadic-utf8", corpusText(t, "wiki-dev.knp.gz", "gsd-dev.conllu.gz")+"か\u3099っこう　で12,800円の👨‍👩‍👧\n")
	chunked := invoke(t, tagged, "cabocha", "-I1", "-O2").ok(t)
	if words := regexp.MustCompile(`(?m)^\* .*\n`).ReplaceAllString(chunked, ""); words != tagged {
		t.Error("-I1 changed the words")
	}
	parsed := invoke(t, chunked, "cabocha", "-I2", "-f1").ok(t)
	if regexp.MustCompile(`(?m)^(\* \d+) .*`).ReplaceAllString(parsed, "$1 -1D ") != chunked {
		t.Error("-I2 changed the chunks")
	}
}

func TestMeCabTakesTheCompiledIPADIC(t *testing.T) {
	compiled := testenv.Path(t, "/var/lib/mecab/dic/ipadic-utf8")
	rc := tempFile(t, "mecabrc", "dicdir = "+compiled+"\n")
	for _, args := range [][]string{{"-d", compiled}, {"-r", rc, "-Ochasen"}} {
		want := invokeProgram(t, testenv.Command(t, "mecab"), "猫が鳴いた。\n", args...).ok(t)
		if got := invoke(t, "猫が鳴いた。\n", append([]string{"mecab"}, args...)...).ok(t); got != want {
			t.Errorf("%v: got %s, want %s", args, got, want)
		}
	}
	other := invoke(t, "猫\n", "mecab", "-d", testenv.Path(t, "/var/lib/mecab/dic/juman-utf8"))
	if other.code == exitSuccess {
		t.Errorf("another compiled dictionary passed for IPADIC: %s", other.stdout)
	}
}

func TestMeCabAnswersOnceForEachLineFeed(t *testing.T) {
	for input, want := range map[string]int{"猫\r犬\n": 1, "猫\r\n犬\r\n": 2, "猫\r犬\r鳥\r": 3} {
		for _, command := range []string{"mecab", "cabocha"} {
			if got := invoke(t, input, command).ok(t); strings.Count(got, "EOS\n") != want {
				t.Errorf("%s on %q: %q", command, input, got)
			}
		}
	}
}

func TestStandInsAreNamedInAnyCase(t *testing.T) {
	for name, want := range map[string]string{"mecab.EXE": "mecab", "MeCab": "mecab", "CaboCha.exe": "cabocha", "jparse": "-v"} {
		if got := standInArgs(newRootCommand(), []string{filepath.Join("bin", name), "-v"}); got[0] != want {
			t.Errorf("%s runs %v", name, got)
		}
	}
}
