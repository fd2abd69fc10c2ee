package server

import (
	"sync"

	"github.com/jparse/jparse"
	"github.com/jparse/jparse/internal/load"
	"github.com/jparse/jparse/internal/options"
)

// variant is the options of a request that need a parser of their own. Each has
// a few values, so the parsers are few and can all be kept.
type variant struct {
	grammar       string // a shipped one, or "" for the server's
	engine, mode  string
	partial, wide bool
	detail        jparse.Detail
	skip          *int // which may have any value, so a parser with it is not kept
}

// parsers builds each variant when it is first asked for.
type parsers struct {
	base  load.Config
	mutex sync.Mutex
	built map[variant]func() (*jparse.Parser, error)
}

func (p *parsers) get(v variant) (*jparse.Parser, error) {
	if v.skip != nil {
		return v.build(p.base)
	}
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
			config.Dictionary, config.Users, config.Synonyms = nil, nil, nil
		}
	}
	config.Engine, config.Detail = v.engine, v.detail
	config.Partial, config.Wide, config.Skip = v.partial, v.wide, v.skip
	if err := config.SetMode(v.mode); err != nil {
		return nil, err
	}
	return jparse.New(options.Of(config)...)
}
