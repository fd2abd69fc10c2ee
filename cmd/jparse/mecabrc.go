package main

// This file reads MeCab's settings: the file that -r names, and a dictionary's dicrc.

import (
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/jparse/jparse/internal/files"
	"github.com/jparse/jparse/internal/input/decode"
)

const maxResourceFile = 1 << 20

// resource is one setting of such a file.
type resource struct {
	key, value string
	where      string // FILE:LINE
}

// readResources sets from the files the flags that were not given, and returns all
// their settings.
func (c *mecabCommand) readResources(cmd *cobra.Command) (map[string]string, error) {
	own, err := c.applyResources(cmd, c.rcfile)
	if err != nil {
		return nil, err
	}
	// A compiled dictionary's formats are not in the built-in one that stands for it.
	has := func(name string) bool {
		_, err := os.Stat(filepath.Join(c.parser.dictionary, name))
		return err == nil
	}
	if c.parser.dictionary == "" || !has("sys.dic") || !has("dicrc") || has("matrix.def") {
		return own, nil
	}
	dicrc := filepath.Join(c.parser.dictionary, "dicrc")
	all, err := c.applyResources(cmd, dicrc)
	if err == nil {
		maps.Copy(all, own)
	}
	return all, err
}

func (c *mecabCommand) applyResources(cmd *cobra.Command, path string) (map[string]string, error) {
	if path == "" {
		return nil, nil
	}
	c.parser.others = append(c.parser.others, path)
	resources, err := readResourceFile(path)
	if err != nil {
		return nil, err
	}
	values := map[string]string{}
	for _, r := range resources {
		values[r.key] = r.value
		switch flag := cmd.Flag(r.key); {
		case isFormatSetting(r.key) && flag == nil, slices.Contains(idleSettings, r.key):
		case flag == nil:
			cmd.PrintErrf("jparse: %s: the setting %s is not supported, and is ignored\n", r.where, r.key)
		case !flag.Changed:
			if err := cmd.Flags().Set(r.key, r.value); err != nil {
				return nil, fmt.Errorf("%s: %w", r.where, err)
			}
			if why := flag.Annotations[refusal]; why != nil && flag.Value.String() != "false" {
				if flag.Value.Type() == "bool" {
					return nil, usagef("%s: %s is not supported: %s", r.where, r.key, why[0])
				}
				cmd.PrintErrf("jparse: %s: %s is not supported, and is ignored: %s\n", r.where, r.key, why[0])
			}
		}
	}
	return values, nil
}

// idleSettings are in every dicrc, and bear only on training and on probabilities.
var idleSettings = []string{"cost-factor", "eval-size", "unk-eval-size", "config-charset"}

func isFormatSetting(key string) bool {
	return key == "bos-feature" || strings.Contains(key, "-format-")
}

func readResourceFile(path string) (resources []resource, err error) {
	data, err := files.Read(path, maxResourceFile)
	if err != nil {
		return nil, err
	}
	source, err := decode.File(path, data, maxResourceFile)
	if err != nil {
		return nil, err
	}
	for i, line := range strings.Split(source, "\n") {
		if line = strings.TrimSpace(line); line == "" || line[0] == ';' || line[0] == '#' {
			continue
		}
		where := fmt.Sprintf("%s:%d", path, i+1)
		key, value, ok := strings.Cut(line, "=")
		if !ok {
			return nil, fmt.Errorf("%s: expected key = value", where)
		}
		value = strings.ReplaceAll(strings.TrimSpace(value), "$(rcpath)", filepath.Dir(path))
		resources = append(resources, resource{strings.TrimSpace(key), value, where})
	}
	return resources, nil
}
