package pbf

import (
	"slices"

	"github.com/paulmach/orb"

	"reliefroute/gohelper/internal/input/scenario/limits"
	"reliefroute/gohelper/internal/input/scenario/text"
)

// block is the elements of one blob, still encoded, and what it takes to decode them.
type block struct {
	groups               [][]byte
	table                [][]byte
	texts                []text.Value // those of the table that were needed so far
	granularity          int64        // nanodegrees
	latOffset, lonOffset int64
}

// The kinds of element in a group.
const plainNode, denseNodes, plainWay = 1, 2, 3

func parseBlock(data []byte) (*block, error) {
	b := &block{granularity: 100}
	err := eachField(data, func(f field) error {
		switch f.id {
		case 1:
			return eachField(f.bytes, func(s field) error {
				b.table = append(b.table, s.bytes)
				return nil
			})
		case 2:
			b.groups = append(b.groups, f.bytes)
		case 17:
			b.granularity = int64(f.number)
		case 19:
			b.latOffset = int64(f.number)
		case 20:
			b.lonOffset = int64(f.number)
		}
		return nil
	})
	return b, err
}

func (b *block) eachElement(visit func(field) error) error {
	for _, group := range b.groups {
		if err := eachField(group, visit); err != nil {
			return err
		}
	}
	return nil
}

// point divides, which gives the same number as the decimals in a GeoJSON file do.
func (b *block) point(lon, lat int64) orb.Point {
	return orb.Point{float64(b.lonOffset+b.granularity*lon) / 1e9, float64(b.latOffset+b.granularity*lat) / 1e9}
}

func (b *block) text(i uint64) (text.Value, error) {
	if i >= uint64(len(b.table)) || len(b.table[i]) > limits.PBFTextBytes {
		return text.Value{}, errDamaged
	}
	if b.texts == nil {
		b.texts = make([]text.Value, len(b.table))
	}
	if b.texts[i].Empty() {
		b.texts[i] = text.NewValue(string(b.table[i]), text.Plain)
	}
	return b.texts[i], nil
}

// lines returns the ways that are lines, and reports whether the block has nodes.
func (b *block) lines(c *columns) (ways []way, hasNodes bool, err error) {
	var fields []text.Field
	err = b.eachElement(func(element field) error {
		if element.id != plainWay {
			hasNodes = hasNodes || element.id == plainNode || element.id == denseNodes
			return nil
		}
		if err := c.read(element.bytes, idField, keysField, valuesField, wayNodes, wayLats, wayLons); err != nil {
			return err
		}
		if len(c[idField]) != 1 || len(c[keysField]) != len(c[valuesField]) || len(c[wayLats]) != len(c[wayLons]) {
			return errDamaged
		}
		fields = fields[:0]
		for i, k := range c[keysField] {
			key, err := b.text(k)
			if err != nil {
				return err
			}
			value, err := b.text(c[valuesField][i])
			if err != nil {
				return err
			}
			fields = append(fields, text.Field{Name: key.Text, Value: value})
		}
		w := way{id: int64(c[idField][0]), tags: fields, nodes: sums(c[wayNodes])}
		if !w.isLine() {
			return nil
		}
		if lats := sums(c[wayLats]); len(lats) == len(w.nodes) {
			for i, lon := range sums(c[wayLons]) {
				w.points = append(w.points, b.point(lon, lats[i]))
			}
		}
		w.tags = slices.Clone(fields)
		ways = append(ways, w)
		return nil
	})
	return ways, hasNodes, err
}

// located is the place of a node, by its index among those that are wanted.
type located struct {
	index int
	point orb.Point
}

// locate returns the places of the block's nodes that are among some sorted ids.
func (b *block) locate(c *columns, wanted []int64) (found []located, err error) {
	err = b.eachElement(func(element field) error {
		if element.id != plainNode && element.id != denseNodes {
			return nil
		}
		// A plain node reads as a run of one.
		if err := c.read(element.bytes, idField, nodeLats, nodeLons); err != nil {
			return err
		}
		ids, lats, lons := sums(c[idField]), sums(c[nodeLats]), sums(c[nodeLons])
		if len(lats) != len(ids) || len(lons) != len(ids) {
			return errDamaged
		}
		for i, id := range ids {
			if index, ok := slices.BinarySearch(wanted, id); ok {
				found = append(found, located{index, b.point(lons[i], lats[i])})
			}
		}
		return nil
	})
	return found, err
}
