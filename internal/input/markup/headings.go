package markup

import (
	"strings"
	"unicode/utf8"

	"github.com/jparse/jparse/internal/input/origin"
)

// longestTitle is in characters. A heading that is longer is prose whose tag was never closed.
const longestTitle = 500

// headings follows the sections of a document.
type headings struct {
	section     *origin.Section
	titles      [6]string // by level
	awaitsTitle bool      // the next block is the section's heading
}

// startSection is called at a heading, between blocks.
func (h *headings) startSection(level int) {
	clear(h.titles[level-1:])
	h.section, h.awaitsTitle = &origin.Section{Level: level}, true
	for _, title := range h.titles {
		if title != "" {
			h.section.Titles, h.section.Above = append(h.section.Titles, title), h.section.Above+1
		}
	}
}

// takeTitle reports whether a block is the title of its section.
func (h *headings) takeTitle(text string) bool {
	isTitle := h.awaitsTitle && utf8.RuneCountInString(text) <= longestTitle
	// Generators of manuals end each heading with ¶, as a link to it.
	if title := strings.TrimSpace(strings.TrimSuffix(text, "¶")); isTitle && title != "" {
		h.titles[h.section.Level-1], h.section.Titles = title, append(h.section.Titles, title)
	}
	h.awaitsTitle = false
	return isTitle
}
