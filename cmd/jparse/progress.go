package main

import (
	"io"
	"os"
	"time"

	"github.com/schollz/progressbar/v3"
	"golang.org/x/term"
)

// longInput is the least input that gets a progress bar, in bytes.
const longInput = 2 << 20

// progress shows how much of the input has been read. With no bar it does nothing.
type progress struct{ bar *progressbar.ProgressBar }

// newProgress draws a bar if the inputs are long and the terminal is not showing the output.
func newProgress(paths []string, out *output) progress {
	if !isTerminal(os.Stderr) || out.isTerminal() {
		return progress{}
	}
	var total int64
	for _, path := range paths {
		info, err := statInput(path)
		if err != nil || !info.Mode().IsRegular() {
			return progress{}
		}
		total += info.Size()
	}
	if total < longInput {
		return progress{}
	}
	return progress{progressbar.NewOptions64(total,
		progressbar.OptionSetWriter(os.Stderr),
		progressbar.OptionShowBytes(true),
		progressbar.OptionThrottle(100*time.Millisecond),
		progressbar.OptionClearOnFinish(),
	)}
}

// watch returns a reader of in that advances the bar.
func (p progress) watch(in io.Reader) io.Reader {
	if p.bar == nil {
		return in
	}
	return io.TeeReader(in, p)
}

// Write never fails: a file that grows past its measured size is still read.
func (p progress) Write(read []byte) (int, error) {
	_ = p.bar.Add(len(read))
	return len(read), nil
}

func (p progress) clear() {
	if p.bar != nil {
		_ = p.bar.Clear()
	}
}

func isTerminal(file *os.File) bool { return term.IsTerminal(int(file.Fd())) }
