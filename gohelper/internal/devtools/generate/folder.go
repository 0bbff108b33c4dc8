package generate

import (
	"encoding/json"
	"fmt"
	"math"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/geojson"
)

// object is a JSON object.
type object = map[string]any

// folder is a scenario while it is being made.
type folder struct {
	document object
	layers   map[string]*geojson.FeatureCollection
}

// km is a position in kilometres east and north of a point in the open Pacific.
type km struct{ east, north float64 }

func (k km) plus(east, north float64) km { return km{k.east + east, k.north + north} }

func (k km) point() orb.Point {
	const perDegree = 111.3
	round := func(degrees float64) float64 { return math.Round(degrees*1e6) / 1e6 }
	return orb.Point{round(-140 + k.east/perDegree), round(k.north / perDegree)}
}

func newFolder(document object) *folder {
	document["format"], document["layers"] = 1, object{}
	return &folder{document, map[string]*geojson.FeatureCollection{}}
}

func (f *folder) add(layer string, geometry orb.Geometry, fields object) {
	if f.layers[layer] == nil {
		f.layers[layer] = geojson.NewFeatureCollection()
	}
	feature := geojson.NewFeature(geometry)
	feature.Properties = fields
	f.layers[layer].Append(feature)
}

// addSite numbers the sites of a layer after its initial.
func (f *folder) addSite(layer string, at km, fields object) {
	f.add(layer, at.point(), fields)
	fields["id"] = fmt.Sprintf("%c%d", layer[0]-'a'+'A', len(f.layers[layer].Features))
	if names, ok := f.document["layers"].(object); ok {
		names[layer] = layer + ".geojson"
	}
}

func (f *folder) files() (map[string][]byte, error) {
	document, err := json.MarshalIndent(f.document, "", "  ")
	if err != nil {
		return nil, fmt.Errorf("scenario.json: %w", err)
	}
	files := map[string][]byte{"scenario.json": document}
	for name, layer := range f.layers {
		if files[name+".geojson"], err = json.Marshal(layer); err != nil {
			return nil, fmt.Errorf("%s: %w", name, err)
		}
	}
	return files, nil
}
