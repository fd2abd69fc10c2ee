package jparse

// Word is a morpheme.
type Word struct {
	Surface    string
	Start, End int // in bytes of Sentence.Text
	// Features is the dictionary's entry as MeCab prints it, fields parted by
	// commas. For a word built by a rule it is the rule's symbol.
	Features string
	Unknown  bool // the dictionary does not list the word
}
