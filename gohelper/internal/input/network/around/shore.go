package around

import (
	"cmp"
	"slices"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/planar"

	"reliefroute/gohelper/internal/input/geometry"
)

// mostShores is how many shores a site on land chooses among.
const mostShores = 8

// site is where a site is, and where its vehicles set out.
type site struct {
	point   orb.Point
	start   int32   // a waypoint; none if it is too far inland, or hazards keep it in
	gap     Length  // from point to start
	inland  bool    // too far
	hazards []int32 // those that keep it in
}

// starts returns the places from which a site may set out, nearest first. It notes why there is none.
func (c *chart) starts(s *site, reach float64) []orb.Point {
	onLand := false
	for o := range c.covering(s.point) {
		if onLand = onLand || o.Hazard == Land; o.Hazard != Land && o.SpeedFactor == 0 {
			s.hazards = append(s.hazards, o.Hazard)
		}
	}
	places := []orb.Point{s.point}
	if onLand || c.onOutline(s.point) {
		places = c.shores(s.point, max(reach, clearance))
	}
	if s.inland = len(places) == 0; len(s.hazards) > 0 {
		return nil
	}
	var barriers []int32
	places = slices.DeleteFunc(places, func(p orb.Point) bool {
		crossed := c.hazards.crossings(s.point, p)
		for _, x := range crossed {
			barriers = append(barriers, c.obstacles[x.owner].Hazard)
		}
		return len(crossed) > 0
	})
	if len(places) == 0 {
		s.hazards = barriers
	}
	return places
}

// onOutline reports whether a point is so near to a wall that rounding could put it on either side.
func (c *chart) onOutline(p orb.Point) bool {
	const near = clearance / 10
	return !c.walls.along(p, p, near, func(e *edge) bool {
		_, metres := geometry.Nearest(p, e.a, e.b)
		return metres > near
	})
}

// shores returns the nearest place off land at each outline within reach of a point, nearest first.
func (c *chart) shores(p orb.Point, reach float64) []orb.Point {
	type shore struct {
		place   orb.Point
		metres  float64
		outline int32
	}
	var all []shore
	c.walls.along(p, p, reach, func(e *edge) bool {
		for _, place := range placesBeside(e, p, reach) {
			all = append(all, shore{place, planar.Distance(p, place), e.outline})
		}
		return true
	})
	slices.SortStableFunc(all, func(a, b shore) int { return cmp.Compare(a.metres, b.metres) })
	var places []orb.Point
	var outlines []int32
	for _, s := range all {
		if len(places) < mostShores && !slices.Contains(outlines, s.outline) && !c.onOutline(s.place) && !c.onLand(s.place) {
			places, outlines = append(places, s.place), append(outlines, s.outline)
		}
	}
	return places
}

// placesBeside returns places on both sides of an edge, within reach of a point: where it is nearest, and at growing
// steps from there, since the nearest may be the head of a creek or lie under another polygon.
func placesBeside(e *edge, p orb.Point, reach float64) (places []orb.Point) {
	nearest, metres := geometry.Nearest(p, e.a, e.b)
	if metres > reach {
		return nil
	}
	add := func(share float64) {
		if on := geometry.Between(e.a, e.b, share); share >= 0 && share <= 1 && planar.Distance(p, on) <= reach {
			sides := beside(on, direction(e.a, e.b))
			places = append(places, sides[:]...)
		}
	}
	add(nearest)
	for step := clearance / planar.Distance(e.a, e.b); step < 1; step *= 2 {
		add(nearest - step)
		add(nearest + step)
	}
	return places
}

func (c *chart) onLand(p orb.Point) bool {
	for o := range c.covering(p) {
		if o.Hazard == Land {
			return true
		}
	}
	return false
}

// chooseStarts gives each site the nearest of its waypoints, but passes over a pond for a water that leads somewhere:
// to a site beyond its reach.
func (g *graph) chooseStarts(sites []site, choices [][]int32, reach float64) {
	served := map[int32]orb.Bound{}
	for i, s := range sites {
		for _, v := range choices[i] {
			if _, ok := served[g.water[v]]; !ok {
				served[g.water[v]] = s.point.Bound()
			}
			served[g.water[v]] = served[g.water[v]].Extend(s.point)
		}
	}
	for i := range sites {
		s := &sites[i]
		if s.start = none; len(choices[i]) == 0 {
			continue
		}
		home := s.point.Bound().Pad(reach)
		leadsOn := func(v int32) bool { return !home.Union(served[g.water[v]]).Equal(home) }
		s.start = choices[i][max(slices.IndexFunc(choices[i], leadsOn), 0)]
		s.gap.Metres = geometry.PositionOf(g.plane.Unproject(s.point)).MetresTo(g.positions[s.start])
		s.gap.Effort = s.gap.Metres * g.slowness(s.point, g.points[s.start])
	}
}
