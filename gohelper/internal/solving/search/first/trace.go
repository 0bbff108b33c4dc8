package first

import (
	"math"
	"slices"

	"reliefroute/gohelper/internal/solving/search/instance"
)

// parcel is a quantity of one cargo and the calls that it has made in a given plan: a loading and an unloading for each leg.
type parcel struct {
	cargo    int32
	quantity float64
	calls    []callPlace
}

// callPlace is a call's place in a given plan.
type callPlace struct {
	vehicle int32
	index   int
}

// tracer follows cargo through a plan, first in, first out.
type tracer struct {
	in      *instance.Instance
	routes  [][]instance.Call
	aboard  [][]parcel // by vehicle
	atPort  [][]parcel // by point
	arrived []parcel
	steps   float64 // loadings and unloadings so far
}

// trace returns the cargo that some routes take from one end to the other, whatever else they break. Either end may be
// a port, for its lots or for a vehicle that keeps its stops. It overwrites the calls' times with the order in which it took them.
func trace(in *instance.Instance, routes [][]instance.Call) []parcel {
	t := tracer{in: in, routes: routes, aboard: make([][]parcel, len(routes)), atPort: make([][]parcel, len(in.Points))}
	for _, port := range in.Ports {
		for c := range in.Cargoes() {
			if lying := -in.SpareAtFirst(port, c) * in.Serving[c]; lying > 0 {
				t.atPort[port] = append(t.atPort[port], parcel{cargo: c, quantity: lying})
			}
		}
	}
	next := make([]int, len(routes))
	for v := range int32(len(routes)) {
		t.unload(callPlace{v, 0})
	}
	for v := t.nextToLeave(next); v != none; v = t.nextToLeave(next) {
		t.load(callPlace{v, next[v]})
		next[v]++
		t.unload(callPlace{v, next[v]})
	}
	left := slices.DeleteFunc(slices.Concat(t.atPort...), func(p parcel) bool { return p.calls == nil })
	return append(t.arrived, left...)
}

// nextToLeave returns the earliest vehicle whose cargo is there or, failing that, the earliest; or none.
func (t *tracer) nextToLeave(next []int) int32 {
	chosen, soonest := int32(none), math.Inf(1)
	isSupplied := false
	for v, calls := range t.routes {
		if next[v] == len(calls) {
			continue
		}
		call := &calls[next[v]]
		has, turn := t.isSupplied(call), turnOf(t.in, &call.Stop, true)
		if chosen == none || has && !isSupplied || has == isSupplied && turn < soonest {
			chosen, soonest = int32(v), turn
			isSupplied = has
		}
	}
	return chosen
}

func (t *tracer) isSupplied(call *instance.Call) bool {
	if !t.in.IsPort(call.Point) {
		return true
	}
	for cargo, load := range call.Load {
		for _, p := range t.atPort[call.Point] {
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

func (t *tracer) load(at callPlace) {
	call := &t.routes[at.vehicle][at.index]
	t.steps++
	call.Depart = t.steps
	for cargo, load := range call.Load {
		switch {
		case load <= 0:
		case t.in.IsPort(call.Point):
			shift(&t.atPort[call.Point], &t.aboard[at.vehicle], int32(cargo), load, at)
		default:
			t.aboard[at.vehicle] = append(t.aboard[at.vehicle], parcel{int32(cargo), load, []callPlace{at}})
		}
	}
}

func (t *tracer) unload(at callPlace) {
	if at.index == len(t.routes[at.vehicle]) {
		return
	}
	call, to := &t.routes[at.vehicle][at.index], &t.arrived
	t.steps++
	call.Arrive = t.steps
	if t.in.IsPort(call.Point) {
		to = &t.atPort[call.Point]
	}
	for cargo, load := range call.Load {
		shift(&t.aboard[at.vehicle], to, int32(cargo), -load, at)
	}
}

// shift moves up to a quantity of a cargo from one heap of parcels to another.
func shift(from, to *[]parcel, cargo int32, quantity float64, at callPlace) {
	for i := range *from {
		if p := &(*from)[i]; p.cargo == cargo && quantity > negligible {
			part := min(quantity, p.quantity)
			p.quantity -= part
			quantity -= part
			*to = append(*to, parcel{cargo, part, append(slices.Clone(p.calls), at)})
		}
	}
	*from = slices.DeleteFunc(*from, func(p parcel) bool { return p.quantity < negligible })
}
