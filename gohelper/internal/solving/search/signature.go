package search

import (
	"math"

	"reliefroute/gohelper/internal/model/plan"
)

// signature tells one list of stops from another. Nights and refuelling are no part of it, and stops in a row at one site are one.
type signature struct {
	site, place int
	sum         float64
}

func (g *signature) add(site int, loads []float64) {
	if g.place == 0 || site != g.site {
		g.site, g.place = site, g.place+1
	}
	for cargo, load := range loads {
		if load != 0 {
			mixed := (uint64(g.place)<<40 + uint64(site)<<12 + uint64(cargo)) * 0x9e3779b97f4a7c15
			g.sum += load * float64((mixed^mixed>>29)*0xbf58476d1ce4e5b9>>54+1)
		}
	}
}

// signatures returns those of a plan's routes, by vehicle.
func signatures(m *model, p *plan.Plan) []float64 {
	sums := make([]float64, len(m.Vehicles))
	for _, route := range p.Routes {
		var g signature
		for _, stop := range route.Stops {
			if stop.Moves() {
				g.add(stop.Site, stop.Load)
			}
		}
		sums[route.Vehicle] = g.sum
	}
	return sums
}

func (s *state) signature(vehicle int32) float64 {
	var g signature
	for _, trip := range s.routes[vehicle].trips {
		for _, id := range s.trips[trip].stops {
			g.add(int(s.stops[id].site), s.loadsAt(id))
		}
	}
	return g.sum
}

// rememberRoutes has each vehicle that leaves the stops of an earlier plan cost a margin.
func (m *model) rememberRoutes(earlier *plan.Plan, margin float64) {
	if earlier != nil && m.dated && margin > 0 {
		m.margin, m.earlier = margin, signatures(m, earlier)
	}
}

// toll is what it costs to give a vehicle other stops. It is nothing for one that has others already, or that is being changed.
func (r *roster) toll(vehicle int32) float64 {
	if r == nil || r.s.m.margin == 0 || r.duties[vehicle].redirected || r.s.times.routes[vehicle].edited {
		return 0
	}
	return r.s.m.margin
}

func (m *model) isRedirected(vehicle int32, signature float64) bool {
	return math.Abs(signature-m.earlier[vehicle]) > 1e-4
}
