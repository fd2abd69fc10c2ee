package explain

import (
	"fmt"
	"strings"

	"github.com/rivo/uniseg"

	"github.com/jparse/jparse/internal/engine/run"
	"github.com/jparse/jparse/internal/layers/table"
)

// Widths of a trace's columns. A longer entry pushes the rest of its line along.
const actionWidth, stackWidth = 34, 44

// AppendHeading appends the names of a trace's columns.
func AppendHeading(out []byte, t *table.Table) []byte {
	return appendColumns(out, t, "layer", "action", "analysis stack", "input stack")
}

// AppendGoalHeading is AppendHeading for the left-corner engine.
func AppendGoalHeading(out []byte, t *table.Table) []byte {
	return appendColumns(out, t, "layer", "action", "open goals", "next")
}

// AppendEvent appends one action, with both stacks as they were before it.
func AppendEvent(out []byte, t *table.Table, event run.Event) []byte {
	var analysis, input []string
	if event.Stacks != nil {
		analysis, input = event.Stacks()
	}
	action := string(event.Action) + " " + event.What
	return appendColumns(out, t, t.Layers[event.Layer].Name, action,
		strings.Join(analysis, " "), strings.Join(input, " "))
}

func appendColumns(out []byte, t *table.Table, layer, action, analysis, input string) []byte {
	layerWidth := len("layer")
	for _, l := range t.Layers {
		layerWidth = max(layerWidth, uniseg.StringWidth(l.Name))
	}
	line := fmt.Sprintf("%s  %s  %s  %s", pad(layer, layerWidth),
		pad(action, actionWidth), pad(analysis, stackWidth), input)
	return append(append(out, strings.TrimRight(line, " ")...), '\n')
}

func pad(text string, width int) string {
	return text + strings.Repeat(" ", max(width-uniseg.StringWidth(text), 0))
}
