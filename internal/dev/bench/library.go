package main

// This file measures what a Go program pays to parse one sentence.

import "os"

func (b *bench) library(sentence string) {
	ours := on(sentence, b.build("withjparse", "./internal/dev/bench/withjparse"))
	theirs := on(sentence, b.build("withkagome", "./internal/dev/bench/withkagome"))
	m := b.measure(2*b.runs+1, ours, theirs)
	b.row("a Go program, one sentence, wall time", "1/%.0f of kagome's (%.0f ms against %.0f)",
		m[1].wall/m[0].wall, 1e3*m[0].wall, 1e3*m[1].wall)
	ours.lingers, theirs.lingers = true, true
	m = b.measure(1, ours, theirs)
	b.row("the same, peak memory", "%.0f MiB (kagome %.0f)", m[0].peak, m[1].peak)
	b.row("the same, on disk", "%.1f MB (kagome %.1f)", b.megabytes(ours.command[0]), b.megabytes(theirs.command[0]))
}

func (b *bench) megabytes(path string) float64 {
	if b.err != nil {
		return 0
	}
	info, err := os.Stat(path)
	if b.err = err; err != nil {
		return 0
	}
	return 1e-6 * float64(info.Size())
}
