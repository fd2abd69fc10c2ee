package jparse

import (
	"github.com/jparse/jparse/dict"
	"github.com/jparse/jparse/internal/layers/term"
	"github.com/jparse/jparse/internal/load"
)

// Option configures a Parser.
type Option func(*settings)

type settings struct{ load.Config }

func configOf(options []Option) load.Config {
	var s settings
	for _, option := range options {
		option(&s)
	}
	return s.Config
}

// WithGrammar chooses a shipped grammar, such as "ja" (the default) or "words",
// or else the grammar file at that path.
func WithGrammar(nameOrPath string) Option {
	return func(s *settings) { s.Grammar, s.Source = nameOrPath, nil }
}

// WithGrammarSource gives a grammar as text: a Prolog DCG if name ends in ".pl", NLTK's
// notation if in ".cfg" or ".pcfg", and otherwise YAML. Such a grammar can name the built-in
// dictionaries and model, but no file.
func WithGrammarSource(name string, source []byte) Option {
	return func(s *settings) { s.Grammar, s.Source = name, append([]byte{}, source...) }
}

// WithDictionary replaces the system dictionary that the grammar names.
func WithDictionary(d *dict.Dictionary) Option {
	return func(s *settings) { s.Dictionary = d }
}

// WithUserDictionary adds a user's words. It may be given more than once.
func WithUserDictionary(words *dict.User) Option {
	return func(s *settings) { s.Users = append(s.Users, words) }
}

// WithModel replaces the grammar's trained costs with a file from `jparse train`.
func WithModel(path string) Option {
	return func(s *settings) { s.Model, s.ModelData = path, nil }
}

// WithModelBytes is [WithModel] for the contents of such a file, as from go:embed.
func WithModelBytes(data []byte) Option {
	data = append([]byte{}, data...)
	return func(s *settings) { s.Model, s.ModelData = "the model", data }
}

// WithCacheDir keeps compiled dictionaries, and the tables of large grammars, in a folder
// for later processes. The embedded ones need none. Without it, no file is written.
func WithCacheDir(dir string) Option {
	return func(s *settings) { s.CacheDir = dir }
}

// WithProgress has New say why, when it is about to take long.
func WithProgress(report func(message string)) Option {
	return func(s *settings) { s.Progress = report }
}

// WithConfidence sets the confidences of each Chunk. Under the default grammar they come from
// the same parse, and add about a tenth to it. N-best lists, the other engines and
// lines past 256 KiB need a second, wider parse for them.
func WithConfidence() Option { return WithDetail(DetailConfidence) }

// WithEntities sets Sentence.Entities, if the Parser [Parser.HasEntities].
func WithEntities() Option { return WithDetail(DetailEntities) }

// WithRoles sets the Term, Particle and Negated of each Chunk, if the dictionary has IPADIC's
// tags, and its Label, Role and Gap, if the Parser [Parser.HasRoles].
func WithRoles() Option { return WithDetail(DetailRoles | DetailTerms) }

// WithSearchMode cuts long compounds and katakana strings into the words that people search
// for: 関西国際空港 gives 空港. Short words stay whole, and so do a user's, unless their rows give segments.
func WithSearchMode() Option {
	return func(s *settings) { s.Search, s.Index = true, false }
}

// WithIndexMode keeps compounds whole, and sets their [Word.Parts], short ones included.
// Of this and [WithSearchMode], the later one counts.
func WithIndexMode() Option {
	return func(s *settings) { s.Search, s.Index = false, true }
}

// WithSynonyms gives every member of a group the [Word.Normal] of its first. A member that would be
// cut in several words becomes one, as if a user dictionary listed it. It may be given more than once.
func WithSynonyms(groups *dict.Synonyms) Option {
	return func(s *settings) { s.Synonyms = append(s.Synonyms, groups) }
}

// WithWideBeams takes the best analysis from the grammar's wide beams, as the rest
// of an N-best list is. It is slower, and the costs in such a list never fall.
func WithWideBeams() Option {
	return func(s *settings) { s.Wide = true }
}

// WithoutReadings spares the work of choosing readings, for a program that reads none.
// A word then has the features of its entry, and a number or an unknown word has no reading.
func WithoutReadings() Option { return WithDetail(DetailNoReadings | DetailNoLemmas) }

// Engine is a parsing algorithm. All give the same trees.
type Engine string

// The engines.
const (
	// GLR is the extended GLR parser, with fast paths for the best tree. It is the default.
	GLR Engine = load.GLR
	// TwoStack is GLR without those fast paths: every layer above the dictionary shifts,
	// reduces, merges and packs on two stacks. It is there to check and to study the method.
	TwoStack Engine = load.TwoStack
	// LeftCorner is BUP, with a table of finished parts.
	LeftCorner Engine = load.LeftCorner
)

// WithEngine chooses the parsing algorithm.
func WithEngine(engine Engine) Option {
	return func(s *settings) { s.Engine = string(engine) }
}

// WithTest registers a test that rules call as {name(X, Y)}, once their whole
// right-hand side has matched. It is given the text of each atom, and any other term as a
// grammar writes it. It must depend on nothing else, and be safe for concurrent use.
func WithTest(name string, test func(args []string) bool) Option {
	return func(s *settings) {
		if s.Tests == nil {
			s.Tests = map[string]term.Test{}
		}
		s.Tests[name] = test
	}
}

// WithPartial has Parse and ParseN return, for a sentence that the grammar
// rejects, the fewest and cheapest pieces that cover it. Their tree is a
// "partial", and text that no word covers is a "skipped".
func WithPartial() Option {
	return func(s *settings) { s.Partial = true }
}

// WithSkip lets a parse pass over text that the grammar has no use for, such as a filler or a false
// start, at a cost for each character. It does so between words, wherever that is cheapest, and
// Sentence.Skipped says where. Such a Parser takes no constraints, and gives no [Stream].
func WithSkip(cost int) Option {
	return func(s *settings) { s.Skip = &cost }
}

// WithMaxSteps sets the work that one sentence may take before it gives [ErrLimit], in steps of
// the engine. The default is 200 million, which is some seconds. Its forest may grow in proportion.
func WithMaxSteps(steps int64) Option {
	return func(s *settings) { s.MaxSteps = steps }
}

// WithTrees sets Sentence.Tree for every grammar.
func WithTrees() Option { return WithDetail(DetailTree) }
