package status

import (
	"cmp"
	"slices"

	"reliefroute/gohelper/internal/input/scenario/logbook"
	"reliefroute/gohelper/internal/input/scenario/record"
	"reliefroute/gohelper/internal/input/scenario/source"
	"reliefroute/gohelper/internal/input/scenario/table"
	"reliefroute/gohelper/internal/model/planfile"
)

// The worksheets and columns of the handouts' workbook that people fill in, or that say what a row is about.
var (
	worksheets = [][]string{{"Schedule"}, {"Loading"}, {"Receiving"}, {"Reports"}}
	columns    = [][]string{
		{"Vehicle"}, {"Vehicle id"}, {"Stop"}, {"Site"}, {"Site id"}, {"Arrive"}, {"Leave"}, {"Cargo"}, {"Cargo id"},
		{"Counted"}, {"Arrived at"}, {"Left at"},
	}
)

// handoutSheets returns the worksheets to read, or nil if the file is no workbook of the handouts.
func handoutSheets(file source.File, chosen string) []string {
	var sheets, kinds []string
	for _, name := range table.SheetNames(file) {
		if kind, found := meaning(name, worksheets); found {
			kinds = append(kinds, kind)
			sheets = append(sheets, name)
		}
	}
	if !slices.Contains(kinds, "Loading") || !slices.Contains(kinds, "Receiving") || chosen != "" && !slices.Contains(sheets, chosen) {
		return nil
	}
	if chosen != "" {
		return []string{chosen}
	}
	return sheets
}

func (t *Table) readHandouts(file source.File, sheets []string, log *logbook.Log) {
	for _, sheet := range sheets {
		file.Place = log.File(t.Name(sheet))
		request := table.Request{File: file, Sheet: sheet, Expected: slices.Concat(columns...), AnyHeader: true}
		kind, _ := meaning(sheet, worksheets)
		if kind == "Reports" {
			t.readReports(request, sheet)
			continue
		}
		request.Read(func(row table.Row) bool {
			cells := cellsBy(columns, file.Line(row.Line), row.Fields)
			t.addFilledIn(cells.Record, Row{Sheet: sheet, Line: row.Line}, kind)
			return true
		})
	}
	if len(t.Rows) == 0 && log.Faults() == 0 {
		log.File(t.Name("")).Warnf(`nothing is filled in under "Counted", "Arrived at" or "Left at", or on the worksheet "Reports"`)
	}
}

// addFilledIn makes a report of each cell that people have filled in.
func (t *Table) addFilledIn(rec record.Record, about Row, worksheet string) {
	about.Vehicle = rec.Get("Vehicle id", "Vehicle").Text
	about.Stop, about.Site = rec.Get("Stop").ID(), rec.Get("Site id", "Site").ID()
	about.Planned = cmp.Or(rec.Get("Arrive").Shown(), rec.Get("Leave").Shown())
	for i, column := range []string{"Arrived at", "Left at"} {
		if row := about; !rec.Get(column).Empty() {
			row.Report = []string{planfile.Arrived, planfile.Departed}[i]
			row.Time = rec.Get(column).Shown()
			t.Rows = append(t.Rows, row)
		}
	}
	if row := about; !rec.Get("Counted").Empty() {
		row.Report = planfile.Unloaded
		if worksheet == "Loading" {
			row.Report = planfile.Loaded
		}
		row.Cargo = rec.Get("Cargo id", "Cargo").ID()
		row.Quantity = new(rec.NeedNumber("Counted", quantities))
		t.Rows = append(t.Rows, row)
	}
}
