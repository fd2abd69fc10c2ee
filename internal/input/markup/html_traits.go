package markup

// This file lists what the HTML standard says of each element, as far as it bears on the prose.

import (
	"strings"
	"sync"
)

// traits is a set of facts about an element. Its low bits are the style of its text.
type traits uint32

const (
	isHidden = traits(hidden)
	isCode   = traits(code)
	isBare   = traits(bare)
	styles   = isHidden | isCode | isBare
)

const (
	isBlock      traits = 1 << (iota + 8) // it ends the sentences before and inside it
	isVoid                                // it has no content
	isIgnored                             // a page has one whatever its tags say
	isSpecial                             // the end tag of an inline element does not close it
	isScope                               // nor does that of any element around it
	isFormatting                          // its end tag counts even when a block is open inside it
	isTablePart
	isHeading
	closesParagraph
	endsUnasked // its end tag may be left out
	leavesForeign
)

type traitList struct {
	traits traits
	names  string
}

const (
	headingNames = "h1 h2 h3 h4 h5 h6"
	tableParts   = "caption colgroup col tbody thead tfoot tr td th"
	containers   = "address article aside blockquote center dd details dialog dir div dl dt fieldset figcaption " +
		"figure footer form header hgroup hr li listing main menu nav ol p plaintext pre search section summary " +
		"table ul xmp " + headingNames
	unshown = "script style template iframe noembed noframes noscript"
)

var htmlTraits = tableOf([]traitList{
	{isBlock | isSpecial | closesParagraph, containers},
	{isBlock | isSpecial | isTablePart, tableParts},
	{isBlock | isSpecial, "button select textarea title"},
	{isBlock, "legend optgroup option"},
	{isHeading, headingNames},
	{isHidden | isSpecial, unshown},
	{isHidden, "pre listing plaintext xmp rt rp rtc datalist audio video canvas"},
	{isCode, "code kbd samp tt"},
	{isBare, "ruby title textarea select option"},
	{isVoid, "area base basefont bgsound br col embed frame hr image img input keygen link meta param " +
		"source track wbr"},
	{isIgnored, "html head body frameset"},
	{isScope | isSpecial, "applet caption marquee object select table td template th"},
	{isFormatting, "a b big code em font i nobr s small strike strong tt u"},
	{endsUnasked, "dd dt li optgroup option p rb rp rt rtc"},
	{leavesForeign, "b big blockquote body br center code dd div dl dt em embed head hr i img li listing menu " +
		"meta nobr ol p pre ruby s small span strike strong sub sup table tt u ul var " + headingNames},
})

// foreignTraits is for SVG and MathML. Inside an element that is a scope, tags are HTML's again.
var foreignTraits = tableOf([]traitList{
	{isHidden, "script style title desc metadata annotation annotation-xml"},
	{isScope | isSpecial, "foreignobject title desc mi mo mn ms mtext"},
	{isBlock, "text foreignobject"},
	{isBare, "svg"},
	{isCode, "math"},
})

// tableOf builds its table on first use, so that a program that reads no HTML does not.
func tableOf(lists []traitList) func() map[string]traits {
	return sync.OnceValue(func() map[string]traits {
		table := map[string]traits{}
		for _, list := range lists {
			for name := range strings.FieldsSeq(list.names) {
				table[name] |= list.traits
			}
		}
		return table
	})
}
