package search

import (
	"math"
	"slices"

	"reliefroute/gohelper/internal/model/plan"
)

// parcel is a quantity of one cargo and the calls that it has made in a given plan.
type parcel struct {
	cargo    int32
	quantity float64
	calls    []planStop
}

// planStop is a stop's place in a given plan.
type planStop struct{ route, index int }

// tracer follows cargo through a plan, first in, first out.
type tracer struct {
	m       *model
	given   plan.Plan
	aboard  [][]parcel // by route
	atPort  [][]parcel // by site
	arrived []parcel
	steps   float64 // loadings and unloadings so far
}

// trace returns the cargo that a plan takes from one end to the other, whatever else it breaks.
// It overwrites the plan's times with the order in which it took the stops.
func trace(m *model, given plan.Plan) []parcel {
	t := tracer{m: m, given: given, aboard: make([][]parcel, len(given.Routes)), atPort: make([][]parcel, len(m.Sites))}
	next := make([]int, len(given.Routes))
	for r := range next {
		t.unload(planStop{r, 0})
	}
	for {
		// The next to leave is the earliest whose cargo is there or, failing that, the earliest.
		chosen, soonest, supplied := none, math.Inf(1), false
		for r, route := range given.Routes {
			if next[r] == len(route.Stops) {
				continue
			}
			stop := route.Stops[next[r]]
			if has := t.supplied(stop); chosen == none || has && !supplied || has == supplied && m.turnOf(&stop, true) < soonest {
				chosen, soonest, supplied = r, m.turnOf(&stop, true), has
			}
		}
		if chosen == none {
			return t.arrived
		}
		t.load(planStop{chosen, next[chosen]})
		next[chosen]++
		t.unload(planStop{chosen, next[chosen]})
	}
}

func (t *tracer) supplied(stop plan.Stop) bool {
	if !t.m.isPort(int32(stop.Site)) {
		return true
	}
	for cargo, load := range stop.Load {
		for _, p := range t.atPort[stop.Site] {
			if int(p.cargo) == cargo {
				load -= p.quantity
			}
		}
		if load > negligible {
			return false
		}
	}
	return true
}

func (t *tracer) load(at planStop) {
	stop := &t.given.Routes[at.route].Stops[at.index]
	t.steps++
	stop.Depart = t.steps
	for cargo, load := range stop.Load {
		switch {
		case load <= 0:
		case t.m.isPort(int32(stop.Site)):
			shift(&t.atPort[stop.Site], &t.aboard[at.route], int32(cargo), load, at)
		default:
			t.aboard[at.route] = append(t.aboard[at.route], parcel{int32(cargo), load, []planStop{at}})
		}
	}
}

func (t *tracer) unload(at planStop) {
	stops := t.given.Routes[at.route].Stops
	if at.index == len(stops) {
		return
	}
	t.steps++
	stops[at.index].Arrive = t.steps
	to := &t.arrived
	if site := stops[at.index].Site; t.m.isPort(int32(site)) {
		to = &t.atPort[site]
	}
	for cargo, load := range stops[at.index].Load {
		shift(&t.aboard[at.route], to, int32(cargo), -load, at)
	}
}

// shift moves up to a quantity of a cargo from one heap of parcels to another.
func shift(from, to *[]parcel, cargo int32, quantity float64, at planStop) {
	for i := range *from {
		if p := &(*from)[i]; p.cargo == cargo && quantity > negligible {
			part := min(quantity, p.quantity)
			p.quantity, quantity = p.quantity-part, quantity-part
			*to = append(*to, parcel{cargo, part, append(slices.Clone(p.calls), at)})
		}
	}
	*from = slices.DeleteFunc(*from, func(p parcel) bool { return p.quantity < negligible })
}
