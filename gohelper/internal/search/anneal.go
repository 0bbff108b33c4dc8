package search

import (
	"cmp"
	"math"

	"reliefroute/gohelper/internal/plan"
)

// climate is what the search accepts at one moment.
type climate struct {
	// settled is how many of the longest routes are judged strictly, in cascade order.
	settled int
	heat    float64 // in units of a typical stop's time, shared over the routes
	power   float64 // of the norm of the other durations
}

// between returns the climate at a share of the way from c to end.
func (c climate) between(end climate, share float64) climate {
	if c.heat > 0 {
		c.heat *= math.Pow(end.heat/c.heat, share)
	}
	c.power *= math.Pow(end.power/c.power, share)
	return c
}

// adopt makes a state the worker's current one.
func (w *worker) adopt(s *state) {
	w.copyFrom(s)
	w.candidate.measure(w.state)
	w.candidate.refine(w.state, &w.pool)
	w.accept()
}

func (w *worker) accept() {
	w.retail()
	w.current.set(w.state, &w.candidate)
	w.keepIfBest()
}

func (w *worker) keepIfBest() {
	if w.candidate.beats(&w.best.score, w.objective) {
		w.best.set(w.state, &w.candidate)
	}
}

// step tries one move.
func (w *worker) step(c climate) {
	w.iterations++
	if w.try(w.drawMove()) && w.judge(c) {
		w.accept()
	} else {
		w.copyFrom(w.current.state)
	}
}

// judge scores the candidate and decides on it by simulated annealing.
func (w *worker) judge(c climate) bool {
	now, vehicles := &w.current.score, len(w.routes)
	w.candidate.measure(w.state)
	if w.candidate.missing != now.missing {
		w.candidate.refine(w.state, &w.pool)
		return w.candidate.missing < now.missing
	}
	stopTime := now.effort / float64(max(1, len(w.stops)-len(w.freeStops)))
	limit := now.energy(c.settled, c.power, vehicles) + c.heat*stopTime/float64(vehicles)*w.random.ExpFloat64()
	if w.candidate.energy(c.settled, c.power, vehicles) > limit+poolingGain*now.longest() {
		return false
	}
	w.candidate.refine(w.state, &w.pool)
	w.keepIfBest()
	order := plan.Cascade.Compare(w.candidate.leading(c.settled), now.leading(c.settled))
	return cmp.Or(order, cmp.Compare(w.candidate.energy(c.settled, c.power, vehicles), limit)) <= 0
}
