package rota

import (
	"math"
	"slices"
	"time"

	"reliefroute/gohelper/internal/model/calendar"
	"reliefroute/gohelper/internal/model/plan"
	"reliefroute/gohelper/internal/model/problem"
	"reliefroute/gohelper/internal/solving/allocate"
	"reliefroute/gohelper/internal/solving/solver"
)

// Where time is short and trips are few and long, a shift has no room to change, and annealing gets stuck. A solver of
// ordinary problems does better: it brings every node a few days' ration as soon as it can, however long that takes,
// and the ration is then cut to fit. Those rounds are repeated.

// rounds is a cycle of days, posed as one day with a copy of each vehicle for each.
type rounds struct {
	*worker
	length int
	// day is the minute by which all routes should end. Each type starts so long before it as it works in a day.
	day float64
}

// roundsLength returns the days of a cycle that is worth planning so, or 0.
func (w *worker) roundsLength() int {
	const manyDrops = 2.5 // to a trip
	worth := 0.0
	smallWorth := 0.0
	length := longestSpell + 1
	for need := range w.needs {
		if n := &w.needs[need]; n.PerDay > 0 && len(n.sources) > 0 {
			ration := max(w.ceilings[need], rounding) * n.PerDay
			length, worth = min(length, int(min(n.Room, n.PerDay)/ration+0.25)), worth+n.worth
			if manyDrops*ration < n.load {
				smallWorth += n.worth
			}
		}
	}
	if met, outOfStock := w.isLifted(); met || outOfStock || smallWorth <= worth/2 {
		return 0
	}
	// Copies of a vehicle would meet at ports and berths.
	if w.berths.days != nil || slices.ContainsFunc(w.ports, func(t []transfer) bool { return len(t) > 0 }) {
		return 1
	}
	// A last cycle that is cut short would leave some nodes a visit less.
	for length > 1 && (w.p.Days-w.firstDay)%length != 0 {
		length--
	}
	return max(length, 1)
}

// planRounds returns the trips of a cycle that begins on the first day, or nil if it cannot be expected to help.
// A short trial finds out what ration will fit.
func (r *run) planRounds(w *worker, length int, b *budget) []givenTrip {
	const (
		trialShare = 0.1
		optimism   = 1.05
		hopeless   = 0.7
	)
	c := rounds{worker: w, length: length}
	for _, fleet := range w.fleets {
		c.day = max(c.day, fleet.kind.Hours.Daily())
	}
	factor := c.trialFactor(optimism)
	trial, ok := r.solve(c.pose(factor), nil, b.take(trialShare))
	if !ok {
		return nil
	}
	effort := float64(trial.Iterations+1) / float64(len(w.needs))
	fits := c.day / trial.Plan.Makespan() * roughness(effort) / roughness(effort/trialShare)
	if fits < hopeless {
		return nil
	}
	result, ok := r.solve(c.pose(c.factorFor(fits*c.units(factor))), &trial.Plan, b.take(1))
	if !ok {
		return nil
	}
	return c.tripsOf(result.Plan)
}

// roughness is how many times the best makespan the other solver's is, at a guess, after so many iterations for each need.
func roughness(effort float64) float64 { return 1 + 0.33/math.Sqrt(max(effort, 10)) }

// solve has the other solver end a problem as soon as it can.
func (r *run) solve(p *problem.Problem, start *plan.Plan, b *budget) (solver.Result, bool) {
	const iterationsToAStep = 4 // which take about as long
	o := r.options
	o.Objective = plan.Makespan
	o.Start = start
	o.Margin = 0
	o.Iterations = iterationsToAStep * b.iterations
	o.Progress = func(solver.Progress) { r.show() }
	if !b.to.IsZero() {
		o.TimeLimit = max(time.Until(b.to), time.Millisecond)
	}
	allocated, _ := allocate.Allocate(p, nil)
	result, err := r.ordinary(b.ctx, allocated, o)
	r.steps += b.iterations
	return result, err == nil && result.Plan.Makespan() > 0
}

// units returns what the rounds bring at the levels times a factor, each unit and visit by the minutes that it takes.
func (c rounds) units(factor float64) (minutes float64) {
	for need := range c.needs {
		if n := &c.needs[need]; len(n.sources) > 0 {
			minutes += c.rationOf(need, factor)*(n.unit+rounding) + n.detour
		}
	}
	return minutes
}

// trialFactor returns that of the full ration if a guess comes near it. Otherwise it is the highest whose rations are
// smaller than those of the guess: just above a step, rounding up would add a unit for every node.
func (c rounds) trialFactor(factor float64) float64 {
	const nearlyFull = 0.85
	if lowest := slices.Min(c.levels); factor*lowest >= nearlyFull {
		return 1 / lowest
	}
	const least = 0.9
	units := c.units(factor)
	return factor * max(highest(func(part float64) bool { return c.units(part*factor) < units }), least)
}

// factorFor returns the one that gives about so many units. Rations are whole, so a few units more may lift the
// smallest of them by far more than they cost.
func (c rounds) factorFor(units float64) float64 {
	const most, few, farMore = 2, 1.025, 1.05
	within := func(units float64) float64 {
		factor := most * highest(func(part float64) bool { return c.units(most*part) <= units })
		return min(factor, 1/max(slices.Min(c.levels), rounding))
	}
	if within(few*units) >= farMore*within(units) {
		return within(few * units)
	}
	return within(units)
}

// pose asks for the levels times a factor.
func (c rounds) pose(factor float64) *problem.Problem {
	p := c.p.Without(problem.DailyNeeds, problem.HardEnds, problem.HazardsInTime, problem.UnderWay, problem.Deadlines,
		problem.LongestRides, problem.WorkingHours, problem.RoadRests, problem.Opening)
	p.Vehicles = nil
	for v, vehicle := range c.p.Vehicles {
		vehicle.Outset = nil
		if vehicle.Kept != nil || len(c.stretches[v]) == 0 {
			vehicle.Kept = &problem.KeptRoute{}
		}
		p.Vehicles = append(p.Vehicles, slices.Repeat([]problem.Vehicle{vehicle}, c.length)...)
	}
	for i := range p.Types {
		p.Types[i].Start = max(c.day-c.p.Types[i].Hours.Daily(), 0)
	}
	for i := range p.Sites {
		site := &p.Sites[i]
		site.Quantity, site.Claims = slices.Clone(site.Quantity), nil
		for cargo := range site.Quantity {
			at := c.place(i, cargo)
			if site.Kind == problem.Warehouse {
				site.Quantity[cargo] = c.up(c.stock[at] * float64(c.length) / float64(c.p.Days-c.firstDay))
			}
			if site.Kind == problem.Node {
				site.Quantity[cargo] = c.rationOf(c.needAt[at], factor)
			}
		}
	}
	return p
}

func (c rounds) rationOf(need int, factor float64) float64 {
	if need == none || c.needs[need].PerDay == 0 {
		return 0
	}
	n := &c.needs[need]
	return min(c.up(min(factor*c.levels[n.class], 1)*n.PerDay*float64(c.length)), c.down(n.Room))
}

// tripsOf gives each copy's trips to its vehicle, on a day of its own.
func (c rounds) tripsOf(pl plan.Plan) []givenTrip {
	pl = pl.Clone()
	for i := range pl.Routes {
		r := &pl.Routes[i]
		day, kind := c.firstDay+r.Vehicle%c.length, c.p.TypeOf(r.Vehicle/c.length)
		before := kind.Hours.Worked(c.p.DayBegins(day) + calendar.Day)
		start := c.day - kind.Hours.Daily()
		when := func(time float64) float64 {
			return kind.Hours.WhenWorked(before+min(time-start+moment, kind.Hours.Daily()-2*moment)) - calendar.Day
		}
		r.Vehicle, r.Start = r.Vehicle/c.length, when(r.Start)
		for j := range r.Stops {
			s := &r.Stops[j]
			s.Begin = when(s.Begin)
			s.Finish = when(s.Finish)
			s.Depart = when(s.Depart)
		}
	}
	return c.instance.tripsOf(pl.Routes)
}
