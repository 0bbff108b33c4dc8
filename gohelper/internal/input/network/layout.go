package network

import (
	"context"
	"math"
	"sync"

	"github.com/paulmach/orb"

	"reliefroute/gohelper/internal/input/geometry"
	"reliefroute/gohelper/internal/input/scenario"
	"reliefroute/gohelper/internal/support/cache"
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
	anchors   []anchor       // where the sites are if there are no hazards
	sitesOn   map[int32]int  // by connected piece, for those that have any
	barriers  map[int32]line // likewise; nil until a warning asks

	hazardMap    *hazardMap
	hazardOn     []int32 // by segment: the hazard that slows it most, or none
	hazardsClose bool    // some segment, or the way from a site to its line

	exposure *exposure

	tiling *tiling

	accessLock sync.Mutex
	accesses   map[conditions]*access
}

func newLayout(ctx context.Context, s *scenario.Scenario, networks []int, m *mesh, hazards *hazardMap, threads int) (*layout, error) {
	l := &layout{mesh: m, scenario: s, networks: networks, hazardMap: hazards, accesses: map[conditions]*access{}}
	for _, site := range s.Sites {
		l.sites = append(l.sites, geometry.Unwrap(site.Point, hazards.meridian))
	}
	l.tiling = newTiling(m, threads)
	if key := m.key.With("pieces"); !cache.Load(key, l.parts()...) {
		l.measure()
		cache.Store(key, l.parts()...)
	}
	l.snapSites(ctx)
	l.applyHazards(ctx)
	l.exposure = l.findExposure(ctx)
	return l, ctx.Err()
}

// measure works out what follows from the mesh alone.
func (l *layout) measure() {
	l.metres = make([]float64, len(l.segments))
	var last orb.Point // most segments begin where the one before ends
	start := geometry.PositionOf(last)
	for i := range l.metres {
		from, to := l.ends(i)
		if from != last {
			start = geometry.PositionOf(from)
		}
		end := geometry.PositionOf(to)
		l.metres[i] = start.MetresTo(end)
		last, start = to, end
	}
	l.connected = l.connectedPieces()
	l.roundTrip = l.roundTripPieces(l.allowed, l.connected.inLargest(l.isCrossroads(l.allowed)))
}

// allowed is the passage that obeys one-way streets and barriers.
func (l *layout) allowed(segment, from int32) bool {
	return l.segments[segment].leaves(from) && !l.segments[segment].barrier
}

// centralMeridian returns the mean longitude of the sites, taken around the circle.
// It is rounded, so that a new site seldom changes what is cached.
func centralMeridian(sites []scenario.Site) float64 {
	var east, north float64
	for _, site := range sites {
		sin, cos := math.Sincos(site.Point.Lon() * math.Pi / 180)
		east, north = east+sin, north+cos
	}
	const step = 10 // degrees
	return step * math.Round(math.Atan2(east, north)*180/math.Pi/step)
}
