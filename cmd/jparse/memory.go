package main

import (
	"io"
	"os"
	"runtime/debug"
	"time"
	"unsafe"

	"github.com/jparse/jparse/grammars"
	"github.com/jparse/jparse/internal/dict/builtin"
	"github.com/jparse/jparse/internal/dict/cache"
	"github.com/jparse/jparse/internal/dict/hugepage"
	"github.com/jparse/jparse/internal/engine/run"
	"github.com/jparse/jparse/internal/load"
)

// ballast spaces out collections of the usual tiny heap, whose tables are all
// mapped. It is never touched, so it takes no memory itself.
var ballast []byte //nolint:unused // holding it is its use

// relaxCollector spares a short run any collection, and one that compiles a dictionary most.
// Under a cap on the address space, it collects before that is reached.
func relaxCollector() {
	setGCPercent(400)
	if room := run.Room(); room > 0 && os.Getenv("GOMEMLIMIT") == "" {
		debug.SetMemoryLimit(room)
	}
}

// tightenCollector has a run that lasts collect early. That is cheap for a heap
// of arrays without pointers, and keeps the peak on a huge line near what it needs.
func tightenCollector() {
	time.AfterFunc(50*time.Millisecond, func() {
		ballast = make([]byte, 48<<20)
		setGCPercent(25)
	})
}

func setGCPercent(percent int) {
	if os.Getenv("GOGC") == "" {
		debug.SetGCPercent(percent)
	}
}

// promoteAfter is how many bytes make a run long enough to repay large pages.
const promoteAfter = 256 << 10

// promoter moves the tables onto large pages once a run has read promoteAfter. Only
// the command does so: a library should leave its host's memory map alone.
type promoter struct {
	io.Reader
	read int
}

func (p *promoter) Read(buffer []byte) (n int, err error) {
	defer cache.Guard().Recover(&err)
	n, err = p.Reader.Read(buffer)
	if p.read += n; p.read >= promoteAfter && p.read-n < promoteAfter {
		for _, data := range cache.Mapped() {
			hugepage.Promote(data)
		}
		hugepage.Promote(builtin.Image())
		shipped, _ := grammars.Model(load.DefaultGrammar)
		hugepage.Promote(unsafe.Slice(unsafe.StringData(shipped), len(shipped)))
	}
	return n, err
}
