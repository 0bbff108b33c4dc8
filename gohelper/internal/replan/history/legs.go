package history

import (
	"math"
	"slices"

	"reliefroute/gohelper/internal/input/scenario/logbook"
	"reliefroute/gohelper/internal/model/plan"
)

// endLegs finds where and when each leg under way ends. It takes today's time, or the vehicle turns back.
func endLegs(r *Record, _ *logbook.Log) {
	for v := range r.Routes {
		route := &r.Routes[v]
		next := route.Begun(r.At)
		from, to := route.Before(r.Today, next), plan.Stop{Site: r.Today.Vehicles[v].Depot, Arrive: route.Duration}
		arrival := &route.Duration
		if next < len(route.Stops) {
			to, arrival = route.Stops[next], &route.Stops[next].Arrive
		} else if !route.GoesHome(r.Today) {
			continue
		}
		switch minutes := r.Today.TypeOf(v).Times.At(from.Site, to.Site); {
		case from.Depart >= r.At || to.Arrive <= r.At || to.Mark == plan.TurnedBack:
		case math.IsInf(minutes, 1):
			route.Stops = slices.Insert(route.Stops, next, plan.Pause(r.Today, from.Site, turnBack(from.Depart, r.At), plan.TurnedBack))
		default:
			*arrival = max(from.Depart+minutes+to.Delay, r.At)
		}
	}
}

// turnBack returns when a vehicle is back where it left, if it turns now.
func turnBack(left, now float64) float64 { return now + (now - left) }
