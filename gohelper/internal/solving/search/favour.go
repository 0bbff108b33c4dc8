package search

import (
	"cmp"
	"math"
	"slices"

	"reliefroute/gohelper/internal/model/plan"
)

// favourer serves nodes of higher priority earlier, wherever that costs nothing.
type favourer struct {
	w       *worker
	weights []float64 // by site: how many priorities lie below a node's
	// The plan in hand.
	score  score
	favour float64
	// last is the state's count of work at which it stops.
	last int
}

// favourPriorities returns a plan as good as the best, or nil if no node can be served earlier for its priority.
func (w *worker) favourPriorities(exact bool) *state {
	f := favourer{w: w, weights: w.m.priorityWeights()}
	if f.weights == nil {
		return nil
	}
	w.rough = false
	w.adopt(w.best, exact)
	w.energy.reset(setting{power: 1, thrift: thrift, ceiling: math.Inf(1)}, w.state)
	f.score.copyFrom(&w.bestScore)
	f.favour, f.last = f.measure(), w.state.work+favourWork
	first := f.favour
	for v := range int32(len(w.state.routes)) {
		f.reverseTrips(v)
		f.sortTrips(v)
	}
	for i := 0; i < min(favourMoves*w.m.demands, w.iterations/favourPart) && w.state.work < f.last; i++ {
		f.try(func() bool { return w.try(&moves[i%len(moves)]) })
	}
	if f.favour == first {
		return nil
	}
	return w.state
}

func (m *model) priorityWeights() []float64 {
	var priorities []float64
	for _, node := range m.nodes {
		if !m.Sites[node].Aboard {
			priorities = append(priorities, m.Sites[node].Priority)
		}
	}
	slices.Sort(priorities)
	if priorities = slices.Compact(priorities); len(priorities) < 2 {
		return nil
	}
	weights := make([]float64, len(m.Sites))
	for _, node := range m.nodes {
		rank, _ := slices.BinarySearch(priorities, m.Sites[node].Priority)
		weights[node] = float64(rank)
	}
	return weights
}

// weigh returns a stop's weight: its node's, for the shares of the needs that it meets.
func (f *favourer) weigh(id int32) (weight float64) {
	s := f.w.state
	site := s.stops[id].site
	for c, load := range s.loadsAt(id) {
		if load != 0 && f.weights[site] > 0 {
			weight += f.weights[site] * math.Abs(load) / s.m.Sites[site].Quantity[c]
		}
	}
	return weight
}

// measure returns the weighted sum of the stops' times. The handovers must be up to date.
func (f *favourer) measure() (sum float64) {
	s := f.w.state
	s.work += s.allStops
	for v, r := range s.routes {
		now := s.m.fleetFor(int32(v)).start
		for _, trip := range r.trips {
			now += s.times.trips[trip].lost
			for _, id := range s.trips[trip].stops {
				_, now = s.pass(id, now)
				sum += f.weigh(id) * now
			}
		}
	}
	return sum
}

// try keeps a change that gains favour, and loses nothing by the order of plans.
func (f *favourer) try(change func() bool) {
	w, s := f.w, f.w.state
	w.move, w.allowance, w.timed = s.commit(), 2*negligible, timed{none, s.journal.edits}
	if s.work < f.last && change() && s.open == 0 && s.crumbs <= f.score.crumbs && s.effort < w.move.totals.effort+sameMinute &&
		s.tidy(&w.move) && s.faults == 0 && w.timeEnds() {
		w.candidate.set(s, w.scoredEnds(w.pooledEnds()))
		if f.holds(&w.candidate) && w.refreshTimes() {
			if favour := f.measure(); favour < f.favour-sameMinute {
				f.favour = favour
				return
			}
		}
	}
	s.undo(&w.move)
}

func (f *favourer) holds(now *score) bool {
	objective := f.w.m.objective
	if objective != plan.Total {
		objective = plan.Cascade
	}
	return now.lateness < f.score.lateness+sameMinute && now.forfeit <= f.score.forfeit && objective.Compare(now.durations, f.score.durations) <= 0
}

// reverseTrips tries each round of nodes from its other end.
func (f *favourer) reverseTrips(vehicle int32) {
	w, s := f.w, f.w.state
	for rank := 0; rank < len(s.routes[vehicle].trips); rank++ { //nolint:intrange // tidying may change the list
		trip := s.routes[vehicle].trips[rank]
		if t := &s.trips[trip]; t.bases == 1 && len(t.stops) > 2 && f.density(trip) > 0 {
			from := count(!w.m.isNode(s.stops[t.stops[0]].site))
			w.others = append(w.others[:0], t.stops[from:from+len(t.stops)-1]...)
			slices.Reverse(w.others)
			f.try(func() bool {
				s.reorderStops(trip, from, w.others)
				return true
			})
		}
	}
}

func (f *favourer) density(trip int32) (weight float64) {
	t := &f.w.state.trips[trip]
	for _, id := range t.stops {
		weight += f.weigh(id)
	}
	return weight / t.minutes
}

// sortTrips brings the trips with the most weight for their minutes forward, as far as they can go.
func (f *favourer) sortTrips(vehicle int32) {
	w, s := f.w, f.w.state
	trips := slices.DeleteFunc(slices.Clone(s.routes[vehicle].trips), func(trip int32) bool { return f.density(trip) == 0 })
	slices.SortStableFunc(trips, func(a, b int32) int { return cmp.Compare(f.density(b), f.density(a)) })
	for _, trip := range trips {
		for rank := 0; s.trips[trip].vehicle == vehicle && rank < s.rankOf(trip) && s.work < f.last; rank++ {
			if f.density(s.routes[vehicle].trips[rank]) >= f.density(trip) {
				continue
			}
			f.try(func() bool {
				later := s.rankOf(trip)
				w.picked, w.others = s.takeTrips(vehicle, later, later+1, w.picked[:0]), s.takeTrips(vehicle, rank, rank+1, w.others[:0])
				s.putTrips(vehicle, rank, w.picked)
				s.putTrips(vehicle, later, w.others)
				return true
			})
		}
	}
}
