package network

import (
	"context"
	"math"
	"slices"

	"github.com/paulmach/orb"

	"reliefroute/gohelper/internal/input/finding"
	"reliefroute/gohelper/internal/input/geometry"
	"reliefroute/gohelper/internal/input/network/around"
	"reliefroute/gohelper/internal/input/scenario"
)

// circleCorners is how many corners stand for the circle round a hazard that is a point.
const circleCorners = 32

// namesDirect reports whether a hazard acts on a direct network. It has to name it, since a flood stops no boat.
func namesDirect(s *scenario.Scenario, hazard *scenario.Hazard, network int) bool {
	return s.Format >= 2 && s.Networks[network].Kind == scenario.DirectNetwork && slices.Contains(hazard.Networks, network)
}

// goesRound reports whether a direct network has anything in its way.
func goesRound(s *scenario.Scenario, network int) bool {
	return len(s.Networks[network].Obstacles) > 0 ||
		slices.ContainsFunc(s.Hazards, func(h scenario.Hazard) bool { return namesDirect(s, &h, network) })
}

type areaMaker func(orb.Polygon) (*geometry.Area, error)

// areasOf prepares polygons, and reports those that cannot be.
func areasOf(polygons orb.MultiPolygon, meridian float64, prepare areaMaker, place finding.Finding) (areas []around.Obstacle, faults finding.List) {
	for _, polygon := range polygons {
		for _, unwrapped := range geometry.UnwrapPolygon(polygon, meridian) {
			area, err := prepare(unwrapped)
			if err != nil {
				place.Severity, place.Location = finding.Fault, location(unwrapped[0][0])
				place.Message = err.Error() + ". Run Fix Geometries on the layer in QGIS, or redraw the polygon."
				faults = append(faults, place)
				continue
			}
			areas = append(areas, around.Obstacle{Outlines: unwrapped, Area: area, Hazard: around.Land})
		}
	}
	return areas, faults
}

// obstaclesOf returns the hazards that a direct network always goes round.
func (h *hazardMap) obstaclesOf(s *scenario.Scenario, network int) []around.Obstacle {
	return h.obstaclesAmong(s, network, false)
}

// obstaclesAmong returns the hazards of a direct network that come and go, or the others. It leaves out what has been cleared.
func (h *hazardMap) obstaclesAmong(s *scenario.Scenario, network int, timed bool) []around.Obstacle {
	var obstacles []around.Obstacle
	for i := range s.Hazards {
		hazard := &s.Hazards[i]
		if h.timed[i] != timed || h.hazards[i].SpeedFactor != hazard.SpeedFactor || !namesDirect(s, hazard, network) {
			continue
		}
		var circles orb.MultiPolygon
		for _, p := range hazard.Points {
			circles = append(circles, circle(p, hazard.Within))
		}
		parts, _ := areasOf(circles, h.meridian, geometry.NewArea, finding.Finding{}) // a circle needs no repair
		for _, line := range hazard.Lines {
			if hazard.SpeedFactor == 0 { // crossing a line takes no time that could be longer
				parts = append(parts, around.Obstacle{Outlines: []orb.Ring{orb.Ring(geometry.UnwrapLine(line, h.meridian))}})
			}
		}
		for _, part := range append(parts, h.areas[i]...) {
			part.Hazard, part.SpeedFactor = int32(i), hazard.SpeedFactor
			obstacles = append(obstacles, part)
		}
	}
	return obstacles
}

// circle returns a polygon that holds all within some metres of a point.
func circle(centre orb.Point, metres float64) orb.Polygon {
	plane, radius := geometry.PlaneAt(centre), metres/math.Cos(math.Pi/circleCorners)
	var ring orb.Ring
	for i := range circleCorners {
		sin, cos := math.Sincos(2 * math.Pi * float64(i) / circleCorners)
		ring = append(ring, plane.Unproject(orb.Point{radius * cos, radius * sin}))
	}
	return orb.Polygon{append(ring, ring[0])}
}

// goRound finds a direct network's ways round its land and some hazards.
func (h *hopNetwork) goRound(ctx context.Context, threads int, hazards []around.Obstacle) (err error) {
	h.ways = nil
	h.closes = slices.ContainsFunc(hazards, func(o around.Obstacle) bool { return o.SpeedFactor == 0 })
	if len(h.land)+len(hazards) > 0 && len(h.members) > 0 {
		h.ways, err = around.Find(slices.Concat(h.land, hazards), h.points, h.network.Snap, func(count int, newWorker func() func(int)) error {
			return inParallel(ctx, threads, count, newWorker)
		})
	}
	return err
}

// withoutHazards returns the network as it would be without the hazards that close it, which it works out once.
func (h *hopNetwork) withoutHazards(threads int) *hopNetwork {
	if !h.closes {
		return h
	}
	h.dryOnce.Do(func() {
		h.dry = &hopNetwork{hopSites: h.hopSites}
		_ = h.dry.goRound(context.Background(), threads, nil) // only a cancelled context fails
	})
	return h.dry
}

// bends returns the points at which a hop turns.
func (h *hopNetwork) bends(from, to int) orb.LineString {
	if h.ways == nil {
		return nil
	}
	return h.ways.Bends(h.memberOf[from], h.memberOf[to])
}

// hazardsAround returns the hazards that a site is in, or else those that part it from the hubs that it has lost.
func (h *hopNetwork) hazardsAround(s *scenario.Scenario, site, threads int) []int32 {
	if !h.closes || !h.holds[site] {
		return nil
	}
	own := h.memberOf[site]
	if h.ways.Water(own) < 0 {
		return h.ways.HazardsAt(own)
	}
	h.barriersLock.Lock()
	defer h.barriersLock.Unlock()
	if hazards, known := h.barriersOf[h.ways.Water(own)]; known {
		return hazards
	}
	var hazards []int32
	dry, seen := h.withoutHazards(threads), map[int32]bool{h.ways.Water(own): true}
	for member, other := range h.members {
		water := h.ways.Water(member)
		if !isHub(s, other) || seen[water] || dry.ways != nil && !dry.ways.Linked(own, member) {
			continue
		}
		if seen[water] = water >= 0; seen[water] {
			hazards = append(hazards, h.ways.Barriers(own, member, dry.bends(site, other))...)
		}
		hazards = append(hazards, h.ways.HazardsAt(member)...)
	}
	h.barriersOf[h.ways.Water(own)] = hazards
	return hazards
}
