//go:build unix

package files

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"syscall"
	"testing"
)

func must(t *testing.T, errs ...error) {
	t.Helper()
	if err := errors.Join(errs...); err != nil {
		t.Fatal(err)
	}
}

func wantContent(t *testing.T, path, want string) {
	t.Helper()
	if got, err := os.ReadFile(path); err != nil || string(got) != want {
		t.Errorf("%s holds %q, want %q; error %v", path, got, want, err)
	}
}

func TestTheOldContentStaysUntilCommit(t *testing.T) {
	dir := t.TempDir()
	path := filepath.Join(dir, strings.Repeat("n", 255))
	must(t, os.WriteFile(path, []byte("old"), 0o600), os.Chmod(path, 0o646))
	for _, commit := range []bool{false, true} {
		r, err := Replace(path, 0o600)
		must(t, err)
		_, err = r.Write([]byte("new"))
		must(t, err)
		wantContent(t, path, "old")
		if commit {
			must(t, r.Commit())
		}
		r.Discard()
	}
	wantContent(t, path, "new")
	info, err := os.Stat(path)
	if left, _ := os.ReadDir(dir); err != nil || info.Mode() != 0o646 || len(left) != 1 {
		t.Errorf("the mode is %v, and the folder holds %v", info.Mode(), left)
	}
}

func TestLinksAreFollowed(t *testing.T) {
	t.Chdir(t.TempDir())
	must(t, os.MkdirAll("a/b", 0o700), os.Symlink("a/b", "short"), os.Symlink("../real", "a/b/link"), os.Symlink("short/link", "first"))
	for _, content := range []string{"where there was no file", "over one"} {
		must(t, Write("first", []byte(content), 0o600))
		wantContent(t, "a/real", content)
	}
	if info, err := os.Lstat("first"); err != nil || info.Mode().Type() != fs.ModeSymlink {
		t.Error("the link is gone")
	}
	if !Same("first", "a/real") || !Same("short/new", "a/b/new") || Same("first", "a/b/new") {
		t.Error("Same does not see through links")
	}
	must(t, os.Symlink("loop", "loop"))
	if err := Write("loop", nil, 0o600); !errors.Is(err, syscall.ELOOP) {
		t.Errorf("a loop of links gave %v", err)
	}
}

func TestANamedPipeIsWrittenTo(t *testing.T) {
	pipe := filepath.Join(t.TempDir(), "pipe")
	must(t, syscall.Mkfifo(pipe, 0o600))
	written := make(chan error)
	go func() { written <- Write(pipe, []byte("through"), 0o600) }()
	wantContent(t, pipe, "through")
	must(t, <-written)
}

func TestAFileThatCannotBeMovedIsWrittenOver(t *testing.T) {
	path := filepath.Join(t.TempDir(), "mounted")
	must(t, os.WriteFile(path, []byte("the longer old"), 0o600))
	r, err := Replace(path, 0o600)
	must(t, err)
	defer r.Discard()
	_, err = r.Write([]byte("new"))
	must(t, err)
	if err := r.copyIfUnmovable(r.file, syscall.ENOSPC); !errors.Is(err, syscall.ENOSPC) {
		t.Errorf("a full disk gave %v", err)
	}
	wantContent(t, path, "the longer old")
	for _, cause := range []error{syscall.EBUSY, syscall.EROFS} {
		must(t, os.WriteFile(path, []byte("the longer old"), 0o600), r.copyIfUnmovable(r.file, cause))
		wantContent(t, path, "new")
	}
}

func TestErrorsNameTheUsersFile(t *testing.T) {
	path := filepath.Join(t.TempDir(), "missing", "out.txt")
	if err := Write(path, nil, 0o600); !errors.Is(err, fs.ErrNotExist) || !strings.Contains(err.Error(), path) {
		t.Errorf("got %v", err)
	}
}

func TestReadAllKeepsToItsLimit(t *testing.T) {
	const limit = 1 << 20
	if data, err := ReadAll("f", strings.NewReader(strings.Repeat("x", limit)), limit); err != nil || len(data) != limit {
		t.Errorf("got %d bytes, %v", len(data), err)
	}
	if _, err := ReadAll("f", strings.NewReader(strings.Repeat("x", limit+1)), limit); !errors.Is(err, ErrTooLarge) {
		t.Errorf("got %v", err)
	}
}
