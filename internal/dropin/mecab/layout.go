package mecab

import (
	"cmp"
	"fmt"
	"slices"
)

// Settings looks up an option by its long name, among the flags or in a dicrc.
type Settings func(name string) (value string, ok bool)

// Layout is a template for each kind of node.
type Layout struct {
	templates   [statuses]template
	needsEntry  bool   // some template shows ids or costs
	endFeatures string // of either end of a sentence
}

// formatKeys names the setting that gives each template.
var formatKeys = [statuses]string{"node-format", "unk-format", "bos-format", "eos-format", "eon-format"}

var defaultFormats = [statuses]string{`%m\t%H\n`, `%m\t%H\n`, "", `EOS\n`, ""}

// NewLayout compiles the layout that -O names, or else the one that -F, -U, -B, -E and -S give.
func NewLayout(settings Settings) (*Layout, error) {
	formats, err := chooseFormats(settings)
	if err != nil {
		return nil, err
	}
	var layout Layout
	layout.endFeatures, _ = settings("bos-feature")
	layout.endFeatures = cmp.Or(layout.endFeatures, "BOS/EOS,*,*,*,*,*,*,*,*")
	for i, format := range formats {
		if layout.templates[i], err = compileTemplate(format); err != nil {
			return nil, err
		}
		layout.needsEntry = layout.needsEntry || layout.templates[i].needsEntry()
	}
	return &layout, nil
}

func chooseFormats(settings Settings) (formats [statuses]string, err error) {
	name, _ := settings("output-format-type")
	switch name {
	case "", "lattice":
	case "none":
		return formats, nil
	case "wakati":
		return [statuses]string{known: "%m ", unknown: "%m ", sentenceEnd: `\n`}, nil
	case "dump":
		const row = ` %H %ps %pe %phr %phl %h %t %s 1 %pA %pB %pP %pc\n`
		return [statuses]string{"%pi %m" + row, "%pi %m" + row, "%pi BOS" + row, "%pi EOS" + row}, nil
	default:
		for i, key := range formatKeys {
			formats[i], _ = settings(key + "-" + name)
		}
		if formats[known] == "" {
			err = fmt.Errorf("unknown format type [%s]: it is not wakati, "+
				"dump or none, and the dictionary does not define it", name)
		}
		return formats, err
	}

	formats = defaultFormats
	for i, key := range formatKeys {
		if format, ok := settings(key); ok {
			formats[i] = format
		} else if i == unknown {
			formats[unknown] = formats[known]
		}
	}
	// MeCab ignores -S unless another format is changed too.
	if slices.Equal(formats[:listEnd], defaultFormats[:listEnd]) {
		formats[listEnd] = ""
	}
	return formats, nil
}
