package timetable

import (
	"cmp"
	"math"
	"slices"

	"reliefroute/gohelper/internal/model/itinerary"
)

// mostDrives is how many offers are driven for one choice, unless none of them has an itinerary. At dusk it takes many
// to find one that still fits.
const mostDrives = 25

// offer is a job, or a haul of some batches, that a vehicle could make next.
type offer struct {
	job     *job
	batches []batch
	fill    float64 // of a haul: its share of the vehicle
	latest  float64 // by the clock: when it should begin

	// The minutes of its work, and those that the vehicle loses before it, if it needs no pause.
	minutes, waste float64
	cost           float64
}

// choice is an offer that has been driven.
type choice struct {
	*offer
	calls []itinerary.Call
	spans []itinerary.Span
	end   itinerary.Position
}

// makeOffers lists those for a vehicle whose turn comes at a minute, the cheapest first.
func (m *Maker) makeOffers(v *vehicle, now float64) {
	m.offers, m.takes = m.offers[:0], m.takes[:0]
	m.loads = m.loads[:0]
	m.press(v.fleet, v.at.Time)
	for _, j := range v.fleet.open {
		if j.lacks < rounding {
			m.offers = append(m.offers, m.offerJob(v, j))
		}
	}
	clock := m.in.Clock.At(max(now, v.at.Time))
	for _, l := range v.fleet.lanes {
		if o, found := m.offerHaul(v, l); found && m.isRipe(v, &o, clock) {
			o.cost -= m.rule.overdue * max(clock-o.latest, 0)
			for _, b := range o.batches {
				o.cost -= m.rule.late * max(clock-b.leavesForDeadline, 0)
			}
			m.offers = append(m.offers, o)
		}
	}
	for i := range m.offers {
		o := &m.offers[i]
		o.cost += o.waste + m.rule.precedence*o.latest + m.rule.noise*m.random.Float64()
	}
	slices.SortFunc(m.offers, func(a, b offer) int { return cmp.Compare(a.cost, b.cost) })
}

func (m *Maker) offerJob(v *vehicle, j *job) offer {
	f, hours := v.fleet, v.fleet.Kind.Hours
	o := offer{job: j, minutes: j.minutes, latest: j.latest, cost: -m.rule.pressure * j.pressure}
	wait := hours.Worked(max(j.ready, m.in.Points[j.first()].Opens)) - hours.Worked(v.at.Time)
	o.waste = max(f.Travel(int32(v.at.Site), j.first()), wait)
	if m.in.IsNode(j.first()) {
		// The way from its own base is work. Otherwise the far ones would all be left for last.
		usual := f.Travel(j.last(), j.first())
		o.waste -= usual
		o.minutes += usual
	}
	return o
}

// isRipe reports whether a haul is full enough, for the time that it has left.
func (m *Maker) isRipe(v *vehicle, o *offer, clock float64) bool {
	left := o.latest - max(clock, m.in.Clock.At(v.at.Time)+o.waste)
	return o.fill >= min(m.rule.full, nearlyFull)*min(left/m.rule.lastMinutes, 1)
}

// choose drives the offers, until none can be better than the best with its pauses. It reports whether any has an itinerary.
func (m *Maker) choose(v *vehicle) (best choice, found bool) {
	hours, driver := v.fleet.Kind.Hours, v.fleet.driver
	least := math.Inf(1)
	for i := range m.offers {
		o := &m.offers[i]
		if o.cost >= least || found && i >= mostDrives {
			break
		}
		calls := o.calls()
		end, hasItinerary := driver.Drive(v.at, calls, false)
		pauses := max(hours.Worked(end.Time)-hours.Worked(v.at.Time)-o.minutes-o.waste, 0)
		if hasItinerary && o.cost+pauses < least {
			least, found = o.cost+pauses, true
			best = choice{o, calls, make([]itinerary.Span, len(calls)), end}
			driver.Spans(best.spans)
		}
	}
	return best, found
}

func (o *offer) calls() []itinerary.Call {
	if o.job == nil {
		return callsOf(o.batches)
	}
	o.job.calls[0].Ready = o.job.ready
	return o.job.calls
}
