// Package dictionary builds the image of the built-in dictionaries: IPADIC, and IPADIC brought up to date.
//
// It gathers far more candidates than it keeps, from word lists and from raw text. A word's
// cost is a linear function of what those sources say of it, fitted to treebanks. Parsing the
// raw text with those costs gives counts, which the next fit uses too, and which decide what
// is kept. Last come the normal forms, the parts of compounds, and the classifiers that choose
// readings and senses.
package dictionary

import (
	"fmt"
	"sync"

	"github.com/jparse/jparse/internal/dict/lexicon"
	"github.com/jparse/jparse/internal/ja/reading"
)

// MaxSize is the most bytes that the image may have.
const MaxSize = 35_000_000

// builder is what the stages share.
type builder struct {
	*Sources
	report   func(stage string)
	ipadic   *lexicon.Lexicon
	patterns patterns
	evidence evidence
	lexemes  []*lexeme
	rows     []*lexeme // for unknown words
	classes  map[spelling]bool
	costs    costModel
}

// Build returns the image. The same sources give the same bytes, on processors that round alike.
func Build(ipadic *lexicon.Source, sources *Sources, report func(stage string)) (_ []byte, err error) {
	b := &builder{Sources: sources, report: report, classes: map[spelling]bool{}}
	if b.ipadic, err = lexicon.New(ipadic); err != nil {
		return nil, err
	}
	if err := b.chooseWords(); err != nil {
		return nil, err
	}
	return b.finish()
}

// chooseWords settles which words there are, and their costs.
func (b *builder) chooseWords() error {
	b.report("gathering candidates")
	b.evidence = newEvidence(b.Sources, b.ipadic)
	b.addIPADIC()
	b.mendIPADIC()
	b.addUniDic()
	for _, stage := range []func() error{
		b.addMozc, b.addSudachi, b.addFound, b.fit, b.count, b.addSpellings,
		b.fit, b.count, b.dropImpostors, b.choose,
		b.fit, b.keepWhole, b.keepWholeInText, b.count, b.dropImpostors,
	} {
		if err := stage(); err != nil {
			return err
		}
	}
	return nil
}

// finish gives the words their readings, normal forms and parts, and packs them.
func (b *builder) finish() ([]byte, error) {
	if err := b.dropLosers(); err != nil {
		return nil, err
	}
	final, err := b.compile()
	if err != nil {
		return nil, err
	}
	b.report("finding normal forms, and learning readings")
	b.addTreebankReadings() // from here on nothing changes the evidence, so two can read it
	model := reading.Model{Entries: len(final.entries)}
	var group sync.WaitGroup
	group.Go(func() { model.Readings, model.Kanji = b.learnReadings(final), b.kanjiReadings() })
	words, used := b.findFamilies(), b.gatherUses(final)
	b.keepApart(words, used)
	senses := b.learnSenses(words, used)
	normals := b.chooseNormalForms(words)
	model.Senses, model.Latin = exportSenses(senses, final, normals), b.learnLatin()
	revision := final.revision(func(l *lexeme) lexicon.Terms {
		return lexicon.Terms{Normal: normals.of(l), Cuts: b.cutsOf(l)}
	})
	group.Wait()
	revision.Readings = model.Encode()
	b.report(fmt.Sprintf("packing %d entries", len(revision.Entries)))
	image, err := lexicon.PackBuiltIn(b.ipadic, revision)
	if err == nil && len(image) > MaxSize {
		err = fmt.Errorf("the image has %d bytes, and may have %d", len(image), MaxSize)
	}
	return image, err
}
