package network

import (
	"slices"

	"github.com/paulmach/orb"

	"reliefroute/gohelper/internal/input/geometry"
	"reliefroute/gohelper/internal/input/network/around"
	"reliefroute/gohelper/internal/input/scenario"
)

// onLineMetres is how far from its segment a point of a path may lie once it has been saved.
const onLineMetres = 0.05

// HasPaths reports whether a type's legs run along known ways. Those of a matrix do not.
func (t *Travel) HasPaths(vehicleType int) bool {
	return !slices.ContainsFunc(t.routers[vehicleType].hops, func(h *hopNetwork) bool { return h.network.Kind == scenario.MatrixNetwork })
}

// Blocking names the hazards and closed lines that close or slow a type's path, in the order in which it meets them.
// The path may begin within a segment, and then what lies behind it there does not count.
func (t *Travel) Blocking(vehicleType int, path orb.LineString) []string {
	r := t.routers[vehicleType]
	x, obstacles := r.access, t.obstaclesTo(r)
	path = geometry.UnwrapLine(path, t.hazards.meridian)
	var met []int32
	for i := 1; i < len(path) && len(t.hazards.hazards) > 0; i++ {
		a, b := path[i-1], path[i]
		if hazard, onLines := x.hazardUnder(a, b, i == 1); onLines {
			met = append(met, hazard)
			continue
		}
		for _, o := range obstacles {
			if touches(o, a, b) {
				met = append(met, o.Hazard)
			}
		}
		if !r.hasDirect() && geometry.Metres(a, b) > besideMetres { // between a site and its line
			for _, network := range x.networks {
				met = append(met, x.closerBetween(a, b, network))
			}
		}
	}
	return t.hazards.namesOf(slices.DeleteFunc(met, func(hazard int32) bool { return t.hazards.speedFactor(hazard) >= 1 }))
}

func (r *router) hasDirect() bool {
	return slices.ContainsFunc(r.hops, func(h *hopNetwork) bool { return h.network.Kind == scenario.DirectNetwork })
}

// obstaclesTo returns the hazards on a router's direct networks.
func (t *Travel) obstaclesTo(r *router) []around.Obstacle {
	var obstacles []around.Obstacle
	for _, h := range r.hops {
		obstacles = append(obstacles, t.hazards.obstaclesOf(t.scenario, slices.Index(t.hops, h))...)
	}
	return obstacles
}

func touches(o around.Obstacle, a, b orb.Point) bool {
	if o.Area != nil {
		return o.Area.Touches(a, b)
	}
	return crosses(orb.LineString(o.Outlines[0]), a, b)
}

func crosses(line orb.LineString, a, b orb.Point) bool {
	for i := 1; i < len(line); i++ {
		if _, meet := geometry.CrossingShare(a, b, line[i-1], line[i]); meet {
			return true
		}
	}
	return false
}

// hazardUnder returns the hazard on the segment that a step runs along, if there is such a segment. Of several, such as
// a bridge and the road below, it takes the one that is hindered least. With onlyPart it looks no farther than the step.
func (l *layout) hazardUnder(a, b orb.Point, onlyPart bool) (hazard int32, found bool) {
	start, end := geometry.PlaneAt(a), geometry.PlaneAt(b)
	for i := range l.segmentsIn(start.Around(onLineMetres)) {
		from, gapFrom := start.Nearest(l.ends(i))
		to, gapTo := end.Nearest(l.ends(i))
		if max(gapFrom, gapTo) > onLineMetres {
			continue
		}
		own := l.hazardOn[i]
		if onlyPart {
			own = l.hazardOnPart(i, from, to)
		}
		if !found || l.hazardMap.speedFactor(own) > l.hazardMap.speedFactor(hazard) {
			hazard, found = own, true
		}
	}
	return hazard, found
}

// hazardOnPart returns the worst hazard between two shares of a segment, or none.
func (l *layout) hazardOnPart(segment int, from, to float64) int32 {
	h, line := l.hazardMap, l.lineOf(segment)
	if l.hazardOn[segment] == none {
		return none
	}
	worst := int32(none)
	if line.Closed {
		worst = h.closedAs[line.Line]
	}
	if !line.HazardExempt {
		worst = h.worst(worst, h.parts, l.pointAt(spot{segment: segment, share: from}), l.pointAt(spot{segment: segment, share: to}), line.network)
	}
	if _, marked := l.marks[segment]; !marked {
		return worst
	}
	for i := range int32(len(l.scenario.Hazards)) {
		if h.actsOn(i, line.network) && h.isWorse(i, worst) && l.marksPart(i, segment, min(from, to), max(from, to)) {
			worst = i
		}
	}
	return worst
}

// marksPart reports whether a hazard's points or lines lie between two shares of a segment that some hazard marks.
func (l *layout) marksPart(hazard int32, segment int, low, high float64) bool {
	h := &l.hazardMap.hazards[hazard]
	a, b := l.pointAt(spot{segment: segment}), l.pointAt(spot{segment: segment, share: 1})
	isTheMark := l.marks[segment] == hazard
	reach := min(h.Within, besideMetres)
	if isTheMark {
		reach = h.Within + tieMetres
	}
	for _, p := range h.Points {
		if share, gap := geometry.PlaneAt(geometry.Unwrap(p, a.Lon())).Nearest(a, b); gap <= reach && low <= share && share <= high {
			return true
		}
	}
	for _, line := range h.Lines {
		line = geometry.UnwrapLine(line, a.Lon())
		first, last := 1.0, 0.0 // the shares that it lies beside
		for _, p := range line {
			share, _ := geometry.PlaneAt(p).Nearest(a, b)
			first = min(first, share)
			last = max(last, share)
		}
		crossesPart := crosses(line, geometry.Between(a, b, low), geometry.Between(a, b, high))
		if (crossesPart || isTheMark) && first <= high && low <= last {
			return true
		}
	}
	return false
}
