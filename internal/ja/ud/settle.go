package ud

// This file renames the relations that UD forbids because of others in the tree.

import "slices"

// dependents is what hangs on a word.
type dependents struct{ subject, object, copula, phrase bool }

func settle(tokens []Token) {
	of := append(make([]dependents, 0, UsualTokens), make([]dependents, len(tokens))...)
	// A predicate has one subject and one object. One with a role keeps the name, or else the nearest.
	for _, hasRole := range [...]bool{true, false} {
		for i := len(tokens) - 1; i >= 0; i-- {
			if t := &tokens[i]; t.Head >= 0 && t.hasRole == hasRole {
				of[t.Head].add(t)
			}
		}
	}
	for i := range tokens {
		switch t := &tokens[i]; {
		case t.Relation == "det" && of[i].phrase: // そのような
			t.Relation = "acl"
		case t.Relation == "cc" && of[i].phrase:
			t.Relation = "advmod"
		}
	}
	for i := range tokens {
		if t := &tokens[i]; t.Relation == "obl" && isPlainNoun(&tokens[t.Head], of[t.Head]) {
			t.Relation = "nmod"
		}
	}
}

func (d *dependents) add(t *Token) {
	d.phrase = d.phrase || t.Relation != "punct"
	switch t.Relation {
	case "nsubj", "csubj":
		if d.subject {
			t.Relation += ":outer"
		}
		d.subject = true
	case "obj":
		if d.object {
			t.Relation = "obl"
		}
		d.object = true
	case "cop":
		d.copula = true
	}
}

// isPlainNoun reports whether a word is a noun that heads no clause.
func isPlainNoun(t *Token, d dependents) bool {
	isClause := d.subject || d.copula || slices.Contains([]string{"root", "acl", "advcl", "ccomp", "csubj"}, t.Relation)
	return isNominal(t) && !isClause
}
