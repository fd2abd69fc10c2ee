package meaning

// This file corrects two habits that the weights take from their teachers' labels.

import (
	"github.com/jparse/jparse/internal/ja/feature"
	"github.com/jparse/jparse/internal/ja/pos"
)

// favourBrands is for a listed name that stands alone as the subject or the partner of a verbal noun. In chat,
// which is much of the text, such names are used like common nouns (メルカリで売る), and the weights learn them so.
func (in *Interpreter) favourBrands(scores []Scores) {
	const ofName, ofCompany = 3 * Scale, Scale / 2
	for _, c := range in.analysis.Chunks {
		word, particle := c.FirstWord, in.surface(c.FirstWord+1)
		if particle != "が" && particle != "は" && particle != "と" || c.Head < 0 ||
			!in.is(in.analysis.Chunks[c.Head].FirstWord, pos.VerbalNoun) || !in.features.IsBrand(word+1) {
			continue
		}
		if starts := &scores[word*feature.GroupsOfWord+feature.Starts]; *starts != ruledOut {
			starts[Organization] += ofName + ofCompany
			starts[Artifact] += ofName
		}
	}
}

// ruleOutLengths finds the years since something began: 創業80年, 勤続25年. The year in which it did has
// four digits or an era.
func (in *Interpreter) ruleOutLengths(scores []Scores) {
	const mostDigits = 3
	for word := int32(1); int(word)+1 < len(in.analysis.Words); word++ {
		if in.is(word, pos.Numeral) && in.is(word-1, pos.VerbalNoun) && in.surface(word+1) == "年" &&
			len(in.runesOf(word)) <= mostDigits && !in.is(word+2, pos.Numeral|pos.NounSuffix) {
			scores[word*feature.GroupsOfWord+feature.Covers] = ruledOut
			scores[(word+1)*feature.GroupsOfWord+feature.Covers] = ruledOut
		}
	}
}
