package scenario

import (
	"math"
	"slices"

	"reliefroute/gohelper/internal/input/scenario/limits"
	"reliefroute/gohelper/internal/input/scenario/logbook"
	"reliefroute/gohelper/internal/input/scenario/record"
	"reliefroute/gohelper/internal/input/scenario/source"
	"reliefroute/gohelper/internal/input/scenario/table"
	"reliefroute/gohelper/internal/input/scenario/text"
)

// matrixFormat names the columns of a matrix, each by its spellings.
type matrixFormat struct {
	from, to, minutes, metres []string
	metresPerUnit             float64
}

var (
	scenarioMatrix = matrixFormat{[]string{"from"}, []string{"to"}, []string{"minutes"}, []string{"metres", "meters"}, 1}
	// In the benchmark tables time is distance ÷ speed. With speeds taken as km/h, this unit makes that minutes.
	benchmarkMatrix = matrixFormat{[]string{"start_point_id"}, []string{"end_point_id"}, nil, []string{"distance"}, 1000.0 / 60}
)

// matrixReader reads rows by column number, since there can be millions.
type matrixReader struct {
	matrixFormat
	file   logbook.Place
	sites  *record.Index
	doubts *matrixDoubts // nil for the benchmark tables, whose units are their own

	columns *matrixColumns
	rows    int
	pairs   []Pair
	// numbers holds, by origin and then target, one more than the pair's index.
	numbers [][]int32
}

// matrixColumns holds positions in a row, or -1.
type matrixColumns struct{ from, to, minutes, metres int }

func (r *reader) readMatrix(f source.File, format matrixFormat) []Pair {
	m := matrixReader{matrixFormat: format, file: f.Place, sites: r.siteIDs, numbers: make([][]int32, len(r.Sites))}
	if format.minutes != nil {
		m.doubts = r.newMatrixDoubts()
	}
	faults := r.log.Faults()
	whole := table.Read(f, slices.Concat(format.from, format.to, format.minutes, format.metres), m.add)
	if whole && len(m.pairs) == 0 && r.log.Faults() == faults && !r.siteIDs.Partial {
		f.Warnf("the matrix has no pairs of sites, so its network leads nowhere; add a row for each pair that can be travelled")
	}
	return m.pairs
}

func (m *matrixReader) findColumns(fields []text.Field) bool {
	ok := true
	find := func(names []string) int {
		found := -1
		for i, f := range fields {
			if hasKey(names, f.Name) && found >= 0 {
				m.file.Field(f.Name).Faultf("the column is there twice; keep one")
				ok = false
			} else if hasKey(names, f.Name) {
				found = i
			}
		}
		return found
	}
	c := matrixColumns{find(m.from), find(m.to), find(m.minutes), find(m.metres)}
	if c.from < 0 || c.to < 0 || c.minutes < 0 && c.metres < 0 {
		m.file.Faultf("a column is missing; the header needs %q, %q and one of %s",
			m.from[0], m.to[0], text.List(slices.Concat(m.minutes, m.metres)))
		return false
	}
	for i, f := range fields {
		if name, near := text.Typo(f.Name, slices.Concat(m.minutes, m.metres)); near && i != c.minutes && i != c.metres {
			m.file.Field(f.Name).Warnf("this column is ignored; rename it if it stands for %q", name)
		}
	}
	m.columns = &c
	return ok
}

func (m *matrixReader) add(row table.Row) bool {
	if m.columns == nil && !m.findColumns(row.Fields) {
		return false
	}
	if m.rows++; tooMany(m.file, m.rows, limits.Pairs, "rows") {
		return false
	}
	place := m.file.Line(row.Line)
	from, fromKnown := m.site(place, row.Fields[m.columns.from])
	to, toKnown := m.site(place, row.Fields[m.columns.to])
	pair := Pair{from, to, amountOrNaN(place, row, m.columns.minutes), amountOrNaN(place, row, m.columns.metres) * m.metresPerUnit}
	switch {
	case !fromKnown || !toKnown || from == to || pair.Minutes < 0 || pair.Metres < 0:
	case math.IsNaN(pair.Minutes) && math.IsNaN(pair.Metres): // as routers write a pair that cannot be travelled
	case math.IsInf(pair.Minutes, 1) || math.IsInf(pair.Metres, 1):
		place.Warnf("the row has a number too large for any trip, and is taken to mean that there is no route; remove it")
	default:
		if m.doubts != nil {
			m.doubts.check(place, pair)
		}
		m.store(place, pair)
	}
	return true
}

func (m *matrixReader) site(place logbook.Place, f text.Field) (int, bool) {
	if f.Empty() {
		place.Field(f.Name).Faultf("the value is missing; give a site's id, or remove the row")
		return 0, false
	}
	return m.sites.Resolve(place.Field(f.Name), f.Text)
}

// amountOrNaN returns NaN for an empty cell, +Inf for a number beyond the limit, and -Inf after a fault.
func amountOrNaN(place logbook.Place, row table.Row, column int) float64 {
	if column < 0 || row.Fields[column].Empty() {
		return math.NaN()
	}
	if x, err := row.Fields[column].Number(); err == nil && x > limits.Amount {
		return math.Inf(1)
	} else if err == nil && x >= 0 {
		return x
	}
	record.Parse(place, row.Fields[column], record.Amount) // notes the fault
	return math.Inf(-1)
}

// store lets the later of two rows for a pair count, as one of the benchmarks needs.
func (m *matrixReader) store(place logbook.Place, pair Pair) {
	if m.numbers[pair.From] == nil {
		m.numbers[pair.From] = make([]int32, len(m.numbers))
	}
	number := &m.numbers[pair.From][pair.To]
	if *number == 0 {
		m.pairs = append(m.pairs, pair)
		*number = int32(len(m.pairs))
		return
	}
	earlier := &m.pairs[*number-1]
	if differ(earlier.Minutes, pair.Minutes) || differ(earlier.Metres, pair.Metres) {
		place.Warnf("an earlier row has another value for the same pair of sites, and this later one counts; remove the wrong row")
	}
	*earlier = pair
}

func differ(a, b float64) bool { return math.IsNaN(a) != math.IsNaN(b) || math.Abs(a-b) > 0 }
