package main

import (
	"os"
	"runtime/debug"
	"time"
)

// ballast spaces out collections of the usual tiny heap, whose tables are all
// mapped. It is never touched, so it takes no memory itself.
var ballast []byte //nolint:unused // holding it is its use

// relaxCollector spares a short run any collection, and a first run most of them.
func relaxCollector() { setGCPercent(400) }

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
