package legacy

import (
	"bytes"
	"compress/flate"
	"io"
	"os"
	"path/filepath"
	"testing"

	"github.com/jparse/jparse/internal/dev/testenv"
	"github.com/jparse/jparse/internal/kana/weights"
)

// FuzzDecode changes the columns of weights that the first release wrote.
func FuzzDecode(f *testing.F) {
	file, err := os.ReadFile(filepath.Join(testenv.Root(), "cmd", "jparse", "testdata", "release", "files", "conversion.bin"))
	if err != nil {
		f.Fatal(err)
	}
	_, body, err := weights.ReadHeader(file)
	if err != nil {
		f.Fatal(err)
	}
	columns, err := io.ReadAll(flate.NewReader(bytes.NewReader(body)))
	if err != nil {
		f.Fatal(err)
	}
	f.Add(columns)
	f.Add(columns[:len(columns)/2])
	f.Fuzz(func(t *testing.T, columns []byte) {
		var body bytes.Buffer
		w, _ := flate.NewWriter(&body, flate.NoCompression)
		_, _ = w.Write(columns)
		_ = w.Close()
		m, err := Decode(body.Bytes())
		if err != nil {
			return
		}
		m.Costs.Sum([]Key{{}})
		subject := m.Topics.NewSubject()
		for entry, traits := range m.Traits() {
			subject.Cost(m.Entry(int32(entry)).Text, &traits, 0, 1)
		}
		if lex, err := m.Lexicon(); err == nil && lex.SystemWords() != len(m.Words) {
			t.Errorf("%d words make %d entries", len(m.Words), lex.SystemWords())
		}
	})
}
