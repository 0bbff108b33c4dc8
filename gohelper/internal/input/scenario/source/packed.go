package source

import (
	"archive/zip"
	"fmt"

	"reliefroute/gohelper/internal/input/scenario/limits"
)

// CheckPacked refuses files of a ZIP that would unpack to too much, without unpacking them.
// The sizes can be trusted, since archive/zip reads no file beyond its stated size.
func CheckPacked(files []*zip.File, limit float64) error {
	const megabyte = 1 << 20
	var packed, unpacked float64
	for _, f := range files {
		packed += float64(f.CompressedSize64)
		unpacked += float64(f.UncompressedSize64)
	}
	switch {
	case unpacked > limit:
		return fmt.Errorf("it unpacks to %.0f MB, and the limit is %.0f MB", unpacked/megabyte, limit/megabyte)
	case unpacked > limits.FreelyPackedBytes && unpacked > limits.PackingRatio*packed:
		return fmt.Errorf("it unpacks to %.0f MB, over %d times its size, which is the limit", unpacked/megabyte, limits.PackingRatio)
	}
	return nil
}
