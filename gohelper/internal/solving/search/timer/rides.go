package timer

import (
	"reliefroute/gohelper/internal/model/problem"
	"reliefroute/gohelper/internal/model/rides"
	"reliefroute/gohelper/internal/solving/search/instance"
)

// longRides are those of some routes, by rule 20.
type longRides struct {
	list     []Hardship
	lateness float64
}

// sharesRides reports whether a route may carry units that another has carried, or could.
func (r *itineraries) sharesRides(vehicle int32) bool {
	return r.d.Route(vehicle).PortStops > 0 || len(r.in.Lots) > 0
}

// traceOwnRides follows the timing of a route. So a plan without ports is traced only where it has changed.
func (r *itineraries) traceOwnRides(vehicle int32) {
	own := &r.duties[vehicle].rides
	if r.sharesRides(vehicle) {
		r.trace(own) // of no route: its rides count among the shared ones
	} else {
		r.trace(own, vehicle)
	}
}

// traceSharedRides follows the timing of all routes.
func (r *itineraries) traceSharedRides() {
	r.sharing = r.sharing[:0]
	for v := range int32(len(r.duties)) {
		if r.sharesRides(v) {
			r.sharing = append(r.sharing, v)
		}
	}
	r.trace(&r.sharedRides, r.sharing...)
}

func (r *itineraries) trace(found *longRides, vehicles ...int32) {
	*found = longRides{list: found.list[:0]}
	for c, weight := range r.in.RideWeights {
		if weight == 0 || len(vehicles) == 0 {
			continue
		}
		r.tracer.Reset(c)
		for _, v := range vehicles {
			r.addMoves(v, int32(c))
		}
		r.tracer.Trace(func(lot rides.Lot, m *rides.Move) {
			excess := m.Finish - lot.Since - r.in.Cargo[c].MaxRide.Minute
			if excess > instance.SameMinute && r.in.Sites[m.Site].Kind != problem.Warehouse {
				found.lateness += weight * lot.Quantity * excess
				found.list = append(found.list, Hardship{Kind: LongRide, Stop: int32(m.Stop), Cargo: int32(c), Minutes: excess, Since: lot.Since})
			}
		})
	}
}

// addMoves leaves out what is aboard at the outset, which the tracer knows of.
func (r *itineraries) addMoves(vehicle, cargo int32) {
	d, fleet := r.d, r.in.FleetFor(vehicle)
	d.Spend(int(d.Route(vehicle).Stops))
	for _, trip := range d.Route(vehicle).Trips {
		for _, id := range d.Trip(trip).Stops {
			at, load := d.Stop(id).Point, d.Load(id, cargo)
			if point := &r.in.Points[at]; load != 0 && point.Kind != instance.Aboard {
				finish := r.times[id].Unloaded
				if load > 0 {
					finish = r.times[id].Loaded
				}
				r.tracer.Add(rides.Move{
					Vehicle: int(vehicle), Site: int(point.Site), Load: load, Aside: point.Kind == instance.Aside, Stop: int(id),
					Begin: r.times[id].Moves - fleet.StopTime(at), Finish: finish,
				})
			}
		}
	}
}

// endsRide reports whether a stop unloads cargo for good whose ride has a limit.
func (r *itineraries) endsRide(id int32) bool {
	for c, load := range r.d.Loads(id) {
		if load < 0 && r.in.Cargo[c].MaxRide.Set {
			return !r.d.AtPort(id)
		}
	}
	return false
}

// markLate has moves begin where long rides end, as they do at stops that miss a deadline.
func (r *itineraries) markLate(found *longRides) {
	for _, h := range found.list {
		r.late = append(r.late, h.Stop)
	}
}
