package whatif

import (
	"math"
	"slices"

	"reliefroute/gohelper/internal/model/calendar"
	"reliefroute/gohelper/internal/model/plan"
	"reliefroute/gohelper/internal/model/problem"
)

const (
	// moreTravel is the share by which a type's max_travel is raised.
	moreTravel = 0.5
	// roundMinutes is the step in which added time is asked for.
	roundMinutes = 5
	// addedDays is how many days' worth more a node can store.
	addedDays = 2
)

// endChanges lend each type with an until for as long again, from two hours to a day, and give it more max_travel.
// They promise most where the vehicles work right up to the limit.
func endChanges(base Outcome) []Change {
	var changes []Change
	p, now := base.Problem, base.Past.Now()
	for t, kind := range p.Types {
		if !slices.ContainsFunc(p.Vehicles, func(v problem.Vehicle) bool { return v.Type == t }) {
			continue
		}
		last, travel := endsOf(base, t)
		if until := kind.Until.Minute; kind.Until.Set && (p.Days == 0 || until < p.DayBegins(p.Days)) {
			later := max(until, now) + min(max(until-kind.Start, addedMinutes), calendar.Day)
			changes = append(changes, Change{Kind: LaterUntil, VehicleType: t, Minutes: later, promise: last / max(until, 1)})
		}
		if kind.MaxTravel > 0 {
			more := kind.MaxTravel + roundedUp(moreTravel*kind.MaxTravel)
			changes = append(changes, Change{Kind: MoreTravel, VehicleType: t, Minutes: more, promise: travel / kind.MaxTravel})
		}
	}
	return changes
}

func roundedUp(minutes float64) float64 {
	return roundMinutes * math.Ceil(minutes/roundMinutes-rounding)
}

// endsOf returns when the last vehicle of a type is done, and the most minutes that one of them travels.
func endsOf(o Outcome, vehicleType int) (last, travel float64) {
	for _, r := range o.Plan.Routes {
		if o.Problem.Vehicles[r.Vehicle].Type == vehicleType {
			alone := plan.Plan{Routes: []plan.Route{r}, Past: o.Plan.Past}
			last = max(last, r.Duration)
			travel = max(travel, plan.Sum(plan.Expenses(o.Problem, alone, func(*plan.Route, int) float64 { return 0 })).Travel)
		}
	}
	return last, travel
}

// storageChanges adds tanks wherever storage could hold the plan back. One node's alone would seldom show.
func storageChanges(base Outcome) []Change {
	tight := tightStorage(base)
	if len(tight) == 0 {
		return nil
	}
	return []Change{{Kind: AddStorage, Added: tanksFor(tight, addedDays)}}
}

// tightStorage returns the nodes whose storage the plan nearly fills, or that could not take a full vehicle.
func tightStorage(o Outcome) (nodes []int) {
	const nearly = 0.9
	p, fullest := o.Problem, fullestOf(o)
	loads := make([]float64, len(p.Cargo))
	for _, f := range fleetsOf(p) {
		for c := range loads {
			if kind := &p.Types[f.Type]; kind.Carries(c) {
				loads[c] = max(loads[c], p.Fit(c, kind.MaxWeight, kind.MaxVolume))
			}
		}
	}
	for i, site := range p.Sites {
		for c, need := range site.Daily {
			holdsAll := need.Room >= need.PerDay*float64(p.Days)
			if !holdsAll && (need.Room < loads[c] || fullest[[2]int{i, c}] >= nearly*need.Room) {
				nodes = append(nodes, i)
				break
			}
		}
	}
	return nodes
}

func tanksFor(nodes []int, days int) (a Additions) {
	for _, node := range nodes {
		a.Tanks = append(a.Tanks, Tank{node, days})
	}
	return a
}
