package judge

import (
	"cmp"
	"math"
	"slices"

	"reliefroute/gohelper/internal/model/plan"
	"reliefroute/gohelper/internal/solving/search/draft"
	"reliefroute/gohelper/internal/solving/search/instance"
	"reliefroute/gohelper/internal/solving/search/timer"
	"reliefroute/gohelper/internal/solving/search/worth"
	"reliefroute/gohelper/internal/support/quick"
)

// Setting is what the search accepts at one moment.
type Setting struct {
	Heat  float64 // in minutes on a typical route
	Power float64 // of the norm of the routes' lengths
	// Sharing, from 0 to 1, is how far a fleet of many trips is judged by its mean length. Its trips can be dealt
	// out evenly later, and until then no move should be refused for the vehicle that it happens to lengthen.
	Sharing float64
	// Ceiling is the length from which routes are judged strictly, in cascade order, and not by the norm.
	Ceiling float64
	// These are the weights of a minute of effort and of lateness, in minutes on a typical route.
	EffortWeight, LatenessWeight float64
	// IgnoresLengths leaves the effort and the lateness alone to count.
	IgnoresLengths bool
	// LatenessFirst refuses any move that adds lateness.
	LatenessFirst bool
	// MarginShare is the part of the margin that counts for each vehicle that is redirected.
	MarginShare float64
	// Rough judges the moves in a timed plan by its workdays, and not by its itineraries.
	Rough bool
	// TripHeat is heat that only the exchange of whole trips gets. That is what fills the days.
	TripHeat float64
	// Terms count where the search chooses who is served.
	worth.Terms
	// These are for a priced instance. OverrunWeight is that of a minute beyond a route's end. DayRelief is the share of
	// its rate that a last day is let off as it empties, so that the search sees its way to sparing the day.
	OverrunWeight, DayRelief float64
}

const (
	// ShortestHorizon keeps prices finite where nothing takes any time.
	ShortestHorizon = 1e-6
	nearlyLongest   = 0.97
	// A vehicle's own length counts for less from so many trips each, by this power of their number.
	sharedTrips, ownExponent = 1.5, 2.5
	timedChains              = 4.0 // at ports it counts in full in a plan of so many longest chains
	leadTime                 = 2.0 // longest chains that a vehicle is taken to wait in any plan
	idleShare                = 0.5 // of the evenings' idle minutes that counts as work
	mostStretch              = 4.0
)

// energy is what annealing minimises: a norm of the routes' lengths, which nears their longest as the power rises,
// and a little of the effort. A change costs only the routes that it touches.
type energy struct {
	Setting
	d  *draft.Draft
	in *instance.Instance

	lengths   []float64        // by vehicle
	minutes   []float64        // by vehicle: of travel and handling
	overheads []timer.Overhead // by vehicle; nil unless the instance is timed
	terms     []float64        // by vehicle: its part of the sum
	fleets    []FleetShare
	longest   []int32 // the vehicles that were about the longest at the last reset
	horizon   float64 // the length whose term is 1
	sum       float64
	value     float64

	changes       []change
	touched       []int32 // fleets
	before, after []float64
}

// FleetShare splits a fleet's part of the energy between its vehicles' own lengths and their mean.
type FleetShare struct {
	Own        float64
	MinuteCost float64 // of the mean, in the units of pricing
	// total is the work of its vehicles, and the time that each loses before it can begin and after it is done.
	total, term float64
	added       float64 // to the total, by the changes under trial
	stretch     float64 // how long a minute of its work takes, with the pauses
}

type change struct {
	vehicle               int32
	length, minutes, term float64
}

func newEnergy(d *draft.Draft) *energy {
	in := d.Instance()
	vehicles := len(in.Vehicles)
	return &energy{
		d: d, in: in, lengths: make([]float64, vehicles), terms: make([]float64, vehicles), minutes: make([]float64, vehicles),
		fleets: slices.Repeat([]FleetShare{{Own: 1, stretch: 1}}, len(in.Fleets)),
	}
}

// reset works everything out afresh from the lengths.
func (e *energy) reset(to Setting) {
	e.Setting, e.horizon = to, ShortestHorizon
	e.sum, e.longest = 0, e.longest[:0]
	for _, length := range e.lengths {
		if length < e.Ceiling {
			e.horizon = quick.Max(e.horizon, length)
		}
	}
	for i := range int32(len(e.fleets)) {
		e.resetShare(i)
		e.sum += e.fleets[i].term
		for _, v := range e.in.Fleets[i].Vehicles {
			e.terms[v] = e.ownTerm(int32(v), e.lengths[v])
			e.sum += e.terms[v]
			if e.standsOut(int32(v)) && !e.in.Fleets[i].IsKept {
				e.longest = append(e.longest, int32(v))
			}
		}
	}
	e.value = e.valueOf(e.sum)
}

// standsOut reports whether a route is one that moves should begin on more often.
func (e *energy) standsOut(vehicle int32) bool {
	if e.in.IsPriced {
		return e.isDearOrOverruns(vehicle)
	}
	return e.lengths[vehicle] >= nearlyLongest*e.horizon && e.lengths[vehicle] < e.Ceiling
}

func (e *energy) resetShare(index int32) {
	fleet, share := &e.in.Fleets[index], &e.fleets[index]
	*share = FleetShare{Own: 1, stretch: e.stretchOf(fleet.Vehicles)}
	trips := 0
	for _, v := range fleet.Vehicles {
		e.minutes[v] = e.minutesOf(int32(v))
		trips += len(e.d.Route(int32(v)).Trips)
		share.total += quick.Min(e.lengths[v], share.stretch*e.minutes[v]+fleet.Start+leadTime*e.in.LongestChain)
	}
	each := float64(trips) / float64(len(fleet.Vehicles))
	if e.IgnoresLengths {
		share.Own = 0
		return
	}
	if e.Sharing == 0 || each <= sharedTrips {
		return
	}
	share.Own = math.Pow(each/sharedTrips, -ownExponent*e.Sharing)
	if fleet.Ports != nil {
		// Behind ports the order of trips matters too, and the more the shorter the plan.
		share.Own = max(share.Own, min(1, timedChains*e.in.LongestChain/e.horizon))
	}
	share.term = e.meanTerm(index, share.total)
	share.MinuteCost = share.stretch * share.term * e.horizon / quick.Max(share.total, instance.Instant)
}

// minutesOf returns a vehicle's work, with some of its overhead.
func (e *energy) minutesOf(vehicle int32) float64 {
	r := e.d.Route(vehicle)
	if e.overheads == nil {
		return r.Minutes
	}
	return r.Minutes + draft.OverheadShare*e.overheads[vehicle].Busy + idleShare*r.Idle
}

func (e *energy) stretchOf(vehicles []int) float64 {
	if e.overheads == nil {
		return 1
	}
	counted, taken := instance.Instant, instance.Instant
	for _, v := range vehicles {
		counted += e.minutesOf(int32(v))
		taken = taken + e.d.Route(int32(v)).Minutes + e.overheads[v].Lost
	}
	return min(max(taken/counted, 1), mostStretch)
}

// takeOverheads follows the publishing of the pauses.
func (e *energy) takeOverheads(t *timer.Timer) {
	e.overheads = e.overheads[:0]
	for v := range int32(len(e.lengths)) {
		e.overheads = append(e.overheads, t.Overhead(v))
	}
}

// ownTerm is a vehicle's part of the sum, at some length.
func (e *energy) ownTerm(vehicle int32, length float64) float64 {
	if e.in.IsPriced {
		return e.pricedTerm(vehicle, length)
	}
	return e.fleets[e.in.FleetOf[vehicle]].Own * e.term(length)
}

func (e *energy) term(length float64) float64 {
	switch {
	case length <= 0 || length >= e.Ceiling:
		return 0
	case e.Power == 1:
		return length / e.horizon
	}
	return math.Exp(e.Power * math.Log(length/e.horizon)) // much quicker than Pow
}

func (e *energy) meanTerm(fleet int32, total float64) float64 {
	vehicles := float64(len(e.in.Fleets[fleet].Vehicles))
	return (1 - e.fleets[fleet].Own) * vehicles * e.term(total/vehicles)
}

func (e *energy) valueOf(sum float64) float64 {
	vehicles := float64(len(e.lengths))
	value := (e.EffortWeight*e.effortOf(&e.d.Totals)+e.LatenessWeight*e.d.Lateness)/vehicles + e.MarginShare*e.in.Earlier.Margin*float64(e.d.Redirected)
	if e.in.IsPriced {
		return value + sum/vehicles
	}
	if sum > 0 {
		value += e.horizon * math.Exp(math.Log(sum/vehicles)/e.Power)
	}
	return value
}

// begin starts a trial of changes.
func (e *energy) begin() { e.changes = e.changes[:0] }

// propose adds a vehicle's new length to the trial, once.
func (e *energy) propose(vehicle int32, length, minutes float64) {
	if length != e.lengths[vehicle] || e.Sharing > 0 {
		e.changes = append(e.changes, change{vehicle, length, minutes, e.ownTerm(vehicle, length)})
	}
}

func (e *energy) proposeAll(lengths []float64) {
	e.begin()
	for v, length := range lengths {
		e.propose(int32(v), length, e.minutes[v])
	}
}

// trial returns the value that the changes would give, and makes them if asked to.
func (e *energy) trial(adopt bool) float64 {
	sum := e.sum
	e.touched = e.touched[:0]
	for _, c := range e.changes {
		sum += c.term - e.terms[c.vehicle]
		if fleet := e.in.FleetOf[c.vehicle]; e.fleets[fleet].Own < 1 && !e.IgnoresLengths {
			e.fleets[fleet].added += e.fleets[fleet].stretch * (c.minutes - e.minutes[c.vehicle])
			e.touched = append(e.touched, fleet)
		}
		if adopt {
			e.lengths[c.vehicle], e.minutes[c.vehicle] = c.length, c.minutes
			e.terms[c.vehicle] = c.term
		}
	}
	for _, fleet := range e.touched {
		if share := &e.fleets[fleet]; share.added != 0 {
			term := e.meanTerm(fleet, share.total+share.added)
			sum += term - share.term
			if adopt {
				share.total, share.term = share.total+share.added, term
			}
			share.added = 0
		}
	}
	value := e.valueOf(sum)
	if adopt {
		e.sum, e.value = sum, value
		// Far from 1, the sum would be lost in the rounding of what was added and taken away.
		if !e.IgnoresLengths && !e.in.IsPriced && !(sum > 1e-3 && sum < 1e3*float64(len(e.lengths))) {
			e.reset(e.Setting)
		}
	}
	return value
}

// strictOrder compares the changes at or above the ceiling with what they replace. It is negative if they are better.
func (e *energy) strictOrder() int {
	e.before, e.after = e.before[:0], e.after[:0]
	for _, c := range e.changes {
		if was := e.lengths[c.vehicle]; was >= e.Ceiling {
			e.before = append(e.before, was)
		}
		if c.length >= e.Ceiling {
			e.after = append(e.after, c.length)
		}
	}
	return plan.Cascade.Compare(longestFirst(e.after), longestFirst(e.before))
}

// orderByWaiting decides on changes that alter the waiting, which gives way only to the makespan.
func (e *energy) orderByWaiting(before *draft.Totals) int {
	waiting := compareMinutes(e.d.Waiting, before.Waiting)
	if waiting == 0 {
		return 0
	}
	e.after = append(e.after[:0], e.lengths...)
	for _, c := range e.changes {
		e.after[c.vehicle] = c.length
	}
	return cmp.Or(compareMinutes(slices.Max(e.after), slices.Max(e.lengths)), waiting)
}

func longestFirst(lengths []float64) []float64 {
	slices.Sort(lengths)
	slices.Reverse(lengths)
	return lengths
}

// accepts decides on the changes, which took the draft from some totals to its own.
func (e *energy) accepts(before *draft.Totals, limit float64) bool {
	now, margin := &e.d.Totals, e.in.Earlier.Margin
	order := cmp.Compare(now.Crumbs, before.Crumbs)
	if !e.in.Chooses {
		order = cmp.Or(cmp.Compare(now.Open, before.Open), order)
	}
	if order == 0 && e.LatenessFirst {
		order = compareLateness(now.Lateness, before.Lateness, margin*float64(now.Redirected-before.Redirected))
	}
	if order == 0 && quick.IsFinite(e.Ceiling) {
		order = cmp.Or(cmp.Compare(now.Redirected, before.Redirected), e.orderByWaiting(before), e.strictOrder())
	}
	return order < 0 || order == 0 && e.trial(false) <= limit
}
