// Package python runs the tests of the Python package, so that `go test ./...` tests everything.
package python

import (
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strings"
	"testing"

	"github.com/gofrs/flock"

	"github.com/jparse/jparse/internal/dev/testenv"
)

// TestPackage installs the package as a user would, in a folder of its own, and runs pytest on that.
func TestPackage(t *testing.T) {
	python, installed := environment(t), t.TempDir()
	dependOnSources(t)
	run(t, python, "-m", "pip", "install", "--quiet", "--no-build-isolation", "--target", installed, ".")
	t.Setenv("PYTHONPATH", installed)
	t.Setenv("PYTHONDONTWRITEBYTECODE", "") // pip compiled nothing, and many processes import the same modules
	t.Log(run(t, python, "-m", "pytest", "-q", "-rs", "-p", "no:cacheprovider"))
}

// TestEnvironment lets .ci/run install the tools while other tests run.
func TestEnvironment(t *testing.T) { run(t, environment(t), "-m", "pytest", "--version") }

// environment returns the interpreter of a virtual environment that has what the tests need. It is
// kept for later runs, in $JPARSE_VENV or else in the user's cache folder.
func environment(t *testing.T) (python string) {
	if runtime.GOOS == "windows" {
		t.Skip("the tests of the Python package need fork and signals")
	}
	folder := os.Getenv("JPARSE_VENV")
	if folder == "" {
		cache, err := os.UserCacheDir()
		if err != nil {
			cache = t.TempDir()
		}
		folder = filepath.Join(cache, "jparse-test-venv")
	}
	if err := os.MkdirAll(folder, 0o750); err != nil {
		t.Fatal(err)
	}
	lock := flock.New(filepath.Join(folder, "lock"))
	if err := lock.Lock(); err != nil {
		t.Fatal(err)
	}
	defer lock.Close()

	system, python := testenv.Command(t, "python3"), filepath.Join(folder, "bin", "python")
	if !succeeds(t, system, "-c", "import sys; sys.exit(sys.version_info < (3, 10))") {
		testenv.Missing(t, "Python 3.10 or later")
	}
	hasPip := exec.CommandContext(t.Context(), python, "-c", "import pip").Run() == nil
	if !hasPip && !succeeds(t, system, "-m", "venv", folder) {
		testenv.Missing(t, "Python's module venv")
	}
	install := func(requirements string) bool {
		return succeeds(t, python, "-m", "pip", "install", "--quiet", "--no-compile", "-r", "tests/"+requirements)
	}
	if !install("requirements.txt") {
		testenv.Missing(t, "pytest, which pip could not install,")
	}
	// If one of these cannot be had, only its own tests skip.
	install("requirements-examples.txt")
	if _, err := exec.LookPath("java"); err == nil {
		install("requirements-spark.txt")
	}
	return python
}

// dependOnSources looks at the files that only other processes read, so that go test does not
// reuse a result from before they changed.
func dependOnSources(t *testing.T) {
	err := filepath.WalkDir(testenv.Root(), func(path string, entry fs.DirEntry, err error) error {
		switch {
		case err != nil:
			return err
		case entry.IsDir() && strings.HasPrefix(entry.Name(), ".") && path != testenv.Root():
			return fs.SkipDir
		}
		_, err = os.Lstat(path)
		return err
	})
	if err != nil {
		t.Fatal(err)
	}
}

func run(t *testing.T, program string, args ...string) string {
	t.Helper()
	out, err := exec.CommandContext(t.Context(), program, args...).CombinedOutput()
	if err != nil {
		t.Fatalf("%s: %v\n%s", strings.Join(args, " "), err, out)
	}
	return string(out)
}

func succeeds(t *testing.T, program string, args ...string) bool {
	t.Helper()
	out, err := exec.CommandContext(t.Context(), program, args...).CombinedOutput()
	if err != nil {
		t.Logf("%s: %v\n%s", strings.Join(args, " "), err, out)
	}
	return err == nil
}
