package pbf

import (
	"cmp"
	"fmt"
	"io"
	"math"
	"runtime"
	"slices"
	"sync/atomic"

	"github.com/paulmach/orb"

	"reliefroute/gohelper/internal/input/scenario/limits"
	"reliefroute/gohelper/internal/support/workers"
)

var errTooLarge = fmt.Errorf("the file's lines have more than %d vertices or %d tags, which are the limits; clip it to the area of the operation",
	limits.Vertices, limits.PBFTags)

// extract is what is wanted of a file.
type extract struct {
	wants  func(way) bool
	legacy bool

	ways         []way  // by id
	tagged       []node // of those ways, by id
	restrictions []restriction
	area         orb.Bound // of all nodes; empty if there are none
	declared     orb.Bound // what the header says that the file covers; zero if it does not
	outdated     int       // how many elements of a legacy file are used in an older version than it has
}

// revision says which version of which element something is.
type revision struct {
	id      int64
	version uint64 // 0 if the file does not say
}

// read reads the ways, and then the places of just their nodes.
func (e *extract) read(file io.ReaderAt, size int64) error {
	blobs, declared, err := indexBlobs(file, size)
	if err != nil {
		return err
	}
	e.declared = declared
	byBlob := make([]contents, len(blobs))
	var vertices, tags atomic.Int64
	err = eachBlock(file, blobs, func(i int, b *block, c *columns) (err error) {
		byBlob[i], err = b.contents(c, e.wants)
		for _, w := range byBlob[i].ways {
			vertices.Add(int64(len(w.nodes)))
			tags.Add(int64(len(w.tags)))
		}
		for _, r := range byBlob[i].restrictions {
			tags.Add(int64(len(r.tags) + len(r.from) + len(r.via) + len(r.to)))
		}
		if vertices.Load() > limits.Vertices || tags.Add(int64(len(byBlob[i].others))) > limits.PBFTags {
			return errTooLarge
		}
		return err
	})
	if err != nil {
		return err
	}
	var nodeBlobs []blob
	for i, found := range byBlob {
		e.ways = append(e.ways, found.ways...)
		e.restrictions = append(e.restrictions, found.restrictions...)
		if found.hasNodes {
			nodeBlobs = append(nodeBlobs, blobs[i])
		}
	}
	e.chooseVersions(byBlob)
	return e.placeWays(file, nodeBlobs)
}

// chooseVersions keeps one of each way and restriction. A way whose latest version is not wanted goes.
func (e *extract) chooseVersions(byBlob []contents) {
	slices.SortStableFunc(e.ways, func(a, b way) int { return cmp.Compare(a.id, b.id) })
	kept := e.ways[:0]
	for _, w := range e.ways {
		switch last := len(kept) - 1; {
		case last < 0 || kept[last].id != w.id:
			kept = append(kept, w)
		case w.version > kept[last].version && e.legacy:
			e.outdated++
		case w.version > kept[last].version:
			kept[last] = w
		}
	}
	e.ways = kept
	for _, found := range byBlob {
		for _, other := range found.others {
			if w := e.way(other.id); w != nil && other.version > w.version && e.legacy {
				e.outdated++
			} else if w != nil && other.version > w.version {
				w.nodes = nil
			}
		}
	}
	e.ways = slices.DeleteFunc(e.ways, func(w way) bool { return w.nodes == nil })
	slices.SortStableFunc(e.restrictions, func(a, b restriction) int { return cmp.Or(cmp.Compare(a.id, b.id), cmp.Compare(b.version, a.version)) })
	e.restrictions = slices.CompactFunc(e.restrictions, func(a, b restriction) bool { return a.id == b.id })
}

// way returns the one with an id, or nil.
func (e *extract) way(id int64) *way {
	i, found := slices.BinarySearchFunc(e.ways, id, func(w way, id int64) int { return cmp.Compare(w.id, id) })
	if !found {
		return nil
	}
	return &e.ways[i]
}

// placeWays gives the ways their points. Those of missing nodes are NaN.
func (e *extract) placeWays(file io.ReaderAt, blobs []blob) error {
	var ids []int64
	for _, w := range e.ways {
		ids = append(ids, w.nodes...)
	}
	slices.Sort(ids)
	ids = slices.Compact(ids)
	byBlob := make([]nodesFound, len(blobs))
	var count, tags atomic.Int64
	if err := eachBlock(file, blobs, func(i int, b *block, c *columns) (err error) {
		byBlob[i], err = b.locate(c, ids)
		for _, n := range byBlob[i].tagged {
			tags.Add(int64(len(n.tags)))
		}
		if count.Add(int64(len(byBlob[i].places))) > limits.Vertices || tags.Load() > limits.PBFTags {
			return errTooLarge
		}
		return err
	}); err != nil {
		return err
	}
	points := e.chooseNodes(ids, byBlob)
	for i := range e.ways {
		if w := &e.ways[i]; w.points == nil {
			w.points = make([]orb.Point, len(w.nodes))
			for j, id := range w.nodes {
				index, _ := slices.BinarySearch(ids, id)
				w.points[j] = points[index]
			}
		}
	}
	return nil
}

// chooseNodes keeps one version of each node, and returns the places of those with some sorted ids.
func (e *extract) chooseNodes(ids []int64, byBlob []nodesFound) []orb.Point {
	points := slices.Repeat([]orb.Point{{math.NaN(), math.NaN()}}, len(ids))
	versions := make([]uint32, len(ids))
	e.area = nowhere
	for _, found := range byBlob {
		e.area = union(e.area, found.area)
		for _, p := range found.places {
			isOlder := p.version < versions[p.index]
			if isOlder && e.legacy && p.point != points[p.index] {
				e.outdated++
			}
			if !isOlder || e.legacy {
				points[p.index] = p.point
			}
			versions[p.index] = max(versions[p.index], p.version)
		}
	}
	for _, found := range byBlob {
		for _, n := range found.tagged {
			if index, _ := slices.BinarySearch(ids, n.id); uint32(n.version) == versions[index] {
				n.point = points[index]
				e.tagged = append(e.tagged, n)
			}
		}
	}
	slices.SortStableFunc(e.tagged, func(a, b node) int { return cmp.Compare(a.id, b.id) })
	e.tagged = slices.CompactFunc(e.tagged, func(a, b node) bool { return a.id == b.id })
	return points
}

// nowhere is the bound of no points.
var nowhere = orb.Bound{Min: orb.Point{math.Inf(1), math.Inf(1)}, Max: orb.Point{math.Inf(-1), math.Inf(-1)}}

func union(a, b orb.Bound) orb.Bound {
	return orb.Bound{
		Min: orb.Point{min(a.Min[0], b.Min[0]), min(a.Min[1], b.Min[1])},
		Max: orb.Point{max(a.Max[0], b.Max[0]), max(a.Max[1], b.Max[1])},
	}
}

// eachBlock visits the blocks on several cores, until the first error.
func eachBlock(file io.ReaderAt, blobs []blob, visit func(int, *block, *columns) error) error {
	const mostWorkers = 8 // each holds a block
	errs := make([]error, min(runtime.GOMAXPROCS(0), mostWorkers))
	var next atomic.Int64
	workers.Run(len(errs), func(worker int) {
		var u unpacker
		var c columns
		for i := int(next.Add(1)) - 1; i < len(blobs); i = int(next.Add(1)) - 1 {
			data, err := u.unpack(file, blobs[i])
			var b *block
			if err == nil {
				b, err = parseBlock(data)
			}
			if err == nil {
				err = visit(i, b, &c)
			}
			if err != nil {
				errs[worker] = err
				next.Store(int64(len(blobs)))
			}
		}
	})
	return cmp.Or(errs...)
}
