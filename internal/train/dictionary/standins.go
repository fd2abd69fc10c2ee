package dictionary

// This file finds more examples for the homographs whose readings are different words. The
// treebanks have too few, but the raw text has many of words that mean nearly the same as
// one reading. Putting the homograph in their place gives a sentence whose reading is known.

import (
	"cmp"
	_ "embed" // for the list
	"slices"
	"strings"

	"github.com/jparse/jparse/internal/dict/chars"
	"github.com/jparse/jparse/internal/dict/lattice"
	"github.com/jparse/jparse/internal/dict/lexicon"
	"github.com/jparse/jparse/internal/ja/reading"
)

//go:embed standins.txt
var standIns string

const (
	mostStoodIn = 16000 // examples of one reading
	// The most that all the examples of a homograph count for, in sentences. It is less
	// where the treebanks have to speak for some reading.
	stoodInWeight, partlyStoodInWeight = 15000, 400
)

// taForm is the one in which 行く and 行う are spelled alike.
const taForm = "連用タ接続"

type standIn struct {
	homograph
	target  *lexeme // whose forms are put in; any reading of the lemma will do
	sound   string  // without the okurigana
	share   float64
	afterNo bool
	cue     string
	found   *[]readExample
}

func (r *readingLearner) readStandIns() (byLemma map[string][]standIn, all []standIn) {
	words := map[string]*lexeme{}
	for _, l := range r.lexemes {
		if len(l.forms) > 0 && !l.class.isName() && l.source == nil {
			words[l.lemma] = cmp.Or(words[l.lemma], l)
			words[l.lemma+l.reading] = cmp.Or(words[l.lemma+l.reading], l)
		}
	}
	byLemma = map[string][]standIn{}
	for line := range strings.Lines(standIns) {
		fields := strings.Fields(line)
		if words[fields[0]] == nil {
			continue
		}
		stem, okurigana := reading.CutOkurigana(fields[0])
		s := standIn{
			homograph: homograph{stem, okurigana != ""},
			target:    cmp.Or(words[fields[0]+fields[1]], words[fields[0]]), share: float64(fields[2][0]-'0') / 10,
			sound: strings.TrimSuffix(fields[1], chars.ToKatakana(okurigana)), found: new([]readExample),
		}
		all = append(all, s)
		for _, lemma := range fields[3:] {
			s := s
			if cue, isCue := strings.CutPrefix(lemma, "+"); isCue {
				lemma, s.cue = fields[0], cue
			}
			lemma, s.afterNo = strings.CutPrefix(lemma, "の")
			byLemma[lemma] = append(byLemma[lemma], s)
		}
	}
	return byLemma, all
}

// addStandIns weighs the examples so that each reading has its share.
func (r *readingLearner) addStandIns() []standIn {
	byLemma, all := r.readStandIns()
	for _, text := range r.texts {
		for i := 0; i < len(text.lines) && text.tenths == fullWeight; i++ {
			r.standInLine(text.lines[i], byLemma)
		}
	}
	for _, s := range all {
		total, shares := float64(stoodInWeight), 0.0
		for _, other := range all {
			if other.homograph == s.homograph {
				const stretch, fewest = 2, 10
				total = min(total, stretch*float64(max(len(*other.found), fewest))/other.share)
				shares += other.share
			}
		}
		if shares < 0.95 {
			total = min(total, partlyStoodInWeight)
		}
		for _, e := range *s.found {
			h, _ := homographOf(r.draft.entries[e.sentence.Words[e.word].Entry])
			e.weight = min(total*s.share/float64(len(*s.found)), 1)
			r.examples[h] = append(r.examples[h], e)
		}
	}
	return all
}

func (r *readingLearner) standInLine(line string, byLemma map[string][]standIn) {
	var pieces []piece
	standsIn := func(w lattice.Word) bool { return byLemma[r.draft.entries[w.Entry].lemma] != nil }
	if slices.ContainsFunc(r.parser.best(line), standsIn) {
		pieces = r.parser.pieces(line)
	}
	for i, w := range pieces {
		e := r.draft.entries[w.entry]
		for _, s := range byLemma[e.lemma] {
			// A full list takes no more, and a stand-in inside a compound is another word.
			if len(*s.found) == mostStoodIn || s.afterNo && (i == 0 || pieces[i-1].surface != "の") ||
				e.class == affix && s.cue == "" || e.lemma == "より" && !w.isParticle {
				continue
			}
			before, wanted, after := line[:w.start], lexicon.Form(e.Features), line[w.end:]
			switch {
			case s.cue != "":
				before, after, isAround := strings.Cut(s.cue, e.lemma)
				if isAround && strings.HasSuffix(line[:w.start], before) && strings.HasPrefix(line[w.end:], after) ||
					!isAround && e.class != affix && strings.Contains(line, s.cue) {
					r.putIn(s, line, w.start, w.surface)
				}
				continue
			case e.lemma == "より":
				before, after = before+"の", "が"+strings.TrimPrefix(after, "も")
			case e.lemma == s.target.lemma && wanted == taForm:
				continue
			case e.lemma == s.target.lemma:
				wanted, after = taForm, []string{"た。", "て", "たことがある", "ている"}[len(*s.found)%4]
			}
			for _, form := range s.target.forms {
				if lexicon.Form(form.Features) == wanted {
					r.putIn(s, before+form.Surface+after, int32(len(before)), form.Surface)
					break
				}
			}
		}
	}
}

// putIn takes a sentence as an example, if the homograph is found there as a word.
func (r *readingLearner) putIn(s standIn, text string, start int32, surface string) {
	pieces := r.parser.pieces(text)
	for i, w := range pieces {
		if w.start == start && w.surface == surface && w.reading != "" {
			*s.found = append(*s.found, readExample{sentence: r.draft.sentence(text, pieces), word: i, sound: s.sound})
		}
	}
}
