//go:build !(amd64 || arm64) || purego

package meaning

import "github.com/jparse/jparse/internal/ja/feature"

func locate(t Table, keys []feature.Key, probes []probe) { locateGo(t, keys, probes) }
func sumRows(sum *Scores, t Table, probes []probe)       { sumRowsGo(sum, t, probes) }
