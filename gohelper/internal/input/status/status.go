// Package status reads the table of what crews report.
package status

import (
	"cmp"
	"path/filepath"
	"reflect"
	"regexp"
	"slices"
	"strconv"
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

// Table is a table of reports from the crews.
type Table struct {
	Path string // empty if there is none
	Rows []Row
}

// Name is the file's, for findings.
func (t Table) Name() string { return filepath.Base(t.Path) }

// Row is one report, with the vehicle, the stop and the cargo as they were written.
type Row struct {
	Line                 int
	Report               string
	Vehicle, Stop, Cargo string
	Minutes, Quantity    float64
	Load                 string // planfile.LoadFetched or planfile.LoadLost, for a vehicle that is out of service
}

var (
	columns = []string{"vehicle", "report", "stop", "minutes", "cargo", "quantity", "load"}
	// Each list of spellings begins with the one that plan.json has.
	reportWords = [][]string{
		{planfile.Delayed, "delayed", "delay"},
		{planfile.OutOfService, "broken down", "broke down", "breakdown", "broken"},
		{planfile.BackInService, "repaired"},
		{planfile.Missed, "missed stop", "stop missed", "skipped"},
		{planfile.MovedLess, "moved", "short", "partial"},
	}
	loadWords = [][]string{{planfile.LoadFetched, "to be fetched", "to fetch", "fetched"}, {planfile.LoadLost, "destroyed"}}
	// details are the columns that each report has a use for.
	details = map[string][]string{
		planfile.Delayed: {"stop", "minutes"}, planfile.OutOfService: {"stop", "load"}, planfile.Missed: {"stop"}, planfile.MovedLess: {"stop", "cargo", "quantity"},
	}
	minutesUnit = regexp.MustCompile(`(?i) ?min(ute)?s?\.?$`)
)

// longestDelay is in minutes. A vehicle that is later than that is out of service, or the number is wrong.
const longestDelay = 30 * 24 * 60

// Read reads a CSV file or a workbook, whose name may end in "|layername=SHEET".
func Read(name string) (Table, finding.List) {
	var log logbook.Log
	place := log.File(filepath.Base(name))
	file, sheet, found := layer.FindTable(name, place)
	if !found {
		return Table{}, log.Findings()
	}
	status := Table{Path: file.Path}
	table.Request{File: file, Sheet: sheet, Expected: columns, AnyHeader: true}.Read(func(row table.Row) bool {
		rec := record.New(place.Line(row.Line), row.Fields)
		for _, column := range columns[:2] {
			if !rec.Has(column) {
				place.Faultf("the table has no column %q; its columns are %s, of which it needs the first two", column, text.List(columns))
				return false
			}
		}
		status.Rows = append(status.Rows, readRow(rec, row.Line))
		return true
	})
	return status, log.Findings()
}

func readRow(rec record.Record, line int) Row {
	row := Row{
		Line: line, Vehicle: rec.Need("vehicle", "it as on its sheet").Text, Stop: rec.Get("stop").ID(), Cargo: rec.Get("cargo").ID(),
		Report: oneOf(rec, rec.Need("report", `"late", "out of service", "missed", "moved less" or "back in service"`), reportWords),
	}
	switch row.Report {
	case "":
		return row
	case planfile.Delayed:
		if f := rec.Need("minutes", "by how many it is late"); !f.Empty() {
			f.Text = minutesUnit.ReplaceAllString(f.Text, "")
			if f.When != "" {
				rec.Field(f.Name).Faultf("%s is a time; give the number of minutes", text.Quote(f.When))
			}
			row.Minutes = record.Parse(rec.Place, f, record.Range{Max: longestDelay})
		}
	case planfile.OutOfService:
		row.Load = cmp.Or(oneOf(rec, rec.Get("load"), loadWords), planfile.LoadFetched)
	case planfile.MovedLess:
		row.Quantity = rec.NeedNumber("quantity", record.Range{Max: limits.Quantity, Counted: true})
	}
	if row.Report == planfile.Missed || row.Report == planfile.MovedLess {
		rec.Need("stop", "its number on the sheet, or its site")
	}
	for _, column := range columns[2:] {
		if f := rec.Get(column); !f.Empty() && f.Text != "0" && f.Text != "-" && !slices.Contains(details[row.Report], column) {
			rec.Field(f.Name).Warnf("the report %q has no use for this value, so it is ignored; give each report a row of its own", row.Report)
		}
	}
	return row
}

// oneOf returns the first spelling of the word in a field, or nothing if the field is empty or wrong.
func oneOf(rec record.Record, f text.Field, spellings [][]string) string {
	var words []string
	for _, word := range spellings {
		if slices.ContainsFunc(word, func(w string) bool { return text.Key(w) == text.Key(strings.TrimRight(f.Text, ".!")) }) {
			return word[0]
		}
		words = append(words, word[0])
	}
	if !f.Empty() {
		rec.Field(f.Name).Faultf("%s is not known; %s", f.Value, text.Suggest(f.Text, words))
	}
	return ""
}

// Of returns the table that a continued plan was made with, and whether it follows on from an earlier
// continuation, which is nil for a first plan.
func Of(c, earlier *planfile.Continuation) (Table, bool) {
	if earlier == nil {
		earlier = &planfile.Continuation{}
	}
	known := len(earlier.Reports)
	if len(c.Reports) < known || known > 0 && !reflect.DeepEqual(c.Reports[:known], earlier.Reports) ||
		!slices.Equal(c.Moments, slices.Compact(append(slices.Clone(earlier.Moments), c.At))) {
		return Table{}, false
	}
	status := Table{Path: planfile.Name}
	for _, r := range c.Reports[known:] {
		row := Row{Line: r.Row, Report: r.Report, Vehicle: r.Vehicle, Cargo: r.Cargo, Minutes: r.Minutes, Load: r.Load}
		if r.Stop != nil {
			row.Stop = strconv.Itoa(*r.Stop)
		}
		if r.Quantity != nil {
			row.Quantity = *r.Quantity
		}
		status.Rows = append(status.Rows, row)
	}
	return status, true
}
