package scenario

import (
	"cmp"
	"fmt"
	"math"
	"path/filepath"
	"slices"
	"strings"

	"github.com/paulmach/orb"

	"reliefroute/gohelper/internal/input/finding"
	"reliefroute/gohelper/internal/input/scenario/degrees"
	"reliefroute/gohelper/internal/input/scenario/layer"
	"reliefroute/gohelper/internal/input/scenario/limits"
	"reliefroute/gohelper/internal/input/scenario/logbook"
	"reliefroute/gohelper/internal/input/scenario/record"
	"reliefroute/gohelper/internal/input/scenario/table"
	"reliefroute/gohelper/internal/input/scenario/text"
)

// List is a table of sites on its own, for a map to show before there is a scenario.
type List struct {
	Columns []string `json:"columns"` // as the header spells them; a repeat gets a number
	// Coordinates are the columns that hold the position. There are none if it was not found.
	Coordinates []string `json:"coordinates"`
	// Fields are the columns that stand for "id", "name", "due" and the like, where their names or hashtags say so.
	Fields map[string]string `json:"fields"`
	Rows   []ListRow         `json:"rows"`
}

// ListRow is a row that counts: not empty, rejected or the repeat of another.
type ListRow struct {
	Row      int         `json:"row"`   // the line of a text file, or the row of a sheet
	Cells    []any       `json:"cells"` // by column: nil, a number or text
	Location *[2]float64 `json:"location"`
}

// ReadList reads a CSV file or a workbook as a site layer is read. The name may end in "|layername=SHEET".
// Longitude and latitude name columns, or one column twice, or are empty. The list is nil if the file cannot be read.
func ReadList(name, longitude, latitude string) (*List, finding.List) {
	var log logbook.Log
	place := log.File(filepath.Base(name))
	f, sheet, found := layer.FindTable(name, place)
	if !found {
		return nil, log.Findings()
	}
	l := listReader{List: List{Coordinates: []string{}, Fields: map[string]string{}, Rows: []ListRow{}}, file: place}
	l.taken = func(string) bool { return false }
	if longitude != "" || latitude != "" {
		l.mapping = layer.Mapping{{Field: "longitude", Column: cmp.Or(longitude, latitude)}, {Field: "latitude", Column: cmp.Or(latitude, longitude)}}
		l.file = place.WithColumns(l.mapping.Column)
	}
	expected := slices.Concat(l.mapping.Columns(), siteFields)
	whole := table.Request{File: f, Sheet: sheet, Expected: expected, Sites: true, AnyHeader: true}.Read(l.add)
	if len(l.Rows) == 0 {
		if whole {
			place.Faultf("the table has no rows; add at least one")
		}
		return nil, log.Findings()
	}
	l.finish()
	return &l.List, log.Findings()
}

type listReader struct {
	List
	locator
	file    logbook.Place
	lost    bool // no column holds the position
	unsure  []*orb.Point
	repeats sureRepeats
}

func (l *listReader) add(row table.Row) bool {
	if tooMany(l.file, len(l.Rows)+1, limits.Sites, "sites") {
		return false
	}
	f := layer.Feature{Line: row.Line, Tags: row.Tags}
	for _, m := range l.mapping {
		f.Fields = append(f.Fields, text.Field{Name: m.Field, Value: record.New(l.file, row.Fields).Get(m.Column).Value})
	}
	f.Fields = append(f.Fields, slices.DeleteFunc(slices.Clone(row.Fields), func(own text.Field) bool { return l.mapping.Has(own.Name) })...)
	if l.Columns == nil {
		l.see(&f)
		if !l.readHeader(row) {
			return false
		}
	}
	if !l.counts(&f, row) {
		return true
	}
	listed := ListRow{Row: row.Line}
	for _, field := range row.Fields {
		listed.Cells = append(listed.Cells, cellValue(f.Place(l.file), field, l.holdsPosition(field.Name) || l.mapping.Takes(field.Name, "")))
	}
	if !l.lost {
		if point, ok := l.sitePoint(record.New(f.Place(l.file), f.Fields), &f); ok {
			if listed.Location = (*[2]float64)(&point); l.unordered {
				l.unsure = append(l.unsure, &point)
			}
		}
	}
	l.Rows = append(l.Rows, listed)
	return true
}

func (l *listReader) counts(f *layer.Feature, row table.Row) bool {
	if !passesReview(f.Place(l.file), row.Fields, false) {
		return false
	}
	identified := slices.ContainsFunc(row.Fields, func(field text.Field) bool {
		return !field.SaysNothing() && (field.Name == l.Fields["id"] || field.Name == l.Fields["name"])
	})
	said := printOf(row.Fields)
	return !l.repeats.note(said.repeatKey(identified, nil), said, f.Label(), f.Place(l.file))
}

func (l *listReader) readHeader(first table.Row) bool {
	rec := record.New(l.file, first.Fields)
	for _, f := range first.Fields {
		name := f.Name
		for n := 2; slices.ContainsFunc(l.Columns, func(c string) bool { return strings.EqualFold(c, name) }); n++ {
			name = fmt.Sprintf("%s (%d)", f.Name, n)
		}
		l.Columns = append(l.Columns, name)
		if key := text.Fold(f.Name); key == "id" || key == "name" {
			l.Fields[key] = cmp.Or(l.Fields[key], name)
		}
	}
	for key, column := range map[string]string{"id": l.code, "name": l.name} {
		if l.Fields[key] == "" && column != "" && !isPosition(rec.Get(column).Value) {
			l.Fields[key] = column
		}
	}
	for _, column := range l.mapping.Columns() {
		if !rec.Has(column) {
			l.file.Faultf("the table has no column %s; %s", text.Quote(column), text.Suggest(column, l.Columns))
			return false
		}
	}
	l.lost = len(l.rivals) > 0 || !l.hasAxes() && !slices.ContainsFunc(l.cells, func(column string) bool {
		return len(l.mapping) > 0 || degrees.ColumnNamed(column).Kind == degrees.BothAxes || isPosition(rec.Get(column).Value)
	})
	return true
}

func (l *listReader) finish() {
	l.repeats.warn(repeatsOnce)
	l.suggestFields()
	if len(l.unsure) > 0 {
		settleOrder(l.file.Field(l.cell), l.unsure, nil)
	}
	positions := slices.Concat(l.axes[0], l.axes[1], l.cells[:l.sure], []string{l.cell})
	for i, field := range positions {
		positions[i] = l.mapping.Column(field)
	}
	for _, column := range l.Columns {
		if !l.lost && (hasKey(positions, column) || isSurveyMeasure(column)) {
			l.Coordinates = append(l.Coordinates, column)
		}
	}
}

// cellValue leaves as text what a number would change, such as 007, +356 21 234 or a code of 18 digits.
// Nothing says yet which columns are quantities, so a number that is merged over rows is given once.
func cellValue(row logbook.Place, f text.Field, isPosition bool) any {
	v := f.Value
	switch {
	case v.SaysNothing():
		return nil
	case v.When != "":
		return v.When
	case v.Text == text.UnsavedFormula:
		_, err := v.Number()
		row.Field(f.Name).Warnf("%v", err)
	case v.Merged.Row > 0 && v.IsNumeric() && !isPosition:
		row.Field(f.Name).Warnf("the cell is merged with the one above, and its number is given to the first row alone; unmerge the cells, and fill in each")
		return nil
	}
	x, err := v.Number()
	padded := len(v.Text) > 1 && v.Text[0] == '0' && v.Text[1] != '.' && v.Text[1] != ','
	if err != nil || padded || v.Text[0] == '+' || math.Abs(x) >= 1e15 {
		return v.Text
	}
	return x
}
