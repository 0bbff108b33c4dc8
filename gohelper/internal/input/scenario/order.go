package scenario

import (
	"slices"

	"github.com/paulmach/orb"

	"reliefroute/gohelper/internal/input/scenario/layer"
	"reliefroute/gohelper/internal/input/scenario/logbook"
)

// unorderedColumn holds both coordinates of some sites, and does not say which is the latitude.
type unorderedColumn struct {
	place logbook.Place
	sites []int
}

// settleOrders decides each such column by where the rest of the operation is.
func (r *reader) settleOrders() {
	if len(r.unordered) == 0 {
		return
	}
	areas, sure := r.lineExtents(), map[int]bool{}
	for _, i := range r.located {
		sure[i] = true
	}
	for _, column := range r.unordered {
		for _, i := range column.sites {
			delete(sure, i)
		}
	}
	if sites := slices.DeleteFunc(slices.Clone(r.located), func(i int) bool { return !sure[i] }); len(areas) == 0 && len(sites) > 0 {
		areas = []orb.Bound{r.siteCore(sites)}
	}
	for _, column := range r.unordered {
		var points []*orb.Point
		for _, i := range column.sites {
			points = append(points, &r.Sites[i].Point)
		}
		settleOrder(column.place, points, areas)
	}
}

// settleOrder swaps points that were read with the latitude first, if they make sense only the other way round.
// It says so where that is a guess.
func settleOrder(place logbook.Place, points []*orb.Point, areas []orb.Bound) {
	const advice = `call the column "lat_lon" or "lon_lat", or use two columns`
	asRead, turned := true, true // can be degrees
	var forRead, forTurned int   // points that are far nearer to the rest that way
	for _, p := range points {
		asRead, turned = asRead && layer.CheckDegrees(*p) == nil, turned && layer.CheckDegrees(swapped(*p)) == nil
		if now, then := gap(p.Bound(), areas), gap(swapped(*p).Bound(), areas); then > nearby && now < then/10 {
			forRead++
		} else if now > nearby && then < now/10 {
			forTurned++
		}
	}
	switch {
	case !asRead && !turned:
		place.Faultf("some rows have the latitude first and others the longitude; write all in one order")
		return
	case !turned || asRead && 2*forRead > len(points):
		return
	case asRead && 2*forTurned > len(points):
		place.Warnf("the order of latitude and longitude is not stated; the longitude was taken to come first, "+
			"since the rows then lie among the rest; to be sure, %s", advice)
	case asRead:
		place.Warnf("the order of latitude and longitude is in doubt; the latitude was taken to come first, "+
			"which puts the first row at latitude %g, longitude %g; check that on a map, and %s", points[0][1], points[0][0], advice)
		return
	}
	for _, p := range points {
		*p = swapped(*p)
	}
}
