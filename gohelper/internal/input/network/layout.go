package network

import (
	"context"
	"math"
	"sync"

	"github.com/paulmach/orb"

	"reliefroute/gohelper/internal/input/geometry"
	"reliefroute/gohelper/internal/input/scenario"
)

// layout is the line networks of a vehicle type as one mesh, with the sites and hazards on it.
// Nothing in it depends on speed or weight, so all types with the same line networks share one.
type layout struct {
	*mesh
	scenario *scenario.Scenario
	networks []int
	sites    []orb.Point // unwrapped like the mesh
	metres   []float64   // by segment

	connected pieces
	roundTrip pieces
	anchors   []anchor      // where the sites are if there are no hazards
	sitesOn   map[int32]int // by connected piece, for those that have any

	hazardMap    *hazardMap
	hazardOn     []int32 // by segment: the hazard that slows it most, or none
	hazardsClose bool    // some segment, or the way from a site to its line

	accessLock sync.Mutex
	accesses   map[conditions]*access
}

func newLayout(ctx context.Context, s *scenario.Scenario, networks []int, m *mesh, hazards *hazardMap) (*layout, error) {
	l := &layout{mesh: m, scenario: s, networks: networks, hazardMap: hazards, accesses: map[conditions]*access{}}
	l.metres = make([]float64, len(m.segments))
	for _, site := range s.Sites {
		l.sites = append(l.sites, geometry.Unwrap(site.Point, hazards.meridian))
	}
	for i := range l.metres {
		l.metres[i] = geometry.Metres(m.ends(i))
	}
	l.connected = l.connectedPieces()
	l.roundTrip = l.roundTripPieces(l.allowed)
	l.snapSites(ctx)
	l.applyHazards(ctx)
	return l, ctx.Err()
}

// allowed is the passage that obeys one-way streets.
func (l *layout) allowed(segment, from int32) bool { return l.segments[segment].leaves(from) }

// centralMeridian returns the mean longitude of the sites, taken around the circle.
func centralMeridian(sites []scenario.Site) float64 {
	var east, north float64
	for _, site := range sites {
		sin, cos := math.Sincos(site.Point.Lon() * math.Pi / 180)
		east, north = east+sin, north+cos
	}
	return math.Atan2(east, north) * 180 / math.Pi
}
