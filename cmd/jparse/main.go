// Command jparse analyses Japanese text into words, bunsetsu and dependencies.
// docs/cli.md is its manual.
package main

import (
	"errors"
	"fmt"
	"os"
	"runtime/debug"

	"github.com/spf13/cobra"

	"github.com/jparse/jparse/internal/dict/cache"
)

// Exit codes.
const (
	exitSuccess = 0
	exitFailure = 1
	exitUsage   = 2
)

// errReported ends a command with exitFailure after it has printed its own messages.
var errReported = errors.New("failed")

// usageError is a wrong call.
type usageError struct{ error }

func usagef(format string, args ...any) error { return usageError{fmt.Errorf(format, args...)} }

func main() {
	root := newRootCommand()
	root.SetArgs(standInArgs(root, os.Args))
	os.Exit(execute(root))
}

func newRootCommand() *cobra.Command {
	root := newAnalyzeCommand()
	root.Version = version()
	root.SilenceErrors, root.SilenceUsage = true, true
	root.AddCommand(
		newCheckCommand(),
		newTrainCommand(),
		newConvertCommand(),
		newEvalCommand(),
		newForestCommand(),
		newTableCommand(),
		newTraceCommand(),
		newMeCabCommand(),
		newServeCommand(),
		newCaboChaCommand(),
		newPythonCommand(),
	)
	// Earlier releases took these names for input files, and where there is one it still is.
	for _, cmd := range []*cobra.Command{newDictCommand(), newMatchCommand(), newNextCommand(), newSKKCommand()} {
		if info, err := os.Stat(cmd.Name()); err != nil || info.IsDir() {
			root.AddCommand(cmd)
		}
	}
	readDecimally(root)
	return root
}

// execute runs a command line and returns its exit code.
func execute(root *cobra.Command) int {
	// Whatever cobra refuses before a command starts is a wrong call.
	started := false
	root.PersistentPreRunE = func(cmd *cobra.Command, _ []string) error {
		err := errors.Join(cmd.ValidateRequiredFlags(), cmd.ValidateFlagGroups())
		started = err == nil
		return err
	}
	cmd, err := executeGuarded(root)
	failure := exitFailure
	if errors.As(err, new(troubleError)) {
		failure = exitUsage
	}
	switch {
	case err == nil, isClosedPipe(err):
		return exitSuccess
	case errors.Is(err, errReported), errors.Is(err, errNoMatch):
		return failure
	case !started, errors.As(err, new(usageError)):
		root.PrintErrf("jparse: %v\nRun '%s --help' for usage.\n", err, cmd.CommandPath())
		return exitUsage
	default:
		root.PrintErrf("jparse: %v\n", err)
		return failure
	}
}

func executeGuarded(root *cobra.Command) (cmd *cobra.Command, err error) {
	defer cache.Guard().Recover(&err)
	cmd = root // what a fault returns
	return cmd.ExecuteC()
}

// released is set by scripts/release.
var released string

// version is a release's, or else the module's, which the go command derives from the commit.
func version() string {
	if released != "" {
		return released
	}
	if info, ok := debug.ReadBuildInfo(); ok && info.Main.Version != "" {
		return info.Main.Version
	}
	return "(devel)"
}
