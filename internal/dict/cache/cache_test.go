package cache

import (
	"bytes"
	"errors"
	"os"
	"path/filepath"
	"slices"
	"sync"
	"testing"
	"time"
)

var content = bytes.Repeat([]byte("0123456789"), 1001)

// load checks what an item gives, and reports whether it had to be built.
func load(t *testing.T, it Item) (built bool) {
	t.Helper()
	data, err := it.Load(func() ([]byte, error) {
		built = true
		return slices.Clone(content), nil
	})
	if err != nil || !bytes.Equal(data, content) {
		t.Errorf("Load gave %d bytes that are not the content, and error %v", len(data), err)
	}
	return built
}

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func TestDamageIsRepaired(t *testing.T) {
	flip := func(at int) func([]byte) []byte {
		return func(file []byte) []byte { file[at] ^= 1; return file }
	}
	for name, damage := range map[string]func([]byte) []byte{
		"empty":         func([]byte) []byte { return nil },
		"header only":   func(file []byte) []byte { return file[:headerSize] },
		"truncated":     func(file []byte) []byte { return file[:len(file)-1] },
		"extended":      func(file []byte) []byte { return append(file, 0) },
		"other version": flip(len(magic) - 3),
		"other key":     flip(len(magic)),
		"first byte":    flip(headerSize),
		"middle byte":   flip(headerSize + len(content)/2),
		"last byte":     flip(headerSize + len(content) - 1),
	} {
		it := Item{Dir: filepath.Join(t.TempDir(), "new", "folder"), Name: "words", Key: 1}
		if !load(t, it) || load(t, it) {
			t.Fatal("want one build for two loads")
		}
		file, err := os.ReadFile(it.path())
		must(t, err)
		must(t, os.WriteFile(it.path(), damage(file), 0o644))
		if !load(t, it) || load(t, it) {
			t.Errorf("%s: want one more build", name)
		}
	}
}

func TestUnwritableFolder(t *testing.T) {
	file := filepath.Join(t.TempDir(), "file") // stops root too, as permissions would not
	must(t, os.WriteFile(file, nil, 0o644))
	for range 2 {
		if !load(t, Item{Dir: filepath.Join(file, "cache"), Name: "words", Key: 1}) {
			t.Error("want a build each time")
		}
	}
}

func TestFailedBuildWritesNothing(t *testing.T) {
	it, failure := Item{Dir: t.TempDir(), Name: "words", Key: 1}, errors.New("failure")
	_, err := it.Load(func() ([]byte, error) { return nil, failure })
	if files, _ := os.ReadDir(it.Dir); !errors.Is(err, failure) || len(files) > 0 {
		t.Errorf("error %v, files %v", err, files)
	}
}

func TestFirstRunsAtOnce(t *testing.T) {
	const runs = 8
	it := Item{Dir: t.TempDir(), Name: "words", Key: 1}
	var building, done sync.WaitGroup
	building.Add(runs)
	for range runs {
		done.Go(func() {
			data, err := it.Load(func() ([]byte, error) {
				building.Done()
				building.Wait()
				return content, nil
			})
			if err != nil || !bytes.Equal(data, content) {
				t.Errorf("wrong data, or error %v", err)
			}
		})
	}
	done.Wait()
	if files, _ := os.ReadDir(it.Dir); len(files) != 1 || load(t, it) {
		t.Errorf("want one good file, got %v", files)
	}
}

func TestOnlyOldFilesAreRemoved(t *testing.T) {
	dir := t.TempDir()
	stale, current := Item{Dir: dir, Name: "words", Key: 1}, Item{Dir: dir, Name: "words", Key: 2}
	inUse, unused := Item{Dir: dir, Name: "words2", Key: 1}, Item{Dir: dir, Name: "other", Key: 1}
	abandoned, inProgress := filepath.Join(dir, "1"+partialExtension), filepath.Join(dir, "2"+partialExtension)
	foreign := filepath.Join(dir, "words.txt")
	for _, it := range []Item{inUse, unused, stale} {
		load(t, it)
	}
	for _, path := range []string{abandoned, inProgress, foreign} {
		must(t, os.WriteFile(path, nil, 0o644))
	}
	longAgo := time.Now().Add(-2 * unusedLifetime)
	for _, path := range []string{inUse.path(), unused.path(), abandoned, foreign} {
		must(t, os.Chtimes(path, longAgo, longAgo))
	}
	load(t, inUse)
	mapped, _ := stale.read()

	if !load(t, current) {
		t.Error("the stale file was used")
	}
	got, _ := filepath.Glob(filepath.Join(dir, "*"))
	if want := []string{inProgress, current.path(), foreign, inUse.path()}; !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
	if !bytes.Equal(mapped, content) {
		t.Error("removing a file disturbed its reader")
	}
}

func TestASealHoldsUntilAWriteOrForADay(t *testing.T) {
	it := Item{Dir: t.TempDir(), Name: "words", Key: 1}
	load(t, it)
	load(t, it)
	file, err := os.ReadFile(it.path())
	must(t, err)
	info, err := os.Stat(it.path())
	must(t, err)
	if !isSealed(info, file[:headerSize]) {
		t.Fatal("a checked file is not sealed")
	}
	// Damage that leaves the time alone, as a failing disk's would.
	file[len(file)-1] ^= 1
	must(t, os.WriteFile(it.path(), file, 0o644))
	expired := info.ModTime().Add(-2 * sealLifetime)
	must(t, os.Chtimes(it.path(), expired, expired))
	if !load(t, it) {
		t.Error("an old seal was trusted")
	}
}
