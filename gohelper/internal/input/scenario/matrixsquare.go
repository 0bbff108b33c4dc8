package scenario

import (
	"math"
	"slices"

	"reliefroute/gohelper/internal/input/scenario/logbook"
	"reliefroute/gohelper/internal/input/scenario/source"
	"reliefroute/gohelper/internal/input/scenario/table"
	"reliefroute/gohelper/internal/input/scenario/text"
)

// A square matrix has a row for each site to start from, and a column for each to go to. Its corner may name the unit.

// isSquare looks at the head of a file, and reports nothing of what it meets there.
func (m *matrixReader) isSquare(f source.File) bool {
	f.Place = new(logbook.Log).File("")
	square := false
	m.squareTable(f).Read(func(table.Row) bool {
		square = true
		return false
	})
	return square
}

func (m *matrixReader) squareTable(f source.File) table.Request {
	return table.Request{File: f, IsHeader: m.headsSquare, Expected: slices.Concat(fromColumns, toColumns)}
}

// headsSquare knows a row that is mostly the ids of sites, after a corner that is none.
func (m *matrixReader) headsSquare(cells []string) bool {
	sites, others := 0, 0
	for i, cell := range cells {
		switch _, isSite := m.findSite(text.Clean(cell)); {
		case i == 0 && isSite:
			return false
		case isSite:
			sites++
		case i > 0 && text.Clean(cell) != "":
			others++
		}
	}
	return sites > max(others, 1)
}

func (m *matrixReader) readSquare(f source.File) bool {
	var targets []int // by column; -1 for none
	var unit matrixUnit
	whole := m.squareTable(f).Read(func(row table.Row) bool {
		if targets == nil {
			targets, unit = m.targets(row.Fields), m.squareUnit(row.Fields[0].Name)
		}
		place := m.file.Line(row.Line)
		from, known := m.site(place, row.Fields[0])
		for column, to := range targets {
			if !known || to < 0 || to == from {
				continue
			}
			m.add(place, unit.pair(from, to, amountOrNaN(place, row.Fields[column])))
			if !m.count() {
				return false
			}
		}
		return true
	})
	if len(m.pairs) > 2 && !slices.ContainsFunc(m.pairs, func(p Pair) bool { return m.has(p.To, p.From) }) {
		m.file.Warnf("no pair has a way back, as when only half of the square is filled in; fill in both directions")
	}
	return whole
}

func (m *matrixReader) targets(fields []text.Field) []int {
	targets := []int{-1}
	for _, f := range fields[1:] {
		site, known := m.site(m.file, text.Field{Name: f.Name, Value: text.Value{Text: f.Name}})
		if !known {
			site = -1
		}
		targets = append(targets, site)
	}
	return targets
}

func (m *matrixReader) squareUnit(corner string) matrixUnit {
	if measure, _ := measureNamed(corner); measure.unit.isKnown() {
		return measure.unit
	}
	if m.unit.isKnown() {
		m.usesUnit = true
		return m.unit
	}
	m.bare = &bareNumbers{m.file, inMinutes}
	return inMinutes
}

// pair converts a value in this unit.
func (u matrixUnit) pair(from, to int, value float64) Pair {
	if u.isTime {
		return Pair{from, to, value * u.factor, math.NaN()}
	}
	return Pair{from, to, math.NaN(), value * u.factor}
}
