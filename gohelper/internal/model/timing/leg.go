package timing

import (
	"reliefroute/gohelper/internal/model/plan"
	"reliefroute/gohelper/internal/model/problem"
)

// leg is one of a valid plan, which is to depart later. It never takes a longer way for that.
type leg struct {
	kind                      *problem.VehicleType
	from, to                  int
	departs, arrives, minutes float64
}

func (x *postponer) legBetween(from, to *plan.Stop) leg {
	return leg{x.kind, from.Site, to.Site, from.Depart, to.Arrive, x.kind.Driving(from.Depart, to.Arrive)}
}

// lastDeparture returns the latest that arrives by a time or, if a hazard is in the way by then, the one that it has.
func (l *leg) lastDeparture(by float64) float64 {
	hours := l.kind.Hours
	departs := hours.FitBefore(by, l.minutes)
	if l.kind.RestsOnRoad && l.minutes > rounding {
		departs = l.inHours(hours.WhenWorked(hours.Worked(by) - l.minutes))
	}
	if departs <= l.departs+rounding || !l.isOpen(departs) {
		return l.departs
	}
	return departs
}

// firstDeparture returns the earliest from a time on or, if a hazard is in the way then, a later one that is known to be open.
func (l *leg) firstDeparture(from, open float64) float64 {
	from = max(from, l.departs)
	departs := l.kind.Hours.Fit(from, l.minutes)
	if l.kind.RestsOnRoad && l.minutes > rounding {
		departs = l.inHours(from)
	}
	if !l.isOpen(departs) {
		return open
	}
	return later(l.departs, departs)
}

// inHours returns the first time, from a given one, at which a window has some minutes left.
func (l *leg) inHours(time float64) float64 {
	opens, _ := l.kind.Hours.Around(time + 3*rounding)
	return max(time, opens)
}

func (l *leg) isOpen(departs float64) bool {
	if l.kind.Changing == nil {
		return true
	}
	minutes, _ := l.kind.Leg(l.from, l.to, departs)
	return minutes <= l.minutes+rounding
}

func (l *leg) arrival(departs float64) float64 {
	if departs == l.departs || l.kind.Changing == nil && !l.kind.RestsOnRoad {
		return l.arrives + (departs - l.departs)
	}
	_, arrives := l.kind.Leg(l.from, l.to, departs)
	return arrives
}
