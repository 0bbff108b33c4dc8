// Package trunk finds how cargo best gets between the stores and the ports, in full loads.
package trunk

import (
	"math"
	"slices"

	"reliefroute/gohelper/internal/solving/search/instance"
	"reliefroute/gohelper/internal/support/quick"
)

const (
	none = instance.None
	// A step that is in use counts for this share of its minutes, since loads fill sooner where much goes one way.
	usedShare = 0.7
	// localStore is added to the minutes of a store from which the allocation sends nothing through a port.
	// Its stock is better spent on the nodes around it.
	localStore = 1e3
)

// Ways are those of one cargo, as a tree that grows from the stores with something to spare.
type Ways struct {
	in    *instance.Instance
	cargo int32
	used  map[step]bool

	// These are by point.
	spare      []float64
	feedsPorts []bool
	minutes    []float64 // of work for each unit, between it and a store
	inward     []int32   // the next point towards that store
}

// step is between a base and a port that is further from the stores.
type step struct{ inner, outer int32 }

// New returns the ways of a cargo.
func New(in *instance.Instance, cargo int32) *Ways {
	w := &Ways{in: in, cargo: cargo, used: map[step]bool{}, spare: make([]float64, len(in.Points)), feedsPorts: make([]bool, len(in.Points))}
	for _, store := range in.Stores[cargo] {
		w.spare[store] = in.SpareAtFirst(store, cargo)
	}
	for _, f := range in.Chains {
		if f.Cargo == int(cargo) && len(f.Legs) > 1 {
			w.feedsPorts[f.Legs[0].From] = true
			w.feedsPorts[f.Legs[len(f.Legs)-1].To] = true
		}
	}
	w.grow()
	return w
}

// UnitMinutes returns the work that it takes to get a unit between a port and the stores, or +Inf.
func (w *Ways) UnitMinutes(port int32) float64 { return w.minutes[port] }

// CallMinutes returns how long it takes to get to a port that has a way, from the point before it, and back.
func (w *Ways) CallMinutes(port int32) float64 {
	round, _ := w.shuttle(step{w.inward[port], port}, w.fleetsAt(port))
	return round
}

// Spare returns what a store has left.
func (w *Ways) Spare(store int32) float64 { return w.spare[store] }

// Take books up to a quantity to the best way between a base and the stores. It returns the way's points in the cargo's
// direction, and how much it has booked: 0 if there is no way.
func (w *Ways) Take(base int32, quantity float64) (points []int32, taken float64) {
	points = []int32{base}
	store := base
	for w.inward[store] != none {
		w.used[step{w.inward[store], store}] = true
		store = w.inward[store]
		points = append(points, store)
	}
	taken = min(quantity, w.spare[store])
	w.spare[store] -= taken
	if w.spare[store] <= instance.Negligible {
		w.spare[store] = 0
		w.grow()
	}
	if !w.in.Cargo[w.cargo].Pickup {
		slices.Reverse(points)
	}
	return points, taken
}

// grow is Dijkstra's algorithm, on a graph that is small and dense.
func (w *Ways) grow() {
	in := w.in
	w.minutes = slices.Repeat([]float64{math.Inf(1)}, len(in.Points))
	w.inward = slices.Repeat([]int32{none}, len(in.Points))
	open := slices.DeleteFunc(slices.Clone(in.Ports), func(port int32) bool { return !in.Transfers(port, w.cargo) })
	for _, store := range in.Stores[w.cargo] {
		if w.spare[store] > 0 {
			w.minutes[store] = localStore * float64(quick.Count(!w.feedsPorts[store]))
			open = append(open, store)
		}
	}
	for len(open) > 0 {
		nearest := 0
		for i, point := range open {
			if w.minutes[point] < w.minutes[open[nearest]] {
				nearest = i
			}
		}
		inner := open[nearest]
		open = slices.Delete(open, nearest, nearest+1)
		fleets := w.fleetsAt(inner)
		for _, outer := range open {
			if in.IsPort(outer) {
				w.relax(step{inner, outer}, fleets)
			}
		}
	}
}

// fleetsAt returns those that reach a point with the cargo. Among many fleets, few do.
func (w *Ways) fleetsAt(point int32) (fleets []*instance.Fleet) {
	for i := range w.in.Fleets {
		if f := &w.in.Fleets[i]; f.Reaches[point] && f.Loads[w.cargo] > 0 {
			fleets = append(fleets, f)
		}
	}
	return fleets
}

func (w *Ways) relax(s step, fleets []*instance.Fleet) {
	_, minutes := w.shuttle(s, fleets)
	if w.used[s] {
		minutes *= usedShare
	}
	if w.minutes[s.inner]+minutes < w.minutes[s.outer] {
		w.minutes[s.outer] = w.minutes[s.inner] + minutes
		w.inward[s.outer] = s.inner
	}
}

// shuttle returns the minutes of a round trip over a step, and those for each unit, by the fleet for which these are least.
func (w *Ways) shuttle(s step, fleets []*instance.Fleet) (round, perUnit float64) {
	perUnit = math.Inf(1)
	for _, f := range fleets {
		if !f.Shuttles(s.inner, s.outer, w.cargo) {
			continue
		}
		minutes := f.Travel(s.inner, s.outer) + f.Travel(s.outer, s.inner)
		if own := minutes/f.Loads[w.cargo] + 2*f.Kind.Handling[w.cargo]; own < perUnit {
			round, perUnit = minutes, own
		}
	}
	return round, perUnit
}
