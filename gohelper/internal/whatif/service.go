package whatif

import (
	"cmp"
	"maps"
	"math"
	"slices"

	"reliefroute/gohelper/internal/model/plan"
	"reliefroute/gohelper/internal/solving/bound"
)

// rounding is the difference below which two quantities, or two times, are the same.
const rounding = 1e-6

func compare(a, b float64) int {
	if math.Abs(a-b) <= rounding {
		return 0
	}
	return cmp.Compare(a, b)
}

// Service is the respect in which one outcome serves better or worse than another, in their order of weight.
type Service int

// The respects.
const (
	SameService Service = iota
	Quantity            // more or fewer units
	Priority            // as many units, but more or fewer to the nodes of the highest priority
	Evenness            // a shortage is shared more or less evenly

	// Where time can run out, these are told apart for each priority.
	BroughtOut // more or fewer pickups
	Share      // the worst-off node gets more or less of its need
	Delivered  // more or fewer goods in all
	DryDays
)

// Undone is what a plan does not get to where it should be.
type Undone struct {
	Unserved []plan.Unserved
	// Stranded is cargo under way that gets no farther.
	Stranded []plan.Unserved
}

// Shortages returns the stranded pickups and the unserved demand. Stranded goods are missing at nodes, and count there.
func (o Outcome) Shortages() []plan.Unserved {
	areGoods := func(u plan.Unserved) bool { return !o.Problem.Cargo[u.Cargo].Pickup }
	return append(slices.DeleteFunc(slices.Clone(o.Stranded), areGoods), o.Unserved...)
}

// UnservedUnits adds up all cargo, as the allocation does.
func (o Outcome) UnservedUnits() (units float64) {
	for _, u := range o.Shortages() {
		units += u.Quantity
	}
	return units
}

// compareService is negative if a serves better than b, by the rules for a shortage.
func compareService(a, b Outcome) (order int, respect Service) {
	if a.Tally != nil {
		return a.Tally.compare(b.Tally)
	}
	if order := compare(a.UnservedUnits(), b.UnservedUnits()); order != 0 {
		return order, Quantity
	}
	// Shares of need are even where the sum of shortfall² ÷ need is least.
	moreShort, lessEven := map[float64]float64{}, 0.0
	tally := func(o Outcome, sign float64) {
		for _, u := range o.Unserved {
			node := &o.Problem.Sites[u.Site]
			moreShort[node.Priority] += sign * u.Quantity
			lessEven += sign * u.Quantity * u.Quantity / node.Quantity[u.Cargo]
		}
	}
	tally(a, 1)
	tally(b, -1)
	for _, priority := range slices.Backward(slices.Sorted(maps.Keys(moreShort))) {
		if order := compare(moreShort[priority], 0); order != 0 {
			return order, Priority
		}
	}
	if order := compare(lessEven, 0); order != 0 {
		return order, Evenness
	}
	return 0, SameService
}

func serviceOrder(a, b Outcome) int {
	order, _ := compareService(a, b)
	return order
}

// compareOutcomes is negative if a serves better than b, or else is less late, or else ends sooner or is cheaper.
func compareOutcomes(a, b Outcome) int {
	order := cmp.Or(serviceOrder(a, b), compare(a.Plan.Lateness, b.Plan.Lateness))
	if !a.RanksByCost() {
		order = cmp.Or(order, compare(a.Plan.Makespan(), b.Plan.Makespan()))
	}
	return cmp.Or(order, compare(a.price, b.price))
}

// mayServeMore reports whether the upper bound leaves room for a plan that serves more of some cargo in time.
func (o Outcome) mayServeMore() bool {
	inTime := bound.NewInTime(o.Allocated)
	late := make([]float64, len(o.Problem.Cargo))
	for _, u := range o.Shortages() {
		if u.Reason == plan.Time {
			late[u.Cargo] += u.Quantity
		}
	}
	for c, units := range late {
		if _, allocated := o.Allocated.DemandFor(c); units > 0 && compare(inTime.Most(c), allocated-units) > 0 {
			return true
		}
	}
	return false
}

// mayReach reports whether the upper bound leaves room for a plan that has time for all of a goal.
func (op *Operation) mayReach(g Goal) bool {
	if g == FullRation && op.Past != nil {
		return true // the goal leaves today out, and the bound does not
	}
	inTime := bound.NewInTime(op.Allocated)
	for c, cargo := range op.Problem.Cargo {
		if _, allocated := op.Allocated.DemandFor(c); g.Covers(cargo) && compare(inTime.Most(c), allocated) < 0 {
			return false
		}
	}
	return true
}

// ServesLessThan goes by the order of plans, and allows for no noise.
func (o Outcome) ServesLessThan(other Outcome) bool { return serviceOrder(o, other) > 0 }
