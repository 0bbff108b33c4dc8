package scenario

import (
	"math"
	"slices"

	"reliefroute/gohelper/internal/input/scenario/limits"
	"reliefroute/gohelper/internal/input/scenario/logbook"
	"reliefroute/gohelper/internal/input/scenario/record"
	"reliefroute/gohelper/internal/input/scenario/source"
	"reliefroute/gohelper/internal/input/scenario/text"
)

var benchmarkColumns = []string{"start_point_id", "end_point_id", "distance"}

// matrixReader collects the pairs of a matrix, whatever its shape.
type matrixReader struct {
	file     logbook.Place
	ids      *record.Index
	sites    []Site
	legacy   bool
	unit     matrixUnit // of numbers whose column names none
	usesUnit bool
	doubts   *matrixDoubts // nil for the benchmark tables, whose units are their own
	bare     *bareNumbers  // nil where the unit is known

	read  int
	pairs []Pair
	// numbers holds, by origin and then target, one more than the pair's index.
	numbers [][]int32
}

// bareNumbers are values whose unit nothing states. They are held as minutes until all are read.
type bareNumbers struct {
	place logbook.Place
	usual matrixUnit
}

func (r *reader) newMatrixReader(f source.File) *matrixReader {
	return &matrixReader{file: f.Place, ids: r.siteIDs, sites: r.Sites, legacy: f.Legacy, numbers: make([][]int32, len(r.Sites))}
}

// loadMatrix reads the file of a network that is a matrix.
func (r *reader) loadMatrix(n *Network, declared record.Record) {
	f, ok := r.open(n.File, declared.Field("matrix"))
	if !ok {
		return
	}
	m, faults := r.newMatrixReader(f), r.log.Faults()
	m.unit, m.doubts = r.matrixUnitIn(declared), r.newMatrixDoubts(n)
	var whole bool
	if m.isSquare(f) {
		whole = m.readSquare(f)
	} else {
		whole = m.readRows(f, slices.Concat([]string{"from", "to"}, ownMeasures, fromColumns, toColumns), m.findColumns)
	}
	if whole && r.log.Faults() == faults {
		m.settleUnit()
		m.doubts.checkPace(m.file, m.pairs)
		m.warnIfEmpty()
	}
	n.Pairs = m.pairs
}

func (r *reader) readBenchmarkMatrix(f source.File) []Pair {
	m, faults := r.newMatrixReader(f), r.log.Faults()
	if m.readRows(f, benchmarkColumns, m.benchmarkColumns) && r.log.Faults() == faults {
		m.warnIfEmpty()
	}
	return m.pairs
}

func (m *matrixReader) warnIfEmpty() {
	if len(m.pairs) == 0 && !m.ids.Partial {
		m.file.Warnf("the matrix has no pairs of sites, so its network leads nowhere; add a row for each pair that can be travelled")
	}
}

func (m *matrixReader) settleUnit() {
	if m.unit.isKnown() && !m.usesUnit {
		m.file.Warnf("the network's %q is not used, since the header names a unit itself; if that is wrong, rename the column as %q",
			matrixUnitKey, m.unit.name)
	}
	if m.bare == nil {
		return
	}
	unit := m.guessUnit(m.bare.usual)
	m.bare.place.Warnf(`nothing says the unit of these numbers, and they are taken as %s; to be sure, give the network a %q `+
		`(format 3), or write the unit in the header`, unit.name, matrixUnitKey)
	for i, p := range m.pairs {
		m.pairs[i] = unit.pair(p.From, p.To, p.Minutes)
		m.doubts.check(m.file.Feature(m.sites[p.From].ID+" to "+m.sites[p.To].ID), m.pairs[i])
	}
}

// count reports whether there is room for more pairs.
func (m *matrixReader) count() bool {
	m.read++
	return !tooMany(m.file, m.read, limits.Pairs, "pairs")
}

func (m *matrixReader) add(place logbook.Place, pair Pair) {
	switch {
	case pair.From == pair.To || pair.Minutes < 0 || pair.Metres < 0:
	case m.sites[pair.From].Unplaced || m.sites[pair.To].Unplaced:
	case math.IsNaN(pair.Minutes) && math.IsNaN(pair.Metres): // as routers write a pair that cannot be travelled
	case math.IsInf(pair.Minutes, 1) || math.IsInf(pair.Metres, 1):
		place.Warnf("the row has a number too large for any trip, and is taken to mean that there is no route; remove it")
	default:
		if m.doubts != nil && m.bare == nil {
			m.doubts.check(place, pair)
		}
		m.store(place, pair)
	}
}

// findSite also takes an id as `matrix` writes one that looks like a formula.
func (m *matrixReader) findSite(id string) (int, bool) {
	if site, known := m.ids.Find(id); known {
		return site, true
	}
	return m.ids.Find(text.Unguard(id))
}

func (m *matrixReader) site(place logbook.Place, f text.Field) (int, bool) {
	if f.Empty() {
		place.Field(f.Name).Faultf("the value is missing; give a site's id, or remove the row")
		return 0, false
	}
	if site, known := m.findSite(f.Text); known {
		return site, true
	}
	return m.ids.Resolve(place.Field(f.Name), f.Text)
}

// amountOrNaN returns NaN for an empty cell, +Inf for a number beyond the limit, and -Inf after a fault.
func amountOrNaN(place logbook.Place, f text.Field) float64 {
	if f.SaysNothing() {
		return math.NaN()
	}
	if f.When != "" {
		place.Field(f.Name).Warnf("the cell is shown as a time or date, and is read as the number of days that it holds; " +
			"format it as a number, and give that in the column's unit")
	}
	if x, err := f.Number(); err == nil && x > limits.Amount {
		return math.Inf(1)
	} else if err == nil && x >= 0 {
		return x
	}
	record.Parse(place, f, record.Amount) // notes the fault
	return math.Inf(-1)
}

func (m *matrixReader) has(from, to int) bool {
	return m.numbers[from] != nil && m.numbers[from][to] > 0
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
