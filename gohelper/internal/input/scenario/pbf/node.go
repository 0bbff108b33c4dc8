package pbf

import (
	"slices"

	"github.com/paulmach/orb"

	"reliefroute/gohelper/internal/input/scenario/text"
)

// node is one that has tags.
type node struct {
	revision
	tags  []text.Field
	point orb.Point
}

// located is the place of a node, by its index among those that are wanted.
type located struct {
	index   int32
	version uint32
	point   orb.Point
}

type nodesFound struct {
	places []located
	tagged []node
	area   orb.Bound // of all nodes, wanted or not
}

// locate returns the block's nodes that are among some sorted ids.
func (b *block) locate(c *columns, wanted []int64) (found nodesFound, err error) {
	found.area = nowhere
	err = b.eachElement(func(element field) error {
		if element.id != plainNode && element.id != denseNodes {
			return nil
		}
		versions, packed, err := readNodes(c, element)
		if err != nil {
			return err
		}
		ids, lats, lons := sums(c[idField]), sums(c[nodeLats]), sums(c[nodeLons])
		if len(lats) != len(ids) || len(lons) != len(ids) {
			return errDamaged
		}
		for i, id := range ids {
			var own []uint64
			own, packed = cutTags(packed)
			n := node{revision: revision{id: id}, point: b.point(lons[i], lats[i])}
			found.area = union(found.area, n.point.Bound())
			index, ok := slices.BinarySearch(wanted, id)
			if !ok {
				continue
			}
			if i < len(versions) {
				n.version = versions[i]
			}
			found.places = append(found.places, located{int32(index), uint32(n.version), n.point})
			for pair := range slices.Chunk(own, 2) {
				if n.tags, err = b.appendTags(n.tags, pair[:1], pair[1:]); err != nil {
					return err
				}
			}
			if len(n.tags) > 0 {
				found.tagged = append(found.tagged, n)
			}
		}
		return nil
	})
	return found, err
}

// readNodes fills the columns of ids and places. It returns the versions, and each node's keys and values in turn with a 0 after them.
// A plain node reads as a run of one.
func readNodes(c *columns, element field) (versions, tags []uint64, err error) {
	if element.id == denseNodes {
		if err := c.read(element.bytes, idField, nodeLats, nodeLons, denseTags); err != nil {
			return nil, nil, err
		}
		versions, err = versionsIn(element.bytes, denseInfoField)
		return versions, c[denseTags], err
	}
	if err := c.read(element.bytes, idField, nodeLats, nodeLons, keysField, valuesField); err != nil {
		return nil, nil, err
	}
	if len(c[keysField]) != len(c[valuesField]) {
		return nil, nil, errDamaged
	}
	for i, key := range c[keysField] {
		tags = append(tags, key, c[valuesField][i])
	}
	versions, err = versionsIn(element.bytes, infoField)
	return versions, tags, err
}

// cutTags splits off the keys and values of the first node.
func cutTags(packed []uint64) (own, rest []uint64) {
	end := 0
	for end+1 < len(packed) && packed[end] != 0 {
		end += 2
	}
	return packed[:end], packed[min(end+1, len(packed)):]
}
