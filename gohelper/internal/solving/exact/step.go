package exact

import (
	"context"
	"errors"
	"slices"
	"time"

	"reliefroute/gohelper/internal/model/plan"
	"reliefroute/gohelper/internal/solving/highs"
)

// step is one run of HiGHS, which minimises the sum of the longest durations.
// That sum for 1, 2, 3, … routes gives the cascade's optimum even where routes tie.
type step struct {
	routes int // how many durations are summed
	// cascade keeps the sums of fewer routes as low as they are in the plan that the step starts from.
	cascade bool
}

// firstStep is all of an objective but the cascade.
func (in *instance) firstStep(objective plan.Objective) step {
	if objective == plan.Total {
		return step{routes: len(in.Vehicles)}
	}
	return step{routes: 1}
}

// margin keeps the plan that a step starts from well inside the model's windows.
const margin = 1e-3

// stepModel builds the model of a step. It holds every plan within the levels that is
// at least as good as best, which may be nil in a first step. It returns nil if ctx ends first.
func (in *instance) stepModel(ctx context.Context, s step, levels int, best *plan.Plan) *model {
	m := newModel(ctx, in, scope{levels: levels, limits: in.routeLimits(s, levels, best), ranked: s.cascade})
	if m == nil {
		return nil
	}
	if s.cascade {
		// Any slack would be spent on fractions of a unit, which makes an earlier route longer.
		slack := max(in.unit*1e-5, rounding)
		for k := 1; k < s.routes; k++ {
			m.lp.AtMost("cascade", m.longest(k), highs.Const(sumOfLongest(best.Durations(), k)+slack))
		}
	}
	m.lp.Objective = m.longest(s.routes)
	return m
}

// routeLimits returns how long each vehicle's route may last.
func (in *instance) routeLimits(s step, levels int, best *plan.Plan) []float64 {
	if best == nil {
		return slices.Repeat([]float64{in.looseHorizon(levels) + margin}, len(in.Vehicles))
	}
	durations := best.Durations()
	limits := slices.Repeat([]float64{sumOfLongest(durations, s.routes) + margin}, len(in.Vehicles))
	if s.cascade {
		// The n-th longest route of a fleet is no longer than the n-th longest of all.
		for _, f := range in.fleets {
			for n, vehicle := range f.Vehicles {
				limits[vehicle] = durations[min(n, s.routes-1)] + margin
			}
		}
	}
	return limits
}

var errNumerical = errors.New("HiGHS's answer did not stand up to checking, most likely because " +
	"the scenario's times or quantities differ too much in size")

// solveStep runs HiGHS once, from the best plan.
func (r *run) solveStep(ctx context.Context, s step, deadline time.Time) (highs.Status, error) {
	if r.proven(s.routes) {
		return highs.Optimal, nil
	}
	building, cancel := context.WithDeadline(ctx, deadline)
	defer cancel()
	m, before := r.stepModel(building, s, r.levels, r.best), r.best
	if m == nil {
		r.cutShort = true
		return highs.Stopped, nil
	}
	options := highs.Options{
		Deadline: deadline, Target: r.target(s, m), MaxNodes: r.options.Iterations, Seed: r.options.Seed,
		OnPoint:    func(at highs.Point) { r.offer(m.routesAt(at)) },
		OnProgress: func(sofar highs.Progress) { r.report(s, sofar) },
	}
	if r.best != nil {
		options.Start = m.point(*r.best)
	}
	result, err := r.program.Solve(ctx, &m.lp, options)
	if err == nil {
		err = r.record(s, result, r.best != before)
	}
	r.report(s, highs.Progress{})
	return result.Status, err
}

// target is the objective at which a step ends early, or 0.
func (r *run) target(s step, m *model) float64 {
	// A plan this far inside the horizon makes for a much tighter model, which is worth a new start.
	const restartShare = 0.8
	switch {
	case s.cascade:
		return 0
	case s == r.firstStep(r.options.Objective):
		return max(restartShare*m.horizon(), r.floor+tolerance(r.floor)/2)
	}
	// A plan with a lower makespan shows that the one with the least total has no proof to come.
	return r.best.Makespan() - tolerance(r.best.Makespan())
}

// record keeps a step's bound, unless what HiGHS says is at odds with the verified plans.
func (r *run) record(s step, result highs.Result, improved bool) error {
	r.nodes += result.Nodes
	r.cutShort = r.cutShort || result.Status == highs.Stopped
	if result.Status == highs.Infeasible {
		if r.best != nil && !s.cascade {
			return errNumerical
		}
		return nil
	}
	if r.best != nil && !s.cascade {
		if sum := sumOfLongest(r.best.Durations(), s.routes); result.Bound > sum+tolerance(sum) {
			return errNumerical
		}
	}
	r.bounds[s.routes] = max(r.bounds[s.routes], result.Bound)
	if s == r.firstStep(r.options.Objective) && !r.proven(s.routes) &&
		(result.Status == highs.Optimal || result.Status == highs.ReachedTarget && !improved) {
		return errNumerical
	}
	return nil
}
