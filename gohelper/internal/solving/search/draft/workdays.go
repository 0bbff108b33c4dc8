package draft

import (
	"math"
	"slices"

	"reliefroute/gohelper/internal/model/calendar"
	"reliefroute/gohelper/internal/solving/search/instance"
	"reliefroute/gohelper/internal/support/quick"
)

const (
	evenShare     = 0.3 // of the pauses that is taken to be left once the days are well filled
	refuelShare   = 0.6 // of a trip's minutes that is taken to burn fuel
	overtimeShare = 0.5 // of what is left of a day: the most overtime that is better than waiting for the morning
)

// workday is a rough model of a fleet's days, in which a trip takes one step. A trip that does not quite fit its day
// runs into overtime, which counts like lateness. So a move can be priced by how full the day is, and can overfill it for a while.
type workday struct {
	stretch float64 // on the minutes of work, for the pauses that the model lacks
	// By the clock, the days are so long and the first ends at dusk. The length is +Inf if nights cost no more than other pauses.
	length, dusk float64
}

// placing is where a trip falls in the workdays.
type placing struct {
	back, dusk float64 // the way home from its end, and when its day is over
	// overnight is what is left of the day before if it is the first of its day, and overtime what it takes beyond its dusk.
	overnight, overtime float64
}

// UseWorkdays puts the rough model in the place of the pauses. It is given, by fleet, the share by which the itineraries
// take longer than the work, and returns the same for the model.
func (d *Draft) UseWorkdays(lost []float64) []float64 {
	d.Lateness, d.Overhead = 0, 0
	d.estimates.workdays = nil
	for i := range d.in.Fleets {
		day := d.workdayOf(&d.in.Fleets[i], lost[i])
		d.estimates.workdays, lost[i] = append(d.estimates.workdays, day), day.stretch-1
		for _, v := range d.in.Fleets[i].Vehicles {
			r := &d.routes[v]
			for _, trip := range r.Trips {
				d.estimates.trips[trip].weighed = false
			}
			d.forgetRanks(int32(v), 0, len(r.Trips))
			end, _ := d.Lengths(int32(v))
			d.SetLength(int32(v), end)
			r.Lateness = 0
			d.WeighRoughly(int32(v))
		}
	}
	return lost
}

func (d *Draft) workdayOf(f *instance.Fleet, lost float64) workday {
	kind, clock := f.Kind, &d.in.Clock
	if !hasEvenDays(kind.Hours) || kind.SleepsAnywhere || !slices.Equal(kind.Hours, clock.Hours) {
		resting := clock.Hours.Daily() / kind.Hours.Daily()
		return workday{resting + evenShare*max(1+lost-resting, 0), math.Inf(1), math.Inf(1)}
	}
	_, closes := kind.Hours.Around(clock.Minute(f.Start + 1))
	return workday{1 + refuelShare*(kind.StopTime+kind.RefuelTime)/kind.Range(), kind.Hours.Longest(), clock.At(closes)}
}

// hasEvenDays reports whether each working day is one window of the same length. The clock skips the days off.
func hasEvenDays(hours calendar.Hours) bool {
	if hours.Period() == calendar.Day {
		return len(hours) == 1
	}
	return !slices.ContainsFunc(hours, func(w calendar.Window) bool { return w.Length != hours[0].Length })
}

// ForgetWorkdays ends the rough model.
func (d *Draft) ForgetWorkdays() {
	d.estimates.workdays = nil
	for i := range d.estimates.trips {
		d.estimates.trips[i].placing, d.estimates.trips[i].placed = placing{}, false
	}
	for v := range d.routes {
		d.routes[v].Idle = 0
	}
}

// placeInDay sets the pause of a trip whose vehicle is free at a time. The trips before it must have been placed.
func (d *Draft) placeInDay(vehicle int32, rank int, now float64) {
	trips, day := d.routes[vehicle].Trips, &d.estimates.workdays[d.in.FleetOf[vehicle]]
	t, sum := &d.trips[trips[rank]], &d.estimates.trips[trips[rank]]
	before := placing{dusk: day.dusk}
	if rank > 0 {
		before = d.estimates.trips[trips[rank-1]].placing
	}
	if f := d.in.FleetFor(vehicle); !sum.placed {
		sum.back, sum.placed = f.Travel(d.stops[t.Stops[len(t.Stops)-1]].Point, int32(f.Depot)), true
	}
	sum.placing = placing{back: sum.back, dusk: before.dusk}
	sum.Lost = (day.stretch - 1) * t.Minutes
	over, left := now+t.Minutes+sum.Lost+sum.back-sum.dusk, sum.dusk-now-before.back
	switch {
	case over <= 0:
	case t.Minutes-before.back+sum.back > day.length:
		sum.dusk += math.Ceil(over/day.length) * day.length
	case over < overtimeShare*left:
		sum.overtime = over
		sum.Lost -= over
	default:
		sum.overnight = quick.Max(left, instant)
		sum.dusk += day.length
		sum.Lost += sum.overnight
	}
}

// begins returns when a trip sets out, after any night that it waits for.
func (d *Draft) begins(vehicle int32, rank int) float64 {
	if d.estimates.workdays == nil {
		now, _ := d.SetsOut(vehicle, rank)
		return now
	}
	d.SetsOut(vehicle, rank+1)
	now, _ := d.SetsOut(vehicle, rank)
	return now + d.estimates.trips[d.routes[vehicle].Trips[rank]].overnight
}

// beforeDusk adds the end of its day to the slack of a trip's end.
func (d *Draft) beforeDusk(trip int32, s Slack) Slack {
	switch sum := &d.estimates.trips[trip]; {
	case d.estimates.workdays == nil:
		return s
	case sum.overtime > 0:
		return s.and(Slack{Rate: 1, Latest: math.Inf(1), Cutoff: math.Inf(1)})
	default:
		return s.and(Slack{Latest: sum.dusk - sum.back, Cutoff: math.Inf(1)})
	}
}

// WeighRoughly brings the lateness and the idle evenings of a route without ports up to date, by the rough model.
func (d *Draft) WeighRoughly(vehicle int32) {
	r := &d.routes[vehicle]
	d.Lateness -= r.Lateness
	r.Lateness, r.Idle = 0, 0
	for rank, trip := range r.Trips {
		now, sum := d.begins(vehicle, rank), &d.estimates.trips[trip]
		r.Lateness += sum.overtime
		r.Idle += sum.overnight
		if !d.in.HasDeadlines() {
			continue
		}
		d.weigh(trip, rank)
		for i := 0; i < len(d.trips[trip].Stops) && now > sum.onTime; i++ {
			id := d.trips[trip].Stops[i]
			for c, load := range d.Loads(id) {
				if due := d.in.DueAt(d.stops[id].Point, int32(c)); due.Weight > 0 {
					r.Lateness += due.Weight * math.Abs(load) * quick.Max(d.estimates.stops[id].finish(now)-due.Time, 0)
				}
			}
		}
	}
	d.Lateness += r.Lateness
}
