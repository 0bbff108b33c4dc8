package timer

import (
	"math"
	"slices"

	"reliefroute/gohelper/internal/model/plan"
	"reliefroute/gohelper/internal/solving/search/instance"
)

// Hardship is cargo that rides too long, or pickups that wait long on their way.
type Hardship struct {
	Kind HardshipKind
	// Stop is where it ends.
	Stop, Cargo int32
	Minutes     float64 // of the wait, or by which the ride is too long
	Since       float64 // the minute of the plan at which it begins
	Quantity    float64 // of a stay
	// To hold the stop Origin, which finishes at the minute Loaded, for Delay minutes would cut it short. Origin may be None.
	Origin        int32
	Loaded, Delay float64
}

// HardshipKind says what the cargo goes through.
type HardshipKind uint8

// The kinds.
const (
	LongRide  HardshipKind = iota
	LongStand              // aboard, before the stop
	LongStay               // at the stop's port
)

// stay is some units that a collection takes from a deposit or, if that is none, from a lot that was ready at a minute.
type stay struct {
	deposit, collection, cargo int32
	quantity, lotReady         float64
}

func (r *itineraries) begins(s *stay) float64 {
	if s.deposit == none {
		return s.lotReady
	}
	return r.times[s.deposit].Finish
}

// longStay returns the minutes of a stay, if it counts.
func (r *itineraries) longStay(s *stay) float64 {
	minutes := r.times[s.collection].Finish - r.begins(s)
	if minutes < plan.LongStay || !r.in.Cargo[s.cargo].Pickup {
		return 0
	}
	return minutes
}

// pauseBefore returns the minutes that a trip loses between two stops, be it for an opening, for cargo or for fuel.
func (r *itineraries) pauseBefore(id, previous int32) float64 {
	at := r.d.Stop(id)
	return r.times[id].Finish - r.times[previous].Finish - at.Approach.Minutes - at.Handling
}

// eachLongStand calls found for the pickups of each cargo that sit through one before some stops of a route.
func (r *itineraries) eachLongStand(stops []int32, found func(Hardship)) {
	d := r.d
	for i, id := range stops {
		trip := d.Trip(d.Stop(id).Trip).Stops
		if id == trip[0] {
			continue
		}
		var previous int32
		if i > 0 {
			previous = stops[i-1]
		} else {
			previous = trip[d.PositionOf(id)-1]
		}
		minutes := r.pauseBefore(id, previous)
		for c := int32(0); c < r.in.Cargoes() && minutes >= plan.LongStand; c++ {
			if aboard := d.AboardBefore(id, c); aboard > negligible && r.in.Cargo[c].Pickup {
				found(Hardship{Kind: LongStand, Stop: id, Cargo: c, Minutes: minutes, Since: r.times[previous].Finish, Quantity: aboard})
			}
		}
	}
}

// weighWaits follows the driving of a run.
func (r *itineraries) weighWaits(run []int32, into *costs) {
	r.eachLongStand(run, func(h Hardship) { into.waiting += h.Quantity * h.Minutes })
	for _, id := range run {
		if r.in.KindOf(r.d.Stop(id).Point) == instance.Node {
			continue
		}
		// At a port, collections less deposits make the stays. At a relief centre, the arrival counts.
		for c, weight := range r.in.StayWeights {
			load := r.d.Load(id, int32(c))
			if !r.d.AtPort(id) {
				load = max(-load, 0)
			}
			into.stay += weight * load * r.times[id].Finish
		}
	}
}

// Hardships follows Forward. It appends the long rides and, if asked to, the long waits.
func (t *Timer) Hardships(list []Hardship, withWaits bool) []Hardship {
	t.itineraries.indexStays()
	r := t.itineraries
	first := len(list)
	list = append(list, r.sharedRides.list...)
	for v := range int32(len(r.duties)) {
		list = append(list, r.duties[v].rides.list...)
		if !withWaits || r.duties[v].waiting == 0 {
			continue
		}
		for _, trip := range r.d.Route(v).Trips {
			r.eachLongStand(r.d.Trip(trip).Stops, func(h Hardship) { list = append(list, h) })
		}
	}
	for i := 0; i < len(t.stays) && withWaits; i++ {
		s := &t.stays[i]
		if minutes := r.longStay(s); minutes > 0 {
			h := Hardship{Kind: LongStay, Stop: s.collection, Cargo: s.cargo, Minutes: minutes, Since: r.begins(s), Quantity: s.quantity}
			h.Origin, h.Delay = r.originOfStay(s)
			list = append(list, h)
		}
	}
	for i := first; i < len(list); i++ {
		r.findHold(&list[i])
	}
	t.d.Spend(len(r.duties) + 2*(len(list)-first))
	return list
}

// findHold gives a hardship the longest delay of its origin that the waits on the way would take up.
func (r *itineraries) findHold(h *Hardship) {
	if h.Kind != LongStay {
		h.Origin, h.Delay = r.originOf(h.Stop, h.Cargo)
	}
	if h.Kind == LongRide {
		h.Delay = min(h.Delay, h.Minutes)
	}
	if h.Origin == none || h.Delay < instance.SameMinute {
		h.Origin = none
		return
	}
	h.Loaded = r.times[h.Origin].Finish
}

// originOf follows the oldest cargo that comes to a stop back to where it was first loaded, and adds up its waits since.
// It returns none if that was in the past.
func (r *itineraries) originOf(id, cargo int32) (origin int32, waits float64) {
	d := r.d
	stops := d.Trip(d.Stop(id).Trip).Stops[:d.PositionOf(id)+1]
	first := slices.IndexFunc(stops, func(id int32) bool { return d.Load(id, cargo) > 0 })
	if first < 0 {
		return none, 0
	}
	for i := first + 1; i < len(stops); i++ {
		waits += r.pauseBefore(stops[i], stops[i-1])
	}
	switch origin = stops[first]; r.in.KindOf(d.Stop(origin).Point) {
	case instance.Aboard, instance.Aside:
		return none, 0
	case instance.Port:
		origin, earlier := r.originOfStay(r.oldestStay(origin, cargo))
		return origin, waits + earlier
	}
	return origin, waits
}

func (r *itineraries) originOfStay(s *stay) (origin int32, waits float64) {
	if s == nil || s.deposit == none {
		return none, 0
	}
	origin, waits = r.originOf(s.deposit, s.cargo)
	stays := r.times[s.collection].Finish - r.d.Stop(s.collection).Handling - r.times[s.deposit].Moves
	return origin, waits + math.Max(stays, 0)
}

func (r *itineraries) oldestStay(collection, cargo int32) *stay {
	if i, found := r.oldestStays[[2]int32{collection, cargo}]; found {
		return &r.t.stays[i]
	}
	return nil
}

func (r *itineraries) indexStays() {
	clear(r.oldestStays)
	r.d.Spend(len(r.t.stays))
	for i, s := range slices.Backward(r.t.stays) {
		r.oldestStays[[2]int32{s.collection, s.cargo}] = i
	}
}

// Finish follows Forward in a timed instance, and returns the minute of the plan at which a stop finishes.
func (t *Timer) Finish(id int32) float64 { return t.itineraries.times[id].Finish }
