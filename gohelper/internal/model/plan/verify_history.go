package plan

import (
	"slices"

	"reliefroute/gohelper/internal/model/problem"
)

// VerifyHistory returns where a continued plan changes the past of the plan that it continues, against rule 17.
// The earlier plan must have the corrections of the reports, and the ends of the legs under way.
func VerifyHistory(p *problem.Problem, earlier, pl Plan) []Fault {
	v := verifier{p: p, past: pl.Past}
	before, after := make([]Route, len(p.Vehicles)), make([]Route, len(p.Vehicles))
	for _, r := range earlier.Routes {
		before[r.Vehicle] = r
	}
	for _, r := range pl.Routes {
		after[r.Vehicle] = r
	}
	for vehicle, was := range before {
		is, name := after[vehicle], p.VehicleLabel(vehicle)
		switch {
		case len(was.Stops) == 0 || !v.isPast(was.Start):
			if len(is.Stops) > 0 && v.isPast(is.Start) {
				v.fail(17, "%s starts at %.3f, in the past", name, is.Start)
			}
		case len(is.Stops) == 0 || !near(is.Start, was.Start, timeSlack):
			v.fail(17, "%s has left its depot at %.3f", name, was.Start)
		default:
			v.checkNothingNew(is, v.checkHistory(was, is))
		}
	}
	return v.faults
}

// checkHistory returns how many stops it has found to be as they were.
func (v *verifier) checkHistory(was, is Route) int {
	depot, now := v.p.Vehicles[was.Vehicle].Depot, v.past.Now()
	for i, old := range was.Stops {
		if i == len(is.Stops) {
			v.fail(17, "%s has been at %s, or is on its way there", v.p.VehicleLabel(was.Vehicle), v.p.Sites[old.Site].ID)
			return i
		}
		s := is.Stops[i]
		if !v.checkArrival(is, i, old) || !v.isPast(old.Begin) {
			return i
		}
		sameWork := s.Refuel == old.Refuel && near(s.Finish, old.Finish, timeSlack) &&
			slices.EqualFunc(s.Load, old.Load, func(a, b float64) bool { return near(a, b, quantitySlack) })
		if old.CollectsAt(v.p, now) {
			sameWork = notBefore(s.Finish, now)
		}
		if !sameWork || !near(s.Begin, old.Begin, timeSlack) || s.Mark != old.Mark {
			v.failAt(17, is, i, "work that has begun is changed")
		}
		stays := !v.isPast(old.Depart) || i == len(was.Stops)-1 && (!was.GoesHome(v.p) || old.Site == depot)
		switch {
		case stays && v.isPast(s.Depart) && (i+1 < len(is.Stops) || is.GoesHome(v.p) && s.Site != depot):
			v.failAt(17, is, i, "it leaves at %.3f, in the past", s.Depart)
		case !stays && !near(s.Depart, old.Depart, timeSlack):
			v.failAt(17, is, i, "it has left at %.3f", old.Depart)
		}
		if stays {
			return i + 1
		}
	}
	last := len(was.Stops)
	if is.GoesHome(v.p) {
		is.Stops = append(slices.Clip(is.Stops), Stop{Site: depot, Arrive: is.Duration})
	}
	if last == len(is.Stops) {
		v.fail(17, "%s is on its way home, or there", v.p.VehicleLabel(was.Vehicle))
	} else {
		v.checkArrival(is, last, Stop{Site: depot, Arrive: was.Duration})
	}
	return last
}

// checkArrival judges the end of a leg that was begun in the past, and reports whether it is at the site that was planned.
func (v *verifier) checkArrival(is Route, index int, old Stop) bool {
	switch s := is.Stops[index]; {
	case s.Site != old.Site:
		v.failAt(17, is, index, "it has been at %s, or is on its way there", v.p.Sites[old.Site].ID)
		return false
	case !near(s.Arrive, old.Arrive, durationSlack):
		v.failAt(17, is, index, "it arrives at %.3f", old.Arrive)
	}
	return true
}

// checkNothingNew judges the stops from an index on, of which only the first can have been reached in the past.
func (v *verifier) checkNothingNew(is Route, first int) {
	for i := first; i < len(is.Stops); i++ {
		s := is.Stops[i]
		if s.Works() && v.isPast(s.Begin) || i+1 < len(is.Stops) && v.isPast(s.Depart) {
			v.failAt(17, is, i, "this is new, but lies in the past")
		}
	}
}
