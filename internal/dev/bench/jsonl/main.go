// Command jsonl is `jparse -j 1 -f jsonl --no-confidence FILE`, but has entities and roles
// only if it is given -meaning. The benchmark takes the difference.
package main

import (
	"bufio"
	"context"
	"flag"
	"log"
	"os"
	"strings"

	"github.com/jparse/jparse"
	"github.com/jparse/jparse/internal/render"
)

func main() {
	meaning := flag.Bool("meaning", false, "find entities and roles")
	flag.Parse()
	var options []jparse.Option
	if *meaning {
		options = append(options, jparse.WithEntities(), jparse.WithRoles())
	}
	if err := run(flag.Arg(0), options); err != nil {
		log.Fatal(err)
	}
}

func run(path string, options []jparse.Option) error {
	text, err := os.ReadFile(path)
	if err != nil {
		return err
	}
	parser, err := jparse.New(options...)
	if err != nil {
		return err
	}
	out, a := bufio.NewWriterSize(os.Stdout, 1<<16), render.Analysis{}
	for line := range strings.Lines(string(text)) {
		if a.Sentence, err = parser.Parse(context.Background(), strings.TrimSuffix(line, "\n")); err != nil {
			return err
		}
		a.Line++
		_, _ = out.Write(render.AppendJSONLine(out.AvailableBuffer(), a)) // Flush reports it
	}
	return out.Flush()
}
