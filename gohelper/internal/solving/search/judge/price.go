package judge

import (
	"math"

	"reliefroute/gohelper/internal/solving/search/draft"
	"reliefroute/gohelper/internal/solving/search/instance"
	"reliefroute/gohelper/internal/support/quick"
)

// In a priced instance the energy is the price, and penalties on the overrun of the routes' end and on the lateness.

const (
	// FreeEffort is what a minute of work counts on top of its price, so that a vehicle without a rate makes no detours.
	FreeEffort = 0.02
	// earlyWeight makes the sooner of two plans of one price the better.
	earlyWeight = 0.001
	// A penalty's weight rises by this factor at each setting at which the draft is at fault, and otherwise falls by it.
	penaltyStep                = 1.1
	leastWeight, mostWeight    = 0.02, 1e7
	firstWeightOverDearestRate = 2.0
)

// penalties are the weights of a minute of overrun and of lateness. What a minute is worth depends on the vehicles that
// it would spare, so each worker finds the weights at which its draft is just in time.
type penalties struct{ overrun, lateness float64 }

func newPenalties(in *instance.Instance) penalties {
	dearest := 1.0
	for i := range in.Fleets {
		t := &in.Fleets[i].Tariff
		dearest = max(dearest, t.PerBusyMinute+t.PerDay/t.DayLength)
	}
	return penalties{firstWeightOverDearestRate * dearest, firstWeightOverDearestRate * dearest}
}

func adapted(weight float64, isAtFault bool) float64 {
	if isAtFault {
		return min(weight*penaltyStep, mostWeight)
	}
	return max(weight/penaltyStep, leastWeight)
}

// priced returns a setting with the penalties that suit the draft. One without heat lets nothing slip.
func (j *Judge) priced(now Setting) Setting {
	overruns := false
	for v, length := range j.energy.lengths {
		overruns = overruns || length > j.in.FleetFor(int32(v)).Tariff.End+instance.SameMinute
	}
	p := &j.penalties
	p.overrun = adapted(p.overrun, overruns)
	p.lateness = adapted(p.lateness, j.d.Lateness > j.bestScore.Lateness+instance.SameMinute)
	now.EffortWeight, now.Sharing = 1, 0
	now.OverrunWeight, now.LatenessWeight = p.overrun, p.lateness
	if now.Heat == 0 {
		now.OverrunWeight, now.LatenessWeight = mostWeight, mostWeight
	}
	return now
}

// effortOf returns what the energy counts of a draft's totals.
func (e *energy) effortOf(t *draft.Totals) float64 {
	if !e.in.IsPriced {
		return t.Effort()
	}
	return t.Price + t.Surcharge + FreeEffort*t.Effort()
}

// pricedTerm is the part of a route's price and penalty that goes by its length.
func (e *energy) pricedTerm(vehicle int32, length float64) float64 {
	if length <= 0 {
		return 0
	}
	t := &e.in.FleetFor(vehicle).Tariff
	term := e.OverrunWeight*quick.Max(length-t.End, 0) + earlyWeight*length*length/e.horizon
	if t.PerDay == 0 {
		return term
	}
	days := t.Days(length)
	if days > 0 && e.DayRelief > 0 {
		begins := t.LastDayBegins(length)
		used := (length - begins) / (quick.Max(t.PaidUntil(length), length) - begins)
		days -= e.DayRelief * (1 - math.Sqrt(used))
	}
	return term + t.PerDay*days
}

func (e *energy) isDearOrOverruns(vehicle int32) bool {
	const dear = 2 // times the mean price of a minute
	t, length := &e.in.FleetFor(vehicle).Tariff, e.lengths[vehicle]
	return length > t.End || length > 0 && t.PerBusyMinute*e.d.Minutes > dear*e.d.Price
}

// Promise returns the price of the draft in hand, with what its overrun and its lateness would cost at first.
func (j *Judge) Promise() float64 {
	if j.d.Open > 0 || j.d.Faults > 0 {
		return math.Inf(1)
	}
	price, overrun := priceOf(j.d, j.timer.InMinutes(j.energy.lengths))
	return price + j.penalties.overrun*overrun + j.penalties.lateness*j.d.Lateness
}

// priceOf returns that of a draft whose routes end at these minutes of the plan, and by how much they overrun in all.
func priceOf(d *draft.Draft, ends []float64) (price, overrun float64) {
	in := d.Instance()
	price = d.Price + d.Surcharge
	for v, end := range ends {
		t := &in.FleetFor(int32(v)).Tariff
		overrun += quick.Max(end-t.Deadline, 0)
		if t.PerDay > 0 && end > 0 {
			price += t.PerDay * t.Days(in.Clock.At(end))
		}
	}
	return price, overrun
}
