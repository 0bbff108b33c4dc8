package replan

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"reliefroute/gohelper/internal/model/plan"
	"reliefroute/gohelper/internal/model/problem"
)

// Choice says what makes a new plan worth having.
type Choice struct {
	Objective plan.Objective
	Margin    float64
}

// gain returns the minutes by which one plan is better than another.
func (c Choice) gain(was, is plan.Plan) float64 {
	if c.Objective != plan.Total {
		return was.Makespan() - is.Makespan()
	}
	minutes := 0.0
	for _, r := range was.Routes {
		minutes += r.Duration
	}
	for _, r := range is.Routes {
		minutes -= r.Duration
	}
	return minutes
}

// posed is the rest of the operation, and of the earlier plan, as a solver gets them.
type posed struct {
	problem *problem.Problem
	start   *plan.Plan
}

// solveCalmly keeps the search from reordering a whole route for nothing, just because it has to change one stop of it.
// Its plan must beat the earlier one, merely mended, by the margin for each crew that it upsets more.
// It searches the form that mends best. The first has the real vehicles alone.
func (c Choice) solveCalmly(forms []posed, solve Solver) (plan.Plan, error) {
	vehicles := len(forms[0].problem.Vehicles)
	withoutPorters := func(pl plan.Plan) plan.Plan {
		pl.Routes = slices.DeleteFunc(slices.Clone(pl.Routes), func(r plan.Route) bool { return r.Vehicle >= vehicles })
		return pl
	}
	var best posed
	var mended plan.Plan
	for i, form := range forms {
		pl, err := solve(form.problem, form.start, true)
		if err != nil && i == 0 {
			return pl, err
		}
		if pl = withoutPorters(pl); err == nil && (i == 0 || !c.Objective.Better(mended, pl)) {
			best, mended = form, pl
		}
	}
	searched, err := solve(best.problem, best.start, false)
	if searched = withoutPorters(searched); err != nil {
		return searched, err
	}
	stops := make([][3][]plan.Stop, vehicles)
	for i, pl := range []plan.Plan{withoutPorters(*best.start), mended, searched} {
		for _, r := range pl.Routes {
			stops[r.Vehicle][i] = r.Stops
		}
	}
	upset := 0
	for _, s := range stops {
		upset += cmp.Compare(upheaval(s[0], s[2]), upheaval(s[0], s[1]))
	}
	isBetter := c.gain(mended, searched) >= c.Margin*float64(upset)
	if math.Abs(searched.Lateness-mended.Lateness) > sameLateness {
		isBetter = searched.Lateness < mended.Lateness
	}
	if isBetter {
		return searched, nil
	}
	return mended, nil
}

// upheaval counts the tasks that only one of two routes has. A task is what is moved where, coming from which site.
func upheaval(was, is []plan.Stop) (differing int) {
	tasks := map[string]int{}
	for i, stops := range [][]plan.Stop{was, is} {
		from := none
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
