package search

import (
	"math"
	"math/rand/v2"
)

// worker is one thread of the search.
type worker struct {
	m      *model
	random *rand.Rand
	// overdue says that the search should have ended a while ago.
	overdue    func() bool
	iterations int
	refused    int     // moves in a row
	reported   float64 // the makespan and lateness that it last told the team, added up

	state, best          *state
	bestScore, candidate score

	// Judging. With exact, each move is timed in full. Otherwise it is judged by the routes that it touches, and
	// the moves since batch are timed together.
	exact     bool
	rough     bool
	energy    *energy
	timetable *timetable
	pool      pool
	move      mark
	allowance float64 // how much worse this move may make a typical route, in minutes
	batch     batch
	timed     timed
	poolGain  float64 // what pooling took off the current energy

	// Ruin and recreate.
	mix     mix
	ruin    ruin
	method  method
	pricing pricing
	request request
	joiner  joiner
	chains  *chainFinder

	// Scratch space, so that the inner loop allocates nothing.
	parcel                  []item
	needs                   []need
	cargoes, picked, others []int32
	seen                    stamps
}

func newWorker(m *model, seed uint64, index int, overdue func() bool) *worker {
	w := &worker{m: m, random: rand.New(rand.NewPCG(seed, uint64(index))), overdue: overdue}
	w.state, w.best = newState(m), newState(m)
	w.bestScore = score{open: math.MaxInt, durations: []float64{0}} // anything beats it
	w.energy, w.timetable = newEnergy(m), newTimetable(w.state)
	w.batch = batch{size: batchWork, ends: newEnergy(m)}
	w.request.via = none
	w.pool.t, w.ruin.s, w.request.s = w.timetable, w.state, w.state
	w.pricing = pricing{random: w.random, fleets: w.energy.fleets}
	w.joiner = joiner{s: w.state, q: &w.request, pricing: &w.pricing, roster: w.timetable.roster}
	w.chains = newChainFinder(&w.request, &w.pricing)
	w.chains.roster = w.timetable.roster
	return w
}

func (w *worker) chance(p float64) bool { return p > 0 && w.random.Float64() < p }

func (w *worker) pick(list []int32) int32 { return list[w.random.IntN(len(list))] }

// anyStop returns a stop, favouring late ones and those on long routes; none if there is no stop.
func (w *worker) anyStop() int32 {
	s, e := w.state, w.energy
	if s.allStops == 0 {
		return none
	}
	if r := w.timetable.roster; r != nil && len(r.late) > 0 && w.chance(lateChance) {
		if id := w.pick(r.late); s.stops[id].trip != none {
			return id
		}
	}
	if len(e.longest) > 0 && w.chance(longestChance) {
		if trips := s.routes[w.pick(e.longest)].trips; len(trips) > 0 {
			return w.pick(s.trips[w.pick(trips)].stops)
		}
	}
	for {
		if id := int32(w.random.IntN(len(s.stops))); s.stops[id].trip != none {
			return id
		}
	}
}

// anyNodeStop returns a stop at a node, or none.
func (w *worker) anyNodeStop() int32 {
	for range 8 {
		if id := w.anyStop(); id == none || w.m.isNode(w.state.stops[id].site) {
			return id
		}
	}
	return w.anyVisit(w.pick(w.m.nodes))
}

// anyNode favours nodes that long routes serve.
func (w *worker) anyNode() int32 {
	if id := w.anyNodeStop(); id != none {
		return w.state.stops[id].site
	}
	return w.pick(w.m.nodes)
}

// anyVisit returns a stop at a site, or none.
func (w *worker) anyVisit(site int32) int32 {
	switch visits := w.state.visits[site]; len(visits) {
	case 0:
		return none
	case 1:
		return visits[0]
	default:
		return w.pick(visits)
	}
}

// nearVisit returns a stop at one of the nodes nearest to a node, or none.
func (w *worker) nearVisit(node int32) int32 {
	near := w.m.neighbours[node]
	if len(near) < 2 {
		return none
	}
	return w.anyVisit(w.pick(near[1:min(len(near), closeNodes+1)]))
}

// anyCargo returns one of the cargoes that a stop moves.
func (w *worker) anyCargo(id int32) int32 {
	skip := w.random.IntN(int(w.state.stops[id].cargoes))
	for c, load := range w.state.loadsAt(id) {
		if skip -= count(load != 0); skip < 0 {
			return int32(c)
		}
	}
	return none
}
