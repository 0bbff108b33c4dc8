package scenario

import (
	"math"
	"slices"

	"reliefroute/gohelper/internal/input/scenario/source"
	"reliefroute/gohelper/internal/input/scenario/table"
	"reliefroute/gohelper/internal/input/scenario/text"
)

// A matrix with a row for each pair. The first name of each column is our own, the others are those of routers.
var (
	fromColumns = []string{"from", "from_id", "origin_id", "InputID", "origin", "source"}
	toColumns   = []string{"to", "to_id", "destination_id", "TargetID", "destination", "target"}
	ownMeasures = []string{"minutes", "metres", "meters"}
)

// pairColumns are positions in a row. Rows are read by them, since there can be millions.
type pairColumns struct {
	from, to     int
	time, length valueColumn
}

// valueColumn has the factor 0 where there is no such column.
type valueColumn struct {
	at     int
	factor float64
}

func (m *matrixReader) readRows(f source.File, expected []string, find func([]text.Field) (pairColumns, bool)) bool {
	var columns *pairColumns
	return table.Read(f, expected, func(row table.Row) bool {
		if columns == nil {
			found, ok := find(row.Fields)
			if !ok {
				return false
			}
			columns = &found
		}
		place := m.file.Line(row.Line)
		from, fromKnown := m.site(place, row.Fields[columns.from])
		to, toKnown := m.site(place, row.Fields[columns.to])
		pair := Pair{from, to, math.NaN(), math.NaN()}
		if c := columns.time; c.factor > 0 {
			pair.Minutes = amountOrNaN(place, row.Fields[c.at]) * c.factor
		}
		if c := columns.length; c.factor > 0 {
			pair.Metres = amountOrNaN(place, row.Fields[c.at]) * c.factor
		}
		if fromKnown && toKnown {
			m.add(place, pair)
		}
		return m.count()
	})
}

// column finds the best of some names, or returns -1.
func (m *matrixReader) column(fields []text.Field, names ...string) int {
	for _, name := range names {
		is := func(f text.Field) bool { return text.Key(f.Name) == text.Key(name) }
		if at := slices.IndexFunc(fields, is); at >= 0 {
			if slices.ContainsFunc(fields[at+1:], is) {
				m.file.Field(fields[at].Name).Faultf("the column is there twice; keep one")
			}
			return at
		}
	}
	return -1
}

func (m *matrixReader) benchmarkColumns(fields []text.Field) (pairColumns, bool) {
	// In the benchmark tables time is distance ÷ speed. With speeds taken as km/h, this unit makes that minutes.
	const metresPerUnit = 1000.0 / 60
	c := pairColumns{from: m.column(fields, benchmarkColumns[0]), to: m.column(fields, benchmarkColumns[1])}
	c.length = valueColumn{m.column(fields, benchmarkColumns[2]), metresPerUnit}
	if min(c.from, c.to, c.length.at) < 0 {
		m.file.Faultf("a column is missing; the header needs %s", text.List(benchmarkColumns))
		return c, false
	}
	return c, true
}

func (m *matrixReader) findColumns(fields []text.Field) (pairColumns, bool) {
	c := pairColumns{from: m.column(fields, fromColumns...), to: m.column(fields, toColumns...)}
	if at := m.column(fields, "minutes"); at >= 0 {
		c.time = valueColumn{at, 1}
	}
	if at := m.column(fields, "metres", "meters"); at >= 0 {
		c.length = valueColumn{at, 1}
	}
	// Formats 1 and 2 know only our own names. A matrix that they could read keeps its meaning.
	if !m.legacy || c.time.factor+c.length.factor == 0 || m.column(fields, "from") < 0 || m.column(fields, "to") < 0 {
		m.addRoutersColumns(fields, &c)
	}
	if c.from < 0 || c.to < 0 || c.time.factor+c.length.factor == 0 {
		m.refuseColumns(fields, c)
		return c, false
	}
	for i, f := range fields {
		if i != c.from && i != c.to && !c.time.is(i) && !c.length.is(i) {
			m.warnOfUnused(f.Name, fields, c)
		}
	}
	return c, true
}

func (c valueColumn) is(at int) bool { return c.factor > 0 && c.at == at }

// addRoutersColumns takes the columns whose names, or else the network, give their unit.
func (m *matrixReader) addRoutersColumns(fields []text.Field, c *pairColumns) {
	take := func(at int, unit matrixUnit) {
		column := &c.length
		if unit.isTime {
			column = &c.time
		}
		if column.factor == 0 {
			*column = valueColumn{at, unit.factor}
		}
	}
	cost := -1
	for at, f := range fields {
		switch measure, isMeasure := measureNamed(f.Name); {
		case !isMeasure:
		case measure.unit.isKnown():
			take(at, measure.unit)
		case measure.fits(m.unit):
			take(at, m.unit)
			m.usesUnit = true
		case !measure.time && !measure.length:
			cost = at
		}
	}
	// QNEAT3 writes metres for the shortest ways and seconds for the fastest, under one name.
	if cost >= 0 && c.time.factor+c.length.factor == 0 && m.doubts.hasPositions() {
		c.time = valueColumn{cost, 1}
		m.bare = &bareNumbers{m.file.Field(fields[cost].Name), inSeconds}
	}
}

func (m *matrixReader) refuseColumns(fields []text.Field, c pairColumns) {
	for _, f := range fields {
		if _, isMeasure := measureNamed(f.Name); isMeasure && c.from >= 0 && c.to >= 0 {
			m.file.Field(f.Name).Faultf(`the column does not say its unit; rename it as "minutes", "seconds", "hours", "metres" or "km", `+
				`or give the network a %q (format 3)`, matrixUnitKey)
			return
		}
	}
	m.file.Faultf(`a column is missing; the header needs "from", "to" and one of "minutes" and "metres"; ` +
		`a square needs the ids of sites in its first column, and after the corner in its first row`)
}

func (m *matrixReader) warnOfUnused(column string, fields []text.Field, c pairColumns) {
	place := m.file.Field(column)
	measure, isMeasure := measureNamed(column)
	words := text.Words(column)
	mentionsTime := slices.ContainsFunc(words, func(word string) bool { return slices.Contains(timeWords, word) || word == "minutes" })
	holdsTimes := mentionsTime || isMeasure && !measure.length
	switch name, near := text.Typo(column, ownMeasures); {
	case c.time.factor > 0 && holdsTimes:
		place.Warnf("this looks like travel times, and is not used: only those in %s count; remove the column that is not meant",
			text.Quote(fields[c.time.at].Name))
	case measure.unit.isTime:
		place.Warnf(`these times are not used in formats 1 and 2, and travel times follow from the lengths and the speed; set "format": 3`)
	case holdsTimes:
		place.Warnf(`this looks like travel times, and is not used: they follow from the lengths and the speed instead; ` +
			`to use it, name it by its unit: "minutes" or, in format 3, "seconds" or "hours"`)
	case near && !isMeasure:
		place.Warnf("this column is ignored; rename it if it stands for %q", name)
	}
}
