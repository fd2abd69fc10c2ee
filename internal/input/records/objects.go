package records

// This file reads JSON Lines.

import (
	"encoding/json"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/jparse/jparse/internal/input/decode"
)

// firstObjects is how many are looked at before a key is said to be missing from the file.
const firstObjects = 100

type object map[string]json.RawMessage

func (o object) keys() string { return listed(slices.Sorted(maps.Keys(o))) }

func (r *Reader) startObjects(first decode.Line) (func() (decode.Line, error), error) {
	if strings.HasPrefix(strings.TrimSpace(first.Text), "[") {
		return nil, errors.New("this is a JSON array; JSON Lines has one object on each line, as `jq -c '.[]'` writes")
	}
	seen := object{}
	for n := 0; n < firstObjects && r.missingFrom(seen) != ""; n++ {
		line, err := r.lines.nextFilled()
		if isEnd(err) {
			break
		} else if err != nil {
			return nil, err
		}
		_ = json.Unmarshal([]byte(line.Text), &seen) // a broken one is reported in its turn
	}
	if missing := r.missingFrom(seen); missing != "" && len(seen) > 0 {
		return nil, fmt.Errorf("there is no key %q; the keys are %s", missing, seen.keys())
	}
	r.lines.rewind(0)
	return r.readObject, nil
}

// missingFrom returns a key that is wanted and absent, or "".
func (r *Reader) missingFrom(o object) string {
	for _, key := range [...]string{r.Field, r.ID} {
		if key != "" && o[key] == nil {
			return key
		}
	}
	return ""
}

func (r *Reader) readObject() (decode.Line, error) {
	line, err := r.lines.nextFilled()
	if err != nil || line.Lost() {
		return line, err
	}
	var o object
	err = json.Unmarshal([]byte(line.Text), &o)
	if syntax, ok := errors.AsType[*json.SyntaxError](err); ok {
		return broken(line, "the record is not JSON: %w, at byte %d", syntax, syntax.Offset), nil
	}
	if o == nil {
		return broken(line, "the record is not a JSON object"), nil
	}
	if missing := r.missingFrom(o); missing != "" {
		return broken(line, "the record has no key %q; it has %s", missing, o.keys()), nil
	}
	switch value := o[r.Field]; value[0] {
	case '"', 'n':
		line.Text = ""
		_ = json.Unmarshal(value, &line.Text) // it has been checked
	case '{', '[', 't', 'f':
		return broken(line, "%q is not a string", r.Field), nil
	default: // an answer that is a number
		line.Text = string(value)
	}
	if r.ID != "" {
		line.ID = FromJSON(o[r.ID])
	}
	return line, nil
}
