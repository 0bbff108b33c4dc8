package search

import (
	"cmp"
	"math"
	"slices"

	"reliefroute/gohelper/internal/plan"
)

// score is what a state is worth.
type score struct {
	missing   int       // demands left open
	durations []float64 // longest first
	// effort is travel and handling, and a little for each stop. It breaks ties, since a
	// route that waits anyway could make pointless stops for free.
	effort float64
	// pooled is what pooling the ports' stock took off the makespan.
	pooled float64
}

func (s *score) copyFrom(from *score) {
	s.missing, s.effort, s.pooled = from.missing, from.effort, from.pooled
	s.durations = append(s.durations[:0], from.durations...)
}

func (s *score) longest() float64 {
	if len(s.durations) == 0 {
		return 0
	}
	return s.durations[0]
}

// measure scores a timed state with each collection tied to its deposits.
func (s *score) measure(st *state) {
	s.missing, s.effort, s.durations = st.unplanned, 0, s.durations[:0]
	for v := range st.routes {
		r := &st.routes[v]
		if len(r.stops) == 0 {
			continue
		}
		s.durations = append(s.durations, r.duration)
		s.effort += (r.duration - st.stops[r.stops[len(r.stops)-1]].waited) * (1 + stopEffort*float64(len(r.stops)))
	}
	s.sort()
}

// refine replaces the durations by those under pooled stock.
func (s *score) refine(st *state, p *pool) {
	tied := s.longest()
	s.durations = p.durations(st, s.durations[:0])
	s.sort()
	s.pooled = tied - s.longest()
}

func (s *score) sort() {
	slices.Sort(s.durations)
	slices.Reverse(s.durations)
}

// beats orders plans for keeping. Under the makespan objective, too, the cascade breaks ties.
func (s *score) beats(other *score, objective plan.Objective) bool {
	if objective != plan.Total {
		objective = plan.Cascade
	}
	order := cmp.Or(cmp.Compare(s.missing, other.missing), objective.Compare(s.durations, other.durations))
	return order < 0 || order == 0 && s.effort < other.effort-negligible
}

// leading returns the longest durations, up to so many.
func (s *score) leading(ranks int) []float64 { return s.durations[:min(ranks, len(s.durations))] }

// energy is what annealing minimises: a norm of the durations below the settled ranks,
// which nears their longest as the power rises, and a little of the effort.
func (s *score) energy(settled int, power float64, vehicles int) float64 {
	energy := effortWeight * s.effort / float64(vehicles)
	rest := s.durations[min(settled, len(s.durations)):]
	if len(rest) == 0 || rest[0] == 0 {
		return energy
	}
	sum := 0.0
	for _, d := range rest {
		sum += math.Exp(power * math.Log(d/rest[0])) // much quicker than Pow
	}
	return energy + rest[0]*math.Pow(sum/float64(vehicles), 1/power)
}
