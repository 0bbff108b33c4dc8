package history

import (
	"math"
	"slices"

	"reliefroute/gohelper/internal/input/scenario/logbook"
	"reliefroute/gohelper/internal/model/plan"
	"reliefroute/gohelper/internal/model/planfile"
	"reliefroute/gohelper/internal/replan/ledger"
)

// replay goes through the past in the order in which it happened. It fits each stop that is only assumed to the reports:
// no vehicle unloads what it never got, loads more than it has room for, or collects what never arrived.
type replay struct {
	*Input
	drafts []*draft
	routes []plan.Route
	file   logbook.Place
	aboard [][]float64 // by vehicle and cargo
	ledger *ledger.Ledger
	// notes are the findings of this pass. They count only if it is the last.
	notes []func()
	// revised is the vehicle of which a stop must have been other than assumed, or none. Then the pass is void.
	revised int
}

// followCargo returns the routes by all reports, and what follows from them.
func followCargo(in *Input, drafts []*draft, log *logbook.Log) []plan.Route {
	var reported plan.Plan
	for _, d := range drafts {
		reported.Routes = append(reported.Routes, d.corrected())
	}
	for log.Faults() == 0 {
		r := replay{Input: in, drafts: drafts, routes: reported.Clone().Routes, file: log.File(in.Status.Name("")), revised: none}
		r.run()
		if r.revised == none {
			for _, note := range r.notes {
				note()
			}
			r.tellOfRaises()
			return r.routes
		}
		reported.Routes[r.revised] = drafts[r.revised].corrected()
	}
	return reported.Routes
}

func (r *replay) run() {
	r.ledger = ledger.New(r.Today, r.At)
	for range r.routes {
		r.aboard = append(r.aboard, make([]float64, len(r.Today.Cargo)))
	}
	for step := range plan.InOrder(r.Today, r.routes, r.At) {
		stop := r.stop(step)
		for c, load := range stop.Load {
			switch {
			case load < 0 && !step.Loads:
				r.unload(step, c)
			case load > 0 && step.Loads && !stop.CollectsAt(r.Today, r.At):
				r.load(step, c)
			default:
				continue
			}
			if r.revised != none {
				return
			}
			r.aboard[step.Route][c] += stop.Load[c]
			r.ledger.Book(step.Route, *stop, c)
		}
	}
}

func (r *replay) stop(at plan.Step) *plan.Stop { return &r.routes[at.Route].Stops[at.Stop] }

// visit returns an unreported one for a stop that a breakdown has added.
func (r *replay) visit(at plan.Step) *visit {
	if visits := r.drafts[at.Route].visits; at.Stop+1 < len(visits) && visits[at.Stop+1].Site == r.stop(at).Site && r.stop(at).Mark != plan.Lost {
		return visits[at.Stop+1]
	}
	return newVisit(r.Today, *r.stop(at), none)
}

func (r *replay) unload(at plan.Step, c int) {
	const rounding = 1e-5
	facts, held := r.visit(at).cargo[c], plan.Rounded(r.aboard[at.Route][c])
	stays := held + r.stop(at).Load[c]
	switch arePeople := facts.empties && r.Today.Cargo[c].Pickup; {
	case stays < -rounding && facts.firm && r.raiseLoading(at, c, -stays):
	case stays < -rounding:
		r.change(at, c, 0-held, "it had no more aboard")
	case stays > rounding && arePeople && !facts.firm && r.hasTakenMore(at, c):
		r.change(at, c, 0-held, "it had them aboard")
	case stays > rounding && arePeople && facts.by != nil:
		r.note(func() {
			facts.by.place.Warnf("%s is taken to have kept %s aboard at %s; if it never took them, report what it moved where it loaded",
				facts.by.VehicleName, r.amount(c, stays), facts.by.Name)
		})
	}
}

func (r *replay) load(at plan.Step, c int) {
	stop, facts := r.stop(at), r.visit(at).cargo[c]
	room := plan.Fitting(r.Today, at.Route, r.aboard[at.Route], c, stop.Load[c])
	switch {
	case room == stop.Load[c]:
	case facts.by != nil:
		r.note(func() {
			facts.by.place.Warnf("%s has taken %s at %s, where it had room for %.10g. That stands, but its next loads keep to the limit",
				r.Ref(at.Route).VehicleName, r.amount(c, stop.Load[c]), r.SiteName(stop.Site), room)
		})
	case !facts.firm && r.hasOtherCargo(at):
		r.change(at, c, room, "it had no more room")
	}
	if !stop.HandsOver(r.Today) || stop.Load[c] == 0 {
		return
	}
	there := r.ledger.Collectable(at.Route, *stop, c, stop.Load[c])
	isEarly := stop.Finish < r.visit(at).Finish
	switch {
	case there == stop.Load[c]:
	case (facts.firm || isEarly) && r.hastenDeposit(at, c):
	case facts.firm && r.raiseDeposit(at, c, stop.Load[c]-there):
	default:
		r.change(at, c, there, "no more had arrived")
	}
}

// hasOtherCargo tells a vehicle that has other cargo aboard than planned from one whose limits are lower today.
func (r *replay) hasOtherCargo(at plan.Step) bool {
	return slices.ContainsFunc(r.drafts[at.Route].reports, (*report).isAboutWork)
}

// hasTakenMore reports whether a count may have put more aboard than the plan takes off.
func (r *replay) hasTakenMore(at plan.Step, c int) bool {
	return slices.ContainsFunc(r.drafts[at.Route].visits[:at.Stop+1], func(v *visit) bool {
		return v.cargo[c].firm && v.Load[c] > 0 && (v.cargo[c].by == nil || !v.cargo[c].by.Is(planfile.MovedLess))
	})
}

func (r *replay) note(finding func()) { r.notes = append(r.notes, finding) }

// change sets a stop's load. That is a fault if a new report says otherwise.
func (r *replay) change(at plan.Step, c int, load float64, why string) {
	stop := r.stop(at)
	name, amount := r.Ref(at.Route).VehicleName, r.amount(c, math.Abs(load))
	planned, by := math.Abs(stop.Load[c]), r.visit(at).cargo[c].by
	number := r.visit(at).number // on the crew's sheet
	if number == none {
		number = at.Stop + 1
	}
	r.note(func() {
		if by != nil {
			by.place.Field("quantity").Faultf("by the other reports, %s can have moved at most %s at %s, as %s; correct one of them",
				name, amount, r.SiteName(stop.Site), why)
			return
		}
		r.file.Feature(name).Warnf("it follows from the reports that stop %d, at %s, moved %s instead of %.10g, as %s",
			number, r.SiteName(stop.Site), amount, planned, why)
	})
	stop.Load[c] = load
}
