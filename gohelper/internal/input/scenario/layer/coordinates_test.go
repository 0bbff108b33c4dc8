package layer

import (
	"encoding/json"
	"reflect"
	"regexp"
	"testing"

	"github.com/paulmach/orb"
)

var numbersOnly = regexp.MustCompile(`^[\[\], \d.eE+-]+$`)

// FuzzCoordinates holds the scanner to encoding/json on whatever that reads as a multipolygon.
func FuzzCoordinates(f *testing.F) {
	f.Add([]byte(`[[[[1,2,3], [4.5,-6e1]], [[7,8]]], [], [[], [[9,10]]]]`))
	f.Add([]byte(`[[["1", null], {"a": "]"}], 2]`))
	f.Fuzz(func(t *testing.T, raw []byte) {
		if !json.Valid(raw) {
			return
		}
		var g geoJSON
		if err := g.coordinates.scan(raw); err != nil {
			t.Fatal(err)
		}
		g.finishGeometry(geometry{kind: &geometryTypes[len(geometryTypes)-1], hasCoordinates: true})
		if want, ok := decodePolygons(raw); ok && (g.feature.Malformed != nil || !reflect.DeepEqual(g.feature.Polygons, want)) {
			t.Errorf("%s gives %v, %v; want %v", raw, g.feature.Polygons, g.feature.Malformed, want)
		}
	})
}

// decodePolygons leaves out what is empty.
func decodePolygons(raw []byte) (polygons []orb.Polygon, ok bool) {
	var nested [][][][]float64
	if !numbersOnly.Match(raw) || json.Unmarshal(raw, &nested) != nil {
		return nil, false
	}
	for _, rings := range nested {
		var polygon orb.Polygon
		for _, positions := range rings {
			var ring orb.Ring
			for _, p := range positions {
				if len(p) < 2 {
					return nil, false
				}
				ring = append(ring, orb.Point{p[0], p[1]})
			}
			if ring != nil {
				polygon = append(polygon, ring)
			}
		}
		if polygon != nil {
			polygons = append(polygons, polygon)
		}
	}
	return polygons, true
}
