package around

import (
	"math"
	"slices"

	"github.com/paulmach/orb"
)

// fullTurn is the range of bearings.
const fullTurn = 4

// bearing grows with the angle of a direction, as a cheap stand-in: 0 is east, 1 north, 2 west and 3 south.
func bearing(x, y float64) float64 {
	slope := y / (math.Abs(x) + math.Abs(y))
	switch {
	case x < 0:
		return 2 - slope
	case y < 0:
		return fullTurn + slope
	}
	return slope
}

// sector is the bearings from one to another, anticlockwise. If from is the greater, it holds east.
type sector struct{ from, to float64 }

// view is the directions in which an eye still sees something, as sectors in order. None of them passes east.
type view struct {
	eye  orb.Point
	open []sector
}

func (v *view) bearingOf(p orb.Point) float64 { return bearing(p[0]-v.eye[0], p[1]-v.eye[1]) }

// firstTo returns the first open sector that ends at or after a bearing.
func (v *view) firstTo(bearing float64) int {
	low, high := 0, len(v.open)
	for low < high {
		if middle := (low + high) / 2; v.open[middle].to < bearing {
			low = middle + 1
		} else {
			high = middle
		}
	}
	return low
}

func (v *view) sees(s sector) bool {
	if s.from > s.to {
		return v.sees(sector{s.from, fullTurn}) || v.sees(sector{0, s.to})
	}
	i := v.firstTo(s.from)
	return i < len(v.open) && v.open[i].from <= s.to
}

func (v *view) seesPoint(p orb.Point) bool {
	b := v.bearingOf(p)
	return v.sees(sector{b, b})
}

func (v *view) seesBox(b *orb.Bound) bool {
	west, south, east, north := b.Min[0]-v.eye[0], b.Min[1]-v.eye[1], b.Max[0]-v.eye[0], b.Max[1]-v.eye[1]
	switch {
	case south > 0 && west > 0:
		return v.sees(sector{bearing(east, south), bearing(west, north)})
	case south > 0 && east < 0:
		return v.sees(sector{bearing(east, north), bearing(west, south)})
	case south > 0:
		return v.sees(sector{bearing(east, south), bearing(west, south)})
	case north < 0 && west > 0:
		return v.sees(sector{bearing(west, south), bearing(east, north)})
	case north < 0 && east < 0:
		return v.sees(sector{bearing(west, north), bearing(east, south)})
	case north < 0:
		return v.sees(sector{bearing(west, north), bearing(east, north)})
	case west > 0:
		return v.sees(sector{bearing(west, south), bearing(west, north)})
	case east < 0:
		return v.sees(sector{bearing(east, north), bearing(east, south)})
	}
	return true
}

// hideBetween closes the directions between two bearings, the short way round, but for a margin at each end.
func (v *view) hideBetween(a, b, margin float64) {
	if from, to := min(a, b), max(a, b); to-from <= fullTurn/2 {
		v.hide(sector{from + margin, to - margin})
	} else {
		v.hide(sector{to + margin, min(from-margin+fullTurn, fullTurn)})
		v.hide(sector{max(to+margin-fullTurn, 0), from - margin})
	}
}

// hide closes a sector that does not pass east.
func (v *view) hide(s sector) {
	first := v.firstTo(s.from)
	end := first
	for end < len(v.open) && v.open[end].from < s.to {
		end++
	}
	if first == end || s.from >= s.to {
		return
	}
	left := make([]sector, 0, 2)
	if from := v.open[first].from; from < s.from {
		left = append(left, sector{from, s.from})
	}
	if to := v.open[end-1].to; to > s.to {
		left = append(left, sector{s.to, to})
	}
	v.open = slices.Replace(v.open, first, end, left...)
}
