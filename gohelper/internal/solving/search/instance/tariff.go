package instance

import (
	"math"

	"reliefroute/gohelper/internal/model/calendar"
	"reliefroute/gohelper/internal/model/plan"
	"reliefroute/gohelper/internal/model/problem"
	"reliefroute/gohelper/internal/support/quick"
)

// Tariff is what the objective cost charges a fleet. Its unit is what a minute of the cheapest fleet costs in all,
// so that heats and weights mean what they do under the other objectives.
type Tariff struct {
	PerMinute, PerMetre, PerDay float64
	// PerBusyMinute is that of a minute with the metres usually made in it, for where those are not known.
	PerBusyMinute float64
	// Deadline is the minute by which its routes should end, and End the same by the clock. A draft may overrun it, at a price.
	Deadline, End float64
	// By the clock its days are so long, and those that are not yet paid for begin then.
	DayLength, FirstDay float64
	// PaidDay is the calendar day that it has paid for already, or -1.
	PaidDay int
}

// Days returns for how many days a route pays that works on each until it ends, by the clock.
func (t *Tariff) Days(end float64) float64 {
	const rounding = 1e-3
	return math.Ceil(quick.Max(end-t.FirstDay-rounding, 0) / t.DayLength)
}

// LastDayBegins returns, by the clock, when the last day of a route with some end does.
func (t *Tariff) LastDayBegins(end float64) float64 { return t.FirstDay + (t.Days(end)-1)*t.DayLength }

// PaidUntil returns, by the clock, until when a route with some end could go on without another day or an overrun.
func (t *Tariff) PaidUntil(end float64) float64 { return min(t.LastDayBegins(end)+t.DayLength, t.End) }

// OrderOfTimes returns the objective that decides between two timings of the same routes. Those have one price.
func (in *Instance) OrderOfTimes() plan.Objective {
	if in.IsPriced {
		return plan.Cascade
	}
	return in.Objective
}

// NewPriced derives the instance in which the price counts, and each type's routes should end by its deadline.
// Apart from that it is one of the objective Total: no route matters more for being the longest.
func NewPriced(p *problem.Problem, deadlines []float64) *Instance {
	in := New(p, plan.Total, 0)
	in.IsPriced = true
	unit := math.Inf(1)
	for i := range in.Fleets {
		f := &in.Fleets[i]
		f.Tariff = in.tariffOf(f, deadlines[f.Type])
		if inAll := f.Tariff.PerBusyMinute + f.Tariff.PerDay/f.Tariff.DayLength; inAll > 0 {
			unit = min(unit, inAll)
		}
	}
	if in.HasRates() && quick.IsFinite(unit) {
		in.Money = unit
	}
	for i := range in.Fleets {
		t := &in.Fleets[i].Tariff
		for _, rate := range []*float64{&t.PerMinute, &t.PerMetre, &t.PerDay, &t.PerBusyMinute} {
			*rate /= unit
		}
	}
	return in
}

// tariffOf is in the scenario's currency.
func (in *Instance) tariffOf(f *Fleet, deadline float64) Tariff {
	rates := f.Kind.Rates
	if !in.HasRates() {
		rates.PerHour = 60
	}
	t := Tariff{
		PerMinute: rates.PerHour / 60, PerMetre: rates.PerKm / 1000, PerDay: rates.PerDay,
		Deadline: deadline, End: in.Clock.At(deadline), DayLength: in.longestDay(), PaidDay: in.PaidDay(f.Vehicles[0]),
	}
	t.PerBusyMinute = t.PerMinute + t.PerMetre*in.usualSpeed(f)
	const justAfter = 0.01
	first := max(in.DayOf(in.Clock.Minute(f.Start+justAfter)), t.PaidDay+1)
	t.FirstDay = in.Clock.At(in.DayBegins(first+1)) - t.DayLength
	if t.PaidDay >= 0 && in.DayBegins(first) > in.OutsetOf(f.Vehicles[0]).Time {
		t.FirstDay = in.Clock.At(in.DayBegins(first))
	}
	return t
}

// longestDay returns the most minutes for which the clock runs on one calendar day.
func (in *Instance) longestDay() float64 {
	const week = 7
	longest := Instant
	for day := 1; day <= week; day++ {
		begins := in.DayBegins(day)
		longest = max(longest, in.Clock.Hours.Worked(begins+calendar.Day)-in.Clock.Hours.Worked(begins))
	}
	return longest
}

// usualSpeed returns a fleet's metres for each minute of travel and stop time, on the ways from its depot.
func (in *Instance) usualSpeed(f *Fleet) float64 {
	metres, minutes := 0.0, Instant
	for point := range int32(len(in.Points)) {
		if travel := f.Travel(int32(f.Depot), point); f.Reaches[point] && quick.IsFinite(travel) {
			metres += f.Metres(int32(f.Depot), point)
			minutes += travel
		}
	}
	return metres / minutes
}

// Metres returns the length of a way that can be travelled, or 0 for a fleet that does not pay for it.
func (f *Fleet) Metres(from, to int32) float64 {
	if f.Kind.Metres == nil || to == None {
		return 0
	}
	return f.Kind.Metres.At(int(f.sites[from]), int(f.sites[to]))
}
