package cache

// Reading a whole file for its checksum would be most of a warm start. So a file
// that has been checked is sealed: its modification time becomes the second of
// the check, and a fraction that its header decides. Any write sets another
// time, and so breaks the seal. Where times cannot be set, or are coarse, every
// start checks.

import (
	"hash/crc32"
	"os"
	"time"
)

// sealLifetime is how soon damage that was no write is found. Renewing the seal
// also shows removeOld that the file is in use.
const sealLifetime = day

// fraction returns the nanoseconds of a seal. Windows keeps them in hundreds.
func fraction(header []byte) int { return int(crc32.ChecksumIEEE(header)%9_999_999+1) * 100 }

func isSealed(info os.FileInfo, header []byte) bool {
	return info.ModTime().Nanosecond() == fraction(header) && time.Since(info.ModTime()).Abs() < sealLifetime
}

// seal vouches for a file only once it is on the disk, where a crash cannot tear it.
func seal(file *os.File, header []byte) {
	writable, err := os.OpenFile(file.Name(), os.O_WRONLY, 0) // as Windows needs, to sync
	if err != nil {
		return
	}
	defer writable.Close()
	checked, checkedErr := file.Stat()
	named, namedErr := writable.Stat()
	if checkedErr == nil && namedErr == nil && os.SameFile(checked, named) && writable.Sync() == nil {
		now := time.Unix(time.Now().Unix(), int64(fraction(header)))
		_ = os.Chtimes(file.Name(), now, now) // without a seal it is only slower
	}
}
