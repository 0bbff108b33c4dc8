package pbf

import (
	"math"

	"google.golang.org/protobuf/encoding/protowire"
)

// field is a member of a protocol buffer: a number, or else bytes.
type field struct {
	id     protowire.Number
	number uint64
	bytes  []byte
}

// eachField visits the numbers and bytes of a message.
func eachField(message []byte, visit func(field) error) error {
	for len(message) > 0 {
		id, kind, n := protowire.ConsumeTag(message)
		if n < 0 {
			return errDamaged
		}
		f, rest := field{id: id}, message[n:]
		switch kind {
		case protowire.VarintType:
			f.number, n = protowire.ConsumeVarint(rest)
			f.bytes = rest[:max(n, 0)] // a list that is not packed comes as lists of one
		case protowire.BytesType:
			f.bytes, n = protowire.ConsumeBytes(rest)
		default:
			return errDamaged // the format has no other kind
		}
		if n < 0 {
			return errDamaged
		}
		if err := visit(f); err != nil {
			return err
		}
		message = rest[n:]
	}
	return nil
}

// columns holds the lists of numbers in a node, a way or a run of dense nodes, by field.
type columns [11][]uint64

// The fields, which all elements number alike, but for the three from 8 on.
const (
	idField, keysField, valuesField     = 1, 2, 3
	infoField, denseInfoField           = 4, 5
	nodeLats, nodeLons, denseTags       = 8, 9, 10
	memberRoles, memberIDs, memberKinds = 8, 9, 10
	wayNodes, wayLats, wayLons          = 8, 9, 10
)

// read fills the wanted columns from a message.
func (c *columns) read(message []byte, wanted ...protowire.Number) error {
	var wants [len(c)]bool
	for _, id := range wanted {
		c[id], wants[id] = c[id][:0], true
	}
	return eachField(message, func(f field) error {
		for packed := f.bytes; int(f.id) < len(c) && wants[f.id] && len(packed) > 0; {
			x, n := protowire.ConsumeVarint(packed)
			if n < 0 {
				return errDamaged
			}
			c[f.id], packed = append(c[f.id], x), packed[n:]
		}
		return nil
	})
}

// versionsIn returns the versions in an element's information: one, or one for each of some dense nodes, or none.
func versionsIn(message []byte, info protowire.Number) (versions []uint64, err error) {
	const versionField = 1
	err = eachField(message, func(f field) error {
		if f.id != info {
			return nil
		}
		var c columns
		err := c.read(f.bytes, versionField)
		versions = c[versionField]
		return err
	})
	for i, version := range versions {
		if version > math.MaxInt32 { // some programs write -1 for none
			versions[i] = 0
		}
	}
	return versions, err
}

// sums decodes a column of signed differences.
func sums(column []uint64) []int64 {
	values := make([]int64, len(column))
	var sum int64
	for i, x := range column {
		sum += protowire.DecodeZigZag(x)
		values[i] = sum
	}
	return values
}
