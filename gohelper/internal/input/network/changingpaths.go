package network

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/paulmach/orb"

	"reliefroute/gohelper/internal/input/geometry"
	"reliefroute/gohelper/internal/model/problem"
)

// TimedLeg is a leg as it is driven, rests included. If Departs is NaN, no hazard in time counts.
type TimedLeg struct {
	Leg
	Departs, Arrives float64
}

// Closing is a hazard that closes a leg's way after the leg has ended.
type Closing struct {
	Hazard string
	Road   string    // the first that it closes there; may be empty
	Point  orb.Point // where the way meets it
	// Minutes are those of driving until the way has left it for the last time.
	Minutes float64
	// Moment is when it closes: the last moment to be across.
	Moment float64
	// LastDeparture is the last moment to set out, so that a leg that lasts as long has ended by then.
	LastDeparture float64

	hazard int32
}

// PathsAt returns the path that each leg is timed on, with what will close it. Like legs share their lines, which must not be changed.
func (t *Travel) PathsAt(legs []TimedLeg) []Path {
	paths := make([]Path, len(legs))
	t.searchTimedLegs(legs, func(s *search, alike []int) {
		leg := legs[alike[0]]
		path := t.pathTo(s, t.scenario.Sites[leg.From].Point, leg.To, nil)
		var crossed []Closing
		if c := t.changing[leg.VehicleType]; c != nil && path.Line != nil {
			path.takeAtLeast(c.plain.times.At(leg.From, leg.To))
			if t.HasPaths(leg.VehicleType) {
				crossed = c.closersOf(s, leg.From, leg.To)
			}
		}
		for _, i := range alike {
			paths[i] = path
			paths[i].Closings = t.closingsAfter(legs[i], crossed)
		}
	})
	return paths
}

// takeAtLeast slows a path that a site's fallback has made a little quicker than the plain one. No hazard saves time.
func (p *Path) takeAtLeast(minutes float64) {
	last := len(p.Minutes) - 1
	if total := p.Minutes[last]; total < minutes && total > 0 && !math.IsInf(minutes, 1) {
		for i := range p.Minutes {
			p.Minutes[i] = min(p.Minutes[i]*minutes/total, minutes)
		}
		p.Minutes[last] = minutes
	}
}

// searchTimedLegs is searchLegs under the hazards that are in force during each leg.
// Paths are wanted also for the plan that an interrupt leaves, so nothing cancels it.
func (t *Travel) searchTimedLegs(legs []TimedLeg, visit func(s *search, alike []int)) {
	type conditions struct {
		changing *changing
		spells   string
	}
	type group struct {
		changing *changing
		inForce  problem.SpellSet
		legs     []Leg
		indices  []int
	}
	var groups []*group
	known := map[conditions]*group{}
	for i, leg := range legs {
		c := t.changing[leg.VehicleType]
		inForce := c.hindering(leg)
		key := conditions{c, inForce.Key()}
		if known[key] == nil {
			known[key] = &group{changing: c, inForce: inForce}
			groups = append(groups, known[key])
		}
		g := known[key]
		g.legs = append(g.legs, leg.Leg)
		g.indices = append(g.indices, i)
	}
	for _, g := range groups {
		routers := t.routers
		if g.changing != nil {
			routers = slices.Repeat([]*router{g.changing.under(g.inForce, nil)}, len(routers))
		}
		_ = t.searchLegs(context.Background(), routers, g.legs, func(s *search, alike []int) {
			indices := make([]int, len(alike))
			for i, inGroup := range alike {
				indices[i] = g.indices[inGroup]
			}
			visit(s, indices)
		})
	}
}

// hindering returns the spells in force during a leg, or none if they leave its plain way alone.
func (c *changing) hindering(leg TimedLeg) problem.SpellSet {
	if c == nil {
		return nil
	}
	inForce := c.times.InForce(nil, leg.Departs, leg.Arrives)
	if !c.times.Hinders(leg.From, leg.To, inForce) {
		clear(inForce)
	}
	return inForce
}

// closersOf returns the hazards in time that can close the way to a site which a search has reached, as it meets them.
func (c *changing) closersOf(s *search, from, to int) []Closing {
	var crossed []Closing
	at, minutes := s.access.sites[from], 0.0
	for _, step := range s.stepsTo(to, nil) {
		minutes += step.minutes
		for _, hazard := range c.hazardsOn(at, step) {
			if c.hazardMap.speedFactor(hazard) > 0 {
				continue
			}
			i := slices.IndexFunc(crossed, func(known Closing) bool { return known.hazard == hazard })
			if i < 0 {
				i = len(crossed)
				crossed = append(crossed, Closing{Hazard: c.hazardMap.hazards[hazard].Name, Point: c.placeOf(hazard, at, step.to), hazard: hazard})
			}
			crossed[i].Minutes = minutes
			if step.segment != none {
				crossed[i].Road = cmp.Or(crossed[i].Road, s.access.lineOf(step.segment).Name)
			}
		}
		at = step.to
	}
	return crossed
}

// hazardsOn returns the hazards in time that matter on a step from a point.
func (c *changing) hazardsOn(from orb.Point, s step) (hazards []int32) {
	x := c.plain.access
	if s.segment != none {
		return c.hazardMap.telling(x.exposure.hazardsOn(s.segment), 1)
	}
	for _, h := range c.hops {
		for i := 0; h != nil && i < len(h.timed); i++ {
			if touches(h.timed[i].Obstacle, from, s.to) {
				hazards = append(hazards, h.timed[i].Hazard)
			}
		}
	}
	if !c.plain.hasDirect() && s.metres > besideMetres { // between a site and its line
		for _, network := range x.networks {
			hazards = append(hazards, c.hazardMap.timedClosers(from, s.to, network)...)
		}
	}
	return c.hazardMap.telling(hazards, 1)
}

// placeOf returns about where a hazard lies on a step that it closes.
func (c *changing) placeOf(hazard int32, a, b orb.Point) orb.Point {
	middle := geometry.Unwrap(c.hazardMap.hazards[hazard].Bound().Center(), a.Lon())
	share, _ := geometry.PlaneAt(middle).Nearest(a, b)
	return geometry.Unwrap(geometry.Between(a, b, share), 0)
}

// closingsAfter gives some hazards on a leg's way their moments. It names each once, and leaves out those that do not come again.
func (t *Travel) closingsAfter(leg TimedLeg, crossed []Closing) (closings []Closing) {
	for _, c := range crossed {
		c.Moment = t.hazards.hazards[c.hazard].Spell.NextBeginning(leg.Departs)
		if c.Moment < math.Inf(1) {
			c.LastDeparture = c.Moment - (leg.Arrives - leg.Departs)
			closings = append(closings, c)
		}
	}
	slices.SortStableFunc(closings, func(a, b Closing) int { return cmp.Compare(a.Moment, b.Moment) })
	named := map[string]bool{}
	return slices.DeleteFunc(closings, func(c Closing) bool {
		isNamed := named[c.Hazard]
		named[c.Hazard] = true
		return isNamed
	})
}
