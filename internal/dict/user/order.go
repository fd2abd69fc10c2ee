package user

// This file tells the three orders of a word, its reading and its part of speech apart.

import "strings"

// usualLayout returns the order that most of a file's first rows show.
func (s splitter) usualLayout(content string) Layout {
	sampled, readingFirst, labelFirst := 0, 0, 0
	for r := range s.rows(content) {
		if len(r.columns) > 1 && !r.comment {
			readingFirst += readingFirstVote(r)
			labelFirst += labelFirstVote(r)
		}
		if sampled++; sampled == rowsToSample {
			break
		}
	}
	switch {
	case readingFirst > 0:
		return InputMethod
	case labelFirst > 0:
		return LabelFirst
	}
	return Plain
}

func (r *reader) isReadingFirst(row row) bool {
	if r.wordFirst {
		return false
	}
	vote := readingFirstVote(row)
	if r.usual == InputMethod {
		return vote >= 0
	}
	return vote > 0 && hasKanji(row.columns[1]) && isHiragana(row.columns[0])
}

// readingFirstVote is positive for a row in an input method's order, negative for one
// that starts with its word, and 0 if it could be either. Input methods write tabs, and
// readings in hiragana.
func readingFirstVote(r row) int {
	first, second, third := r.columns[0], r.column(1), r.column(2)
	switch {
	case isBlank(second) && !r.tabbed, second == "", hasKanji(first), isMeCab(r), isSegmented(r):
		return -1
	case !isKana(first):
		return against(isKana(second) || isLabel(second))
	case isLabel(second):
		return against(!isLabel(third))
	case !isLabel(third) && (isKana(third) || isLabel(r.column(3))):
		return -1
	case isBlank(second), !isHiragana(first) && !hasKanji(second):
		return 0
	case r.tabbed && (isInputMethodLabel(third) || isMixedKana(second)):
		return 1
	case isKana(second), soundsAlike(first, second) && !isHiragana(second): // けいおん,ケイオン！
		return 0
	case !r.tabbed && strings.Trim(second, "abcdefghijklmnopqrstuvwxyz ") == "": // すし,sushi
		return 0
	}
	return 1
}

func against(evidence bool) int {
	if evidence {
		return -1
	}
	return 0
}

func (r *reader) isLabelFirst(row row) bool {
	vote := labelFirstVote(row)
	return vote > 0 || vote == 0 && r.usual == LabelFirst
}

// labelFirstVote is the same for Janome's order. Only a row of kana alone could be either.
func labelFirstVote(r row) int {
	first, second, third := r.columns[0], r.column(1), r.column(2)
	endsInReading := isKana(third) && !isLabel(third)
	switch {
	case isLabel(second) && (!isKana(second) || endsInReading):
		return 1
	case !isKana(second) || !endsInReading || len(r.columns) > 3 || soundsAlike(first, second):
		return -1
	case soundsAlike(first, third):
		return 1
	}
	return 0
}
