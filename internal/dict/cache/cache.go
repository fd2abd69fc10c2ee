// Package cache keeps data that is slow to build in memory-mapped files.
//
// The files are disposable: if one is missing, damaged or cannot be written,
// the data is built again and the result is the same. A file is replaced only
// by renaming, so other processes see all of it or none.
package cache

import (
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
	"hash/crc32"
	"io"
	"os"
	"path/filepath"
	"sync"

	"github.com/edsrzf/mmap-go"

	"github.com/jparse/jparse/internal/files"
)

// A file is a header and then the data. The header holds the magic with the
// format's version, the key, the data's length and the CRC-32C of each of its parts.
const (
	magic      = "jparse cache 2\n\x00"
	headerSize = 64 // keeps the data aligned for any type
	parts      = 4  // checked side by side
	extension  = ".jpcache"
)

var errDamaged = errors.New("damaged cache file")

// Item names one piece of data.
type Item struct {
	Dir  string
	Name string // what the data is for; a folder keeps one item of each name
	Key  uint64 // a hash of everything that the data depends on
	// Personal is set for a user's own data. Only they may read its file. It may also change
	// often, so a small one is copied into memory that can be freed.
	Personal bool
}

// leastMapped is the size from which a personal file is mapped.
const leastMapped = 8 << 20

// Load returns the item's data, calling build if no good copy is on disk. The
// data is read-only and stays valid for the life of the process. The only
// errors are those of build.
func (it Item) Load(build func() ([]byte, error)) ([]byte, error) {
	if data, err := it.read(); err == nil {
		return data, nil
	}
	data, err := build()
	if err != nil {
		return nil, err
	}
	if it.write(data) == nil {
		it.removeOld()
		if shared, err := it.read(); err == nil {
			return shared, nil
		}
	}
	return data, nil
}

func (it Item) path() string {
	return filepath.Join(it.Dir, fmt.Sprintf("%s.%016x%s", it.Name, it.Key, extension))
}

// label returns the start of a header: all but the checksums.
func (it Item) label(length int) []byte {
	label := append(make([]byte, 0, headerSize), magic...)
	label = binary.LittleEndian.AppendUint64(label, it.Key)
	return binary.LittleEndian.AppendUint64(label, uint64(length))
}

func (it Item) header(data []byte) []byte {
	header := it.label(len(data))
	var sums [parts]uint32
	var group sync.WaitGroup
	table, size := crc32.MakeTable(crc32.Castagnoli), len(data)/parts+1
	for i := range sums {
		group.Go(func() { sums[i] = crc32.Checksum(data[min(i*size, len(data)):min((i+1)*size, len(data))], table) })
	}
	group.Wait()
	for _, sum := range sums {
		header = binary.LittleEndian.AppendUint32(header, sum)
	}
	return header[:headerSize]
}

// mapping is a file that has been mapped and checked. It is never unmapped,
// since results point into it, so it is remembered and not mapped twice.
type mapping struct {
	path string
	info os.FileInfo
	data mmap.MMap
}

var (
	mappingsMutex sync.Mutex
	mappings      = map[Item]mapping{}
	everMapped    []mapping // results may point into one that has been superseded
)

func (it Item) read() ([]byte, error) {
	file, err := os.Open(it.path())
	if err != nil {
		return nil, err
	}
	defer file.Close()
	info, err := file.Stat()
	if err != nil {
		return nil, err
	}
	if info.Size() < headerSize {
		return nil, errDamaged
	}
	if it.Personal && info.Size() < leastMapped {
		return it.readCopy(file, info)
	}

	mappingsMutex.Lock()
	defer mappingsMutex.Unlock()
	m, known := mappings[it]
	if known = known && os.SameFile(m.info, info) && m.info.Size() == info.Size(); !known {
		if m.data, err = mmap.Map(file, mmap.RDONLY, 0); err != nil {
			return nil, err
		}
	}
	if !it.verify(file, info, m.data) {
		if !known {
			return nil, errors.Join(errDamaged, m.data.Unmap())
		}
		return nil, errDamaged
	}
	mappings[it] = mapping{it.path(), info, m.data}
	if !known {
		everMapped = append(everMapped, mappings[it])
	}
	return m.data[headerSize:], nil
}

func (it Item) readCopy(file *os.File, info os.FileInfo) ([]byte, error) {
	contents := make([]byte, info.Size())
	if _, err := io.ReadFull(file, contents); err != nil {
		return nil, err
	}
	if !it.verify(file, info, contents) {
		return nil, errDamaged
	}
	return contents[headerSize:], nil
}

// verify reports whether a file's contents are the item's and whole. It takes a seal's
// word for that, and seals a file that it has had to check.
func (it Item) verify(file *os.File, info os.FileInfo, contents []byte) bool {
	if len(contents) < headerSize {
		return false
	}
	header, data := contents[:headerSize], contents[headerSize:]
	if bytes.HasPrefix(header, it.label(len(data))) && isSealed(info, header) {
		return true
	}
	if !bytes.Equal(header, it.header(data)) {
		return false
	}
	seal(file, header)
	return true
}

func (it Item) write(data []byte) error {
	if err := os.MkdirAll(it.Dir, 0o755); err != nil {
		return err
	}
	permissions := os.FileMode(0o644) // so that a cache made while building an image serves any user
	if it.Personal {
		permissions = 0o600
	}
	file, err := files.Replace(it.path(), permissions)
	if err != nil {
		return err
	}
	_, _ = file.Write(it.header(data)) // Commit returns the errors
	_, _ = file.Write(data)
	return file.Commit()
}

// Mapped returns this process's latest mapping of each item.
func Mapped() (all [][]byte) {
	mappingsMutex.Lock()
	defer mappingsMutex.Unlock()
	for _, m := range mappings {
		all = append(all, m.data)
	}
	return all
}
