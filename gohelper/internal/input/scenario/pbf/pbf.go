// Package pbf reads the lines of an OpenStreetMap extract, in whatever order its elements come.
//
// It decodes the blocks itself: paulmach/osm panics on a damaged block, and on nodes that are not dense,
// in goroutines where no caller can recover, and unpacks a block without a limit.
package pbf

import (
	"cmp"
	"fmt"
	"io"
	"math"
	"os"
	"runtime"
	"slices"
	"strconv"
	"sync/atomic"

	"github.com/paulmach/orb"

	"reliefroute/gohelper/internal/input/scenario/layer"
	"reliefroute/gohelper/internal/input/scenario/limits"
	"reliefroute/gohelper/internal/input/scenario/text"
	"reliefroute/gohelper/internal/support/workers"
)

// Extension ends the name of an extract.
const Extension = ".pbf"

var errTooLarge = fmt.Errorf("the file's lines have more than %d vertices or %d tags, which are the limits; clip it to the area of the operation",
	limits.Vertices, limits.PBFTags)

// Read is layer.Read for an extract. Features come in the order of their ways' ids, which are their numbers.
func Read(r layer.Request, visit func(*layer.Feature) bool) bool {
	if r.Layer != "" && text.Fold(r.Layer) != "lines" || len(r.Mapping) > 0 {
		r.Faultf(`an extract gives only its "lines", with OpenStreetMap's own tags; name the file alone`)
		return false
	}
	file, err := os.Open(r.Path)
	if err != nil {
		r.Faultf("the file cannot be read (%v); check its permissions, and close any program that locks it", err)
		return false
	}
	defer func() { _ = file.Close() }() // it was only read
	ways, err := readWays(file, r.Size)
	if err != nil {
		r.Faultf("%v", err)
		return false
	}
	wanted := map[string]bool{}
	unwanted := func(tag text.Field) bool {
		if _, asked := wanted[tag.Name]; !asked {
			wanted[tag.Name] = r.Wants == nil || r.Wants(tag.Name)
		}
		return !wanted[tag.Name]
	}
	clipped := 0
	for _, w := range ways {
		id := text.Field{Name: "osm_id", Value: text.Value{Text: strconv.FormatInt(w.id, 10)}}
		f := layer.Feature{Number: int(w.id), Fields: slices.DeleteFunc(append(w.tags, id), unwanted), Lines: runs(w.points)}
		if len(f.Lines) == 0 || len(f.Lines[0]) < len(w.points) {
			clipped++
		}
		if len(f.Lines) > 0 && !visit(&f) {
			return false
		}
	}
	if clipped > 0 {
		r.Warnf("%d of the ways have nodes that are not in the file, as at the edge of an extract, and are cut there; "+
			"if routes need them, use a larger extract", clipped)
	}
	return true
}

// runs splits a way where nodes are missing: a straight line over the gap would be a road that is not there.
func runs(points []orb.Point) []orb.LineString {
	var lines []orb.LineString
	start := 0
	for i := range len(points) + 1 {
		if i < len(points) && math.Abs(points[i][0]) <= 180 && math.Abs(points[i][1]) <= 90 {
			continue
		}
		if i-start > 1 {
			lines = append(lines, points[start:i:i])
		}
		start = i + 1
	}
	return lines
}

// readWays reads the lines, and then the places of just their nodes.
func readWays(file io.ReaderAt, size int64) ([]way, error) {
	blobs, err := indexBlobs(file, size)
	if err != nil {
		return nil, err
	}
	byBlob, hasNodes := make([][]way, len(blobs)), make([]bool, len(blobs))
	var vertices, tags atomic.Int64
	err = eachBlock(file, blobs, func(i int, b *block, c *columns) (err error) {
		byBlob[i], hasNodes[i], err = b.lines(c)
		for _, w := range byBlob[i] {
			if vertices.Add(int64(len(w.nodes))) > limits.Vertices || tags.Add(int64(len(w.tags))) > limits.PBFTags {
				return errTooLarge
			}
		}
		return err
	})
	if err != nil {
		return nil, err
	}
	ways := slices.Concat(byBlob...)
	slices.SortStableFunc(ways, func(a, b way) int { return cmp.Compare(a.id, b.id) })
	ways = slices.CompactFunc(ways, func(a, b way) bool { return a.id == b.id }) // as where extracts that overlap were joined
	var nodeBlobs []blob
	for i, b := range blobs {
		if hasNodes[i] {
			nodeBlobs = append(nodeBlobs, b)
		}
	}
	return ways, placeWays(file, nodeBlobs, ways)
}

// placeWays gives the ways their points. Those of missing nodes are NaN.
func placeWays(file io.ReaderAt, blobs []blob, ways []way) error {
	var ids []int64
	for _, w := range ways {
		ids = append(ids, w.nodes...)
	}
	slices.Sort(ids)
	ids = slices.Compact(ids)
	byBlob := make([][]located, len(blobs))
	var count atomic.Int64
	if err := eachBlock(file, blobs, func(i int, b *block, c *columns) (err error) {
		if byBlob[i], err = b.locate(c, ids); count.Add(int64(len(byBlob[i]))) > limits.Vertices {
			return errTooLarge
		}
		return err
	}); err != nil {
		return err
	}
	points := slices.Repeat([]orb.Point{{math.NaN(), math.NaN()}}, len(ids))
	for _, nodes := range byBlob {
		for _, node := range nodes {
			points[node.index] = node.point
		}
	}
	for i := range ways {
		if w := &ways[i]; w.points == nil {
			w.points = make([]orb.Point, len(w.nodes))
			for j, id := range w.nodes {
				index, _ := slices.BinarySearch(ids, id)
				w.points[j] = points[index]
			}
		}
	}
	return nil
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
