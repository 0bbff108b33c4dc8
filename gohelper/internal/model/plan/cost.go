package plan

import (
	"math"

	"reliefroute/gohelper/internal/model/problem"
)

// This file is the one home of rule 25: what a plan uses of its vehicles, and what that costs.

// Usage is what some travel and work take. Rests, waits and queues take nothing.
type Usage struct {
	Travel, Work float64 // minutes
	Km           float64 // NaN if the length of any leg is unknown
	VehicleDays  int     // calendar days on which a vehicle travels or works
	Cost         float64
}

// Hours returns those of travel and work.
func (u Usage) Hours() float64 { return (u.Travel + u.Work) / 60 }

// Plus returns the sum of two.
func (u Usage) Plus(v Usage) Usage {
	return Usage{u.Travel + v.Travel, u.Work + v.Work, u.Km + v.Km, u.VehicleDays + v.VehicleDays, u.Cost + v.Cost}
}

// Expense is what one leg, or one stop's work, takes on one calendar day. A vehicle's first of a day bears the day's rate.
type Expense struct {
	Vehicle int
	Day     int // from 0
	// Stop is the index of the stop, or of that to which the leg leads. The way home comes after the last.
	Stop  int
	IsLeg bool
	Usage
}

// Lengths gives the metres of the leg to a route's stop, as in Expense, or NaN.
type Lengths func(r *Route, stop int) float64

// Expenses returns those of a plan, its past included, route by route in the order of time.
func Expenses(p *problem.Problem, pl Plan, lengths Lengths) []Expense {
	var expenses []Expense
	for i := range pl.Routes {
		tab := routeTab{p: p, route: &pl.Routes[i], lengths: lengths, now: pl.Past.Now(), paidUntil: p.PaidDay(pl.Routes[i].Vehicle), expenses: expenses}
		tab.addRoute()
		expenses = tab.expenses
	}
	return expenses
}

// Sum adds expenses up.
func Sum(expenses []Expense) (total Usage) {
	for _, e := range expenses {
		total = total.Plus(e.Usage)
	}
	return total
}

// Busy returns the minutes of travel and work in a plan.
func Busy(p *problem.Problem, pl Plan) float64 {
	total := Sum(Expenses(p, pl, tabledLengths(p)))
	return total.Travel + total.Work
}

// Price returns what the objective Cost makes least: the cost or, where no type has a rate, the minutes of travel and work.
// It takes the kilometres from the types' Metres. A way round a hazard that comes and goes is as much longer as it is slower.
func Price(p *problem.Problem, pl Plan) float64 {
	if !p.HasRates() {
		return Busy(p, pl)
	}
	return Sum(Expenses(p, pl, tabledLengths(p))).Cost
}

func tabledLengths(p *problem.Problem) Lengths {
	return func(r *Route, stop int) float64 {
		kind := p.TypeOf(r.Vehicle)
		metres := kind.Metres
		if metres == nil {
			return math.NaN()
		}
		from, to := p.OutsetOf(r.Vehicle).Site, p.Vehicles[r.Vehicle].Depot
		departs, arrives, way := r.Start, r.Duration, r.WayHome
		if stop > 0 {
			from, departs = r.Stops[stop-1].Site, r.Stops[stop-1].Depart
		}
		if stop < len(r.Stops) {
			to, arrives, way = r.Stops[stop].Site, r.Stops[stop].Arrive, r.Stops[stop].Way
		}
		switch {
		case way != nil:
			return way.Metres
		case !metres.Has(from, to):
			return 0 // a past leg that can no longer be travelled is the same in all plans that are compared
		case kind.Changing != nil && kind.Times.At(from, to) > 0:
			return metres.At(from, to) * kind.Driving(departs, arrives) / kind.Times.At(from, to)
		}
		return metres.At(from, to)
	}
}

// routeTab collects the expenses of one route.
type routeTab struct {
	p         *problem.Problem
	route     *Route
	lengths   Lengths
	now       float64
	paidUntil int // the last day whose rate has been charged
	expenses  []Expense
}

func (t *routeTab) addRoute() {
	r := t.route
	left := r.Start
	for i := range r.Stops {
		s := &r.Stops[i]
		t.addLeg(i, left, s.Arrive)
		if s.Works() || s.Begin < t.now { // a report may have left work that was begun nothing to move
			t.addWork(i, s.Begin, s.Finish)
		}
		left = s.Depart
	}
	hasSetOut := len(r.Stops) > 0 || r.Duration > left
	if hasSetOut && t.p.GoesHome(t.p.Vehicles[r.Vehicle]) && r.Ending == "" {
		t.addLeg(len(r.Stops), left, r.Duration)
	}
}

// addLeg shares the kilometres among the days as the minutes of travel are.
func (t *routeTab) addLeg(stop int, departs, arrives float64) {
	kind := t.p.TypeOf(t.route.Vehicle)
	km := t.lengths(t.route, stop) / 1000
	all := kind.Driving(departs, arrives)
	if all <= durationSlack {
		if km > 0 {
			t.add(Expense{Day: t.p.DayOf(arrives), Stop: stop, IsLeg: true, Usage: Usage{Km: km}})
		}
		return
	}
	t.eachDay(departs, arrives, func(day int, from, to float64) {
		if minutes := kind.Driving(from, to); minutes > 0 {
			t.add(Expense{Day: day, Stop: stop, IsLeg: true, Usage: Usage{Travel: minutes, Km: km * minutes / all}})
		}
	})
}

func (t *routeTab) addWork(stop int, begins, finishes float64) {
	if finishes-begins <= durationSlack {
		return
	}
	t.eachDay(begins, finishes, func(day int, from, to float64) {
		t.add(Expense{Day: day, Stop: stop, Usage: Usage{Work: to - from}})
	})
}

// eachDay cuts a span at the midnights. What only rounding puts beyond one stays with the rest.
func (t *routeTab) eachDay(from, to float64, visit func(day int, from, to float64)) {
	last := t.p.DayOf(to)
	for day := t.p.DayOf(from + 2*durationSlack); day < last; day++ {
		midnight := t.p.DayBegins(day + 1)
		visit(day, from, midnight)
		from = midnight
	}
	visit(last, from, to)
}

func (t *routeTab) add(e Expense) {
	rates := t.p.TypeOf(t.route.Vehicle).Rates
	e.Vehicle = t.route.Vehicle
	if e.Day > t.paidUntil && e.Travel+e.Work > durationSlack {
		e.VehicleDays = 1
		t.paidUntil = e.Day
	}
	e.Cost = rates.PerHour*e.Hours() + rates.PerDay*float64(e.VehicleDays)
	if rates.PerKm > 0 {
		e.Cost += rates.PerKm * e.Km
	}
	t.expenses = append(t.expenses, e)
}
