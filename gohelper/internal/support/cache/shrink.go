package cache

import (
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"slices"
)

// mostBytes bounds the folder. It holds the roads of about 15 million segments.
var mostBytes int64 = 2 << 30

// ours matches entries and their drafts, so that nothing else is deleted from a folder that the user has named.
var ours = regexp.MustCompile(`^[0-9a-f]{64}` + regexp.QuoteMeta(extension) + `(\.\d+)?$`)

// shrinkTo deletes the entries that have been unused longest, until the rest take at most some bytes.
func shrinkTo(bytes int64) {
	listed, _ := os.ReadDir(folder) // what cannot be listed cannot be deleted either
	var entries []fs.FileInfo
	for _, item := range listed {
		if info, err := item.Info(); err == nil && ours.MatchString(item.Name()) {
			entries = append(entries, info)
		}
	}
	slices.SortFunc(entries, func(a, b fs.FileInfo) int { return b.ModTime().Compare(a.ModTime()) })
	for _, entry := range entries {
		bytes -= entry.Size()
		if bytes < 0 {
			_ = os.Remove(filepath.Join(folder, entry.Name())) // on Windows, not while another process reads it
		}
	}
}
