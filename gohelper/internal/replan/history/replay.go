package history

import (
	"cmp"
	"math"
	"slices"

	"reliefroute/gohelper/internal/input/scenario/logbook"
	"reliefroute/gohelper/internal/model/plan"
	"reliefroute/gohelper/internal/model/planfile"
	"reliefroute/gohelper/internal/replan/ledger"
)

// replay goes through the past in the order in which it happened.
type replay struct {
	*Record
	file   logbook.Place
	aboard [][]float64 // by vehicle and cargo
	ledger *ledger.Ledger
}

// step is half a stop: it unloads as it begins, and has loaded as it finishes.
type step struct {
	vehicle, index int
	loads          bool
	time           float64
}

// followCargo cuts each stop of the past down to what it can have moved: no vehicle unloads what it never got,
// loads more than it has room for, or collects what never arrived.
func followCargo(record *Record, log *logbook.Log) {
	if !record.HasNews() {
		return
	}
	r := replay{Record: record, file: log.File(record.Status.Name()), ledger: ledger.New(record.Today, record.At)}
	var next []step
	for v := range r.Routes {
		r.aboard = append(r.aboard, make([]float64, len(r.Today.Cargo)))
		next = append(next, r.stepAt(v, 0, false))
	}
	for {
		first := slices.MinFunc(next, func(a, b step) int { return cmp.Compare(a.time, b.time) })
		switch {
		case math.IsInf(first.time, 1):
			return
		case first.loads:
			r.load(first)
			next[first.vehicle] = r.stepAt(first.vehicle, first.index+1, false)
		default:
			r.unload(first)
			next[first.vehicle] = r.stepAt(first.vehicle, first.index, true)
		}
	}
}

func (r *replay) stepAt(vehicle, index int, loads bool) step {
	const afterDeposits = 1e-4 // where rounding is all that parts them from the collection
	stops := r.Routes[vehicle].Stops
	switch {
	case index == len(stops) || stops[index].Begin >= r.At || loads && stops[index].CollectsAt(r.Today, r.At):
		return step{time: math.Inf(1)}
	case loads && stops[index].Loads() && stops[index].HandsOver(r.Today):
		return step{vehicle, index, true, stops[index].Finish + afterDeposits}
	}
	return step{vehicle, index, loads, stops[index].Begin}
}

func (r *replay) unload(at step) {
	for c, load := range r.stop(at).Load {
		if load >= 0 {
			continue
		}
		if held := r.aboard[at.vehicle][c]; -load > held+100*plan.Negligible {
			r.cut(at, c, 0-plan.Rounded(held), "it had no more aboard")
		}
		r.book(at, c)
	}
}

func (r *replay) load(at step) {
	stop := r.stop(at)
	for c, load := range stop.Load {
		if load <= 0 {
			continue
		}
		if most := plan.Fitting(r.Today, at.vehicle, r.aboard[at.vehicle], c, load); most < load && r.hasKeptCargo(at) {
			r.cut(at, c, most, "it had no more room")
		}
		if stop.HandsOver(r.Today) && stop.Load[c] > 0 {
			if there := r.ledger.Collectable(at.vehicle, *stop, c, stop.Load[c]); there < stop.Load[c] {
				r.cut(at, c, there, "no more had arrived")
			}
		}
		r.book(at, c)
	}
}

func (r *replay) stop(at step) *plan.Stop { return &r.Routes[at.vehicle].Stops[at.index] }

// hasKeptCargo tells a vehicle that has kept cargo which it was to unload from one whose limits are lower today.
func (r *replay) hasKeptCargo(at step) bool {
	return slices.ContainsFunc(r.reports, func(report report) bool {
		return report.isNew && report.vehicle == at.vehicle && report.isAboutWork() && report.stop() <= at.index+1
	})
}

func (r *replay) book(at step, cargo int) {
	r.aboard[at.vehicle][cargo] += r.stop(at).Load[cargo]
	r.ledger.Book(at.vehicle, *r.stop(at), cargo)
}

// cut lowers a stop's load, unless a report says that it was moved.
func (r *replay) cut(at step, cargo int, load float64, why string) {
	stop := r.stop(at)
	for _, report := range r.reports {
		if report.isNew && report.is(planfile.MovedLess) && report.vehicle == at.vehicle && report.stop() == at.index+1 && report.cargo == cargo {
			report.place.Field("quantity").Faultf("by the other reports, %s can have moved at most %s at this stop, as %s; correct one of them",
				report.VehicleName, r.amount(cargo, math.Abs(load)), why)
		}
	}
	r.file.Feature(r.Ref(at.vehicle).VehicleName).Warnf("it follows from the reports that stop %d, at %s, moved %s instead of %.10g, as %s",
		at.index+1, r.SiteName(stop.Site), r.amount(cargo, math.Abs(load)), math.Abs(stop.Load[cargo]), why)
	stop.Load[cargo] = load
}
