package search

import (
	"math"
	"slices"

	"reliefroute/gohelper/internal/model/plan"
	"reliefroute/gohelper/internal/solving/search/draft"
	"reliefroute/gohelper/internal/solving/search/instance"
	"reliefroute/gohelper/internal/solving/search/judge"
	"reliefroute/gohelper/internal/solving/search/timer"
)

const (
	crumbShare = 0.02 // of a full load
	// roundingShare is what round loads may cost: of the lateness, and for each route of the makespan.
	roundingShare = 1e-4
	// waitingShare is what they may add to the waiting. Without a stop, a vehicle is sooner at the port where its people wait.
	waitingShare  = 5e-3
	roundingSteps = 500000
	mostShifts    = 4    // that are timed for one stop
	widestShift   = 2000 // stops that are looked at for one
)

// rounder shifts small quantities between the visits of a finished plan, so that no stop is made for a crumb, and no load
// lacks one. The search leaves both, since a second of handling counts in its order of plans.
type rounder struct {
	d               *draft.Draft
	in              *instance.Instance
	timer           *timer.Timer
	held, candidate judge.Score
}

// roundLoads returns a copy of a complete draft with rounder loads, or nil if it finds none.
func roundLoads(from *draft.Draft) *draft.Draft {
	in := from.Instance()
	if in.Continuous || in.Earlier.Margin > 0 {
		return nil
	}
	r := rounder{d: draft.New(in), in: in}
	r.d.CopyFrom(from)
	r.timer = timer.New(r.d)
	if !r.timer.Forward() {
		return nil
	}
	r.held.Set(r.d, r.timer.InMinutes(r.timer.Ends()))
	dropped, filled := r.eachVisit(r.dropCrumb), r.eachVisit(r.fillUp)
	if !dropped && !filled {
		return nil
	}
	return r.d
}

// eachVisit tries a change on each cargo that a stop moves, and reports whether any has stood.
func (r *rounder) eachVisit(change func(id, cargo int32) bool) (changed bool) {
	d, lastStep := r.d, r.d.Steps()+roundingSteps/2
	for id := int32(d.KeptStops()); int(id) < d.StopSlots() && d.Steps() < lastStep; id++ {
		for c := range r.in.Cargoes() {
			if d.Stop(id).Trip != instance.None && d.Load(id, c) != 0 && change(id, c) {
				changed = true
			}
		}
	}
	return changed
}

// served returns the goods that a stop brings, or the pickups that it takes. It is negative at the other end of their leg.
func (r *rounder) served(id, cargo int32) float64 { return r.d.Load(id, cargo) * r.in.Serving[cargo] }

func (r *rounder) crumb(id, cargo int32) float64 {
	if full := r.in.FleetFor(r.d.VehicleAt(id)).Loads[cargo]; !math.IsInf(full, 1) {
		return crumbShare * full
	}
	return 0
}

// roomAt returns how many more units the trip of a stop surely holds.
func roomAt(d *draft.Draft, id, cargo int32) float64 {
	in := d.Instance()
	free := in.FleetFor(d.VehicleAt(id)).Capacity().Less(d.Trip(d.Stop(id).Trip).Bulk)
	return in.Fit(int(cargo), free.Weight+instance.Negligible, free.Volume+instance.Negligible)
}

func (r *rounder) dropCrumb(id, cargo int32) bool {
	load := r.d.Load(id, cargo)
	isForCrumb := math.Abs(load) <= r.crumb(id, cargo) && r.d.Stop(id).Cargoes == 1
	return isForCrumb && r.shift(shift{stop: id, cargo: cargo, more: -load})
}

// fillUp is for the stop at the base from which a trip serves its points.
func (r *rounder) fillUp(id, cargo int32) bool {
	room := roomAt(r.d, id, cargo)
	lacksCrumb := r.served(id, cargo) < 0 && room > 0 && room <= r.crumb(id, cargo)
	return lacksCrumb && r.shift(shift{stop: id, cargo: cargo, more: -room * r.in.Serving[cargo], fills: true})
}

// shift is a change to what a stop loads. Another stop of its trip makes up for it, then another visit to that one's point,
// then another stop of that visit's trip, and so on, until the way is back at the first point.
type shift struct {
	stop, cargo int32
	more        float64
	fills       bool // it fills a load up, and so must leave other full loads full
}

// link is a step of a shift: a stop that changes as the first does.
type link struct {
	stop int32
	// It makes up for a stop at its point, which is in the trip of an earlier link. The first link has neither.
	after  int32
	before int
}

// shift tries the shortest ways first.
func (r *rounder) shift(s shift) bool {
	d := r.d
	links := []link{{s.stop, instance.None, instance.None}}
	seen, tries := map[int32]bool{s.stop: true}, 0
	for i := 0; i < len(links) && i < widestShift && tries < mostShifts; i++ {
		for _, mate := range slices.Clone(d.Trip(d.Stop(links[i].stop).Trip).Stops) {
			if seen[mate] || !r.mayChange(mate, s, -s.more) || !r.fitsBetween(links[i].stop, mate, s) {
				continue
			}
			seen[mate] = true
			visits := r.visitsInReach(mate, s)
			if slices.Contains(visits, s.stop) {
				tries++
				if r.try(links, i, mate, s) {
					return true
				}
				continue
			}
			for _, id := range visits {
				if !seen[id] && r.mayChange(id, s, s.more) {
					seen[id] = true
					links = append(links, link{id, mate, i})
				}
			}
		}
	}
	return false
}

// mayChange reports whether a stop moves a shift's cargo, and would not be left with a crumb.
func (r *rounder) mayChange(id int32, s shift, more float64) bool {
	load := r.d.Load(id, s.cargo)
	switch {
	case load == 0 || r.d.IsKept(id):
		return false
	case load*more > 0:
		return true
	case s.fills && r.served(id, s.cargo) < 0 && roomAt(r.d, id, s.cargo) == 0:
		return false
	}
	left := math.Abs(load) - math.Abs(more)
	return left == 0 || left > r.crumb(id, s.cargo)
}

// fitsBetween reports whether a vehicle has the cargo, or the room, for one stop to load more and another as much less.
func (r *rounder) fitsBetween(id, mate int32, s shift) bool {
	d := r.d
	from, to := d.PositionOf(id), d.PositionOf(mate)
	more := s.more
	if to < from {
		from, to = to, from
		more = -more
	}
	capacity := r.in.FleetFor(d.VehicleAt(id)).Capacity()
	aboard, bulk := more, r.in.BulkOf(s.cargo, more)
	d.Spend(to / 4)
	for position, stop := range d.Trip(d.Stop(id).Trip).Stops[:to] {
		aboard += d.Load(stop, s.cargo)
		bulk = bulk.Plus(d.Stop(stop).Bulk)
		if position >= from && (aboard < -instance.Negligible || bulk.Exceeds(capacity)) {
			return false
		}
	}
	return true
}

// visitsInReach returns those that can make up for a stop at their point. At a port, the stock between them must allow it.
func (r *rounder) visitsInReach(id int32, s shift) []int32 {
	d, point := r.d, r.d.Stop(id).Point
	d.Spend(1 + len(d.Visits(point))/4)
	if !r.in.IsPort(point) {
		return d.Visits(point)
	}
	visits := d.SortedVisits(point)
	own, first := slices.Index(visits, id), 0
	stock := -r.in.SpareAtFirst(point, s.cargo) * r.in.Serving[s.cargo]
	for slot, visit := range visits {
		stock -= d.Load(visit, s.cargo)
		isShort := stock < math.Abs(s.more)
		switch {
		case isShort && s.more > 0 && slot < own:
			first = slot + 1
		case isShort && s.more < 0 && slot >= own:
			return visits[:slot+1]
		}
	}
	return visits[first:]
}

// try makes the shift that ends with a stop in the trip of a link, and keeps it if that costs next to nothing.
func (r *rounder) try(links []link, last int, end int32, s shift) bool {
	d := r.d
	before := d.Commit()
	var changed []int32
	for i, mate := last, end; i != instance.None; i, mate = links[i].before, links[i].after {
		d.ChangeLoad(links[i].stop, s.cargo, s.more)
		d.ChangeLoad(mate, s.cargo, -s.more)
		changed = append(changed, links[i].stop, mate)
	}
	for _, id := range changed {
		d.DropIfIdle(id)
	}
	isValid := d.Tidy(&before) && d.Open == 0
	for _, touched := range d.RoutesSince(&before) {
		d.KeepTurns(touched.ID)
	}
	if isValid && r.timer.Forward() {
		r.candidate.Set(d, r.timer.InMinutes(r.timer.Ends()))
		delaysPickups := r.in.Cargo[s.cargo].Pickup && d.Waiting > before.Waiting+instance.SameMinute
		if !delaysPickups && costsNextToNothing(&r.candidate, &r.held, r.in.Objective) {
			return true
		}
	}
	d.Undo(&before)
	return false
}

func costsNextToNothing(is, was *judge.Score, objective plan.Objective) bool {
	isNear := func(a, b, share float64) bool { return a <= b*(1+share)+instance.SameMinute }
	rounded := slices.Clone(is.Durations)
	for i, minutes := range was.Durations[:min(len(was.Durations), len(rounded))] { // rounding may spare a vehicle
		if math.Abs(rounded[i]-minutes) <= roundingShare*was.Longest()+instance.SameMinute {
			rounded[i] = minutes
		}
	}
	return isNear(is.Price, was.Price, roundingShare) && isNear(is.Overrun, was.Overrun, roundingShare) &&
		isNear(is.Lateness, was.Lateness, roundingShare) && isNear(is.Waiting, was.Waiting, waitingShare) &&
		objective.Compare(rounded, was.Durations) <= 0
}
