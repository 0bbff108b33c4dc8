package scenario

import (
	"reliefroute/gohelper/internal/input/scenario/layer"
	"reliefroute/gohelper/internal/input/scenario/record"
)

// readObstacles reads the polygons that a direct network goes round, if it names any.
func (r *reader) readObstacles(n *Network, declared record.Record) {
	file, key := declared.Get("obstacles").Text, declared.Field("obstacles")
	if file == "" {
		return
	}
	n.File, n.Snap = file, declared.Number("snap", record.Amount, defaultSnap)
	request, ok := r.openLayer(file, key)
	if !ok {
		return
	}
	request.Wants = func(string) bool { return false }
	faults := r.log.Faults()
	whole := layer.Read(request, func(f *layer.Feature) bool {
		place := f.Place(request.Place)
		if err := f.Check(); err != nil {
			place.Faultf("%v", err)
		} else if len(f.Points)+len(f.Lines) > 0 {
			place.Faultf(`an obstacle is a polygon, not a point or a line; turn a coastline into land with QGIS's "Polygonize", ` +
				`or give the feature an area with "Buffer"`)
		} else if area := closedArea(f.Polygons); len(area) > 0 {
			n.Obstacles = append(n.Obstacles, area...)
		} else {
			place.Warnf("the geometry is missing, empty or has fewer than three corners, and is no obstacle; redraw or delete it")
		}
		return true
	})
	if whole && len(n.Obstacles) == 0 && r.log.Faults() == faults {
		request.Warnf("the layer has no polygons, so vehicles go straight everywhere; check that it is the right layer, and its filter")
	}
}
