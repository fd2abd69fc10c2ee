package server

import (
	"cmp"
	"sync"

	"github.com/jparse/jparse"
	"github.com/jparse/jparse/format"
	"github.com/jparse/jparse/internal/load"
	"github.com/jparse/jparse/internal/render"
)

// variant is the options of a request that need a parser of their own. Each has
// a few values, so the parsers are few and can all be kept.
type variant struct {
	grammar               string // a shipped one, or "" for the server's
	engine                string
	partial, wide, search bool
	needs
}

// needs is Format.ParserOptions as a value that can be compared. Most formats share theirs.
type needs struct{ trees, entities, roles, confidence, noReadings bool }

func needsOf(name string, o format.Options) needs {
	layout, _ := render.Named(name)
	return needs{
		trees: layout.NeedsTree, entities: layout.ShowsEntities, roles: layout.ShowsRoles,
		confidence: layout.ShowsConfidence && !o.NoConfidence,
		noReadings: layout.HidesReadings && cmp.Or(o.Form, "surface") == "surface" && o.NBest == 0,
	}
}

// parsers builds each variant when it is first asked for.
type parsers struct {
	base  load.Config
	mutex sync.Mutex
	built map[variant]func() (*jparse.Parser, error)
}

func (p *parsers) get(v variant) (*jparse.Parser, error) {
	p.mutex.Lock()
	if p.built == nil {
		p.built = map[variant]func() (*jparse.Parser, error){}
	}
	build := p.built[v]
	if build == nil {
		build = sync.OnceValues(func() (*jparse.Parser, error) { return v.build(p.base) })
		p.built[v] = build
	}
	p.mutex.Unlock()
	return build()
}

func (v variant) build(config load.Config) (*jparse.Parser, error) {
	if v.grammar != "" && v.grammar != config.Grammar {
		config.Grammar, config.Source, config.Model = v.grammar, nil, ""
		g, err := load.Grammar(config)
		if err != nil {
			return nil, err
		}
		if g.Layers[0].Dictionary == nil {
			config.Dictionary, config.Users = nil, nil
		}
	}
	options := []jparse.Option{
		jparse.WithGrammar(config.Grammar), jparse.WithModel(config.Model), jparse.WithDictionary(config.Dictionary),
		jparse.WithEngine(jparse.Engine(v.engine)), jparse.WithCacheDir(config.CacheDir),
		jparse.WithProgress(config.Progress),
	}
	if config.Source != nil {
		options = append(options, jparse.WithGrammarSource(config.Grammar, config.Source))
	}
	for _, user := range config.Users {
		options = append(options, jparse.WithUserDictionary(user))
	}
	return jparse.New(append(options, v.options()...)...)
}

func (v variant) options() (options []jparse.Option) {
	add := func(needed bool, option jparse.Option) {
		if needed {
			options = append(options, option)
		}
	}
	add(v.partial, jparse.WithPartial())
	add(v.wide, jparse.WithWideBeams())
	add(v.search, jparse.WithSearchMode())
	add(v.trees, jparse.WithTrees())
	add(v.entities, jparse.WithEntities())
	add(v.roles, jparse.WithRoles())
	add(v.confidence, jparse.WithConfidence())
	add(v.noReadings, jparse.WithoutReadings())
	return options
}
