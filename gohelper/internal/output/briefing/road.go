package briefing

import (
	"math"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/geo"
)

// Rest is off hours that a vehicle spends on the road.
type Rest struct {
	Leg      *Leg
	From, To float64
}

// Crossing is a place on a leg that a hazard will close.
type Crossing struct {
	Hazard, Road string
	Point        orb.Point
	Metres       float64 // from where the leg begins
	Passes       float64 // when the plan has the vehicle across
	Closes       float64 // the last moment to be across
	LeaveBy      float64 // the last moment to set out on the leg
}

// Rests returns those on the leg, in order.
func (l *Leg) Rests() (rests []Rest) {
	kind := l.Vehicle.Type
	if !kind.RestsOnRoad {
		return nil
	}
	opens, closes := kind.Hours.Around(l.Depart)
	for closes < l.Arrive-negligible {
		from := closes
		opens, closes = kind.Hours.After(opens)
		if opens > from+negligible {
			rests = append(rests, Rest{l, from, opens})
		}
	}
	return rests
}

// Night tells the time to sleep from a break by day.
func (r Rest) Night() bool { return r.Leg.Vehicle.clock.isNight(r.From, r.To) }

// Place returns where the vehicle rests, and the metres from where the leg begins. Those are NaN if unknown.
// Without a path, the place is on the straight line.
func (r Rest) Place() (orb.Point, float64) {
	leg := r.Leg
	share := leg.Vehicle.Type.Driving(leg.Depart, r.From) / leg.Minutes()
	if leg.Way != nil {
		share = shareOfLength(leg.Line, leg.Way.Minutes, share*leg.Way.Duration())
	} else if len(leg.Line) == 2 {
		return between(leg.Line[0], leg.Line[1], share), share * leg.Metres
	}
	point, _ := geo.PointAtDistanceAlongLine(leg.Line, share*geo.Length(leg.Line))
	return point, share * leg.Metres
}

func between(a, b orb.Point, share float64) orb.Point {
	return orb.Point{a[0] + share*(b[0]-a[0]), a[1] + share*(b[1]-a[1])}
}

func shareOfLength(line orb.LineString, minutes []float64, driven float64) float64 {
	metres := 0.0
	for i := 1; i < len(line) && minutes[i-1] < driven; i++ {
		metres += geo.Distance(line[i-1], line[i]) * math.Min((driven-minutes[i-1])/(minutes[i]-minutes[i-1]), 1)
	}
	return metres / max(geo.Length(line), negligible)
}
