package history

import (
	"maps"
	"math"
	"slices"

	"reliefroute/gohelper/internal/input/scenario/logbook"
	"reliefroute/gohelper/internal/model/plan"
	"reliefroute/gohelper/internal/model/planfile"
)

// planReader knows the ids of today's scenario. Vehicles go by their labels.
type planReader struct {
	*Input
	file                         logbook.Place
	sites, cargo, vehicles, kept map[string]bool
}

// readPlan puts the earlier plan into today's indices. What the scenario no longer has may be dropped from
// the future, but not from the past.
func readPlan(r *Record, log *logbook.Log) {
	reader := newPlanReader(&r.Input, log.File(r.PlanFile))
	for _, v := range r.Kept {
		reader.kept[r.Today.VehicleLabel(v)] = true
	}
	if !reader.checkMoment() || !reader.checkTimesGiven() || !reader.checkSameScenario() {
		return
	}
	known := *r.Earlier
	known.Routes = nil
	for _, route := range r.Earlier.RoutesWithWays() {
		if len(route.Stops) > 0 && reader.keepKnown(&route) {
			known.Routes = append(known.Routes, route)
		}
	}
	if log.Faults() > 0 && r.Earlier.Scenario != r.Name {
		reader.file.Faultf("this may be a plan of another scenario: it was made for %q, not %q", r.Earlier.Scenario, r.Name)
	}
	for v := range r.Today.Vehicles {
		r.Routes = append(r.Routes, plan.Route{Vehicle: v})
	}
	pl, _ := known.Plan(r.Today) // every id is known by now, or there is a fault
	for _, route := range pl.Routes {
		if len(r.Routes[route.Vehicle].Stops) > 0 {
			reader.file.Faultf("%s has more than one route; give the plan.json that solve or replan wrote", r.Today.VehicleLabel(route.Vehicle))
		}
		r.Routes[route.Vehicle] = r.resumed(route)
	}
	reader.checkLegsFit(r.Routes)
	if log.Faults() == 0 {
		r.findWays(r.Routes)
	}
}

// resumed puts a vehicle that was trapped back on its leg, with its load: a way may have opened.
func (in *Input) resumed(route plan.Route) plan.Route {
	i := slices.IndexFunc(route.Stops, func(stop plan.Stop) bool { return stop.Mark == plan.Trapped })
	if i < 0 {
		return route
	}
	was, stop := route.Stops[i], plan.Pause(in.Today, route.Stops[i].Site, in.At, plan.Trapped)
	stop.Way, stop.Position = was.Way, was.Position
	stop.Delay = was.Delay + in.At - was.Arrive
	route.Stops, route.Duration = append(route.Stops[:i], stop), in.At
	return route
}

func newPlanReader(in *Input, file logbook.Place) *planReader {
	r := &planReader{in, file, map[string]bool{}, map[string]bool{}, map[string]bool{}, map[string]bool{}}
	for _, site := range in.Today.Sites {
		r.sites[site.ID] = true
	}
	for _, cargo := range in.Today.Cargo {
		r.cargo[cargo.ID] = true
	}
	for v := range in.Today.Vehicles {
		r.vehicles[in.Today.VehicleLabel(v)] = true
	}
	return r
}

func (r *planReader) checkMoment() bool {
	if c := r.Earlier.Continuation; c != nil && r.At < c.At {
		r.file.Faultf("this plan is fixed until %s, from when it was continued; give a later --at or, to go back to %s, "+
			"the plan that it continues", r.Names.Time(c.At), r.Names.Time(r.At))
		return false
	}
	return true
}

func (r *planReader) checkTimesGiven() bool {
	for _, route := range r.Earlier.Routes {
		times := []float64{zeroIfNaN(route.Start)}
		for _, stop := range route.Stops {
			times = append(times, stop.Arrive, stop.Begin, stop.Finish, stop.Depart)
		}
		times = append(times, route.Duration)
		for i := 1; i < len(times) && len(route.Stops) > 0; i++ {
			if !(times[i] >= times[i-1]-1e-3) {
				r.file.Feature(route.Label()).Faultf("its times are missing or out of order, so there is no telling where it is; " +
					"give the plan.json that solve or replan wrote, or mend this one until verify approves it")
				return false
			}
		}
	}
	return true
}

func zeroIfNaN(x float64) float64 {
	if math.IsNaN(x) {
		return 0
	}
	return x
}

// checkSameScenario spares the user a fault for every stop of a plan that has nothing to do with the scenario.
func (r *planReader) checkSameScenario() bool {
	stops, known := 0, 0
	for _, route := range r.Earlier.Routes {
		stops += len(route.Stops)
		for _, stop := range route.Stops {
			if r.sites[stop.Site] && r.sites[route.Depot] {
				known++
			}
		}
	}
	if 4*known < stops {
		r.file.Faultf("this seems to be a plan of another scenario, %q: this one has the depot and site of only %d of its %d stops. "+
			"Give the scenario that it was made from, brought up to date, with the sites that were served still in it", r.Earlier.Scenario, known, stops)
	}
	return 4*known >= stops
}

// checkLegsFit tells a plan of another scenario with the same ids: it has another name, and hardly a leg fits.
func (r *planReader) checkLegsFit(routes []plan.Route) {
	legs, fitting := 0, 0
	for v, route := range routes {
		for i, stop := range route.Stops {
			from := route.Before(r.Today, i)
			if from.Site == stop.Site {
				continue
			}
			legs++
			if _, arrives := r.Today.TypeOf(v).Leg(from.Site, stop.Site, from.Depart); math.Abs(stop.Arrive-arrives) < 0.01 {
				fitting++
			}
		}
	}
	if r.Earlier.Scenario != r.Name && 10*fitting < legs {
		r.file.Faultf("this seems to be a plan of another scenario: it was made for %q, not %q, and only %d of its %d legs "+
			"take as long as they do here. If it is the same operation, give the scenario its earlier name", r.Earlier.Scenario, r.Name, fitting, legs)
	}
}

// keepKnown drops from a route's future what the scenario no longer has, and reports whether its vehicle is still there.
func (r *planReader) keepKnown(route *planfile.Route) bool {
	place := r.file.Feature(route.Label())
	planned, from := route.Stops, planfile.Stop{Site: route.Depot, Depart: zeroIfNaN(route.Start)}
	if !r.vehicles[route.Label()] {
		if from.Depart < r.At {
			place.Faultf("this vehicle has set out, but the scenario no longer has it; put it back, " +
				"and report it as out of service in the status table")
		}
		return false
	}
	route.Stops = nil
	for _, stop := range planned {
		stop.Load = r.knownLoad(place, stop)
		switch {
		case !r.sites[stop.Site] && r.kept[route.Label()]:
			place.Faultf("this vehicle is to be kept, but the scenario no longer has %q, where it has a stop; put the site back, or do not keep the vehicle", stop.Site)
		case r.sites[stop.Site]:
			route.Stops = append(route.Stops, stop)
		case from.Depart >= r.At:
		case stop.Arrive > r.At:
			stop.Site, stop.Mark = from.Site, string(siteGone)
			stop.Load, stop.Refuel = nil, false
			route.Stops = append(route.Stops, stop)
		default:
			place.Faultf("it has been at %q, but the scenario no longer has that site; put it back, "+
				"since needs and stocks are totals since the start", stop.Site)
		}
		from = stop
	}
	return true
}

func (r *planReader) knownLoad(place logbook.Place, stop planfile.Stop) map[string]float64 {
	known := map[string]float64{}
	for _, id := range slices.Sorted(maps.Keys(stop.Load)) {
		if r.cargo[id] {
			known[id] = stop.Load[id]
		} else if stop.Begin < r.At {
			place.Faultf("it has moved %q, but the scenario no longer has that cargo; put it back, with no needs if none is wanted", id)
		}
	}
	return known
}
