package pbf

import (
	"bytes"
	"compress/zlib"
	"encoding/binary"
	"errors"
	"fmt"
	"io"

	"github.com/paulmach/orb"
	"google.golang.org/protobuf/encoding/protowire"

	"reliefroute/gohelper/internal/input/scenario/limits"
	"reliefroute/gohelper/internal/input/scenario/text"
)

var (
	errNotPBF   = errors.New("this is not an OpenStreetMap extract in the PBF format; download the .osm.pbf again")
	errDamaged  = errors.New("the file is damaged or cut short; download it again")
	errPacking  = errors.New(`the file is packed by another method than zlib; save it again, as with "osmium cat"`)
	errUnpacked = fmt.Errorf("the file unpacks to more than %d GB, or to over %d times its size, which are the limits; "+
		"clip it to the area of the operation", limits.PBFUnpackedBytes>>30, limits.PackingRatio)
)

// blob is where a block lies in the file.
type blob struct{ offset, size int64 }

// indexBlobs finds the blocks of data, and the area that all headers declare, if they do.
// It refuses a file that unpacks to too much before unpacking any.
func indexBlobs(file io.ReaderAt, size int64) (blobs []blob, declared orb.Bound, err error) {
	var u unpacker
	var unpacked int64
	for offset := int64(0); offset == 0 || offset < size; {
		kind, b, err := nextBlob(file, offset)
		switch {
		case offset == 0 && kind != "OSMHeader":
			return nil, declared, errNotPBF
		case err != nil || b.offset+b.size > size:
			return nil, declared, errDamaged
		}
		p, err := u.load(file, b)
		if err != nil {
			return nil, declared, err
		}
		if unpacked += p.size; unpacked > min(limits.PBFUnpackedBytes, max(limits.FreelyPackedBytes, size*limits.PackingRatio)) {
			return nil, declared, errUnpacked
		}
		switch kind {
		case "OSMData":
			blobs = append(blobs, b)
		case "OSMHeader":
			area, err := u.readHeader(file, b)
			if err != nil {
				return nil, declared, err
			}
			if offset == 0 || area.IsZero() {
				declared = area
			} else if !declared.IsZero() {
				declared = union(declared, area)
			}
		}
		offset = b.offset + b.size
	}
	return blobs, declared, nil
}

func nextBlob(file io.ReaderAt, offset int64) (kind string, b blob, err error) {
	const longestHeader = 64 << 10
	var length [4]byte
	if _, err := file.ReadAt(length[:], offset); err != nil || binary.BigEndian.Uint32(length[:]) > longestHeader {
		return "", b, errDamaged
	}
	header := make([]byte, binary.BigEndian.Uint32(length[:]))
	if _, err := file.ReadAt(header, offset+4); err != nil {
		return "", b, errDamaged
	}
	b.offset = offset + 4 + int64(len(header))
	err = eachField(header, func(f field) error {
		switch {
		case f.id == 1:
			kind = string(f.bytes)
		case f.id == 3 && f.number > limits.PBFBlockBytes:
			return errDamaged
		case f.id == 3:
			b.size = int64(f.number)
		}
		return nil
	})
	return kind, b, err
}

// unpacker unpacks blocks into buffers that the next one overwrites.
type unpacker struct{ stored, unpacked []byte }

// packing is a block as it is stored.
type packing struct {
	raw, zlib []byte
	size      int64 // unpacked
}

func (u *unpacker) load(file io.ReaderAt, b blob) (p packing, err error) {
	u.stored = resized(u.stored, b.size)
	if _, err := file.ReadAt(u.stored, b.offset); err != nil {
		return p, errDamaged
	}
	err = eachField(u.stored, func(f field) error {
		switch {
		case f.id == 1:
			p.raw = f.bytes
		case f.id == 2 && f.number > limits.PBFBlockBytes:
			return errDamaged
		case f.id == 2:
			p.size = int64(f.number)
		case f.id == 3:
			p.zlib = f.bytes
		default:
			return errPacking
		}
		return nil
	})
	return p, err
}

func (u *unpacker) unpack(file io.ReaderAt, b blob) ([]byte, error) {
	p, err := u.load(file, b)
	if err != nil || p.zlib == nil {
		return p.raw, err
	}
	r, err := zlib.NewReader(bytes.NewReader(p.zlib))
	if err != nil {
		return nil, errDamaged
	}
	u.unpacked = resized(u.unpacked, p.size)
	if _, err := io.ReadFull(r, u.unpacked); err != nil {
		return nil, errDamaged
	}
	// Reading on to the end verifies the checksum.
	if n, err := io.CopyN(io.Discard, r, 1); n > 0 || !errors.Is(err, io.EOF) {
		return nil, errDamaged
	}
	return u.unpacked, nil
}

func resized(buffer []byte, size int64) []byte {
	if int64(cap(buffer)) < size {
		return make([]byte, size)
	}
	return buffer[:size]
}

// readHeader checks that the file can be read, and returns the area that it declares, or a zero one.
func (u *unpacker) readHeader(file io.ReaderAt, b blob) (area orb.Bound, err error) {
	const boundingBox, requiredFeature = 1, 4
	header, err := u.unpack(file, b)
	if err != nil {
		return area, err
	}
	sides := map[protowire.Number]*float64{1: &area.Min[0], 2: &area.Max[0], 3: &area.Max[1], 4: &area.Min[1]}
	err = eachField(header, func(f field) error {
		if name := string(f.bytes); f.id == requiredFeature && name != "OsmSchema-V0.6" && name != "DenseNodes" && name != "LocationsOnWays" {
			return fmt.Errorf("the file needs %s, which cannot be read; use a plain extract of today's map, without its history", text.Quote(name))
		}
		if f.id != boundingBox {
			return nil
		}
		return eachField(f.bytes, func(side field) error {
			if degrees := sides[side.id]; degrees != nil {
				*degrees = float64(protowire.DecodeZigZag(side.number)) / 1e9
			}
			return nil
		})
	})
	return area, err
}
