package itinerary

import "math"

const (
	// leastPiece is the share of a job that is worth a stop of its own, where a window holds that much.
	leastPiece = 0.1
	// mostPieces gives up on one load that would take years.
	mostPieces = 1000
)

func (d *Driver) isDivisible(j *job, from *frontier) bool {
	site := &d.p.Sites[j.Site]
	return j.handling > 0 && (d.hours != nil || site.Hours != nil) && !site.Simultaneous && !d.labels[from.ids[0]].laden
}

// divide makes a job in one stop, unless it has to wait and several stops are worth their cost.
func (d *Driver) divide(from *frontier, whole job) frontier {
	found := d.solve(from, []job{whole})
	if found.size == 0 {
		return d.inPieces(from, whole)
	}
	one := d.labels[found.ids[0]]
	if d.isToday(from, &found) && one.begin <= max(one.arrive, whole.Ready-(one.Time-one.begin))+rounding {
		return found
	}
	if pieces := d.inPieces(from, whole); d.isWorthMoreStops(&found, &pieces, !one.isOnTime(one.Time)) {
		return pieces
	}
	return found
}

// isWorthMoreStops reports whether divided work gains more time than it adds, or any where time may run out.
func (d *Driver) isWorthMoreStops(whole, divided *frontier, isLate bool) bool {
	if whole.size == 0 || divided.size == 0 {
		return divided.size > 0
	}
	one, several := &d.labels[whole.ids[0]], &d.labels[divided.ids[0]]
	gain := one.Time - several.Time
	return gain > rounding && (gain > several.Busy-one.Busy || isLate || d.limits.mayRunOut || d.jobs[len(d.jobs)-1].final)
}

// unloadingBefore returns the minutes for which a job unloads before it takes pickups, or 0 if it cannot stop in between.
func (d *Driver) unloadingBefore(j *job, from *frontier) (minutes float64) {
	if d.hours == nil || !j.laden || !d.isDivisible(j, from) {
		return 0
	}
	for cargo, load := range j.Load {
		if load < 0 {
			minutes -= load * d.kind.Handling[cargo]
		} else if load > 0 && d.kind.Handling[cargo] == 0 {
			return 0 // work is divided by its minutes
		}
	}
	return minutes
}

// unloadAhead makes a run whose first job both unloads and takes pickups. Where those have to wait for the morning,
// the goods need not.
func (d *Driver) unloadAhead(from *frontier, run []job, unloading float64) frontier {
	found := d.solve(from, run)
	if found.size > 0 && d.isToday(from, &found) {
		return found
	}
	whole := run[0]
	run[0].handling = unloading
	run[0].laden = false
	run[0].Weight = 0
	divided := d.solve(from, run[:1])
	run[0] = whole
	if divided.size > 0 {
		run[0].handled, run[0].handling = unloading, whole.handling-unloading
		divided, run[0] = d.solve(&divided, run), whole
	}
	if d.isWorthMoreStops(&found, &divided, whole.Due.Set) {
		return divided
	}
	return found
}

// inPieces does as much of a job as it can in each window.
func (d *Driver) inPieces(from *frontier, whole job) frontier {
	at, piece := *from, [1]job{whole}
	piece[0].Weight = 0
	for done, pieces := 0.0, 0; done < whole.handling; pieces++ {
		if pieces == mostPieces {
			return frontier{}
		}
		var found frontier
		for _, end := range [...]float64{d.cut(&whole, done, whole.handling*leastPiece, 1), d.cut(&whole, done, 0, 1)} {
			piece[0].handling, piece[0].final = end-done, whole.final && end == whole.handling
			found = d.solve(&at, piece[:])
			if found.size > 0 {
				done = d.prolong(found.ids[0], &whole, end)
				break
			}
		}
		if found.size == 0 {
			return found
		}
		at.size, at.ids[0] = 1, found.ids[0]
	}
	return at
}

// prolong goes on with a stop's work while the windows last and the vehicle can still get away. It returns how far that is.
func (d *Driver) prolong(id int32, whole *job, done float64) float64 {
	l, margins := d.labels[id], [3]float64{}
	_, closes := d.p.Sites[l.Site].Hours.Around(l.Time)
	closes = min(closes, d.berthsAt(l.Site).freeUntil(l.Time), d.lastFinish(l.Site)-rounding)
	if d.hours != nil {
		margins[1], margins[2] = d.nearOf(l.Site).shelter, d.nearOf(l.Site).base
	}
	d.labels[id].handled = done
	for _, margin := range margins {
		longer := l
		longer.handled = d.cut(whole, done, max(min(closes, l.closes-margin)-l.Time, 0), 0)
		longer.Time, longer.Busy = l.Time+longer.handled-done, l.Busy+longer.handled-done
		if whole.final && longer.handled == whole.handling || d.isSafe(&longer) {
			d.labels[id] = longer
			break
		}
	}
	return d.labels[id].handled
}

// inTurn goes through a job's cargo in the order in which divided work handles it, unloading first. It gives each
// the minutes of handling that come before it.
func (d *Driver) inTurn(j *job, handle func(cargo int, before, perUnit float64)) {
	before := 0.0
	for _, sign := range [...]float64{-1, 1} {
		for cargo, load := range j.Load {
			if load*sign > 0 {
				handle(cargo, before, d.kind.Handling[cargo])
				before += math.Abs(load) * d.kind.Handling[cargo]
			}
		}
	}
}

// cut returns how much of a job's handling is done after some more minutes, in whole units and at least so many more.
func (d *Driver) cut(j *job, done, minutes, least float64) float64 {
	end := done
	d.inTurn(j, func(cargo int, before, perUnit float64) {
		quantity := math.Abs(j.Load[cargo])
		if perUnit == 0 || before+quantity*perUnit <= done+rounding/2 || before > end+rounding/2 {
			return
		}
		units := (done + minutes - before) / perUnit
		if !d.p.Continuous {
			units = math.Floor(units + 1e-9)
		}
		end = max(end, before+min(quantity, max(units, (end-before)/perUnit+least))*perUnit)
		least = 0
	})
	if end > j.handling-rounding/2 {
		return j.handling
	}
	return end
}

// loadBetween returns what a job moves between two points of its handling.
func (d *Driver) loadBetween(j *job, from, to float64) []float64 {
	part := make([]float64, len(j.Load))
	d.inTurn(j, func(cargo int, before, perUnit float64) {
		quantity := math.Abs(j.Load[cargo])
		by := func(point float64) float64 {
			switch units := (point - before) / perUnit; {
			case point == j.handling || point > before+quantity*perUnit-rounding/2:
				return quantity
			case point <= before:
				return 0
			case d.p.Continuous:
				return units
			default:
				return math.Round(units)
			}
		}
		part[cargo] = by(to)
		if from > 0 {
			part[cargo] -= by(from)
		}
		part[cargo] = math.Copysign(part[cargo], j.Load[cargo])
	})
	return part
}
