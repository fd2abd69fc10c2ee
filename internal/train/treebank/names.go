package treebank

// This file parses sets of names: JSON Lines that mark entities and nothing else.

import (
	"cmp"
	"encoding/json"
	"errors"
	"strings"
)

// otherTypes has, for IREX's types, their names in OntoNotes and in Stockmark's set.
var otherTypes = map[string]string{
	"人名":  "PERSON",
	"GPE": "LOCATION", "LOC": "LOCATION", "FAC": "LOCATION", "地名": "LOCATION", "施設名": "LOCATION",
	"ORG": "ORGANIZATION", "法人名": "ORGANIZATION", "政治的組織名": "ORGANIZATION", "その他の組織名": "ORGANIZATION",
	"PRODUCT": "ARTIFACT", "WORK_OF_ART": "ARTIFACT", "LAW": "ARTIFACT", "製品名": "ARTIFACT",
}

func ownType(name string) string { return cmp.Or(otherTypes[name], name) }

type namedText struct {
	Text     *string
	Entities []struct {
		Start, End *int // in code points
		Type       string
		Surface    string // may be left out
	}
}

func parseNames(l line) (Sentence, error) {
	var record namedText
	var mistyped *json.UnmarshalTypeError
	switch err := json.Unmarshal([]byte(l.text), &record); {
	case errors.As(err, &mistyped):
		return Sentence{}, l.errorf(`expected a line such as {"text": "東京へ", "entities": [{"start": 0, "end": 2, `+
			`"type": "LOCATION"}]}, and found a JSON %s at %q`, mistyped.Value, strings.ToLower(mistyped.Field))
	case err != nil:
		return Sentence{}, l.errorf("this is not JSON: %v", err)
	case record.Text == nil:
		return Sentence{}, l.errorf(`the record has no "text"`)
	}
	s, text := Sentence{Text: *record.Text, Line: l.number}, []rune(*record.Text)
	squeezed := make([]int, len(text)+1)
	for i, r := range text {
		squeezed[i+1] = squeezed[i] + len(Squeeze(string(r)))
	}
	for i, e := range record.Entities {
		switch {
		case e.Start == nil || e.End == nil || e.Type == "":
			return s, l.errorf(`entity %d needs a "start", an "end" and a "type"`, i+1)
		case *e.Start < 0 || *e.End <= *e.Start || len(text) < *e.End:
			return s, l.errorf("entity %d runs from %d to %d, and the text has %d code points",
				i+1, *e.Start, *e.End, len(text))
		case e.Surface != "" && e.Surface != string(text[*e.Start:*e.End]):
			return s, l.errorf("entity %d is %.40q, and the text has %.40q from %d to %d",
				i+1, e.Surface, string(text[*e.Start:*e.End]), *e.Start, *e.End)
		}
		if start, end := squeezed[*e.Start], squeezed[*e.End]; start < end {
			s.Entities = append(s.Entities, Entity{start, end, ownType(e.Type)})
		}
	}
	return s, nil
}
