package history

import (
	"math"
	"slices"

	"reliefroute/gohelper/internal/input/scenario/logbook"
	"reliefroute/gohelper/internal/model/plan"
	"reliefroute/gohelper/internal/model/planfile"
)

// correction is a new report at work on its vehicle's route.
type correction struct {
	*Record
	report *report
	route  *plan.Route
}

// applyReports takes those about work first, since the others may cut a route short.
func applyReports(r *Record, _ *logbook.Log) {
	for _, aboutWork := range []bool{true, false} {
		for i := range r.reports {
			if report := &r.reports[i]; report.isNew && report.isAboutWork() == aboutWork {
				correction{r, report, &r.Routes[report.vehicle]}.apply()
			}
		}
	}
}

func (c correction) apply() {
	switch c.report.Report.Report {
	case planfile.Missed:
		stop := &c.route.Stops[c.report.stop()-1]
		clear(stop.Load)
		stop.Refuel, stop.Mark = false, plan.Missed
		stop.Finish = min(stop.Finish, c.At)
	case planfile.MovedLess:
		load := &c.route.Stops[c.report.stop()-1].Load[c.report.cargo]
		*load = math.Copysign(*c.report.Quantity, *load) + 0 // never -0
	case planfile.Delayed:
		c.delay()
	case planfile.OutOfService:
		c.halt()
	}
}

// delay puts off what a vehicle does next, after the stop that the report names or else the last that it has begun.
func (c correction) delay() {
	r, route := c.report, c.route
	made := route.Begun(c.At)
	if r.Stop == nil {
		c.warnOfRecentWork(route.Stops[:made])
	} else {
		made = min(made, r.stop())
	}
	from := route.Before(c.Today, made)
	if made == len(route.Stops) && route.GoesHome(c.Today) && from.Depart < c.At {
		route.Stops = append(route.Stops, plan.Pause(c.Today, c.Today.Vehicles[route.Vehicle].Depot, route.Duration, ""))
	}
	if made == len(route.Stops) || from.Depart >= c.At {
		r.Until = max(from.Depart, c.At) + r.Minutes
		return
	}
	next := &route.Stops[made]
	if hasArrived := next.Arrive <= c.At && next.Begin >= c.At && r.stop() != made; hasArrived {
		r.Until = next.Begin + r.Minutes
		return
	}
	arrival := next.Arrive
	if minutes := c.Today.TypeOf(route.Vehicle).Times.At(from.Site, next.Site); !math.IsInf(minutes, 1) && next.Mark != plan.TurnedBack {
		arrival = from.Depart + minutes + next.Delay
	}
	r.Until = max(max(arrival, next.Arrive)+r.Minutes, c.At)
	next.Delay += r.Until - arrival
	next.Arrive = r.Until
	for i := made; i < len(route.Stops); i++ {
		stop := &route.Stops[i]
		stop.Begin = max(stop.Begin, r.Until) // it is not done, so the timer will time it anew
		if stop.Mark != plan.TurnedBack && !stop.Mark.Aside() {
			stop.Mark = ""
		}
	}
}

// warnOfRecentWork tells of work that a vehicle so far behind may not have done.
func (c correction) warnOfRecentWork(begun []plan.Stop) {
	r := c.report
	if i := slices.IndexFunc(begun, func(stop plan.Stop) bool { return stop.Moves() && stop.Begin+r.Minutes > c.At }); i >= 0 {
		r.place.Field("stop").Warnf("%s is taken to have made its stops up to number %d, though stop %d was due only at %s; "+
			"if it has not, give the last stop that it has made", r.VehicleName, len(begun), i+1, c.Names.Time(begun[i].Begin))
	}
}

// halt ends a route at the stop that the report names, or else the last that the vehicle has reached.
func (c correction) halt() {
	r, route := c.report, c.route
	reached := route.Begun(c.At)
	if reached < len(route.Stops) && route.Stops[reached].Arrive <= c.At && route.Before(c.Today, reached).Depart < c.At {
		reached++
	}
	if r.Stop == nil && reached == len(route.Stops) && route.GoesHome(c.Today) && route.Duration <= c.At {
		r.Site = r.Depot
		return
	}
	if r.Stop != nil {
		reached = min(reached, r.stop())
	}
	c.undone[route.Vehicle] = slices.Clone(route.Stops[min(reached, route.Begun(c.At)):])
	route.Stops, route.Ending = route.Stops[:reached], plan.OutOfService
	r.Stop, r.Site = &reached, c.Today.Sites[route.Before(c.Today, reached).Site].ID
	if reached == 0 {
		route.Start = c.At
		return
	}
	stop := &route.Stops[reached-1]
	if stop.Begin >= c.At {
		*stop = plan.Stop{Site: stop.Site, Load: make([]float64, len(stop.Load)), Arrive: stop.Arrive, Begin: stop.Arrive, Finish: stop.Arrive, Delay: stop.Delay}
	}
	stop.Depart, route.Duration = stop.Finish, stop.Finish
	if r.Load == planfile.LoadLost && c.Today.Pickups(plan.Aboard(c.Today, route.Stops)) > 0 {
		r.place.Field("load").Warnf("%s has pickups aboard, which are never written off; they will be fetched from %s", r.VehicleName, c.SiteName(stop.Site))
	}
}
