package rota

import (
	"math"
	"slices"

	"reliefroute/gohelper/internal/model/calendar"
)

// vacancy is the time that a slot has left, as an order sees it.
type vacancy struct {
	*worker
	o     *order
	slot  int
	at    *slot
	shift *shift
	// begins is when the shift does, and slack the minutes that it leaves of the slot.
	begins, slack float64
	// overtime is the minutes beyond that before the vehicle's next shift.
	overtime float64
}

var noShift shift

func (w *worker) vacancyOf(slot int, o *order) vacancy {
	at := &w.slots[slot]
	v := vacancy{worker: w, o: o, slot: slot, at: at, shift: &noShift, begins: max(at.opens, w.free[slot])}
	ends := v.begins
	if s := w.shifts[slot]; s != nil {
		v.shift, ends = s, s.ends
	}
	v.slack = max(at.closes-ends, 0)
	if (at.fleet.roams || len(v.shift.stops) == 0) && v.begins < at.closes {
		next := slot + 1
		for next < at.end && next <= slot+2*(o.lag+1)*max(len(at.fleet.kind.Hours), 1) && w.shifts[next] == nil {
			next++
		}
		until := at.until
		if next < at.end {
			until = w.slots[next].opens
		}
		if hours := at.fleet.kind.Hours; next > slot+1 || at.isLast {
			v.overtime = max(hours.Worked(until)-hours.Worked(max(ends, at.closes)), 0)
		}
		if at.fleet.putsOff(o.trip) {
			v.overtime += w.slackFrom(next, at.end)
		}
	}
	return v
}

// slackFrom returns the minutes by which the shifts of some slots could be put off, as far as it looks.
func (d *draft) slackFrom(first, end int) (minutes float64) {
	const looksAhead = 6
	for slot := first; slot < min(end, first+looksAhead); slot++ {
		at := &d.slots[slot]
		ends := max(at.opens, d.free[slot])
		if s := d.shifts[slot]; s != nil {
			ends = s.ends
		}
		minutes += max(at.closes-ends, 0)
	}
	return minutes
}

// supply returns the most that a store could give.
func (v *vacancy) supply(store int, loads float64) float64 {
	at := v.place(store, v.o.cargo)
	if !v.isPort(store) {
		return v.down(v.left[at])
	}
	isBarred := v.quayAt[at] == none || store == v.o.site || len(v.feeding) >= mostPorts || slices.Contains(v.feeding, store)
	if isBarred || len(v.quays[v.quayAt[at]].sources) == 0 || v.o.empty != nil && loads+v.slack <= v.o.empty[store] {
		return 0
	}
	return math.Inf(1)
}

func (v *vacancy) joinTrips(best *option) {
	c := v.at.fleet
	cargo := &v.p.Cargo[v.o.cargo]
	stops := v.shift.stops
	stopTime, smallest := v.p.StopTime(c.Type, v.o.site), 1-rounding
	if v.p.Continuous {
		smallest = rounding
	}
	for k := range v.shift.trips {
		t := &v.shift.trips[k]
		weight, volume := c.kind.MaxWeight-t.weight, c.kind.MaxVolume-t.volume
		if weight < smallest*cargo.Weight || volume < smallest*cargo.Volume || t.mix.Clashes(v.tables.Mixes[v.o.cargo]) {
			continue
		}
		overtime := 0.0
		if k == len(v.shift.trips)-1 {
			overtime = v.overtime
		}
		choice := option{slot: v.slot, source: int(stops[t.first].site), index: v.stopAtSink(t)}
		added := 0.0
		isThere := choice.index != none
		if !isThere {
			if weight < v.o.least*cargo.Weight || volume < v.o.least*cargo.Volume || stopTime > v.slack+overtime {
				continue
			}
			choice.index, added = v.leastDetour(t)
			added += stopTime
			if added > v.slack+overtime+moment || v.rate()*added >= best.price*v.o.quantity {
				continue
			}
		}
		choice.loads = stops[t.first].finish - t.handling
		choice.quantity = min(v.p.Fit(v.o.cargo, weight, volume), v.supply(choice.source, choice.loads))
		v.offer(best, choice, added, stops[choice.index].finish, overtime, isThere)
	}
}

// stopAtSink returns a stop that a trip makes there already, with the order's cargo if it has such a one; or none.
func (v *vacancy) stopAtSink(t *trip) int {
	found, site := none, int32(v.o.site)
	for i := t.first + 1; i < t.end; i++ {
		if s := &v.shift.stops[i]; s.site == site && (found == none || int(s.cargo) == v.o.cargo) {
			found = i
		}
	}
	return found
}

// leastDetour returns the stop of a trip after which the sink adds the least travel, and those minutes.
func (v *vacancy) leastDetour(t *trip) (index int, minutes float64) {
	stops := v.shift.stops
	around := v.rays.around(v.o.site, v.at.fleet.kind.Times, len(v.p.Sites))
	least := float32(math.Inf(1))
	for i := t.first; i < t.end; i++ {
		added := around[stops[i].site].in
		switch {
		case i+1 < len(stops) && stops[i+1].site == stops[i].site:
			continue
		case i+1 < len(stops):
			added += around[stops[i+1].site].out - stops[i+1].leg
		case v.at.to != none:
			added += around[v.at.to].out - v.shift.lastLeg
		}
		if added < least && v.rng.Float64() >= blink {
			least, index = added, i
		}
	}
	return index, float64(least)
}

func (v *vacancy) addTrip(best *option) {
	c := v.at.fleet
	stops := v.shift.stops
	site := v.o.site
	tried := 0
	for _, store := range v.o.sources {
		if !c.Works[store] || !v.isPort(store) && v.left[v.place(store, v.o.cargo)] < rounding {
			continue
		}
		tried++
		if tried > mostSources {
			return
		}
		loading := v.p.StopTime(c.Type, store)
		carry := loading + c.minutes(store, site) + v.p.StopTime(c.Type, site)
		if carry > v.slack+v.overtime+moment && !v.at.moves() && v.at.to != none {
			continue
		}
		supply := v.supply(store, v.at.closes-v.slack)
		// The last place comes first, so that a tie puts off no other trip.
		for k := len(v.shift.trips); k >= 0 && supply > 0 && (!v.queues || k == len(v.shift.trips)); k-- {
			choice := option{slot: v.slot, index: len(stops), source: store, isNewTrip: true, quantity: min(supply, c.Loads[v.o.cargo])}
			here := v.at.from
			leaves := v.begins
			next := v.at.to
			overtime := v.overtime
			if k < len(v.shift.trips) {
				choice.index, overtime = v.shift.trips[k].first, 0
				next = int(stops[choice.index].site)
			}
			if k > 0 {
				here, leaves = int(stops[choice.index-1].site), stops[choice.index-1].finish
			}
			if k > 0 && here == store || next == site && k < len(v.shift.trips) {
				continue
			}
			choice.loads = leaves + c.minutes(here, store)
			added := c.minutes(here, store) + carry + c.minutes(site, next) - c.minutes(here, next)
			if added > v.slack+overtime+moment || v.rate()*added >= best.price*min(choice.quantity, v.o.quantity) || v.rng.Float64() < blink {
				continue
			}
			if v.berths.limits(store) {
				work := loading + min(choice.quantity, v.o.quantity)*c.kind.Handling[v.o.cargo]
				if v.lacksBerths {
					work = max(work, loading+c.fullHandling(v.o.cargo))
				}
				free := v.berths.freeFrom(store, c.Type, choice.loads, work)
				added += free - choice.loads
				if v.queues {
					// Its wait is free, but a small load wastes a turn.
					choice.bias = (free-v.at.opens+scarcity*loading)/(c.worth*c.worth) - (free - choice.loads)
				}
			}
			v.offer(best, choice, added, choice.loads+carry, overtime, false)
		}
	}
}

func (v *vacancy) rate() float64 {
	if v.settling {
		return v.at.fleet.perMinute + rounding
	}
	return v.at.fleet.worth
}

// offer prices an option that adds so many minutes beside its handling, and whose drop is made at about a time.
func (v *vacancy) offer(best *option, choice option, added, time, overtime float64, isThere bool) {
	c, o := v.at.fleet, v.o
	minutes, handling := v.slack-added+moment/10, 2*c.kind.Handling[o.cargo]
	if minutes < handling*min(o.quantity, choice.quantity)/2 || c.roams {
		minutes += overtime
	}
	if !(minutes >= -rounding) || c.kind.MaxTravel > 0 && v.travelOf(choice, added, isThere) > v.p.TravelLeft(v.at.vehicle)-v.driven[v.at.vehicle]+moment {
		return
	}
	choice.quantity = min(choice.quantity, o.quantity)
	if handling > 0 {
		choice.quantity = min(choice.quantity, v.down(minutes/handling))
	}
	if time > v.at.closes {
		time = c.kind.Hours.WhenWorked(c.kind.Hours.Worked(v.at.closes) + time - v.at.closes)
	}
	if site := &v.p.Sites[o.site]; site.Hours != nil || site.Opens > time {
		time = site.Hours.Fit(max(time, site.Opens), 0)
	}
	day := v.dayOf(max(time, v.at.opens+moment))
	if day < o.first || day > o.last || time > o.by {
		return
	}
	if o.account != nil {
		choice.quantity = min(choice.quantity, o.account.room[day])
	}
	if choice.quantity == 0 || choice.quantity < o.least && !isThere && (o.account == nil || choice.quantity < o.account.room[day]) {
		return
	}
	if choice.quantity < o.quantity {
		added += o.detour
	}
	cost := v.rate()*(added+choice.bias) + v.scale()*latenessWeight*o.lateness(choice.quantity, time)
	if v.settling && v.priced && v.shiftsOn[v.at.vehicle][v.dayOf(v.at.opens+moment)] == 0 {
		cost += c.kind.Rates.PerDay * v.dayShare
	}
	choice.price = cost/choice.quantity + v.rate()*handling + v.scale()*v.unitAt(choice.source, o.cargo) + rounding
	if o.account != nil && v.needs[o.need].PerDay > 0 {
		choice.price *= 1 + evenness*o.account.used[day]/v.needs[o.need].PerDay
	} else if o.account == nil {
		choice.price *= 1 + (o.by-time)/(100*calendar.Day) // no sooner than it is needed
	}
	if choice.price >= best.price {
		return
	}
	if isPossible, isKnown := v.possible[errand{v.at.pattern, choice.source, o.site}]; isPossible || !isKnown {
		choice.spare = minutes - handling*choice.quantity/2
		*best = choice
	}
}

// travelOf takes the stop times out of the minutes that an option adds.
func (v *vacancy) travelOf(choice option, added float64, isThere bool) float64 {
	if choice.isNewTrip {
		added -= v.p.StopTime(v.at.fleet.Type, choice.source)
	}
	if !isThere {
		added -= v.p.StopTime(v.at.fleet.Type, v.o.site)
	}
	return added
}
