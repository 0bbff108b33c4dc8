package timing

import (
	"reliefroute/gohelper/internal/model/itinerary"
	"reliefroute/gohelper/internal/model/plan"
	"reliefroute/gohelper/internal/model/problem"
)

// Journey is a route that is timed as it grows.
type Journey struct {
	plan.Route
	// At is where the vehicle is free after its stops so far.
	At itinerary.Position
	// Driver is its fleet's, and other journeys may share it. They must also share its Bookings.
	Driver *itinerary.Driver

	p *problem.Problem
}

// NewJourney starts a vehicle's route.
func NewJourney(p *problem.Problem, vehicle int, driver *itinerary.Driver) *Journey {
	at := driver.Outset()
	return &Journey{Route: plan.Route{Vehicle: vehicle, Start: at.Time}, At: at, Driver: driver, p: p}
}

// Drive adds some calls, after which no pickups are aboard, and the stops for the nights and fuel that they take.
// It books their berths. The last calls, which may be none, also end the route. If there is no way, it changes nothing.
func (j *Journey) Drive(calls []itinerary.Call, last bool) bool {
	at, ok := j.Driver.Drive(j.At, calls, last)
	if !ok {
		return false
	}
	j.Driver.Book()
	for _, v := range j.Driver.Visits() {
		j.Add(v)
	}
	j.At = at
	if len(j.Stops) > 0 || j.p.Vehicles[j.Vehicle].Outset != nil && at.Time > j.Start {
		j.Duration = at.Time
	}
	return true
}

// Add writes a step of an itinerary into the route.
func (j *Journey) Add(v itinerary.Visit) {
	stop := plan.Stop{Site: v.Site, Load: v.Load, Arrive: v.Arrive, Begin: v.Begin, Finish: v.Finish, Depart: v.Finish, Refuel: v.Refuel}
	if len(stop.Load) == 0 {
		stop.Load = make([]float64, len(j.p.Cargo))
	}
	if v.Fetches {
		stop.Mark = plan.Fetched
	}
	j.leaveAt(v.Leave)
	var last *plan.Stop
	if len(j.Stops) > 0 {
		last = &j.Stops[len(j.Stops)-1]
	}
	switch {
	case v.Home:
	case last == nil || last.Site != v.Site || last.Works() && stop.Works() && !v.Joins:
		j.Stops = append(j.Stops, stop)
	case stop.Works():
		if !v.Joins {
			last.Begin, last.Mark = v.Begin, stop.Mark
		}
		for cargo, load := range stop.Load {
			last.Load[cargo] += load
		}
		last.Finish, last.Depart = v.Finish, v.Finish
		last.Refuel = last.Refuel || v.Refuel
	}
}

// leaveAt has the vehicle wait where it is. One that is under way waits at a stop of its own at its outset.
func (j *Journey) leaveAt(time float64) {
	outset := j.p.Vehicles[j.Vehicle].Outset
	switch n := len(j.Stops); {
	case n > 0:
		j.Stops[n-1].Depart = time
	case outset == nil:
		j.Start = time
	case time > outset.Time:
		wait := plan.Stop{Site: outset.Site, Load: make([]float64, len(j.p.Cargo)), Arrive: outset.Time, Begin: outset.Time, Finish: outset.Time, Depart: time}
		j.Stops = append(j.Stops, wait)
	}
}
