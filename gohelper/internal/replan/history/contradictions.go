package history

import (
	"fmt"
	"math"
	"slices"

	"reliefroute/gohelper/internal/model/plan"
	"reliefroute/gohelper/internal/model/planfile"
)

func (r *report) is(kinds ...string) bool { return slices.Contains(kinds, r.Report.Report) }

func (r *report) isAboutWork() bool { return r.is(planfile.Missed, planfile.MovedLess) }

// stop returns the number of the stop that the report names, or none.
func (r *report) stop() int {
	if r.Stop == nil {
		return none
	}
	return *r.Stop
}

// source says where a report is to be found.
func (s *reportReader) source(r report) string {
	if r.isNew {
		return fmt.Sprint("line ", r.Row)
	}
	return "the report of " + s.Names.Time(r.At)
}

// withoutRepeats drops the rows that an earlier moment has applied, since people keep one table for the whole operation.
func (s *reportReader) withoutRepeats(rows []report) (fresh []report) {
	used := make([]bool, len(s.reports))
	for i, r := range rows {
		earlier := none
		for j, old := range slices.Backward(s.reports) {
			if !used[j] && r.repeats(old) {
				earlier = j
			}
		}
		follows := func(kind string) bool {
			return slices.ContainsFunc(rows[i+1:], func(later report) bool { return later.vehicle == r.vehicle && later.is(kind) })
		}
		switch isOut := s.OutOfService(r.vehicle) != nil; {
		case earlier == none, r.is(planfile.OutOfService) && !isOut && !follows(planfile.BackInService), r.is(planfile.BackInService) && isOut && !follows(planfile.OutOfService):
			fresh = append(fresh, r)
		case r.is(planfile.Delayed) && r.Stop == nil && !isOut && s.reports[earlier].At < s.At:
			r.place.Warnf("%s was reported to be as late at %s, and this counts as a further delay; delete the row if it is the old one",
				r.VehicleName, s.Names.Time(s.reports[earlier].At))
			fresh = append(fresh, r)
		default:
			used[earlier] = true
		}
	}
	return fresh
}

func (r *report) repeats(old report) bool {
	sameQuantity := r.Quantity == nil || old.Quantity != nil && *old.Quantity == *r.Quantity
	return r.vehicle == old.vehicle && old.is(r.Report.Report) && (r.Stop == nil || r.stop() == old.stop()) &&
		r.Minutes == old.Minutes && r.Load == old.Load && (r.Cargo == "" || r.Cargo == old.Cargo) && sameQuantity
}

func (s *reportReader) agreesWithPlan(r report) bool {
	route, place := s.Routes[r.vehicle], r.place.Field("stop")
	var stop plan.Stop
	if r.stop() > 0 {
		stop = route.Stops[r.stop()-1]
	}
	switch aboutWork := r.isAboutWork(); {
	case r.stop() > 0 && (stop.Arrive > s.At || aboutWork && stop.Begin >= s.At):
		place.Faultf("stop %d of %s, at %s, is not due until %s; report only what has happened by %s, or give a later --at",
			r.stop(), r.VehicleName, s.SiteName(stop.Site), s.Names.Time(stop.Begin), s.Names.Time(s.At))
	case aboutWork && (!stop.Works() || r.is(planfile.MovedLess) && !stop.Moves() || stop.Mark == plan.Left || stop.Mark == plan.Lost):
		place.Faultf("%s has no work at stop %d; give the number on its latest sheet", r.VehicleName, max(r.stop(), 0))
	case r.is(planfile.MovedLess) && *r.Quantity > math.Abs(stop.Load[r.cargo])+plan.Negligible:
		r.place.Field("quantity").Faultf("%g is more than the %s that the plan has at stop %d of %s; give what was moved there, if that was less",
			*r.Quantity, s.amount(r.cargo, math.Abs(stop.Load[r.cargo])), r.stop(), r.VehicleName)
	case r.is(planfile.Delayed) && r.Stop == nil && len(route.Stops) > 0 && route.Duration+r.Minutes < s.At:
		r.place.Faultf("the route of %s has ended at %s, so it would be over even with this delay; give the last stop that it has made",
			r.VehicleName, s.Names.Time(route.Duration))
	default:
		return true
	}
	return false
}

func (s *reportReader) agreesWithOthers(r report) bool {
	out := s.OutOfService(r.vehicle)
	if r.is(planfile.BackInService) && out == nil {
		r.place.Faultf("%s is not out of service; delete the row", r.VehicleName)
		return false
	}
	for _, other := range s.reports {
		if why := conflict(r, other, out); other.vehicle == r.vehicle && why != "" {
			r.place.Faultf("this contradicts %s: %s %s; correct or delete one of the two", s.source(other), r.VehicleName, why)
			return false
		}
	}
	return true
}

// conflict says what keeps two reports of one vehicle from both being true, if anything does.
func conflict(r, other report, out *planfile.Report) string {
	aboutWork, otherAboutWork := r.isAboutWork(), other.isAboutWork()
	switch {
	case r.is(planfile.Delayed, planfile.OutOfService) && out != nil && other.Row == out.Row && other.At == out.At:
		return "is out of service"
	case !other.isNew:
		return ""
	case r.is(planfile.OutOfService, planfile.BackInService) && other.is(planfile.OutOfService, planfile.BackInService):
		return "cannot be both out of service and back in it"
	case r.is(planfile.Delayed, planfile.OutOfService) && other.is(planfile.Delayed):
		return "is reported to be late"
	case aboutWork && otherAboutWork && r.stop() == other.stop() && (r.is(planfile.Missed) || other.is(planfile.Missed) || r.cargo == other.cargo):
		return fmt.Sprintf("has two reports of stop %d", r.stop())
	case aboutWork && !otherAboutWork && other.Stop != nil && r.stop() > other.stop():
		return fmt.Sprintf("has not got beyond stop %d", other.stop())
	case otherAboutWork && !aboutWork && r.Stop != nil && other.stop() > r.stop():
		return fmt.Sprintf("has got as far as stop %d", other.stop())
	}
	return ""
}
