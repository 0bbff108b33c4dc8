package scenario

import (
	"math"
	"slices"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/quadtree"

	"reliefroute/gohelper/internal/input/geometry"
)

// A site is far from all others where the nearest is beyond each of these. One mistyped digit does that.
const (
	farMetres    = 20_000
	farSpacings  = 10 // times the distance within which three in four places have a neighbour
	fewestPlaces = 5  // fewer show no spacing
)

// mapPlace is the sites at one position.
type mapPlace struct {
	site int
	flat orb.Point // in degrees of latitude from the middle of the operation

	nearest int // another place's site
	metres  float64
}

// Point is for the quadtree.
func (p *mapPlace) Point() orb.Point { return p.flat }

// warnOfFarSites passes over the sites that look swapped. After a fault, positions may mean little.
func (r *reader) warnOfFarSites(misplaced map[int]bool) {
	places := r.mapPlaces()
	if len(places) < fewestPlaces || r.log.Faults() > 0 {
		return
	}
	r.findNeighbours(places)
	core := r.siteCore(r.located).Min
	spacing := upperQuartile(places, func(p *mapPlace) float64 { return p.metres })
	radius := upperQuartile(places, func(p *mapPlace) float64 { return geometry.Metres(core, r.Sites[p.site].Point) })
	for _, p := range places {
		if s := &r.Sites[p.site]; p.metres > max(farMetres, farSpacings*spacing, radius) && !misplaced[p.site] {
			r.log.File(s.File).Feature(s.ID).At(s.Point).Warnf("the site%s is far from all the others: the nearest, %s, is %.0f km away, "+
				"and most have one within %.1f km; check its longitude and latitude", s.calledAs(), r.Sites[p.nearest].ID, p.metres/1000, spacing/1000)
		}
	}
}

func (s *Site) calledAs() string {
	if s.Name == "" || s.Name == s.ID {
		return ""
	}
	return " (" + s.Name + ")"
}

func (r *reader) mapPlaces() []*mapPlace {
	core := r.siteCore(r.located).Min
	shrink := math.Cos(core.Lat() * math.Pi / 180)
	var places []*mapPlace
	seen := map[orb.Point]bool{}
	for _, site := range r.located {
		p := r.Sites[site].Point
		if flat := (orb.Point{math.Remainder(p.Lon()-core.Lon(), 360) * shrink, p.Lat() - core.Lat()}); !seen[flat] {
			seen[flat] = true
			places = append(places, &mapPlace{site: site, flat: flat})
		}
	}
	return places
}

func (r *reader) findNeighbours(places []*mapPlace) {
	const anywhere = 1000 // degrees
	tree := quadtree.New(orb.Point{}.Bound().Pad(anywhere))
	for _, p := range places {
		_ = tree.Add(p) // it is within the bound
	}
	for _, p := range places {
		other, _ := tree.Matching(p.flat, func(q orb.Pointer) bool { return q != orb.Pointer(p) }).(*mapPlace)
		p.nearest, p.metres = other.site, geometry.Metres(r.Sites[p.site].Point, r.Sites[other.site].Point)
	}
}

func upperQuartile(places []*mapPlace, of func(*mapPlace) float64) float64 {
	values := make([]float64, len(places))
	for i, p := range places {
		values[i] = of(p)
	}
	slices.Sort(values)
	return values[3*(len(values)-1)/4]
}
