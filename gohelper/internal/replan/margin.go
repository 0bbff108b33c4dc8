package replan

import (
	"cmp"
	"fmt"
	"math"

	"reliefroute/gohelper/internal/model/plan"
	"reliefroute/gohelper/internal/replan/state"
)

// DefaultMargin is the minutes that redirecting one crew must gain, unless the user says otherwise.
const DefaultMargin = 10

// sameLateness is the difference in lateness that is no reason to change a plan.
const sameLateness = 0.01

// Choice says what makes a new plan worth having.
type Choice struct {
	Objective plan.Objective
	Margin    float64
}

// solve keeps the search from reordering a whole route for nothing, just because it has to change one stop of it.
// Its plan must beat the earlier one, merely mended, by the margin for each crew that it upsets more.
func (c Choice) solve(rest *state.Rest, solve Solver) (Outcome, error) {
	mended, err := solve(rest.Problem, rest.Start, true)
	if err != nil {
		return Outcome{}, err
	}
	searched, err := solve(rest.Problem, rest.Start, false)
	if err != nil {
		return Outcome{}, err
	}
	if crews := redirected(*rest.Start, mended, searched); c.prefers(mended, searched, crews) {
		return rest.Whole(searched), nil
	}
	return rest.Whole(mended), nil
}

// prefers reports whether one plan is better than another by enough to redirect so many more crews.
func (c Choice) prefers(was, is plan.Plan, crews int) bool {
	if math.Abs(is.Lateness-was.Lateness) > sameLateness {
		return is.Lateness < was.Lateness
	}
	price := c.Margin * float64(crews)
	if price == 0 {
		return c.Objective.Better(is, was)
	}
	return c.cost(was)-c.cost(is) >= price
}

func (c Choice) cost(pl plan.Plan) (minutes float64) {
	if c.Objective != plan.Total {
		return pl.Makespan()
	}
	for _, r := range pl.Routes {
		minutes += r.Duration
	}
	return minutes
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
