package exact

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"time"

	"reliefroute/gohelper/internal/model/plan"
	"reliefroute/gohelper/internal/model/problem"
	"reliefroute/gohelper/internal/solving/bound"
	"reliefroute/gohelper/internal/solving/highs"
	"reliefroute/gohelper/internal/solving/solver"
)

// run is what one call of Solve has found so far.
type run struct {
	*instance
	options           solver.Options
	program           highs.Program
	started, deadline time.Time

	levels int
	best   *plan.Plan // verified, and within the levels
	spare  *plan.Plan // the plan to start from, if it needs more levels
	// floor bounds the makespan at any levels; bounds[k], the sum of the k longest routes at these.
	floor    float64
	bounds   map[int]float64
	nodes    int
	cutShort bool // a limit has ended a step
	warnings []string
}

func newRun(p *problem.Problem, o solver.Options) *run {
	r := &run{options: o, started: time.Now(), bounds: map[int]float64{}}
	r.deadline = r.started.Add(cmp.Or(o.TimeLimit, DefaultTimeLimit))
	r.instance, r.floor = newInstance(p), bound.Makespan(p)
	r.levels, r.best, r.spare = r.begin(o)
	if o.Start != nil && r.best == nil && r.spare == nil {
		r.warn("The plan to start from breaks a rule and was not used.")
	}
	return r
}

// begin returns the levels to begin with, and the plan to start from as the one that fits them or the one that does not.
func (in *instance) begin(o solver.Options) (levels int, fits, exceeds *plan.Plan) {
	var start *plan.Plan
	if o.Start != nil {
		start = in.settle(*o.Start, o.Objective)
	}
	switch {
	case start == nil:
		return max(o.Levels, 1), nil, nil
	case o.Levels == 0:
		return levelsOf(*start), start, nil
	case levelsOf(*start) <= o.Levels:
		return o.Levels, start, nil
	}
	return o.Levels, nil, start
}

func (in *instance) nothingToDo() bool {
	return !slices.ContainsFunc(in.demand, func(quantity float64) bool { return quantity > 0 })
}

// share returns the moment at which a share of the remaining time has passed.
func (r *run) share(share float64) time.Time {
	return time.Now().Add(time.Duration(share * float64(time.Until(r.deadline))))
}

// offer keeps routes from HiGHS if they make a valid plan that is better than the best.
func (r *run) offer(rough plan.Plan) {
	pl := r.settle(rough, r.options.Objective)
	if pl != nil && (r.best == nil || r.options.Objective.Better(*pl, *r.best)) {
		r.best = pl
	}
}

// proven reports whether the best plan meets the bound on the sum of its longest routes.
func (r *run) proven(routes int) bool {
	if r.best == nil {
		return false
	}
	sum := sumOfLongest(r.best.Durations(), routes)
	return sum-max(r.bounds[routes], r.floor) <= tolerance(sum)
}

// tolerance is how near a plan must come to a bound to meet it.
func tolerance(minutes float64) float64 { return max(1e-4, 1e-6*minutes) }

// report tells the progress, given that of the step under way.
func (r *run) report(s step, sofar highs.Progress) {
	progress := solver.Progress{
		LevelsBound: max(r.floor, r.bounds[1]), Levels: r.levels, Iterations: r.nodes + sofar.Nodes,
		Done: min(time.Since(r.started).Seconds()/r.deadline.Sub(r.started).Seconds(), 1),
	}
	if s.routes == 1 && !math.IsInf(sofar.Bound, 0) {
		progress.LevelsBound = max(progress.LevelsBound, sofar.Bound)
	}
	if r.best != nil {
		progress.Makespan = r.best.Makespan()
		progress.LevelsBound = min(progress.LevelsBound, progress.Makespan)
	}
	r.options.Progress(progress)
}

func (r *run) warn(format string, args ...any) {
	r.warnings = append(r.warnings, fmt.Sprintf(format, args...))
}
