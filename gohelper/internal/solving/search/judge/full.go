package judge

import (
	"math"
	"slices"

	"reliefroute/gohelper/internal/solving/search/draft"
	"reliefroute/gohelper/internal/solving/search/instance"
	"reliefroute/gohelper/internal/support/quick"
)

const (
	mostPooledStops = 300
	// poolingGain is what a move may be hoped to gain from pooled stock, in makespans per demand.
	poolingGain = 2.0
	// In a timed plan with more stops, a move that only adds work is turned down before it is timed, but for this chance.
	unfilteredStops, unfilteredChance = 150, 0.1
)

// PooledEnds follows the timer's Forward. A large plan is pooled only when it is written.
func (j *Judge) PooledEnds() []float64 {
	if !j.exact || j.in.Timed || j.d.PortStops > mostPooledStops {
		return j.timer.Ends()
	}
	return j.timer.PooledEnds()
}

// IsHopeless reports whether a plan that has just been timed, and that more cargo can only lengthen, is past accepting.
func (j *Judge) IsHopeless() bool {
	e, ends := j.energy, j.timer.Ends()
	if !j.exact || !j.timer.KnowsEnds() || j.move.Open > 0 || j.move.Crumbs > 0 || j.in.Timed {
		return false
	}
	hope := j.poolGain + poolingGain*e.horizon/float64(j.in.Demands)
	if quick.IsFinite(e.Ceiling) {
		return slices.Max(ends) > slices.Max(e.lengths)+hope
	}
	e.proposeAll(ends)
	return e.trial(false) > j.limit()+hope
}

// holdsExactly decides on a move by the times of the whole plan, with the ports' stock pooled.
func (j *Judge) holdsExactly() bool {
	e := j.energy
	if !j.d.Tidy(&j.move) || !j.timer.UpdateEnds() || j.IsHopeless() {
		return false
	}
	ends := j.PooledEnds()
	j.KeepIfBest(ends)
	e.proposeAll(ends)
	if !j.acceptsChanges() {
		return false
	}
	e.trial(true)
	j.poolGain = slices.Max(j.timer.Ends()) - slices.Max(ends)
	if !quick.IsFinite(e.Ceiling) {
		e.proposeAll(j.timer.Ends())
		j.poolGain = e.trial(false) - e.value
	}
	return j.timer.Update()
}

// holdsByItineraries decides on a move by those of the whole plan. One that fails may stand if some vehicles set out later.
func (j *Judge) holdsByItineraries() bool {
	if !j.d.Tidy(&j.move) {
		return false
	}
	usesHolds := j.usesHolds()
	if usesHolds {
		j.releaseHolds()
	}
	if !j.timer.UpdateEnds() {
		return false
	}
	if j.acceptsItineraries() {
		return true
	}
	return usesHolds && j.acceptsUnburdened() && j.holdBack() && j.timer.UpdateEnds() && j.acceptsItineraries()
}

// acceptsUnburdened decides on the changes as if nothing were late, and nobody waited.
func (j *Judge) acceptsUnburdened() bool {
	timed := j.d.Timed
	j.d.Lateness, j.d.Waiting = 0, 0
	accepts := j.acceptsChanges()
	j.d.Timed = timed
	return accepts
}

// acceptsItineraries follows the timing of a move.
func (j *Judge) acceptsItineraries() bool {
	e := j.energy
	j.KeepIfBest(j.timer.Ends())
	e.begin()
	for v := range int32(len(e.lengths)) {
		length, minutes := j.timer.Ends()[v], j.d.Route(v).Minutes+draft.OverheadShare*j.timer.Overhead(v).Busy
		if length != e.lengths[v] || minutes != e.minutes[v] {
			e.propose(v, length, minutes)
		}
	}
	if !j.acceptsChanges() || !j.timer.Update() {
		return false
	}
	e.takeOverheads(j.timer)
	e.trial(true)
	return true
}

// promises reports whether a move in a large plan is worth timing: it would be accepted if the pauses stayed as they are,
// and it ended the lateness and the waiting.
func (j *Judge) promises() bool {
	d, e := j.d, j.energy
	if d.Stops <= unfilteredStops || j.exact || j.random.Chance(unfilteredChance) {
		return true
	}
	sameWork := math.Abs(d.Minutes-j.move.Minutes) < instance.Negligible && d.Open == j.move.Open
	if sameWork && !d.ReorderedSince(&j.move) && d.PortStops == 0 && d.Lateness == 0 {
		return false // all is back where it was
	}
	e.begin()
	for _, touched := range d.RoutesSince(&j.move) {
		v := touched.ID
		_, path := d.Lengths(v)
		e.propose(v, e.lengths[v]+path-touched.Was.Minutes-touched.Was.Waiting, e.minutesOf(v))
	}
	return j.acceptsUnburdened()
}

// TryOverhaul makes a change to a whole timed plan, and keeps it if that is better by the routes' own lengths.
func (j *Judge) TryOverhaul(change func() bool) {
	e, now := j.energy, j.energy.Setting
	unshared := now
	unshared.Sharing = 0
	e.reset(unshared)
	j.BeginWith(j.d.Commit(), 0)
	j.timer.Forget()
	if change() && j.holdsByItineraries() {
		j.d.Commit()
	} else {
		j.d.Undo(&j.move)
	}
	e.reset(now)
}
