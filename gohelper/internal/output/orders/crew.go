package orders

import (
	"maps"
	"math"
	"slices"

	"reliefroute/gohelper/internal/model/plan"
	"reliefroute/gohelper/internal/model/planfile"
)

const (
	negligible = 1e-6
	// noticeable is the minutes by which a time must move for a crew to be told.
	noticeable = 5
)

// Crew is what one crew was to do from the moment on, and what it is to do now.
type Crew struct {
	planfile.VehicleRef
	// Untold are the stops that the plan takes as made, though they are not in the crew's orders and nobody reported them.
	Untold []planfile.Stop

	orders  *Orders
	was, is remainder
}

// remainder is a route, and the part of it that is still to be done.
type remainder struct {
	planfile.Route
	first int             // the index of the first stop that lies ahead
	tasks []planfile.Stop // the stops ahead that move cargo
}

func (o *Orders) crew(ref planfile.VehicleRef, held planfile.Route) *Crew {
	route := o.routes[ref.Vehicle]
	past := route.Stops[:o.firstAhead(route)]
	c := &Crew{VehicleRef: ref, orders: o}
	c.is = remainder{route, len(past), tasksOf(route.Stops[len(past):])}
	c.was, c.Untold = tickOff(held, past)
	return c
}

// firstAhead follows rule 17: work that is begun is fixed, but for a collection at a port that is unfinished.
func (o *Orders) firstAhead(r planfile.Route) int {
	first := slices.IndexFunc(r.Stops, func(s planfile.Stop) bool {
		collects := o.ports[s.Site] && s.Mark == "" && slices.ContainsFunc(slices.Collect(maps.Values(s.Load)), isLoading)
		return s.Begin >= o.now || collects && s.Finish > o.now
	})
	if first < 0 {
		return len(r.Stops)
	}
	return first
}

func isLoading(quantity float64) bool { return quantity > 0 }

// tickOff strikes the stops that were made from a route that a crew holds. Their times tell nothing, since the crew
// may be early or late, and it may have made them in another order.
func tickOff(held planfile.Route, made []planfile.Stop) (rest remainder, untold []planfile.Stop) {
	first := 0
	for first < min(len(held.Stops), len(made)) && held.Stops[first].Site == made[first].Site {
		first++
	}
	open := slices.Clone(held.Stops[first:])
	for _, stop := range made[first:] {
		if len(stop.Load) == 0 && stop.Mark != string(plan.Missed) {
			continue
		}
		i := slices.IndexFunc(open, func(s planfile.Stop) bool { return s.Site == stop.Site && len(s.Load) > 0 })
		if i >= 0 {
			open = slices.Delete(open, i, i+1)
		} else if !stop.Confirmed && stop.Mark == "" {
			untold = append(untold, stop)
		}
	}
	return remainder{held, first, tasksOf(open)}, untold
}

// tasksOf returns the stops that move cargo, with those that follow each other at one site as one.
func tasksOf(stops []planfile.Stop) (joined []planfile.Stop) {
	for _, stop := range stops {
		n := len(joined)
		switch {
		case len(stop.Load) == 0 || stop.Mark == string(plan.Lost):
		case n > 0 && joined[n-1].Site == stop.Site && joined[n-1].Mark == stop.Mark && !undoes(stop, joined[n-1]):
			for cargo, load := range stop.Load {
				joined[n-1].Load[cargo] += load
			}
			joined[n-1].Finish = stop.Finish
		default:
			stop.Load = maps.Clone(stop.Load)
			joined = append(joined, stop)
		}
	}
	return joined
}

func undoes(stop, before planfile.Stop) bool {
	for cargo, load := range stop.Load {
		if load*before.Load[cargo] < 0 {
			return true
		}
	}
	return false
}

func sameCargo(a, b planfile.Stop) bool {
	return a.Site == b.Site && maps.EqualFunc(a.Load, b.Load, func(x, y float64) bool { return math.Abs(x-y) < 10*negligible })
}

func sameTime(a, b planfile.Stop) bool { return math.Abs(a.Finish-b.Finish) < noticeable }

// Change says what the crew must be told. It is false for a crew that can go on with the orders that it has.
func (c *Crew) Change() (planfile.CrewChange, bool) {
	change := planfile.CrewChange{VehicleRef: c.VehicleRef, TurnBack: c.sentTo(plan.TurnedBack), OtherWays: c.otherWays()}
	change.Change = c.kindOf(change)
	if change.Change == "" {
		return planfile.CrewChange{}, false
	}
	if change.Change == planfile.Redirected {
		change.Keeps = c.keeps()
	}
	change.Dropped = c.dropped()
	change.Closures = c.is.ClosedBy
	if len(c.is.Stops) == 0 && change.Change == planfile.StoodDown {
		change.Closures = c.orders.closures // a crew without a route has none of its own
	}
	change.Message = c.orders.Message(change)
	return change, true
}

func (c *Crew) kindOf(change planfile.CrewChange) string {
	was := c.was
	is := c.is
	now := c.orders.now
	halt, halts := c.orders.halted[c.Vehicle]
	isOut := halt.Ending == string(plan.OutOfService)
	hadWork := was.Duration > halt.Since
	switch {
	case isOut && (was.Ending == halt.Ending || halt.Since < now && !hadWork):
		return ""
	case isOut, halts && halt.Position != nil && is.Ending != was.Ending, halts && is.Ending != was.Ending && len(is.tasks) == 0:
		return planfile.Halts
	case len(was.tasks) == 0 && len(is.tasks) > 0:
		return planfile.CalledOut
	case len(was.tasks) > 0 && len(is.tasks) == 0:
		return planfile.StoodDown
	case !slices.EqualFunc(was.tasks, is.tasks, sameCargo) || change.TurnBack != "",
		c.sentTo(plan.Diverted) != "", is.Ending != was.Ending && len(is.Stops) > 0:
		return planfile.Redirected
	case max(was.Duration, is.Duration) <= now:
		return ""
	case !slices.EqualFunc(was.tasks, is.tasks, sameTime), math.Abs(is.Duration-was.Duration) >= noticeable,
		!slices.Equal(was.pauses(), is.pauses()), len(change.OtherWays) > 0, c.hasNewClosings(), c.hasNewUntil():
		return planfile.Retimed
	}
	return ""
}

// Renumbered reports whether the stops ahead have other numbers than in the crew's orders.
// That is nothing to read out, but crews report by these numbers, and waybills go by them.
func (c *Crew) Renumbered() bool {
	return !slices.Equal(c.was.numbers(), c.is.numbers())
}

func (r remainder) numbers() (numbers []int) {
	for i, stop := range r.Stops[r.first:] {
		if len(stop.Load) > 0 {
			numbers = append(numbers, r.first+i+1)
		}
	}
	return numbers
}

// sentTo returns the site of the next stop if that has a mark of which the crew does not know yet.
func (c *Crew) sentTo(mark plan.Mark) string {
	site := func(r remainder) string {
		if r.first < len(r.Stops) && r.Stops[r.first].Mark == string(mark) {
			return r.Stops[r.first].Site
		}
		return ""
	}
	if site(c.is) == site(c.was) {
		return ""
	}
	return site(c.is)
}

// keeps counts the next stops that stay as they are.
func (c *Crew) keeps() (same int) {
	for same < min(len(c.was.tasks), len(c.is.tasks)) && sameCargo(c.was.tasks[same], c.is.tasks[same]) {
		same++
	}
	return same
}

// dropped returns the sites at which the crew no longer calls.
func (c *Crew) dropped() (sites []string) {
	seen := map[string]bool{}
	for _, stop := range c.is.tasks {
		seen[stop.Site] = true
	}
	for _, stop := range c.was.tasks {
		if !seen[stop.Site] {
			seen[stop.Site] = true
			sites = append(sites, stop.Site)
		}
	}
	return sites
}

// pauses returns the sites at which a route has yet to sleep or refuel.
func (r remainder) pauses() (sites []string) {
	for _, stop := range r.Stops[r.first:] {
		if stop.OffHours || stop.Refuel {
			sites = append(sites, stop.Site)
		}
	}
	return slices.Compact(sites)
}
