package scenario

import (
	"github.com/paulmach/orb"

	"reliefroute/gohelper/internal/input/scenario/coast"
	"reliefroute/gohelper/internal/input/scenario/layer"
	"reliefroute/gohelper/internal/input/scenario/pbf"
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
	if request.Extension() == pbf.Extension {
		n.Obstacles = readLand(request)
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

// readLand returns the land that an extract's coastline gives.
func readLand(request layer.Request) orb.MultiPolygon {
	coastline, area, ok := pbf.ReadCoastline(request)
	if !ok {
		return nil
	}
	land, gaps := coast.Land(coastline, area)
	if len(land) == 0 {
		request.Faultf("the extract has no coastline (natural=coastline), so it gives no land; for a lake or a river, give its shores as polygons")
	}
	if len(gaps) > 0 {
		request.At(gaps[0]).Warnf("the coastline breaks off in %d places, such as longitude %.5f, latitude %.5f, and is closed there by straight lines; "+
			"if boats go near them, use a larger extract", len(gaps), gaps[0].Lon(), gaps[0].Lat())
	}
	return closedArea(land)
}
