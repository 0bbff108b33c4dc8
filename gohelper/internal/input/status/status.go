// Package status reads what crews report: a table with a report in each row, or a handouts workbook that was filled in.
// It knows no plan, so vehicles, stops, cargo and times stay as they were written.
package status

import (
	"path/filepath"
	"reflect"
	"slices"
	"strconv"

	"reliefroute/gohelper/internal/model/planfile"
)

// Table is the reports of one file.
type Table struct {
	Path string // empty if there is none
	Rows []Row
	// Holdings are the rows that say what a node holds. They name no vehicle.
	Holdings []Row
	// AllNew says that no row repeats a report of an earlier moment, however alike they are.
	AllNew bool
}

// Name is that of a row's file and sheet, for findings.
func (t Table) Name(sheet string) string {
	if sheet != "" {
		return filepath.Base(t.Path) + "|layername=" + sheet
	}
	return filepath.Base(t.Path)
}

// Row is one report.
type Row struct {
	Sheet   string // of a handouts workbook
	Line    int
	Report  string // as in plan.json
	Vehicle string
	// Stop is a number or a site. If Site is given too, the number is that of a plan which may be an older one.
	Stop, Site string
	// Time is when it happened. Planned is when the row's sheet expected it, and Date the day on which it was logged.
	Time, Planned, Date string
	Minutes             float64
	Cargo               string
	Quantity            *float64
	Load                string      // of a vehicle that is out of service
	Position            *[2]float64 // longitude and latitude
}

// Of returns the table that a continued plan was made with, and whether it follows on from an earlier plan.
func Of(c *planfile.Continuation, earlier *planfile.Document) (Table, bool) {
	var known []planfile.Report
	if earlier.Continuation != nil {
		known = earlier.Continuation.Reports
	}
	isSame := func(a, b planfile.Report) bool { return reflect.DeepEqual(a, b) }
	if len(c.Reports) < len(known) || !slices.EqualFunc(c.Reports[:len(known)], known, isSame) || !slices.Equal(c.Moments, earlier.MomentsWith(c.At)) {
		return Table{}, false
	}
	t := Table{Path: planfile.Name, AllNew: true}
	for _, r := range c.Reports[len(known):] {
		t.Rows = append(t.Rows, rowOf(r))
	}
	for _, count := range c.Counts {
		if count.At == c.At {
			time := strconv.FormatFloat(count.Time, 'f', -1, 64)
			t.Holdings = append(t.Holdings, Row{Report: planfile.Holds, Site: count.Site, Cargo: count.Cargo, Quantity: &count.Quantity, Time: time})
		}
	}
	return t, true
}

func rowOf(r planfile.Report) Row {
	row := Row{
		Sheet: r.Sheet, Line: r.Row, Report: r.Report, Vehicle: r.Vehicle,
		Minutes: r.Minutes, Cargo: r.Cargo, Quantity: r.Quantity, Load: r.Load, Position: r.Position,
	}
	switch {
	case r.StopAssumed:
	case r.Stop != nil:
		row.Stop = strconv.Itoa(*r.Stop)
	case r.TellsProgress():
		row.Site = r.Site
	}
	if r.Time != nil {
		row.Time = strconv.FormatFloat(*r.Time, 'f', -1, 64)
	}
	return row
}
