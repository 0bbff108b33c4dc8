package briefing

import (
	"slices"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/geo"

	"reliefroute/gohelper/internal/input/network"
	"reliefroute/gohelper/internal/model/plan"
	"reliefroute/gohelper/internal/model/planfile"
)

// Rest is off hours that a vehicle spends on the road.
type Rest struct {
	plan.Rest
	Leg *Leg
}

// Rests returns those on the leg, in order.
func (l *Leg) Rests() (rests []Rest) {
	for _, rest := range plan.Rests(l.Vehicle.Type, l.Depart, l.Arrive) {
		rests = append(rests, Rest{rest, l})
	}
	return rests
}

// Resting is the minutes of the leg's rests.
func (l *Leg) Resting() float64 { return l.Arrive - l.Depart - l.Minutes() }

// Rests returns those on the way, in order.
func (w Way) Rests() (rests []Rest) {
	for _, leg := range w {
		rests = append(rests, leg.Rests()...)
	}
	return rests
}

// Nights is 0 for a break by day.
func (r Rest) Nights() int { return r.Leg.Vehicle.clock.sleeps(r.From, r.Until) }

// Place returns where the vehicle rests, and the metres from where the leg begins. Those are NaN if unknown.
func (r Rest) Place() (orb.Point, float64) { return r.Leg.placeAt(r.Share) }

// placeAt takes a share of the leg's driving. Without a path, the place is on the straight line.
func (l *Leg) placeAt(share float64) (orb.Point, float64) {
	if l.Way == nil {
		straight := network.Path{Line: orb.LineString{l.From.Point, l.To.Point}, Minutes: []float64{0, 1}}
		return straight.AtShare(share).Point, share * l.Metres
	}
	path := network.Path{Line: l.Way.Line, Minutes: l.Way.Minutes}
	behind, _ := path.Split(share * l.Way.Duration())
	return behind.Line[len(behind.Line)-1], l.Metres * geo.Length(behind.Line) / max(geo.Length(path.Line), negligible)
}

// During returns the minutes and metres that are driven between two moments.
func (w Way) During(from, to float64) (minutes, metres float64) {
	for _, leg := range w {
		begins, ends := max(from, leg.Depart), min(to, leg.Arrive)
		if begins >= ends || leg.Stays() {
			continue
		}
		kind := leg.Vehicle.Type
		_, before := leg.placeAt(kind.Driving(leg.Depart, begins) / leg.Minutes())
		_, after := leg.placeAt(kind.Driving(leg.Depart, ends) / leg.Minutes())
		minutes += kind.Driving(begins, ends)
		metres += after - before
	}
	return minutes, metres
}

// Crossing describes one of the leg's closings.
func (l *Leg) Crossing(c network.Closing) planfile.Crossing {
	return planfile.Crossing{Hazard: c.Hazard, Road: c.Road, Position: orb.Round(c.Point, 1e7).(orb.Point), Closes: c.Moment, LeaveBy: l.LeaveBy.Minute}
}

// markLastDepartures takes legs in the order of their routes. Where the way on closes at the same moment,
// a leg must leave time for that too: a crew that only just gets in would not get out.
func markLastDepartures(legs []*Leg) {
	var next *Leg
	for _, leg := range slices.Backward(legs) {
		if leg.Stays() {
			continue
		}
		for _, c := range leg.Closings {
			leg.LeaveBy = Moment(min(leg.LeaveBy.OrNever(), leg.leaveByFor(c)))
		}
		if leg.LeaveBy.Set && next != nil && next.Vehicle == leg.Vehicle && next.LeaveBy.Set && next.closesAt() <= leg.closesAt() {
			spare := next.LeaveBy.Minute - next.Depart + leg.Vehicle.Stops[leg.Number-1].Wait()
			leg.LeaveBy.Minute = min(leg.LeaveBy.Minute, leg.Depart+spare)
		}
		next = leg
	}
}

func (l *Leg) closesAt() float64 { return l.Closings[0].Moment }

// leaveByFor is the last moment to set out on the leg, so that it has ended when a hazard closes its way.
func (l *Leg) leaveByFor(c network.Closing) float64 {
	kind := l.Vehicle.Type
	if !kind.RestsOnRoad {
		return c.LastDeparture
	}
	// A later start may meet other rests.
	return max(kind.Hours.WhenWorked(kind.Hours.Worked(c.Moment)-l.Minutes()), l.Depart)
}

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
			if p.Cause != Standby || p.From < from.Finish-negligible && from.Number > 0 {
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
