// Command bench times jparse, kagome and MeCab as whole processes, taking turns on
// the same input, and prints their ratios. Run it from the top of the checkout:
//
//	go run ./internal/dev/bench wiki-train.knp.gz web-train.knp.gz
package main

import (
	"bytes"
	"errors"
	"flag"
	"fmt"
	"log"
	"os"
	"os/exec"
	"path/filepath"
	"strings"

	"github.com/jparse/jparse/internal/train/treebank"
)

func main() {
	log.SetFlags(0)
	runs := flag.Int("runs", 5, "how many times each command is timed")
	quick := flag.Bool("quick", false, "leave out the 100 MB input, long lines and user dictionaries")
	large := flag.String("grammar", "", "also time the start of the large grammar in this `file`")
	venv := flag.String("python", "", "time only the Python package, in the virtual environment in this `folder`")
	flag.Parse()
	if flag.NArg() == 0 || *runs < 1 {
		log.Fatal("usage: go run ./internal/dev/bench [-runs N] [-quick] [-grammar FILE] [-python DIR] TREEBANK...")
	}
	dir, err := os.MkdirTemp("", "jparse-bench")
	if err != nil {
		log.Fatal(err)
	}
	b := &bench{dir: dir, runs: *runs}
	if *venv != "" {
		b.python(*venv, b.readText(flag.Args()))
	} else {
		b.run(flag.Args(), *large, *quick)
	}
	if err := errors.Join(b.err, os.RemoveAll(dir)); err != nil {
		log.Fatal(err)
	}
}

// bench keeps its first error, after which it does nothing.
type bench struct {
	dir  string
	runs int
	err  error
}

func (b *bench) run(treebanks []string, largeGrammar string, quick bool) {
	text := b.readText(treebanks)
	jparse, kagome := b.build("jparse", "./cmd/jparse"), b.build("kagome", "github.com/ikawaha/kagome/v2")
	cache := "--cache-dir=" + filepath.Join(b.dir, "cache")
	parse := []string{jparse, cache, "-j1", "-fcabocha"}
	words := []string{jparse, cache, "-j1", "-fmecab", "-gwords"}
	sentence := b.write("sentence", "太郎は花子が読んでいる本を次郎に渡した。\n")

	input := b.write("input", strings.Repeat(text, 5))
	mecab, c := b.compare(b.runs, on(input, "mecab"), on(input, parse...), on(input, jparse, cache, "-j2", "-fcabocha"),
		on(input, words...), on(input, jparse, cache, "-j1", "-fjsonl"), on(input, jparse, cache, "-j1", "-fconllu"),
		on(input, kagome), on(input, jparse, cache, "-j1", "-fcabocha", "--engine=two-stack"),
		on(input, jparse, cache, "-j1", "-fjsonl", "--facts"))
	one, two := c[0], c[1]
	b.printf("%d lines, %.1f MB, median of %d; MeCab takes %.2f s of CPU\n\n",
		5*strings.Count(text, "\n"), 5e-6*float64(len(text)), b.runs, mecab.cpu)
	b.row("-j 1 -f cabocha, CPU", "%s", one)
	b.row("-j 1 -g words -f mecab, CPU", "%s", c[2])
	b.row("-j 1 -f jsonl, CPU", "%s", c[3])
	b.row("-j 1 -f jsonl --facts, CPU", "%s", c[7])
	b.row("-j 1 -f conllu, CPU", "%s", c[4])
	b.row("-j 1 -f cabocha, two-stack, CPU", "%s", c[6])
	b.row("kagome, CPU", "%s", c[5])
	b.row("two threads over one", "%.2f times the throughput", one.wall/two.wall)
	b.row("peak memory, one and two threads", "%.0f and %.0f MiB (MeCab %.0f, kagome %.0f)",
		one.peak, two.peak, mecab.peak, c[5].peak)
	if b.err == nil && one.output != two.output {
		b.err = errors.New("the output depends on the number of threads")
	}

	b.records(jparse, text)
	b.match(jparse, input)
	if largeGrammar != "" {
		b.largeGrammar(jparse, cache, largeGrammar)
	}

	m := b.measure(8*b.runs+1, on(sentence, "mecab"), on(sentence, jparse, "--no-cache", "-fcabocha"))
	b.row("one sentence, no cache, wall time", "%.2f times MeCab's (%.0f ms against %.0f)",
		m[1].wall/m[0].wall, 1e3*m[1].wall, 1e3*m[0].wall)
	b.library(sentence)
	if quick {
		return
	}
	m = b.measure(1, on(b.write("large", strings.Repeat(text, 50)), jparse, cache, "-fcabocha"))
	b.row("peak memory, 10 times the input", "%.0f MiB", m[0].peak)

	line := strings.Map(func(r rune) rune {
		if strings.ContainsRune("、。，．！？\n", r) {
			return -1
		}
		return r
	}, text)
	line = strings.ToValidUTF8(strings.Repeat(line, 1+1e6/max(len(line), 1))[:min(1e6, len(line))], "")
	m = b.measure(min(b.runs, 3), on(b.write("line", line), parse...),
		on(b.write("long-line", strings.Repeat(line, 10)), parse...))
	b.row("a line of 10 MB over one of 1 MB", "%.1f times the time (%.1f s, %.0f MiB)",
		m[1].wall/m[0].wall, m[1].wall, m[1].peak)

	const ordinary = "猫が鳴いた。"
	m = b.measure(1, on(b.write("3MB", strings.Repeat(ordinary, 180_000)), parse...),
		on(b.write("30MB", strings.Repeat(ordinary, 1_800_000)), parse...))
	b.row("peak memory, lines of 3 and 30 MB", "%.0f and %.0f MiB", m[0].peak, m[1].peak)
	b.userDictionaries(parse, sentence)
}

func (b *bench) readText(paths []string) string {
	var text strings.Builder
	for _, path := range paths {
		bank, err := treebank.ReadFile(path)
		if err != nil {
			b.err = err
			break
		}
		for _, sentence := range bank.Sentences {
			text.WriteString(sentence.Text + "\n")
		}
	}
	return text.String()
}

func (b *bench) build(name, pkg string) string {
	path := filepath.Join(b.dir, name)
	b.output("go", "build", "-o", path, pkg)
	return path
}

// output runs a command, and returns all that it printed.
func (b *bench) output(command ...string) []byte {
	if b.err != nil {
		return nil
	}
	out, err := exec.Command(command[0], command[1:]...).CombinedOutput()
	if err != nil {
		b.err = fmt.Errorf("%s: %w\n%s", command, err, bytes.TrimSpace(out))
	}
	return out
}

func (b *bench) write(name, contents string) string {
	path := filepath.Join(b.dir, name+".txt")
	if b.err == nil {
		b.err = os.WriteFile(path, []byte(contents), 0o600)
	}
	return path
}

func (b *bench) row(measure, format string, args ...any) {
	b.printf("%-38s %s\n", measure, fmt.Sprintf(format, args...))
}

func (b *bench) printf(format string, args ...any) {
	if b.err == nil {
		fmt.Printf(format, args...)
	}
}
