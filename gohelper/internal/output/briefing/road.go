package briefing

import (
	"github.com/paulmach/orb"
	"github.com/paulmach/orb/geo"

	"reliefroute/gohelper/internal/input/network"
	"reliefroute/gohelper/internal/model/plan"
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
