package history

import (
	"errors"
	"fmt"
	"math"
	"strconv"
	"strings"

	"reliefroute/gohelper/internal/input/scenario/logbook"
	"reliefroute/gohelper/internal/input/scenario/text"
	"reliefroute/gohelper/internal/input/status"
	"reliefroute/gohelper/internal/model/calendar"
	"reliefroute/gohelper/internal/model/planfile"
)

// report is a new row of the status table, in today's indices.
type report struct {
	planfile.Report
	place logbook.Place
	visit *visit // that it names, or nil
	cargo int
	// load is what it says that the stop moved: positive onto the vehicle.
	load float64
	// outdated says that another report has overtaken it, so that it changes nothing.
	outdated bool
}

// source says where a report is to be found.
func (r *report) source() string {
	if r.Sheet != "" {
		return fmt.Sprintf("line %d of the sheet %s", r.Row, text.Quote(r.Sheet))
	}
	return fmt.Sprint("line ", r.Row)
}

// rowReader turns rows into reports, and gives each to its vehicle's draft.
type rowReader struct {
	*Input
	directory *Directory
	drafts    []*draft // by vehicle
}

// read returns nil for a row with a fault.
func (rr *rowReader) read(row status.Row, place logbook.Place) *report {
	vehicle, found := rr.directory.Vehicle(row.Vehicle, place.Field("vehicle"))
	if !found {
		return nil
	}
	r := &report{place: place, Report: planfile.Report{
		At: rr.At, Row: row.Line, Sheet: row.Sheet, Report: row.Report, VehicleRef: rr.Ref(vehicle),
		Minutes: row.Minutes, Quantity: row.Quantity, Load: row.Load, Position: row.Position,
	}}
	if r.TellsProgress() && rr.At < sameTime {
		place.Faultf("%s can have done nothing by the start of the operation; give a later --at", r.VehicleName)
		return nil
	}
	d := rr.drafts[vehicle]
	if !rr.findVisit(r, row, d) || !rr.findTime(r, row) || !rr.findLoad(r, row, d) || !d.agreesWith(r) {
		return nil
	}
	d.reports = append(d.reports, r)
	return r
}

// findTime passes over a time that cannot be read, where the report can do without one.
func (rr *rowReader) findTime(r *report, row status.Row) bool {
	isExtra := r.visit != nil && r.visit.number == none && len(r.visit.reports) == 0
	needsTime := isExtra || r.Is(planfile.Arrived, planfile.Departed)
	place := r.place.Field("time")
	if row.Time == "" {
		if needsTime {
			place.Faultf(`the value is missing; give when %s was at %s, such as "09:30"`, r.VehicleName, r.Name)
		}
		return !needsTime
	}
	near := rr.At
	if r.visit != nil && r.visit.number != none && (row.Site != "" || r.Written == "") {
		near = r.visit.Arrive
	}
	time, err := rr.moment(row, near)
	switch {
	case err != nil && (needsTime || r.Is(planfile.Located, planfile.Called)):
		place.Faultf("%v", err)
		return false
	case err != nil:
		place.Warnf("%v. The report is taken without its time", err)
	case time > rr.At+sameTime:
		place.Faultf("this is %s, which has not come yet; report only what has happened by %s, or give a later --at",
			rr.Names.Time(time), rr.Names.Time(rr.At))
		return false
	default:
		r.Time = new(min(time, rr.At))
	}
	if r.Stop != nil && r.Is(planfile.Arrived) {
		r.Planned = new(r.visit.Arrive)
	} else if r.Stop != nil && r.Is(planfile.Departed) {
		r.Planned = new(r.visit.Depart)
	}
	return true
}

// sameTime is the minutes by which rounding can move a time.
const sameTime = 0.01

// moment reads a row's time. A time of day is its occurrence nearest to another time, among those that are not far ahead.
func (in *Input) moment(row status.Row, near float64) (float64, error) {
	const mostAhead, mostBeforeStart = 60, 120
	if len(row.Time) == len("0930") && strings.HasPrefix(row.Time, "0") && !strings.ContainsAny(row.Time, ":.,h") {
		return 0, fmt.Errorf(`%s may be minutes or a time of day; write a time of day like "09:30"`, text.Quote(row.Time))
	}
	if minutes, err := strconv.ParseFloat(row.Time, 64); err == nil && minutes >= 0 && in.Status.AllNew {
		return minutes, nil
	}
	time, err := calendar.ParseMoment(row.Time, in.Start)
	if err == nil && calendar.IsTimeOfDay(row.Time) {
		days := min(math.Round((near-time)/calendar.Day), math.Floor((in.At+mostAhead-time)/calendar.Day))
		time += calendar.Day * days
		if time < -mostBeforeStart {
			time += calendar.Day
		}
		if dated, err := calendar.ParseMoment(row.Date+" "+row.Time, in.Start); row.Date != "" && err == nil {
			time = dated
		}
	}
	if time < -mostBeforeStart {
		return 0, errors.New(text.Quote(row.Time) + " is before the start of the operation")
	}
	return max(time, 0), err
}
