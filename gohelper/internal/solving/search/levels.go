package search

import (
	"math"
	"slices"

	"reliefroute/gohelper/internal/model/plan"
	"reliefroute/gohelper/internal/model/problem"
	"reliefroute/gohelper/internal/solving/search/instance"
	"reliefroute/gohelper/internal/solving/solver"
)

// To lift the least of many shares, all trips must give up a little to a new one, and no single move does that. So where
// all routes must end, the level is found by trial: each asks for one share everywhere, and minimises the makespan.

// trialShares are those of the budget that is left for each trial. The later ones are longer.
var trialShares = []float64{0.03, 0.04, 0.07, 0.12, 0.2, 0.35, 0.3}

const (
	// A claim with less than this part of the median share is held back by something else than the routes' end.
	heldBack = 0.7
	// After a trial that ends in time the level rises by at least a step, and each step is so much of the one before.
	firstLevelStep, levelStepDecay = 0.05, 0.5
	levelCaution                   = 0.997 // on the level, after one that does not
)

// leveller makes the trials for one tier.
type leveller struct {
	*race
	end float64 // of the routes that may last longest
	// quantities is, by site and cargo, what a trial asks for. The claims are those that get the level.
	quantities [][]float64
	claims     []*instance.Claim
	returns    []problem.Lot
}

// lastEnd returns the minute by which all routes end, or +Inf.
func (r *race) lastEnd() (end float64) {
	for _, vehicle := range r.p.Vehicles {
		end = max(end, r.p.LastMinute(vehicle.Type))
	}
	return end
}

// level returns the plan with the highest level that it finds for a tier of shares, or nil.
// That serves the earlier tiers as a given plan does, and the later ones not at all.
func (r *race) level(in *instance.Instance, tier int32, given plan.Plan) (best *plan.Plan) {
	l := leveller{race: r, end: r.lastEnd(), quantities: plan.Served(r.p, given), returns: plan.AsServed(r.p, given).Returns}
	reached, share := l.takeClaims(in, tier)
	if reached == 0 {
		return nil // most claims get nothing, so what counts is to reach more of them
	}
	start, step := given, firstLevelStep
	for _, part := range trialShares {
		if r.budget.used(r.iterations) == 1 || reached >= 1 {
			break
		}
		found, isComplete := l.try(share, start, part)
		switch makespan := found.Makespan(); {
		case !isComplete:
			share = (reached + share) / 2
			continue
		case makespan > l.end:
			share = max(levelCaution*share*l.end/makespan, (reached+share)/2)
		default:
			best, reached = &found, share
			share = min(share*max(l.end/makespan, 1+step), 1)
		}
		start, step = found, step*levelStepDecay
	}
	return best
}

// takeClaims returns the least and the mean share that those which get the level have so far.
func (l *leveller) takeClaims(in *instance.Instance, tier int32) (least, mean float64) {
	shareOf := func(c *instance.Claim) float64 {
		return l.p.Sites[c.Point].ClaimOf(int(c.Cargo)).Share(l.quantities[c.Point][c.Cargo])
	}
	var shares []float64
	for _, c := range in.Tiers[tier].Claims {
		shares = append(shares, shareOf(c))
	}
	slices.Sort(shares)
	least, weights := 1.0, 0.0
	for _, c := range in.Tiers[tier].Claims {
		if share := shareOf(c); share >= heldBack*shares[len(shares)/2] {
			l.claims = append(l.claims, c)
			least, mean = min(least, share), mean+c.Weight*share
			weights += c.Weight
		}
	}
	for _, later := range in.Tiers[tier+1:] {
		for _, c := range later.Claims {
			if c.Tier() > tier {
				l.quantities[c.Point][c.Cargo] = in.Sites[c.Point].Quantity[c.Cargo] + in.SpareAtFirst(c.Point, c.Cargo) // what kept stops bring
			}
		}
	}
	return least, mean / weights
}

// try returns the plan that ends soonest at a level, however late, and whether it has found one.
func (l *leveller) try(share float64, start plan.Plan, part float64) (plan.Plan, bool) {
	for _, c := range l.claims {
		site := &l.p.Sites[c.Point]
		claim := site.ClaimOf(int(c.Cargo))
		units := share*claim.Whole - claim.Had
		if !l.p.Continuous {
			units = math.Ceil(units - instance.Negligible)
		}
		l.quantities[c.Point][c.Cargo] = min(max(units, 0), site.Quantity[c.Cargo])
	}
	in := instance.New(l.pose(), plan.Makespan, 0)
	if in.Demands == 0 {
		return plan.Plan{}, false
	}
	t := l.newTeam(in, part, func(*solver.Progress) bool { return false })
	t.construct(startOf(in, &start))
	if t.bestScore().Open == 0 {
		t.explore(1)
	}
	l.iterations += t.workers[0].iterations
	return t.written()
}

// pose returns the problem of a trial. It lacks the last end, and all that is only soft.
func (l *leveller) pose() *problem.Problem {
	p := l.p.Without(problem.Deadlines, problem.LongestRides)
	p.Flows, p.Returns = l.p.Flows, l.returns
	p = p.Asking(l.quantities)
	for i := range p.Types {
		last := l.p.LastMinute(i)
		p.Types[i].Until = problem.Deadline{Minute: last, Set: last < l.end}
	}
	p.Days, p.FinishBy = 0, problem.Deadline{}
	return p
}
