package geometry

import (
	"iter"
	"math/bits"

	"github.com/paulmach/orb"

	"reliefroute/gohelper/internal/support/cache"
)

const (
	// longestRun is how many consecutive items, such as the segments of a line, may share an entry of the tree.
	// Sharing makes the tree several times smaller and quicker to build.
	longestRun = 16
	runsInLeaf = 8
)

// Index finds numbered items by their bounding boxes. It is a tree that halves the items again and again, across the
// longer side of their area. It lies in two flat lists, so that it can be cached.
type Index struct {
	runs  []run       // each node of the tree holds a range of them
	nodes []orb.Bound // the halves of node n are 2n+1 and 2n+2
	bound func(item int) orb.Bound
}

// run is the items from first up to end.
type run struct {
	bound      orb.Bound
	first, end int32
}

// NewIndex indexes the items 0 to count-1, whose bounds must not change afterwards.
func NewIndex(count int, bound func(item int) orb.Bound) *Index {
	x := &Index{bound: bound}
	if count == 0 {
		return x
	}
	area := bound(0)
	for item := 0; item < count; {
		first, all := item, bound(item)
		for item++; item < count && item-first < longestRun; item++ {
			next := bound(item)
			if !next.Intersects(all) {
				break
			}
			all = boundOfBoth(all, next)
		}
		x.runs = append(x.runs, run{all, int32(first), int32(item)})
		area = boundOfBoth(area, all)
	}
	x.nodes = make([]orb.Bound, 2<<bits.Len(uint(len(x.runs)/runsInLeaf)))
	x.divide(0, x.runs, area)
	return x
}

// Parts returns what a cache has to keep of the index. To load one, make it with no items first.
func (x *Index) Parts() []cache.Part { return []cache.Part{cache.Flat(&x.runs), cache.Flat(&x.nodes)} }

// divide orders the runs of a node, whose middles lie in an area, and returns their bound.
func (x *Index) divide(node int, runs []run, area orb.Bound) orb.Bound {
	all := runs[0].bound
	if len(runs) <= runsInLeaf {
		for _, r := range runs {
			all = boundOfBoth(all, r.bound)
		}
	} else {
		axis, half := 0, len(runs)/2
		if area.Max[1]-area.Min[1] > area.Max[0]-area.Min[0] {
			axis = 1
		}
		partition(runs, half, axis)
		lower, upper := area, area
		lower.Max[axis] = runs[half].middle(axis)
		upper.Min[axis] = lower.Max[axis]
		all = boundOfBoth(x.divide(2*node+1, runs[:half], lower), x.divide(2*node+2, runs[half:], upper))
	}
	x.nodes[node] = all
	return all
}

func (r *run) middle(axis int) float64 { return (r.bound.Min[axis] + r.bound.Max[axis]) / 2 }

// partition moves the k lowest runs along an axis to the front, and the next lowest to k (Hoare's selection).
func partition(runs []run, k, axis int) {
	for low, high := 0, len(runs)-1; low < high; {
		pivot := runs[k].middle(axis)
		i, j := low, high
		for i <= j {
			for runs[i].middle(axis) < pivot {
				i++
			}
			for runs[j].middle(axis) > pivot {
				j--
			}
			if i <= j {
				runs[i], runs[j] = runs[j], runs[i]
				i++
				j--
			}
		}
		if j < k {
			low = i
		}
		if k < i {
			high = j
		}
	}
}

// Search yields the items whose bounds meet an area.
func (x *Index) Search(area orb.Bound) iter.Seq[int] {
	return func(yield func(int) bool) { x.search(0, x.runs, &area, yield) }
}

// search reports whether to go on.
func (x *Index) search(node int, runs []run, area *orb.Bound, yield func(int) bool) bool {
	if len(runs) == 0 || !x.nodes[node].Intersects(*area) {
		return true
	}
	if half := len(runs) / 2; len(runs) > runsInLeaf {
		return x.search(2*node+1, runs[:half], area, yield) && x.search(2*node+2, runs[half:], area, yield)
	}
	for i := range runs {
		if !runs[i].bound.Intersects(*area) {
			continue
		}
		for item := int(runs[i].first); item < int(runs[i].end); item++ {
			if x.bound(item).Intersects(*area) && !yield(item) {
				return false
			}
		}
	}
	return true
}

// Groups divides the items, of which there are some count, into groups that lie together and have on average
// at most some size. It returns each item's group, and how many groups there are.
func (x *Index) Groups(count, size int) (groupOf []int32, groups int) {
	groupOf = make([]int32, count)
	var number func(runs []run, items int)
	number = func(runs []run, items int) {
		if half := len(runs) / 2; items > size && len(runs) > runsInLeaf {
			number(runs[:half], items/2)
			number(runs[half:], items/2)
			return
		}
		for _, r := range runs {
			for item := r.first; item < r.end; item++ {
				groupOf[item] = int32(groups)
			}
		}
		groups++
	}
	number(x.runs, count)
	return groupOf, groups
}

// SegmentBound returns the bounding box of a segment.
func SegmentBound(a, b orb.Point) orb.Bound {
	return boundOfBoth(orb.Bound{Min: a, Max: a}, orb.Bound{Min: b, Max: b})
}

func boundOfBoth(a, b orb.Bound) orb.Bound {
	return orb.Bound{
		Min: orb.Point{min(a.Min[0], b.Min[0]), min(a.Min[1], b.Min[1])},
		Max: orb.Point{max(a.Max[0], b.Max[0]), max(a.Max[1], b.Max[1])},
	}
}
