package search

import (
	"cmp"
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
	// tied is the durations before the ports' stock was pooled.
	tied []float64
}

func (s *score) copyFrom(from *score) {
	s.missing, s.effort = from.missing, from.effort
	s.tied = append(s.tied[:0], from.tied...)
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

// refine replaces the durations by those under pooled stock. A large plan is only pooled at the end.
func (s *score) refine(st *state, p *pool) {
	s.tied = append(s.tied[:0], s.durations...)
	if !st.isLarge() && len(st.stops) <= mostPooledStops {
		s.durations = p.durations(st, s.durations[:0])
		s.sort()
	}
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
