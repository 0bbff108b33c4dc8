package network

import (
	"cmp"
	"math"
	"slices"

	"reliefroute/gohelper/internal/input/geometry"
)

// minorShare is the share of a path below which a road is not worth telling a driver.
const minorShare = 0.03

// Road is a stretch of a path on lines of one name.
type Road struct {
	Name   string
	Metres float64
}

// MainRoads returns, in the order of travel, the longest roads of a path: no more than most, and no minor one.
// A road that is left and joined again, with no main road between, counts once.
func (p Path) MainRoads(most int) []Road {
	roads := slices.Clone(p.Roads)
	for len(roads) > 0 {
		shortest := slices.MinFunc(roads, func(a, b Road) int { return cmp.Compare(a.Metres, b.Metres) })
		if len(roads) <= most && (math.IsNaN(p.Metres) || shortest.Metres >= minorShare*p.Metres) {
			break
		}
		i := slices.Index(roads, shortest)
		if roads = slices.Delete(roads, i, i+1); i > 0 && i < len(roads) && roads[i-1].Name == roads[i].Name {
			roads[i-1].Metres += roads[i].Metres
			roads = slices.Delete(roads, i, i+1)
		}
	}
	return roads
}

// appendRoad adds the step between two neighbouring points of the graph, if it is on a line with a name.
func (r *router) appendRoad(roads []Road, from, to int32) []Road {
	segment := r.segmentBetween(from, to)
	if segment == none || r.access.lineOf(segment).Name == "" {
		return roads
	}
	name := r.access.lineOf(segment).Name
	if len(roads) == 0 || roads[len(roads)-1].Name != name {
		roads = append(roads, Road{Name: name})
	}
	roads[len(roads)-1].Metres += geometry.Metres(r.graph.points[from], r.graph.points[to])
	return roads
}

// segmentBetween returns the segment that a step is on, the fastest of several, or none for a step to or from a site.
func (r *router) segmentBetween(from, to int32) int {
	l := r.access
	from, to = from-int32(r.sites), to-int32(r.sites)
	if min(from, to) < 0 {
		return none
	}
	if cut := int(max(from, to)) - len(l.points); cut >= 0 {
		return r.graph.cutOn[cut]
	}
	fastest, least := none, math.Inf(1)
	for _, i := range l.segmentsAt(from) {
		if pace := l.pace(int(i), r.speed); l.segments[i].other(from) == to && l.allowed(i, from) && pace < least {
			fastest, least = int(i), pace
		}
	}
	return fastest
}
