package status

import (
	"cmp"
	"regexp"
	"slices"
	"strings"

	"reliefroute/gohelper/internal/input/finding"
	"reliefroute/gohelper/internal/input/scenario/layer"
	"reliefroute/gohelper/internal/input/scenario/limits"
	"reliefroute/gohelper/internal/input/scenario/logbook"
	"reliefroute/gohelper/internal/input/scenario/record"
	"reliefroute/gohelper/internal/input/scenario/table"
	"reliefroute/gohelper/internal/input/scenario/text"
	"reliefroute/gohelper/internal/model/planfile"
)

// Each list of spellings begins with the one that plan.json has.
var (
	reportWords = [][]string{
		{planfile.Arrived, "arrived at", "arrival", "reached"},
		{planfile.Departed, "departed", "departure"},
		{planfile.Done, "made", "finished", "completed", "confirmed"},
		{planfile.Moved, "moved more", "counted"},
		{planfile.Missed, "missed stop", "stop missed", "skipped"},
		{planfile.Called, "called at", "extra stop", "unplanned stop"},
		{planfile.Located, "location"},
		{planfile.Delayed, "delayed", "delay"},
		{planfile.OutOfService, "broken down", "broke down", "breakdown", "broken"},
		{planfile.BackInService, "repaired"},
		{planfile.MovedLess, "short", "partial"},
		{planfile.Loaded, "picked up"},
		{planfile.Unloaded, "delivered"},
		{planfile.Holds, "holding", "has", "in stock", "in store"},
	}
	loadWords = [][]string{{planfile.LoadFetched, "to be fetched", "to fetch", "fetched"}, {planfile.LoadLost, "destroyed"}}
)

// details are the columns that each report has a use for.
var details = map[string][]string{
	planfile.Arrived:      {"stop", "site", "time"},
	planfile.Departed:     {"stop", "site", "time"},
	planfile.Done:         {"stop", "site", "time"},
	planfile.Moved:        {"stop", "site", "time", "cargo", "quantity"},
	planfile.MovedLess:    {"stop", "site", "cargo", "quantity"},
	planfile.Loaded:       {"stop", "site", "time", "cargo", "quantity"},
	planfile.Unloaded:     {"stop", "site", "time", "cargo", "quantity"},
	planfile.Called:       {"stop", "site", "time", "cargo", "quantity"},
	planfile.Holds:        {"stop", "site", "time", "cargo", "quantity"},
	planfile.Missed:       {"stop", "site"},
	planfile.Located:      {"stop", "site", "time", "longitude", "latitude"},
	planfile.Delayed:      {"stop", "site", "time", "minutes"},
	planfile.OutOfService: {"stop", "site", "time", "load", "longitude", "latitude"},
}

var minutesUnit = regexp.MustCompile(`(?i) ?min(ute)?s?\.?$`)

// longestDelay is in minutes. A vehicle that is later than that is out of service, or the number is wrong.
const longestDelay = 30 * 24 * 60

// Read reads a CSV file or a workbook, whose name may end in "|layername=SHEET".
func Read(name string) (Table, finding.List) {
	var log logbook.Log
	file, sheet, found := layer.FindTable(name, log.File(Table{Path: name}.Name("")))
	if !found {
		return Table{}, log.Findings()
	}
	t := Table{Path: file.Path}
	if sheets := handoutSheets(file, sheet); sheets != nil {
		t.readHandouts(file, sheets, &log)
	} else {
		t.readReports(table.Request{File: file, Sheet: sheet}, "")
	}
	return t, log.Findings()
}

func (t *Table) readReports(r table.Request, sheet string) {
	r.Expected, r.AnyHeader = expectedHeadings(), true
	r.Read(func(row table.Row) bool {
		cells := newCells(r.Line(row.Line), row.Fields)
		for _, column := range []string{"vehicle", "report"} {
			if !cells.Has(column) && !isHolding(cells.Record) {
				r.Faultf(`the table has no column %q; it needs "vehicle" and "report"`, column)
				return false
			}
		}
		report := readRow(cells.Record)
		report.Sheet, report.Line = sheet, row.Line
		cells.checkUnknown(r.Place, details[report.Report])
		if report.Report == planfile.Holds {
			t.Holdings = append(t.Holdings, report)
		} else {
			t.Rows = append(t.Rows, report)
		}
		return true
	})
}

func isHolding(rec record.Record) bool {
	return spelled(rec.Get("report"), reportWords) == planfile.Holds
}

func readRow(rec record.Record) Row {
	var row Row
	if !isHolding(rec) {
		row.Vehicle = rec.Need("vehicle", "it as on its sheet").Text
	}
	row.Report = oneOf(rec, rec.Need("report", `one such as "left", "moved", "late" or "out of service"`), reportWords)
	if row.Report == "" {
		return row
	}
	get := func(column string) text.Field {
		if f := rec.Get(column); f.Text != "-" && slices.Contains(details[row.Report], column) {
			return f
		}
		return text.Field{Name: column}
	}
	row.Stop, row.Site = get("stop").ID(), get("site").ID()
	row.Time, row.Date = get("time").Shown(), rec.Get("date").Shown()
	row.Cargo = get("cargo").ID()
	if !get("longitude").Empty() || !get("latitude").Empty() || row.Report == planfile.Located {
		row.Position = readPosition(rec)
	}
	switch row.Report {
	case planfile.Delayed:
		row.Minutes = readMinutes(rec)
	case planfile.OutOfService:
		row.Load = cmp.Or(oneOf(rec, get("load"), loadWords), planfile.LoadFetched)
	case planfile.Located, planfile.BackInService:
	case planfile.Holds:
		if !rec.Get("vehicle").Empty() && row.Site == "" {
			rec.Field("vehicle").Faultf(`%q is a count at a node, and not a vehicle's load; name the node under "site", or report "moved"`, row.Report)
		} else if row.Stop == "" && row.Site == "" {
			rec.Field("site").Faultf("the value is missing; give the node that was counted")
		}
	default:
		if row.Stop == "" && row.Site == "" {
			rec.Field("stop").Faultf("the value is missing; give its number on the sheet, or its site")
		}
	}
	isBareCall := row.Report == planfile.Called && row.Cargo == "" && get("quantity").Empty()
	if slices.Contains(details[row.Report], "quantity") && !isBareCall {
		row.Quantity = new(rec.NeedNumber("quantity", quantities))
	}
	warnOfUnused(rec, row.Report)
	return row
}

var quantities = record.Range{Max: limits.Quantity, Counted: true}

func readMinutes(rec record.Record) float64 {
	f := rec.Need("minutes", "by how many it is late")
	if f.Empty() {
		return 0
	}
	if f.When != "" {
		rec.Field(f.Name).Faultf("%s is a time; give the number of minutes", text.Quote(f.When))
	}
	f.Text = minutesUnit.ReplaceAllString(f.Text, "")
	return record.Parse(rec.Place, f, record.Range{Max: longestDelay})
}

func readPosition(rec record.Record) *[2]float64 {
	var position [2]float64
	for i, column := range []string{"longitude", "latitude"} {
		if f := rec.Need(column, "it in degrees, such as -51.2014"); !f.Empty() {
			most := []float64{180, 90}[i]
			f.Notation = text.NoThousands
			position[i] = record.Parse(rec.Place, f, record.Range{Min: -most, Max: most})
		}
	}
	return &position
}

// warnOfUnused passes over what a log may note in every row: when and where.
func warnOfUnused(rec record.Record, report string) {
	for _, column := range []string{"stop", "minutes", "cargo", "quantity", "load"} {
		if f := rec.Get(column); !f.Empty() && f.Text != "0" && f.Text != "-" && !slices.Contains(details[report], column) {
			rec.Field(f.Name).Warnf("the report %q has no use for this value, so it is ignored; give each report a row of its own", report)
		}
	}
}

// spelled returns the first spelling of the word in a field, or nothing if the field is empty or wrong.
func spelled(f text.Field, spellings [][]string) string {
	for _, word := range spellings {
		if slices.ContainsFunc(word, func(w string) bool { return text.Key(w) == text.Key(strings.TrimRight(f.Text, ".!")) }) {
			return word[0]
		}
	}
	return ""
}

// oneOf is spelled, with a fault for a wrong word.
func oneOf(rec record.Record, f text.Field, spellings [][]string) string {
	word := spelled(f, spellings)
	if word == "" && !f.Empty() {
		var words []string
		for _, known := range spellings {
			words = append(words, known[0])
		}
		rec.Field(f.Name).Faultf("%s is not known; %s", f.Value, text.Suggest(f.Text, words))
	}
	return word
}
