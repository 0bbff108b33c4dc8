package geometry

import (
	"errors"
	"iter"

	"github.com/paulmach/orb"
	"github.com/peterstace/simplefeatures/rtree"
)

// longestRun is how many consecutive items, such as the segments of a line, may share an entry of the tree.
// Sharing makes the tree several times smaller and quicker to build.
const longestRun = 16

// errEnough ends a search. The tree's own Stop ends only the node that it is in.
var errEnough = errors.New("enough found")

// Index finds numbered items by their bounding boxes.
type Index struct {
	tree   *rtree.RTree
	starts []int // run r is the items from starts[r] up to starts[r+1]
	bound  func(item int) orb.Bound
}

// NewIndex indexes the items 0 to count-1, whose bounds must not change afterwards.
func NewIndex(count int, bound func(item int) orb.Bound) *Index {
	var runs []rtree.BulkItem
	var starts []int
	for item := 0; item < count; {
		start, all := item, bound(item)
		for item++; item < count && item-start < longestRun; item++ {
			next := bound(item)
			if !next.Intersects(all) {
				break
			}
			all = all.Union(next)
		}
		runs = append(runs, rtree.BulkItem{Box: box(all), RecordID: len(starts)})
		starts = append(starts, start)
	}
	return &Index{rtree.BulkLoad(runs), append(starts, count), bound}
}

// Search yields the items whose bounds meet an area.
func (x *Index) Search(area orb.Bound) iter.Seq[int] {
	return func(yield func(int) bool) {
		_ = x.tree.RangeSearch(box(area), func(run int) error {
			for item := x.starts[run]; item < x.starts[run+1]; item++ {
				if x.bound(item).Intersects(area) && !yield(item) {
					return errEnough
				}
			}
			return nil
		})
	}
}

// SegmentBound returns the bounding box of a segment.
func SegmentBound(a, b orb.Point) orb.Bound {
	return orb.Bound{
		Min: orb.Point{min(a[0], b[0]), min(a[1], b[1])},
		Max: orb.Point{max(a[0], b[0]), max(a[1], b[1])},
	}
}

func box(b orb.Bound) rtree.Box {
	return rtree.Box{MinX: b.Min[0], MinY: b.Min[1], MaxX: b.Max[0], MaxY: b.Max[1]}
}
