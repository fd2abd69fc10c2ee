package load

// This file prepares groups of synonyms. Only a word has a normal form, so a member that the
// dictionaries would cut in several is added to them, as a user's word is.

import (
	"context"
	"slices"
	"strings"

	"github.com/jparse/jparse/internal/analysis"
	"github.com/jparse/jparse/internal/detail"
	"github.com/jparse/jparse/internal/dict/chars"
	"github.com/jparse/jparse/internal/dict/lexicon"
	"github.com/jparse/jparse/internal/dict/synonyms"
	"github.com/jparse/jparse/internal/dict/user"
	"github.com/jparse/jparse/internal/engine/run"
	"github.com/jparse/jparse/internal/ja/normal"
	"github.com/jparse/jparse/internal/ja/pos"
	"github.com/jparse/jparse/internal/layers/grammar"
	"github.com/jparse/jparse/layers"
)

// lexiconAndOverrules returns a grammar's dictionary, and what the Config says of normal forms. Either may be nil.
func lexiconAndOverrules(g *grammar.Grammar, config Config) (*lexicon.Lexicon, *normal.Overrules, error) {
	lex, err := Lexicon(g, config)
	var groups []synonyms.Group
	var names []string
	for _, file := range config.Synonyms {
		if more := synonyms.Groups(file); len(more) > 0 {
			groups, names = append(groups, more...), append(names, synonyms.Name(file))
		}
	}
	if lex == nil || len(groups) == 0 && !lex.HasUserNormals() {
		return lex, nil, err
	}
	if len(groups) == 0 {
		return lex, normal.NewOverrules(lex), nil
	}
	members, err := readMembers(lex, groups, config.Search)
	if err != nil {
		return nil, nil, err
	}
	if len(members.compounds) > 0 {
		config.Users = append(slices.Clip(config.Users), user.Joining(strings.Join(names, ", "), members.compounds))
		if lex, err = Lexicon(g, config); err != nil {
			return nil, nil, err
		}
	}
	overrules := normal.NewOverrules(lex)
	for _, group := range groups {
		spellings := make([]normal.Spellings, len(group.Members))
		for i, member := range group.Members {
			spellings[i] = members.spellings[member]
		}
		overrules.AddGroup(members.spellings[group.First], spellings)
	}
	return lex, overrules, nil
}

type members struct {
	spellings map[string]normal.Spellings
	compounds []user.Compound
}

// readMembers finds what each word of some groups is when it stands alone.
func readMembers(lex *lexicon.Lexicon, groups []synonyms.Group, isSearch bool) (*members, error) {
	config := Config{Grammar: "words", Search: isSearch, Detail: detail.NoNormals}
	g, err := Grammar(config)
	if err != nil {
		return nil, err
	}
	t, err := layers.Build(g, config.TableOptions())
	if err != nil {
		return nil, err
	}
	session := newOn(config, run.NewProgram(t, lex, nil), nil).Session()
	defer session.Release()
	m := &members{spellings: map[string]normal.Spellings{}}
	for _, group := range groups {
		for _, member := range append([]string{group.First}, group.Members...) {
			if _, known := m.spellings[member]; known {
				continue
			}
			a, err := session.Best(context.Background(), member, nil)
			if err != nil {
				return nil, err
			}
			m.add(lex, a)
		}
	}
	return m, nil
}

func (m *members) add(lex *lexicon.Lexicon, a *analysis.Analysis) {
	member := a.Text
	m.spellings[member] = normal.Spellings{Lemma: member, Normal: chars.LemmaForm(member)}
	if len(a.Words) == 0 {
		return
	}
	last := pos.Of(a.Words[len(a.Words)-1].Features(lex))
	if len(a.Words) == 1 {
		// A noun that is alone may be taken for the stem of a verb, which is no member.
		if !last.Inflects() || last.InForm(pos.Dictionary) {
			m.spellings[member] = normal.SpellingsOf(lex, member, &a.Words[0])
		}
		return
	}
	c := user.Compound{Surface: member, POS: lex.Scheme.Noun}
	isPredicate := last.Is(pos.MainVerb|pos.MainAdjective) && last.InForm(pos.Dictionary)
	if isPredicate || last.Is(pos.VerbalNoun|pos.AdjectivalNoun|pos.ProperNoun) {
		c.POS = strings.TrimRight(strings.Join(last.Levels[:], ","), ",*")
	}
	for _, w := range a.Words {
		if surface := member[w.Start:w.End]; strings.TrimSpace(surface) != "" {
			reading := strings.Trim(lexicon.At(w.Features(lex), lex.Scheme.Reading), "*")
			c.Parts = append(c.Parts, lexicon.Part{Surface: surface, Reading: reading})
		}
	}
	m.compounds = append(m.compounds, c)
}
