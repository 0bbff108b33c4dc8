package whatif

import (
	"cmp"
	"math"
	"slices"

	"reliefroute/gohelper/internal/input/scenario/limits"
	"reliefroute/gohelper/internal/model/plan"
	"reliefroute/gohelper/internal/model/problem"
)

// Finish is the added vehicles that meet a moment or, unless it is Met, give the soonest end that was found.
type Finish struct {
	Outcome
	Moment float64
	Met    bool
	Added  []Vehicles
	// Exhausted says that still more vehicles were tried, and gave no sooner end.
	Exhausted bool
}

const (
	mostTrials = 50
	// trialShare is what one trial may take of the time that is left.
	trialShare = 0.1
	// Fleets grow by the factor by which the plan is too long, within these limits.
	leastGrowth, mostGrowth = 1.2, 3.0
	// mostStalls is the steps in a row without a gain after which more vehicles are taken to be of no use.
	mostStalls = 2
)

// trial is the base with more vehicles.
type trial struct {
	*variant
	added []int // by fleet
}

func (t trial) size() (vehicles int) {
	for _, count := range t.added {
		vehicles += count
	}
	return vehicles
}

// finisher grows the fleets until they meet the moment, and then takes away what they can do without.
// Adding one vehicle at a time would stall wherever two fleets hold the operation up together.
type finisher struct {
	*study
	fleets []problem.Fleet
	// trials begin with the base and the single vehicles of the race.
	trials []trial
	made   int
}

func (s *study) finishBy(moment float64) *Finish {
	f := &finisher{study: s, fleets: fleetsOf(s.base.Problem)}
	f.trials = []trial{{s.base, make([]int, len(f.fleets))}}
	for _, v := range s.tried {
		if v.change.Kind == AddVehicle {
			fleet := slices.IndexFunc(f.fleets, func(f problem.Fleet) bool { return f.Depot == v.change.Site && f.Type == v.change.VehicleType })
			f.trials = append(f.trials, trial{v, plus(f.trials[0].added, fleet, 1)})
		}
	}
	s.budget.variants++
	goal, exhausted := moment, f.grow(moment)
	if soonest := f.soonest(); !soonest.endsBy(moment) {
		goal = soonest.best.Plan.Makespan()
		goal += soonest.best.remaining() * s.noise().Makespan / s.base.best.workLeft()
	}
	f.shrink(goal)
	chosen := f.polished(goal)
	return &Finish{Outcome: chosen.best, Moment: moment, Met: chosen.endsBy(moment), Added: f.vehicles(chosen.added), Exhausted: exhausted}
}

func plus(added []int, fleet, count int) []int {
	added = slices.Clone(added)
	added[fleet] += count
	return added
}

func (f *finisher) vehicles(added []int) []Vehicles {
	var list []Vehicles
	for i, count := range added {
		if count > 0 {
			list = append(list, Vehicles{f.fleets[i].Depot, f.fleets[i].Type, count})
		}
	}
	return list
}

func byEnd(a, b trial) int { return compare(a.best.Plan.Makespan(), b.best.Plan.Makespan()) }

func (f *finisher) trialOf(added []int) (trial, bool) {
	if i := slices.IndexFunc(f.trials, func(t trial) bool { return slices.Equal(t.added, added) }); i >= 0 {
		return f.trials[i], true
	}
	return trial{}, false
}

// meets reports whether a trial ends by a minute, and serves as well as the base.
func (f *finisher) meets(t trial, minute float64) bool {
	return t.endsBy(minute) && serviceOrder(t.best, f.base.best) <= 0
}

func (f *finisher) meeting(minute float64) []trial {
	return slices.DeleteFunc(slices.Clone(f.trials), func(t trial) bool { return !f.meets(t, minute) })
}

func (f *finisher) soonest() trial { return slices.MinFunc(f.meeting(math.Inf(1)), byEnd) }

// smallest needs a goal that some trial meets.
func (f *finisher) smallest(goal float64) trial {
	return slices.MinFunc(f.meeting(goal), func(a, b trial) int { return cmp.Or(a.size()-b.size(), byEnd(a, b)) })
}

func (f *finisher) goesOn() bool {
	return f.ctx.Err() == nil && f.made < mostTrials && f.budget.allows(1)
}

// try plans with some added vehicles, from another trial's plan, until it meets a goal. It reports whether it did.
func (f *finisher) try(added []int, from trial, goal float64) bool {
	if t, made := f.trialOf(added); made {
		if !f.meets(t, goal) && compare(from.best.Plan.Makespan(), goal) <= 0 {
			t.offer(from.best)
		}
		return f.meets(t, goal)
	}
	if !f.goesOn() {
		return false
	}
	op := f.prepare(Terms{Scenario: withVehicles(f.base.Scenario, f.vehicles(added)...), Travel: f.base.Travel, Objective: plan.Cascade})
	if op == nil {
		return false
	}
	t := trial{newVariant(Change{}, op), added}
	f.trials = append(f.trials, t)
	t.offer(from.best)
	// While fleets grow, a trial that cannot meet the goal may still give the soonest end.
	if hopeless := compare(t.bound, goal) > 0 && t.size() < from.size(); !t.endsBy(goal) && !hopeless && !t.isProven() {
		f.made++
		spent := f.budget.spent()
		f.round(spent+trialShare*(1-spent), []*run{{variant: t.variant, start: new(t.withOwnVehicles(from.best)), enough: goal + rounding}})
	}
	return f.meets(t, goal)
}

// grow enlarges every fleet that has no idle vehicle until the moment is met. It reports whether more would be of no use.
func (f *finisher) grow(moment float64) (exhausted bool) {
	last, noise := f.trials[0], f.noise().Makespan/f.base.best.workLeft()
	for stalls := 0; len(f.meeting(moment)) == 0; {
		factor := min(max(last.best.remaining()/(moment-f.base.Past.Now()), leastGrowth+float64(stalls)), mostGrowth)
		next := trial{added: slices.Clone(last.added)}
		for i, work := range workOfFleets(last.best) {
			if work.used == len(work.Vehicles) {
				next.added[i] += int(math.Ceil(float64(work.used)*(factor-1) - rounding))
			}
		}
		if stalls == mostStalls || next.size() == last.size() {
			return true
		}
		if next.size()+len(f.base.Problem.Vehicles) > limits.Vehicles {
			return false
		}
		f.try(next.added, last, moment)
		next, made := f.trialOf(next.added)
		if !made || !next.hasPlan() || !f.goesOn() {
			return false
		}
		stalls++
		if compare(next.best.remaining(), last.best.remaining()*(1-noise)) < 0 {
			stalls = 0
		}
		last = next
	}
	return false
}

// shrink takes vehicles away while a goal is met: first fleet by fleet, and then two for one of another fleet.
func (f *finisher) shrink(goal float64) {
	order := f.leastUsefulFirst()
	for _, fleet := range order {
		// Most fleets need none, so that is tried first. The rest is bisection.
		current := f.smallest(goal)
		for tooFew, count := -1, 0; tooFew+1 < current.added[fleet]; count = (tooFew + current.added[fleet]) / 2 {
			if f.try(plus(current.added, fleet, count-current.added[fleet]), current, goal) {
				current = f.smallest(goal)
			} else {
				tooFew = count
			}
		}
	}
	for f.exchange(goal, order) {
	}
}

// exchange reports whether it has found a smaller set.
func (f *finisher) exchange(goal float64, order []int) bool {
	current := f.smallest(goal)
	for _, joining := range slices.Backward(order) {
		for i, first := range order {
			for _, second := range order[i:] {
				fewer := plus(plus(current.added, first, -1), second, -1)
				if !f.goesOn() {
					return false
				}
				if fewer[first] >= 0 && fewer[second] >= 0 && f.try(plus(fewer, joining, 1), current, goal) {
					return f.smallest(goal).size() < current.size()
				}
			}
		}
	}
	return false
}

// leastUsefulFirst orders the fleets by what one more vehicle gave, and then by how busy they are.
func (f *finisher) leastUsefulFirst() []int {
	work := workOfFleets(f.base.best)
	order := make([]int, len(f.fleets))
	ends := make([]float64, len(f.fleets))
	for fleet := range order {
		order[fleet], ends[fleet] = fleet, f.base.best.Plan.Makespan()
	}
	for _, t := range f.meeting(f.base.best.Plan.Makespan() - f.noise().Makespan) {
		if t.size() == 1 {
			ends[slices.Index(t.added, 1)] = t.best.Plan.Makespan()
		}
	}
	slices.SortStableFunc(order, func(a, b int) int { return cmp.Or(compare(ends[b], ends[a]), compare(work[a].busy, work[b].busy)) })
	return order
}

// polished gives the smallest set a run to its end, since a trial stops as soon as it meets the goal.
func (f *finisher) polished(goal float64) trial {
	chosen := f.smallest(goal)
	if before := chosen.best; chosen.size() > 1 && !chosen.isProven() {
		spent := f.budget.spent()
		f.round(spent+min(1-spent, 2*trialShare), []*run{{variant: chosen.variant, start: &before.Plan}})
		if !chosen.endsBy(goal) {
			chosen.best = before // a plan that is less late may end later
		}
	}
	return chosen
}
