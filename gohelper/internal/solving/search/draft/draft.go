// Package draft is a plan as the search holds it. Each vehicle drives trips, and each trip makes stops. Nothing records
// whose cargo is whose: stores must have the stock, and ports must balance. So a port that is short of cargo is served like
// a node, and a node can change trucks without a change to the boat.
//
// Edits keep all totals up to date, and a journal takes them back. Both cost what they touch. Others may read the stops,
// trips and routes that a draft hands out, but change them only through its methods.
package draft

import (
	"math"

	"reliefroute/gohelper/internal/solving/search/instance"
)

const (
	none       = instance.None
	negligible = instance.Negligible
	instant    = instance.Instant
)

// Draft is a plan that is being edited. It may be incomplete, and break rules.
type Draft struct {
	Totals

	in     *instance.Instance
	routes []Route // by vehicle
	trips  []Trip
	stops  []Stop
	loads  []float64 // by stop and cargo
	// handovers is, by stop, what a stop at a port knows of the other vehicles there.
	handovers []Handover
	cutoffs   []float64 // by stop; see SetCutoff
	visits    [][]int32 // by point: its stops
	spare     []float64 // by point and cargo; see Spare

	keptStops int // they have the first slots
	overlap   bool
	// steps counts what has been done to the draft, in units of about equal cost. Unlike a clock, it is reproducible.
	steps int

	freeStops, freeTrips []int32
	journal              journal
	estimates            estimates
	idle                 idleVehicles
	aboard               []float64 // scratch space, by cargo
}

// Totals are kept up to date by every edit.
type Totals struct {
	Open int // needs that are not met in full, and cargo under way that no stop takes
	// Untaken is the part of Open that is goods under way, and room that kept stops offer.
	Untaken int
	Faults  int // ports out of balance, overdrawn stores, pairs that cannot be travelled, and changes to kept stops
	Crumbs  int // loads too small to be worth handling

	Stops, Trips, PortStops int
	Minutes                 float64 // of travel and handling
	Price                   float64 // of those minutes, and of the metres, in a priced instance
	Timed
}

// Timed are the totals as of the last timing by itineraries.
type Timed struct {
	Lateness   float64
	Overhead   float64 // minutes of travel and work for nights and fuel
	Stay       float64 // the minutes that pickups spend at ports, and until they are sheltered, by their weights
	Waiting    float64 // an estimate of plan.Waiting, which takes a detour for fuel for a wait
	Redirected int     // vehicles
	// Surcharge is the price of the overhead, less that of the days within a route on which its vehicle does nothing.
	Surcharge float64
}

// Route is one vehicle's trips.
type Route struct {
	Trips []int32
	RouteTotals
}

// RouteTotals are what the journal keeps of a route.
type RouteTotals struct {
	Minutes  float64 // of travel and work, the way home included
	Homeward Link
	// Waiting is what the last timing added to the minutes: a late start, and the time lost at ports.
	Waiting float64
	// In the rough model of workdays: its lateness with its overtime, and the minutes that are left over in the evenings.
	Lateness, Idle   float64
	Stops, PortStops int32
}

// Trip is a run of stops before and after which the vehicle is empty.
type Trip struct {
	Stops []int32
	TripTotals
}

// TripTotals are what the journal keeps of a trip.
type TripTotals struct {
	Vehicle int32 // None: the slot is free
	rank    int32 // in the route, roughly; see locate
	// Bases counts the stops that are not at nodes.
	Bases, PortStops int32
	Minutes          float64 // of travel to its stops, and handling
	metres           float64
	instance.Bulk    // of all that it loads
}

// Stop is a visit to a point. One at a base either loads or unloads; a vehicle that does both has two.
type Stop struct {
	Point    int32
	Trip     int32 // None: the slot is free
	position int32 // in the trip, roughly; see locate
	slot     int32 // in the point's visits

	Approach Link
	Handling float64 // minutes
	Release  float64 // the time before which no cargo moves
	// NotBefore is the minute of the plan for which it is held, or 0.
	NotBefore float64
	// Span is, at a port, how long its slowest cargo takes. It is 0 where handovers overlap.
	Span float64
	// What the stop adds to the load.
	instance.Bulk
	units   float64
	Cargoes int32 // how many it moves
}

// Loads reports which way a stop at a base moves cargo.
func (at *Stop) Loads() bool { return at.units > 0 }

// Link is the travel to a stop or depot. A pair that cannot be travelled counts as a fault, and takes no time.
type Link struct {
	Minutes float64
	metres  float32 // 0 unless they are paid for
	broken  bool
}

// Handover ties a stop at a port to the rest of the plan, as it was when last timed in full.
type Handover struct {
	// Moment is its place in the port's order: a deposit's arrival plus its span, or a collection's departure less its span.
	Moment float64
	Ready  float64 // the earliest moment of a collection
	Tail   float64 // the longest path from its moment; for a deposit, through the collections that it feeds
}

// New returns a draft with no stops but the kept ones.
func New(in *instance.Instance) *Draft {
	vehicles := len(in.Vehicles)
	d := &Draft{in: in, routes: make([]Route, vehicles), visits: make([][]int32, len(in.Points)), overlap: in.Timed}
	d.aboard = make([]float64, len(in.Cargo))
	d.spare = make([]float64, len(in.Points)*len(in.Cargo))
	d.journal.routeSaved = make([]int, vehicles)
	d.journal.orderSaved = make([]int, vehicles)
	d.estimates.routes = make([]routeEstimate, vehicles)
	d.idle = newIdleVehicles(in)
	for v := range int32(vehicles) {
		if in.FleetFor(v).IsAway {
			d.relink(v, none, none)
		}
		d.AddCalls(v, in.KeptCalls(v), func(instance.Call, bool) float64 { return 0 })
	}
	d.keptStops = d.Stops
	d.openAccounts()
	d.Commit()
	return d
}

// openAccounts follows the kept stops, and counts all that is still to do.
func (d *Draft) openAccounts() {
	d.Open, d.Untaken = 0, 0
	d.Faults = 0
	for point := range int32(len(d.in.Points)) {
		for c := range d.in.Cargoes() {
			d.spare[d.in.Entry(point, c)] = d.in.SpareAtFirst(point, c)
			d.countAccount(point, c, 1)
		}
	}
}

// CopyFrom makes the draft equal to another, reusing its memory. Edits that the other could still undo are final in it.
func (d *Draft) CopyFrom(from *Draft) {
	for v := range d.routes {
		r := &d.routes[v]
		r.Trips = append(r.Trips[:0], from.routes[v].Trips...)
		r.RouteTotals = from.routes[v].RouteTotals
		d.estimates.routes[v] = routeEstimate{edited: from.estimates.routes[v].edited}
		d.idle.changed(int32(v))
	}
	d.copyTrips(from)
	d.copyStops(from)
	copy(d.spare, from.spare)
	d.Totals, d.overlap = from.Totals, from.overlap
	d.journal.forget()
	d.Commit()
}

func (d *Draft) copyTrips(from *Draft) {
	for len(d.trips) < len(from.trips) {
		d.growTrips()
	}
	d.freeTrips = d.freeTrips[:0]
	for id := len(d.trips) - 1; id >= 0; id-- {
		t, estimate := &d.trips[id], &d.estimates.trips[id]
		t.Stops, t.Vehicle = t.Stops[:0], none
		*estimate = tripEstimate{}
		if id < len(from.trips) {
			t.Stops, t.TripTotals = append(t.Stops, from.trips[id].Stops...), from.trips[id].TripTotals
			estimate.Pause, estimate.moved = from.estimates.trips[id].Pause, from.estimates.trips[id].moved
		}
		if t.Vehicle == none {
			d.freeTrips = append(d.freeTrips, int32(id))
		}
	}
}

func (d *Draft) copyStops(from *Draft) {
	for len(d.stops) < len(from.stops) {
		d.growStops()
	}
	copy(d.stops, from.stops)
	d.freeStops = d.freeStops[:0]
	for id := len(d.stops) - 1; id >= 0; id-- {
		if id >= len(from.stops) || d.stops[id].Trip == none {
			d.stops[id].Trip = none
			d.freeStops = append(d.freeStops, int32(id))
		}
	}
	for point := range d.visits {
		d.visits[point] = append(d.visits[point][:0], from.visits[point]...)
	}
	copy(d.loads, from.loads)
	copy(d.handovers, from.handovers)
	copy(d.cutoffs, from.cutoffs)
}

func (d *Draft) growTrips() int32 {
	d.trips = append(d.trips, Trip{TripTotals: TripTotals{Vehicle: none}})
	d.estimates.trips = append(d.estimates.trips, tripEstimate{})
	d.journal.tripSaved = append(d.journal.tripSaved, 0)
	return int32(len(d.trips) - 1)
}

func (d *Draft) growStops() int32 {
	d.stops = append(d.stops, Stop{Trip: none})
	d.handovers = append(d.handovers, Handover{})
	d.cutoffs = append(d.cutoffs, math.Inf(1))
	d.journal.stopSaved = append(d.journal.stopSaved, 0)
	for range d.in.Cargo {
		d.loads = append(d.loads, 0)
	}
	return int32(len(d.stops) - 1)
}
