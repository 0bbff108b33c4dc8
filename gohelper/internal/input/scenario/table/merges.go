package table

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"github.com/xuri/excelize/v2"

	"reliefroute/gohelper/internal/input/scenario/text"
)

// area is cells that are merged. A workbook holds their value in the first alone.
type area struct{ first, last cell }

func parseArea(reference string) (area, bool) {
	from, to, _ := strings.Cut(reference, ":")
	left, top, err := excelize.CellNameToCoordinates(from)
	if err != nil {
		return area{}, false
	}
	right, bottom, err := excelize.CellNameToCoordinates(to)
	return area{cell{top, left - 1}, cell{bottom, right - 1}}, err == nil && top <= bottom && left <= right
}

// mergedValue is the value of an area, on its way down the rows.
type mergedValue struct {
	area
	value text.Value
}

// mergedCells gives the rows of a table the values that they share.
type mergedCells struct {
	pending []area // by their first line
	filled  []int  // the lines that hold anything, in order
	open    []mergedValue
}

func newMergedCells(notes cellNotes) *mergedCells {
	pending := slices.SortedFunc(slices.Values(notes.merges), func(a, b area) int { return cmp.Compare(a.first.line, b.first.line) })
	return &mergedCells{pending: pending, filled: notes.filled}
}

// starting returns the areas that begin in a row. Rows come in order.
func (m *mergedCells) starting(line int) []area {
	for len(m.pending) > 0 && m.pending[0].first.line < line {
		m.pending = m.pending[1:]
	}
	n := 0
	for n < len(m.pending) && m.pending[n].first.line == line {
		n++
	}
	return m.pending[:n]
}

// rowsIn counts the rows of an area that are not empty.
func (m *mergedCells) rowsIn(a area) uint16 {
	from, _ := slices.BinarySearch(m.filled, a.first.line)
	to, _ := slices.BinarySearch(m.filled, a.last.line+1)
	return uint16(min(max(to-from, 0), math.MaxUint16)) //nolint:gosec // within range
}

// isSubheading knows a row such as "Northern district", whose one cell lies across the table.
func (t *table) isSubheading(line int, cells []string) bool {
	return countFilled(cells) == 1 && slices.ContainsFunc(t.merged.starting(line), func(a area) bool {
		across := a.last.column - a.first.column + 1
		return across > 2 && 2*across > countFilled(t.header) && isFilled(cellAt(cells, a.first.column))
	})
}

// spread gives a row the values that are merged down into it, and notes in each over how many rows it lies.
func (t *table) spread(line int, values []text.Value) {
	m := t.merged
	m.open = slices.DeleteFunc(m.open, func(v mergedValue) bool { return v.last.line < line })
	for i := range m.open {
		v := &m.open[i]
		v.value.Merged.Row++
		if t.Legacy {
			t.warnOfMerge(line, v.first.column, `the cell is merged with the one above, and in formats 1 and 2 the value belongs to the first row alone; `+
				`unmerge the cells and fill in each, or set "format": 3`)
		} else {
			values[v.first.column] = v.value
		}
	}
	for _, a := range m.starting(line) {
		column := a.first.column
		if column >= len(t.header) || values[column].Empty() {
			continue
		}
		for covered := column + 1; covered <= min(a.last.column, len(t.header)-1); covered++ {
			t.warnOfMerge(line, covered, "the cell is merged with the one to its left, and the value belongs to that one alone; unmerge them, and fill in each")
		}
		if rows := m.rowsIn(a); rows > 1 {
			if !t.Legacy {
				values[column].Merged = text.Merged{Rows: rows}
			}
			m.open = append(m.open, mergedValue{a, values[column]})
		}
	}
}

func (t *table) warnOfMerge(line, column int, message string) {
	if name := t.header[column]; t.matters(name) {
		t.Line(line).Field(name).Warnf("%s", message)
	}
}
