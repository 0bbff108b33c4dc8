package network

import (
	"context"
	"math"
	"slices"

	"github.com/paulmach/orb"

	"reliefroute/gohelper/internal/input/geometry"
)

// Underway is a vehicle between two sites.
type Underway struct {
	VehicleType int
	Position
}

// Onward is the quickest open ways from where a vehicle is.
type Onward struct {
	Minutes []float64 // by site; +Inf where there is none
	// Through names the closures that the vehicle stands in, and has to leave first.
	Through []string

	travel *Travel
	point  orb.Point
	search *search
	before map[int32][]step // by the vertex that they lead to
}

// Path returns the way to a site.
func (o Onward) Path(site int) Path { return o.travel.pathTo(o.search, o.point, site, o.before) }

// Onward returns the ways on for some vehicles. One on a line may turn round, and goes against a one-way street only if it
// gets nowhere otherwise. One inside a closure leaves that by the quickest way. The only error is that of the context.
func (t *Travel) Onward(ctx context.Context, vehicles []Underway) ([]Onward, error) {
	ways := make([]Onward, len(vehicles))
	for first, r := range t.routers {
		var group []int
		for i, v := range vehicles {
			if t.routers[v.VehicleType] == r && slices.Index(t.routers, r) == first {
				group = append(group, i)
			}
		}
		if len(group) == 0 {
			continue
		}
		starts := make([]beginnings, len(group))
		for i, vehicle := range group {
			starts[i] = r.beginOnLines(vehicles[vehicle].Position)
		}
		if err := t.beginOffLines(ctx, r, starts); err != nil {
			return nil, err
		}
		found, err := t.searchOnward(ctx, r, starts)
		if err != nil {
			return nil, err
		}
		for i, vehicle := range group {
			ways[vehicle] = found[i]
			ways[vehicle].point = vehicles[vehicle].Point
		}
	}
	return ways, nil
}

// beginnings are the ways in which a vehicle gets from where it is to a router's graph.
type beginnings struct {
	point   orb.Point // unwrapped
	onLines bool
	usual   []beginning
	// escape is for when those lead to no site.
	escape  []beginning
	through []int32 // the hazards that it stands in
}

// beginning is some steps that end at a site or, if that is none, at a spot.
type beginning struct {
	steps []step
	site  int
	at    spot
}

func (t *Travel) searchOnward(ctx context.Context, r *router, starts []beginnings) ([]Onward, error) {
	var spots []spot
	for _, s := range starts {
		for _, b := range slices.Concat(s.usual, s.escape) {
			if b.site == none {
				spots = append(spots, b.at)
			}
		}
	}
	withStarts := &router{sites: r.sites, speed: r.speed, access: r.access, hops: r.hops}
	var err error
	if withStarts.graph, err = r.access.graphAt(ctx, r.speed, spots...); err != nil {
		return nil, err
	}
	ways := make([]Onward, len(starts))
	return ways, inParallel(ctx, t.threads, len(starts), func() func(int) {
		return func(i int) {
			ways[i] = Onward{travel: t, search: withStarts.newSearch(), Through: t.hazards.namesOf(starts[i].through)}
			ways[i].runFrom(starts[i].usual, spots)
			if !slices.ContainsFunc(ways[i].Minutes, func(minutes float64) bool { return !math.IsInf(minutes, 1) }) {
				ways[i].runFrom(starts[i].escape, spots)
			}
		}
	})
}

// runFrom searches from some beginnings, given the spots at which the graph has starts.
func (o *Onward) runFrom(from []beginning, spots []spot) {
	s := o.search
	s.clear()
	o.before = map[int32][]step{}
	for _, b := range from {
		v := int32(b.site)
		if b.site == none {
			v = int32(s.sites + slices.Index(spots, b.at))
		}
		var minutes, metres float64
		for _, step := range b.steps {
			minutes += step.minutes
			metres += step.metres
		}
		if s.start(v, minutes, metres) {
			o.before[v] = b.steps
		}
	}
	s.finish(nil)
	o.Minutes = slices.Clone(s.minutes[:s.sites])
}

// beginOnLines finds the line that a vehicle is on or near, and the ways off its segment.
func (r *router) beginOnLines(p Position) beginnings {
	x := r.access
	b := beginnings{point: geometry.Unwrap(p.Point, x.hazardMap.meridian)}
	behind := geometry.Unwrap(p.Behind, b.point.Lon())
	straightTo := func(end orb.Point) []step {
		return appendStraight(nil, orb.LineString{b.point, end}, geometry.Metres(b.point, end)*minutesPerMetre(r.speed, 0))
	}
	at, found := x.spotOf(b.point, behind)
	if !found || at.gap > onLineMetres {
		if a, crossing := x.anchorCrossedAt(b.point); crossing {
			at, found = spot{a.segment, a.share, 0}, true
			b.usual = append(b.usual, beginning{steps: straightTo(x.sites[a.site]), site: a.site})
		}
	}
	if !found || at.gap > besideMetres && r.hasDirect() {
		return b
	}
	b.onLines = true
	var approach []step
	if geometry.Metres(b.point, x.pointAt(at)) > onLineMetres {
		approach = straightTo(x.pointAt(at))
	}
	came, _ := geometry.PlaneAt(behind).Nearest(x.ends(at.segment))
	e := newEscape(x, x.weighingAt(r.speed), at, approach)
	b.usual = append(b.usual, e.usualWays()...)
	b.escape, b.through = e.find(came > at.share), e.standsIn
	return b
}

// spotOf returns the nearest spot to a point on a line that the vehicle may use, open or closed.
// Of several at a junction or under a bridge, it takes the one nearest to a point behind.
func (x *access) spotOf(p, behind orb.Point) (spot, bool) {
	for radius := 1.0; radius <= farthestLookMetres; radius *= 4 {
		var spots []spot
		for _, network := range x.networks {
			spots = append(spots, x.spotsNear(p, radius, network)...)
		}
		spots = slices.DeleteFunc(spots, func(c spot) bool { return x.isBarred(c.segment) })
		if len(spots) == 0 {
			continue
		}
		best := slices.MinFunc(spots, nearer)
		reach, least := best.gap+onLineMetres, math.Inf(1)
		for _, c := range spots {
			if _, gap := geometry.PlaneAt(behind).Nearest(x.ends(c.segment)); c.gap <= reach && gap < least {
				best, least = c, gap
			}
		}
		return best, true
	}
	return spot{}, false
}

// anchorCrossedAt returns the anchor on whose gap between site and line a point lies, if there is one.
func (x *access) anchorCrossedAt(p orb.Point) (anchor, bool) {
	plane := geometry.PlaneAt(p)
	for _, a := range x.openAnchors {
		if _, gap := plane.Nearest(x.sites[a.site], x.pointAt(a.spot)); gap <= onLineMetres {
			return a, true
		}
	}
	return anchor{}, false
}
