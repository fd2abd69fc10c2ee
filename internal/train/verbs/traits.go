package verbs

// This file gives verbs their traits. The bounds were set by reading the verbs on either side of them.

import (
	"strings"

	"github.com/jparse/jparse/internal/dict/chars"
	"github.com/jparse/jparse/internal/ja/pos"
	"github.com/jparse/jparse/internal/ja/usage"
	"github.com/jparse/jparse/internal/train/wordlist"
)

func (c *counts) verbLines(sudachi []wordlist.Sudachi) (lines []string) {
	traits := c.traitsOfListed(sudachi)
	for verb, uses := range c.Verbs {
		if uses.isAble(verb) {
			traits[verb] |= usage.Able
		}
		if uses.isUnwilled() && !traits[verb].Has(usage.Potential) {
			traits[verb] |= usage.Unwilled
		}
	}
	for verb, own := range traits {
		for bit, name := range usage.TraitNames {
			if own.Has(1 << bit) {
				verb += " " + name
			}
		}
		if own != 0 {
			lines = append(lines, verb)
		}
	}
	return lines
}

// isAble goes by negation, which is common for what one can do and rare for a passive.
func (u *verbUses) isAble(verb string) bool {
	const fewest = 8
	mayTakeRareru := strings.HasSuffix(verb, "る") && !strings.HasSuffix(verb, "する")
	return mayTakeRareru && u.Rareru >= fewest && 5*u.Unable >= u.Rareru
}

// isUnwilled asks for an intransitive verb that is remarked on far more often than it is asked for.
func (u *verbUses) isUnwilled() bool {
	return 8*u.WithObject < u.All && u.Remarked > 1+3*u.Willed
}

// canBeOrdered leaves out what is in kana, which is too often another verb: さらす is not of さる.
func (c *counts) canBeOrdered(verb string) bool {
	uses := c.Verbs[verb]
	return uses != nil && uses.Willed > 0 && !uses.isUnwilled() && strings.ContainsFunc(verb, chars.IsKanji)
}

// traitsOfListed finds the verbs that are forms of others. Sudachi gives a potential form the
// normal form of its base. A spelling that may also be a verb of its own, as 切れる may, is left alone.
func (c *counts) traitsOfListed(sudachi []wordlist.Sudachi) map[string]usage.Traits {
	rows, readings := map[string][]wordlist.Sudachi{}, map[[2]string]bool{}
	for _, r := range sudachi {
		if strings.HasPrefix(r.POS, pos.Verb.Path()) && !strings.HasPrefix(r.Conjugation, "文語") {
			rows[r.Surface] = append(rows[r.Surface], r)
			readings[[2]string{r.Surface, chars.ToHiragana(r.Reading)}] = true
		}
	}
	traits := map[string]usage.Traits{}
	for verb, own := range rows {
		base, uses := usage.Base(verb), c.Verbs[verb]
		if uses == nil {
			uses = new(verbUses)
		}
		isPotential, hasBase := strings.HasSuffix(verb, "る"), false
		for _, r := range own {
			reading := usage.Base(chars.ToHiragana(r.Reading))
			isPotential = isPotential && readings[[2]string{r.Normal, reading}]
			hasBase = hasBase || readings[[2]string{base, reading}]
		}
		switch {
		case !hasBase:
		case isPotential:
			traits[verb] = usage.Potential
		case strings.HasSuffix(verb, "す") && 2*uses.Rareru >= uses.All && c.canBeOrdered(base):
			traits[verb] = usage.Causative
		}
	}
	return traits
}
