package table

import (
	"maps"
	"slices"

	"github.com/xuri/excelize/v2"
)

// Programs that write a formula without working it out leave no result, or 0 in its place.

// formulaColumn is what the formulas of a column have for results.
type formulaColumn struct {
	zeros    []cell
	anyOther bool
}

// asksToBeWorkedOut reports a mark that such programs set, and that a spreadsheet removes when it saves.
func asksToBeWorkedOut(book *excelize.File) bool {
	properties, err := book.GetCalcProps()
	return err == nil && properties.FullCalcOnLoad != nil && *properties.FullCalcOnLoad
}

// judgeZeros takes the zeros for placeholders where the workbook says so and no formula has any other result.
// Without that proof, it doubts each zero of such a workbook, and elsewhere a column of formulas that all give 0.
func (s *cellScan) judgeZeros(unworked bool) {
	columns := slices.Collect(maps.Values(s.formulas))
	placeholders := unworked && !slices.ContainsFunc(columns, func(c formulaColumn) bool { return c.anyOther })
	for _, column := range columns {
		for _, zero := range column.zeros {
			if placeholders {
				s.kinds[zero] = unsavedFormula
			} else if unworked || !column.anyOther {
				s.kinds[zero] = doubtedZero
			}
		}
	}
}

func (t *table) warnOfZero(line, column int) {
	if name := t.header[column]; t.notes.kinds[cell{line, column}] == doubtedZero && t.matters(name) {
		t.Line(line).Field(name).Warnf("the formula has the result 0, and may never have been worked out; " +
			"if that is wrong, open the workbook in a spreadsheet, recalculate all, and save it")
	}
}
