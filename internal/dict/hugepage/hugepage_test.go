package hugepage

import (
	"bytes"
	"math/rand/v2"
	"os"
	"path/filepath"
	"sync"
	"testing"

	"github.com/edsrzf/mmap-go"
)

func TestReadersSeeTheSameBytesThroughout(t *testing.T) {
	want := make([]byte, 9<<20)
	_, _ = rand.NewChaCha8([32]byte{}).Read(want)
	path := filepath.Join(t.TempDir(), "table")
	if err := os.WriteFile(path, want, 0o600); err != nil {
		t.Fatal(err)
	}
	file, err := os.Open(path)
	if err != nil {
		t.Fatal(err)
	}
	defer file.Close()
	mapped, err := mmap.Map(file, mmap.RDONLY, 0)
	if err != nil {
		t.Fatal(err)
	}
	var group sync.WaitGroup
	group.Go(func() {
		for range 20 {
			if !bytes.Equal(mapped, want) {
				t.Error("a reader saw other bytes")
			}
		}
	})
	Promote(mapped[64:])
	if group.Wait(); !bytes.Equal(mapped, want) {
		t.Error("the bytes changed")
	}
	if err := mapped.Unmap(); err != nil {
		t.Error(err)
	}
}
