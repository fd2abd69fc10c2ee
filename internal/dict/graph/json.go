package graph

// This file reads a lattice that is written as JSON.

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"math"
	"strings"
)

// written has one of its two lists. Other keys, such as a recogniser's own, are passed over.
type written struct {
	ID           json.RawMessage
	Edges, Texts []json.RawMessage
}

type writtenEdge struct {
	From, To *float64
	Text     string
	Cost     float64
}

// Decode reads {"edges": […]} or {"texts": […]}. The id is the object's, as JSON, or nil.
func Decode(line string) (edges []Edge, id json.RawMessage, err error) {
	var w written
	if err := json.Unmarshal([]byte(line), &w); err != nil {
		return nil, nil, fmt.Errorf("%w: %s", ErrMalformed, explain(err, `an object with "edges" or "texts"`))
	}
	list, item := w.Edges, "edge"
	switch {
	case (w.Edges == nil) == (w.Texts == nil):
		return nil, nil, fmt.Errorf(`%w: it must have either "edges" or "texts"`, ErrMalformed)
	case w.Texts != nil:
		list, item = w.Texts, "text"
	}
	if len(list) > MaxEdges {
		return nil, nil, errTooManyEdges
	}
	for i, raw := range list {
		edge, problem := decodeEdge(raw, w.Texts != nil)
		if problem != "" {
			return nil, nil, fmt.Errorf("%w: in %s %d, %s", ErrMalformed, item, i+1, problem)
		}
		edges = append(edges, edge)
	}
	return edges, w.ID, nil
}

func decodeEdge(raw json.RawMessage, isWhole bool) (_ Edge, problem string) {
	var e *writtenEdge
	decoder := json.NewDecoder(bytes.NewReader(raw))
	decoder.DisallowUnknownFields()
	isNode := func(n *float64) bool { return n != nil && *n == math.Trunc(*n) && math.Abs(*n) < 1<<53 }
	switch err := decoder.Decode(&e); {
	case err != nil:
		return Edge{}, explain(err, "an object")
	case e == nil:
		return Edge{}, "expected an object, found null"
	case strings.ContainsAny(e.Text, "\r\n"):
		return Edge{}, `"text" has a line break; give each line a lattice of its own`
	case isWhole && (e.From != nil || e.To != nil):
		return Edge{}, `"from" and "to" belong under "edges"`
	case isWhole:
		e.From, e.To = new(0.0), new(1.0)
	case !isNode(e.From) || !isNode(e.To):
		return Edge{}, `"from" and "to" must be whole numbers`
	}
	cost := max(-MaxCost-1, min(MaxCost+1, math.Round(e.Cost))) // New refuses it, and no conversion overflows
	return Edge{int(*e.From), int(*e.To), e.Text, int(cost)}, ""
}

// explain says what is wrong in the terms of JSON, and not of Go.
func explain(err error, whole string) string {
	if wrong, ok := errors.AsType[*json.UnmarshalTypeError](err); ok {
		key := strings.ToLower(wrong.Field)
		kinds := map[string]string{"edges": "a list", "texts": "a list", "text": "a string"}
		switch {
		case key == "":
			return fmt.Sprintf("expected %s, found %.40s", whole, wrong.Value)
		case kinds[key] != "":
			return fmt.Sprintf("%q must be %s", key, kinds[key])
		}
		return fmt.Sprintf("%q must be a number", key)
	}
	if key, isUnknown := strings.CutPrefix(err.Error(), "json: unknown field "); isUnknown {
		return fmt.Sprintf(`the key %.40s is none of "from", "to", "text" and "cost"`, key)
	}
	if syntax, ok := errors.AsType[*json.SyntaxError](err); ok {
		return fmt.Sprintf("it is not JSON, from byte %d on", syntax.Offset)
	}
	return err.Error()
}
