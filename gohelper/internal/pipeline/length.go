package pipeline

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"reliefroute/gohelper/internal/input/finding"
	"reliefroute/gohelper/internal/input/scenario/limits"
	"reliefroute/gohelper/internal/input/scenario/text"
	"reliefroute/gohelper/internal/model/calendar"
	"reliefroute/gohelper/internal/model/plan"
	"reliefroute/gohelper/internal/model/problem"
	"reliefroute/gohelper/internal/solving/bound"
)

const longestPlan = limits.Days * calendar.Day

// countsMinutes is false for a schematic scenario without a clock, whose numbers may be in any unit.
func (op *operation) countsMinutes() bool {
	return !op.scenario.Schematic || !op.scenario.StartTime.IsZero()
}

// limitLength refuses an operation that no plan can end within the limit, and names the figure that most of its time is due to.
func (op *operation) limitLength() {
	if op.findings.HasFault() || !op.countsMinutes() || op.allocated.Traits().Has(problem.Ends) {
		return
	}
	account := newTimeAccount(op.allocated)
	if account.total() <= longestPlan { // far cheaper than the bound
		return
	}
	least := bound.Makespan(op.allocated)
	found := op.blame(account)
	switch {
	case least > longestPlan:
		found.Severity = finding.Fault
		found.Message = fmt.Sprintf("the operation would last at least %.0f days, and the limit is %d; %s", least/calendar.Day, limits.Days, found.Message)
	case account.total()/float64(len(op.allocated.Vehicles)) > longestPlan: // the bound does not see all waiting
		found.Severity = finding.Warning
		found.Message = fmt.Sprintf("the operation may last over %d days, also by waiting for sites' hours; %s", limits.Days, found.Message)
	default:
		return
	}
	op.report(found)
}

// refuseLongPlan holds the limit where limitLength could not prove that it would be passed.
func (op *operation) refuseLongPlan(pl plan.Plan) error {
	if pl.Makespan() <= longestPlan || !op.countsMinutes() {
		return nil
	}
	found := op.blame(newTimeAccount(op.allocated))
	found.Severity = finding.Fault
	found.Message = fmt.Sprintf("the best plan found lasts %.0f days, and the limit is %d; %s", pl.Makespan()/calendar.Day, limits.Days, found.Message)
	op.report(found)
	return op.faults()
}

// figure is a number of the scenario that takes time.
type figure struct {
	key                      string // as the scenario calls it
	vehicleType, cargo, site int
}

// The keys of figures.
const (
	startKey    = "start"
	opensKey    = "opens"
	handlingKey = "handling"
	typeStopKey = "stop_time"
	siteStopKey = "stop_time of a site"
	travelKey   = "speed"
	refuelKey   = "refuel_time"
)

// timeAccount holds the minutes that each figure adds to a plan in which one thing is done after another.
type timeAccount struct {
	p       *problem.Problem
	minutes map[figure]float64
	figures []figure // in the order met
}

func newTimeAccount(p *problem.Problem) *timeAccount {
	a := &timeAccount{p: p, minutes: map[figure]float64{}}
	fleets := p.Fleets()
	for _, flow := range p.Flows {
		for _, leg := range flow.Legs {
			a.addLeg(fleets[leg.Fleet], flow, leg)
		}
	}
	for _, tour := range p.Tours {
		v := p.Vehicles[tour.Vehicle]
		from := v.Depot
		for _, call := range tour.Calls {
			a.addTravel(v.Type, from, call.Site, 1)
			a.addStops(v.Type, call.Site, 1)
			for cargo, quantity := range call.Load {
				a.addHandling(v.Type, cargo, math.Abs(quantity))
			}
			from = call.Site
		}
	}
	return a
}

func (a *timeAccount) addLeg(fleet problem.Fleet, flow problem.Flow, leg problem.Leg) {
	trips := max(math.Ceil(loadsOf(a.p, fleet.Type, flow.Cargo, flow.Quantity)), 1)
	a.addTravel(fleet.Type, fleet.Depot, leg.From, 2)
	a.addTravel(fleet.Type, leg.From, leg.To, 2*trips)
	a.addStops(fleet.Type, leg.From, trips)
	a.addStops(fleet.Type, leg.To, trips)
	a.addHandling(fleet.Type, flow.Cargo, 2*flow.Quantity)
}

func (a *timeAccount) addTravel(vehicleType, from, to int, times float64) {
	kind := &a.p.Types[vehicleType]
	if !kind.Times.Has(from, to) {
		return
	}
	minutes := times * kind.Times.At(from, to)
	a.addWork(figure{key: travelKey, vehicleType: vehicleType}, minutes)
	if kind.Endurance > 0 {
		a.addWork(figure{key: refuelKey, vehicleType: vehicleType}, minutes/kind.Endurance*kind.RefuelTime)
	}
}

func (a *timeAccount) addHandling(vehicleType, cargo int, units float64) {
	a.addWork(figure{key: handlingKey, vehicleType: vehicleType, cargo: cargo}, units*a.p.Types[vehicleType].Handling[cargo])
}

func (a *timeAccount) addStops(vehicleType, site int, stops float64) {
	a.addWork(figure{key: typeStopKey, vehicleType: vehicleType}, stops*a.p.Types[vehicleType].StopTime)
	a.addWork(figure{key: siteStopKey, vehicleType: vehicleType, site: site}, stops*a.p.Sites[site].StopTime)
	a.set(figure{key: startKey, vehicleType: vehicleType}, a.p.Types[vehicleType].Start)
	a.set(figure{key: opensKey, site: site}, a.p.Sites[site].Opens)
}

// addWork counts the off hours that fall between the minutes of work.
func (a *timeAccount) addWork(f figure, minutes float64) {
	a.set(f, a.minutes[f]+minutes*calendar.Day/a.p.Types[f.vehicleType].Hours.Daily())
}

func (a *timeAccount) set(f figure, minutes float64) {
	if minutes <= 0 {
		return
	}
	if a.minutes[f] == 0 {
		a.figures = append(a.figures, f)
	}
	a.minutes[f] = minutes
}

// total errs on the long side: it lets all work wait for the site with the shortest hours.
func (a *timeAccount) total() float64 {
	minutes, open := 0.0, float64(calendar.Day)
	for _, f := range a.figures {
		minutes += a.minutes[f]
	}
	for i := range a.p.Sites {
		open = min(open, a.p.Sites[i].Hours.Daily())
	}
	return minutes * calendar.Day / open
}

func (a *timeAccount) largest() figure {
	return slices.MaxFunc(a.figures, func(f, g figure) int { return cmp.Compare(a.minutes[f], a.minutes[g]) })
}

// blame says where the figure that takes most time is written, and what to check.
func (op *operation) blame(account *timeAccount) finding.Finding {
	if len(account.figures) == 0 { // all work is in routes that are kept
		return finding.Finding{Message: "check the times in the scenario, and that they are in minutes"}
	}
	p, f := op.allocated, account.largest()
	kind, site := &p.Types[f.vehicleType], &p.Sites[f.site]
	at := finding.Finding{File: "scenario.json", Feature: "vehicle type " + text.Quote(kind.ID), Field: f.key}
	if f.key == opensKey || f.key == siteStopKey {
		at.Feature, at.File = site.ID, ""
		if f.site < len(op.scenario.Sites) {
			at.File = op.scenario.Sites[f.site].File
		}
	}
	switch f.key {
	case startKey:
		at.Message = fmt.Sprintf(`the type waits %.0f days before it leaves: give its "start" in minutes from the start of the operation`, kind.Start/calendar.Day)
	case opensKey:
		at.Message = fmt.Sprintf(`the site opens %.0f days after the start: check the year here and in "start_time"`, site.Opens/calendar.Day)
	case handlingKey:
		at.Field += "." + p.Cargo[f.cargo].ID
		at.Message = fmt.Sprintf("most of that is handling, at %g minutes for each unit: divide the time for a full load by the units in it, "+
			"and check the quantities", kind.Handling[f.cargo])
	case typeStopKey:
		at.Message = fmt.Sprintf("most of that is stops, at %g minutes each: check that this is in minutes, and how many loads the needs make", kind.StopTime)
	case siteStopKey:
		at.Field = typeStopKey
		at.Message = fmt.Sprintf("most of that is stops here, at %g minutes each: check that this is in minutes", site.StopTime)
	case refuelKey:
		at.Message = fmt.Sprintf(`most of that is refuelling, at %g minutes each time: check that this and "endurance" are in minutes`, kind.RefuelTime)
	case travelKey:
		at.Message = "most of that is this type's travel: check that its speed is in km/h and a matrix in minutes, and how many loads the needs make"
	}
	return at
}
