package system

import (
	"encoding/binary"
	"os"
	"path/filepath"
)

// compiledWords is the main file of a dictionary that mecab-dict-index has compiled.
const compiledWords = "sys.dic"

// compiledHeader is how that file starts.
type compiledHeader struct{ Magic, Version, Kind, Words, Lefts, Rights uint32 }

// isCompiledIPADIC reports whether the folder has no sources, and a compiled system
// dictionary with IPADIC's numbers of words and ids. One with words added, such as
// NEologd, is not the built-in one.
func (f mecabFolder) isCompiledIPADIC() bool {
	const (
		version, systemKind = 102, 0
		ids                 = 1316
		// Debian's has one word more than the original, for the era 令和.
		originalWords, debianWords = 392126, 392127
	)
	if _, err := f.files(); err == nil {
		return false
	}
	file, err := os.Open(filepath.Join(string(f), compiledWords))
	if err != nil {
		return false
	}
	defer file.Close()
	var h compiledHeader
	if binary.Read(file, binary.LittleEndian, &h) != nil || h.Version != version || h.Kind != systemKind {
		return false
	}
	return h.Lefts == ids && h.Rights == ids && (h.Words == originalWords || h.Words == debianWords)
}
