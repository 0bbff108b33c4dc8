package allocate

import (
	"slices"

	"reliefroute/gohelper/internal/model/problem"
	"reliefroute/gohelper/internal/model/roundtrip"
)

// timing is what holds a tour to hours, opening and fuel.
type timing struct {
	trips *roundtrip.Fleet // nil if any tour can be driven
	// fromOutset says that the vehicle does no crew's work first. Otherwise its tour begins at its base.
	fromOutset bool
	putDown    []problem.Call // of the pickups that it has aboard, which comes before the tour
	goods      int            // the site of its goods aboard, which is then its first call; or noGoods
}

func (t *tour) setTiming(a *allocation, fromOutset bool) {
	if t.goods = noGoods; a.trips == nil {
		return
	}
	t.trips, t.fromOutset = a.trips[t.fleet], fromOutset
	if !fromOutset {
		return
	}
	for _, site := range a.p.OutsetOf(t.Vehicle).Holds {
		if a.p.Sites[site].Kind == problem.Node {
			t.putDown = roundtrip.Visit(a.p, site, a.fixed[site])
		} else {
			t.insert(0, site)
			t.goods = site
		}
	}
}

// held is the number of calls that stand for what is aboard. Nothing comes before them.
func (t *tour) held() int {
	if t.goods == noGoods {
		return 0
	}
	return 1
}

// mayLoadAt keeps a tour from the goods aboard others, and from ports if it has nowhere to wait for their cargo.
func (t *tour) mayLoadAt(site int) bool {
	if t.trips == nil {
		return true
	}
	s := &t.holds[0].p.Sites[site]
	if s.Kind == problem.Port && t.fromOutset {
		return len(t.putDown) == 0 && t.trips.MayWaitAtOutset()
	}
	return !s.Aboard || site == t.goods
}

// inTime reports whether the vehicle could make some calls instead of the tour's.
func (t *tour) inTime(calls []problem.Call) bool {
	return t.trips == nil || t.trips.Tours(slices.Concat(t.putDown, calls), t.fromOutset)
}

func (t *tour) inTimeWithout(first, end int) bool {
	return t.trips == nil || t.inTime(slices.Delete(slices.Clone(t.Calls), first, end))
}

// mayBeInTime reports whether a tour would have the time and fuel for a leg, if it had no other.
func (o *oneWay) mayBeInTime(t *tour, cargo, from, to int) bool {
	if t.trips == nil {
		return true
	}
	key := timedLeg{t.fleet, cargo, from, to, t.fromOutset}
	if _, known := o.timedLegs[key]; !known {
		o.timedLegs[key] = o.inTime(t, roundtrip.Leg(o.p, cargo, from, to, t.trips.LeastLoad(cargo)))
	}
	return o.timedLegs[key]
}

type timedLeg struct {
	fleet, cargo, from, to int
	fromOutset             bool
}

// What it takes to time one call, and to bound its time.
const callEffort, boundEffort = 2000, 20

// hasTime reports whether a tour has the time and fuel to carry anything in a slot. Unless it is to be exact, it may err on the hopeful side.
func (o *oneWay) hasTime(s slot, cargo, from, to int, exact bool) bool {
	t := s.tour
	if t.trips == nil {
		return true
	}
	calls := s.callsWith(cargo, from, to, min(t.trips.LeastLoad(cargo), s.room))
	o.effort += boundEffort * len(calls)
	return t.trips.MayTour(slices.Concat(t.putDown, calls), t.fromOutset) && (!exact || o.inTime(t, calls))
}

func (o *oneWay) inTime(t *tour, calls []problem.Call) bool {
	o.effort += callEffort * len(calls)
	return t.inTime(calls)
}

// callsWith returns the calls that a slot's tour would have if it carried a quantity there.
func (s slot) callsWith(cargo, from, to int, quantity float64) []problem.Call {
	trial := *s.tour
	trial.Calls, trial.holds = slices.Clone(trial.Calls), slices.Clone(trial.holds)
	for _, at := range []position{s.load, s.unload} {
		if !at.fresh {
			trial.Calls[at.index].Load = slices.Clone(trial.Calls[at.index].Load)
		}
	}
	s.tour = &trial
	s.carry(cargo, from, to, quantity)
	return trial.Calls
}

// mostInTime returns how much of a quantity the tours of a trip have the time for.
func (o *oneWay) mostInTime(t trip, r *ride, cargo int, quantity float64) float64 {
	if o.trips == nil {
		return quantity
	}
	return roundtrip.Most(o.p, quantity, func(quantity float64) bool {
		for leg, s := range t {
			if !o.inTime(s.tour, s.callsWith(cargo, r.sites[leg], r.sites[leg+1], quantity)) {
				return false
			}
		}
		return true
	})
}
