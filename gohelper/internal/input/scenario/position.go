package scenario

import (
	"cmp"
	"math"
	"slices"

	"github.com/paulmach/orb"

	"reliefroute/gohelper/internal/input/scenario/logbook"
)

// Distances here are in degrees. They need only tell "beside the rest" from "in another country".
const (
	nearby = 0.2
	abroad = 5.0
)

// checkPositions finds what is far from the rest of the operation and would lie within it
// with longitude and latitude swapped.
func (r *reader) checkPositions() {
	if r.Schematic || len(r.located) == 0 {
		return
	}
	areas, others := r.lineExtents(), "the line layers"
	if len(areas) == 0 {
		areas, others = []orb.Bound{r.siteCore(r.located)}, "the other sites"
	}
	misplaced := map[int]bool{}
	for _, i := range r.located {
		s := r.Sites[i]
		place := r.log.File(s.File).Feature(s.ID).At(s.Point)
		misplaced[i] = checkSwap(place, s.Point.Bound(), areas, others)
		if s.Point == (orb.Point{}) && gap(s.Point.Bound(), areas) > abroad {
			place.Faultf("the site is at longitude 0, latitude 0, far from %s, as when a position was not found; give its true position", others)
		}
	}
	r.warnOfFarSites(misplaced)
	for _, n := range r.Networks {
		if len(n.Obstacles) > 0 {
			checkSwap(r.log.File(n.File).At(n.Obstacles.Bound().Center()), n.Obstacles.Bound(), areas, others)
		}
	}
	if len(r.Hazards) > 0 {
		extent := r.Hazards[0].Bound()
		for _, h := range r.Hazards {
			extent = extent.Union(h.Bound())
		}
		checkSwap(r.log.File(r.Hazards[0].File).At(extent.Center()), extent, areas, others)
	}
}

// checkSwap reports whether it has noted a swap.
func checkSwap(place logbook.Place, b orb.Bound, areas []orb.Bound, others string) bool {
	now, then := gap(b, areas), gap(orb.Bound{Min: swapped(b.Min), Max: swapped(b.Max)}, areas)
	if now <= nearby || then > now/10 {
		return false
	}
	// Where longitude and latitude are much alike, it may be chance.
	note := place.Warnf
	if now > abroad {
		note = place.Faultf
	}
	note("longitude and latitude look swapped: this is far from %s, and would be among them the other way round; "+
		"put longitude (x) first, here and there", others)
	return true
}

// gap returns the distance from a box to the nearest of some areas.
func gap(b orb.Bound, areas []orb.Bound) float64 {
	least := math.Inf(1)
	for _, area := range areas {
		for _, turn := range []float64{-360, 0, 360} {
			dx := max(area.Min[0]-b.Max[0]-turn, b.Min[0]+turn-area.Max[0], 0)
			dy := max(area.Min[1]-b.Max[1], b.Min[1]-area.Max[1], 0)
			least = min(least, math.Hypot(dx, dy))
		}
	}
	return least
}

func (r *reader) lineExtents() []orb.Bound {
	var extents []orb.Bound
	for _, n := range r.Networks {
		if len(n.Lines) == 0 {
			continue
		}
		extent := n.Lines[0].Points[0].Bound()
		for _, line := range n.Lines {
			extent = extent.Extend(line.Points[0]).Extend(line.Points[len(line.Points)-1])
		}
		extents = append(extents, extent)
	}
	return extents
}

// siteCore returns the median position, which sites in the wrong place do not move far.
func (r *reader) siteCore(sites []int) orb.Bound {
	var median orb.Point
	for axis := range median {
		values := make([]float64, len(sites))
		for i, site := range sites {
			values[i] = r.Sites[site].Point[axis]
		}
		slices.Sort(values)
		median[axis] = values[len(values)/2]
	}
	// The two medians may come from different sites; the site nearest to both is a real place.
	nearest := slices.MinFunc(sites, func(a, b int) int {
		core := []orb.Bound{median.Bound()}
		return cmp.Compare(gap(r.Sites[a].Point.Bound(), core), gap(r.Sites[b].Point.Bound(), core))
	})
	return r.Sites[nearest].Point.Bound()
}
