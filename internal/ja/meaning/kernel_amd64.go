//go:build !purego

package meaning

import (
	"golang.org/x/sys/cpu"

	"github.com/jparse/jparse/internal/ja/feature"
)

const spread = feature.Spread //nolint:unused // read by the assembly

// Without these instructions, sumRows jumps to its portable twin.
var hasAVX2 = cpu.X86.HasAVX2 //nolint:unused // read by the assembly

//go:noescape
func locate(t Table, keys []feature.Key, probes []probe)

//go:noescape
func sumRows(sum *Scores, t Table, probes []probe)
