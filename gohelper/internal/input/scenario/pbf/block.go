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
const plainNode, denseNodes, plainWay, relation = 1, 2, 3, 4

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

// appendTags adds the tags with some keys and values of the table.
func (b *block) appendTags(tags []text.Field, keys, values []uint64) ([]text.Field, error) {
	if len(keys) != len(values) {
		return nil, errDamaged
	}
	for i := range keys {
		key, err := b.text(keys[i])
		if err != nil {
			return nil, err
		}
		value, err := b.text(values[i])
		if err != nil {
			return nil, err
		}
		tags = append(tags, text.Field{Name: key.Text, Value: value})
	}
	return tags, nil
}

// heading returns what ways and relations have alike, once their columns are read. It appends the tags to some room.
func (b *block) heading(c *columns, message []byte, room []text.Field) (revision, []text.Field, error) {
	versions, err := versionsIn(message, infoField)
	if err != nil || len(c[idField]) != 1 {
		return revision{}, nil, errDamaged
	}
	r := revision{id: int64(c[idField][0])}
	if len(versions) > 0 {
		r.version = versions[0]
	}
	tags, err := b.appendTags(room, c[keysField], c[valuesField])
	return r, tags, err
}

// contents is what a block has but for its nodes.
type contents struct {
	ways         []way      // that are wanted
	others       []revision // of the other ways, those that may be a later version of a wanted one
	restrictions []restriction
	hasNodes     bool
}

func (b *block) contents(c *columns, wants func(way) bool) (found contents, err error) {
	var w way
	err = b.eachElement(func(element field) error {
		switch element.id {
		case plainNode, denseNodes:
			found.hasNodes = true
		case relation:
			r, is, err := b.restriction(c, element.bytes)
			if is {
				found.restrictions = append(found.restrictions, r)
			}
			return err
		case plainWay:
			if w, err = b.way(c, element.bytes, w.tags[:0]); err != nil {
				return err
			}
			if wants(w) {
				found.ways = append(found.ways, way{w.revision, slices.Clone(w.tags), w.nodes, w.points})
			} else if w.version > 1 {
				found.others = append(found.others, w.revision)
			}
		}
		return nil
	})
	return found, err
}

// way reads one, and appends its tags to some room.
func (b *block) way(c *columns, message []byte, room []text.Field) (w way, err error) {
	if err := c.read(message, idField, keysField, valuesField, wayNodes, wayLats, wayLons); err != nil {
		return w, err
	}
	if len(c[wayLats]) != len(c[wayLons]) {
		return w, errDamaged
	}
	w.nodes = sums(c[wayNodes])
	if lats := sums(c[wayLats]); len(lats) == len(w.nodes) {
		for i, lon := range sums(c[wayLons]) {
			w.points = append(w.points, b.point(lon, lats[i]))
		}
	}
	w.revision, w.tags, err = b.heading(c, message, room)
	return w, err
}
