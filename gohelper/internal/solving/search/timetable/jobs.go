package timetable

import (
	"cmp"
	"math"
	"slices"

	"reliefroute/gohelper/internal/model/itinerary"
	"reliefroute/gohelper/internal/solving/search/instance"
	"reliefroute/gohelper/internal/solving/search/pack"
	"reliefroute/gohelper/internal/support/quick"
)

// A job's haste fades with each run. If the job was late, it then grows by so many minutes, up to a limit.
const hasteStep, mostHaste, hasteFade = 10.0, 600.0, 0.98

// job is a packed trip that waits for a vehicle.
type job struct {
	fleet    *fleet
	calls    []itinerary.Call
	minutes  float64 // from the arrival at its first point
	deadline float64 // the earliest at its nodes, in minutes of the plan; or +Inf
	parcels  []parcel
	goods    float64 // the units that it takes from a port
	haste    float64 // the minutes by which it acts as if its deadline were earlier

	// One run.
	lacks, ready float64 // how many of its goods are not on their way to it yet, and when the others are there
	latest       float64 // by the clock: when it should begin
	pressure     float64 // see press
}

func (m *Maker) newJob(t pack.Trip) *job {
	j := &job{fleet: &m.fleets[t.Fleet], deadline: math.Inf(1)}
	here := t.Calls[0].Point
	for _, call := range t.Calls {
		j.calls = append(j.calls, itinerary.Call{Site: int(call.Point), Load: call.Load})
		j.minutes += j.fleet.Travel(here, call.Point) + j.fleet.HandlingOf(call.Load)
		j.deadline = min(j.deadline, m.deadlineOf(call.Point, call.Load))
		here = call.Point
	}
	if m.in.IsPort(j.first()) {
		j.goods = quick.Sum(t.Calls[0].Load)
	}
	return j
}

// deadlineOf returns the earliest for a load at a point, if that is a node; or +Inf.
func (m *Maker) deadlineOf(point int32, load []float64) float64 {
	deadline := math.Inf(1)
	for c := range m.in.Cargoes() {
		if load[c] != 0 && m.in.IsNode(point) {
			deadline = min(deadline, m.in.DueMinute(point, c))
		}
	}
	return deadline
}

func (j *job) first() int32 { return int32(j.calls[0].Site) }
func (j *job) last() int32  { return int32(j.calls[len(j.calls)-1].Site) }

// baseFor returns where the job loads or unloads a cargo, and how much of it: 0 if it has none.
func (j *job) baseFor(in *instance.Instance, cargo int32) (base int32, quantity float64) {
	call := j.calls[0]
	if in.Cargo[cargo].Pickup {
		call = j.calls[len(j.calls)-1]
	}
	if in.IsNode(int32(call.Site)) {
		return int32(call.Site), 0
	}
	return int32(call.Site), math.Abs(call.Load[cargo])
}

// isDue reports whether a deadline comes before the operation is expected to end.
func (m *Maker) isDue(deadline float64) bool { return deadline < m.end }

// pace finds when each of a fleet's jobs should begin, if those that need goods from a port come as late as they can.
// It leaves them in the order of their deadlines.
func (m *Maker) pace(f *fleet) {
	clock, hours := &m.in.Clock, f.Kind.Hours
	for _, j := range f.open {
		onward := 0.0
		for _, p := range j.parcels {
			if m.in.Cargo[p.cargo].Pickup {
				onward = max(onward, m.rule.lead*minutesOf(p.way))
			}
		}
		// For now this is its end, in the fleet's minutes of work.
		j.latest = hours.Worked(clock.Minute(max(m.horizon-onward, 0)))
		if m.isDue(j.deadline) {
			j.latest = min(j.latest, hours.Worked(j.deadline)-m.rule.margin-j.haste)
		}
	}
	slices.SortStableFunc(f.open, func(a, b *job) int {
		return cmp.Or(cmp.Compare(a.latest, b.latest), cmp.Compare(a.goods*b.minutes, b.goods*a.minutes))
	})
	next := math.Inf(1)
	for _, j := range slices.Backward(f.open) {
		if j.goods > 0 || m.isDue(j.deadline) {
			j.latest = min(j.latest, next)
			next = j.latest - m.shareOfFleet(j)
		}
		begins := j.latest - j.minutes
		j.latest = clock.At(hours.WhenWorked(max(begins, 0))) + min(begins, 0)
	}
	slices.SortStableFunc(f.open, func(a, b *job) int { return cmp.Compare(a.deadline, b.deadline) })
}

// shareOfFleet returns the minutes by which a job holds up those that its fleet makes after it.
func (m *Maker) shareOfFleet(j *job) float64 {
	return m.rule.stretch * j.minutes / float64(len(j.fleet.Vehicles))
}

// press tells each of a fleet's open jobs by how many minutes it, or one that is due later, lacks slack before its deadline.
func (m *Maker) press(f *fleet, now float64) {
	worked, due := f.Kind.Hours.Worked(now), 0
	for ; due < len(f.open) && m.isDue(f.open[due].deadline); due++ {
		j := f.open[due]
		worked += m.shareOfFleet(j)
		j.pressure = max(worked+m.rule.slack+j.haste-f.Kind.Hours.Worked(j.deadline), 0)
	}
	for i := due - 2; i >= 0; i-- {
		f.open[i].pressure = max(f.open[i].pressure, f.open[i+1].pressure)
	}
}

// finish follows the driving of a job, and sends its pickups on their way.
func (m *Maker) finish(j *job, spans []itinerary.Span) {
	j.fleet.open = slices.DeleteFunc(j.fleet.open, func(other *job) bool { return other == j })
	isLate := false
	for i, call := range j.calls {
		isLate = isLate || spans[i].Finish > m.deadlineOf(int32(call.Site), call.Load)
	}
	j.haste *= hasteFade
	if isLate {
		j.haste = min(j.haste+hasteStep, mostHaste)
	}
	for _, p := range j.parcels {
		if m.in.Cargo[p.cargo].Pickup {
			p.ready = spans[len(spans)-1].Finish
			p.due = min(m.horizon, m.in.DueOf(j.last(), p.cargo))
			p.hasDeadline = p.due < m.horizon
			m.pass(p)
		}
	}
}
