package markup

import "sort"

// excerpt is some lines of the source, taken as one text. In Markdown the marks of quotations
// and lists stand between them.
type excerpt struct {
	lines []span
	ends  []int // of each line, in the text
}

func excerptOf(lines ...span) excerpt {
	e, end := excerpt{lines, make([]int, len(lines))}, 0
	for i, line := range lines {
		end += line.End - line.Start
		e.ends[i] = end
	}
	return e
}

// text returns the lines joined. One line is not copied.
func (e excerpt) text(source string) string {
	if len(e.lines) == 1 {
		return source[e.lines[0].Start:e.lines[0].End]
	}
	var text []byte
	for _, line := range e.lines {
		text = append(text, source[line.Start:line.End]...)
	}
	return string(text)
}

// inSource returns the stretches of the source that a stretch of the text is made of.
func (e excerpt) inSource(s span) (parts []span) {
	for i := sort.SearchInts(e.ends, s.Start+1); s.Start < s.End && i < len(e.ends); i++ {
		shift, end := e.lines[i].End-e.ends[i], min(s.End, e.ends[i])
		parts, s.Start = append(parts, span{Start: s.Start + shift, End: end + shift}), end
	}
	return parts
}
