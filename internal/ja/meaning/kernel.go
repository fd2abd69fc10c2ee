package meaning

// The portable kernels, which the assembly equals on any table that Add and Force have filled.

import (
	"encoding/binary"
	"slices"
	"unsafe"

	"github.com/jparse/jparse/internal/dict/prefetch"
	"github.com/jparse/jparse/internal/ja/feature"
)

// locateGo sets the probe of each feature, and starts to fetch its bucket. Nearly each is a
// cache miss, and asked for together they overlap.
func locateGo(t Table, keys []feature.Key, probes []probe) {
	var addresses [mostFeatures]uintptr
	for some := range slices.Chunk(keys, mostFeatures) {
		for i, key := range some {
			probes[i] = t.probeFor(key)
			addresses[i] = uintptr(unsafe.Pointer(t.bucketAt(probes[i])))
		}
		prefetch.All(addresses[:len(some)])
		probes = probes[len(some):]
	}
}

// sumRowsGo sets sum to that of the rows that at most mostFeatures probes find.
func sumRowsGo(sum *Scores, t Table, probes []probe) {
	// Each weight is made positive, so that four are added at once in lanes of 16 bits.
	const bias, signs, lanes = 0x80, 0x8080_8080_8080_8080, 0x00ff_00ff_00ff_00ff
	var even, odd uint64
	for _, p := range probes {
		bucket := t.bucketAt(p)
		slot := slotOf(bucket, p)
		row := binary.LittleEndian.Uint64(bucket[slot*Classes:])&uint64(-int64(slot)>>63) ^ signs
		even, odd = even+row&lanes, odd+row>>8&lanes
	}
	for class, all := 0, bias*int32(len(probes)); class < Classes; class, even, odd = class+2, even>>16, odd>>16 {
		sum[class], sum[class+1] = int32(uint16(even))-all, int32(uint16(odd))-all
	}
}
