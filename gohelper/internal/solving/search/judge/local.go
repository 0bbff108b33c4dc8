package judge

import (
	"math"
	"slices"

	"reliefroute/gohelper/internal/model/plan"
	"reliefroute/gohelper/internal/solving/search/instance"
	"reliefroute/gohelper/internal/solving/search/timer"
)

// holdsLocally decides on a move by the routes that it touched. Without ports, that is exact.
func (j *Judge) holdsLocally() bool {
	d := j.d
	j.proposeTouched()
	if j.changesNothing() && d.Open == j.move.Open && d.Crumbs == j.move.Crumbs {
		return false
	}
	edits := d.Edits()
	if !j.acceptsChanges() || !d.Tidy(&j.move) {
		return false
	}
	if d.PortStops > 0 {
		j.reconcile()
	}
	if d.Edits() > edits {
		j.proposeTouched()
		if !j.acceptsChanges() {
			return false
		}
	}
	j.adoptChanges()
	return true
}

// holdsRoughly decides on a move in a plan without ports by the workdays of the routes that it touched.
func (j *Judge) holdsRoughly() bool {
	d := j.d
	accepts := func() bool {
		for _, touched := range d.RoutesSince(&j.move) {
			d.WeighRoughly(touched.ID)
		}
		j.proposeTouched()
		return j.acceptsChanges()
	}
	if d.PortStops > 0 || !accepts() || j.changesNothing() && math.Abs(d.Lateness-j.move.Lateness) < instance.Negligible {
		return false
	}
	if edits := d.Edits(); !d.Tidy(&j.move) || d.Edits() > edits && !accepts() {
		return false
	}
	j.adoptChanges()
	return true
}

func (j *Judge) changesNothing() bool {
	differs := func(c change) bool { return math.Abs(c.length-j.energy.lengths[c.vehicle]) > instance.Negligible }
	return math.Abs(j.d.Minutes-j.move.Minutes) < instance.Negligible && !slices.ContainsFunc(j.energy.changes, differs)
}

func (j *Judge) proposeTouched() {
	j.energy.begin()
	for _, touched := range j.d.RoutesSince(&j.move) {
		end, path := j.d.Lengths(touched.ID)
		if j.in.Objective == plan.Total {
			path = end
		}
		j.energy.propose(touched.ID, path, j.energy.minutesOf(touched.ID))
	}
}

func (j *Judge) adoptChanges() {
	for _, c := range j.energy.changes {
		j.d.SetLength(c.vehicle, c.length)
	}
	j.energy.trial(true)
}

// localLengths is what moves that are judged locally work on. A route then answers for those that wait for it.
func (j *Judge) localLengths() []float64 {
	if j.in.Objective == plan.Total {
		return j.timer.Ends()
	}
	return j.timer.Paths()
}

// reconcile tells the stops at the ports whose balance a move has changed when their cargo is now there, and who
// waits for it, as far as that follows from the other stops' times as they are.
func (j *Judge) reconcile() {
	d := j.d
	j.seen.Reset(len(j.in.Points))
	for _, account := range d.AccountsSince(&j.move) {
		port := account.Point
		if !j.in.IsPort(port) || !j.seen.Add(port) {
			continue
		}
		j.timer.TieUpAlone(port)
		for _, id := range d.Visits(port) {
			h, tied := d.Handover(id), j.timer.Tied(id)
			if isFresh := d.IsFresh(id); d.Stop(id).Loads() && (isFresh || tied.Ready > h.Moment+instance.Negligible) {
				h.Ready = tied.Ready
			} else if isFresh {
				h.Tail = tied.Tail
			}
			if h != d.Handover(id) {
				d.EditHandover(id, h)
			}
		}
	}
}

// useWorkdays follows a full timing, and puts the workdays in the place of the pauses that it found.
func (j *Judge) useWorkdays() {
	d, e := j.d, j.energy
	lost := make([]float64, len(j.in.Fleets))
	for i, fleet := range j.in.Fleets {
		minutes := instance.Instant
		for _, v := range fleet.Vehicles {
			minutes += d.Route(int32(v)).Minutes
			lost[i] += e.overheads[v].Lost
		}
		lost[i] /= minutes
	}
	lost = d.UseWorkdays(lost)
	d.Surcharge = 0
	j.timer.UnpublishPauses()
	for v := range int32(len(e.lengths)) {
		e.overheads[v] = timer.Overhead{Lost: lost[j.in.FleetOf[v]] * d.Route(v).Minutes}
		e.lengths[v], _ = d.Lengths(v)
	}
}
