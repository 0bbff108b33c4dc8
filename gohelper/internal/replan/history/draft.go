package history

import (
	"math"
	"slices"

	"reliefroute/gohelper/internal/model/plan"
	"reliefroute/gohelper/internal/model/planfile"
	"reliefroute/gohelper/internal/model/problem"
	"reliefroute/gohelper/internal/model/timing"
)

// justBefore is the minutes before the moment by which a stop that is reported as made has finished.
const justBefore = 1e-3

// draft is one vehicle's route while the reports are worked into it.
type draft struct {
	*Input
	vehicle int
	planned plan.Route
	// visits begin with the departure from the depot, and end with the arrival there if it goes home.
	visits  []*visit
	reports []*report // the new ones
	out     *report   // by which it is out of service, or nil
	// retimed says that reports have moved its times.
	retimed bool
	// undone are the stops that a new breakdown keeps it from making.
	undone []plan.Stop
}

// visit is a stop with its planned times, and what is known of it.
type visit struct {
	plan.Stop
	number int // in the earlier plan; none for a call that was not planned
	isHome bool
	// from and leg are the site that its leg was planned from, and the minutes of that leg.
	from int
	leg  float64

	reports       []*report // the new ones
	arrived, left float64   // NaN unless known
	finishedBy    float64   // +Inf unless known
	hastened      int       // how often other reports have needed it sooner
	cargo         []cargoFacts
}

// cargoFacts is what is known of one cargo at a visit.
type cargoFacts struct {
	// firm says that the load is reported, or follows from one that is. by is that report, if it is a new one.
	firm bool
	by   *report
	// raises counts how often other reports have needed more here.
	raises int
	// empties says that, as planned, none stays aboard.
	empties bool
}

func newVisit(p *problem.Problem, stop plan.Stop, number int) *visit {
	return &visit{Stop: stop, number: number, from: none, arrived: math.NaN(), left: math.NaN(), finishedBy: math.Inf(1), cargo: make([]cargoFacts, len(p.Cargo))}
}

func (in *Input) pause(site int) plan.Stop { return plan.Pause(in.Today, site, 0, "") }

func newDraft(in *Input, route plan.Route, old []planfile.Report) *draft {
	d := &draft{Input: in, vehicle: route.Vehicle, planned: route}
	depot := in.Today.Vehicles[d.vehicle].Depot
	stops := slices.Concat([]plan.Stop{plan.Pause(in.Today, depot, route.Start, "")}, route.Stops)
	if route.GoesHome(in.Today) {
		stops = append(stops, plan.Pause(in.Today, depot, route.Duration, ""))
		stops[len(stops)-1].Way = route.WayHome
	}
	aboard := make([]float64, len(in.Today.Cargo))
	for i, stop := range stops {
		v := newVisit(in.Today, stop, i)
		v.Load, v.isHome = slices.Clone(stop.Load), i > len(route.Stops)
		if i > 0 {
			v.from, v.leg = stops[i-1].Site, stop.Arrive-stops[i-1].Depart
		}
		for c, load := range stop.Load {
			aboard[c] += load
			v.cargo[c].empties = load < 0 && aboard[c] < plan.Negligible
		}
		d.visits = append(d.visits, v)
	}
	d.recall(old)
	return d
}

// recall finds the times and counts of earlier moments in the plan again, so that new reports leave them as they are.
func (d *draft) recall(old []planfile.Report) {
	label := d.Today.VehicleLabel(d.vehicle)
	if out := outOfService(old, label); out != nil {
		d.out = &report{Report: *out}
	}
	for _, r := range old {
		for i := 0; r.Vehicle == label && i < len(d.visits); i++ {
			if v := d.visits[i]; d.Today.Sites[v.Site].ID == r.Site {
				v.recall(d.Today, r)
			}
		}
	}
}

func (v *visit) recall(p *problem.Problem, r planfile.Report) {
	if r.Time != nil && r.Is(planfile.Arrived, planfile.Called) && math.Abs(*r.Time-v.Arrive) < sameTime {
		v.arrived = v.Arrive
	}
	if r.Time != nil && r.Is(planfile.Departed) && math.Abs(*r.Time-v.Depart) < sameTime {
		v.left = v.Depart
	}
	for c, cargo := range p.Cargo {
		isCount := v.Confirmed && r.Quantity != nil && r.Cargo == cargo.ID && *r.Quantity == math.Abs(v.Load[c])
		v.cargo[c].firm = v.cargo[c].firm || isCount
	}
}

func (d *draft) numbered(number int) *visit {
	if i := slices.IndexFunc(d.visits, func(v *visit) bool { return v.number == number }); i >= 0 && number >= 0 {
		return d.visits[i]
	}
	return nil
}

// lastNamed returns the visit of the vehicle's latest report, or nil.
func (d *draft) lastNamed() *visit {
	if len(d.reports) == 0 {
		return nil
	}
	return d.reports[len(d.reports)-1].visit
}

// drift returns how late the vehicle was by its latest new report of a time.
func (d *draft) drift() float64 {
	for _, r := range slices.Backward(d.reports) {
		if r.Is(planfile.Arrived) && r.Stop != nil {
			return *r.Time - r.visit.Arrive
		}
		if r.Is(planfile.Departed) && r.Stop != nil {
			return *r.Time - r.visit.Depart
		}
	}
	return 0
}

// timed returns the visits as stops, at the times that the reports give them.
func (d *draft) timed() []plan.Stop {
	var stops []plan.Stop
	var events []timing.Event
	for _, v := range d.visits {
		stop := v.Stop
		stop.Load = slices.Clone(v.Load)
		stops = append(stops, stop)
		events = append(events, d.eventsOf(v)...)
	}
	if !d.retimed {
		return stops
	}
	times := timing.Stated(events)
	for i := range stops {
		s, own := &stops[i], times[4*i:]
		s.Arrive, s.Begin = own[0], own[1]
		s.Finish, s.Depart = own[2], own[3]
		if i > 0 && s.Site != stops[i-1].Site {
			s.Delay = plan.Rounded(s.Delay + s.Arrive - stops[i-1].Depart - d.visits[i].leg)
		}
	}
	return stops
}

// eventsOf returns a visit's arrival, the beginning and the end of its work, and its departure.
func (d *draft) eventsOf(v *visit) []timing.Event {
	event := func(planned, minutes float64, waits bool) timing.Event {
		return timing.Event{Planned: planned, Minutes: minutes, Waits: waits, Reported: math.NaN(), Latest: math.Inf(1)}
	}
	arrive := event(v.Arrive, v.leg, v.number == 0)
	begin := event(v.Begin, 0, v.Begin > v.Arrive || v.Mark.Aside())
	finish := event(v.Finish, v.Finish-v.Begin, false)
	depart := event(v.Depart, 0, v.Depart > v.Finish)
	if work := plan.Work(d.Today, d.vehicle, v.Stop); v.number == none {
		finish.Minutes = work
	} else if v.HandsOver(d.Today) && v.Loads() {
		finish.Minutes, finish.Waits = min(finish.Minutes, work), true
	}
	arrive.Reported, depart.Reported = v.arrived, v.left
	finish.Latest = v.finishedBy
	if !depart.Waits && v.Works() {
		finish.Reported = min(v.left, v.finishedBy)
	}
	return []timing.Event{arrive, begin, finish, depart}
}

// route returns the route as the reports have it so far.
func (d *draft) route() plan.Route {
	stops := d.timed()
	route := plan.Route{Vehicle: d.vehicle, Start: stops[0].Depart, Stops: stops[1:], Ending: d.planned.Ending}
	last := &stops[len(stops)-1]
	if d.visits[len(stops)-1].isHome {
		route.Stops, route.WayHome = stops[1:len(stops)-1], last.Way
	} else if len(route.Stops) > 0 && route.GoesHome(d.Today) {
		last.Depart = max(last.Depart, d.At) // it has no orders from here
	}
	route.Duration = last.Depart
	for i := range route.Stops {
		stop := &route.Stops[i]
		stop.Confirmed = stop.Confirmed && stop.Begin < d.At
		if stop.Mark == plan.Missed && stop.Begin < d.At {
			stop.Finish = min(stop.Finish, d.At)
		}
	}
	return route
}
