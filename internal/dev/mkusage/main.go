// Command mkusage rebuilds the lists of verbs and idioms that facts are read with.
//
//	go run ./internal/dev/mkusage -o internal/ja/usage DATA
package main

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"os"
	"path/filepath"

	"github.com/jparse/jparse/internal/files"
	"github.com/jparse/jparse/internal/train/verbs"
)

func main() {
	output := flag.String("o", "", "write the lists to this `folder`")
	if flag.Parse(); *output == "" || flag.NArg() != 1 {
		fmt.Fprintln(os.Stderr, "usage: mkusage -o FOLDER DATA, where DATA holds lexicons/ and text/")
		os.Exit(2)
	}
	lists, err := verbs.Learn(context.Background(), flag.Arg(0))
	if err == nil {
		err = errors.Join(
			files.Write(filepath.Join(*output, "verbs.txt"), []byte(lists.Verbs), 0o666),
			files.Write(filepath.Join(*output, "idioms.txt"), []byte(lists.Idioms), 0o666),
		)
	}
	if err != nil {
		fmt.Fprintln(os.Stderr, "mkusage:", err)
		os.Exit(1)
	}
}
