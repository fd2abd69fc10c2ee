package main

// This file measures the Python package beside its peers. peers.py does the timing.

import (
	_ "embed" // for the script
	"path/filepath"
	"strconv"
)

//go:embed peers.py
var peersScript string

// peers are what pip installs beside the package.
var peers = []string{"fugashi==1.5.2", "ipadic", "ginza==5.3.0", "ja-ginza==5.3.0", "sudachipy", "sudachidict-core"}

// python installs the package and its peers in a virtual environment, which may already exist, and times them.
func (b *bench) python(environment, text string) {
	python := filepath.Join(environment, "bin", "python")
	b.output("python3", "-m", "venv", environment)
	b.output(append([]string{python, "-m", "pip", "install", "--quiet", "./python"}, peers...)...)
	b.printf("%s", b.output(python, b.write("peers", peersScript), b.write("sentences", text), strconv.Itoa(b.runs)))
}
