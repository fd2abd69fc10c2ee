package main

// This file reads arguments as people and MeCab's clients mean them, where package
// pflag would not.

import (
	"path/filepath"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"
)

// standInArgs returns the arguments for root. Linked under the name of a program
// that it replaces, jparse is that program.
func standInArgs(root *cobra.Command, all []string) []string {
	args := all[1:]
	if name := strings.TrimSuffix(strings.ToLower(filepath.Base(all[0])), ".exe"); name == "mecab" ||
		name == "cabocha" {
		args = append([]string{name}, args...)
	}
	if cmd, _, err := root.Find(args); err == nil && cmd.Name() == "mecab" {
		return keepEquals(cmd.Flags(), args)
	}
	return args
}

// freeText lists MeCab's flags whose value may begin with =.
const freeText = "FUBESx"

// keepEquals separates such a value from its flag. Joined, as in -E===, pflag would
// take the first = for punctuation.
func keepEquals(flags *pflag.FlagSet, args []string) (kept []string) {
	for i := 0; i < len(args); i++ {
		arg := args[i]
		switch {
		case arg == "--":
			return append(kept, args[i:]...)
		case len(arg) > 2 && arg[0] == '-' && strings.Contains(freeText, arg[1:2]):
			kept = append(kept, arg[:2], arg[2:])
		case awaitsValue(flags, arg) && i+1 < len(args):
			kept = append(kept, arg, args[i+1])
			i++
		default:
			kept = append(kept, arg)
		}
	}
	return kept
}

// awaitsValue reports whether the argument after this one is its value.
func awaitsValue(flags *pflag.FlagSet, arg string) bool {
	var flag *pflag.Flag
	if name, isLong := strings.CutPrefix(arg, "--"); isLong {
		flag = flags.Lookup(name)
	} else if len(arg) == 2 && arg[0] == '-' {
		flag = flags.ShorthandLookup(arg[1:])
	}
	return flag != nil && flag.NoOptDefVal == ""
}

// decimal is a flag's number, in which a leading zero does not mean octal.
type decimal struct{ pflag.Value }

func (d decimal) Set(number string) error {
	for len(number) > 1 && number[0] == '0' && '0' <= number[1] && number[1] <= '9' {
		number = number[1:]
	}
	return d.Value.Set(number)
}

// readDecimally makes every whole number among the flags of a command and its subcommands decimal.
func readDecimally(cmd *cobra.Command) {
	cmd.Flags().VisitAll(func(flag *pflag.Flag) {
		if strings.Contains(flag.Value.Type(), "int") {
			flag.Value = decimal{flag.Value}
		}
	})
	for _, sub := range cmd.Commands() {
		readDecimally(sub)
	}
}
