package main

import (
	"bytes"
	"compress/gzip"
	"errors"
	"io"
	"log"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/testscript"

	"github.com/jparse/jparse/internal/dev/testenv"
	"github.com/jparse/jparse/internal/train/traintest"
)

// TestMain puts the command on the PATH, also under the name of CaboCha, and a stand-in for an encoder.
func TestMain(m *testing.M) {
	testscript.Main(withCache{m}, map[string]func(){"jparse": main, "cabocha": main, "encoder": traintest.Encoder})
}

// withCache runs the tests with one cache of their own.
type withCache struct{ *testing.M }

func (m withCache) Run() int {
	dir, err := os.MkdirTemp("", "jparse-cache")
	if err != nil {
		log.Fatal(err)
	}
	defer os.RemoveAll(dir)
	os.Setenv(cacheVariable, dir)
	return m.M.Run()
}

func TestScripts(t *testing.T) { runScripts(t, filepath.Join("testdata", "script")) }

// runScripts runs a folder of scripts. There $GRAMMARS, $TREEBANK and $RELEASE are
// the folders of shipped grammars, the sample treebank and the release's files,
// "exits CODE PROGRAM ARGS..." is exec with a given exit code, and "gunzip FROM TO" unpacks a file.
func runScripts(t *testing.T, dir string) {
	invoke(t, "猫\n").ok(t) // or each script would build the cache for itself
	testscript.Run(t, testscript.Params{
		Dir:           dir,
		UpdateScripts: os.Getenv("UPDATE_SCRIPTS") != "" && !strings.HasPrefix(dir, releaseDir),
		Setup: func(env *testscript.Env) error {
			env.Setenv(cacheVariable, os.Getenv(cacheVariable))
			env.Setenv("GRAMMARS", filepath.Join(testenv.Root(), "grammars"))
			env.Setenv("TREEBANK", testenv.Sample(""))
			env.Setenv("RELEASE", filepath.Join(testenv.Root(), "cmd", "jparse", releaseDir, "files"))
			return nil
		},
		Cmds: map[string]func(*testscript.TestScript, bool, []string){
			"exits": func(ts *testscript.TestScript, _ bool, args []string) {
				if err := ts.Exec(args[1], args[2:]...); err == nil || err.Error() != "exit status "+args[0] {
					ts.Fatalf("got %v, want exit status %s", err, args[0])
				}
			},
			"gunzip": func(ts *testscript.TestScript, _ bool, args []string) {
				packed, err := gzip.NewReader(strings.NewReader(ts.ReadFile(args[0])))
				ts.Check(err)
				content, err := io.ReadAll(packed)
				ts.Check(err)
				ts.Check(os.WriteFile(ts.MkAbs(args[1]), content, 0o600))
			},
		},
	})
}

// outcome is what a run of a program left.
type outcome struct {
	stdout, stderr string
	code           int
}

// invoke runs jparse on input.
func invoke(t *testing.T, input string, args ...string) outcome {
	t.Helper()
	return invokeProgram(t, "jparse", input, args...)
}

func invokeProgram(t *testing.T, program, input string, args ...string) outcome {
	t.Helper()
	var stdout, stderr bytes.Buffer
	cmd := exec.CommandContext(t.Context(), program, args...)
	cmd.Stdin, cmd.Stdout, cmd.Stderr = strings.NewReader(input), &stdout, &stderr
	if err := cmd.Run(); err != nil && !errors.As(err, new(*exec.ExitError)) {
		t.Fatal(err)
	}
	return outcome{stdout.String(), stderr.String(), cmd.ProcessState.ExitCode()}
}

// ok returns the output of a run that must have succeeded in silence.
func (o outcome) ok(t *testing.T) string {
	t.Helper()
	if o.code != exitSuccess || o.stderr != "" {
		t.Fatalf("exit code %d: %s", o.code, o.stderr)
	}
	return o.stdout
}

// tempFile returns the path of a new file.
func tempFile(t *testing.T, name, content string) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), name)
	if err := os.WriteFile(path, []byte(content), 0o600); err != nil {
		t.Fatal(err)
	}
	return path
}

// corpusText returns the sentences of treebanks, one a line.
func corpusText(t *testing.T, names ...string) string {
	t.Helper()
	var all strings.Builder
	for _, name := range names {
		all.WriteString(invokeProgram(t, "python3", "", testenv.Scorer(t, "treebank.py"), "text", testenv.Corpus(t, name)).ok(t))
	}
	return all.String()
}
