package search

import (
	"math"
	"slices"

	"reliefroute/gohelper/internal/model/itinerary"
	"reliefroute/gohelper/internal/model/problem"
)

// scout finds the sites at which a fleet can work.
type scout struct {
	p *problem.Problem
	// limited says that a way may exist and still have no itinerary.
	limited   bool
	fromDepot map[[2]int][]bool // by depot and type
}

func newScout(p *problem.Problem) *scout {
	return &scout{p, p.Has(problem.WorkingHours) || p.Has(problem.Opening) || p.Has(problem.Fuel), map[[2]int][]bool{}}
}

func (s *scout) reaches(f problem.Fleet) []bool {
	kind, outset := &s.p.Types[f.Type], s.p.OutsetOf(f.Vehicles[0])
	reaches := make([]bool, len(s.p.Sites))
	for site := range reaches {
		reaches[site] = kind.Times.Has(outset.Site, site) && (!kind.Returns || kind.Times.Has(site, f.Depot)) && !s.p.Sites[site].Aboard
	}
	if s.limited {
		for site, works := range s.workable(f) {
			reaches[site] = reaches[site] && works
		}
	}
	for _, hold := range outset.Holds {
		reaches[hold] = true
	}
	return reaches
}

// workable tries a stop at each site. A vehicle that gets home can do what one from there can, and on its way a little more.
func (s *scout) workable(f problem.Fleet) []bool {
	key, d := [2]int{f.Depot, f.Type}, itinerary.NewDriver(s.p, f.Vehicles[0])
	works := make([]bool, len(s.p.Sites))
	if s.p.Types[f.Type].Returns {
		if s.fromDepot[key] == nil {
			s.fromDepot[key] = s.tryAll(d, itinerary.Position{Site: f.Depot, Begun: none}, slices.Clone(works))
		}
		if copy(works, s.fromDepot[key]); f.Outset == nil {
			return works
		}
	}
	return s.tryAll(d, d.Outset(), works)
}

func (s *scout) tryAll(d *itinerary.Driver, from itinerary.Position, works []bool) []bool {
	calls := []itinerary.Call{{Load: make([]float64, len(s.p.Cargo))}}
	for site := range works {
		if !works[site] && s.p.Sites[site].Kind != problem.Depot {
			calls[0].Site = site
			_, works[site] = d.Drive(from, calls, true)
		}
	}
	return works
}

// ride is the pickups of one cargo that a fleet takes from one site to another.
type ride struct{ fleet, cargo, from, to int32 }

// mostAboard returns how many units of a request for pickups a vehicle can take between two sites, with no night between.
func (r *roster) mostAboard(vehicle int32, q *request, from, to int32) float64 {
	m := r.s.m
	if m.kindOf(vehicle).Hours == nil && m.Sites[from].Hours == nil && m.Sites[to].Hours == nil || m.Sites[from].Aboard {
		return math.Inf(1)
	}
	share := 0.0
	for _, it := range q.items {
		if !m.Cargo[it.cargo].NeedsShelter() {
			continue // its work can be divided
		}
		key := ride{m.fleetOf[vehicle], it.cargo, from, to}
		if _, known := r.rides[key]; !known {
			r.rides[key] = r.mostOf(key)
		}
		share += it.quantity / r.rides[key]
	}
	return q.piece(1 / share)
}

// mostOf bisects, and returns +Inf if the vehicle's own limits come first.
func (r *roster) mostOf(key ride) float64 {
	m, f := r.s.m, &r.s.m.fleets[key.fleet]
	d, on, off := r.driver(key.fleet), make([]float64, len(m.Cargo)), make([]float64, len(m.Cargo))
	calls := []itinerary.Call{{Site: int(key.from), Load: on}, {Site: int(key.to), Load: off}}
	fits := func(units float64) bool {
		on[key.cargo], off[key.cargo] = units, -units
		_, ok := d.Drive(d.Outset(), calls, true)
		return ok
	}
	most := min(m.Fit(int(key.cargo), f.kind.MaxWeight, f.kind.MaxVolume), math.MaxInt32)
	if m.isNode(key.from) {
		most = min(most, m.Sites[key.from].Quantity[key.cargo])
	}
	if fits(most) {
		return math.Inf(1)
	}
	least := 0.0
	for step := m.smallestPiece(key.from, key.cargo); most-least > step; {
		if middle := least + step*math.Ceil((most-least)/step/2-negligible); middle < most && fits(middle) {
			least = middle
		} else {
			most = min(middle, most-step)
		}
	}
	return least
}

// standsAlone reports whether a trip would have an itinerary if it were its vehicle's only one.
func (r *roster) standsAlone(trip int32) bool {
	s, t := r.s, &r.s.trips[trip]
	r.setCalls(t.stops)
	d := r.driver(s.m.fleetOf[t.vehicle])
	_, ok := d.Drive(d.Outset(), r.calls, true)
	return ok
}
