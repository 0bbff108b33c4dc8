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

// fileOf makes a file of blocks.
func fileOf(store func(message) message, blocks ...message) []byte {
	file := framed("OSMHeader", store(message{}.bytes(4, []byte("OsmSchema-V0.6"))))
	for _, b := range blocks {
		file = append(file, framed("OSMData", store(b))...)
	}
	return file
}

// Node n lies at longitude n and latitude -n, in tenths of a degree.
func placesOf(ids []int64, step int64) (lats, lons []int64) {
	for _, id := range ids {
		lats, lons = append(lats, -id*step), append(lons, id*step)
	}
	return lats, lons
}

const tenth = 1e6 // of a degree, at the usual granularity

func dense(step int64, ids ...int64) message {
	lats, lons := placesOf(ids, step)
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

func table(texts ...string) message {
	var t message
	for _, s := range append([]string{""}, texts...) {
		t = t.bytes(1, []byte(s))
	}
	return message{}.bytes(1, t)
}

// nodesIn makes dense nodes 1 and 2 in some version, with keys and values from the table of gate.
func nodesIn(version byte, tags ...byte) message {
	lats, lons := placesOf([]int64{1, 2}, tenth)
	run := message{}.deltas(1, 1, 2).bytes(5, message{}.bytes(1, []byte{version, version})).deltas(8, lats...).deltas(9, lons...).bytes(10, tags)
	return table("barrier", "gate").bytes(2, message{}.bytes(2, run))
}

// gate makes a version of the nodes in which the second is a gate.
func gate(version byte) message { return nodesIn(version, 0, 1, 2, 0) }

// turnBlock makes relation 5, which leads from a way, by a member of some kind, to a way.
func turnBlock(kind byte, via, to int64) message {
	const from = 7 // the road
	r := message{}.number(1, 5).bytes(2, []byte{1, 2}).bytes(3, []byte{2, 3}).bytes(8, []byte{4, 5, 6}).deltas(9, from, via, to).bytes(10, []byte{1, kind, 1})
	return table("type", "restriction", "no_u_turn", "from", "via", "to").bytes(2, message{}.bytes(4, r))
}
