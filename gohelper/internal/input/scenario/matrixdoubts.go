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
	fastestKnown      = 400  // km/h, beyond a helicopter or train: for a type that gives no speed
	overSpeed         = 3    // times a type's speed
	underSpeed        = 30   // times less, for most rows: seconds read as minutes make 60
	walking           = 5    // km/h: no type's matrix is doubted for being as slow as that
	slowestKnown      = 1    // km/h
	slowestPerMinute  = 10
	longestWait       = 3 * 24 * 60 // minutes, as for a ferry
	longestWayRound   = 2e6         // metres, as round a sea
	hugeWithoutPlaces = 1e6         // minutes
)

const leaveOut = "if there is no route, remove the row or leave its values empty"

// matrixDoubts tests the rows of a matrix against where their sites are.
type matrixDoubts struct {
	positions []*geometry.Position // by site; nil where it is not known, or only for drawing
	// Between these km/h along the straight line, a vehicle of the network may travel.
	slowest, fastest float64
}

func (r *reader) newMatrixDoubts(n *Network) *matrixDoubts {
	d := &matrixDoubts{positions: make([]*geometry.Position, len(r.Sites)), slowest: slowestKnown, fastest: fastestKnown}
	var speeds []float64
	for _, t := range r.VehicleTypes {
		if slices.ContainsFunc(t.Networks, func(i int) bool { return r.Networks[i].ID == n.ID }) {
			speeds = append(speeds, t.Speed)
		}
	}
	if len(speeds) > 0 && !slices.Contains(speeds, 0) {
		d.slowest = min(slices.Min(speeds)/underSpeed, walking)
		d.fastest = min(slices.Max(speeds)*overSpeed, fastest)
	}
	for _, site := range r.located {
		if !r.Schematic {
			d.positions[site] = new(geometry.PositionOf(r.Sites[site].Point))
		}
	}
	return d
}

func (d *matrixDoubts) hasPositions() bool {
	return slices.ContainsFunc(d.positions, func(p *geometry.Position) bool { return p != nil })
}

// straight returns the metres between the sites of a pair, where they are on the map.
func (d *matrixDoubts) straight(p Pair) (metres float64, known bool) {
	if d.positions[p.From] == nil || d.positions[p.To] == nil {
		return 0, false
	}
	return d.positions[p.From].MetresTo(*d.positions[p.To]), true
}

func kmPerHour(metres, minutes float64) float64 { return metres / 1000 / (minutes / 60) }

// checkPace warns of a matrix that is slow throughout. One slow row may be a ferry or a way round.
func (d *matrixDoubts) checkPace(file logbook.Place, pairs []Pair) {
	timed, slow := 0, 0
	for _, p := range pairs {
		if straight, _ := d.straight(p); straight > apartMetres && p.Minutes > 0 {
			timed++
			if kmPerHour(straight, p.Minutes) < d.slowest {
				slow++
			}
		}
	}
	if 4*slow > 3*timed {
		file.Warnf("at most of these times a vehicle would make under %.2g km/h, and the plan takes them as true; "+
			"check that they are minutes, and not seconds", d.slowest)
	}
}

// check warns of a row that can hardly be true. The messages hold none of its values, so that like rows are counted as one.
func (d *matrixDoubts) check(place logbook.Place, p Pair) {
	straight, known := d.straight(p)
	if !known {
		if p.Minutes >= hugeWithoutPlaces || p.Metres >= 1000*hugeWithoutPlaces || isNines(p.Minutes, 9999) {
			warnHuge(place)
		}
		return
	}
	slowest, apart := straight/slowestPerMinute, straight > apartMetres
	switch {
	case p.Minutes > slowest+longestWait, p.Minutes > slowest/5 && isNines(p.Minutes, 999),
		p.Metres > 10*straight+longestWayRound, p.Metres > 10*straight && isNines(p.Metres, 99999):
		warnHuge(place)
	case apart && (p.Minutes == 0 || p.Metres == 0):
		place.Warnf("the row has 0 for sites that are over 1 km apart, as some routers write for no route, "+
			"and the plan takes it as true; correct it or, %s", leaveOut)
	case apart && kmPerHour(straight, p.Minutes) > d.fastest:
		place.Warnf("the row's time would take over %.0f km/h, and the plan takes it as true; "+
			"check that it is in minutes and not hours, where its sites are, and the \"speed\" of the vehicle type", d.fastest)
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
