package search

import (
	"cmp"
	"math"
	"slices"

	"reliefroute/gohelper/internal/model/plan"
)

// setting is what the search accepts at one moment.
type setting struct {
	heat  float64 // in minutes on a typical route
	power float64 // of the norm of the routes' lengths
	// sharing, from 0 to 1, is how far a fleet of many trips is judged by its mean length. Its trips can be dealt
	// out evenly later, and until then no move should be refused for the vehicle that it happens to lengthen.
	sharing float64
	// thrift is the weight of the effort.
	thrift float64
	// ceiling is the length from which routes are judged strictly, in cascade order, and not by the norm.
	ceiling float64
	// hurry is the weight of a minute of lateness, in minutes on a typical route. If punctual, lateness comes before all else.
	hurry    float64
	punctual bool
	// loyalty is the share of the margin that counts for each vehicle that is redirected.
	loyalty float64
	// rough judges the moves in a dated plan by its workdays, and not by its itineraries.
	rough bool
	// shuffling is heat that only the exchange of trips gets. That is what fills the days.
	shuffling float64
}

// energy is what annealing minimises: a norm of the routes' lengths, which nears their longest as the power rises,
// and a little of the effort. A change costs only the routes that it touches.
type energy struct {
	m *model
	setting
	lengths []float64 // by vehicle
	minutes []float64 // by vehicle: of travel and handling
	// overheads is, by vehicle of a dated plan, its travel and work for nights and fuel, and its pauses.
	overheads []overhead
	terms     []float64 // by vehicle: its part of the sum
	fleets    []fleetShare
	longest   []int32 // the vehicles that were about the longest at the last reset
	horizon   float64 // the length whose term is 1
	sum       float64
	value     float64

	changes       []change
	touched       []int32 // fleets
	before, after []float64
}

// fleetShare splits a fleet's part of the energy between its vehicles' own lengths and their mean.
type fleetShare struct {
	own float64
	// total is the work of its vehicles, and the time that each loses before it can begin and after it is done.
	total, term float64
	minuteCost  float64 // of the mean, in the units of pricing
	added       float64 // to the total, by the changes under trial
	stretch     float64 // how long a minute of its work takes, with the pauses
}

type change struct {
	vehicle               int32
	length, minutes, term float64
}

func newEnergy(m *model) *energy {
	e := &energy{m: m, lengths: make([]float64, len(m.Vehicles)), terms: make([]float64, len(m.Vehicles))}
	e.minutes = make([]float64, len(m.Vehicles))
	e.fleets = slices.Repeat([]fleetShare{{own: 1, stretch: 1}}, len(m.fleets))
	return e
}

// reset works everything out afresh from the lengths.
func (e *energy) reset(to setting, s *state) {
	e.setting, e.horizon, e.sum, e.longest = to, shortestHorizon, 0, e.longest[:0]
	for _, length := range e.lengths {
		if length < e.ceiling {
			e.horizon = larger(e.horizon, length)
		}
	}
	for i := range e.fleets {
		share, vehicles, trips := &e.fleets[i], e.m.fleets[i].Vehicles, 0
		share.total, share.stretch = 0, e.stretchOf(vehicles, s)
		for _, v := range vehicles {
			e.minutes[v], trips = e.minutesOf(int32(v), s), trips+len(s.routes[v].trips)
			share.total += smaller(e.lengths[v], share.stretch*e.minutes[v]+e.m.fleets[i].start+leadTime*e.m.longestChain)
		}
		share.own, share.term, share.minuteCost = 1, 0, 0
		if each := float64(trips) / float64(len(vehicles)); e.sharing > 0 && each > sharedTrips {
			share.own = math.Pow(each/sharedTrips, -ownExponent*e.sharing)
			if e.m.fleets[i].ports != nil {
				// Behind ports the order of trips matters too, and the more the shorter the plan.
				share.own = max(share.own, min(1, timedChains*e.m.longestChain/e.horizon))
			}
			share.term = e.meanTerm(int32(i), share.total)
			share.minuteCost = share.stretch * share.term * e.horizon / larger(share.total, instant)
		}
		e.sum += share.term
		for _, v := range vehicles {
			e.terms[v] = share.own * e.term(e.lengths[v])
			if e.sum += e.terms[v]; e.lengths[v] >= nearlyLongest*e.horizon && e.lengths[v] < e.ceiling {
				e.longest = append(e.longest, int32(v))
			}
		}
	}
	e.value = e.valueOf(e.sum, s)
}

// minutesOf returns a vehicle's work, with some of its overhead.
func (e *energy) minutesOf(vehicle int32, s *state) float64 {
	if e.overheads == nil {
		return s.routes[vehicle].minutes
	}
	return s.routes[vehicle].minutes + overheadShare*e.overheads[vehicle].busy + idleShare*s.routes[vehicle].idle
}

func (e *energy) stretchOf(vehicles []int, s *state) float64 {
	if e.overheads == nil {
		return 1
	}
	counted, taken := instant, instant
	for _, v := range vehicles {
		counted, taken = counted+e.minutesOf(int32(v), s), taken+s.routes[v].minutes+e.overheads[v].lost
	}
	return min(max(taken/counted, 1), mostStretch)
}

func (e *energy) term(length float64) float64 {
	switch {
	case length <= 0 || length >= e.ceiling:
		return 0
	case e.power == 1:
		return length / e.horizon
	}
	return math.Exp(e.power * math.Log(length/e.horizon)) // much quicker than Pow
}

func (e *energy) meanTerm(fleet int32, total float64) float64 {
	vehicles := float64(len(e.m.fleets[fleet].Vehicles))
	return (1 - e.fleets[fleet].own) * vehicles * e.term(total/vehicles)
}

func (e *energy) valueOf(sum float64, s *state) float64 {
	vehicles := float64(len(e.lengths))
	value := (e.thrift*s.wear()+e.hurry*s.lateness)/vehicles + e.loyalty*e.m.margin*float64(s.redirected)
	if sum > 0 {
		value += e.horizon * math.Exp(math.Log(sum/vehicles)/e.power)
	}
	return value
}

// wear is the effort, and a little for each stop: a route that waits anyway could make pointless stops for free.
// It also has the time that people spend at ports, which a boat with time to spare can cut.
func (t *totals) wear() float64 {
	return (t.effort + overheadShare*t.overhead + t.stay) * (1 + stopWear*math.Log(float64(1+t.allStops)))
}

// begin starts a trial of changes.
func (e *energy) begin() { e.changes = e.changes[:0] }

// propose adds a vehicle's new length to the trial, once.
func (e *energy) propose(vehicle int32, length, minutes float64) {
	if length != e.lengths[vehicle] || e.sharing > 0 {
		e.changes = append(e.changes, change{vehicle, length, minutes, e.fleets[e.m.fleetOf[vehicle]].own * e.term(length)})
	}
}

func (e *energy) proposeAll(lengths []float64) {
	e.begin()
	for v, length := range lengths {
		e.propose(int32(v), length, e.minutes[v])
	}
}

// trial returns the value that the changes would give, and makes them if asked to.
func (e *energy) trial(s *state, adopt bool) float64 {
	sum := e.sum
	e.touched = e.touched[:0]
	for _, c := range e.changes {
		sum += c.term - e.terms[c.vehicle]
		if fleet := e.m.fleetOf[c.vehicle]; e.fleets[fleet].own < 1 {
			e.fleets[fleet].added += e.fleets[fleet].stretch * (c.minutes - e.minutes[c.vehicle])
			e.touched = append(e.touched, fleet)
		}
		if adopt {
			e.lengths[c.vehicle], e.minutes[c.vehicle], e.terms[c.vehicle] = c.length, c.minutes, c.term
		}
	}
	for _, fleet := range e.touched {
		if share := &e.fleets[fleet]; share.added != 0 {
			term := e.meanTerm(fleet, share.total+share.added)
			if sum += term - share.term; adopt {
				share.total, share.term = share.total+share.added, term
			}
			share.added = 0
		}
	}
	value := e.valueOf(sum, s)
	if adopt {
		// Far from 1, the sum would be lost in the rounding of what was added and taken away.
		if e.sum, e.value = sum, value; !(sum > 1e-3 && sum < 1e3*float64(len(e.lengths))) {
			e.reset(e.setting, s)
		}
	}
	return value
}

// strictOrder compares the changes at or above the ceiling with what they replace. It is negative if they are better.
func (e *energy) strictOrder() int {
	e.before, e.after = e.before[:0], e.after[:0]
	for _, c := range e.changes {
		if was := e.lengths[c.vehicle]; was >= e.ceiling {
			e.before = append(e.before, was)
		}
		if c.length >= e.ceiling {
			e.after = append(e.after, c.length)
		}
	}
	return plan.Cascade.Compare(longestFirst(e.after), longestFirst(e.before))
}

func longestFirst(lengths []float64) []float64 {
	slices.Sort(lengths)
	slices.Reverse(lengths)
	return lengths
}

// accepts decides on the changes, which took a state from some totals to its own.
func (e *energy) accepts(s *state, before *totals, limit float64) bool {
	order := cmp.Or(cmp.Compare(s.open, before.open), cmp.Compare(s.crumbs, before.crumbs))
	if order == 0 && e.punctual {
		order = compareMinutes(s.lateness, before.lateness)
	}
	if order == 0 && e.ceiling <= math.MaxFloat64 {
		order = cmp.Or(cmp.Compare(s.redirected, before.redirected), e.strictOrder())
	}
	return order < 0 || order == 0 && e.trial(s, false) <= limit
}
