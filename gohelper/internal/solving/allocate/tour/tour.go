// Package tour builds the ways that vehicles drive once: over pairs that cannot be travelled back, or beyond the
// round trips that there is the time and fuel for.
package tour

import (
	"slices"

	"reliefroute/gohelper/internal/model/problem"
	"reliefroute/gohelper/internal/model/roundtrip"
	"reliefroute/gohelper/internal/solving/allocate/supply"
)

// Tour is one vehicle's, while it is being built. Gap i is the drive before call i; the last gap ends the route.
type Tour struct {
	problem.Tour
	Fleet *roundtrip.Fleet

	set       *Set
	comesFrom []int         // the sites from which it must be able to get to its first call
	holds     []supply.Hold // by gap
	walked    bool          // it began as a walk through simultaneous nodes
	// fromOutset says that the vehicle does no carrier's work first. Otherwise its tour begins at its base.
	fromOutset bool
	putDown    []problem.Call // of the pickups that it has aboard, which comes before the tour
}

// Set is the tours of one allocation.
type Set struct {
	Tours []*Tour
	// Effort is the work done so far, in no unit.
	Effort int

	net     *supply.Net
	called  map[int]bool // sites on some tour
	inTime  map[timedLeg]bool
	offered []Slot
}

// NewSet has an empty tour for each vehicle that can get somewhere outside its carrier's area. A fleet's first vehicle
// comes last, because it must do the carrier's work before its tour. PutDown is by vehicle.
func NewSet(l *supply.Links, putDown map[int][]problem.Call) *Set {
	s := &Set{net: l.Net, called: map[int]bool{}, inTime: map[timedLeg]bool{}}
	for _, c := range l.Carriers {
		goesBeyond := c.MayNotComeBack() && l.Vehicles[c.Vehicles[0]].Kept == nil
		for site, covered := range c.Covers {
			goesBeyond = goesBeyond || !covered && l.MayStop(c.Fleet, site) && c.Kind.Times.Has(c.Start.Site, site)
		}
		if !goesBeyond {
			continue
		}
		for n, vehicle := range slices.Backward(c.Vehicles) {
			t := &Tour{Fleet: c.Fleet, set: s, comesFrom: []int{c.Start.Site}, holds: []supply.Hold{l.EmptyHold(c.Kind)}}
			t.Vehicle, t.Alone = vehicle, n > 0
			t.fromOutset = t.Alone || c.Area == nil
			if t.fromOutset {
				t.putDown = putDown[vehicle]
			} else {
				t.comesFrom = append(t.comesFrom, c.Area...)
			}
			s.Tours = append(s.Tours, t)
		}
	}
	return s
}

// Leg is cargo that a tour is to take from a place to a site.
type Leg struct {
	Cargo int
	From  supply.Place
	To    int
}

// MayDrive is a quick test that leaves the tour's other calls aside, unless it began as a walk.
func (t *Tour) MayDrive(leg Leg) bool {
	f := t.Fleet
	if !f.Carries(leg.Cargo) || !t.mayLoadAt(leg.From) || f.BarredBy(leg.To) != nil || !leg.From.IsApartFrom(supply.At(leg.To)) {
		return false
	}
	if t.walked {
		return len(t.Slots(leg)) > 0
	}
	times := f.Kind.Times
	return times.Has(f.Start.Site, leg.From.Site) && times.Has(leg.From.Site, leg.To) && t.canLeave(len(t.Calls), leg.To) && t.mayBeInTime(leg)
}

// mayLoadAt keeps a tour from the goods aboard others, and from cargo that it has nowhere to wait for.
func (t *Tour) mayLoadAt(place supply.Place) bool {
	if place.IsAboard() {
		return t.fromOutset && place.Vehicle == t.Vehicle
	}
	net := t.set.net
	comesLater := !place.IsUnderWay() && net.Sites[place.Site].Kind == problem.Port ||
		slices.ContainsFunc(net.Lots, func(lot problem.Lot) bool { return lot.Site == place.Site && lot.Ready > t.Fleet.Start.Time })
	mayWait := !t.fromOutset || len(t.putDown) == 0 && t.Fleet.MayWaitAtOutset()
	return t.Fleet.BarredBy(place.Site) == nil && (mayWait || !comesLater)
}

func (t *Tour) canEnter(gap, site int) bool {
	times := t.Fleet.Kind.Times
	if gap > 0 {
		return times.Has(t.Calls[gap-1].Site, site)
	}
	return !slices.ContainsFunc(t.comesFrom, func(from int) bool { return !times.Has(from, site) })
}

func (t *Tour) canLeave(gap, site int) bool {
	times := t.Fleet.Kind.Times
	if gap < len(t.Calls) {
		return times.Has(site, t.Calls[gap].Site)
	}
	return !t.Fleet.GoesHome || times.Has(site, t.Fleet.Depot)
}

func (t *Tour) insert(gap, site int, fetches bool) {
	t.Calls = slices.Insert(t.Calls, gap, problem.Call{Site: site, Load: make([]float64, len(t.set.net.Cargo)), Fetches: fetches})
	t.holds = slices.Insert(t.holds, gap, t.holds[gap])
}

// Result returns the tours in use.
func (s *Set) Result() (tours []problem.Tour) {
	for _, t := range s.Tours {
		t.dropIdleCalls()
		if len(t.Calls) > 0 {
			tours = append(tours, t.Tour)
		}
	}
	return tours
}
