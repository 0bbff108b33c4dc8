package pbf

import (
	"github.com/paulmach/orb"

	"reliefroute/gohelper/internal/input/scenario/layer"
)

// ReadCoastline returns an extract's coastline, which has the land on its left, and the area that the extract covers.
// If it cannot, it notes the fault.
func ReadCoastline(r layer.Request) (coast []orb.LineString, area orb.Bound, ok bool) {
	e, ok := open(r, func(w way) bool { return len(w.nodes) > 1 && w.has("natural", "coastline") })
	if !ok {
		return nil, area, false
	}
	// Ferry routes and borders reach far beyond what an extract covers, so its nodes are only second best.
	if area = e.declared; area.IsZero() || area.IsEmpty() || !isOnEarth(area.Min) || !isOnEarth(area.Max) {
		area = e.area
	}
	if !isOnEarth(area.Min) || !isOnEarth(area.Max) {
		area = nowhere
	}
	for _, w := range e.ways {
		for _, line := range runs(w.points) {
			coast = append(coast, line)
			area = union(area, line.Bound())
		}
	}
	return coast, area, true
}
