package timing

import (
	"math"
	"slices"

	"reliefroute/gohelper/internal/model/itinerary"
	"reliefroute/gohelper/internal/model/plan"
	"reliefroute/gohelper/internal/model/problem"
)

// Postpone moves the waits of a valid plan to where they are best spent: to the depot, or at least to before the pickups
// get on. No route ends later, nothing is later for its deadline, and no pickup gets anywhere later.
// A plan without hours, opening times or hazards in time stays as it is.
func Postpone(p *problem.Problem, given plan.Plan) plan.Plan {
	if !p.Traits().Has(problem.Nights | problem.Closures | problem.ChangingLegs) {
		return given
	}
	pl := given.Clone()
	x := postponer{p: p, bookings: itinerary.NewBookings(p), charges: map[int][]problem.Charge{}}
	for _, c := range p.Charges() {
		x.charges[c.Site] = append(x.charges[c.Site], c)
	}
	for _, r := range pl.Routes {
		x.take(r)
		x.eachBerth(r.Stops, x.bookings.Book)
	}
	for i, r := range pl.Routes {
		x.take(r)
		x.postponeRoute()
		x.waitAtHome()
		pl.Routes[i] = x.route()
	}
	// Collections that have changed places at a port take other units, whose rides may be older.
	pl.Lateness = plan.Lateness(p, pl)
	faults := len(plan.Verify(p, pl))
	if pl.Lateness > given.Lateness+rounding || faults > 0 && faults > len(plan.Verify(p, given)) {
		return given
	}
	return pl
}

// postponer works on one route at a time.
type postponer struct {
	p        *problem.Problem
	bookings *itinerary.Bookings
	charges  map[int][]problem.Charge // by site

	given   plan.Route
	vehicle problem.Vehicle
	kind    *problem.VehicleType
	// stops are the route's, after one that stands for its outset.
	stops []plan.Stop
}

func (x *postponer) take(r plan.Route) {
	x.given, x.vehicle = r, x.p.Vehicles[r.Vehicle]
	x.kind = x.p.TypeOf(r.Vehicle)
	outset := plan.Stop{Site: x.p.OutsetOf(r.Vehicle).Site, Load: make([]float64, len(x.p.Cargo)), Depart: r.Start}
	passAt(&outset, r.Start)
	x.stops = append([]plan.Stop{outset}, r.Stops...)
}

// route writes a wait at the outset as a Journey does.
func (x *postponer) route() plan.Route {
	j := Journey{Route: x.given, p: x.p}
	j.Stops = nil
	if leaves := x.stops[0].Depart; leaves > j.Start {
		j.leaveAt(leaves)
	}
	j.Stops = append(j.Stops, x.stops[1:]...)
	return j.Route
}

func (x *postponer) eachBerth(stops []plan.Stop, do func(site, vehicleType int, begin, finish float64)) {
	for _, s := range stops {
		if s.Works() {
			do(s.Site, x.vehicle.Type, s.Begin, s.Finish)
		}
	}
}

// postponeRoute closes up each run of stops that should be late on the stop that follows it. A run begins at the depot, and
// lasts while the vehicle only loads; or it lasts while pickups are aboard.
func (x *postponer) postponeRoute() {
	aboard := x.p.Pickups(x.p.OutsetOf(x.given.Vehicle).Load)
	first, fromDepot := 0, false
	for i := range x.stops {
		s := &x.stops[i]
		aboard += x.p.Pickups(s.Load)
		unloads := slices.Min(s.Load) < 0
		isHome := s.Site == x.vehicle.Depot && aboard <= rounding
		if !isHome && (fromDepot && !unloads || aboard > rounding) && !x.holdsOthersUp(s) {
			continue
		}
		if first < i {
			x.closeUp(first, i)
		}
		first, fromDepot = i+1, isHome
		if isHome {
			first = i
		}
	}
}

// holdsOthersUp reports whether a stop unloads what another vehicle waits for, or what should not ride for long.
func (x *postponer) holdsOthersUp(s *plan.Stop) bool {
	for c, cargo := range x.p.Cargo {
		if s.Load[c] < 0 && (cargo.Pickup || cargo.MaxRide.Set || x.p.Sites[s.Site].Kind == problem.Port) {
			return true
		}
	}
	return false
}

// closeUp makes the stops from first on as late as the work of the stop at last allows. Within their windows that breaks
// no rule, unless the vehicle rests on the road. Beyond them, it may lose a night that filled its tank, or stand where it may not sleep.
func (x *postponer) closeUp(first, last int) {
	run := x.stops[first : last+1]
	x.eachBerth(run[:len(run)-1], x.bookings.Cancel)
	given := slices.Clone(run)
	within, beyond := x.delayed(run, true), x.delayed(run, false)
	copy(run, beyond)
	sameTimes := func(a, b plan.Stop) bool { return a.Begin == b.Begin && a.Depart == b.Depart }
	if !slices.EqualFunc(within, beyond, sameTimes) && len(plan.VerifyTimes(x.p, x.route())) > 0 {
		copy(run, within)
	}
	if x.kind.RestsOnRoad && len(plan.VerifyTimes(x.p, x.route())) > 0 {
		copy(run, given)
	}
	x.eachBerth(run[:len(run)-1], x.bookings.Book)
}

// delayed returns a run with each stop's work as late as can be. The vehicle leaves its depot at the last moment, and
// any other site at the first.
func (x *postponer) delayed(given []plan.Stop, keepsWindows bool) []plan.Stop {
	run := slices.Clone(given)
	limit := func(by, was float64) float64 {
		if _, closes := x.kind.Hours.Around(was); keepsWindows {
			return min(by, closes)
		}
		return by
	}
	by := run[len(run)-1].Begin
	for i := len(run) - 2; i >= 0; i-- {
		s, leg := &run[i], x.legBetween(&given[i], &given[i+1])
		s.Depart = leg.lastDeparture(limit(by, leg.arrives))
		by = s.Depart
		if s.Works() && (i > 0 || s.Site != x.vehicle.Depot) {
			x.delayWork(s, limit(by, s.Finish))
			by = s.Begin
		}
		if closes := x.p.Sites[s.Site].Closes; closes.Set && s.Arrive <= closes.Minute {
			by = min(by, closes.Minute) // a stopover too is reached while it is there
		}
	}
	for i := range run[1:] {
		s, next := &run[i], &run[i+1]
		leg := x.legBetween(&given[i], &given[i+1])
		if s.Site != x.vehicle.Depot {
			s.Depart = leg.firstDeparture(s.Finish, s.Depart)
		}
		next.Arrive = leg.arrival(s.Depart)
		if !next.Works() {
			passAt(next, next.Arrive)
		}
	}
	return run
}

// delayWork has a stop finish as late as a time, its hours, its berth, its deadlines and its site's closing allow.
func (x *postponer) delayWork(s *plan.Stop, by float64) {
	by = min(by, x.p.Sites[s.Site].Closes.OrNever())
	for _, c := range x.charges[s.Site] {
		if s.Load[c.Cargo] != 0 {
			by = min(by, c.Due)
		}
	}
	minutes := s.Finish - s.Begin
	for begin, tried := by-minutes, math.Inf(1); begin > s.Begin+rounding; {
		if begin > tried-rounding {
			s.Begin, s.Finish = begin, begin+minutes
			return
		}
		tried = begin
		begin = x.kind.Hours.FitBefore(begin+minutes, minutes)
		begin = x.p.Sites[s.Site].Hours.FitBefore(begin+minutes, minutes)
		begin = x.bookings.FreeBefore(s.Site, x.vehicle.Type, begin+minutes, minutes)
	}
}

// waitAtHome sends a vehicle to its depot from a long wait for its next work, if it can spend most of that there.
func (x *postponer) waitAtHome() {
	depot, times := x.vehicle.Depot, x.kind.Times
	aboard := 0.0
	for i := len(x.stops) - 1; i > 0; i-- {
		from, to := x.stops[i-1], x.stops[i]
		aboard -= x.p.Pickups(to.Load)
		stands := to.Begin - to.Arrive
		if stands < plan.LongStay || aboard > rounding || from.Site == depot || to.Site == depot {
			continue
		}
		rest := plan.Stop{Site: depot, Load: make([]float64, len(x.p.Cargo))}
		passAt(&rest, from.Depart+times.At(from.Site, depot))
		rest.Depart = x.kind.Hours.FitBefore(to.Begin, times.At(depot, to.Site))
		if rest.Depart-rest.Arrive < stands/2 {
			continue
		}
		without := x.stops
		to.Arrive = min(rest.Depart+times.At(depot, to.Site), to.Begin)
		x.stops = slices.Concat(without[:i], []plan.Stop{rest, to}, without[i+1:])
		if len(plan.VerifyTimes(x.p, x.route())) > 0 {
			x.stops = without
		}
	}
}

// later lets rounding change no time.
func later(was, is float64) float64 {
	if is > was+rounding {
		return is
	}
	return was
}

func passAt(s *plan.Stop, time float64) {
	s.Arrive = time
	s.Begin, s.Finish = time, time
}
