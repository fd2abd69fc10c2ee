package lexicon

import (
	"encoding/binary"
	"math/bits"
	"strings"
	"unsafe"
)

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

// Field returns one of Fields, without splitting them all.
func Field(features string, index int) (value string, found bool) {
	if index < 0 {
		return "", false
	}
	start, found := skipFields(features, index)
	if !found {
		return "", false
	}
	value, _, _ = CutField(features[start:])
	return value, true
}

// FirstFields returns the start of features that holds so many fields, which is at least one.
func FirstFields(features string, count int) string {
	if next, found := skipFields(features, count); found {
		return features[:next-1]
	}
	return features
}

// skipFields returns where a field starts.
func skipFields(features string, index int) (start int, found bool) {
	// Fields are short and seldom quoted, so eight bytes are searched for commas at once.
	data := unsafe.Slice(unsafe.StringData(features), len(features))
	for at, left := 0, index; left > 0 && at+8 <= len(data); at += 8 {
		bytes := binary.LittleEndian.Uint64(data[at : at+8])
		if bytesEqual(bytes, '"') != 0 {
			break
		}
		for commas := bytesEqual(bytes, ','); commas != 0; commas &= commas - 1 {
			if left--; left == 0 {
				return at + bits.TrailingZeros64(commas)/8 + 1, true
			}
		}
	}
	rest, more := features, true
	for ; more && index > 0; index-- {
		_, rest, more = CutField(rest)
	}
	return len(features) - len(rest), more
}

// bytesEqual returns the top bit of each of eight bytes that is b.
func bytesEqual(bytes uint64, b byte) uint64 {
	const ones, low = 0x0101_0101_0101_0101, 0x7f7f_7f7f_7f7f_7f7f
	x := bytes ^ ones*uint64(b)
	return ^(x&low + low | x | low)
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
		if field, after, closed := CutQuoted(row); closed {
			_, rest, more = strings.Cut(after, ",")
			return field, rest, more
		}
	}
	if comma := strings.IndexByte(row, ','); comma >= 0 {
		return row[:comma], row[comma+1:], true
	}
	return row, "", false
}

// CutQuoted returns what stands in the quotes that open a text, and what follows them.
func CutQuoted(text string) (field, after string, closed bool) {
	if !strings.HasPrefix(text, `"`) {
		return "", "", false
	}
	for i := 1; i < len(text); i++ {
		if text[i] != '"' {
			continue
		}
		if i++; i == len(text) || text[i] != '"' {
			return strings.ReplaceAll(text[1:i-1], `""`, `"`), text[i:], true
		}
	}
	return "", "", false
}

// TagOf returns the first six fields of features.
func TagOf(features string) string { return FirstFields(features, tagFields) }
