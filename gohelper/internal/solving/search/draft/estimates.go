package draft

import (
	"math"

	"reliefroute/gohelper/internal/model/problem"
	"reliefroute/gohelper/internal/solving/search/instance"
	"reliefroute/gohelper/internal/support/quick"
)

// estimates time each route on its own, for prices. They take the handovers and the pauses as they were when the plan was
// last timed in full. Each trip is summed up once, and a route's trips are passed over only as far as someone asks.
type estimates struct {
	routes []routeEstimate
	trips  []tripEstimate
	stops  []stopEstimate
	// workdays is, by fleet, how its trips fall into days while moves are judged roughly. It is nil at other times.
	workdays []workday
}

type routeEstimate struct {
	// So many of its first trips have valid ends, and so many of its last have valid tails, and valid slack.
	ends, tails, slacks int
	edited              bool // since it last took its turns at the ports
	driven              bool // the timer's itineraries for it still stand
}

type tripEstimate struct {
	// These say that its sums, its stops' slack and its way home are up to date.
	summed, weighed, placed bool
	moved                   bool // since it was last given its places at the ports
	driven                  bool // the timer remembers its itinerary
	// onTime is the latest setting out that makes none of its stops late, once it is weighed.
	onTime float64
	Pause
	placing
	// A trip that sets out at time t ends at the later of t + its minutes and ready. The longest path that
	// leaves it at a port ends at the later of t + viaPort and forced.
	ready, viaPort, forced float64

	end     float64
	longest float64 // of the paths that leave the route at a port, up to here
	tail    float64 // the longest path from its setting out to the end of any route
	slack   Slack   // of its setting out
}

// Pause is the time that a trip lost to nights, fuel and closed sites when the plan was last timed, and after how many of its minutes.
type Pause struct{ Lost, After float64 }

func (t *tripEstimate) forget() {
	t.summed, t.weighed = false, false
	t.placed, t.driven = false, false
}

// ForgetTimes drops all that is remembered of the routes' timing.
func (d *Draft) ForgetTimes() {
	for v := range d.estimates.routes {
		r := &d.estimates.routes[v]
		*r = routeEstimate{edited: r.edited}
	}
	for id := range d.estimates.trips {
		d.estimates.trips[id].forget()
	}
}

// forgetRanks follows a change that left the trips outside the ranks [from, to) as they were.
func (d *Draft) forgetRanks(vehicle int32, from, to int) {
	r := &d.estimates.routes[vehicle]
	later := len(d.routes[vehicle].Trips) - to
	r.ends = min(r.ends, from)
	r.tails, r.slacks = min(r.tails, later), min(r.slacks, later)
}

func (d *Draft) forgetTrip(trip int32) {
	d.estimates.trips[trip].forget()
	if vehicle := d.trips[trip].Vehicle; vehicle != none {
		if r := &d.estimates.routes[vehicle]; r.ends > 0 || r.tails > 0 || r.slacks > 0 {
			rank := d.RankOf(trip)
			d.forgetRanks(vehicle, rank, rank+1)
		}
	}
}

func (d *Draft) summed(trip int32) *tripEstimate {
	sum := &d.estimates.trips[trip]
	if sum.summed {
		return sum
	}
	never := math.Inf(-1)
	sum.summed, sum.ready = true, never
	sum.viaPort, sum.forced = never, never
	if d.trips[trip].PortStops == 0 && !d.in.Has(problem.Closures) {
		return sum
	}
	minutes := 0.0
	for _, id := range d.trips[trip].Stops {
		at := &d.stops[id]
		own, ready := d.stopRun(id)
		minutes += own
		sum.ready = quick.Max(sum.ready+own, ready)
		if d.in.IsPort(at.Point) && !at.Loads() {
			onward := at.Span + d.handovers[id].Tail - at.Handling
			sum.viaPort, sum.forced = quick.Max(sum.viaPort, minutes+onward), quick.Max(sum.forced, sum.ready+onward)
		}
	}
	return sum
}

// SetsOut returns when a vehicle is free for the trip of a rank, and the longest path that has left its route by then.
func (d *Draft) SetsOut(vehicle int32, rank int) (now, longest float64) {
	r, trips := &d.estimates.routes[vehicle], d.routes[vehicle].Trips
	now = d.in.FleetFor(vehicle).Start
	if known := min(r.ends, rank); known > 0 {
		last := &d.estimates.trips[trips[known-1]]
		now, longest = last.end, last.longest
	}
	for ; r.ends < rank; r.ends++ {
		t, sum := &d.trips[trips[r.ends]], d.summed(trips[r.ends])
		if d.estimates.workdays != nil {
			d.placeInDay(vehicle, r.ends, now)
		}
		now += sum.Lost
		longest = quick.Max(longest, quick.Max(now+sum.viaPort, sum.forced))
		// A way by a pump or a place to sleep may be shorter than the one that is given.
		now = quick.Max(now+t.Minutes, sum.ready+quick.Min(sum.Lost, 0))
		sum.end, sum.longest = now, longest
		t.rank = int32(r.ends)
	}
	return now, longest
}

// TailFrom returns the longest path from a vehicle's setting out on the trip of a rank, or on its way home.
func (d *Draft) TailFrom(vehicle int32, rank int) float64 {
	r, trips := &d.estimates.routes[vehicle], d.routes[vehicle].Trips
	tail := d.routes[vehicle].Homeward.Minutes
	if known := max(len(trips)-r.tails, rank); known < len(trips) {
		tail = d.estimates.trips[trips[known]].tail
	}
	for ; len(trips)-r.tails > rank; r.tails++ {
		id := trips[len(trips)-r.tails-1]
		sum := d.summed(id)
		tail = sum.Lost + quick.Max(sum.viaPort, d.trips[id].Minutes+tail)
		sum.tail = tail
	}
	return tail
}

// Lengths returns when a route ends, and when the longest path through it does.
func (d *Draft) Lengths(vehicle int32) (end, path float64) {
	r, fleet := &d.routes[vehicle], d.in.FleetFor(vehicle)
	switch {
	case r.Stops == 0 && !fleet.IsAway:
		return 0, 0
	case r.PortStops == 0 && !d.in.Timed:
		return fleet.Start + r.Minutes, fleet.Start + r.Minutes
	}
	end, path = d.SetsOut(vehicle, len(r.Trips))
	end += r.Homeward.Minutes
	return end, quick.Max(end, path)
}

// SetLength tells a route how long the longest path through it is, for the prices of joining it.
func (d *Draft) SetLength(vehicle int32, path float64) {
	d.routes[vehicle].Waiting = path - d.routes[vehicle].Minutes
}

// Pass returns when the cargo of a stop can begin to move, if its vehicle is free at a time, and when that leaves again.
func (d *Draft) Pass(id int32, now float64) (arrive, depart float64) {
	at := &d.stops[id]
	arrive = quick.Max(now+at.Approach.Minutes, at.Release)
	if at.Loads() {
		return arrive, quick.Max(arrive+at.Handling, d.handovers[id].Ready+at.Span)
	}
	return arrive, arrive + at.Handling
}

// TailAt returns the longest path from the arrival at a stop, given that from its departure.
func (d *Draft) TailAt(id int32, after float64) float64 {
	at := &d.stops[id]
	if at.Loads() {
		return at.Handling + after
	}
	return quick.Max(at.Handling+after, at.Span+d.handovers[id].Tail)
}

// TailAfter returns the longest path from a stop's departure.
func (d *Draft) TailAfter(id int32) float64 {
	trip := d.stops[id].Trip
	stops, tail := d.trips[trip].Stops, d.TailFrom(d.trips[trip].Vehicle, d.RankOf(trip)+1)
	for i := len(stops) - 1; stops[i] != id; i-- {
		tail = d.TailAt(stops[i], tail) + d.stops[stops[i]].Approach.Minutes
	}
	return tail
}

// Lost returns the minutes of a trip's pauses.
func (d *Draft) Lost(trip int32) float64 { return d.estimates.trips[trip].Lost }

// SetPauses tells each trip of a route what it loses to pauses, given when its stops finish by the clock. It returns the sum.
func (d *Draft) SetPauses(vehicle int32, finish func(stop int32) float64) (lost float64) {
	now, trips := d.in.FleetFor(vehicle).Start, d.routes[vehicle].Trips
	for _, trip := range trips {
		now = d.setPause(trip, now, finish)
		lost += d.Lost(trip)
	}
	d.forgetRanks(vehicle, 0, len(trips))
	return lost
}

// setPause returns when a trip that sets out at a time ends.
func (d *Draft) setPause(id int32, now float64, finish func(stop int32) float64) float64 {
	t, sum := &d.trips[id], d.summed(id)
	end, was := finish(t.Stops[len(t.Stops)-1]), sum.Pause
	sum.Pause = Pause{}
	if !d.in.Warps && math.Abs(end-quick.Max(now+t.Minutes, sum.ready)) > instance.SameMinute {
		sum.Lost = end - now - t.Minutes
		for _, id := range t.Stops {
			minutes := sum.After + d.stops[id].Approach.Minutes + d.stops[id].Handling
			if !d.in.HasDeadlines() || finish(id) > now+minutes+sum.Lost/2 {
				break
			}
			sum.After = minutes + instant
		}
	}
	sum.weighed = sum.weighed && sum.Pause == was && d.Lateness == 0 && sum.slack.Rate == 0
	return end
}

// IsEdited reports whether a route has changed since it last took its turns at the ports.
func (d *Draft) IsEdited(vehicle int32) bool { return d.estimates.routes[vehicle].edited }

// RouteIsDriven is a flag for the timer, which every change to the route takes down.
func (d *Draft) RouteIsDriven(vehicle int32) *bool { return &d.estimates.routes[vehicle].driven }

// TripIsDriven is a flag for the timer, which every change to the trip takes down.
func (d *Draft) TripIsDriven(trip int32) *bool { return &d.estimates.trips[trip].driven }
