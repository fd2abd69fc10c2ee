package main

import (
	"fmt"

	"github.com/spf13/cobra"
)

// unsupported is a flag of MeCab or CaboCha that jparse knows only in order to refuse it.
type unsupported struct {
	name, shorthand string
	takesValue      bool
	why             string
}

// refusal is the key under which such a flag holds the reason.
const refusal = "refusal"

// refuse makes cmd fail with a reason when it is given one of the flags.
func refuse(cmd *cobra.Command, refused ...unsupported) {
	for _, u := range refused {
		if u.takesValue {
			cmd.Flags().StringP(u.name, u.shorthand, "", "")
		} else {
			cmd.Flags().BoolP(u.name, u.shorthand, false, "")
		}
		flag := cmd.Flags().Lookup(u.name)
		flag.Hidden, flag.Annotations = true, map[string][]string{refusal: {u.why}}
	}
	cmd.PreRunE = func(cmd *cobra.Command, _ []string) error {
		for _, u := range refused {
			if cmd.Flags().Changed(u.name) {
				return usagef("-%s (--%s) is not supported: %s", u.shorthand, u.name, u.why)
			}
		}
		return nil
	}
}

// answerAs makes -v print the line that scripts look for in the program that cmd replaces.
func answerAs(cmd *cobra.Command, replaced string) {
	cmd.Version = replaced
	cmd.SetVersionTemplate(fmt.Sprintf("%s of %s\n", cmd.Name(), replaced))
}
