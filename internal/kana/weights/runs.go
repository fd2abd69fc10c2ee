package weights

import (
	"encoding/binary"
	"math"
)

// runs divides a list into runs of up to 255 items. It takes a byte and a quarter for
// each, where offsets would take four.
type runs struct {
	lengths []uint8
	starts  []int32 // of each block of runs
	total   int32
}

const (
	longestRun = 255
	runBlock   = 16
)

// newRuns takes the index at which the first run starts.
func newRuns(lengths []uint8, first int32) runs {
	r := runs{lengths, make([]int32, 0, len(lengths)/runBlock+1), first}
	for ; len(lengths) > 0; lengths = lengths[min(runBlock, len(lengths)):] {
		end := int64(r.total) + int64(sum(lengths[:min(runBlock, len(lengths))]))
		// A total that wrapped round could pass for sound.
		r.starts, r.total = append(r.starts, r.total), int32(min(end, math.MaxInt32))
	}
	return r
}

func (r *runs) at(i int32) (start, end int32) {
	start = r.starts[i/runBlock] + sum(r.lengths[i&^(runBlock-1):i])
	return start, start + int32(r.lengths[i])
}

func sum(lengths []uint8) (total int32) {
	const evenBytes, eachHalfWord = 0x00FF00FF00FF00FF, 0x0001000100010001
	for ; len(lengths) >= 8; lengths = lengths[8:] {
		eight := binary.LittleEndian.Uint64(lengths)
		total += int32((eight&evenBytes + eight>>8&evenBytes) * eachHalfWord >> 48)
	}
	for _, n := range lengths {
		total += int32(n)
	}
	return total
}
