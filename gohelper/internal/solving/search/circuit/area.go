// Package circuit anneals the travel of plain routing. Each trip loads at one store, makes single visits, and unloads at one store.
//
// A trip that both brings and takes is full at some point. That bars nearly every change to it, however much room it has
// elsewhere, so here trips may be too full at a price. With no cargo to book, a step takes a fraction of one in a draft.
package circuit

import (
	"slices"

	"reliefroute/gohelper/internal/solving/search/instance"
	"reliefroute/gohelper/internal/support/quick"
)

// Every trip begins and ends with these two visits.
const (
	start = iota
	end
	firstVisit
)

// noWay is the minutes of a pair that cannot be travelled. It leaves the sums finite.
const noWay = 1e7

// mostNodes keeps the tables of their pairs within 200 MB.
const mostNodes = 5000

// Area is what the trips serve. Threads may share it.
type Area struct {
	in     *instance.Instance
	fleet  *instance.Fleet
	visits []visit
	// These are rows by visit: the minutes from it to the others, and from the others to it.
	onward, toward [][]float32
	// given are the trips that it was made from.
	given [][]int32
}

type visit struct {
	point int32
	// These are shares of a full load.
	goods, pickups instance.Bulk
	size           float64
	neighbours     []int32 // itself, and the nearest first
}

// NewArea takes the nodes of a plan's trips. It returns nil unless one type can serve them all, trip after trip, from the same stores.
func NewArea(in *instance.Instance, trips [][]int32) *Area {
	if len(in.Nodes) > mostNodes {
		return nil
	}
	source, sink := storesOf(in)
	if source == instance.None || !isUniform(in, source, sink) {
		return nil
	}
	if !quick.IsFinite(in.Fleets[0].Travel(sink, source)) {
		return nil
	}
	a := &Area{in: in, fleet: &in.Fleets[0], visits: []visit{start: {point: source}, end: {point: sink}}}
	// Visits are numbered along the trips, so that the times of neighbours lie close together in the cache.
	visitAt := make([]int32, len(in.Points))
	for _, nodes := range trips {
		var trip []int32
		for _, node := range nodes {
			visitAt[node] = int32(len(a.visits))
			trip = append(trip, visitAt[node])
			a.visits = append(a.visits, a.visitTo(node))
		}
		a.given = append(a.given, trip)
	}
	for i := firstVisit; i < len(a.visits); i++ {
		v := &a.visits[i]
		for _, node := range in.Neighbours[v.point] {
			v.neighbours = append(v.neighbours, visitAt[node])
		}
	}
	a.onward = a.tabulate(a.between)
	a.toward = a.onward
	if !a.fleet.Symmetric {
		a.toward = a.tabulate(func(to, from int) float64 { return a.between(from, to) })
	}
	return a
}

func (a *Area) visitTo(node int32) visit {
	goods, pickups := a.in.NeedsAt(node)
	return visit{
		point:   node,
		goods:   a.fleet.SharesOf(goods),
		pickups: a.fleet.SharesOf(pickups),
		size:    a.fleet.LoadsIn(goods.Max(pickups)),
	}
}

// storesOf returns the only store of the goods and that of the pickups, or None. Where there is one sort, they are the same.
func storesOf(in *instance.Instance) (source, sink int32) {
	var stores [2][]int32
	for c, cargo := range in.Cargo {
		side := quick.Count(cargo.Pickup)
		stores[side] = slices.Compact(append(stores[side], in.Stores[c]...))
	}
	all := slices.Concat(stores[0], stores[1])
	if len(stores[0]) > 1 || len(stores[1]) > 1 || len(all) == 0 {
		return instance.None, instance.None
	}
	return all[0], all[len(all)-1]
}

// isUniform reports whether any vehicle may make any trip, and each node takes a single visit.
func isUniform(in *instance.Instance, source, sink int32) bool {
	for i := range in.Fleets {
		f := &in.Fleets[i]
		isUnfit := func(node int32) bool { return !f.Reaches[node] || !in.Points[node].Single }
		if f.Type != in.Fleets[0].Type || !f.Reaches[source] || !f.Reaches[sink] || slices.ContainsFunc(in.Nodes, isUnfit) {
			return false
		}
	}
	return !in.KeepsApart
}

func (a *Area) tabulate(minutes func(row, column int) float64) (rows [][]float32) {
	for row := range a.visits {
		times := make([]float32, len(a.visits))
		for column := range times {
			times[column] = float32(quick.Min(minutes(row, column), noWay))
		}
		rows = append(rows, times)
	}
	return rows
}

// between leaves out the stop times at nodes, which every plan has. The way to the end includes that back to the start.
// No trip goes to the start or from the end, so those pairs are mirrored, and one table can serve both ways.
func (a *Area) between(from, to int) float64 {
	if to == start || from == end {
		from, to = to, from
	}
	f := a.fleet
	here, there := a.visits[from].point, a.visits[to].point
	switch {
	case from == to || from == start && to == end:
		return 0
	case to == end:
		return f.Travel(here, there) + f.Travel(there, a.visits[start].point)
	}
	return f.Travel(here, there) - f.StopTime(there)
}
