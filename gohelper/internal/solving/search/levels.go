package search

import (
	"math"
	"slices"

	"reliefroute/gohelper/internal/model/plan"
	"reliefroute/gohelper/internal/model/problem"
	"reliefroute/gohelper/internal/solving/search/draft"
	"reliefroute/gohelper/internal/solving/search/instance"
	"reliefroute/gohelper/internal/solving/solver"
)

// To lift the least of many shares, all trips must give up a little to a new one, and no single move does that. So where
// all routes must end, the level is found by trial: each asks for one share everywhere, and minimises the makespan.
// A tier of units gets one trial for all of it, without the tiers after it.

// trialShares are those of the budget that is left for each trial of a level. The later ones are longer.
var trialShares = []float64{0.03, 0.04, 0.07, 0.12, 0.2, 0.35, 0.3}

const (
	wholeTrialShare = 0.1
	// Where most claims get nothing so far, there may be no common level. So many trials are made to see.
	hopefulTrials = 3
	// A claim with less than this part of the median share is held back by something else than the routes' end.
	heldBack = 0.7
	// After a trial that ends in time the level rises by at least a step, and each step is so much of the one before.
	firstLevelStep, levelStepDecay = 0.05, 0.5
	levelCaution                   = 0.997 // on the level, after one that does not
)

// leveller makes the trials for one tier. They serve the earlier tiers as a given plan does, and the later ones not at all.
type leveller struct {
	*timedRun
	given plan.Plan
	end   float64 // of the routes that may last longest
	// quantities is, by site and cargo, what a trial asks for. The claims are those that get the level.
	quantities [][]float64
	claims     []*instance.Claim
}

// lastEnd returns the minute by which all routes end, or +Inf.
func (r *timedRun) lastEnd() (end float64) {
	for _, vehicle := range r.p.Vehicles {
		end = max(end, r.p.LastMinute(vehicle.Type))
	}
	return end
}

func (r *timedRun) newLeveller(in *instance.Instance, tier int32, given plan.Plan) *leveller {
	l := &leveller{timedRun: r, given: given, end: r.lastEnd(), quantities: plan.Served(r.p, given), claims: in.Tiers[tier].Claims}
	for _, later := range in.Tiers[tier+1:] {
		for _, c := range later.Claims {
			if c.Tier() > tier {
				byKeptStops := in.Sites[c.Point].Quantity[c.Cargo] + in.SpareAtFirst(c.Point, c.Cargo)
				l.quantities[c.Point][c.Cargo] = byKeptStops
			}
		}
	}
	return l
}

// tryAll returns a plan that serves the whole tier, and may end too late; or nil.
func (l *leveller) tryAll() *plan.Plan { return l.try(1, l.given, wholeTrialShare) }

// findLevel returns the plan with the highest level that ends in time, or else one that ends too late, or nil.
// A plan without ends, if there is one, tells where to begin.
func (l *leveller) findLevel(endless *plan.Plan) *plan.Plan {
	reached, share := l.leaveOutHeldBack()
	if endless != nil && l.timesOver(l.end, endless.Makespan()) > 1 {
		share = max(share, 1/l.timesOver(l.end, endless.Makespan()))
	}
	var best *plan.Plan
	start := l.given
	step := firstLevelStep
	isInTime := false
	for i, part := range trialShares {
		if l.isOver() || reached >= 1 || reached == 0 && i == hopefulTrials {
			break
		}
		found := l.try(share, start, part)
		if found == nil {
			share = (reached + share) / 2
			continue
		}
		if over := l.timesOver(l.end, found.Makespan()); found.Makespan() > l.end {
			share = max(levelCaution*share/over, (reached+share)/2)
		} else {
			best, reached, isInTime = found, share, true
			share = min(share*max(1/over, 1+step), 1)
		}
		if !isInTime {
			best = found
		}
		start, step = *found, step*levelStepDecay
	}
	return best
}

// leaveOutHeldBack returns the least and the mean share that the other claims have so far.
// One that has all that it was allocated is never the least.
func (l *leveller) leaveOutHeldBack() (least, mean float64) {
	shareOf := func(c *instance.Claim) float64 {
		return l.p.Sites[c.Point].ClaimOf(int(c.Cargo)).Share(l.quantities[c.Point][c.Cargo])
	}
	var shares []float64
	for _, c := range l.claims {
		shares = append(shares, shareOf(c))
	}
	slices.Sort(shares)
	l.claims = slices.DeleteFunc(slices.Clone(l.claims), func(c *instance.Claim) bool { return shareOf(c) < heldBack*shares[len(shares)/2] })
	least, weights := 1.0, 0.0
	for _, c := range l.claims {
		mean += c.Weight * shareOf(c)
		weights += c.Weight
		if l.quantities[c.Point][c.Cargo] < l.p.Sites[c.Point].Quantity[c.Cargo] {
			least = min(least, shareOf(c))
		}
	}
	return least, mean / weights
}

// try returns the plan that ends soonest at a level, however late, or nil if it finds none.
func (l *leveller) try(share float64, start plan.Plan, part float64) *plan.Plan {
	p := l.pose(share)
	if l.workOverTime(p.Flows) > hopelessWork {
		return nil
	}
	in := instance.New(p, plan.Makespan, 0)
	if in.Demands == 0 {
		return nil
	}
	t := l.newTeam(in, part, func(*solver.Progress) bool { return false })
	t.construct(startOf(in, &start))
	if len(in.Ports) > 0 && in.Returns == nil && !l.isOver() {
		t.construct(draft.New(in)) // only a fresh plan has full loads between the ports
	}
	if t.bestScore().Open == 0 {
		t.explore(1)
	}
	l.iterations += t.workers[0].iterations
	if found, isComplete := t.written(); isComplete {
		return &found
	}
	return nil
}

// pose returns the problem of a trial. It lacks the last end, and all that is only soft.
func (l *leveller) pose(share float64) *problem.Problem {
	for _, c := range l.claims {
		site := &l.p.Sites[c.Point]
		claim := site.ClaimOf(int(c.Cargo))
		units := share*claim.Whole - claim.Had
		if !l.p.Continuous {
			units = math.Ceil(units - instance.Negligible)
		}
		l.quantities[c.Point][c.Cargo] = min(max(units, 0), site.Quantity[c.Cargo])
	}
	p := l.p.Without(problem.Deadlines, problem.LongestRides)
	p.Flows, p.Returns = l.p.Flows, plan.AsServed(l.p, l.given).Returns
	p = p.Asking(l.quantities)
	for i := range p.Types {
		last := l.p.LastMinute(i)
		p.Types[i].Until = problem.Deadline{Minute: last, Set: last < l.end}
	}
	p.Days, p.FinishBy = 0, problem.Deadline{}
	return p
}
