package grammar

import (
	"fmt"
	"strings"
)

// longestSuggestion bounds the quadratic cost of comparing two names.
const longestSuggestion = 64

// Suggest returns the end of a message, such as `; did you mean "noun"?`, if
// name looks like a misspelling of one of the known names, and "" otherwise.
func Suggest(name string, known []string) string {
	typed := []rune(strings.ToLower(name))
	if len(typed) > longestSuggestion {
		return ""
	}
	best, limit := "", min((len(typed)+2)/3, len(typed)-1)
	for _, candidate := range known {
		runes := []rune(strings.ToLower(candidate))
		if candidate == name || max(len(runes)-len(typed), len(typed)-len(runes)) > limit {
			continue
		}
		if d := distance(typed, runes); d <= limit {
			best, limit = candidate, d-1
		}
	}
	if best == "" {
		return ""
	}
	return fmt.Sprintf("; did you mean %q?", best)
}

// distance counts the insertions, deletions, replacements and swaps of
// neighbours that turn a into b.
func distance(a, b []rune) int {
	older, old, row := make([]int, len(b)+1), make([]int, len(b)+1), make([]int, len(b)+1)
	for j := range row {
		row[j] = j
	}
	for i := range a {
		older, old, row = old, row, older
		row[0] = i + 1
		for j := range b {
			replace := old[j]
			if a[i] != b[j] {
				replace++
			}
			row[j+1] = min(replace, old[j+1]+1, row[j]+1)
			if i > 0 && j > 0 && a[i] == b[j-1] && a[i-1] == b[j] {
				row[j+1] = min(row[j+1], older[j-1]+1)
			}
		}
	}
	return row[len(b)]
}
