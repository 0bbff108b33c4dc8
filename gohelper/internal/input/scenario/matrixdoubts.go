package scenario

import (
	"math"
	"slices"

	"reliefroute/gohelper/internal/input/geometry"
	"reliefroute/gohelper/internal/input/scenario/logbook"
)

// What a row of a matrix can hardly say. The bounds are wide, so that no true row meets them.
const (
	apartMetres       = 1000 // nearer sites may be 0 apart, by rounding or as one stop
	fastestPerMinute  = 20_000
	slowestPerMinute  = 10
	longestWait       = 3 * 24 * 60 // minutes, as for a ferry
	longestWayRound   = 2e6         // metres, as round a sea
	hugeWithoutPlaces = 1e6         // minutes
)

const leaveOut = "if there is no route, remove the row or leave its values empty"

// matrixDoubts tests the rows of a matrix against where their sites are.
type matrixDoubts struct {
	positions []*geometry.Position // by site; nil where it is not known, or only for drawing
}

func (r *reader) newMatrixDoubts() *matrixDoubts {
	d := &matrixDoubts{make([]*geometry.Position, len(r.Sites))}
	for _, site := range r.located {
		if !r.Schematic {
			d.positions[site] = new(geometry.PositionOf(r.Sites[site].Point))
		}
	}
	return d
}

// check warns of a row that can hardly be true. The messages hold no values, so that like rows are counted as one.
func (d *matrixDoubts) check(place logbook.Place, p Pair) {
	if d.positions[p.From] == nil || d.positions[p.To] == nil {
		if p.Minutes >= hugeWithoutPlaces || p.Metres >= 1000*hugeWithoutPlaces || isNines(p.Minutes, 9999) {
			warnHuge(place)
		}
		return
	}
	straight := d.positions[p.From].MetresTo(*d.positions[p.To])
	slowest, apart := straight/slowestPerMinute, straight > apartMetres
	switch {
	case p.Minutes > slowest+longestWait, p.Minutes > slowest/5 && isNines(p.Minutes, 999),
		p.Metres > 10*straight+longestWayRound, p.Metres > 10*straight && isNines(p.Metres, 99999):
		warnHuge(place)
	case apart && (p.Minutes == 0 || p.Metres == 0):
		place.Warnf("the row has 0 for sites that are over 1 km apart, as some routers write for no route, "+
			"and the plan takes it as true; correct it or, %s", leaveOut)
	case apart && p.Minutes < straight/fastestPerMinute:
		place.Warnf("the row's time would take over 1,200 km/h, and the plan takes it as true; check that it is in minutes, and where its sites are")
	case apart && p.Metres < straight/2:
		place.Warnf("the row's length is less than half the straight line between its sites; check that it is in metres, and where its sites are")
	}
}

func warnHuge(place logbook.Place) {
	place.Warnf("the row has a huge number, as some routers write for no route, and the plan takes it as true; check its unit or, %s", leaveOut)
}

// isNines reports whether a number is written with nines alone, and is at least some size.
func isNines(x, least float64) bool {
	return x >= least && slices.Contains([]float64{1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9}, math.Floor(x)+1)
}
