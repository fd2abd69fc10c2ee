package aozora

import (
	"archive/zip"
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"io"
	"path"
	"slices"
	"strings"

	"github.com/jparse/jparse/internal/files"
)

// maxArchive is far above the largest work with its pictures.
const maxArchive = 128 << 20

// Unpack returns the text in a zip archive, as works are published, or else the file itself.
// Its errors leave the file for the caller to name.
func Unpack(file io.Reader) (io.Reader, error) {
	in := bufio.NewReader(file)
	if start, _ := in.Peek(4); string(start) != "PK\x03\x04" {
		return in, nil
	}
	data, err := io.ReadAll(io.LimitReader(in, maxArchive+1))
	if err != nil {
		return nil, err
	}
	if len(data) > maxArchive {
		return nil, fmt.Errorf("%w of %d MiB", files.ErrTooLarge, maxArchive>>20)
	}
	archive, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	if err != nil && !errors.Is(err, zip.ErrInsecurePath) { // nothing is written out
		return nil, err
	}
	texts := slices.DeleteFunc(archive.File, func(f *zip.File) bool {
		return !strings.EqualFold(path.Ext(f.Name), ".txt") || strings.HasPrefix(path.Base(f.Name), "._")
	})
	if len(texts) != 1 {
		return nil, fmt.Errorf("the archive has %d text files, and not one; unpack it", len(texts))
	}
	return texts[0].Open()
}
