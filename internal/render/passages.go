package render

// This file writes passages. They come ready made, but for a sentence that is too long for one.
// That is cut where the fewest arcs cross in all, by a shortest path over the places to cut, in linear time.

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/rivo/uniseg"

	"github.com/jparse/jparse"
)

// DefaultMaxChars is the length of a passage, unless another is asked for.
const DefaultMaxChars = 400

// FitsInPassage reports whether a text is written as one passage, and so needs no parse.
func (a *Analysis) FitsInPassage(text string) bool {
	return a.MaxChars > 0 && utf8.RuneCountInString(text) <= a.MaxChars
}

func appendPassages(out []byte, a Analysis) []byte {
	ends, offsets, start := []int{len(a.Text)}, a.locator(), 0
	if a.MaxChars > 0 && !a.FitsInPassage(a.Text) {
		ends = cheapestCuts(placesToCut(a.Sentence, a.MaxChars), a.MaxChars)
	}
	for _, end := range ends {
		text := strings.TrimLeftFunc(a.Text[start:end], unicode.IsSpace)
		from := end - len(text)
		if text, start = strings.TrimRightFunc(text, unicode.IsSpace), end; text == "" {
			continue
		}
		out = appendJSONExtent(appendJSONSource(out, a, text), &offsets, from, from+len(text))
		out = append(out, `,"headings":[`...)
		if a.Origin != nil {
			for i, title := range a.Origin.Headings() {
				out = appendJSONString(appendComma(out, i), title)
			}
		}
		out = append(out, "]}\n"...)
	}
	return out
}

// cutCost is what is wrong with some cuts, the worst first.
type cutCost [4]int

const (
	splitParts   = iota // how many are inside a bunsetsu, counting more for those inside a word or a character
	crossedArcs         // how many arcs they cut
	lackedCommas        // how many follow no comma
	unevenness          // how far they are from making equal parts
)

func (c cutCost) plus(d cutCost) cutCost {
	for i := range c {
		c[i] += d[i]
	}
	return c
}

func (c cutCost) isLess(d cutCost) bool { return slices.Compare(c[:], d[:]) < 0 }

// cut is a place between two passages.
type cut struct {
	offset, char int
	cost         cutCost // its own, and then that of the best cuts up to it
	previous     int     // among those
}

// cutFinder lists the places to cut a sentence, in order.
type cutFinder struct {
	*jparse.Sentence
	most    int
	offsets codePoints
	cuts    []cut
}

func (f *cutFinder) add(offset int, cost cutCost) {
	if last, _ := utf8.DecodeLastRuneInString(f.Text[:offset]); !strings.ContainsRune("、，,", last) {
		cost[lackedCommas] = 1
	}
	f.cuts = append(f.cuts, cut{offset: offset, char: f.offsets.at(offset), cost: cost})
}

func (f *cutFinder) isNear(offset int) bool {
	return f.offsets.at(offset)-f.cuts[len(f.cuts)-1].char <= f.most
}

// placesToCut returns the start, the places between bunsetsu, and the end. Wherever those
// are too far apart, it adds the places between words, and then those between characters.
func placesToCut(s *jparse.Sentence, most int) []cut {
	f := cutFinder{Sentence: s, most: most, offsets: codePoints{text: s.Text}, cuts: []cut{{}}}
	arriving, crossing, words := make([]int, len(s.Chunks)), 0, s.Words
	for i, c := range s.Chunks {
		if c.Head < 0 || i == len(s.Chunks)-1 {
			continue
		}
		arriving[c.Head]++
		crossing += 1 - arriving[i]
		f.reach(c.End, s.Words[len(s.Words)-len(words):c.EndWord])
		f.add(c.End, cutCost{crossedArcs: crossing})
		words = s.Words[c.EndWord:]
	}
	f.reach(len(s.Text), words)
	f.add(len(s.Text), cutCost{})
	return f.cuts
}

// reach adds cuts among some words, if a passage could not else get to an offset at their end.
func (f *cutFinder) reach(offset int, words []jparse.Word) {
	const inChunk, inWord, inCharacter = 1, 1 << 10, 1 << 20
	if f.isNear(offset) {
		return
	}
	var ends []int
	for _, w := range words {
		ends = append(ends, w.End)
	}
	for _, end := range slices.Compact(append(ends, offset)) {
		for at, state, isFar := f.cuts[len(f.cuts)-1].offset, -1, !f.isNear(end); isFar && at < end; {
			var cluster string
			cluster, _, _, state = uniseg.FirstGraphemeClusterInString(f.Text[at:end], state)
			for i := range cluster {
				if i > 0 {
					f.add(at+i, cutCost{splitParts: inCharacter})
				}
			}
			if at += len(cluster); at < end {
				f.add(at, cutCost{splitParts: inWord})
			}
		}
		if end < offset {
			f.add(end, cutCost{splitParts: inChunk})
		}
	}
}

// cheapestCuts returns where each passage ends. No two neighbours among cuts are more than most apart.
func cheapestCuts(cuts []cut, most int) (ends []int) {
	length := cuts[len(cuts)-1].char
	even := length / ((length + most - 1) / most)
	reachable := []int{0} // with rising costs
	for i := 1; i < len(cuts); i++ {
		c := &cuts[i]
		for c.char-cuts[reachable[0]].char > most {
			reachable = reachable[1:]
		}
		c.cost[unevenness] = min(c.char%even, even-c.char%even)
		c.previous, c.cost = reachable[0], c.cost.plus(cuts[reachable[0]].cost)
		for len(reachable) > 0 && !cuts[reachable[len(reachable)-1]].cost.isLess(c.cost) {
			reachable = reachable[:len(reachable)-1]
		}
		reachable = append(reachable, i)
	}
	for i := len(cuts) - 1; i > 0; i = cuts[i].previous {
		ends = append(ends, cuts[i].offset)
	}
	slices.Reverse(ends)
	return ends
}
