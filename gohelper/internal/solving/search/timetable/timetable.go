// Package timetable turns packed trips into routes. It sends the vehicles out in the order of time, by their itineraries.
//
// A vehicle that comes free takes a packed trip whose goods are on their way, or makes a haul between a port and a store or
// another port. A haul's load is chosen only then, from what lies there, so it suits the times as they have turned out.
// A vehicle may put its choice off at no loss: it still sets out as early as its trip allows.
package timetable

import (
	"cmp"
	"slices"

	"reliefroute/gohelper/internal/model/calendar"
	"reliefroute/gohelper/internal/model/itinerary"
	"reliefroute/gohelper/internal/model/plan"
	"reliefroute/gohelper/internal/solving/search/instance"
	"reliefroute/gohelper/internal/solving/search/pack"
	"reliefroute/gohelper/internal/support/queue"
	"reliefroute/gohelper/internal/support/quick"
)

const (
	none     = instance.None
	rounding = 1e-6
	// A vehicle without a trip looks again after this share of the mean job's minutes.
	patienceShare = 0.15
	// A run is stuck once no vehicle has found anything to do for so long beyond the horizon.
	longestIdle = 8 * calendar.Day
	// A run also ends at so many calls. A tiny vehicle whose hauls take no time would make them until memory runs out.
	mostCalls = 300000
)

// Maker makes timetables for some packed trips.
type Maker struct {
	in       *instance.Instance
	random   quick.Random
	mustStop func() bool
	fleets   []fleet
	jobs     []*job
	links    []*link
	unbooked []float64 // by store and cargo: what no job and no lane counts on
	patience float64

	// One run.
	rule         Rule
	horizon, end float64   // when it is expected to end: by the clock, and in minutes of the plan
	spare        []float64 // what is left of unbooked
	vehicles     []vehicle
	calls        int

	// One turn.
	offers []offer
	takes  []take
	loads  []float64
}

type fleet struct {
	*instance.Fleet
	driver *itinerary.Driver
	lanes  []*lane
	open   []*job
}

type vehicle struct {
	fleet *fleet
	at    itinerary.Position
	calls []instance.Call
}

// New returns nil if some cargo has no way between its port and the stores, or if it must stop.
func New(in *instance.Instance, trips []pack.Trip, random quick.Random, mustStop func() bool) *Maker {
	m := &Maker{in: in, random: random, mustStop: mustStop, unbooked: make([]float64, len(in.Points)*len(in.Cargo)), patience: 1}
	for i := range in.Fleets {
		m.fleets = append(m.fleets, fleet{Fleet: &in.Fleets[i], driver: itinerary.NewDriver(in.Problem, in.Fleets[i].Vehicles[0])})
	}
	for _, t := range trips {
		j := m.newJob(t)
		if !quick.IsFinite(j.minutes) {
			return nil
		}
		m.jobs = append(m.jobs, j)
		m.patience += patienceShare * j.minutes / float64(len(trips))
	}
	slices.SortStableFunc(m.jobs, func(a, b *job) int { return cmp.Compare(a.deadline, b.deadline) })
	links := map[[2]int32]*link{}
	for c := range in.Cargoes() {
		if mustStop() || !m.findWays(c, links) {
			return nil
		}
	}
	return m
}

// Run returns each vehicle's calls with their times, or nil if some cargo is stuck or it must stop. By the clock,
// the operation is expected to end between two times.
func (m *Maker) Run(rule Rule, soonest, latest float64) (routes [][]instance.Call) {
	m.rule = rule
	m.horizon = soonest + rule.aim*(latest-soonest)
	m.end = m.in.Clock.Minute(m.horizon)
	m.restock()
	m.orderGoods()
	turns, busyUntil := m.setOut(), m.end
	for len(turns) > 0 {
		turn := turns.Pop()
		v := &m.vehicles[turn.Vertex]
		if !v.fleet.hasWork() {
			continue
		}
		if turn.Minutes > busyUntil+longestIdle || m.calls > mostCalls || m.mustStop() {
			return nil
		}
		turn.Minutes = m.takeTurn(v, turn.Minutes)
		busyUntil = max(busyUntil, v.at.Time)
		turn.Minutes += max(turn.Minutes-busyUntil, 0) / 2 // where nobody is busy, little is likely to change
		turns.Push(turn)
	}
	for _, v := range m.vehicles {
		routes = append(routes, v.calls)
	}
	return routes
}

func (m *Maker) restock() {
	m.spare = append(m.spare[:0], m.unbooked...)
	for _, k := range m.links {
		k.parcels = k.parcels[:0]
		k.left = append(k.left[:0], k.all...)
		for _, l := range k.lanes {
			l.quota = append(l.quota[:0], l.booked...)
		}
	}
}

// orderGoods opens all jobs, and puts the parcels that they wait for at the stores.
func (m *Maker) orderGoods() {
	for i := range m.fleets {
		m.fleets[i].open = m.fleets[i].open[:0]
	}
	for _, j := range m.jobs {
		j.lacks, j.ready = j.goods, 0
		j.pressure = 0
		j.fleet.open = append(j.fleet.open, j)
	}
	for i := range m.fleets {
		m.pace(&m.fleets[i])
	}
	for _, j := range slices.SortedStableFunc(slices.Values(m.jobs), func(a, b *job) int { return cmp.Compare(a.latest, b.latest) }) {
		for _, p := range j.parcels {
			if !m.in.Cargo[p.cargo].Pickup {
				p.job, p.due = j, j.latest
				p.hasDeadline = m.isDue(j.deadline)
				m.pass(p)
			}
		}
	}
}

func (m *Maker) setOut() (turns queue.Queue) {
	m.vehicles = make([]vehicle, len(m.in.Vehicles))
	m.calls = 0
	for v, index := range m.in.FleetOf {
		f := &m.fleets[index]
		m.vehicles[v] = vehicle{fleet: f, at: f.driver.Outset()}
		turns.Push(queue.Entry{Minutes: m.vehicles[v].at.Time, Vertex: int32(v)})
	}
	return turns
}

func (f *fleet) hasWork() bool {
	for _, l := range f.lanes {
		for c, left := range l.left {
			if left > rounding && f.Loads[c] > 0 {
				return true
			}
		}
	}
	return len(f.open) > 0
}

// takeTurn sends a vehicle on a trip, if one begins soon. It returns the minute of the vehicle's next turn.
func (m *Maker) takeTurn(v *vehicle, now float64) float64 {
	m.makeOffers(v, now)
	best, found := m.choose(v)
	if !found {
		return max(now+m.patience, v.fleet.Kind.Hours.Fit(now, 0))
	}
	if begins := best.spans[0].Finish; begins > now+2*m.patience {
		return begins - m.patience // a better trip may turn up until then
	}
	for i, call := range best.calls {
		stop := plan.Stop{Load: call.Load, Begin: best.spans[i].Moves, Finish: best.spans[i].Finish}
		v.calls = append(v.calls, instance.Call{Point: int32(call.Site), Stop: stop})
	}
	m.calls += len(best.calls)
	v.at = best.end
	if best.job != nil {
		m.finish(best.job, best.spans)
	} else {
		m.unload(best.batches, best.calls, best.spans)
	}
	return max(now, v.at.Time)
}
