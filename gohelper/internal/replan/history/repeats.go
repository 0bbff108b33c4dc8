package history

import (
	"cmp"
	"math"
	"reflect"
	"slices"

	"reliefroute/gohelper/internal/input/scenario/logbook"
	"reliefroute/gohelper/internal/input/scenario/text"
	"reliefroute/gohelper/internal/input/status"
	"reliefroute/gohelper/internal/model/calendar"
	"reliefroute/gohelper/internal/model/planfile"
)

// newRows drops the rows that an earlier moment has applied, since people keep one log for the whole operation.
// It compares them with the reports of that time, and not with today's plan, so an old row is never a fault.
func (rr *rowReader) newRows(old []planfile.Report, log *logbook.Log) (fresh []status.Row) {
	if rr.Status.AllNew {
		return rr.Status.Rows
	}
	matches := rr.match(old)
	// A table that lacks some of a moment's reports is not the log of that moment, grown.
	isOther := map[float64]bool{}
	for j, r := range old {
		isOther[r.At] = isOther[r.At] || !slices.Contains(matches, j)
	}
	for i, row := range rr.Status.Rows {
		if matches[i] == none {
			fresh = append(fresh, row)
			continue
		}
		r, place := old[matches[i]], log.File(rr.Status.Name(row.Sheet)).Line(row.Line)
		isBareDelay := r.Is(planfile.Delayed) && row.Stop == "" && row.Site == "" && row.Time == ""
		isOut := outOfService(old, r.Vehicle) != nil
		has := func(kind string) bool {
			return slices.ContainsFunc(matches, func(j int) bool { return j != none && old[j].Vehicle == r.Vehicle && old[j].Is(kind) })
		}
		switch {
		case r.At == rr.At:
		case isBareDelay && isOther[r.At] && !isOut,
			r.Is(planfile.OutOfService) && !isOut && !has(planfile.BackInService),
			r.Is(planfile.BackInService) && isOut && !has(planfile.OutOfService):
			place.Warnf("the same was reported of %s at %s, and this counts as a new report; delete the row if it is the old one",
				r.VehicleName, rr.Names.Time(r.At))
			fresh = append(fresh, row)
		case isBareDelay && !slices.Contains(matches, none) && r.At == rr.Earlier.Continuation.At, isOther[r.At] && r.Written != "" && r.Time == nil && row.Sheet == "":
			place.Warnf("the same was reported of %s at %s, so this row is passed over; if it is a new report, give its time",
				r.VehicleName, rr.Names.Time(r.At))
		}
	}
	return fresh
}

// match returns, by row, the index of the old report that it is, or none. Each report is at most one row.
func (rr *rowReader) match(old []planfile.Report) (matches []int) {
	byVehicle := map[string][]int{}
	for j, r := range old {
		for _, key := range keys(append(rr.directory.keysOf(r.VehicleRef), rr.Names.Vehicle(r.Depot, r.VehicleType, r.Number))...) {
			byVehicle[key] = append(byVehicle[key], j)
		}
	}
	taken := make([]bool, len(old))
	for _, row := range rr.Status.Rows {
		candidates, match := byVehicle[text.Key(row.Vehicle)], none
		if k := slices.IndexFunc(candidates, func(j int) bool { return !taken[j] && rr.repeats(row, old[j]) }); k >= 0 {
			match = candidates[k]
			taken[match] = true
		}
		matches = append(matches, match)
	}
	return matches
}

func (rr *rowReader) repeats(row status.Row, old planfile.Report) bool {
	isSame := (old.Is(row.Report) || row.Report == planfile.Moved && old.Is(planfile.MovedLess)) &&
		row.Minutes == old.Minutes && row.Load == old.Load && reflect.DeepEqual(row.Quantity, old.Quantity) && reflect.DeepEqual(row.Position, old.Position)
	return isSame && (row.Cargo == "" || rr.directory.isCargo(row.Cargo, old.Cargo)) && rr.repeatsStop(row, old) && rr.repeatsTime(row, old)
}

func (rr *rowReader) repeatsStop(row status.Row, old planfile.Report) bool {
	names := keys(old.Written, old.Site, old.Name, rr.Names.Site(old.Site))
	if old.Site == old.Depot {
		names = append(names, "depot")
	}
	isNamed := func(name string) bool { return name == "" || slices.Contains(names, text.Key(name)) }
	if number, isNumber := stopNumber(row.Stop); isNumber {
		written, isWritten := stopNumber(old.Written)
		return (isWritten && number == written || !isWritten && old.Stop != nil && number == *old.Stop) && isNamed(row.Site)
	}
	return isNamed(cmp.Or(row.Stop, row.Site))
}

func (rr *rowReader) repeatsTime(row status.Row, old planfile.Report) bool {
	if old.Time == nil {
		time, err := rr.moment(row, rr.At) // version 0.1 read no times
		return row.Time == "" || err != nil || time <= old.At+sameTime || old.Row == row.Line && old.At < rr.At-calendar.Day/2
	}
	time, err := rr.moment(row, *old.Time)
	return err == nil && math.Abs(time-*old.Time) < 2*sameTime
}
