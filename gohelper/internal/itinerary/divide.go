package itinerary

import "math"

const (
	// longWork is the handling from which a stop is begun today even if it must be finished tomorrow.
	longWork = 120
	// leastPiece is the handling that is worth a stop of its own.
	leastPiece = 45
)

func (d *Driver) isDivisible(j *job, from *frontier) bool {
	site := &d.p.Sites[j.Site]
	return j.handling > 0 && (d.hours != nil || site.Hours != nil) && !site.Simultaneous && !d.labels[from.ids[0]].laden
}

// divide makes a job in one stop if it is short and fits a window, and otherwise in as many as it takes.
func (d *Driver) divide(from *frontier, whole job) frontier {
	piece := [1]job{whole}
	if whole.handling < longWork {
		if found := d.solve(from, piece[:]); found.size > 0 {
			return found
		}
	} else if found := d.finishToday(from, piece[:]); found.size > 0 {
		return found
	}
	at := *from
	for done := 0.0; done < whole.handling; {
		var found frontier
		oneUnit := d.cut(&whole, done, 0, 1)
		for _, end := range [...]float64{d.cut(&whole, done, leastPiece, 1), oneUnit} {
			piece[0].handling, piece[0].final = end-done, whole.final && end == whole.handling
			if found = d.solve(&at, piece[:]); found.size > 0 {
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

// finishToday returns the ways to make a job whole at once, unless it would have to wait for a later window.
func (d *Driver) finishToday(from *frontier, jobs []job) (found frontier) {
	for _, id := range from.all() {
		d.attempt(id, jobs, &found)
	}
	if found.size > 0 {
		l := &d.labels[found.ids[0]]
		if l.begin <= max(l.arrive+leastPiece, jobs[0].Ready-(l.Time-l.begin)+rounding) {
			return found
		}
	}
	return frontier{}
}

// prolong goes on with a stop's work while the windows last and the vehicle can still get away. It returns how far that is.
func (d *Driver) prolong(id int32, whole *job, done float64) float64 {
	l, margins := d.labels[id], [3]float64{}
	_, closes := d.p.Sites[l.Site].Hours.Around(l.Time)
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
		if part[cargo] = by(to); from > 0 {
			part[cargo] -= by(from)
		}
		part[cargo] = math.Copysign(part[cargo], j.Load[cargo])
	})
	return part
}
