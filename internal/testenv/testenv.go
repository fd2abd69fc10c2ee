// Package testenv finds what tests need from outside the repository. Where it
// is absent a test is skipped, except in CI, where it fails.
package testenv

import (
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"testing"
)

// Root returns the top folder of the checkout.
func Root() string {
	_, file, _, _ := runtime.Caller(0)
	return filepath.Join(filepath.Dir(file), "..", "..")
}

// Corpus returns the path of a treebank such as "web-dev.knp.gz".
func Corpus(t testing.TB, name string) string {
	t.Helper()
	return Path(t, filepath.Join(dataDir(), "corpora", name))
}

// Scorer returns the path of treebank.py, the reference scorer.
func Scorer(t testing.TB) string {
	t.Helper()
	Command(t, "python3")
	return Path(t, filepath.Join(dataDir(), "tools", "treebank.py"))
}

// dataDir holds corpora/ and tools/.
func dataDir() string {
	if dir := os.Getenv("JPARSE_DATA"); dir != "" {
		return dir
	}
	return filepath.Join(Root(), "..", "shared")
}

// Command returns the path of an installed program.
func Command(t testing.TB, name string) string {
	t.Helper()
	path, err := exec.LookPath(name)
	if err != nil {
		missing(t, name)
	}
	return path
}

// Path returns path if it exists.
func Path(t testing.TB, path string) string {
	t.Helper()
	if _, err := os.Stat(path); err != nil {
		missing(t, path)
	}
	return path
}

func missing(t testing.TB, what string) {
	t.Helper()
	if os.Getenv("CI") != "" {
		t.Fatalf("%s is missing, and CI runs every test", what)
	}
	t.Skipf("%s is missing", what)
}
