package bound

import (
	"math"
	"slices"

	"reliefroute/gohelper/internal/model/calendar"
	"reliefroute/gohelper/internal/model/problem"
)

// With the off hours cut out of time, legs and work keep their length and their order, and waits only shrink.
// So each argument holds in working minutes: those of one fleet, or those in which any of some fleets works.

func hoursOf(fleets []*fleet) calendar.Hours {
	all := make([]calendar.Hours, len(fleets))
	for i, f := range fleets {
		all[i] = f.Hours
	}
	return calendar.Union(all...)
}

// workedBy returns the working minutes up to a deadline. It errs upwards, or rounding could cost a whole night.
func workedBy(hours calendar.Hours, deadline float64) float64 {
	if hours == nil || deadline == math.MaxFloat64 {
		return deadline
	}
	return hours.Worked(deadline) * (1 + 10*slack)
}

// whenWorked returns when so many working minutes are over, and errs downwards.
func whenWorked(hours calendar.Hours, minutes float64) float64 {
	if hours == nil {
		return minutes
	}
	return hours.WhenWorked(minutes * (1 - 10*slack))
}

// inOwnMinutes turns minutes in which any fleet works, from the start or before the end, into the least of one fleet's.
func (r *relaxation) inOwnMinutes(f *fleet, d direction, common []float64) []float64 {
	period := max(r.hours.Period(), f.Hours.Period())
	worked := r.hours.Worked(period)
	idle := worked - f.Hours.Worked(period)
	if idle <= 0 {
		return common
	}
	own := slices.Clone(common)
	for _, hub := range f.hubs {
		switch minutes := common[hub]; {
		case math.IsInf(minutes, 1):
		case d == forward:
			own[hub] = f.Hours.Worked(whenWorked(r.hours, minutes))
		default:
			own[hub] = max(minutes-idle*math.Ceil(minutes/worked), 0)
		}
	}
	return own
}

func firstOpen(site *problem.Site) float64 { return site.Hours.Fit(site.Opens, 0) }

// readyAt returns when a vehicle that arrives at a site can begin some handling there, with its stop time behind it.
func (f *fleet) readyAt(site int, arrival, handling float64) float64 {
	if s := &f.p.Sites[site]; (s.Hours != nil || s.Opens > 0) && !math.IsInf(arrival, 1) {
		opens := s.Hours.Fit(max(whenWorked(f.Hours, arrival), s.Opens), f.stop[site]+handling)
		arrival = max(arrival, f.Hours.Worked(opens))
	}
	return arrival + f.stop[site]
}

// freeTanks returns how often a tank can be full at no cost by a deadline: at the start, and after each off hours.
func freeTanks(hours calendar.Hours, deadline float64) float64 {
	periods := math.Floor(deadline / hours.Period())
	tanks := 1 + periods*float64(len(hours))
	for opens, _ := hours.After(0); opens <= deadline-periods*hours.Period(); opens, _ = hours.After(opens) {
		tanks++
	}
	return tanks
}
