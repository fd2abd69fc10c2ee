package main

import (
	"cmp"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strconv"

	"github.com/spf13/cobra"

	"github.com/jparse/jparse"
	"github.com/jparse/jparse/dict"
	"github.com/jparse/jparse/internal/analysis"
	"github.com/jparse/jparse/internal/dict/graph"
	"github.com/jparse/jparse/internal/dict/lexicon"
	"github.com/jparse/jparse/internal/dict/system"
	"github.com/jparse/jparse/internal/dict/user"
	"github.com/jparse/jparse/internal/engine/run"
	"github.com/jparse/jparse/internal/load"
	"github.com/jparse/jparse/internal/options"
)

// cacheVariable names the environment variable that moves the cache.
const cacheVariable = "JPARSE_CACHE_DIR"

// parserFlags are the flags that choose a parser. A command registers the groups that it takes.
type parserFlags struct {
	grammar    string
	model      string
	dictionary string
	userDicts  []string
	synonyms   []string
	cacheDir   string
	noCache    bool
	engine     string
	maxSteps   int64
	mode       string
	partial    bool
	wide       bool
	skip       *int // or nil
	// others are the command's further files, such as a history. Any may be empty.
	others []string
	// users holds the user dictionaries once they are open, since a pipe can be read only once.
	users []*dict.User
	// warn, if set, takes their warnings in place of standard error.
	warn func(warnings []string)
}

// register adds every group.
func (p *parserFlags) register(cmd *cobra.Command) {
	p.registerGrammar(cmd)
	p.registerDictionaries(cmd, "dict", "user-dict")
	p.registerModel(cmd)
	p.registerCache(cmd)
}

func (p *parserFlags) registerModel(cmd *cobra.Command) {
	cmd.Flags().StringVar(&p.model, "model", "", "take trained weights from this `file`")
}

func (p *parserFlags) registerGrammar(cmd *cobra.Command) {
	cmd.Flags().StringVarP(&p.grammar, "grammar", "g", "ja",
		"a grammar `file`, or a shipped grammar such as ja or words")
	complete(cmd, "grammar", cobra.ShellCompDirectiveDefault,
		"ja\twords, bunsetsu and dependencies", "words\twords alone")
}

func (p *parserFlags) registerEngine(cmd *cobra.Command) {
	cmd.Flags().StringVar(&p.engine, "engine", load.GLR, "the parsing `algorithm`: "+load.EngineNames)
	p.registerLimit(cmd)
	complete(cmd, "engine", cobra.ShellCompDirectiveNoFileComp, load.GLR, load.TwoStack, load.LeftCorner)
}

func (p *parserFlags) registerSkip(cmd *cobra.Command) {
	const usage = "let the grammar pass over text, at this `cost` for each character"
	cmd.Flags().Func("skip", usage, func(value string) error {
		cost, err := strconv.Atoi(value)
		if p.skip = &cost; err != nil || cost < 0 || cost > graph.MaxCost {
			return fmt.Errorf("the cost must be a whole number from 0 to %d", graph.MaxCost)
		}
		return nil
	})
}

func (p *parserFlags) registerLimit(cmd *cobra.Command) {
	cmd.Flags().Int64Var(&p.maxSteps, "max-steps", run.DefaultSteps, "refuse a sentence that takes more than `N` steps")
}

// registerDictionaries adds -d and -u, whose long names differ between the drop-in commands.
func (p *parserFlags) registerDictionaries(cmd *cobra.Command, system, user string) {
	cmd.Flags().StringVarP(&p.dictionary, system, "d", "",
		"another system dictionary: ja, ipa, or the `path` of a MeCab source folder or a kagome .dict file")
	cmd.Flags().StringSliceVarP(&p.userDicts, user, "u", nil, "user dictionary `files` in CSV")
}

func (p *parserFlags) registerSynonyms(cmd *cobra.Command) {
	cmd.Flags().StringSliceVar(&p.synonyms, "synonyms", nil,
		"`files` in Solr's or Sudachi's format; each group gets its first word's normal form")
}

func (p *parserFlags) registerCache(cmd *cobra.Command) {
	cmd.Flags().StringVar(&p.cacheDir, "cache-dir", "",
		"keep compiled tables in this `folder` (default $"+cacheVariable+", or the user's cache folder)")
	cmd.Flags().BoolVar(&p.noCache, "no-cache", false, "neither read nor write the cache")
}

// cache returns the cache folder, or "" for none.
func (p *parserFlags) cache() string {
	switch {
	case p.noCache:
		return ""
	case p.cacheDir != "":
		return p.cacheDir
	case os.Getenv(cacheVariable) != "":
		return os.Getenv(cacheVariable)
	}
	dir, err := os.UserCacheDir()
	if err != nil {
		return ""
	}
	return filepath.Join(dir, "jparse")
}

// files returns the paths of all that the flags have the run read.
func (p *parserFlags) files() []string {
	paths := slices.Concat(load.GrammarFiles(p.grammar), p.userDicts, p.synonyms, p.others, []string{p.model})
	if p.dictionary != "" {
		paths = append(paths, system.Files(p.dictionary)...)
	}
	return slices.DeleteFunc(paths, func(path string) bool { return path == "" })
}

// config returns what the flags ask for.
func (p *parserFlags) config() (load.Config, error) {
	if p.maxSteps < 0 || p.maxSteps > run.MostSteps {
		return load.Config{}, usagef("--max-steps must be from 1 to %d", int64(run.MostSteps))
	}
	if !load.IsEngine(p.engine) {
		return load.Config{}, usagef("--engine must be %s", load.EngineNames)
	}
	config := load.Config{
		Grammar: p.grammar, Model: p.model, Engine: p.engine, CacheDir: p.cache(), Progress: tellTerminal,
		MaxSteps: p.maxSteps, Partial: p.partial, Wide: p.wide, Skip: p.skip,
	}
	if err := config.SetMode(p.mode); err != nil {
		return config, usagef("--%v", err)
	}
	for _, path := range p.synonyms {
		groups, err := dict.OpenSynonyms(path)
		if err != nil {
			return config, err
		}
		config.Synonyms = append(config.Synonyms, groups)
	}
	var err error
	config.Dictionary, config.Users, err = p.dictionaries()
	return config, err
}

func (p *parserFlags) newAnalyzer() (*analysis.Analyzer, error) {
	config, err := p.config()
	if err != nil {
		return nil, err
	}
	return load.Analyzer(config)
}

// dictionaries opens those that the flags name, and prints their warnings once. named is nil without -d.
func (p *parserFlags) dictionaries() (named *dict.Dictionary, users []*dict.User, err error) {
	if p.dictionary != "" {
		if named, err = system.OpenOrNamed(p.dictionary, p.dictionary); err != nil {
			return nil, nil, err
		}
	}
	for _, path := range p.userDicts[len(p.users):] {
		words, err := user.Open(path)
		if err != nil {
			return nil, nil, err
		}
		warnings, err := user.CachedWarnings(words, p.cache())
		if err != nil {
			return nil, nil, err
		}
		if p.warn != nil {
			p.warn(warnings)
		} else {
			printWarnings(warnings)
		}
		p.users = append(p.users, words)
	}
	return named, p.users, nil
}

// lexicon loads the dictionaries that the flags name, over ja unless -d replaces it.
func (p *parserFlags) lexicon() (*lexicon.Lexicon, error) {
	named, users, err := p.dictionaries()
	if err != nil {
		return nil, err
	}
	return load.Dictionaries(load.Config{Dictionary: cmp.Or(named, dict.JA()), Users: users, CacheDir: p.cache()})
}

// newParser builds the parser that the flags ask for.
func (p *parserFlags) newParser(more ...jparse.Option) (*jparse.Parser, error) {
	config, err := p.config()
	if err != nil {
		return nil, err
	}
	return jparse.New(append(options.Of(config), more...)...)
}

func printWarnings(warnings []string) {
	for _, warning := range warnings {
		fmt.Fprintln(os.Stderr, "jparse: warning:", warning)
	}
}

// tellTerminal explains a wait to a person, and keeps it out of logs.
func tellTerminal(message string) {
	if isTerminal(os.Stderr) {
		fmt.Fprintln(os.Stderr, "jparse:", message)
	}
}

// complete offers choices for a flag's value to the shell.
func complete(cmd *cobra.Command, flag string, directive cobra.ShellCompDirective, choices ...string) {
	cobra.CheckErr(cmd.RegisterFlagCompletionFunc(flag, cobra.FixedCompletions(choices, directive)))
}
