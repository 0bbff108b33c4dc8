package history

import (
	"cmp"
	"math"
	"slices"
	"strconv"
	"strings"

	"reliefroute/gohelper/internal/input/scenario/text"
	"reliefroute/gohelper/internal/input/status"
	"reliefroute/gohelper/internal/model/calendar"
	"reliefroute/gohelper/internal/model/planfile"
)

// This file finds the stop that a row means.

func stopNumber(written string) (int, bool) {
	number, err := strconv.Atoi(strings.TrimLeft(strings.TrimPrefix(text.Key(written), "stop"), "#"))
	return number, err == nil
}

// findVisit takes a number for that on the sheet, unless the row's site says that the sheet is of another plan.
func (rr *rowReader) findVisit(r *report, row status.Row, d *draft) bool {
	number, isNumber := stopNumber(row.Stop)
	name, place := row.Site, r.place.Field("stop")
	if !isNumber {
		name = cmp.Or(row.Stop, row.Site)
	}
	if name == "" && !isNumber {
		return true
	}
	r.visit = d.numbered(number)
	if name != "" {
		sites := rr.directory.sitesNamed(name, d.vehicle, place)
		if len(sites) == 0 {
			return false
		}
		if !isNumber || r.visit == nil || !slices.Contains(sites, r.visit.Site) {
			r.visit = rr.visitAt(sites, r, row, d)
		}
	} else if r.visit == nil {
		place.Faultf("%s has no stop %d, since its last is %d; give the number on its sheet", r.VehicleName, number, len(d.planned.Stops))
	}
	if r.visit == nil {
		return false
	}
	r.Site, r.Name = rr.Today.Sites[r.visit.Site].ID, rr.SiteName(r.visit.Site)
	if r.visit.number != none {
		r.Stop = new(r.visit.number)
	}
	if !isNumber || number != r.visit.number {
		r.Written = cmp.Or(row.Stop, row.Site)
	}
	return true
}

// visitAt returns the vehicle's visit to a site that a row names, or nil after a fault. It may be one that was not planned.
func (rr *rowReader) visitAt(sites []int, r *report, row status.Row, d *draft) *visit {
	time, isTimed := rr.timeHint(row)
	if v := d.lastNamed(); v != nil && slices.Contains(sites, v.Site) && v.takesMore(r, time, isTimed) {
		return v
	}
	visits := d.visitsAt(sites, r)
	switch {
	case !r.TellsProgress() || r.Is(planfile.Located):
	case r.Is(planfile.Called) || len(visits) == 0 && !r.Is(planfile.MovedLess):
		return rr.extraVisit(sites, r)
	case isTimed && len(visits) > 0:
		if row.Planned == "" {
			time -= d.drift()
		}
		return slices.MinFunc(visits, func(a, b *visit) int { return cmp.Compare(a.distanceFrom(time), b.distanceFrom(time)) })
	case len(visits) > 0 && visits[0].Arrive > rr.At:
		return visits[0]
	}
	return rr.onlyReached(visits, r, text.Quote(cmp.Or(row.Stop, row.Site)))
}

func (rr *rowReader) timeHint(row status.Row) (float64, bool) {
	if planned, err := calendar.ParseMoment(row.Planned, rr.Start); row.Planned != "" && err == nil {
		return planned, true
	}
	time, err := rr.moment(row, rr.At)
	return time, row.Time != "" && err == nil
}

// takesMore reports whether a report about the same site as the one before is about the same visit.
func (v *visit) takesMore(r *report, time float64, isTimed bool) bool {
	last := v.reports[len(v.reports)-1]
	isExtra := v.number == none
	switch {
	case r.Sheet != "" && !isExtra, r.Is(planfile.Called) && !isExtra:
		return false
	case r.Is(planfile.Arrived) || r.Is(planfile.Called):
		return isExtra && (!isTimed || last.Time == nil || math.Abs(time-*last.Time) < sameTime)
	}
	return isExtra && (!last.Is(planfile.Departed) || !r.Is(planfile.Departed)) || last.Is(planfile.Arrived, planfile.Departed) && !r.Is(last.Report.Report) && !isTimed
}

func (v *visit) distanceFrom(time float64) float64 { return max(v.Arrive-time, time-v.Depart, 0) }

// visitsAt leaves out what only passes a site where the vehicle also works.
func (d *draft) visitsAt(sites []int, r *report) []*visit {
	all := slices.DeleteFunc(slices.Clone(d.visits), func(v *visit) bool {
		return !slices.Contains(sites, v.Site) || v.number == 0 && r.Is(planfile.Arrived) || v.isHome && r.Is(planfile.Departed)
	})
	if working := slices.DeleteFunc(slices.Clone(all), func(v *visit) bool { return !v.Moves() }); len(working) > 0 && all[0].number != 0 {
		return working
	}
	return all
}

func (rr *rowReader) extraVisit(sites []int, r *report) *visit {
	if len(sites) > 1 {
		r.place.Field("stop").Faultf("several sites have this name; give the id, such as %q", rr.Today.Sites[sites[0]].ID)
		return nil
	}
	if !r.Is(planfile.Called) {
		r.place.Field("stop").Warnf("%s has no stop at %s in the plan, so this is taken for a call that was not planned", r.VehicleName, rr.SiteName(sites[0]))
	}
	return newVisit(rr.Today, rr.pause(sites[0]), none)
}

// onlyReached returns the one visit that the vehicle has reached by the plan, or the one of those that is not yet confirmed.
func (rr *rowReader) onlyReached(visits []*visit, r *report, name string) *visit {
	reached := slices.DeleteFunc(visits, func(v *visit) bool { return v.Arrive > rr.At && v.number != 0 })
	if open := slices.DeleteFunc(slices.Clone(reached), func(v *visit) bool { return v.Confirmed }); len(open) == 1 && r.Is(planfile.Done) {
		return open[0]
	}
	var numbers []int
	for _, v := range reached {
		numbers = append(numbers, v.number)
	}
	switch place := r.place.Field("stop"); len(reached) {
	case 0:
		place.Faultf("%s has not reached %s by %s, as the plan has it; give the stop's number on its sheet, or a later --at",
			r.VehicleName, name, rr.Names.Time(rr.At))
	case 1:
		return reached[0]
	default:
		place.Faultf("%s has been at %s more than once; give the stop's number, one of %v", r.VehicleName, name, numbers)
	}
	return nil
}
