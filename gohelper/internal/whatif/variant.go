package whatif

import (
	"cmp"
	"slices"

	"reliefroute/gohelper/internal/model/plan"
	"reliefroute/gohelper/internal/model/problem"
	"reliefroute/gohelper/internal/solving/bound"
)

// variant is the base or a changed operation, with the best plan that is known for it.
type variant struct {
	*Operation
	change Change
	bound  float64
	best   Outcome // without an Operation until there is a plan
	// found are the plans of its own runs. One that is later than the best by luck alone may end much sooner.
	found []Outcome
}

// mostBounded is the flows up to which a variant gets a lower bound. With more, that takes the time of a run and is never met.
const mostBounded = 1000

func newVariant(c Change, op *Operation) *variant {
	v := &variant{Operation: op, change: c}
	if len(op.Allocated.Flows) <= mostBounded {
		v.bound = boundOf(op)
	}
	return v
}

// boundOf is for a plan that serves all that is allocated. Daily needs have none, since they last for all their days.
func boundOf(op *Operation) float64 {
	switch p := op.Allocated; {
	case p.Has(problem.DailyNeeds):
		return 0
	case p.Traits().Has(problem.Ends):
		return bound.Makespan(p.WithoutEnds())
	default:
		return bound.Makespan(p)
	}
}

func (v *variant) hasPlan() bool { return v.best.Operation != nil }

func (v *variant) endsBy(minute float64) bool {
	return v.hasPlan() && compare(v.best.Plan.Makespan(), minute) <= 0
}

// isProven reports whether no search could find better figures.
func (v *variant) isProven() bool {
	return v.Objective != plan.Cost && v.endsBy(v.bound) && compare(v.best.Plan.Lateness, 0) == 0 && v.servesAll(v.best)
}

// servesAll reports whether an outcome serves as well as the variant's allocation would.
func (v *variant) servesAll(o Outcome) bool {
	if v.mayRunOut {
		return !o.lacksTime() && compare(o.UnservedUnits(), v.outcome(plan.Plan{}).UnservedUnits()) <= 0
	}
	return serviceOrder(o, v.outcome(plan.Plan{})) <= 0
}

// outcome is that of a plan for the variant's own allocation.
func (v *variant) outcome(pl plan.Plan) Outcome { return v.outcomeOf(pl, v.Undone, v.bound) }

// keep takes an outcome of the variant's, if it is the best so far.
func (v *variant) keep(o Outcome) {
	if !v.hasPlan() || v.isBetter(o, v.best) {
		v.best = o
	}
}

// soonestWithin returns the outcome that ends soonest, of the best and those that serve as well with no more than some lateness.
func (v *variant) soonestWithin(lateness float64) Outcome {
	soonest := v.best
	if v.RanksByCost() {
		return soonest
	}
	for _, o := range v.found {
		if compare(o.Plan.Lateness, lateness) <= 0 && compare(o.Plan.Makespan(), soonest.Plan.Makespan()) < 0 && serviceOrder(o, v.best) == 0 {
			soonest = o
		}
	}
	return soonest
}

// clearlySooner is soonestWithin, and whether that ends so much sooner than the best plan that it is worth more lateness.
func (v *variant) clearlySooner(lateness float64) (Outcome, bool) {
	soonest := v.soonestWithin(lateness)
	return soonest, soonest.remaining() < (1-leastNoise)*v.best.remaining()
}

func (v *variant) isBetter(a, b Outcome) bool {
	order := serviceOrder(a, b)
	if v.Objective == plan.Cost {
		order = compareOutcomes(a, b)
	}
	return order < 0 || order == 0 && plan.Cascade.Better(a.Plan, b.Plan)
}

// offer has the variant keep another's plan, if that is valid here and better than its own.
func (v *variant) offer(other Outcome) {
	if v.hasPlan() && !v.isBetter(other, v.best) || !v.mayRunOut && !v.servesAll(other) {
		return
	}
	if o, valid := v.adopted(other); valid {
		v.keep(o)
	}
}

// adopted returns another variant's outcome as this one's, and whether it keeps the rules here.
func (v *variant) adopted(other Outcome) (Outcome, bool) {
	pl, undone, lowerBound := v.withOwnVehicles(other), v.Undone, v.bound
	if len(pl.Routes) < len(other.Plan.Routes) {
		return Outcome{}, false
	}
	if !slices.EqualFunc(other.Unserved, undone.Unserved, sameShortage) || !slices.EqualFunc(other.Stranded, undone.Stranded, sameShortage) {
		undone, lowerBound = other.Undone, 0
	}
	if other.Travel != v.Travel {
		var err error
		if pl, err = v.Retime(pl, undone); err != nil {
			return Outcome{}, false
		}
	}
	if !v.Allows(pl, undone) {
		return Outcome{}, false
	}
	return v.outcomeOf(pl, undone, lowerBound), true
}

func sameShortage(a, b plan.Unserved) bool {
	return a.Site == b.Site && a.Cargo == b.Cargo && compare(a.Quantity, b.Quantity) == 0
}

// withOwnVehicles returns a copy of another variant's plan in which each route has the same vehicle or, failing that,
// an idle one of its fleet. Where there are too few, the routes with the least work are left out.
// In an operation under way no vehicle can stand in for another.
func (v *variant) withOwnVehicles(other Outcome) plan.Plan {
	idle := map[problem.Vehicle]int{}
	for i, vehicle := range v.Problem.Vehicles {
		idle[vehicle] = i
	}
	pl := other.Plan.Clone()
	if pl.Past != nil {
		pl.Past = new(*pl.Past)
		pl.Past.Delays = v.Past.Delays
	} else {
		slices.SortStableFunc(pl.Routes, func(a, b plan.Route) int { return cmp.Compare(busy(other.Problem, b), busy(other.Problem, a)) })
	}
	var kept, moved []plan.Route
	taken := map[[2]int]int{}
	for _, r := range pl.Routes {
		vehicle := other.Problem.Vehicles[r.Vehicle]
		fleet := [2]int{vehicle.Depot, vehicle.Type}
		taken[fleet]++
		if taken[fleet] > v.Scenario.Sites[vehicle.Depot].Vehicles[vehicle.Type] {
			continue
		}
		if own, exists := idle[vehicle]; exists {
			delete(idle, vehicle)
			r.Vehicle = own
			kept = append(kept, r)
		} else if pl.Past == nil {
			moved = append(moved, r)
		}
	}
	for _, r := range moved {
		vehicle := other.Problem.Vehicles[r.Vehicle]
		for found := false; !found; {
			vehicle.Number--
			r.Vehicle, found = idle[vehicle]
		}
		delete(idle, vehicle)
		kept = append(kept, r)
	}
	slices.SortFunc(kept, func(a, b plan.Route) int { return a.Vehicle - b.Vehicle })
	pl.Routes = kept
	return pl
}

// busy returns the minutes for which a route travels or works.
func busy(p *problem.Problem, r plan.Route) float64 {
	minutes := r.Duration - r.Start
	for _, s := range r.Stops {
		minutes -= s.Depart - s.Arrive - plan.Work(p, r.Vehicle, s)
	}
	return minutes
}
