package itinerary

import (
	"math"

	"reliefroute/gohelper/internal/model/problem"
)

// limits are what rules 22 and 23 mean for one fleet.
type limits struct {
	lastMinute, travel float64 // +Inf where there is no such end
	// mayRunOut says that time can, so that no minute is to be given away.
	mayRunOut bool
	// lastOpening is when the last hazard ends for good. After it, no way is better than it was a period before.
	lastOpening float64
	// lastSiteOpening is when all sites have opened.
	lastSiteOpening float64
	// period is the minutes after which its own hours, those of its fuel points and the hazards have come round again.
	period float64
	// sameAtAllHours says that no hazard changes its ways, and that its fuel points have no hours.
	sameAtAllHours bool
}

func limitsOf(p *problem.Problem, vehicle int) limits {
	kind := p.TypeOf(vehicle)
	l := limits{lastMinute: p.LastMinute(p.Vehicles[vehicle].Type) + rounding, travel: max(p.TravelLeft(vehicle), 0) + rounding}
	l.mayRunOut = l.lastMinute <= math.MaxFloat64 || kind.Changing != nil
	l.period = kind.Hours.Period()
	l.sameAtAllHours = kind.Changing == nil
	for i := range p.Sites {
		l.mayRunOut = l.mayRunOut || p.Sites[i].Closes.Set
		l.lastSiteOpening = max(l.lastSiteOpening, p.Sites[i].Opens)
		if kind.Endurance > 0 && p.MayRefuel(p.Vehicles[vehicle], i) {
			l.period = max(l.period, p.Sites[i].Hours.Period())
			l.sameAtAllHours = l.sameAtAllHours && p.Sites[i].Hours == nil
		}
	}
	for i := 0; kind.Changing != nil && i < len(kind.Changing.Spells); i++ {
		spell := &kind.Changing.Spells[i]
		l.period = max(l.period, spell.Hours.Period())
		if spell.Until <= math.MaxFloat64 {
			l.lastOpening = max(l.lastOpening, spell.Until)
		}
	}
	return l
}

func (l *limits) allow(at *Position) bool { return at.Time <= l.lastMinute && at.Driven <= l.travel }

// lastFinish returns the time by which the vehicle's work at a site must be over.
func (d *Driver) lastFinish(site int) float64 {
	if closes := d.p.Sites[site].Closes; closes.Set {
		return min(closes.Minute+rounding, d.limits.lastMinute)
	}
	return d.limits.lastMinute
}
