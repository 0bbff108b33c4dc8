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

// energy is what annealing minimises: a norm of the durations below the settled ranks,
// which nears their longest as the power rises, and a little of the effort.
func (c climate) energy(durations []float64, effort float64, vehicles int) float64 {
	energy := effortWeight * effort / float64(vehicles)
	rest := durations[min(c.settled, len(durations)):]
	if len(rest) == 0 || rest[0] == 0 {
		return energy
	}
	sum := 0.0
	for _, d := range rest {
		sum += math.Exp(c.power * math.Log(d/rest[0])) // much quicker than Pow
	}
	return energy + rest[0]*math.Pow(sum/float64(vehicles), 1/c.power)
}

// adopt makes a state the worker's current one.
func (w *worker) adopt(s *state) {
	w.copyFrom(s)
	w.candidate.measure(w.state)
	w.candidate.refine(w.state, &w.pool)
	w.keepIfBest()
	w.accept()
}

func (w *worker) accept() {
	w.retail()
	w.current.set(w.state, &w.candidate)
	w.edited = false
}

func (w *worker) keepIfBest() {
	if w.candidate.beats(&w.best.score, w.objective) {
		w.best.set(w.state, &w.candidate)
	}
}

// step tries one move.
func (w *worker) step(c climate) {
	w.iterations++
	w.drawLimit(c)
	if w.try(w.drawMove()) && w.judge() {
		w.accept()
	} else if w.edited {
		w.copyFrom(w.current.state)
	}
}

// drawLimit fixes the highest energy that annealing accepts. Knowing it before the move lets
// a hopeless rebuild stop early.
func (w *worker) drawLimit(c climate) {
	now := &w.current.score
	w.climate = c
	rise := c.heat * w.stopTime() / float64(len(w.routes)) * w.random.ExpFloat64()
	w.limit = w.energyOf(now) + rise
	w.tiedLimit = c.energy(now.tied, now.effort, len(w.routes)) + rise + w.poolingHope()
}

// stopTime is the travel and handling that a typical stop of the current plan takes.
func (w *worker) stopTime() float64 {
	return w.current.effort / float64(max(1, len(w.current.stops)-len(w.current.freeStops)))
}

func (w *worker) energyOf(s *score) float64 { return w.energy(s.durations, s.effort, len(w.routes)) }

// poolingHope is how much more a candidate may gain from pooled stock than the current plan does.
func (w *worker) poolingHope() float64 {
	return poolingGain * w.current.longest() / float64(len(w.demands))
}

// hopeless reports whether a timed state, which more cargo can only lengthen, is past accepting.
func (w *worker) hopeless() bool {
	now := &w.current.score
	w.candidate.measure(w.state)
	if now.missing > 0 {
		return false
	}
	if w.settled > 0 {
		return w.candidate.longest() > now.tied[0]+w.poolingHope()
	}
	return w.energyOf(&w.candidate) > w.tiedLimit
}

// judge scores the candidate and decides on it.
func (w *worker) judge() bool {
	if w.hopeless() {
		return false
	}
	w.candidate.refine(w.state, &w.pool)
	w.keepIfBest()
	now := &w.current.score
	return cmp.Or(
		cmp.Compare(w.candidate.missing, now.missing),
		plan.Cascade.Compare(w.candidate.leading(w.settled), now.leading(w.settled)),
		cmp.Compare(w.energyOf(&w.candidate), w.limit),
	) <= 0
}
