package main

// This file measures what it costs to read text as records.

import (
	"fmt"
	"strings"
)

// records compares 100,000 rows of CSV with their texts as plain lines, and with five times the rows.
func (b *bench) records(jparse, text string) {
	const count = 100_000
	lines := strings.Split(strings.TrimSuffix(text, "\n"), "\n")
	var plain, rows strings.Builder
	for i := range count {
		line := lines[i%len(lines)]
		fmt.Fprintln(&plain, line)
		fmt.Fprintf(&rows, "%06d,2024-04-01,\"%s\"\r\n", i, strings.ReplaceAll(line, `"`, `""`))
	}
	const header = "id,date,text\r\n"
	read := []string{jparse, "-ftsv", "--field=text", "--id=id"}
	m := b.measure(b.runs, on(b.write("plain", plain.String()), jparse, "-ftsv"),
		on(b.write("rows.csv", header+rows.String()), read...))
	b.row("100,000 records to tsv, over plain lines", "%.2f times the CPU, %.2f times the wall time",
		m[1].cpu/m[0].cpu, m[1].wall/m[0].wall)
	more := b.measure(1, on(b.write("more.csv", header+strings.Repeat(rows.String(), 5)), read...))
	b.row("peak memory, 100,000 and 500,000 records", "%.0f and %.0f MiB", m[1].peak, more[0].peak)
}
