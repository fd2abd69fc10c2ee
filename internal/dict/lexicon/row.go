package lexicon

import (
	"errors"
	"fmt"
	"math"
	"strconv"
	"strings"
)

// Unset stands for an id or a cost that a row leaves to be worked out.
const Unset = math.MinInt32

// Row is a word as a CSV file gives it, in the source dictionary's ids.
type Row struct {
	Surface           string
	Left, Right, Cost int
	Features          string
}

// ParseRow reads "surface,left id,right id,cost,features".
func ParseRow(line string) (Row, error) {
	var columns [4]string
	for i := range columns {
		var more bool
		if columns[i], line, more = CutField(strings.TrimLeft(line, " \t")); !more {
			return Row{}, errors.New("expected a word, a left id, a right id, a cost and features")
		}
	}
	r := Row{Surface: columns[0], Features: strings.TrimLeft(line, " \t")}
	for i, number := range []*int{&r.Left, &r.Right, &r.Cost} {
		column := strings.TrimSpace(columns[1+i])
		value, err := strconv.ParseInt(column, 10, 32)
		switch {
		case column == "" || column == "*" || err == nil && value < 0 && number != &r.Cost:
			*number = Unset
		case err != nil:
			return Row{}, fmt.Errorf("the %s %.40q is not a whole number",
				[...]string{"left id", "right id", "cost"}[i], column)
		default:
			*number = int(value)
		}
	}
	return r, nil
}

// ClampCost fits a cost in 16 bits. MeCab lets it wrap, so that dear becomes cheap.
func ClampCost(cost int) int16 { return int16(min(max(cost, math.MinInt16), math.MaxInt16)) }
