// Package files reads files within limits, and replaces them without risk to what
// they held.
package files

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"os"
)

// ErrTooLarge is wrapped by the error for a file that is past its limit.
var ErrTooLarge = errors.New("the file is larger than the limit")

// ReadAll returns all of r. Errors start with name. If r has more than limit bytes,
// which is a whole number of MiB, the error comes with one byte more than that.
func ReadAll(name string, r io.Reader, limit int64) ([]byte, error) {
	var buffer bytes.Buffer
	if file, ok := r.(*os.File); ok {
		if info, err := file.Stat(); err == nil && info.Mode().IsRegular() {
			buffer.Grow(int(min(info.Size(), limit)) + bytes.MinRead)
		}
	}
	_, err := buffer.ReadFrom(io.LimitReader(r, limit+1))
	data := buffer.Bytes()
	switch {
	case err != nil:
		return nil, fmt.Errorf("%s: %w", name, err)
	case int64(len(data)) > limit:
		return data, fmt.Errorf("%s: %w of %d MiB", name, ErrTooLarge, limit>>20)
	}
	return data, nil
}

// Read is ReadAll for the file at path.
func Read(path string, limit int64) ([]byte, error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	return ReadAll(path, file, limit)
}
