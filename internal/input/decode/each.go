package decode

import (
	"errors"
	"fmt"
	"io"
	"os"
)

// EachLine visits the lines of a file, whose encoding it detects, up to the first error.
// That is given the file's name, and the line's number if it came from visit.
func EachLine(path string, visit func(Line) error) error {
	file, err := os.Open(path)
	if err != nil {
		return err
	}
	defer file.Close()
	for lines := NewReader(file, Auto); ; {
		line, err := lines.Next()
		if errors.Is(err, io.EOF) {
			return nil
		}
		if err != nil {
			return fmt.Errorf("%s: %w", path, err)
		}
		if err := visit(line); err != nil {
			return fmt.Errorf("%s:%d: %w", path, line.Number, err)
		}
	}
}
