// Command jsonl is `jparse -j 1 -f jsonl --no-confidence`, but has entities and roles only
// if it is given -meaning. The benchmark takes the difference.
package main

import (
	"bufio"
	"cmp"
	"context"
	"flag"
	"log"
	"os"

	"github.com/jparse/jparse"
	"github.com/jparse/jparse/format"
)

func main() {
	meaning := flag.Bool("meaning", false, "find entities and roles")
	flag.Parse()
	if err := run(*meaning); err != nil {
		log.Fatal(err)
	}
}

func run(meaning bool) error {
	jsonl, err := format.New("jsonl", format.Options{NoConfidence: true})
	if err != nil {
		return err
	}
	var options []jparse.Option
	if meaning {
		options = jsonl.ParserOptions()
	}
	parser, err := jparse.New(options...)
	if err != nil {
		return err
	}
	lines, out := bufio.NewScanner(os.Stdin), bufio.NewWriterSize(os.Stdout, 1<<16)
	var object []byte
	for at := (format.Source{Line: 1}); lines.Scan(); at.Line++ {
		if object, err = jsonl.AppendParse(context.Background(), object[:0], parser, lines.Text(), at); err != nil {
			return err
		}
		_, _ = out.Write(object) // Flush reports it
	}
	return cmp.Or(lines.Err(), out.Flush())
}
