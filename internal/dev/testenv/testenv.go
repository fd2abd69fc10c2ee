// Package testenv finds what tests need from outside the repository. Where it
// is absent a test is skipped, unless JPARSE_NO_SKIP is set, as .ci/run sets it.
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
	return filepath.Join(filepath.Dir(file), "..", "..", "..")
}

// Sample returns the path of "train.knp" or "dev.knp", the small model-labelled
// treebank that every clone has.
func Sample(name string) string { return filepath.Join(Root(), "testdata", "treebank", name) }

// firstRelease is the commit at which every stored format had version 1.
const firstRelease = "ac51e35"

// Released returns the path of a copy of a file as the first release shipped it.
func Released(t testing.TB, path string) string {
	t.Helper()
	return ReleasedAt(t, firstRelease, path)
}

// ReleasedAt returns the path of a copy of a file as it was at a commit.
// A shallow clone or an archive does not have that commit.
func ReleasedAt(t testing.TB, commit, path string) string {
	t.Helper()
	show := exec.CommandContext(t.Context(), Command(t, "git"), "-C", Root(), "show", commit+":"+path)
	content, err := show.Output()
	if err != nil {
		Missing(t, "commit "+commit)
	}
	path = filepath.Join(t.TempDir(), filepath.Base(path))
	if err := os.WriteFile(path, content, 0o600); err != nil {
		t.Fatal(err)
	}
	return path
}

// Corpus returns the path of a treebank such as "web-dev.knp.gz".
func Corpus(t testing.TB, name string) string {
	t.Helper()
	return Path(t, filepath.Join(dataDir(), "corpora", name))
}

// Text returns the path of a file of raw text such as "chat.txt.gz".
func Text(t testing.TB, name string) string {
	t.Helper()
	return Path(t, filepath.Join(dataDir(), "text", name))
}

// Grammar returns the path of a published grammar or its sentences, such as "commandtalk.cfg.gz".
func Grammar(t testing.TB, name string) string {
	t.Helper()
	return Path(t, filepath.Join(dataDir(), "grammars", name))
}

// Scorer returns the path of a reference scorer: "treebank.py" or "annotations.py".
func Scorer(t testing.TB, name string) string {
	t.Helper()
	Command(t, "python3")
	return Path(t, filepath.Join(dataDir(), "tools", name))
}

// dataDir holds corpora/, grammars/, text/ and tools/.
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
		Missing(t, name)
	}
	return path
}

// Path returns path if it exists.
func Path(t testing.TB, path string) string {
	t.Helper()
	if _, err := os.Stat(path); err != nil {
		Missing(t, path)
	}
	return path
}

// Missing skips the test for want of something, or fails it under JPARSE_NO_SKIP.
func Missing(t testing.TB, what string) {
	t.Helper()
	if os.Getenv("JPARSE_NO_SKIP") != "" {
		t.Fatalf("%s is missing, and JPARSE_NO_SKIP is set", what)
	}
	t.Skipf("%s is missing", what)
}
