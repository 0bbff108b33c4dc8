package search

import (
	"maps"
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
	// roundingShare is what round loads may cost: of the lateness, of the waiting, and for each route of the makespan.
	roundingShare = 1e-4
	roundingSteps = 500000
	mostShifts    = 4   // that are timed for one stop
	widestShift   = 200 // stops that are looked at for one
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

// eachVisit tries a change on each cargo with which a stop serves its point, and reports whether any has stood.
func (r *rounder) eachVisit(change func(id, cargo int32) bool) (changed bool) {
	d, lastStep := r.d, r.d.Steps()+roundingSteps/2
	for id := int32(d.KeptStops()); int(id) < d.StopSlots() && d.Steps() < lastStep; id++ {
		for c := range r.in.Cargoes() {
			if d.Stop(id).Trip != instance.None && r.served(id, c) > 0 && change(id, c) {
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

// room returns how many more units the trip of a stop surely holds.
func (r *rounder) room(id, cargo int32) float64 {
	free := r.in.FleetFor(r.d.VehicleAt(id)).Capacity().Less(r.d.Trip(r.d.Stop(id).Trip).Bulk)
	return r.in.Fit(int(cargo), free.Weight+instance.Negligible, free.Volume+instance.Negligible)
}

func (r *rounder) dropCrumb(id, cargo int32) bool {
	quantity := r.served(id, cargo)
	return quantity <= r.crumb(id, cargo) && r.d.Stop(id).Cargoes == 1 && r.shift(id, cargo, -quantity)
}

func (r *rounder) fillUp(id, cargo int32) bool {
	room := r.room(id, cargo)
	return room > 0 && room <= r.crumb(id, cargo) && r.shift(id, cargo, room)
}

// link is a step of a shift: a stop whose change another at its point makes up for.
type link struct {
	stop, other int32
	before      int // the link whose other stop is in this one's trip, or -1
}

// shift has a stop serve so much more. Another visit to its point then serves less, and that trip either loads less, or
// passes the quantity on to another of its stops, and so on. The shortest such ways are tried first.
func (r *rounder) shift(id, cargo int32, more float64) bool {
	d := r.d
	links := r.linksFrom(nil, id, cargo, more, -1)
	seen, shifts := map[int32]bool{id: true}, 0
	for i := 0; i < len(links) && i < widestShift && shifts < mostShifts; i++ {
		other := links[i].other
		if seen[other] {
			continue
		}
		seen[other] = true
		if r.mayEnd(id, other, cargo, more) {
			shifts++
			if r.try(links, i, cargo, more) {
				return true
			}
		}
		for _, next := range d.Trip(d.Stop(other).Trip).Stops {
			if !seen[next] && r.mayChange(next, cargo, more) {
				seen[next] = true
				links = r.linksFrom(links, next, cargo, more, i)
			}
		}
	}
	return false
}

func (r *rounder) linksFrom(links []link, id, cargo int32, more float64, before int) []link {
	visits := r.d.Visits(r.d.Stop(id).Point)
	r.d.Spend(len(visits))
	for _, other := range visits {
		if other != id && r.mayChange(other, cargo, -more) {
			links = append(links, link{id, other, before})
		}
	}
	return links
}

// mayChange reports whether a stop serves its point, and would not be left with a crumb.
func (r *rounder) mayChange(id, cargo int32, more float64) bool {
	served := r.served(id, cargo)
	return served > 0 && !r.d.IsKept(id) && (more > 0 || served+more == 0 || served+more > r.crumb(id, cargo))
}

// mayEnd reports whether the trip of a shift's last stop can make up for it at the base from which the first is served.
// A full load stays full.
func (r *rounder) mayEnd(first, last, cargo int32, more float64) bool {
	from, to := r.base(first, cargo), r.base(last, cargo)
	if from == instance.None || to == instance.None || r.d.Stop(from).Point != r.d.Stop(to).Point {
		return false
	}
	if more > 0 {
		return from != to && r.room(last, cargo) > 0
	}
	return from == to || r.room(last, cargo) >= -more
}

func (r *rounder) base(id, cargo int32) int32 { return r.d.Counterpart(id, cargo, r.in.Serving[cargo]) }

// try makes the shift that ends with a link, and keeps it if that costs next to nothing.
func (r *rounder) try(links []link, last int, cargo int32, more float64) bool {
	d, load := r.d, more*r.in.Serving[cargo]
	before := d.Commit()
	changes := map[int32]float64{r.base(links[last].other, cargo): load}
	for i := last; i >= 0; i = links[i].before {
		changes[links[i].stop] += load
		changes[links[i].other] -= load
		if links[i].before < 0 {
			changes[r.base(links[i].stop, cargo)] -= load
		}
	}
	for _, id := range slices.Sorted(maps.Keys(changes)) {
		d.ChangeLoad(id, cargo, changes[id])
		d.DropIfIdle(id)
	}
	isValid := d.Tidy(&before) && d.Open == 0
	for _, touched := range d.RoutesSince(&before) {
		d.KeepTurns(touched.ID)
	}
	if isValid && r.timer.Forward() {
		r.candidate.Set(d, r.timer.InMinutes(r.timer.Ends()))
		if costsNextToNothing(&r.candidate, &r.held, r.in.Objective) {
			return true
		}
	}
	d.Undo(&before)
	return false
}

func costsNextToNothing(is, was *judge.Score, objective plan.Objective) bool {
	isNear := func(a, b float64) bool { return a <= b*(1+roundingShare)+instance.SameMinute }
	rounded := slices.Clone(is.Durations)
	for i, minutes := range was.Durations[:min(len(was.Durations), len(rounded))] { // rounding may spare a vehicle
		if math.Abs(rounded[i]-minutes) <= roundingShare*was.Longest()+instance.SameMinute {
			rounded[i] = minutes
		}
	}
	return isNear(is.Price, was.Price) && isNear(is.Overrun, was.Overrun) &&
		isNear(is.Lateness, was.Lateness) && isNear(is.Waiting, was.Waiting) && objective.Compare(rounded, was.Durations) <= 0
}
