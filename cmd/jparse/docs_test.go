package main

import (
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/jparse/jparse/internal/dev/testenv"
)

var (
	fencedBlock = regexp.MustCompile("(?ms)^```(\\w+)\n(.*?)^```$")
	blockName   = regexp.MustCompile(`^[#%] (\S+)\n`)
)

// TestDocs runs the examples in the manual. The first line of a grammar, an input or a script names its file,
// a console block must print what it shows, and Go code must be part of an
// Example. UPDATE_SCRIPTS rewrites what the commands print.
func TestDocs(t *testing.T) {
	for _, page := range []string{"README.md", "README.ja.md", "docs/conversion.md", "docs/documents.md", "docs/facts.md", "docs/furigana.md", "docs/search.md", "docs/surveys.md", "docs/dictionaries.md", "docs/grammars.md", "docs/incremental.md", "docs/probabilities.md", "docs/roles.md", "docs/training.md", "docs/uncertain.md", "docs/words.md"} {
		t.Run(page, func(t *testing.T) { runPage(t, filepath.Join(testenv.Root(), page)) })
	}
}

func runPage(t *testing.T, path string) {
	shell, dir := testenv.Command(t, "sh"), t.TempDir()
	guide, examples := contentOf(t, path), ""
	for _, name := range []string{"example_test.go", "convert_example_test.go", "example_grammar_test.go", "example_document_test.go", "bleve/example_test.go", "format/example_test.go"} {
		examples += contentOf(t, filepath.Join(testenv.Root(), name))
	}
	got := fencedBlock.ReplaceAllStringFunc(guide, func(block string) string {
		match := fencedBlock.FindStringSubmatch(block)
		language, body := match[1], match[2]
		switch name := blockName.FindStringSubmatch(body); {
		case language == "console":
			return "```console\n" + transcript(t, shell, dir, body) + "```"
		case language == "sh": // installs, or runs these tests
		case language == "pycon": // python/tests runs it
		case language == "go":
			if !strings.Contains(strings.ReplaceAll(examples, "\t", ""), strings.ReplaceAll(body, "\t", "")) {
				t.Errorf("no Example has this code:\n%s", body)
			}
		case name == nil || !regexp.MustCompile(`(?m)^\$ .* `+regexp.QuoteMeta(name[1])+`( |$)`).MatchString(guide):
			t.Errorf("no command runs this:\n%s", body)
		default:
			switch language {
			case "python":
				testenv.Command(t, "python3")
			case "csv", "text", "html", "markdown": // which have no comments
				body = strings.TrimPrefix(body, name[0])
			}
			if err := os.WriteFile(filepath.Join(dir, name[1]), []byte(body), 0o600); err != nil {
				t.Fatal(err)
			}
		}
		return block
	})
	if os.Getenv("UPDATE_SCRIPTS") != "" {
		if err := os.WriteFile(path, []byte(got), 0o600); err != nil {
			t.Fatal(err)
		}
	} else if diff := cmp.Diff(guide, got); diff != "" {
		t.Errorf("(-shown +printed):\n%s", diff)
	}
}

// transcript runs the commands of a console block, and returns them with their output.
func transcript(t *testing.T, shell, dir, block string) string {
	var out strings.Builder
	for line := range strings.Lines(block) {
		if command, ok := strings.CutPrefix(line, "$ "); ok {
			out.WriteString(line)
			cmd := exec.CommandContext(t.Context(), shell, "-c", command)
			cmd.Dir = dir
			printed, _ := cmd.CombinedOutput() // some show a failure
			if len(printed) > 0 {
				out.WriteString(strings.TrimRight(string(printed), "\n") + "\n")
			}
		}
	}
	return out.String()
}

func contentOf(t *testing.T, path string) string {
	t.Helper()
	content, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return string(content)
}
