package decode

// This file gets at the text of a source, which may be gzipped.

import (
	"bufio"
	"bytes"
	"compress/gzip"
	"errors"
	"fmt"
	"io"
)

const (
	gzipMagic = "\x1F\x8B\x08"
	// maxPacking is how many times over a file may be gzipped. One can be made that never ends.
	maxPacking = 4
)

// content reads what a source holds: unpacked if it is gzipped, and with an error
// if it is not text. It looks only at what has arrived, so a pipe is not kept waiting.
type content struct {
	source  io.Reader
	guesses bool // whether looksBinary may refuse it
	opened  bool
	err     error
}

func (c *content) Read(buffer []byte) (int, error) {
	if !c.opened {
		c.opened, c.err = true, c.open()
	}
	if c.err != nil {
		return 0, c.err
	}
	return c.source.Read(buffer)
}

func (c *content) open() error {
	for range maxPacking + 1 {
		buffered := bufio.NewReaderSize(c.source, readSize)
		c.source = buffered
		first, err := buffered.Peek(1)
		if err != nil {
			return err
		}
		if first[0] == gzipMagic[0] {
			if next, _ := buffered.Peek(2); bytes.HasPrefix(next, []byte(gzipMagic[:2])) {
				_, _ = buffered.Peek(len(gzipMagic)) // a shorter input is looked at below
			}
		}
		start, _ := buffered.Peek(min(buffered.Buffered(), sampleSize))
		if !bytes.HasPrefix(start, []byte(gzipMagic)) {
			if err := refuseBinary(start); err != nil || !c.guesses || detectBOM(start) != Auto || !looksBinary(start) {
				return err
			}
			return fmt.Errorf("this is a binary file, %w", errNotText)
		}
		unpacked, err := gzip.NewReader(buffered)
		if err != nil {
			return damaged(err)
		}
		c.source = gzipped{unpacked}
	}
	return fmt.Errorf("this is gzipped more than %d times over, %w", maxPacking, errNotText)
}

// gzipped says that its errors are the packing's.
type gzipped struct{ io.Reader }

func (g gzipped) Read(buffer []byte) (int, error) {
	n, err := g.Reader.Read(buffer)
	if err != nil && !errors.Is(err, io.EOF) {
		err = damaged(err)
	}
	return n, err
}

func damaged(err error) error { return fmt.Errorf("the gzip data is damaged or cut short: %w", err) }
