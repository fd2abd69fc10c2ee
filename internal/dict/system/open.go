package system

import (
	"archive/zip"
	"fmt"
	"os"
	"path/filepath"

	"github.com/cespare/xxhash/v2"
	kagome "github.com/ikawaha/kagome-dict/dict"

	"github.com/jparse/jparse/internal/dict/lexicon"
)

// Open returns the dictionary in a folder of MeCab's sources or a kagome file. A
// compiled IPADIC is the built-in one.
func Open(path string) (*Dictionary, error) {
	info, err := os.Stat(path)
	if err != nil {
		return nil, err
	}
	absolute, err := filepath.Abs(path)
	if err != nil {
		return nil, err
	}
	d := &Dictionary{path: path, cacheName: fmt.Sprintf("dict-%016x", xxhash.Sum64String(absolute))}
	if info.IsDir() {
		folder := mecabFolder(path)
		if folder.isCompiledIPADIC() {
			return IPA(), nil
		}
		d.fingerprint, d.read = folder.hash, folder.read
		_, err = folder.files()
	} else {
		file := kagomeFile(path)
		d.fingerprint, d.read = file.hash, file.read
		err = file.hash(xxhash.New())
	}
	if err != nil {
		return nil, err
	}
	return d, nil
}

// kagomeFile is the path of a .dict file, which is a zip archive.
type kagomeFile string

// hash reads only the archive's list of parts, which has their checksums.
func (f kagomeFile) hash(digest *xxhash.Digest) error {
	archive, err := zip.OpenReader(string(f))
	if err != nil {
		return fmt.Errorf("%s is neither a kagome .dict file nor a folder of MeCab's sources: %w", f, err)
	}
	defer archive.Close()
	for _, part := range archive.File {
		fmt.Fprintln(digest, part.Name, part.UncompressedSize64, part.CRC32)
	}
	return nil
}

func (f kagomeFile) read() (source *lexicon.Source, err error) {
	defer func() {
		if recover() != nil { // kagome trusts the lengths in the file
			err = errBadKagome
		}
		if err != nil {
			err = fmt.Errorf("%s: %w", f, err)
		}
	}()
	d, err := kagome.LoadDictFile(string(f))
	if err != nil {
		return nil, err
	}
	return readKagome(d)
}

// Files returns the paths of the files that Open reads for path.
func Files(path string) []string {
	paths := []string{path, filepath.Join(path, compiledWords), filepath.Join(path, "dicrc")}
	names, _ := mecabFolder(path).files() // a kagome file has none
	for _, name := range names {
		paths = append(paths, filepath.Join(path, name))
	}
	return paths
}
