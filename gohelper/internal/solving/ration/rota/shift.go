package rota

import (
	"reliefroute/gohelper/internal/model/itinerary"
	"reliefroute/gohelper/internal/model/problem"
)

// stop is a loading, which takes on all that is dropped until the next, or the drop of one cargo.
// Drops that follow each other at one site are one stop of the plan.
type stop struct {
	site, source int32
	cargo        int32 // none for a loading
	need         int32 // none at a port, and for a loading
	day          int32
	// leg is the least minutes from the stop before.
	leg      float32
	quantity float64
	finish   float64
}

func loadingAt(store int) stop {
	return stop{site: int32(store), source: int32(store), cargo: none, need: none}
}

func (s *sink) drop(source int, quantity float64) stop {
	return stop{site: int32(s.site), source: int32(source), cargo: int32(s.cargo), need: int32(s.need), quantity: quantity}
}

func (s *stop) isLoading() bool { return s.cargo == none }

// booksAs reports whether two stops are the same to the ledger.
func (s *stop) booksAs(other *stop) bool {
	return s.site == other.site && s.source == other.source && s.cargo == other.cargo && s.day == other.day && s.quantity == other.quantity
}

// trip is a loading and its drops.
type trip struct {
	first, end     int // stops
	weight, volume float64
	handling       float64 // of the loading
	mix            problem.Mix
}

// shift is the timed work of a slot. It never changes, so drafts share it. An empty slot has nil.
type shift struct {
	stops []stop
	trips []trip
	// visits are its itinerary if it pauses for a night, fuel or a way. Otherwise it goes straight from stop to stop.
	visits    []itinerary.Visit
	works     []work
	transfers []transfer

	// claims is from when it needs the vehicle at its base.
	claims, leaves, ends float64
	// minutes are those of its hours that it takes up, and busy those of travel and work.
	minutes, busy float64
	driven, km    float64
	lateness      float64
	lastLeg       float32 // to its end
}

func (s *shift) stopsOrNil() []stop {
	if s == nil {
		return nil
	}
	return s.stops
}

func (s *shift) endsOrZero() float64 {
	if s == nil {
		return 0
	}
	return s.ends
}

func (s *shift) meanTrip() float64 {
	if s == nil {
		return 0
	}
	return s.busy / float64(max(len(s.trips), 1))
}

// callEnd returns the end of the stops that are one stop of the plan with that at an index.
func callEnd(stops []stop, i int) int {
	end := i + 1
	for !stops[i].isLoading() && end < len(stops) && stops[end].site == stops[i].site && !stops[end].isLoading() {
		end++
	}
	return end
}

// loadOf returns, by cargo, what the call at a stop of a trip moves.
func (in *instance) loadOf(stops []stop, t *trip, i int) []float64 {
	load := make([]float64, len(in.p.Cargo))
	drops := stops[i:callEnd(stops, i)]
	sign := -1.0
	if i == t.first {
		drops, sign = stops[i+1:t.end], 1
	}
	for _, s := range drops {
		load[s.cargo] += sign * s.quantity
	}
	return load
}

// pack finds the trips, and reports whether a fleet can carry them all.
func (s *shift) pack(in *instance, c *fleet) bool {
	const slack = 1e-7
	loadings := 0
	for i := range s.stops {
		if s.stops[i].isLoading() {
			loadings++
		}
	}
	s.trips = make([]trip, 0, loadings)
	for i := 0; i < len(s.stops); {
		t := trip{first: i}
		source := s.stops[i].site
		if !c.Works[source] || i > 0 && s.stops[i-1].site == source {
			return false
		}
		for i++; i < len(s.stops) && !s.stops[i].isLoading(); i++ {
			drop := &s.stops[i]
			cargo, mix := &in.p.Cargo[drop.cargo], in.tables.Mixes[drop.cargo]
			if !c.Works[drop.site] || !c.Carries(int(drop.cargo)) || t.mix.Clashes(mix) || drop.site == source {
				return false
			}
			drop.source, t.mix = source, t.mix.With(mix)
			t.weight += drop.quantity * cargo.Weight
			t.volume += drop.quantity * cargo.Volume
			t.handling += drop.quantity * c.kind.Handling[drop.cargo]
		}
		if t.weight > c.kind.MaxWeight+slack || t.volume > c.kind.MaxVolume+slack {
			return false
		}
		t.end = i
		s.trips = append(s.trips, t)
	}
	return true
}

// withoutEmptyTrips removes the drops of nothing, and the loadings that are left without a drop.
func withoutEmptyTrips(stops []stop) []stop {
	kept := stops[:0]
	dropLoading := func() {
		if n := len(kept); n > 0 && kept[n-1].isLoading() {
			kept = kept[:n-1]
		}
	}
	for _, s := range stops {
		if s.isLoading() {
			dropLoading()
		}
		if s.isLoading() || s.quantity > rounding {
			kept = append(kept, s)
		}
	}
	dropLoading()
	return kept
}
