package tour

import (
	"slices"

	"reliefroute/gohelper/internal/model/problem"
	"reliefroute/gohelper/internal/model/roundtrip"
)

// The effort that it takes to time one call, and to bound its time.
const callEffort, boundEffort = 2000, 20

type timedLeg struct {
	Leg
	fleet      int
	fromOutset bool
}

// canMake reports whether the vehicle has the time and fuel for some calls instead of the tour's.
func (t *Tour) canMake(calls []problem.Call) bool {
	if !t.set.net.Limited {
		return true
	}
	t.set.Effort += callEffort * len(calls)
	return t.Fleet.Tours(slices.Concat(t.putDown, calls), t.fromOutset)
}

// mayBeInTime reports whether the tour would have the time and fuel for a leg, if it had no other.
func (t *Tour) mayBeInTime(leg Leg) bool {
	if !t.set.net.Limited {
		return true
	}
	key := timedLeg{leg, t.Fleet.Index, t.fromOutset}
	if _, known := t.set.inTime[key]; !known {
		least := t.Fleet.LeastLoad(leg.Cargo)
		t.set.inTime[key] = t.canMake(roundtrip.Leg(t.set.net.Problem, leg.Cargo, leg.From.Origin, leg.From.Site, leg.To, least))
	}
	return t.set.inTime[key]
}

// HasTime reports whether the tour has the time and fuel to carry anything in the slot.
// Unless it is to be exact, it may err on the hopeful side.
func (s Slot) HasTime(exact bool) bool {
	t := s.Tour
	if !t.set.net.Limited {
		return true
	}
	calls := s.callsWith(min(t.Fleet.LeastLoad(s.leg.Cargo), s.Room))
	t.set.Effort += boundEffort * len(calls)
	return t.Fleet.MayTour(slices.Concat(t.putDown, calls), t.fromOutset) && (!exact || t.canMake(calls))
}

// HasTimeFor reports whether the tour has the time and fuel to carry a quantity in the slot.
func (s Slot) HasTimeFor(quantity float64) bool {
	return !s.Tour.set.net.Limited || s.Tour.canMake(s.callsWith(quantity))
}

// callsWith returns the calls that the tour would have if it carried a quantity in the slot.
func (s Slot) callsWith(quantity float64) []problem.Call {
	trial := *s.Tour
	trial.Calls, trial.holds = slices.Clone(trial.Calls), slices.Clone(trial.holds)
	for _, at := range []position{s.load, s.unload} {
		if !at.fresh && at != atOutset {
			trial.Calls[at.index].Load = slices.Clone(trial.Calls[at.index].Load)
		}
	}
	s.Tour = &trial
	s.put(quantity)
	return trial.Calls
}
