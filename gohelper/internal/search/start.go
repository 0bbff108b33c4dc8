package search

import (
	"math"
	"slices"

	"reliefroute/gohelper/internal/plan"
	"reliefroute/gohelper/internal/problem"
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
	*model
	given   plan.Plan
	aboard  [][]parcel // by route
	atPort  [][]parcel // by site
	arrived []parcel
}

// trace returns the cargo that a plan takes from one end to the other, whatever else it breaks.
func trace(m *model, given plan.Plan) []parcel {
	t := tracer{model: m, given: given, aboard: make([][]parcel, len(given.Routes)), atPort: make([][]parcel, len(m.Sites))}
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
			if has := t.supplied(stop); chosen == none || has && !supplied || has == supplied && stop.Depart < soonest {
				chosen, soonest, supplied = r, stop.Depart, has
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
	if !t.isPort(int32(stop.Site)) {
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
	stop := t.given.Routes[at.route].Stops[at.index]
	for cargo, load := range stop.Load {
		switch {
		case load <= 0:
		case t.isPort(int32(stop.Site)):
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
	to := &t.arrived
	if site := stops[at.index].Site; t.isPort(int32(site)) {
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

// fromPlan returns a timed state with all of a given plan that is still valid.
func fromPlan(m *model, given plan.Plan) *state {
	k := keeper{state: newState(m), given: given, ids: map[planStop]int32{}}
	for _, p := range trace(m, given) {
		k.keep(p)
	}
	for v := range k.routes {
		if !k.mergeStops(int32(v)) || m.levels > 0 && !k.withinLevels(int32(v)) {
			return newState(m)
		}
	}
	if !k.retime() {
		return newState(m)
	}
	return k.state
}

// keeper rebuilds a given plan, parcel by parcel.
type keeper struct {
	*state
	given plan.Plan
	ids   map[planStop]int32 // the stops that exist so far
}

func (k *keeper) site(at planStop) int32 { return int32(k.given.Routes[at.route].Stops[at.index].Site) }

func (k *keeper) vehicle(at planStop) int32 { return int32(k.given.Routes[at.route].Vehicle) }

// keep ships as much of a parcel as is still needed, in stock and allowed.
func (k *keeper) keep(p parcel) {
	store, node := p.calls[0], p.calls[len(p.calls)-1]
	if k.Cargo[p.cargo].Pickup {
		store, node = node, store
	}
	demand := k.demandFor(k.site(node), p.cargo)
	if demand == none || k.Sites[k.site(store)].Kind != k.Cargo[p.cargo].StoreKind() || !k.allowed(p) {
		return
	}
	if _, same := k.ids[node]; k.Sites[k.site(node)].Simultaneous && !same && k.visitTo(k.site(node)) != none {
		return
	}
	quantity := min(p.quantity, k.open[demand], *k.spareAt(k.site(store), p.cargo))
	if !k.Continuous {
		quantity = math.Floor(quantity + negligible)
	}
	if quantity < negligible {
		return
	}
	var chain []int32
	for _, at := range p.calls {
		chain = append(chain, k.stopFor(at))
	}
	if id := k.ship(demand, quantity, chain); !k.retime() {
		k.resize(id, -quantity)
		for i, at := range p.calls {
			if k.stops[chain[i]].firstCall == none {
				delete(k.ids, at)
			}
		}
	}
}

func (k *keeper) allowed(p parcel) bool {
	for _, at := range p.calls {
		site := &k.Sites[k.site(at)]
		if !k.kindOf(k.vehicle(at)).Carries(int(p.cargo)) || site.Kind == problem.Port && site.Quantity[p.cargo] <= 0 {
			return false
		}
	}
	return len(p.calls) <= 2*k.maxLegs
}

// stopFor returns a given stop's id, first adding it after those that precede it.
func (k *keeper) stopFor(at planStop) int32 {
	if id, found := k.ids[at]; found {
		return id
	}
	position := 0
	for before := at.index - 1; before >= 0 && position == 0; before-- {
		if id, found := k.ids[planStop{at.route, before}]; found {
			position = int(k.stops[id].position) + 1
		}
	}
	k.ids[at] = k.addStop(k.vehicle(at), position, k.site(at))
	return k.ids[at]
}
