package draft

import (
	"math"

	"reliefroute/gohelper/internal/solving/search/instance"
	"reliefroute/gohelper/internal/support/quick"
)

// Instance returns what the draft is a plan for.
func (d *Draft) Instance() *instance.Instance { return d.in }

// Route returns a vehicle's.
func (d *Draft) Route(vehicle int32) *Route { return &d.routes[vehicle] }

// Trip returns the trip in a slot.
func (d *Draft) Trip(id int32) *Trip { return &d.trips[id] }

// Stop returns the stop in a slot.
func (d *Draft) Stop(id int32) *Stop { return &d.stops[id] }

// TripSlots returns the number that all trips' ids are below.
func (d *Draft) TripSlots() int { return len(d.trips) }

// StopSlots returns the number that all stops' ids are below.
func (d *Draft) StopSlots() int { return len(d.stops) }

// KeptStops returns how many stops must stay as they are. They have the ids below that.
func (d *Draft) KeptStops() int { return d.keptStops }

// Visits returns the stops at a point.
func (d *Draft) Visits(point int32) []int32 { return d.visits[point] }

// Handover returns that of a stop at a port.
func (d *Draft) Handover(stop int32) Handover { return d.handovers[stop] }

// Load returns what a stop loads of a cargo. It is negative where the stop unloads.
func (d *Draft) Load(stop, cargo int32) float64 { return d.loads[d.in.Entry(stop, cargo)] }

// Loads returns a stop's Load by cargo.
func (d *Draft) Loads(stop int32) []float64 { return d.loads[d.in.Entry(stop, 0):][:len(d.in.Cargo)] }

// Spare returns what a point can still send towards the nodes: stock, room for pickups, or either of them left over at a
// port. Where it is negative the point is in need, as a node is at first.
func (d *Draft) Spare(point, cargo int32) float64 { return d.spare[d.in.Entry(point, cargo)] }

// IsInNeed reports whether a point lacks any cargo.
func (d *Draft) IsInNeed(point int32) bool {
	for c := range d.in.Cargoes() {
		if d.Spare(point, c) < 0 {
			return true
		}
	}
	return false
}

// VehicleAt returns the vehicle that makes a stop.
func (d *Draft) VehicleAt(stop int32) int32 { return d.trips[d.stops[stop].Trip].Vehicle }

// AtNode reports whether a stop is at a node.
func (d *Draft) AtNode(stop int32) bool { return d.in.IsNode(d.stops[stop].Point) }

// AtPort reports whether a stop is at a port.
func (d *Draft) AtPort(stop int32) bool { return d.in.IsPort(d.stops[stop].Point) }

// IsKept reports whether a stop is one that must stay as it is.
func (d *Draft) IsKept(stop int32) bool { return int(stop) < d.keptStops }

// Overlaps reports whether a collection may load while its deposit is still being unloaded, as rule 10 allows. Without
// that the times are a little late, but no change in a port's order has effects that its stops cannot foresee.
func (d *Draft) Overlaps() bool { return d.overlap }

// Steps returns the cost of all that has been done to the draft.
func (d *Draft) Steps() int { return d.steps }

// Spend adds to the Steps.
func (d *Draft) Spend(steps int) { d.steps += steps }

const (
	// OverheadShare is the part of the ways to sleep and refuel that counts as work.
	OverheadShare = 0.3
	stopWeight    = 0.002
)

// Effort is the minutes of work, and a little for each stop: a route that waits anyway could make pointless stops for free.
// It also has the time that people spend at ports and without shelter, which a vehicle with time to spare can cut.
func (t *Totals) Effort() float64 {
	return (t.Minutes + OverheadShare*t.Overhead + t.Stay) * (1 + stopWeight*math.Log(float64(1+t.Stops)))
}

// Character returns how much of a plan is plain routing, with runs of nodes that are served from one place, and the
// share of its trips that only feed others. Both are from 0 to 1.
func (d *Draft) Character() (routing, feeding float64) {
	const gain, tiny = 2.0, 30 // a plan of few stops never counts as plain routing
	runs := 0
	for i := range d.trips {
		switch t := &d.trips[i]; {
		case t.Vehicle == none:
		case len(t.Stops) == int(t.Bases):
			feeding += 1 / float64(d.Trips)
		default:
			runs += len(t.Stops) - int(t.Bases) - 1
		}
	}
	return min(1, float64(runs)/float64(d.Stops+tiny)*gain) * (1 - feeding) * (1 - feeding), feeding
}

// CanMake reports whether a vehicle reaches some stops and carries their cargo.
func (d *Draft) CanMake(vehicle int32, stops []int32) bool {
	fleet := d.in.FleetFor(vehicle)
	for _, id := range stops {
		if !fleet.Reaches[d.stops[id].Point] {
			return false
		}
		for cargo, load := range d.Loads(id) {
			if load != 0 && !fleet.Kind.Carries(cargo) {
				return false
			}
		}
	}
	return true
}

// Signature returns that of a vehicle's stops.
func (d *Draft) Signature(vehicle int32) (g instance.Signature) {
	for _, trip := range d.routes[vehicle].Trips {
		for _, id := range d.trips[trip].Stops {
			if point := &d.in.Points[d.stops[id].Point]; point.Kind != instance.Aboard {
				g.Add(int(point.Site), d.Loads(id))
			}
		}
	}
	return g
}

// AboardBefore returns how much of a cargo a vehicle has as it comes to a stop.
func (d *Draft) AboardBefore(id, cargo int32) (units float64) {
	for _, earlier := range d.trips[d.stops[id].Trip].Stops[:d.PositionOf(id)] {
		units += d.Load(earlier, cargo)
	}
	return units
}

// Counterpart returns the nearest stop of the trip that can have loaded what a stop unloads or, for sign 1, can
// unload what it loads; or None. Taking cargo off those two never leaves less than nothing aboard.
func (d *Draft) Counterpart(id, cargo int32, sign float64) int32 {
	t := &d.trips[d.stops[id].Trip]
	if t.Bases == 1 && d.AtNode(id) {
		base := t.Stops[(len(t.Stops)-1)*quick.Count(sign > 0)]
		if d.Load(base, cargo)*sign < 0 {
			return base
		}
	}
	for i := d.PositionOf(id) + int(sign); i >= 0 && i < len(t.Stops); i += int(sign) {
		if d.Load(t.Stops[i], cargo)*sign < 0 {
			return t.Stops[i]
		}
	}
	return none
}
