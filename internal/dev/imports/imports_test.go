// Package imports holds the direction of the project's imports, which
// docs/architecture.md describes.
package imports

import (
	"go/scanner"
	"go/token"
	"maps"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
	"unicode"

	"github.com/jparse/jparse/grammars"
	"github.com/jparse/jparse/internal/dev/testenv"
)

const module = "github.com/jparse/jparse"

// tiers lists the folders from the top down. A package may import from its own tier
// and from those below. It belongs to the longest folder that holds it.
var tiers = [][]string{
	{"cmd", "internal/dev", "python"},
	{"internal/server", "internal/skk", "internal/child", "internal/dropin", "internal/train/distil", "internal/train/verbs"},
	{"format"},
	{"internal/render", "internal/options", "internal/ja/ud", "internal/train/eval"},
	{"."},
	{"internal/train"},
	{"internal/kana"},
	{"internal/load"},
	{"internal/ja", "grammars"},
	{"internal/engine/incremental", "internal/layers/pcfg/estimate"},
	{"internal/analysis"},
	{"internal/engine/leftcorner", "internal/layers/check", "internal/layers/explain", "internal/layers/pcfg"},
	{"extglr"},
	{"internal/engine"},
	{"layers"},
	{"internal/layers"},
	{"conntable"},
	{"internal/layers/fold", "internal/layers/bitset"},
	{"dict"},
	{"internal/dict/system"},
	{"internal/ja/unlisted", "internal/ja/pos", "internal/ja/numeral"},
	{"internal/dict"},
	{"internal/input"},
	{"internal/dict/chars", "internal/ja/lists", "internal/ja/face", "internal/files", "internal/detail"},
}

// engine is the folders that must know nothing of Japanese, and japanese those that do.
var (
	engine   = []string{"layers", "conntable", "extglr", "internal/layers", "internal/engine", "internal/analysis", "internal/dict/lattice"}
	japanese = []string{"internal/ja", "internal/kana", "internal/train", "grammars"}
)

func holds(folder, pkg string) bool { return pkg == folder || strings.HasPrefix(pkg, folder+"/") }

func inAny(folders []string, pkg string) bool {
	return slices.ContainsFunc(folders, func(folder string) bool { return holds(folder, pkg) })
}

func tierOf(t *testing.T, pkg string) (tier int) {
	longest := ""
	for i, folders := range tiers {
		for _, folder := range folders {
			if holds(folder, pkg) && len(folder) > len(longest) {
				tier, longest = i, folder
			}
		}
	}
	if longest == "" {
		t.Errorf("%s is in no tier", pkg)
	}
	return tier
}

// listed returns, for each package of the module, those of the module in a field of `go list`.
func listed(t *testing.T, field string) map[string][]string {
	list := exec.CommandContext(t.Context(), testenv.Command(t, "go"), "list", "-f", `{{.ImportPath}} {{join .`+field+` " "}}`, "./...")
	list.Dir = testenv.Root()
	out, err := list.Output()
	if err != nil {
		t.Fatal(err)
	}
	all := map[string][]string{}
	for line := range strings.Lines(string(out)) {
		var own []string
		for _, path := range strings.Fields(line) {
			if holds(module, path) {
				own = append(own, filepath.ToSlash(filepath.Clean("."+strings.TrimPrefix(path, module))))
			}
		}
		all[own[0]] = own[1:]
	}
	return all
}

func TestImportsPointDown(t *testing.T) {
	for pkg, imports := range listed(t, "Imports") {
		tier := tierOf(t, pkg)
		for _, imported := range imports {
			if tierOf(t, imported) < tier {
				t.Errorf("%s imports %s, which lies above it", pkg, imported)
			}
		}
	}
}

func TestParsingNeedsNoTrainer(t *testing.T) {
	deps := listed(t, "Deps")
	for _, pkg := range []string{".", "format", "internal/server", "internal/skk"} {
		for _, dep := range deps[pkg] {
			if holds("internal/train", dep) {
				t.Errorf("%s depends on %s", pkg, dep)
			}
		}
	}
}

// dictionaries opens the built-in ones with the rules that belong to them. It is the one way
// from the engine to Japanese, and is there for grammars that say `dictionary: ja`.
const dictionaries = "internal/dict/system"

func TestTheEngineKnowsNoJapanese(t *testing.T) {
	imports := listed(t, "Imports")
	var check func(from, pkg string)
	check = func(from, pkg string) {
		for _, imported := range imports[pkg] {
			if inAny(japanese, imported) {
				t.Errorf("%s depends on %s", from, imported)
			} else if imported != dictionaries && !inAny(engine, imported) {
				check(from, imported)
			}
		}
	}
	for pkg := range imports {
		if !inAny(engine, pkg) {
			continue
		}
		check(pkg, pkg)
		for _, text := range japaneseIn(t, pkg) {
			t.Errorf("%s has %s", pkg, text)
		}
	}
}

// Package pos owns IPADIC's names. The others translate another scheme's: those of other
// dictionaries, of users' files, of the word lists and of the treebanks.
func TestFewPackagesSpellPartsOfSpeech(t *testing.T) {
	owners := []string{"internal/ja/pos", "internal/dict/lexicon", "internal/dict/user", "internal/train/dictionary", "internal/train/treebank"}
	isPOS := regexp.MustCompile(`[名動助副]詞|形容詞|連体詞|接続詞|接頭[詞辞]|接尾|記号[",]|フィラー|自立|連用|基本形|未然|サ変|五段|一段`).MatchString
	for _, pkg := range append(slices.Collect(maps.Keys(listed(t, "Imports"))), "bleve", "beam") {
		spelt := slices.DeleteFunc(japaneseIn(t, pkg), func(text string) bool { return !isPOS(text) })
		if slices.Contains(owners, pkg) != (len(spelt) > 0) {
			t.Errorf("%s spells %q; ask package pos instead", pkg, spelt)
		}
	}
}

// japaneseIn returns the Japanese in a package's source. It passes over comments and tests, and
// messages, which may show an example.
func japaneseIn(t *testing.T, pkg string) (found []string) {
	isJapanese := func(r rune) bool { return unicode.In(r, unicode.Han, unicode.Hiragana, unicode.Katakana) }
	isMessage := regexp.MustCompile(`[a-z]+,? [a-z]+,? [a-z]+`).MatchString
	paths, _ := filepath.Glob(filepath.Join(testenv.Root(), pkg, "*.go"))
	for _, path := range paths {
		if strings.HasSuffix(path, "_test.go") {
			continue
		}
		source, err := os.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		var tokens scanner.Scanner
		tokens.Init(token.NewFileSet().AddFile(path, -1, len(source)), source, nil, 0)
		for _, kind, text := tokens.Scan(); kind != token.EOF; _, kind, text = tokens.Scan() {
			if strings.ContainsFunc(text, isJapanese) && !isMessage(text) {
				found = append(found, text)
			}
		}
	}
	return found
}

// The linker drops the weights only as long as nothing that a parse reaches names them.
func TestParsingDoesNotLinkTheConverter(t *testing.T) {
	program := filepath.Join(t.TempDir(), "withjparse")
	build := exec.CommandContext(t.Context(), testenv.Command(t, "go"), "build", "-o", program, "./internal/dev/bench/withjparse")
	build.Dir = testenv.Root()
	if out, err := build.CombinedOutput(); err != nil {
		t.Fatalf("%v: %s", err, out)
	}
	linked, err := os.ReadFile(program)
	if err != nil {
		t.Fatal(err)
	}
	const sample = 1 << 10
	parsing, _ := grammars.Model("ja")
	_, converting := grammars.Conversion()
	if !strings.Contains(string(linked), parsing[:sample]) || strings.Contains(string(linked), converting[:sample]) {
		t.Error("it lacks the parser's weights, or has the converter's")
	}
}
