package briefing

import (
	"reliefroute/gohelper/internal/input/network"
	"reliefroute/gohelper/internal/model/plan"
	"reliefroute/gohelper/internal/model/planfile"
)

// keepPastWays lays the legs that are over, or were rerouted, along the paths that they had. All others take today's.
func (v *Vehicle) keepPastWays(now float64) {
	for _, leg := range v.Legs {
		if leg.Way == nil || leg.Depart >= now || !leg.Done && !leg.Way.Rerouted {
			leg.Way = nil
			continue
		}
		leg.Line, leg.Metres = leg.Way.Line, leg.Way.Metres
		for _, road := range leg.Way.Roads {
			leg.Roads = append(leg.Roads, network.Road(road))
		}
	}
}

// FollowPaths lays the legs that have no path yet along the ways that they are timed on.
func FollowPaths(legs []*Leg, travel *network.Travel) {
	var lacking []*Leg
	var wanted []network.TimedLeg
	for _, leg := range legs {
		if leg.Way == nil && leg.From != leg.To {
			lacking = append(lacking, leg)
			wanted = append(wanted, network.TimedLeg{Leg: leg.ends(), Departs: leg.Depart, Arrives: leg.Arrive})
		}
	}
	for i, path := range travel.PathsAt(wanted) {
		leg := lacking[i]
		leg.Metres, leg.Roads = path.Metres, path.Roads
		leg.Cautions, leg.Closings = path.Cautions, path.Closings
		if len(path.Line) >= 2 {
			leg.Line = path.Line
		}
		if len(path.Line) >= 2 && travel.HasPaths(leg.Vehicle.TypeIndex) {
			leg.Way = &plan.Way{Line: path.Line, Minutes: path.Minutes, Metres: path.Metres}
		}
	}
	markLastDepartures(legs)
}

func (l *Leg) ends() network.Leg {
	return network.Leg{VehicleType: l.Vehicle.TypeIndex, From: l.From.Index, To: l.To.Index}
}

// SaveWays gives the document of the briefing's plan the paths that the legs ahead have been laid along.
func (b *Briefing) SaveWays(d *planfile.Document) {
	ways, saved := d.IndexWays(), map[network.Leg]bool{}
	for _, leg := range b.Legs() {
		ends := leg.ends()
		switch {
		case leg.Depart < b.Now:
		case leg.Vehicle.Type.Changing != nil: // like legs may take different ways
			ways.AddOwn(leg.Vehicle.ID, leg.Number, leg.From.ID, leg.To.ID, leg.Way)
		case !saved[ends]:
			saved[ends] = true
			ways.AddPlanned(leg.Vehicle.Type.ID, leg.From.ID, leg.To.ID, leg.Way)
		}
	}
}
