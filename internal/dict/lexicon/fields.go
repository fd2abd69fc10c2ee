package lexicon

import "strings"

// tagFields is the number of feature fields in a tag.
const tagFields = 6

// Fields splits features at commas, and unquotes fields as MeCab does.
func Fields(features string) []string {
	fields := make([]string, 0, strings.Count(features, ",")+1)
	for more := true; more; {
		var field string
		field, features, more = CutField(features)
		fields = append(fields, field)
	}
	return fields
}

// Matches compares features with a pattern, field by field over the shorter of
// the two. "*" in the pattern matches anything.
func Matches(pattern []string, features string) bool {
	for _, want := range pattern {
		field, rest, more := CutField(features)
		if want != "*" && want != field {
			return false
		}
		if !more {
			break
		}
		features = rest
	}
	return true
}

// JoinFields is the inverse of Fields.
func JoinFields(fields []string) string {
	return string(AppendFields(nil, fields))
}

// AppendFields appends what JoinFields returns.
func AppendFields(row []byte, fields []string) []byte {
	for i, field := range fields {
		if i > 0 {
			row = append(row, ',')
		}
		if strings.IndexByte(field, ',') >= 0 || strings.HasPrefix(field, `"`) {
			field = `"` + strings.ReplaceAll(field, `"`, `""`) + `"`
		}
		row = append(row, field...)
	}
	return row
}

// CutField returns the first field of a CSV row, and what follows its comma.
// A quote that is never closed is an ordinary character.
func CutField(row string) (field, rest string, more bool) {
	if strings.HasPrefix(row, `"`) {
		for i := 1; i < len(row); i++ {
			if row[i] != '"' {
				continue
			}
			if i++; i == len(row) || row[i] != '"' {
				_, rest, more = strings.Cut(row[i:], ",")
				return strings.ReplaceAll(row[1:i-1], `""`, `"`), rest, more
			}
		}
	}
	return strings.Cut(row, ",")
}

// TagOf returns the first six fields of features.
func TagOf(features string) string {
	rest := features
	for range tagFields {
		var more bool
		if _, rest, more = CutField(rest); !more {
			return features
		}
	}
	return features[:len(features)-len(rest)-1]
}
