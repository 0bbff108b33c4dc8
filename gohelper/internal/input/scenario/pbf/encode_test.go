package pbf

import (
	"bytes"
	"compress/zlib"
	"encoding/binary"
	"slices"
	"strings"

	"google.golang.org/protobuf/encoding/protowire"
)

// message is a protocol buffer in the making.
type message []byte

func (m message) bytes(id protowire.Number, b []byte) message {
	return protowire.AppendBytes(protowire.AppendTag(m, id, protowire.BytesType), b)
}

func (m message) number(id protowire.Number, x uint64) message {
	return protowire.AppendVarint(protowire.AppendTag(m, id, protowire.VarintType), x)
}

func (m message) deltas(id protowire.Number, values ...int64) message {
	var packed []byte
	var last int64
	for _, x := range values {
		packed, last = protowire.AppendVarint(packed, protowire.EncodeZigZag(x-last)), x
	}
	return m.bytes(id, packed)
}

func framed(kind string, blob message) []byte {
	header := message{}.bytes(1, []byte(kind)).number(3, uint64(len(blob)))
	return slices.Concat(binary.BigEndian.AppendUint32(nil, uint32(len(header))), header, blob)
}

func raw(content message) message { return message{}.bytes(1, content) }

func packed(content message) message {
	var out bytes.Buffer
	w := zlib.NewWriter(&out)
	_, _ = w.Write(content) // a buffer does not fail
	_ = w.Close()
	return message{}.number(2, uint64(len(content))).bytes(3, out.Bytes())
}

// extract makes a file of blocks.
func extract(store func(message) message, blocks ...message) []byte {
	file := framed("OSMHeader", store(message{}.bytes(4, []byte("OsmSchema-V0.6"))))
	for _, b := range blocks {
		file = append(file, framed("OSMData", store(b))...)
	}
	return file
}

// Node n lies at longitude n and latitude -n, in tenths of a degree.
func places(ids []int64, step int64) (lats, lons []int64) {
	for _, id := range ids {
		lats, lons = append(lats, -id*step), append(lons, id*step)
	}
	return lats, lons
}

const tenth = 1e6 // of a degree, at the usual granularity

func dense(step int64, ids ...int64) message {
	lats, lons := places(ids, step)
	return message{}.bytes(2, message{}.bytes(2, message{}.deltas(1, ids...).deltas(8, lats...).deltas(9, lons...)))
}

func plain(ids ...int64) message {
	var group message
	for _, id := range ids {
		z := protowire.EncodeZigZag
		group = group.bytes(1, message{}.number(1, z(id)).number(8, z(-id*tenth)).number(9, z(id*tenth)))
	}
	return message{}.bytes(2, group)
}

// wayBlock makes a block of one way, with tags written "k=v k=v", and with more fields of the way.
func wayBlock(id uint64, tags string, nodes []int64, more message) message {
	table := message{}.bytes(1, nil)
	var keys, values []byte
	for i, tag := range strings.Fields(tags) {
		key, value, _ := strings.Cut(tag, "=")
		table = table.bytes(1, []byte(key)).bytes(1, []byte(value))
		keys, values = append(keys, byte(2*i+1)), append(values, byte(2*i+2))
	}
	w := append(message{}.number(1, id).bytes(2, keys).bytes(3, values).deltas(8, nodes...), more...)
	return message{}.bytes(1, table).bytes(2, message{}.bytes(3, w))
}
