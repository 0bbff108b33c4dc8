package itinerary

import (
	"math"
	"slices"

	"reliefroute/gohelper/internal/model/calendar"
	"reliefroute/gohelper/internal/model/problem"
)

// label is a position, and the step from another that leads to it.
type label struct {
	Position
	closes        float64 // the window that it is in; -Inf in off hours
	late          float64 // so far, by the weights of the calls
	leaves        float64 // the site before
	arrive, begin float64
	moves         float64 // when its cargo begins to move
	handled       float64 // the minutes of its call's handling that are done by its end
	parent, call  int32
	step          step
	laden, refuel bool
}

// step is what a label adds to the itinerary.
type step uint8

const (
	passes step = iota // comes to a site, and does nothing there
	works
	joins // works, as part of the stop before
	wakes // has spent its off hours where it was
	ends  // is home
)

func (d *Driver) rootAt(at Position) label {
	l := label{Position: at, parent: none, call: none, closes: math.Inf(-1), laden: at.Pickups > rounding}
	l.Pickups = 0
	if opens, closes := d.hours.Around(at.Time); opens <= at.Time+rounding {
		l.closes = closes
	}
	return l
}

func (d *Driver) add(l label) int32 {
	d.labels = append(d.labels, l)
	return int32(len(d.labels) - 1)
}

// follow starts a label where another ends.
func (d *Driver) follow(from int32, s step) label {
	f := &d.labels[from]
	return label{
		Position: f.Position, closes: f.closes, late: f.late, laden: f.laden,
		leaves: f.Time, arrive: f.Time, begin: f.Time, moves: f.Time, parent: from, call: none, step: s,
	}
}

// do has a vehicle that has come to a job's site make it.
func (d *Driver) do(l *label, j *job, refuel bool) bool {
	if j.index == none {
		l.step = ends
		return true
	}
	if j.Apart || j.Fetches {
		l.Begun = none
	}
	ready := j.Ready
	if j.Fetches {
		ready += d.p.StopTime(d.vehicle.Type, j.Site) + j.handling
	}
	if (j.Load != nil || refuel) && !d.work(l, j.handling, ready, refuel) {
		return false
	}
	if j.Fetches {
		l.Begun = none
	}
	l.call = j.index
	l.laden = j.laden
	l.handled = j.handled + j.handling
	l.Due = j.Due
	l.late += j.Weight * max(l.Time-j.Due.Minute, 0)
	return !refuel || d.kind.RefuelTime == 0 || l.isOnTime(l.Time)
}

// isOnTime reports whether the latest stop can last until a time without making its cargo later.
func (l *label) isOnTime(finish float64) bool { return !l.Due.Set || finish <= l.Due.Minute }

// work finds the earliest span for a stop's work. The vehicle spends its off hours there first, if it has to and may.
func (d *Driver) work(l *label, minutes, ready float64, refuel bool) bool {
	site := &d.p.Sites[l.Site]
	l.refuel = refuel
	if refuel {
		minutes, l.Travelled = minutes+d.kind.RefuelTime, 0
	}
	berths := d.berthsAt(l.Site)
	if finish := max(l.Time+minutes, ready); d.mayGoOn(l, finish, berths) {
		l.step = joins
		l.moves = l.Time
		l.Time = finish
		l.Busy += minutes
		return finish <= d.lastFinish(l.Site)
	}
	l.Due = problem.Deadline{}
	stopTime := d.p.StopTime(d.vehicle.Type, l.Site)
	minutes += stopTime
	begin := max(l.Time, site.Opens, ready-minutes)
	if site.Hours != nil || berths != nil || begin+minutes > l.closes+rounding {
		begin = d.queue(berths, site.Hours, begin, minutes)
		if begin > math.MaxFloat64 {
			return false
		}
		if begin > l.Time+rounding && !d.hours.Holds(l.Time, begin) && !d.sleep(l, begin) {
			return false
		}
		_, l.closes = d.hours.Around(begin + minutes)
	}
	l.step = works
	l.begin = begin
	l.Begun = begin
	l.moves = begin + stopTime
	l.Time = begin + minutes
	l.Busy += minutes
	return l.Time <= d.lastFinish(l.Site)
}

// mayGoOn reports whether the stop that has just finished can go on until a time.
func (d *Driver) mayGoOn(l *label, finish float64, berths *berthUse) bool {
	if l.Begun < 0 || finish != l.Time && !l.isOnTime(finish) {
		return false
	}
	return d.hours.Holds(l.Begun, finish) && d.p.Sites[l.Site].Hours.Holds(l.Begun, finish) && finish <= berths.freeUntil(l.Time)+rounding
}

// queue returns the earliest begin of work that fits the hours and finds a berth, or +Inf.
func (d *Driver) queue(berths *berthUse, open calendar.Hours, from, minutes float64) float64 {
	for {
		begin := d.fit(open, from, minutes)
		from = berths.freeFrom(begin, minutes)
		if from == begin {
			return begin
		}
	}
}

// fit returns the earliest begin of work that lies in a window of both the vehicle and a site, or +Inf.
func (d *Driver) fit(open calendar.Hours, from, minutes float64) float64 {
	for begin, giveUp := from, from+max(d.hours.Period(), open.Period()); begin <= giveUp; {
		working := d.hours.Fit(begin, minutes)
		if working > math.MaxFloat64 {
			break
		}
		begin = open.Fit(working, minutes)
		if begin <= working {
			return begin
		}
	}
	return math.Inf(1)
}

// sleep reports whether the vehicle may spend its off hours where it is until a time, and fills its tank if that does.
func (d *Driver) sleep(l *label, until float64) bool {
	if l.laden && (!d.kind.RestsOnRoad || !d.p.MayCarryPickups(d.kind, l.Time, until)) || !d.p.MaySleep(d.vehicle, l.Site) {
		return false
	}
	if d.p.FillsInOffHours(d.vehicle, l.Site, l.Time) {
		l.Travelled = 0
	}
	return true
}

// frontier is the labels at one point of the itinerary that none beats in time, fuel, travel and lateness, earliest first.
type frontier struct {
	size int
	ids  [5]int32
}

func (f *frontier) all() []int32 { return f.ids[:f.size] }

// dominates counts no fuel beyond what is enough, unless the times tie.
func dominates(a, b *label, enough float64) bool {
	if a.late > b.late+rounding || a.Driven > b.Driven+rounding {
		return false
	}
	if a.Time < b.Time-rounding {
		return a.Travelled <= b.Travelled+rounding || a.Travelled <= enough
	}
	return a.Time <= b.Time+rounding && (a.Travelled < b.Travelled-rounding || a.Travelled <= b.Travelled+rounding && a.Busy <= b.Busy+rounding)
}

func (d *Driver) isDominated(f *frontier, l *label, enough float64) bool {
	for _, id := range f.all() {
		if dominates(&d.labels[id], l, enough) {
			return true
		}
	}
	return false
}

// keep adds a label. A full frontier loses one from its middle, so the earliest and the fullest stay.
func (d *Driver) keep(f *frontier, l *label, enough float64) {
	if d.isDominated(f, l, enough) {
		return
	}
	ids, place := f.ids[:0], 0
	for _, id := range f.all() {
		if other := &d.labels[id]; !dominates(l, other, enough) {
			ids, place = append(ids, id), place+count(other.Time < l.Time)
		}
	}
	ids = slices.Insert(ids, place, d.add(*l))
	if len(ids) == len(f.ids) {
		ids = slices.Delete(ids, 2, 3)
	}
	f.size = len(ids)
}
