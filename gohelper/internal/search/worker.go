package search

import "math/rand/v2"

// worker is one thread of the search. It changes its own state, which the chain finder holds.
type worker struct {
	*chainFinder
	current, best *scored
	climate
	limit, tiedLimit float64 // the highest energy that this step accepts, after and before pooling
	candidate        score
	pool             pool
	// overdue says that the search should have ended a while ago.
	overdue    func() bool
	iterations int
	reported   float64 // the makespan that it last told the team

	// legsBefore is the longest chain that the last ruin removed: recreate may go as far.
	legsBefore int
	// The chances that a node's cargo travels as a bundle, and that a demand is split on purpose.
	bundling, splitting float64
	// guided restricts stores and fleets to the allocation's, which always leaves a way to finish.
	guided bool

	// Scratch space, so that the inner loop allocates nothing.
	chain, picked, queue, pending []int32
	isNear                        []bool // by vehicle
	lifted                        []liftedLeg
}

// scored is a state and what it is worth.
type scored struct {
	*state
	score
}

func newWorker(m *model, seed uint64, index int, overdue func() bool) *worker {
	w := &worker{
		chainFinder: newChainFinder(newState(m)),
		current:     &scored{state: newState(m)},
		best:        &scored{state: newState(m)},
		overdue:     overdue,
		isNear:      make([]bool, len(m.Vehicles)),
	}
	w.best.missing = len(m.demands) + 1 // anything beats it
	w.random = rand.New(rand.NewPCG(seed, uint64(index)))
	return w
}

func (s *scored) set(from *state, worth *score) {
	s.state.copyFrom(from)
	s.score.copyFrom(worth)
}

func (w *worker) chance(p float64) bool { return w.random.Float64() < p }

func (w *worker) pick(list []int32) int32 { return list[w.random.IntN(len(list))] }

func (w *worker) shuffle(list []int32) {
	for i := len(list) - 1; i > 0; i-- {
		j := w.random.IntN(i + 1)
		list[i], list[j] = list[j], list[i]
	}
}

// anyStop returns a stop of a timed state, favouring those on long paths; none if there is no stop.
func (w *worker) anyStop() int32 {
	if len(w.stops) == len(w.freeStops) {
		return none
	}
	best, longest := int32(none), -1.0
	for draws := 1 + w.random.IntN(3); draws > 0; {
		id := int32(w.random.IntN(len(w.stops)))
		if at := &w.stops[id]; at.firstCall != none {
			if path := at.arrive + at.tailIn; path > longest {
				best, longest = id, path
			}
			draws--
		}
	}
	return best
}

// anyShipment returns one of the shipments that call at a stop.
func (w *worker) anyShipment(stop int32) int32 {
	chosen, seen := int32(none), 0
	for c := w.stops[stop].firstCall; c != none; c = w.calls[c].next {
		if seen++; w.random.IntN(seen) == 0 {
			chosen = w.calls[c].shipment
		}
	}
	return chosen
}

func (w *worker) nodeOf(shipment int32) int32 { return w.demands[w.shipments[shipment].demand].node }

// chooseVehicles is the neighbour list of an insertion near a site: in a large fleet, only the
// vehicles that work for nodes nearby, the least busy and one at random are worth trying.
func (w *worker) chooseVehicles(site int32, all bool) {
	clear(w.isNear)
	near := w.neighbours[site]
	for _, node := range near[:min(len(near), nearNodes)] {
		w.markVehicles(node)
	}
	w.markVehicles(site)
	for i := range w.fleets {
		fleet := w.fleets[i].Vehicles
		idlest := fleet[0]
		for _, v := range fleet {
			if w.routes[v].duration < w.routes[idlest].duration {
				idlest = v
			}
		}
		w.isNear[idlest], w.isNear[fleet[w.random.IntN(len(fleet))]] = true, true
		chosen, empty := w.vehicles[i][:0], 0
		for _, v := range fleet {
			if len(w.routes[v].stops) == 0 {
				// Empty vehicles are all alike, but a relay within the fleet takes two.
				if empty++; empty == 1 || all && empty == 2 {
					chosen = append(chosen, int32(v))
				}
			} else if all || w.isNear[v] || len(fleet) <= smallFleet {
				chosen = append(chosen, int32(v))
			}
		}
		w.vehicles[i] = chosen
	}
}

func (w *worker) markVehicles(node int32) {
	for _, d := range w.demandsAt[node] {
		for id := w.shipped[d]; id != none; id = w.shipments[id].next {
			for c, last := w.firstCall(id), w.lastCall(id); c < last; c += 2 {
				if at := w.calls[c].stop; at != none {
					w.isNear[w.stops[at].vehicle] = true
				}
			}
		}
	}
}
