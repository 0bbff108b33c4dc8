package allocate

import (
	"cmp"
	"fmt"
	"maps"
	"math"
	"slices"

	"reliefroute/gohelper/internal/model/plan"
	"reliefroute/gohelper/internal/model/problem"
	"reliefroute/gohelper/internal/solving/allocate/supply"
)

// parcel is cargo that went the same way in the earlier plan. That may lack its start or its end, as where
// a vehicle has broken down: the parcel then begins or ends at a port.
type parcel struct {
	problem.Flow
	start supply.Place
}

// move is the unloading or the loading at one of a vehicle's calls.
type move struct {
	problem.Call
	vehicle, index int
	time           float64
	loads          bool
}

// tracer follows cargo through a plan. It leaves each vehicle and each port first in, first out.
type tracer struct {
	*supply.Net
	queues  map[queue][]parcel
	arrived []parcel
}

// queue is one cargo in a vehicle, or in the stock of a port.
type queue struct{ vehicle, port, cargo int }

// traceKept returns the parcels that kept vehicles carry, and all others of the single visits that those are part of.
func traceKept(net *supply.Net, earlier plan.Plan) []parcel {
	if !net.Has(problem.KeptStops) {
		return nil
	}
	t := tracer{Net: net, queues: map[queue][]parcel{}}
	for _, pile := range slices.Concat(net.Stores, net.Waiting) {
		p := parcel{problem.Flow{Cargo: pile.Cargo, Quantity: pile.Quantity, Origin: pile.Origin}, pile.Place}
		switch pile.Origin {
		case problem.FromAboard:
			t.load(p, pile.Vehicle, pile.Site, -1)
		case problem.FromPort:
			t.push(queue{-1, pile.Site, pile.Cargo}, p)
		}
	}
	t.follow(t.movesOf(earlier))
	t.endTheRest()
	onKept := func(p parcel) bool {
		return slices.ContainsFunc(p.Legs, func(leg problem.Leg) bool { return isKept(net, leg) })
	}
	visits := map[supply.Place]bool{}
	for _, p := range supply.Filter(t.arrived, onKept) {
		visits[p.far(net)] = p.far(net).IsAboard() || net.IsSingleVisit(p.far(net))
	}
	return t.merged(supply.Filter(t.arrived, func(p parcel) bool { return onKept(p) || visits[p.far(net)] }))
}

// merged joins the parcels that differ only in the trips of vehicles that are not kept.
func (t *tracer) merged(parcels []parcel) (fewer []parcel) {
	known := map[string]int{}
	for _, p := range parcels {
		for i, leg := range p.Legs {
			if !isKept(t.Net, leg) {
				p.Legs[i].Loads, p.Legs[i].Unloads = 0, 0
			}
		}
		key := fmt.Sprint(p.Cargo, p.start, p.Legs)
		if at, found := known[key]; found {
			fewer[at].Quantity += p.Quantity
			continue
		}
		known[key] = len(fewer)
		fewer = append(fewer, p)
	}
	return fewer
}

func isKept(net *supply.Net, leg problem.Leg) bool {
	return leg.Fleet >= 0 && net.Vehicles[net.Fleets[leg.Fleet].Vehicles[0]].Kept != nil
}

// far returns the end of the parcel's way that is away from the stores.
func (p parcel) far(net *supply.Net) supply.Place {
	if net.Cargo[p.Cargo].Pickup {
		return p.start
	}
	return supply.At(p.Legs[len(p.Legs)-1].To)
}

// movesOf returns those of each vehicle. A kept one has its own calls, at the times of the plan's.
func (t *tracer) movesOf(earlier plan.Plan) (all [][]move) {
	stops := make([][]plan.Stop, len(t.Vehicles))
	for _, r := range earlier.Routes {
		stops[r.Vehicle] = supply.Filter(r.Stops, func(s plan.Stop) bool { return s.Moves() })
	}
	for v, vehicle := range t.Vehicles {
		var calls []problem.Call
		for _, s := range stops[v] {
			calls = append(calls, problem.Call{Site: s.Site, Load: s.Load, Fetches: s.Mark == plan.Fetched})
		}
		if vehicle.Kept != nil {
			calls = vehicle.Kept.Calls
		}
		var moves []move
		var times plan.Stop
		for i, call := range calls {
			if i < len(stops[v]) {
				times = stops[v][i]
			}
			moves = append(moves, move{call, v, i, times.Begin, false}, move{call, v, i, times.Finish, true})
		}
		all = append(all, moves)
	}
	return all
}

// follow makes the earliest move that finds its cargo, or else any, until none is left.
func (t *tracer) follow(routes [][]move) {
	for {
		routes = slices.DeleteFunc(routes, func(moves []move) bool { return len(moves) == 0 })
		if len(routes) == 0 {
			return
		}
		next, earliest := 0, math.Inf(1)
		for i, moves := range routes {
			if moves[0].time < earliest && t.findsItsCargo(moves[0]) {
				next, earliest = i, moves[0].time
			}
		}
		t.make(routes[next][0])
		routes[next] = routes[next][1:]
	}
}

// endTheRest ends the parcels that the plan leaves at a port or aboard with the last leg that they have finished.
func (t *tracer) endTheRest() {
	byIndex := func(x, y queue) int { return cmp.Or(x.vehicle-y.vehicle, x.port-y.port, x.cargo-y.cargo) }
	for _, q := range slices.SortedFunc(maps.Keys(t.queues), byIndex) {
		for _, p := range t.queues[q] {
			if q.vehicle >= 0 {
				p.Legs = p.Legs[:len(p.Legs)-1]
			}
			if len(p.Legs) > 0 {
				t.arrived = append(t.arrived, p)
			}
		}
	}
}

func (t *tracer) isAtPort(m move) bool { return t.Sites[m.Site].Kind == problem.Port && !m.Fetches }

func (t *tracer) findsItsCargo(m move) bool {
	for cargo := 0; m.loads && t.isAtPort(m) && cargo < len(m.Load); cargo++ {
		lacking := m.Load[cargo]
		for _, p := range t.queues[queue{-1, m.Site, cargo}] {
			lacking -= p.Quantity
		}
		if lacking > leftOver {
			return false
		}
	}
	return true
}

func (t *tracer) make(m move) {
	for cargo, quantity := range m.Load {
		if m.loads && quantity > 0 {
			t.collect(m, cargo)
		}
		if m.loads || quantity >= 0 {
			continue
		}
		parcels, _ := t.pop(queue{m.vehicle, -1, cargo}, -quantity)
		for _, p := range parcels {
			leg := &p.Legs[len(p.Legs)-1]
			leg.To, leg.Unloads = m.Site, m.index
			if t.isAtPort(m) {
				t.push(queue{-1, m.Site, cargo}, p)
			} else {
				t.arrived = append(t.arrived, p)
			}
		}
	}
}

func (t *tracer) collect(m move, cargo int) {
	var parcels []parcel
	fresh := m.Load[cargo]
	if t.isAtPort(m) {
		parcels, fresh = t.pop(queue{-1, m.Site, cargo}, fresh)
	}
	start := supply.At(m.Site)
	if m.Fetches {
		start.Origin = problem.FromAside
	}
	if fresh > leftOver {
		parcels = append(parcels, parcel{problem.Flow{Cargo: cargo, Quantity: fresh, Origin: start.Origin}, start})
	}
	for _, p := range parcels {
		t.load(p, m.vehicle, m.Site, m.index)
	}
}

func (t *tracer) load(p parcel, vehicle, site, call int) {
	p.Legs = append(p.Legs, problem.Leg{Fleet: t.FleetOf(vehicle).Index, From: site, Loads: call})
	t.push(queue{vehicle, -1, p.Cargo}, p)
}

func (t *tracer) push(q queue, p parcel) { t.queues[q] = append(t.queues[q], p) }

// pop takes a quantity from the front of a queue, and also returns how much of it is lacking.
func (t *tracer) pop(q queue, quantity float64) (parcels []parcel, lacking float64) {
	for quantity > negligible && len(t.queues[q]) > 0 {
		first := &t.queues[q][0]
		part := *first
		part.Quantity, part.Legs = min(quantity, first.Quantity), slices.Clone(first.Legs)
		parcels = append(parcels, part)
		quantity -= part.Quantity
		first.Quantity -= part.Quantity
		if first.Quantity <= negligible {
			t.queues[q] = t.queues[q][1:]
		}
	}
	return parcels, quantity
}
