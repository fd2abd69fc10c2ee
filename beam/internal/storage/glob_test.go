package storage

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

// enter makes a folder of files, and of links written as NAME>TARGET, and moves into it.
func enter(t *testing.T, names string) {
	t.Helper()
	t.Chdir(t.TempDir())
	for name := range strings.FieldsSeq(names) {
		name, target, isLink := strings.Cut(name, ">")
		err := os.MkdirAll(filepath.Dir(name), 0o700)
		if err == nil && isLink {
			err = os.Symlink(target, name)
		} else if err == nil {
			err = os.WriteFile(name, nil, 0o600)
		}
		if err != nil {
			t.Fatal(err)
		}
	}
}

func TestMatchRecursesAndSkipsFolders(t *testing.T) {
	enter(t, "c/a[1].txt c/n.md c/s/b.txt c/s/s/d.txt c/.h/e.txt c/dir.txt/f.txt far/g.txt far/in/h.md "+
		"c/out>../far c/alias>s c/s/up>.. c/self>self c/gone>absent deep>far/in")
	for glob, want := range map[string]string{
		"c/**/*.txt":      "c/.h/e.txt c/a[1].txt c/dir.txt/f.txt c/out/g.txt c/s/b.txt c/s/s/d.txt",
		"c/**/**/d.txt":   "c/s/s/d.txt",
		"**/s/**/[d].txt": "c/s/s/d.txt",
		"far/**":          "far/g.txt far/in/h.md",
		"c/s/*":           "c/s/b.txt",
		"deep/../*.txt":   "far/g.txt",
	} {
		if got, err := Match(t.Context(), glob); err != nil || filepath.ToSlash(strings.Join(got, " ")) != want {
			t.Errorf("%s: got %q, %v, want %s", glob, got, err, want)
		}
	}
}

func TestMatchAgreesWithFilepathGlob(t *testing.T) {
	enter(t, "a.txt b.txt !.txt .h.txt {a,b}.txt a[1].txt a1.txt s/c.txt t/c.txt link>s alias.txt>a.txt gone>absent")
	here, _ := os.Getwd()
	for _, glob := range []string{
		"*.txt", "./*.txt", "./a.txt", "{a,b}.txt", "{a,b}*", "[!a].txt", "[^a].txt", "a[1].txt", "a[[]1].txt", "**.txt",
		"*/c.txt", "s//*", "s/../?.txt", "./*/*", filepath.Join(here, "*", "*.txt"),
	} {
		want, _ := filepath.Glob(glob)
		if got, err := Match(t.Context(), glob); err != nil || !slices.Equal(got, want) {
			t.Errorf("%s: got %q, %v, want %q", glob, got, err, want)
		}
	}
}

func TestMatchNamesWhatItCannotRead(t *testing.T) {
	enter(t, "a/ok.txt a/gone.txt>absent b/loop.txt>loop.txt c/ok.txt c/shut/x.txt")
	tests := map[string]string{
		"a/*.txt": "gone.txt", "b/**": "loop.txt", "c": "is a folder", "c/[": "syntax error", "absent/**": "no file matches",
	}
	if os.Geteuid() > 0 { // root reads any folder
		if err := os.Chmod("c/shut", 0); err != nil {
			t.Fatal(err)
		}
		defer func() { _ = os.Chmod("c/shut", 0o700) }()
		tests["c/**/*.txt"], tests["c/*/*.txt"] = "shut", "shut"
	}
	for glob, want := range tests {
		if got, err := Match(t.Context(), glob); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %q, %v, want an error with %q", glob, got, err, want)
		}
	}
}

func TestPlaceIsOneForEverySpelling(t *testing.T) {
	enter(t, "real/in/x link>real deep>real/in early>real/new loop>loop")
	here, _ := os.Getwd()
	want := Place("real/new/p")
	for _, path := range []string{"./real//new/p", "link/new/p", "early/p", "deep/../new/p", filepath.Join(here, "link/new/p")} {
		if got := Place(path); got != want {
			t.Errorf("%s is at %s, want %s", path, got, want)
		}
	}
	if got := Place("loop/p"); got == want {
		t.Errorf("loop/p is at %s", got)
	}
}
