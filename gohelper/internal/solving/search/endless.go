package search

import (
	"math"

	"reliefroute/gohelper/internal/model/plan"
	"reliefroute/gohelper/internal/model/problem"
	"reliefroute/gohelper/internal/solving/search/instance"
	"reliefroute/gohelper/internal/solving/solver"
)

// Where time can run out, the ends may yet lie so far off that they do not bind. A search without them finds that out.

// No plan without ends is made if the loads alone take so many times the time that there is.
const hopelessWork = 1.2

// endlessAttempts give a plan that ends within so many times the first end a share of the budget, to end before it.
var endlessAttempts = []struct{ within, share float64 }{{1.5, 0.2}, {1.04, 0.45}}

// planWithoutEnds returns such a plan, or nil if that is of no use. It is final if the ends lie so far off that the whole
// budget could go into it. That search is the quickest, and gives the plan that the problem would have without them.
func (r *timedRun) planWithoutEnds() (_ *plan.Plan, isFinal bool) {
	if r.workOverTime(r.p.Flows) > hopelessWork {
		return nil, false
	}
	in := instance.New(r.p.WithoutEnds(), r.o.Objective, 0)
	if in.Demands == 0 {
		return nil, false
	}
	end := r.firstEnd()
	isInTime := func(p *solver.Progress) bool { return p.Makespan <= end }
	t := r.newTeam(in, 1, isInTime)
	t.construct(startOf(in, r.o.Start))
	for _, attempt := range endlessAttempts {
		if reach := r.reachOf(t); reach > end && r.timesOver(end, reach) < attempt.within && !r.isOver() {
			r.enter(t, attempt.share, isInTime)
			t.improve()
			r.iterations += t.workers[0].iterations
			best := t.best()
			t = r.newTeam(in, 1, isInTime)
			t.construct(best)
		}
	}
	if reach := r.reachOf(t); reach > end || math.IsInf(reach, 1) {
		if pl, isComplete := t.written(); isComplete {
			return &pl, false
		}
		return nil, false
	}
	t.improve()
	r.iterations += t.workers[0].iterations
	result, err := t.result(r.o.Start)
	if err != nil {
		return nil, false
	}
	return &result.Plan, len(plan.Verify(r.p, result.Plan)) == 0
}

// reachOf returns the minute by which any plan ends that is better by the objective than a team's best.
func (r *timedRun) reachOf(t *team) (minute float64) {
	score := t.bestScore()
	switch {
	case score.Open > 0:
		return math.Inf(1)
	case r.o.Objective == plan.Total:
		for _, duration := range score.Durations {
			minute += duration
		}
		return minute
	}
	return score.Longest()
}

// timesOver returns the working minutes until a minute, divided by those until an end.
func (r *timedRun) timesOver(end, minute float64) float64 {
	if math.IsInf(minute, 1) {
		return minute
	}
	hours, first := r.p.WorkingHours(), math.Inf(1)
	for v := range r.p.Vehicles {
		first = min(first, hours.Worked(r.p.OutsetOf(v).Time))
	}
	return (hours.Worked(minute) - first) / max(hours.Worked(end)-first, instance.Negligible)
}

// firstEnd returns the minute before which no plan meets a hard end or a hazard that comes and goes.
func (r *timedRun) firstEnd() float64 {
	p, end := r.p, math.Inf(1)
	for i := range p.Sites {
		end = min(end, p.Sites[i].Closes.OrNever())
	}
	for v, vehicle := range p.Vehicles {
		end = min(end, p.LastMinute(vehicle.Type), p.OutsetOf(v).Time+p.TravelLeft(v))
		if changing := p.TypeOf(v).Changing; changing != nil {
			for _, spell := range changing.Spells {
				end = min(end, spell.From)
			}
		}
	}
	return end
}

// workOverTime returns the minutes that the loads of some flows take if all are full, over those that the vehicles have.
func (r *timedRun) workOverTime(flows []problem.Flow) float64 {
	p, fleets := r.p, r.p.Fleets()
	var work, available float64
	for _, f := range flows {
		for _, leg := range f.Legs {
			kind := &p.Types[fleets[leg.Fleet].Type]
			loads := f.Quantity / max(p.Fit(f.Cargo, kind.MaxWeight, kind.MaxVolume), instance.Negligible)
			if travel := kind.Times.At(leg.From, leg.To); !math.IsInf(travel, 1) {
				work += max(2*loads-1, loads) * travel
			}
			work += 2 * f.Quantity * kind.Handling[f.Cargo]
		}
	}
	for v, vehicle := range p.Vehicles {
		last, hours := p.LastMinute(vehicle.Type), p.TypeOf(v).Hours
		if math.IsInf(last, 1) {
			return 0
		}
		available += max(hours.Worked(last)-hours.Worked(p.OutsetOf(v).Time), 0)
	}
	return work / max(available, instance.Negligible)
}
