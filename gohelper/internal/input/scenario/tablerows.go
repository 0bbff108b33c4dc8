package scenario

import (
	"fmt"
	"slices"
	"strings"

	"reliefroute/gohelper/internal/input/scenario/logbook"
	"reliefroute/gohelper/internal/input/scenario/record"
	"reliefroute/gohelper/internal/input/scenario/table"
	"reliefroute/gohelper/internal/input/scenario/text"
)

// tableFormat describes a benchmark table.
type tableFormat struct {
	file     string
	needed   []string // the first names the rows
	optional []string
	limit    int
}

// tableRow is a row, placed by its id.
type tableRow struct {
	record.Record
	origin string
}

// rows returns the rows of a table that has some, with all its columns, and whether none was lost.
func (r *reader) rows(format tableFormat) (rows []tableRow, whole bool) {
	f, ok := r.open(format.file, r.log.File(format.file))
	if !ok {
		return nil, false
	}
	check := newFieldCheck(f, slices.Concat(format.needed, format.optional), describingColumns)
	check.watchNumbers = !r.cargoIDs.Partial && !r.typeIDs.Partial
	whole = table.Read(f, format.needed, func(row table.Row) bool {
		rec := record.New(f.Line(row.Line), row.Fields)
		if len(rows) == 0 && !hasColumns(rec, f.Place, row, format.needed) || tooMany(f.Place, len(rows)+1, format.limit, "rows") {
			return false
		}
		if id := rec.Get(format.needed[0]).ID(); id != "" {
			rec.Place = rec.Feature(id)
		}
		check.inspect(rec, slices.DeleteFunc(row.Fields, isCompatibilityColumn))
		rows = append(rows, tableRow{rec, fmt.Sprint("line ", row.Line)})
		return true
	})
	check.finish()
	if whole && len(rows) == 0 {
		f.Faultf("the table has no rows; add at least one")
	}
	return rows, whole && len(rows) > 0
}

// isCompatibilityColumn knows the columns that repeat what the matrices say.
func isCompatibilityColumn(f text.Field) bool {
	return strings.HasPrefix(text.Key(f.Name), text.Key("Multimodal Compatibility"))
}

func hasColumns(rec record.Record, file logbook.Place, row table.Row, needed []string) bool {
	var spare []string
	for _, f := range row.Fields {
		if !hasKey(needed, f.Name) {
			spare = append(spare, f.Name)
		}
	}
	missing := slices.DeleteFunc(slices.Clone(needed), rec.Has)
	for _, name := range missing {
		if near, ok := text.Typo(name, spare); ok {
			file.Field(name).Faultf("the column is missing; if %s stands for it, rename that", text.Quote(near))
		} else {
			file.Field(name).Faultf("the column is missing; add it")
		}
	}
	return len(missing) == 0
}
