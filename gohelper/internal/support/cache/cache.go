// Package cache keeps what is costly to compute in files of the user's cache folder.
//
// An entry is found by a hash of all that it was computed from, and of this very program, so it is never stale.
// Nothing depends on it: one that is missing or damaged is computed again, and a failure to write one is passed over.
// Several processes may use the folder at once.
package cache

import (
	"bufio"
	"encoding/binary"
	"hash/crc32"
	"io"
	"os"
	"path/filepath"
	"time"
)

// Variable is the environment variable that names another folder, or turns the cache "off".
const Variable = "RELIEFROUTE_CACHE"

// folder is empty while the cache is off, as it is until Use.
var folder string

// Folder returns where the user's cache belongs, or "" if there is to be none.
func Folder() string {
	switch named := os.Getenv(Variable); named {
	case "off":
		return ""
	case "":
	default:
		return named
	}
	root, err := os.UserCacheDir()
	if err != nil {
		return ""
	}
	return filepath.Join(root, "reliefroute")
}

// Use keeps entries in a folder from now on. An empty name turns the cache off. It is for the start of a program.
func Use(dir string) { folder = dir }

// On reports whether entries are kept. If not, there is no need to work out their keys.
func On() bool { return folder != "" && program() != "" }

var castagnoli = crc32.MakeTable(crc32.Castagnoli)

// An entry is its key, each part's length and bytes, and a checksum of all that.
const lengthBytes, checksumBytes = 8, 4

// Load fills the parts from an entry, and reports whether it could. If not, they hold nothing of use.
func Load(key Key, parts ...Part) bool {
	if !On() || key == (Key{}) {
		return false
	}
	file, err := os.Open(key.path())
	if err != nil {
		return false
	}
	defer func() { _ = file.Close() }() // it was only read
	info, err := file.Stat()
	if err != nil || !decode(bufio.NewReader(file), info.Size(), key, parts) {
		return false
	}
	_ = os.Chtimes(key.path(), time.Time{}, time.Now()) // so that it is among the last to go
	return true
}

func decode(entry io.Reader, size int64, key Key, parts []Part) bool {
	checksum := crc32.New(castagnoli)
	content := &io.LimitedReader{R: io.TeeReader(entry, checksum), N: size - checksumBytes}
	var own Key
	if _, err := io.ReadFull(content, own[:]); err != nil || own != key {
		return false
	}
	raw := make([][]byte, len(parts))
	for i, part := range parts {
		var length int64
		if err := binary.Read(content, binary.LittleEndian, &length); err != nil || length < 0 || length > content.N {
			return false
		}
		raw[i] = part.room(int(length))
		if _, err := io.ReadFull(content, raw[i]); err != nil || len(raw[i]) != int(length) {
			return false
		}
	}
	var stated uint32
	if err := binary.Read(entry, binary.LittleEndian, &stated); err != nil || content.N != 0 || stated != checksum.Sum32() {
		return false
	}
	for i, part := range parts {
		if part.accept(raw[i]) != nil {
			return false
		}
	}
	return true
}

// Store writes an entry, and makes room for it by deleting those that have been unused longest.
func Store(key Key, parts ...Part) {
	if !On() || key == (Key{}) {
		return
	}
	raw := make([][]byte, len(parts))
	size := int64(len(key) + checksumBytes)
	for i, part := range parts {
		var err error
		if raw[i], err = part.bytes(); err != nil {
			return
		}
		size += lengthBytes + int64(len(raw[i]))
	}
	if size > mostBytes || os.MkdirAll(folder, 0o700) != nil {
		return
	}
	shrinkTo(mostBytes - size)
	draft, err := os.CreateTemp(folder, filepath.Base(key.path())+".*")
	if err != nil {
		return
	}
	// There is no need to wait for the disk: the checksum shows what a power cut has spoilt.
	err = encode(draft, key, raw)
	if draft.Close() != nil || err != nil || os.Rename(draft.Name(), key.path()) != nil {
		_ = os.Remove(draft.Name())
	}
}

func encode(entry io.Writer, key Key, parts [][]byte) error {
	checksum := crc32.New(castagnoli)
	buffer := bufio.NewWriter(entry) // it keeps the first error for Flush
	content := io.MultiWriter(buffer, checksum)
	_, _ = content.Write(key[:])
	for _, part := range parts {
		_ = binary.Write(content, binary.LittleEndian, int64(len(part)))
		_, _ = content.Write(part)
	}
	_ = binary.Write(buffer, binary.LittleEndian, checksum.Sum32())
	return buffer.Flush()
}
