package output

import (
	"math"

	"github.com/paulmach/orb"

	"reliefroute/gohelper/internal/model/planfile"
	"reliefroute/gohelper/internal/output/briefing"
)

// annotateEnds gives a route its hard end, and its stops their deadlines and closing times.
func annotateEnds(r *planfile.Route, v *briefing.Vehicle) {
	r.Until = minuteField(v.Until)
	for i, stop := range v.Stops {
		r.Stops[i].Due, r.Stops[i].Closes = minuteField(stop.Due), minuteField(stop.Closes())
	}
}

// annotateLegs needs the paths of the legs.
func annotateLegs(r *planfile.Route, v *briefing.Vehicle) {
	r.LegHome = nil
	for i, leg := range v.Legs {
		if i < len(r.Stops) {
			r.Stops[i].Leg = describeLeg(leg)
		} else {
			r.LegHome = describeLeg(leg)
		}
	}
}

// describeLeg returns nil for a leg of which there is nothing to say.
func describeLeg(leg *briefing.Leg) *planfile.Leg {
	var described planfile.Leg
	for _, rest := range leg.Rests() {
		point, metres := rest.Place()
		described.Rests = append(described.Rests, planfile.Rest{
			Window: planfile.Window{From: rest.From, To: rest.To}, Position: position(point), Metres: metresField(metres),
		})
	}
	for _, c := range leg.Crossings {
		described.Crossings = append(described.Crossings, planfile.Crossing{
			Hazard: c.Hazard, Road: c.Road, Position: position(c.Point), Closes: c.Closes, LeaveBy: c.LeaveBy,
		})
	}
	if len(described.Rests)+len(described.Crossings) == 0 {
		return nil
	}
	return &described
}

func position(p orb.Point) [2]float64 {
	return [2]float64{math.Round(p[0]*1e7) / 1e7, math.Round(p[1]*1e7) / 1e7}
}

// recountServed makes the figures beside each upper bound those of the plan, which may have been edited.
func recountServed(d *planfile.Document, b *briefing.Briefing) {
	for i := range d.MostServed {
		most := &d.MostServed[i]
		for _, cargo := range b.Cargo {
			if cargo.ID == most.Cargo {
				most.Needed = b.Demand(cargo)
			}
		}
		most.Served = most.Needed
		for _, u := range d.Unserved {
			if u.Cargo == most.Cargo {
				most.Served = max(most.Served-u.Quantity, 0)
			}
		}
	}
}
