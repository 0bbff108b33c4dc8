package plan

import (
	"cmp"
	"iter"
	"math"
	"slices"

	"reliefroute/gohelper/internal/model/problem"
)

// Step is half a stop: it unloads as it begins, and has loaded as it finishes.
type Step struct {
	Route, Stop int // indices
	Loads       bool
}

// InOrder yields the steps of the stops begun before a time, so that cargo is handed over before it is taken on.
func InOrder(p *problem.Problem, routes []Route, before float64) iter.Seq[Step] {
	timeOf := func(s Step) float64 {
		const afterDeposits = 1e-4 // where rounding is all that parts them from the collection
		stops := routes[s.Route].Stops
		switch {
		case s.Stop == len(stops) || stops[s.Stop].Begin >= before:
			return math.Inf(1)
		case s.Loads && stops[s.Stop].HandsOver(p) && stops[s.Stop].Loads():
			return stops[s.Stop].Finish + afterDeposits
		}
		return stops[s.Stop].Begin
	}
	return func(yield func(Step) bool) {
		next, times := make([]Step, len(routes)), make([]float64, len(routes))
		for r := range routes {
			next[r].Route = r
			times[r] = timeOf(next[r])
		}
		for len(times) > 0 {
			r := slices.Index(times, slices.Min(times))
			if r < 0 || math.IsInf(times[r], 1) || !yield(next[r]) {
				return
			}
			if next[r].Loads {
				next[r].Stop++
			}
			next[r].Loads = !next[r].Loads
			times[r] = timeOf(next[r])
		}
	}
}

// Group is pickups from one node that have travelled together.
type Group struct {
	Origin, Cargo int
	Quantity      float64
	Loaded        float64 // when they were taken from their node
	// Vehicle set them down at Site, on their way. If that happened twice, it is the later time.
	Vehicle, Site int
	// Until is how long their node's deadline counts: until they are fetched, or else until they were set down.
	Until float64
	// Waits says that nobody has fetched them.
	Waits bool

	wasSetDown bool
}

// SetDown returns the pickups that vehicles have set down on the way. Units leave each vehicle and site first in, first out.
func SetDown(p *problem.Problem, routes []Route) (groups []Group) {
	for cargo, kind := range p.Cargo {
		setsDown := func(r Route) bool {
			return slices.ContainsFunc(r.Stops, func(s Stop) bool { return s.Mark == Left && s.Load[cargo] < 0 })
		}
		if kind.Pickup && slices.ContainsFunc(routes, setsDown) {
			groups = append(groups, trace(p, routes, cargo)...)
		}
	}
	groups = slices.DeleteFunc(groups, func(g Group) bool { return !g.wasSetDown })
	slices.SortStableFunc(groups, func(a, b Group) int {
		return cmp.Or(a.Site-b.Site, a.Vehicle-b.Vehicle, a.Cargo-b.Cargo, a.Origin-b.Origin)
	})
	return groups
}

// trace returns the groups of one cargo as the routes end.
func trace(p *problem.Problem, routes []Route, cargo int) []Group {
	aboard := make([]queue, len(routes))
	inStock, aside := make([]queue, len(p.Sites)), make([]queue, len(p.Sites))
	for step := range InOrder(p, routes, math.Inf(1)) {
		s, vehicle := routes[step.Route].Stops[step.Stop], &aboard[step.Route]
		switch load := s.Load[cargo]; {
		case load == 0 || step.Loads != (load > 0):
		case s.Mark == Left:
			for _, g := range vehicle.take(-load) {
				g.Vehicle, g.Site = routes[step.Route].Vehicle, s.Site
				g.Waits, g.wasSetDown = true, true
				g.Until = s.Finish
				aside[s.Site] = append(aside[s.Site], g)
			}
		case s.Mark == Fetched:
			for _, g := range aside[s.Site].take(load) {
				g.Until, g.Waits = s.Finish, false
				*vehicle = append(*vehicle, g)
			}
		case load < 0:
			inStock[s.Site] = append(inStock[s.Site], vehicle.take(-load)...)
		case s.HandsOver(p):
			*vehicle = append(*vehicle, inStock[s.Site].take(load)...)
		default:
			*vehicle = append(*vehicle, Group{Origin: s.Site, Cargo: cargo, Quantity: load, Loaded: s.Finish})
		}
	}
	return slices.Concat(slices.Concat(aboard, inStock, aside)...)
}

type queue []Group

func (q *queue) take(quantity float64) (taken []Group) {
	for len(*q) > 0 && quantity > Negligible {
		first := &(*q)[0]
		part := *first
		part.Quantity = min(first.Quantity, quantity)
		taken = append(taken, part)
		quantity -= part.Quantity
		first.Quantity -= part.Quantity
		if first.Quantity < Negligible {
			*q = (*q)[1:]
		}
	}
	return taken
}
