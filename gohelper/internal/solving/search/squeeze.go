package search

import (
	"math"
	"slices"

	"reliefroute/gohelper/internal/model/plan"
	"reliefroute/gohelper/internal/solving/search/draft"
	"reliefroute/gohelper/internal/solving/search/instance"
	"reliefroute/gohelper/internal/solving/search/moves"
)

// This file shortens a plan of shuttles whose trips take about as long full as empty. Its makespan falls only when the
// longest route loses a whole trip, and no norm of the lengths sees that come nearer. So a limit is set just below the
// makespan, and what is annealed is the cargo on the trips that do not fit into it.

const (
	squeezeFrom = 0.15  // of the budget
	squeezeLegs = 20    // after each, the workers compare their plans
	limitShare  = 0.999 // of the best makespan
	squeezeHeat = 0.14  // typical trips
	// These are the weights of a minute of work, and of a stop in typical trips, beside a minute beyond the limit.
	squeezeEffort, squeezeStop = 0.01, 0.02
)

// endsInSteps reports whether the best plan is a small one of such shuttles.
func (t *team) endsInSteps() bool {
	const mostHandling, mostRouting, mostStops = 0.05, 0.1, 1000
	const leastTrips = 10 // for each demand; trips of many lengths can be exchanged until the routes are even
	best := t.best()
	if t.in.Timed || t.in.Objective == plan.Total || best.Open > 0 || best.Stops > mostStops {
		return false
	}
	handling := 0.0
	for id := range int32(best.StopSlots()) {
		if at := best.Stop(id); at.Trip != instance.None {
			handling += at.Handling
		}
	}
	routing, _ := best.Character()
	sharesLoads := len(t.in.Vehicles) > 1 && best.Trips >= leastTrips*t.in.Demands
	return sharesLoads && handling < mostHandling*best.Minutes && routing < mostRouting
}

// squeeze goes on until a share of the budget is gone. Workers who fall behind go on from the best plan.
func (t *team) squeeze(until float64) {
	start := t.spent()
	t.returnToBest()
	for leg := 1.0; leg <= squeezeLegs; leg++ {
		legEnds := start + (until-start)*leg/squeezeLegs
		t.each(func(w *worker) {
			s := newSqueezer(w)
			for t.budget.used(w.iterations) < legEnds {
				w.iterations++
				s.step()
			}
			t.report(w, t.budget.used(w.iterations))
		})
		best, makespan := t.best(), t.bestScore().Longest()
		for _, w := range t.workers {
			if w.score().Longest() > makespan {
				w.adopt(best, t.exact)
			}
		}
	}
}

// squeezer anneals the draft in hand under a limit, which it lowers whenever all fits.
type squeezer struct {
	*worker
	unitMinutes, tripMinutes float64 // the typical work for a unit of cargo, and for a trip
	limit                    float64
	current, candidate       overrun
}

// overrun is what keeps a draft from its limit.
type overrun struct {
	energy float64 // in minutes of work
	trips  []int32 // the lightest of each route that ends too late
}

func newSqueezer(w *worker) *squeezer {
	d := w.draft
	// Each trip counts by its minutes, since one between sites at one place may carry any amount.
	units, minutes := instance.Instant, 0.0
	for trip := range int32(d.TripSlots()) {
		if t := d.Trip(trip); t.Vehicle != instance.None {
			units += t.Minutes * unitsOf(d, trip)
			minutes += t.Minutes * t.Minutes
		}
	}
	s := &squeezer{worker: w, unitMinutes: minutes / units, tripMinutes: minutes / d.Minutes, limit: limitShare * w.score().Longest()}
	w.timer.Forget()
	if w.timer.Update() {
		s.weigh(w.judge.PooledEnds(), &s.current)
	}
	return s
}

// unitsOf returns all that a trip loads.
func unitsOf(d *draft.Draft, trip int32) (units float64) {
	for _, id := range d.Trip(trip).Stops {
		for _, load := range d.Loads(id) {
			units += max(load, 0)
		}
	}
	return units
}

func (s *squeezer) step() {
	if len(s.current.trips) == 0 {
		return
	}
	s.judge.BeginWith(s.draft.Commit(), math.Inf(1))
	move := moves.Squeeze(s.random.Pick(s.current.trips), s.limit)
	if s.mover.Try(&move) && s.accepts() {
		s.current, s.candidate = s.candidate, s.current
		s.timer.Update()
	} else {
		s.draft.Undo(s.judge.Move())
	}
}

// accepts follows a move, and weighs it as the candidate.
func (s *squeezer) accepts() bool {
	d, before := s.draft, s.judge.Move()
	if d.Open > 0 || !d.Tidy(before) || d.Crumbs > before.Crumbs || !s.timer.UpdateEnds() {
		return false
	}
	ends := s.judge.PooledEnds()
	fits := slices.Max(ends) <= s.limit
	if fits {
		s.judge.KeepIfBest(ends)
		s.limit = limitShare * slices.Max(ends)
	}
	s.weigh(ends, &s.candidate)
	return fits || s.candidate.energy <= s.current.energy+squeezeHeat*s.tripMinutes*s.random.ExpFloat64()
}

// weigh takes a route that ends too late to lose its lightest trip and, if that is not enough, full ones.
func (s *squeezer) weigh(ends []float64, o *overrun) {
	d := s.draft
	o.energy = squeezeEffort*d.Minutes + squeezeStop*s.tripMinutes*float64(d.Stops)
	o.trips = o.trips[:0]
	for v, end := range ends {
		route := d.Route(int32(v))
		if end <= s.limit || len(route.Trips) == 0 {
			continue
		}
		lightest := route.Trips[0]
		least, most := math.Inf(1), 0.0
		for _, trip := range route.Trips {
			units := unitsOf(d, trip)
			if units < least {
				lightest, least = trip, units
			}
			most = max(most, units)
		}
		moreTrips := math.Floor((end - s.limit) * float64(len(route.Trips)) / route.Minutes)
		o.energy += end - s.limit + s.unitMinutes*(least+moreTrips*most)
		o.trips = append(o.trips, lightest)
	}
}
