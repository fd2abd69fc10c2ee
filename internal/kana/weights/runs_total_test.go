package weights

import (
	"bytes"
	"math"
	"testing"
)

func TestATotalDoesNotWrapRound(t *testing.T) {
	if r := newRuns(bytes.Repeat([]uint8{longestRun}, 40), math.MaxInt32-100); r.total != math.MaxInt32 {
		t.Errorf("the total is %d", r.total)
	}
}
