//go:build !purego

package meaning

import "github.com/jparse/jparse/internal/ja/feature"

func locate(t Table, keys []feature.Key, probes []probe) { locateGo(t, keys, probes) }

//go:noescape
func sumRows(sum *Scores, t Table, probes []probe)
