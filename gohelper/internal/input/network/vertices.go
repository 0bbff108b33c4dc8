package network

import (
	"math"

	"github.com/paulmach/orb"

	"reliefroute/gohelper/internal/input/geometry"
)

// place is a point to about a centimetre. It is one number because such keys make the fastest maps.
type place uint64

func placeOf(p orb.Point) place {
	const steps = 1e7 // per degree
	lon := math.Round(geometry.Unwrap(p, 0).Lon() * steps)
	if lon == -180*steps {
		lon = -lon
	}
	return place(lon+180*steps)<<32 | place(math.Round(p.Lat()*steps)+90*steps)
}

type levelledPlace struct {
	place place
	level int
}

// vertexTable gives one vertex to the points at one place. The end of a line joins every level,
// as a bridge must join the road that leads onto it; between their ends, levels keep apart.
type vertexTable struct {
	mesh     *mesh
	meridian float64
	ground   map[place]int32 // level 0, and the ends of lines
	others   map[levelledPlace]int32
	ends     int32 // the vertices below this are ends of lines
}

func (t *vertexTable) vertex(p orb.Point, level int) int32 {
	at := placeOf(p)
	if v, ok := t.ground[at]; ok && (level == 0 || v < t.ends) {
		return v
	}
	if v, ok := t.others[levelledPlace{at, level}]; ok {
		return v
	}
	v := int32(len(t.mesh.points))
	t.mesh.points = append(t.mesh.points, geometry.Unwrap(p, t.meridian))
	if level == 0 {
		t.ground[at] = v
	} else {
		t.others[levelledPlace{at, level}] = v
	}
	return v
}
