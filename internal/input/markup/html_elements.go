package markup

// This file keeps the stack of open elements by the HTML standard's rules for building a tree, so that
// tags which are missing, stray or crossed have the effect that they have in a browser. A tag takes
// constant time: the standard's searches down the stack are look-ups here.
//
// It departs from the standard in two ways. Text that is loose in a table stays where it is written.
// And a block's end closes the formatting inside it for good, so an unclosed <code> spoils one block.

import "fmt"

// maxElementDepth allows for old pages, which leave thousands of <font> unclosed.
const maxElementDepth = 10_000

var errDeepElements = LimitError(fmt.Sprintf("elements are nested more than %d deep", maxElementDepth))

// element is an open one. Others are named by their place in the stack, where 0 is the page itself.
type element struct {
	name string
	traits
	style     style // of its text
	isForeign bool  // its children are SVG or MathML
	isEnded   bool  // its end tag has come, while a block was open inside it
	outer     int   // the next element out that has its name
	// The innermost element, from this one out, that is a scope; that is special; and that a new
	// list item does not close.
	scope, special, aroundItems int
}

type elements struct {
	builder   *builder
	stack     []element
	innermost map[string]int
}

func newElements(b *builder) elements { return elements{b, []element{{}}, map[string]int{}} }

func (e *elements) current() *element { return &e.stack[len(e.stack)-1] }

// find returns the innermost element that has one of some names, or 0.
func (e *elements) find(names ...string) (found int) {
	for _, name := range names {
		found = max(found, e.innermost[name])
	}
	return found
}

func (e *elements) push(name string, t traits, isForeign bool) {
	parent, at := e.current(), len(e.stack)
	pushed := element{
		name: name, traits: t, style: parent.style | style(t&styles), isForeign: isForeign, outer: e.innermost[name],
		scope: parent.scope, special: parent.special, aroundItems: parent.aroundItems,
	}
	if t&isScope != 0 {
		pushed.scope = at
	}
	if t&isSpecial != 0 {
		if pushed.special = at; name != "address" && name != "div" && name != "p" {
			pushed.aroundItems = at
		}
	}
	if t&isBlock != 0 && parent.style&hidden == 0 {
		pushed.style &^= code
		if e.builder.endBlock(); t&isHeading != 0 {
			e.builder.startSection(int(name[1] - '0'))
		}
	}
	e.stack, e.innermost[name] = append(e.stack, pushed), at
	e.builder.setStyle(pushed.style)
}

// popTo closes an element and those inside it.
func (e *elements) popTo(at int) {
	for len(e.stack) > at || e.current().isEnded {
		popped := *e.current()
		if e.stack = e.stack[:len(e.stack)-1]; !popped.isEnded {
			e.forget(&popped)
		}
		if popped.traits&isBlock != 0 && e.current().style&hidden == 0 {
			if e.builder.endBlock(); popped.traits&isHeading != 0 {
				e.builder.awaitsTitle = false
			}
		}
	}
	e.builder.setStyle(e.current().style)
}

func (e *elements) forget(closed *element) {
	if e.innermost[closed.name] = closed.outer; closed.outer == 0 {
		delete(e.innermost, closed.name)
	}
}

// close closes an element unless it lies outside a barrier, and reports whether it did.
func (e *elements) close(at, barrier int) bool {
	if at == 0 || at < barrier {
		return false
	}
	e.popTo(at)
	return true
}

func (e *elements) closeParagraph() bool {
	return e.close(e.find("p"), max(e.current().scope, e.find("button")))
}

func (e *elements) leaveForeign() {
	for e.current().isForeign {
		e.popTo(len(e.stack) - 1)
	}
}

// startTag reports whether the element is SVG's or MathML's.
func (e *elements) startTag(name string) (isForeign bool) {
	t := htmlTraits()[name]
	if t&leavesForeign != 0 {
		e.leaveForeign()
	}
	if e.current().isForeign || name == "svg" || name == "math" {
		t = foreignTraits()[name]
		e.push(name, t, t&isScope == 0)
		return true
	}
	if t&isIgnored != 0 || t&isTablePart != 0 && !e.makeRoomInTable(name) {
		return false
	}
	e.closeBefore(name, t)
	if name == "br" {
		e.builder.breakLine()
	}
	if e.push(name, t, false); t&isVoid != 0 {
		e.popTo(len(e.stack) - 1)
	}
	return false
}

// closeBefore closes the elements that a start tag ends.
func (e *elements) closeBefore(name string, t traits) {
	switch scope := e.current().scope; name {
	case "li":
		e.close(e.find("li"), e.current().aroundItems)
	case "dd", "dt":
		e.close(e.find("dd", "dt"), e.current().aroundItems)
	case "table":
		e.close(e.find("table"), e.find("td", "th", "caption", "template"))
	case "button":
		e.close(e.find(name), scope)
	case "select", "input":
		e.close(e.find("select"), scope)
	case "a", "nobr":
		e.endInline(name, t)
	case "option", "optgroup":
		e.close(e.find("option"), len(e.stack)-1)
	case "rb", "rp", "rt", "rtc":
		for e.find("ruby") > scope && e.current().traits&endsUnasked != 0 &&
			(e.current().name != "rtc" || name == "rb" || name == "rtc") {
			e.popTo(len(e.stack) - 1)
		}
	}
	if t&closesParagraph != 0 {
		e.closeParagraph()
	}
	if t&e.current().traits&isHeading != 0 {
		e.popTo(len(e.stack) - 1)
	}
}

// makeRoomInTable closes and opens what must be, before a part of a table. It reports whether there is a table.
func (e *elements) makeRoomInTable(name string) bool {
	table := e.find("table")
	if table <= e.find("template") {
		return false
	}
	isCell := name == "td" || name == "th"
	group, row := e.find("tbody", "thead", "tfoot"), e.find("tr")
	switch {
	case isCell && row > table:
		e.popTo(row + 1)
	case isCell:
		e.startTag("tr")
	case name == "tr" && group > table:
		e.popTo(group + 1)
	case name == "tr":
		e.startTag("tbody")
	default:
		e.popTo(table + 1)
	}
	return true
}

func (e *elements) endTag(name string) {
	t := htmlTraits()[name]
	if name == "p" || name == "br" {
		e.leaveForeign()
	}
	switch scope := e.current().scope; {
	case name == "br":
		e.builder.breakLine()
	case name == "p":
		if !e.closeParagraph() && e.current().style&hidden == 0 {
			e.builder.endBlock() // a browser makes up an empty paragraph
		}
	case name == "template", name == "svg", name == "math":
		e.close(e.find(name), 0)
	case name == "table", t&isTablePart != 0:
		e.close(e.find(name), e.find("table", "template"))
	case name == "li":
		e.close(e.find(name), max(scope, e.find("ul", "ol")))
	case t&isHeading != 0:
		e.close(e.find("h1", "h2", "h3", "h4", "h5", "h6"), scope)
	case t&isSpecial != 0:
		e.close(e.find(name), scope)
	default:
		e.endInline(name, t)
	}
}

func (e *elements) endInline(name string, t traits) {
	at := e.find(name)
	if !e.close(at, e.current().special) && t&isFormatting != 0 && at > e.current().scope {
		e.stack[at].isEnded = true
		e.forget(&e.stack[at])
		e.popTo(e.current().special + 1)
	}
}
