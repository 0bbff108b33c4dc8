package network

import (
	"context"
	"math"
	"slices"

	"github.com/paulmach/orb"

	"reliefroute/gohelper/internal/input/geometry"
	"reliefroute/gohelper/internal/input/network/around"
	"reliefroute/gohelper/internal/input/scenario"
)

// beginOffLines leads the vehicles that are on no line to each site of a router's direct networks.
func (t *Travel) beginOffLines(ctx context.Context, r *router, starts []beginnings) error {
	if !slices.ContainsFunc(starts, func(b beginnings) bool { return !b.onLines }) {
		return nil
	}
	for _, h := range r.hops {
		if h.network.Kind != scenario.DirectNetwork || len(h.members) == 0 {
			continue
		}
		hazards := t.hazards.obstaclesOf(t.scenario, slices.Index(t.hops, h))
		// The vehicles join the network as further members, from where they are out of all hazards.
		joined := &hopNetwork{hopSites: h.hopSites}
		joined.points, joined.positions = slices.Clone(h.points), slices.Clone(h.positions)
		for i := range starts {
			out, within := wayOut(starts[i].point, hazards)
			if !starts[i].onLines {
				starts[i].through = append(starts[i].through, within...)
			}
			joined.points = append(joined.points, out)
			joined.positions = append(joined.positions, geometry.PositionOf(out))
		}
		if err := joined.goRound(ctx, t.threads, hazards); err != nil {
			return err
		}
		for i := range starts {
			if b := &starts[i]; !b.onLines {
				b.usual = append(b.usual, joined.beginningsOf(len(h.members)+i, b.point, r.speed)...)
			}
		}
	}
	return nil
}

// beginningsOf returns the ways from a point, by way of the place of a further member, to the sites.
func (h *hopNetwork) beginningsOf(own int, point orb.Point, speed float64) []beginning {
	var ways []beginning
	pace := minutesPerMetre(speed, h.network.Speed)
	out := appendStraight(nil, orb.LineString{point, h.points[own]}, geometry.Metres(point, h.points[own])*pace)
	for member, site := range h.members {
		effort := h.length(own, member).Effort
		if math.IsInf(effort*pace, 1) {
			continue
		}
		line := orb.LineString{h.points[own]}
		if h.ways != nil {
			line = append(line, h.ways.Bends(own, member)...)
		}
		ways = append(ways, beginning{steps: appendStraight(slices.Clone(out), append(line, h.points[member]), effort*pace), site: site})
	}
	return ways
}

// wayOut returns the nearest point that no closing hazard covers, of those just outside their outlines, and the hazards that cover p.
func wayOut(p orb.Point, hazards []around.Obstacle) (out orb.Point, within []int32) {
	const clearance = 1 // metre
	covers := func(o around.Obstacle, q orb.Point) bool {
		return o.SpeedFactor == 0 && o.Area != nil && o.Area.Touches(q, q)
	}
	for _, o := range hazards {
		if covers(o, p) {
			within = append(within, o.Hazard)
		}
	}
	if len(within) == 0 {
		return p, nil
	}
	plane, least := geometry.PlaneAt(p), math.Inf(1)
	out = p
	for _, o := range hazards {
		for _, ring := range o.Outlines {
			for i := 1; i < len(ring); i++ {
				share, gap := plane.Nearest(ring[i-1], ring[i])
				if gap >= least || gap == 0 {
					continue
				}
				beyond := geometry.Between(p, geometry.Between(ring[i-1], ring[i], share), 1+clearance/gap)
				if !slices.ContainsFunc(hazards, func(other around.Obstacle) bool { return covers(other, beyond) }) {
					out, least = beyond, gap
				}
			}
		}
	}
	return out, within
}
