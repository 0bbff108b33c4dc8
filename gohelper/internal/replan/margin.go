package replan

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"

	"reliefroute/gohelper/internal/model/plan"
	"reliefroute/gohelper/internal/replan/state"
	"reliefroute/gohelper/internal/solving/allocate"
	"reliefroute/gohelper/internal/support/quick"
)

// DefaultMargin is the minutes that redirecting one crew must gain, unless the user says otherwise.
const DefaultMargin = 10

// MendingMargin times the margin is that of a solver which only mends, so that it redirects nobody for a gain.
const MendingMargin = 1e4

// sameLateness is the difference in lateness that is no reason to change a plan.
const sameLateness = 0.01

// noticeableShare is the gain in a node's share for which crews are given other orders.
const noticeableShare = 0.005

// Choice says what makes a new plan worth having.
type Choice struct {
	Objective plan.Objective
	Margin    float64
}

// plan has the rest planned in up to three ways: the earlier plan merely mended, a search among the crews that the
// change reaches, and a search among all. Each must beat the one before by the margin for each crew that it upsets more.
func (s *Situation) plan(now *state.State, m allocate.Map, solve Solver, choice Choice) (Outcome, error) {
	rest, broken := now.Allocate(m)
	if rest == nil {
		return Outcome{}, KeptError{&s.Input, broken}
	}
	mended, err := solve(rest.Problem, rest.Start, Mend)
	if err != nil {
		return Outcome{}, err
	}
	best, start := rest.Whole(mended), rest.Start
	try := func(r *state.Rest, effort Effort) error {
		found, err := solve(r.Problem, start, effort)
		if err != nil {
			return err
		}
		whole := r.Whole(found)
		if crews := redirected(*rest.Start, mended, found); s.prefers(choice, best, whole, crews) {
			best, mended = whole, found
			start = &found
		}
		return nil
	}
	// A shortage of time is shared by all, so any change reaches every crew.
	lacksTime := s.mayRunOut && slices.ContainsFunc(best.Unserved, func(u plan.Unserved) bool { return u.Reason == plan.Time })
	if choice.Margin == 0 || lacksTime || s.asksAnew(choice) {
		err = try(rest, All)
		return best, err
	}
	// A change of the scenario may help anyone, as a road that opens does. Reports alone cannot.
	untouched, reachesAny := s.untouched(best.Plan)
	var confined *state.Rest
	if reachesAny && len(untouched) > 0 {
		confined = rest.Confined(untouched, mended)
	}
	switch {
	case s.isSameScenario() && !reachesAny:
	case confined != nil && s.isSameScenario():
		err = try(confined, All)
	case confined != nil:
		err = errors.Join(try(confined, Most), try(rest, All))
	default:
		err = try(rest, All)
	}
	return best, err
}

// asksAnew reports whether the cheapest plan is wanted now, and the earlier one was made for another objective or another end.
func (s *Situation) asksAnew(c Choice) bool {
	return c.Objective == plan.Cost && (s.Earlier.Objective != string(plan.Cost) || s.Earlier.FinishBy != s.Today.FinishBy.Minute)
}

// prefers reports whether one plan is better than another by enough to redirect so many more crews. Serving more always is.
// The gain may also be in lateness or, if it is no more late, in the wait of pickups that were set down or in the objective.
func (s *Situation) prefers(c Choice, was, is Outcome, crews int) bool {
	if order := s.compareService(is, was); order != 0 {
		return order < 0
	}
	price := c.Margin * float64(crews)
	lessLate := was.Lateness - is.Lateness
	isNoLater := lessLate >= -sameLateness
	switch {
	case isNoLater && was.Waiting-is.Waiting >= max(price, noticeable):
		return true
	case price == 0:
		return c.Objective.BetterIn(s.Today, is.Plan, was.Plan)
	case math.Abs(lessLate) > sameLateness && lessLate >= price:
		return true
	}
	return isNoLater && s.gain(c.Objective, was.Plan, is.Plan) >= price
}

// gain returns the minutes by which a plan is better than another. Money counts as the minutes of travel and work that it buys.
func (s *Situation) gain(objective plan.Objective, was, is plan.Plan) (minutes float64) {
	sooner := was.Makespan() - is.Makespan()
	switch {
	case objective == plan.Total:
		return quick.Sum(was.Durations()) - quick.Sum(is.Durations())
	case objective != plan.Cost || !s.Today.HasSetEnd() && math.Abs(sooner) >= noticeable:
		return sooner
	}
	price := plan.Price(s.Today, was)
	return (price - plan.Price(s.Today, is)) / max(price, plan.Negligible) * plan.Busy(s.Today, was)
}

// compareService is negative if one outcome serves more than another by the order of plans. It is 0 where time cannot run out:
// allocation has then decided.
func (s *Situation) compareService(a, b Outcome) int {
	if !s.mayRunOut {
		return 0
	}
	stranded := func(o Outcome) (pickups float64) {
		for _, u := range o.Stranded {
			if s.Today.Cargo[u.Cargo].Pickup {
				pickups += u.Quantity
			}
		}
		return math.Round(pickups / sameUnits)
	}
	whole := plan.WithPast(s.Today, a.Plan)
	return cmp.Or(cmp.Compare(stranded(a), stranded(b)), plan.ServiceOf(whole, a.Plan).CompareWithin(plan.ServiceOf(whole, b.Plan), noticeableShare))
}

// redirected returns how many crews one plan takes further from their orders than another does, less those that it brings nearer.
func redirected(orders, was, is plan.Plan) (crews int) {
	stops := map[int][3][]plan.Stop{}
	for i, pl := range []plan.Plan{orders, was, is} {
		for _, r := range pl.Routes {
			ofVehicle := stops[r.Vehicle]
			ofVehicle[i] = r.Stops
			stops[r.Vehicle] = ofVehicle
		}
	}
	for _, s := range stops {
		crews += cmp.Compare(differingTasks(s[0], s[2]), differingTasks(s[0], s[1]))
	}
	return crews
}

// differingTasks counts the tasks that only one of two routes has. A task is what is moved where, coming from which site.
func differingTasks(was, is []plan.Stop) (differing int) {
	tasks := map[string]int{}
	for i, stops := range [][]plan.Stop{was, is} {
		from := -1
		for _, stop := range stops {
			if stop.Moves() {
				tasks[fmt.Sprintf("%d %d %.5f", from, stop.Site, stop.Load)] += 2*i - 1
				from = stop.Site
			}
		}
	}
	for _, count := range tasks {
		differing += max(count, -count)
	}
	return differing
}
