package lexicon

import (
	"errors"
	"fmt"
	"math"
	"strconv"
	"strings"
)

// unset stands for an id or a cost that a row leaves to be worked out.
const unset = math.MinInt32

// row is a word as a CSV file gives it, in the source dictionary's ids.
type row struct {
	surface           string
	left, right, cost int
	features          string
}

// parseMeCabRow reads "surface,left id,right id,cost,features".
func parseMeCabRow(line string) (row, error) {
	var columns [4]string
	for i := range columns {
		var more bool
		if columns[i], line, more = cutField(strings.TrimLeft(line, " \t")); !more {
			return row{}, errors.New("expected a word, a left id, a right id, a cost and features")
		}
	}
	r := row{surface: columns[0], features: strings.TrimLeft(line, " \t")}
	for i, number := range []*int{&r.left, &r.right, &r.cost} {
		column := strings.TrimSpace(columns[1+i])
		value, err := strconv.ParseInt(column, 10, 32)
		switch {
		case column == "" || column == "*" || err == nil && value < 0 && number != &r.cost:
			*number = unset
		case err != nil:
			return row{}, fmt.Errorf("the %s %.40q is not a whole number", [...]string{"left id", "right id", "cost"}[i], column)
		default:
			*number = int(value)
		}
	}
	return r, nil
}

// clampCost fits a cost in 16 bits. MeCab lets it wrap, so that dear becomes cheap.
func clampCost(cost int) int16 { return int16(min(max(cost, math.MinInt16), math.MaxInt16)) }
