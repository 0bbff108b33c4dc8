package search

import (
	"context"
	"slices"
	"time"

	"reliefroute/gohelper/internal/model/problem"
	"reliefroute/gohelper/internal/solving/solver"
)

const (
	// The stop rule, where no limit is given.
	timePerDemand           = 40 * time.Millisecond
	shortestRun, longestRun = 800 * time.Millisecond, time.Minute
	shortestRunWithPorts    = 3 * time.Second // and hours
	// firstPlanTime is what a first plan may take, whatever the limit.
	firstPlanTime = 10 * time.Second
)

// budget is how long the search may run. Given iterations, they alone pace it, so that the
// run is reproducible, and a time limit only cuts it short.
type budget struct {
	ctx        context.Context
	started    time.Time
	limit      time.Duration
	iterations int
}

func newBudget(ctx context.Context, started time.Time, o solver.Options, p *problem.Problem, demands int) budget {
	b := budget{ctx: ctx, started: started, limit: o.TimeLimit, iterations: o.Iterations}
	if b.limit == 0 && b.iterations == 0 {
		b.limit = min(max(time.Duration(demands)*timePerDemand, shortestRunFor(p)), longestRun)
	}
	return b
}

// shortestRunFor gives more time where a few nodes already make a hard problem.
func shortestRunFor(p *problem.Problem) time.Duration {
	isPort := func(s problem.Site) bool { return s.Kind == problem.Port }
	if p.Traits().Has(problem.Nights|problem.Closures) && slices.ContainsFunc(p.Sites, isPort) {
		return shortestRunWithPorts
	}
	return shortestRun
}

// used returns the share of the budget that is gone for a worker so many iterations in.
func (b *budget) used(iterations int) float64 {
	elapsed := time.Since(b.started)
	switch {
	case b.ctx.Err() != nil || b.limit > 0 && elapsed >= b.limit:
		return 1
	case b.iterations > 0:
		return min(1, float64(iterations)/float64(b.iterations))
	}
	return float64(elapsed) / float64(b.limit)
}

// part returns a share of what is left of the budget after so many iterations.
func (b *budget) part(share float64, iterations int) budget {
	part := *b
	part.started = time.Now()
	if b.iterations > 0 {
		part.iterations = max(int(share*float64(b.iterations-iterations)), 1)
		share = 1
	}
	if b.limit > 0 {
		part.limit = max(time.Duration(share*float64(b.limit-time.Since(b.started))), time.Nanosecond)
	}
	return part
}

// isOverdue reports whether the budget is gone, and also the time that a first plan may always take.
func (b *budget) isOverdue() bool { return time.Since(b.started) > firstPlanTime && b.used(0) == 1 }
