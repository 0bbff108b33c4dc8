package shortage

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strconv"

	"reliefroute/gohelper/internal/model/plan"
	"reliefroute/gohelper/internal/model/problem"
	"reliefroute/gohelper/internal/model/roundtrip"
	"reliefroute/gohelper/internal/solving/allocate/stock"
)

// atLeast words minutes that are needed, and atMost those that there are, so that rounding never hides a gap.
func atLeast(minutes float64) string { return inMinutes(math.Ceil(minutes*10-stock.Least) / 10) }
func atMost(minutes float64) string  { return inMinutes(math.Floor(minutes*10+stock.Least) / 10) }

func inMinutes(minutes float64) string {
	if minutes == 1 {
		return "1 minute"
	}
	return strconv.FormatFloat(max(minutes, 0), 'f', -1, 64) + " minutes"
}

// leastWork is the minutes of a stop that moves the least load.
func (e *Explainer) leastWork(t trip, site int) float64 {
	return e.StopTime(t.fleet.Type, site) + t.fleet.LeastLoad(t.cargo)*t.fleet.Kind.Handling[t.cargo]
}

// ends returns the sites at which a trip works, the node's side first.
func (e *Explainer) ends(t trip) []int {
	switch {
	case t.from.IsAboard():
		return []int{t.to}
	case e.Cargo[t.cargo].Pickup:
		return []int{t.from.Site, t.to}
	}
	return []int{t.to, t.from.Site}
}

// nearestStopover returns the site nearest to another at which a fleet may do something, of those that it gets to and back from.
func (e *Explainer) nearestStopover(f *roundtrip.Fleet, site int, may func(problem.Vehicle, int) bool) (stopover int, thereAndBack float64) {
	minutes := func(other int) float64 { return f.Kind.Times.At(other, site) + f.Kind.Times.At(site, other) }
	var nearer []int
	for i := range e.Sites {
		mayPause := e.Sites[i].Kind != problem.Depot && !e.Sites[i].Simultaneous && may(e.Vehicles[f.Vehicles[0]], i)
		if f.Shuttle != nil && mayPause && minutes(i) < minutes(f.Depot) {
			nearer = append(nearer, i)
		}
	}
	slices.SortStableFunc(nearer, func(x, y int) int { return cmp.Compare(minutes(x), minutes(y)) })
	if at := slices.IndexFunc(nearer, func(other int) bool { return f.Passes(other) }); at >= 0 {
		return nearer[at], minutes(nearer[at])
	}
	return f.Depot, minutes(f.Depot)
}

// wholeWay is the travel of a route that has only one trip.
func (e *Explainer) wholeWay(t trip) float64 {
	f, kind := t.fleet, t.fleet.Kind
	minutes := kind.Times.At(f.Start.Site, t.from.Site) + kind.Times.At(t.from.Site, t.to)
	if f.GoesHome {
		minutes += kind.Times.At(t.to, f.Depot)
	}
	return minutes
}

func (e *Explainer) tooFarForTank(t trip) verdict {
	f, kind := e.onlyFuel().Fleets[t.fleet.Index], t.fleet.Kind
	name := e.typeName(t.fleet)
	v := verdict{reason: plan.Endurance, cause: fmt.Sprintf("The endurance of %s is %s, but ", name, atMost(kind.Endurance))}
	for _, site := range e.ends(t) {
		if t.once || f.Shuttle == nil || f.Handles(t.cargo, site) {
			continue
		}
		if stopover, minutes := e.nearestStopover(f, site, e.MayRefuel); minutes > kind.Endurance && !math.IsInf(minutes, 1) {
			v.cause += fmt.Sprintf("the way to %s and back takes %s from %s, the nearest place in its reach where it can refuel.",
				e.siteName(site), atLeast(minutes), e.siteName(stopover))
			v.remedy = fmt.Sprintf("Let %s refuel at a site on the way to %s (the site's refuel field), or provide a vehicle with an endurance of %s.",
				name, e.siteName(site), atLeast(minutes))
			return v
		}
	}
	way := fmt.Sprintf("from %s by way of %s to %s", e.siteName(f.Start.Site), e.siteName(t.from.Site), e.siteName(t.to))
	if t.once {
		v.cause += fmt.Sprintf("its route %s takes %s, and it cannot refuel where it would need to.", way, atLeast(e.wholeWay(t)))
	} else {
		v.cause += fmt.Sprintf("it has nowhere to refuel for repeated trips %s.", way)
	}
	v.remedy = fmt.Sprintf("Let %s refuel at a site on the way (the site's refuel field), or provide a vehicle with more endurance.", name)
	return v
}

func (e *Explainer) tooLongForHours(t trip) verdict {
	f := e.onlyHours().Fleets[t.fleet.Index]
	for _, site := range e.ends(t) {
		if v, found := e.noWindowForStop(t, site); found {
			return v
		}
	}
	for _, site := range e.ends(t) {
		if f.Shuttle != nil && !t.once && !f.Handles(t.cargo, site) {
			return e.tooFarForDay(t, site)
		}
	}
	kind := t.fleet.Kind
	name, shift := e.typeName(t.fleet), kind.Hours.Longest()
	if kind.RestsOnRoad && e.Cargo[t.cargo].Pickup {
		shift = e.LongestShift(kind)
	}
	works := atMost(shift)
	leg := fmt.Sprintf("from %s to %s", e.siteName(t.from.Site), e.siteName(t.to))
	minutes := e.leastWork(t, t.from.Site) + kind.Times.At(t.from.Site, t.to) + e.leastWork(t, t.to)
	if !e.Cargo[t.cargo].Pickup {
		return verdict{
			plan.Hours, fmt.Sprintf("The hours of %s allow %s at a time, and its route %s, with %s of travel, lacks places to stay overnight.",
				name, works, leg, atLeast(e.wholeWay(t))),
			fmt.Sprintf("Give %s longer hours, or let it stay overnight on the way (a site's overnight field).", name),
		}
	}
	cargo := e.names.Cargo(e.Cargo[t.cargo].ID)
	cause := fmt.Sprintf("No vehicle may have %s aboard in its off hours. The hours of %s allow %s at a time, and the trip %s takes %s",
		cargo, name, works, leg, atLeast(minutes))
	remedy := fmt.Sprintf("Give %s longer hours, or add a nearer relief centre, or a port on the way at which %s can spend the night", name, cargo)
	if minutes <= shift && !kind.RestsOnRoad {
		cause += ", without the way from and to a place where it may stay overnight"
		remedy += fmt.Sprintf(", or let %s stay overnight at both ends (the sites' overnight fields)", name)
		if e.Sites[t.from.Site].Hours != nil || e.Sites[t.to].Hours != nil {
			cause += ", or any wait for a site's hours"
			remedy += ", or open the sites for longer"
		}
	}
	return verdict{plan.Hours, cause + ".", remedy + "."}
}

// noWindowForStop is for a site at which no stop fits the hours, however the vehicle gets there.
func (e *Explainer) noWindowForStop(t trip, site int) (verdict, bool) {
	kind, open := t.fleet.Kind, e.Sites[site].Hours
	work, shared := e.leastWork(t, site), roundtrip.LongestStop(kind.Hours, open)
	if work <= shared+stock.Least && shared > 0 {
		return verdict{}, false
	}
	name, place := e.typeName(t.fleet), e.siteName(site)
	stop := fmt.Sprintf("the shortest stop of %s at %s takes %s", name, place, atLeast(work))
	switch {
	case work > open.Longest():
		return verdict{
			plan.Hours, fmt.Sprintf("The hours of %s allow %s at a time, but %s.", place, atMost(open.Longest()), stop),
			fmt.Sprintf("Lengthen the hours of %s, or shorten the stop_time.", place),
		}, true
	case work > kind.Hours.Longest():
		return verdict{
			plan.Hours, fmt.Sprintf("The hours of %s allow %s at a time, but %s.", name, atMost(kind.Hours.Longest()), stop),
			fmt.Sprintf("Lengthen the hours of %s, or shorten the stop_time.", name),
		}, true
	}
	cause := fmt.Sprintf("The hours of %s and of %s overlap by %s at most, but %s.", place, name, atMost(shared), stop)
	if shared == 0 {
		cause = fmt.Sprintf("%s is closed whenever %s works.", place, name)
	}
	return verdict{plan.Hours, cause, fmt.Sprintf("Change the hours of %s or of %s so that they overlap for longer.", place, name)}, true
}

// tooFarForDay is for a site to which no round trip fits the type's hours.
func (e *Explainer) tooFarForDay(t trip, site int) verdict {
	kind := t.fleet.Kind
	name, place := e.typeName(t.fleet), e.siteName(site)
	stopover, travel := e.nearestStopover(e.onlyHours().Fleets[t.fleet.Index], site, e.MaySleep)
	from := fmt.Sprintf("%s, the nearest place in its reach where it may stay overnight", e.siteName(stopover))
	shelter := fmt.Sprintf("let it stay overnight at or on the way to %s (a site's overnight field)", place)
	hours := fmt.Sprintf("The hours of %s allow %s at a time, but ", name, atMost(kind.Hours.Longest()))
	minutes := travel + e.leastWork(t, site)
	switch oneWay := max(kind.Times.At(stopover, site), kind.Times.At(site, stopover)); {
	case math.IsInf(travel, 1):
		return verdict{plan.Hours, hours + fmt.Sprintf("from %s it gets back to no place where it may stay overnight.", place), "For " + name + ", " + shelter + "."}
	case kind.RestsOnRoad:
		return verdict{plan.Hours, hours + fmt.Sprintf("they leave it no time to work at %s.", place), fmt.Sprintf("Lengthen the hours of %s or of %s.", place, name)}
	case oneWay > kind.Hours.Longest():
		return verdict{
			plan.Hours, hours + fmt.Sprintf("the way to %s and back takes %s from %s.", place, atLeast(travel), from),
			fmt.Sprintf("Give %s longer hours, or let it stay overnight on the way to %s (a site's overnight field, "+
				`or "overnight": "road" for the type).`, name, place),
		}
	case minutes > kind.Hours.Longest():
		return verdict{
			plan.Hours, hours + fmt.Sprintf("the way to %s and back, with the shortest stop, takes %s from %s.", place, atLeast(minutes), from),
			fmt.Sprintf("Give %s hours of %s, or %s.", name, atLeast(minutes), shelter),
		}
	}
	return verdict{
		plan.Hours, fmt.Sprintf("The hours of %s are too early or too late for %s, whose way there and back takes %s from %s.", place, name, atLeast(travel), from),
		fmt.Sprintf("Lengthen the hours of %s or of %s, or %s.", place, name, shelter),
	}
}
