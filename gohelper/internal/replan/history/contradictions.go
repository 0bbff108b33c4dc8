package history

import (
	"fmt"
	"slices"

	"reliefroute/gohelper/internal/model/planfile"
)

// outOfService returns the report by which a vehicle is out of service, or nil.
func outOfService(reports []planfile.Report, vehicle string) (out *planfile.Report) {
	for i, r := range reports {
		switch {
		case r.Vehicle != vehicle:
		case r.Is(planfile.BackInService):
			out = nil
		case r.Is(planfile.OutOfService) && out == nil:
			out = &reports[i]
		}
	}
	return out
}

// agreesWith compares a new report with those before it. It outdates those that the report overtakes.
func (d *draft) agreesWith(r *report) bool {
	switch out := d.out; {
	case r.Is(planfile.BackInService) && out == nil:
		r.place.Faultf("%s is not out of service; delete the row", r.VehicleName)
		return false
	case out != nil && (r.Is(planfile.Delayed) || r.isTimed() && *r.Time > d.outSince()):
		where := "the report of " + d.Names.Time(out.At)
		if slices.Contains(d.reports, out) {
			where = out.source()
		}
		r.place.Faultf(`this contradicts %s: %s is out of service; correct one of the two, or put a row "back in service" between them`, where, r.VehicleName)
		return false
	}
	for _, other := range d.reports {
		if why := d.conflict(r, other); why != "" {
			r.place.Faultf("this contradicts %s: %s %s; correct or delete one of the two", other.source(), r.VehicleName, why)
			return false
		}
		other.outdated = other.outdated || d.overtakes(r, other)
	}
	switch {
	case r.Is(planfile.BackInService):
		d.out = nil
	case r.Is(planfile.OutOfService) && d.out != nil:
		r.outdated = true
	case r.Is(planfile.OutOfService):
		d.out = r
	}
	if r.visit != nil {
		r.visit.reports = append(r.visit.reports, r)
	}
	return true
}

func (d *draft) outSince() float64 {
	if d.out.Time != nil {
		return *d.out.Time
	}
	return d.out.At
}

// isTimed reports whether the report says when the vehicle was somewhere.
func (r *report) isTimed() bool {
	return r.Time != nil && r.Is(planfile.Arrived, planfile.Departed, planfile.Called, planfile.Located)
}

func (r *report) isAboutWork() bool {
	return r.visit != nil && (r.TellsProgress() || r.Is(planfile.Missed)) && !r.Is(planfile.Located)
}

// isBeyond reports whether one report tells of a later stop than the last that another has the vehicle make.
func (r *report) isBeyond(last *report) bool {
	return r.isAboutWork() && last.visit != nil && last.visit.number != none && r.visit.number > last.visit.number && !last.visit.isTimed()
}

func (v *visit) isTimed() bool { return slices.ContainsFunc(v.reports, (*report).isTimed) }

// conflict says what keeps two reports of one vehicle from both being true, if anything does.
func (d *draft) conflict(r, other *report) string {
	sameStop := r.visit != nil && r.visit == other.visit
	missed := r.Is(planfile.Missed) && other.load != 0 || other.Is(planfile.Missed) && r.load != 0
	counts := r.Quantity != nil && other.Quantity != nil && r.cargo == other.cargo && r.load != other.load
	switch {
	case sameStop && (missed || counts):
		return "has two reports of what it moved at " + r.Name
	case sameStop && r.Is(other.Report.Report) && r.Is(planfile.Arrived, planfile.Departed) && *r.Time != *other.Time:
		return "has two times for " + r.Name
	case other == d.out && r.isBeyond(other):
		return fmt.Sprintf("has not got beyond stop %d", other.visit.number)
	case r.Is(planfile.Delayed, planfile.OutOfService) && other.isBeyond(r):
		return fmt.Sprintf("has got as far as stop %d", other.visit.number)
	}
	return ""
}

// overtakes reports whether a report tells more than an earlier one of where its vehicle is.
func (d *draft) overtakes(r, other *report) bool {
	isLater := r.isTimed() && r.Sheet == other.Sheet && (other.Time == nil || *r.Time >= *other.Time) || r.isBeyond(other)
	switch other.Report.Report {
	case planfile.Delayed:
		return isLater || r.Is(planfile.Delayed)
	case planfile.Located:
		return isLater || r.Position != nil
	case planfile.OutOfService:
		return isLater && other != d.out
	}
	return false
}
