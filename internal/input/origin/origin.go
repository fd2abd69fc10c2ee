package origin

import "sort"

// Origin is what a document says of one of its texts, such as a line or a sentence.
type Origin struct {
	Map
	// Gap is the white space between the text before and this one.
	Gap string
	Marks
	Section   *Section // or nil before the first heading
	IsHeading bool     // the text is of the Section's own title
	Share     Share    // if it was asked for
}

// Headings returns the titles above the text, outermost first. The caller must not change them.
func (o *Origin) Headings() []string {
	switch {
	case o.Section == nil:
		return nil
	case o.IsHeading:
		return o.Section.Titles[:o.Section.Above]
	}
	return o.Section.Titles
}

// Marks is the stretches of a text that markup has set apart, each list in order.
type Marks struct {
	Code []Span // each is one word
	Bare []Span // which get no furigana: they have some, or can have none
	// Openers and Closers are where the text goes into and out of Markdown's emphasis. Each is empty.
	Openers, Closers []Span
}

// Span is a range of bytes.
type Span struct{ Start, End int }

// Slice returns the marks of a part of the text.
func (m Marks) Slice(part Span) Marks {
	touching := Span{part.Start - 1, part.End + 1}
	return Marks{
		clip(m.Code, part, part), clip(m.Bare, part, part),
		clip(m.Openers, touching, part), clip(m.Closers, touching, part),
	}
}

// clip returns the spans that overlap a range, cut to fit a part and counted from its start.
func clip(spans []Span, within, part Span) (clipped []Span) {
	for _, s := range spans[firstAfter(spans, within.Start):] {
		if s.Start >= within.End {
			break
		}
		clipped = append(clipped, Span{max(s.Start, part.Start) - part.Start, min(s.End, part.End) - part.Start})
	}
	return clipped
}

// Overlaps reports whether one of some spans, which are in order, reaches into s.
func (s Span) Overlaps(spans []Span) bool {
	i := firstAfter(spans, s.Start)
	return i < len(spans) && spans[i].Start < s.End
}

func firstAfter(spans []Span, offset int) int {
	return sort.Search(len(spans), func(i int) bool { return spans[i].End > offset })
}

// Section is a heading and what stands under it. Two sections with the same titles are still two.
type Section struct {
	Titles []string // outermost first
	Above  int      // how many of them are those of outer sections
	Level  int      // of its heading, from 1
}

// Share is a sentence's part of a marked-up document: itself, and the markup before it.
// The shares of all the sentences, and what follows the last, make up the document.
type Share struct {
	Markup string // the format's name, or empty for plain text
	Source string
	Start  int // of Source in the document, in bytes
}

// Sealed carries an Origin through the public API, and shows nothing of it.
type Sealed struct{ origin *Origin }

// Seal hides an Origin, which may be nil.
func Seal(o *Origin) Sealed { return Sealed{o} }

// Open returns what was sealed.
func (s Sealed) Open() *Origin { return s.origin }
