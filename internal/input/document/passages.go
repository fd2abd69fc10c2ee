package document

// This file joins sentences into passages. Each takes as many as fit, within one section.

import (
	"cmp"
	"strings"
	"unicode/utf8"

	"github.com/jparse/jparse/internal/input/decode"
	"github.com/jparse/jparse/internal/input/origin"
)

// passages is a Source of passages. A sentence that is too long for one comes alone and whole, since
// only a parse can tell where to cut it.
//
// A heading is left out, as the passages under it name it. If there are none, it is one itself.
type passages struct {
	sentences decode.Source
	most      int // characters
	queue     decode.Queue

	open   decode.Line // with no Text yet, and no Origin if there is none
	text   strings.Builder
	length int
	// heading is the passages of the last heading, while nothing has been found under it.
	heading []decode.Line
}

func (p *passages) Ready() bool { return p.queue.Ready(p.sentences, p.read) }

func (p *passages) Next() (decode.Line, error) { return p.queue.Next(p.read) }

func (p *passages) read() {
	sentence, err := p.sentences.Next()
	if p.queue.Err = err; err != nil || sentence.Lost() {
		p.close()
		if p.releaseHeading(); err == nil {
			p.queue.Found = append(p.queue.Found, sentence)
		}
		return
	}
	next, length := sentence.Origin, utf8.RuneCountInString(sentence.Text)
	joined := p.length + utf8.RuneCountInString(next.Gap) + length
	if o := p.open.Origin; o != nil && o.Section == next.Section && o.IsHeading == next.IsHeading && joined <= p.most {
		_, from := o.Extent()
		if to, _ := next.Extent(); next.Gap != "" {
			o.Add(next.Gap, from, to)
		}
		o.Join(next.Map)
		p.text.WriteString(next.Gap + sentence.Text)
		p.length, p.open.Err = joined, cmp.Or(p.open.Err, sentence.Err)
		return
	}
	p.close()
	p.settleHeading(next.Section, next.IsHeading)
	p.open, p.length = sentence, length
	p.text.WriteString(sentence.Text)
}

func (p *passages) close() {
	if p.open.Origin == nil {
		return
	}
	if p.open.Text = p.text.String(); p.open.Origin.IsHeading {
		p.heading = append(p.heading, p.open)
	} else {
		p.queue.Found = append(p.queue.Found, p.open)
	}
	p.open = decode.Line{}
	p.text.Reset()
}

// settleHeading drops the heading that is held if a passage starts under it, and else lets it out.
func (p *passages) settleHeading(next *origin.Section, isHeading bool) {
	switch {
	case len(p.heading) == 0:
	case p.heading[0].Origin.Section == next && isHeading:
	case p.heading[0].Origin.Section == next, next.Level > p.heading[0].Origin.Section.Level:
		p.heading = nil
	default:
		p.releaseHeading()
	}
}

func (p *passages) releaseHeading() {
	p.queue.Found, p.heading = append(p.queue.Found, p.heading...), nil
}
