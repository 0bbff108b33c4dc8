package history

import (
	"iter"
	"math"
	"slices"

	"reliefroute/gohelper/internal/model/plan"
	"reliefroute/gohelper/internal/model/planfile"
	"reliefroute/gohelper/internal/model/problem"
)

// What is reported has happened. This file revises the stops that were only assumed, where a report needs more of them.
// Each function reports whether it found such a stop.

// raiseLoading has the vehicle take more at the last stop of this trip that loaded the cargo, and was not counted.
func (r *replay) raiseLoading(at plan.Step, c int, more float64) bool {
	need := r.visit(at).cargo[c].by
	for i := at.Stop - 1; i >= 0; i-- {
		earlier := plan.Step{Route: at.Route, Stop: i}
		v := r.visit(earlier)
		if v.Load[c] > 0 && r.mayRaise(v, c) {
			return r.raise(earlier, c, more, need)
		}
		if v.cargo[c].empties && v.number < r.visit(at).number {
			break
		}
	}
	return false
}

// mayRaise allows for a stop that has been raised before, for another report.
func (r *replay) mayRaise(v *visit, c int) bool {
	return !v.cargo[c].firm || v.cargo[c].raises > 0 && v.cargo[c].raises < mostRaises
}

// mostRaises ends a circle of reports that each need more of the other.
const mostRaises = 20

// raiseDeposit has the last vehicle that brought the cargo to a port bring more.
func (r *replay) raiseDeposit(at plan.Step, c int, more float64) bool {
	collection, last := r.stop(at), plan.Step{Route: none}
	for deposit := range r.depositsFor(at, c) {
		stop := r.stop(deposit)
		if stop.Begin <= collection.Finish && r.mayRaise(r.visit(deposit), c) && (last.Route == none || stop.Begin > r.stop(last).Begin) {
			last = deposit
		}
	}
	return last.Route != none && r.raise(last, c, -more, r.visit(at).cargo[c].by)
}

func (r *replay) raise(at plan.Step, c int, more float64, need *report) bool {
	v := r.visit(at)
	v.Load[c] = r.stop(at).Load[c] + more
	v.cargo[c].firm, v.cargo[c].by = true, need
	v.cargo[c].raises++
	r.revised = at.Route
	return true
}

// hastenDeposit has the vehicle that was to bring the cargo be at the port in time, unless its own reports say where it was.
func (r *replay) hastenDeposit(at plan.Step, c int) bool {
	collection, first := r.stop(at), plan.Step{Route: none}
	for deposit := range r.depositsFor(at, c) {
		stop, v := r.stop(deposit), r.visit(deposit)
		wasNeeded := v.Begin <= r.visit(at).Finish && stop.Finish > collection.Finish
		isFree := !isKnown(firstKnown(v.arrived, v.left)) && v.finishedBy > collection.Finish && v.hastened < mostRaises && deposit.Route != at.Route
		if wasNeeded && isFree && !r.drafts[deposit.Route].isHeldUp() && (first.Route == none || stop.Begin < r.stop(first).Begin) {
			first = deposit
		}
	}
	if first.Route == none {
		return false
	}
	r.visit(first).hastened++
	r.visit(first).finishedBy = max(collection.Finish-justBefore, 0)
	r.drafts[first.Route].retimed, r.revised = true, first.Route
	return true
}

func (d *draft) isHeldUp() bool {
	return slices.ContainsFunc(d.reports, func(r *report) bool {
		return !r.outdated && r.Is(planfile.Delayed, planfile.OutOfService, planfile.Located)
	})
}

// depositsFor yields the planned stops that bring a cargo to the port of a collection.
func (r *replay) depositsFor(at plan.Step, c int) iter.Seq[plan.Step] {
	return func(yield func(plan.Step) bool) {
		for v, route := range r.routes {
			for i, stop := range route.Stops {
				deposit := plan.Step{Route: v, Stop: i}
				if stop.Site == r.stop(at).Site && stop.Mark == "" && r.stop(at).Mark == "" && r.visit(deposit).Load[c] < 0 && !yield(deposit) {
					return
				}
			}
		}
	}
}

func (r *replay) tellOfRaises() {
	for _, d := range r.drafts {
		for _, v := range d.visits {
			for c, facts := range v.cargo {
				if facts.raises == 0 {
					continue
				}
				risk := ""
				if r.Today.Cargo[c].Pickup && r.Today.Sites[v.Site].Kind == problem.Node {
					risk = ". So fewer are still to be fetched there; if the others came from elsewhere, raise the need there, or some will be left behind"
				}
				r.file.Feature(r.Ref(d.vehicle).VehicleName).Warnf("it follows from the reports that stop %d, at %s, moved %s, which is more than planned%s",
					v.number, r.SiteName(v.Site), r.amount(c, math.Abs(v.Load[c])), risk)
			}
		}
	}
}
