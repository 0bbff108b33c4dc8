package history

import (
	"math"
	"slices"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/geo"

	"reliefroute/gohelper/internal/input/network"
	"reliefroute/gohelper/internal/model/plan"
	"reliefroute/gohelper/internal/model/planfile"
)

// This file applies the reports that give coordinates.

// In metres.
const (
	atSite  = 200    // a vehicle so near to a site is there
	tooFar  = 50_000 // from its route for the coordinates to be right
	aMinute = 30     // off a leg's path speak as much against that leg as a minute of delay does
)

// applyPosition has the vehicle go on from its latest position to the site that it was bound for.
func (d *draft) applyPosition() {
	i := slices.IndexFunc(d.reports, func(r *report) bool { return r.Is(planfile.Located) && !r.outdated })
	if i < 0 {
		return
	}
	r := d.reports[i]
	index, behind, found := d.legAt(r)
	if !found {
		return
	}
	v, time := d.visits[index], d.timeOf(r)
	d.retimed = true
	if v.Way == nil {
		from, to := geo.Distance(d.Points[v.from], *r.Position), geo.Distance(*r.Position, d.Points[v.Site])
		v.arrived = time + (v.leg-v.Delay)*to/max(from+to, 1)
		return
	}
	onward := d.onwardTo(d.vehicle, behind, time, func(network.Onward) int { return v.Site })
	if minutes := onward.Minutes[v.Site]; math.IsInf(minutes, 1) {
		v.Way, v.Position = wayOf(behind), r.Position
		v.arrived = d.At
	} else {
		v.Way, v.Position = rerouted(behind, onward.Path(v.Site)), nil
		v.arrived = d.Today.TypeOf(d.vehicle).Arrival(time, minutes)
	}
	v.leg, v.Delay = v.Way.Duration(), 0
}

// legAt returns the index of the visit that a vehicle at a reported position is bound for, and the path behind it.
// It finds none for a vehicle that is at a site as planned. It never takes a stop for made that is not due.
func (d *draft) legAt(r *report) (index int, behind network.Path, found bool) {
	stops, time := d.timed(), d.timeOf(r)
	point := orb.Point(*r.Position)
	least, nearest := math.Inf(1), math.Inf(1)
	for i, stop := range stops {
		standsHere := (i == 0 || stop.Arrive <= time) && (i == len(stops)-1 || time <= stop.Depart)
		if standsHere && geo.Distance(point, d.Points[stop.Site]) < atSite {
			return 0, behind, false
		}
		if !d.mayBeOnLeg(r, i, stops) {
			continue
		}
		path := d.pathOf(stops[i-1], stop)
		minutes, metres := nearestOn(path, point)
		nearest = min(nearest, metres)
		if doubt := metres/aMinute + math.Abs(stops[i-1].Depart+minutes-time); doubt < least {
			least = doubt
			index = i
			behind, _ = path.Split(minutes)
		}
	}
	switch place := r.place.Field("longitude"); {
	case index == 0 && r.Is(planfile.Located):
		place.Faultf(`by the plan and the other reports, %s is on no leg at %s; report the stop that it has "left", or where it has "called"`,
			r.VehicleName, d.Names.Time(time))
	case index > 0 && nearest > tooFar:
		place.Faultf("this is %.0f km from the route of %s; check that longitude and latitude are not swapped", nearest/1000, r.VehicleName)
	case index > 0:
		behind.Metres += geo.Distance(behind.Line[len(behind.Line)-1], point)
		behind.Line = append(slices.Clip(behind.Line), point)
		behind.Minutes = append(slices.Clip(behind.Minutes), behind.Minutes[len(behind.Minutes)-1])
		return index, behind, true
	}
	return 0, behind, false
}

// mayBeOnLeg reports whether the leg to a visit has begun by the time of a report, and is not known to be over.
func (d *draft) mayBeOnLeg(r *report, index int, stops []plan.Stop) bool {
	if index == 0 || stops[index-1].Depart > d.timeOf(r) {
		return false
	}
	// A leg on which it turned back, or was trapped, ends at the site where it began.
	if stops[index].Site == stops[index-1].Site && stops[index].Way == nil {
		return false
	}
	if r.visit != nil {
		return d.visits[index-1] == r.visit
	}
	return !slices.ContainsFunc(d.visits[index:], func(v *visit) bool {
		return v.Confirmed && !isKnown(firstKnown(v.arrived, v.left)) || firstKnown(v.arrived, v.left) <= d.timeOf(r)
	})
}

// pathOf returns a straight line for a leg on a matrix.
func (d *draft) pathOf(from, to plan.Stop) network.Path {
	if to.Way != nil {
		return pathOf(to.Way)
	}
	return network.Path{Line: orb.LineString{d.Points[from.Site], d.Points[to.Site]}, Minutes: []float64{0, to.Arrive - from.Depart}}
}

// nearestOn returns the minutes along a path at which it comes nearest to a point, and how near.
func nearestOn(path network.Path, point orb.Point) (minutes, metres float64) {
	metres = math.Inf(1)
	squeeze := math.Cos(point.Lat() * math.Pi / 180)
	for i, b := range path.Line[1:] {
		a := path.Line[i]
		x, y := (b[0]-a[0])*squeeze, b[1]-a[1]
		along := ((point[0]-a[0])*squeeze*x + (point[1]-a[1])*y) / max(x*x+y*y, math.SmallestNonzeroFloat64)
		along = max(0, min(along, 1))
		if off := geo.Distance(point, orb.Point{a[0] + along*(b[0]-a[0]), a[1] + along*(b[1]-a[1])}); off < metres {
			minutes, metres = path.Minutes[i]+along*(path.Minutes[i+1]-path.Minutes[i]), off
		}
	}
	return minutes, metres
}

// haltOnTheWay ends the route of a vehicle that broke down on a leg at the site nearest to it. Its load is fetched by way of that.
func (d *draft) haltOnTheWay(r *report, route *plan.Route) bool {
	last := &route.Stops[len(route.Stops)-1]
	index, behind, found := d.legAt(r)
	if !found || index != len(route.Stops)+1 || last.Depart >= d.At {
		return false
	}
	distance := func(site int) float64 { return geo.Distance(*r.Position, d.Points[site]) }
	if d.hasPaths(d.vehicle) {
		minutes := d.onward(d.travelDuring(d.vehicle, d.At, d.At), d.vehicle, behind).Minutes
		distance = func(site int) float64 { return minutes[site] }
	}
	nearest := d.nearestToFetchFrom(route, distance)
	end := plan.Pause(d.Today, nearest, max(min(last.Depart+behind.Minutes[len(behind.Minutes)-1], d.At-justBefore), last.Depart), "")
	end.Position, end.Confirmed = r.Position, true
	if d.hasPaths(d.vehicle) {
		end.Way = rerouted(behind, network.Path{})
	}
	route.Stops = append(route.Stops, end)
	return true
}

// nearestToFetchFrom returns the nearest site in a broken vehicle's reach. Those come first at which others may take its load.
func (d *draft) nearestToFetchFrom(route *plan.Route, distance func(site int) float64) int {
	last := route.Stops[len(route.Stops)-1].Site
	aboard := plan.Aboard(d.Today, route.Stops)
	nearest, leastBarred := last, d.barredAt(last, aboard)
	for site := range d.Today.Sites {
		isInReach := d.hasPaths(d.vehicle) || d.Today.TypeOf(d.vehicle).Times.Has(last, site)
		if !isInReach || math.IsInf(distance(site), 1) {
			continue
		}
		barred := d.barredAt(site, aboard)
		if barred < leastBarred || barred == leastBarred && distance(site) < distance(nearest) {
			nearest, leastBarred = site, barred
		}
	}
	return nearest
}

// barredAt counts the cargoes of a load for which other vehicles get to a site, but may not work there.
// A site that nobody gets to counts none: it is no help to pretend that the load lies elsewhere.
func (d *draft) barredAt(site int, load []float64) (cargoes int) {
	for cargo, quantity := range load {
		if quantity <= plan.Negligible {
			continue
		}
		var comes, mayWork bool
		for v, other := range d.Today.Vehicles {
			kind := d.Today.TypeOf(v)
			if v != d.vehicle && kind.Carries(cargo) && kind.Times.Has(other.Depot, site) {
				comes = true
				mayWork = mayWork || !d.Today.Bars(other, site)
			}
		}
		if comes && !mayWork {
			cargoes++
		}
	}
	return cargoes
}
