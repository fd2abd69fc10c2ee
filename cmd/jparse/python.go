package main

import (
	"cmp"
	"errors"
	"os"
	"runtime"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"github.com/jparse/jparse"
	"github.com/jparse/jparse/internal/child"
	"github.com/jparse/jparse/internal/options"
	"github.com/jparse/jparse/internal/render"
)

// pythonCommand is the process behind the Python package, whose keywords arrive as these flags.
type pythonCommand struct {
	parser  parserFlags
	service string
	history string
	asked   render.Asked
	typing  jparse.Typing
	jobs    int
}

func newPythonCommand() *cobra.Command {
	var c pythonCommand
	// It reads its flags itself, so that a wrong one becomes an exception in Python.
	cmd := &cobra.Command{Use: "__python", Hidden: true, DisableFlagParsing: true, RunE: c.run}
	c.parser.register(cmd)
	c.parser.registerEngine(cmd)
	c.parser.registerSynonyms(cmd)
	c.parser.registerSkip(cmd)
	registerTyping(cmd, &c.typing)
	flags := cmd.Flags()
	flags.StringVar(&c.service, "service", "parser", "or converter")
	flags.StringVar(&c.parser.mode, "mode", "", "")
	flags.BoolVar(&c.parser.partial, "partial", false, "")
	flags.BoolVar(&c.parser.wide, "wide", false, "")
	flags.BoolVar(&c.asked.NoConfidence, "no-confidence", false, "")
	flags.BoolVar(&c.asked.Facts, "facts", false, "")
	flags.IntVar(&c.jobs, "jobs", 0, "")
	flags.StringVar(&c.history, "history", "", "")
	return cmd
}

func (c *pythonCommand) run(cmd *cobra.Command, args []string) error {
	go exitWithParent(os.Getppid())
	relaxCollector()
	var warnings []string
	c.parser.warn = func(more []string) { warnings = append(warnings, more...) }
	service, err := c.open(cmd, args)
	if errors.As(err, new(usageError)) { // its message starts with the flag, which Python spells otherwise
		flag, rest, _ := strings.Cut(strings.TrimPrefix(err.Error(), "--"), " ")
		err = child.WrongCallf("%s %s", strings.ReplaceAll(flag, "-", "_"), rest)
	}
	if err != nil {
		return child.Refuse(os.Stdout, err)
	}
	tightenCollector()
	return child.Serve(cmd.Context(), os.Stdin, os.Stdout, service, warnings, cmp.Or(c.jobs, runtime.GOMAXPROCS(0)))
}

func (c *pythonCommand) open(cmd *cobra.Command, args []string) (child.Service, error) {
	if err := cmd.Flags().Parse(args); err != nil {
		return nil, usageError{err}
	}
	if c.jobs < 0 || c.jobs > maxJobs {
		return nil, usagef("--jobs must be from 1 to %d", maxJobs)
	}
	config, err := c.parser.config()
	if err != nil {
		return nil, err
	}
	if !cmd.Flags().Changed("grammar") {
		config.Grammar = ""
	}
	if c.service == "parser" {
		return child.NewParser(config, c.asked)
	}
	converter, err := jparse.NewConverter(options.Of(config)...)
	if err == nil {
		converter, err = converter.WithTyping(c.typing).WithHistory(c.history)
	}
	return child.Converter{Converter: converter}, err
}

// exitWithParent ends a long parse that nobody waits for. An idle child sees its input end.
func exitWithParent(parent int) {
	for os.Getppid() == parent {
		time.Sleep(time.Second)
	}
	os.Exit(exitFailure)
}
