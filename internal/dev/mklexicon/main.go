// Command mklexicon rebuilds the image of the built-in dictionaries.
//
//	go run ./internal/dev/mklexicon -o internal/dict/builtin/lexicon.bin DATA
package main

import (
	"flag"
	"fmt"
	"os"
	"time"

	"github.com/ikawaha/kagome-dict/ipa"

	"github.com/jparse/jparse/internal/dict/system"
	"github.com/jparse/jparse/internal/files"
	"github.com/jparse/jparse/internal/ja/normal"
	"github.com/jparse/jparse/internal/train/dictionary"
)

func main() {
	output := flag.String("o", "", "write the image to this `file`")
	if flag.Parse(); *output == "" || flag.NArg() != 1 {
		fmt.Fprintln(os.Stderr, "usage: mklexicon -o FILE DATA, where DATA holds lexicons/, text/ and corpora/")
		os.Exit(2)
	}
	if err := run(*output, flag.Arg(0)); err != nil {
		fmt.Fprintln(os.Stderr, "mklexicon:", err)
		os.Exit(1)
	}
}

func run(output, data string) error {
	start := time.Now()
	report := func(stage string) { fmt.Fprintf(os.Stderr, "%4.0f s  %s\n", time.Since(start).Seconds(), stage) }
	report("reading " + data)
	sources, err := dictionary.ReadSources(data)
	if err != nil {
		return err
	}
	sources.Earlier = normal.Of
	ipadic, err := system.ReadIPADIC(ipa.Dict())
	if err != nil {
		return err
	}
	image, err := dictionary.Build(ipadic, sources, report)
	if err != nil {
		return err
	}
	report(fmt.Sprintf("writing %s, %d bytes", output, len(image)))
	return files.Write(output, image, 0o666)
}
