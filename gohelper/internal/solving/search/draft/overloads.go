package draft

import (
	"math"

	"reliefroute/gohelper/internal/solving/search/instance"
)

// Overload is by how much trips are too full at their fullest, in millionths of a load. Whole numbers add up to exactly 0.
type Overload int64

const fullLoad = 1e6

// Loads returns it in full loads.
func (o Overload) Loads() float64 { return float64(o) / fullLoad }

// WeighOverloads brings the Overload up to date with the edits since a mark, while any is allowed.
func (d *Draft) WeighOverloads(since *Mark) {
	if d.in.OverloadPrice == 0 {
		return
	}
	for _, touched := range d.TripsSince(since) {
		t := &d.trips[touched.ID]
		d.Overload -= t.overload
		t.overload = d.overloadOf(t)
		d.Overload += t.overload
	}
}

func (d *Draft) overloadOf(t *Trip) Overload {
	if t.Vehicle == none {
		return 0
	}
	var load, peak instance.Bulk
	for _, id := range t.Stops {
		load = load.Plus(d.stops[id].Bulk)
		peak = peak.Max(load)
	}
	return Overload(math.Ceil(fullLoad * d.in.FleetFor(t.Vehicle).OverloadOf(peak)))
}

// Overload returns by how many full loads the trip was too full when it was last weighed.
func (t *Trip) Overload() float64 { return t.overload.Loads() }
