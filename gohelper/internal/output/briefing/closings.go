package briefing

import (
	"math"

	"github.com/paulmach/orb"

	"reliefroute/gohelper/internal/input/network"
	"reliefroute/gohelper/internal/model/planfile"
	"reliefroute/gohelper/internal/model/problem"
)

// Crossing describes one of the leg's closings.
func (l *Leg) Crossing(c network.Closing) planfile.Crossing {
	return planfile.Crossing{Hazard: c.Hazard, Road: c.Road, Position: orb.Round(c.Point, 1e7).(orb.Point), Closes: c.Moment, LeaveBy: l.LeaveBy.Minute}
}

// markLastDepartures needs the closings of all legs of each route.
func markLastDepartures(legs []*Leg) {
	for _, leg := range legs {
		if len(leg.Closings) > 0 {
			leg.LeaveBy = Moment(leg.Depart + leg.spareToComeOut())
		}
	}
}

// spareToComeOut is how much later the leg may begin. If it leads to sites that will be cut off, it leaves time
// for the legs that lead out again: a crew that only just got in would be stranded.
func (l *Leg) spareToComeOut() float64 {
	v := l.Vehicle
	spare, closes := l.spareToCross(), l.closesAt()
	waits := 0.0
	for _, next := range v.Legs[l.Number:] {
		if len(next.Closings) > 0 {
			closes = max(closes, next.closesAt())
		}
		waits += v.Stops[next.Number-2].Wait() // they take up a delay
		if waits >= spare || !v.isStranded(next.From, closes) {
			break
		}
		spare = min(spare, waits+next.spareToCross())
	}
	return spare
}

// isStranded reports whether the vehicle, at a site, would have no way home from a moment on. At a relief centre it is safe.
func (v *Vehicle) isStranded(at *Site, moment float64) bool {
	return at.Kind != problem.ReliefCentre && math.IsInf(v.Type.During(at.Index, v.Depot.Index, moment, moment+noticeable), 1)
}

// spareToCross is how much later the leg may begin, and still have ended when a hazard closes its way; or +Inf.
func (l *Leg) spareToCross() float64 {
	if len(l.Closings) == 0 {
		return math.Inf(1)
	}
	kind := l.Vehicle.Type
	if !kind.RestsOnRoad {
		return l.Closings[0].LastDeparture - l.Depart
	}
	// A later start may meet other rests.
	return max(kind.Hours.WhenWorked(kind.Hours.Worked(l.closesAt())-l.Minutes())-l.Depart, 0)
}

// closesAt is the first of the leg's closings.
func (l *Leg) closesAt() float64 { return l.Closings[0].Moment }

// blameHazards finds the waits that are for the way ahead to open.
func (v *Vehicle) blameHazards() {
	for _, leg := range v.Legs {
		if !v.Type.Changes(leg.From.Index, leg.To.Index) {
			continue
		}
		from := v.Departure
		if leg.Number > 1 {
			from = v.Stops[leg.Number-2]
		}
		for i, p := range from.Pauses {
			isBeforeWork := from.Number > 0 && p.From < from.Finish-negligible
			if p.Cause != Standby || isBeforeWork {
				continue
			}
			if minutes, _ := v.Type.Leg(leg.From.Index, leg.To.Index, p.From); minutes > leg.Minutes()+noticeable {
				from.Pauses[i].Cause = Barred
			}
		}
	}
}

// noticeable is the least minutes that are worth a word.
const noticeable = 0.5
