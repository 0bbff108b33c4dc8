package output

import (
	"bytes"
	"cmp"
	"encoding/json"
	"math"
	"slices"

	"github.com/paulmach/orb"
)

// feature has its properties encoded at once, since they are smaller so. Its geometry is shared, and is never changed.
type feature struct {
	properties []byte
	err        error
	geometry   orb.Geometry
}

type layer []feature

// add takes the properties as a struct, since a map would lose the order of the columns.
func (l *layer) add(g orb.Geometry, properties any) {
	encoded, err := json.Marshal(properties)
	*l = append(*l, feature{encoded, err, g})
}

// encode writes a feature to a line. It joins the parts only in the end, for weeks of legs are hundreds of megabytes.
func (l layer) encode() ([]byte, error) {
	opens := []byte(",\n" + `{"type":"Feature","properties":`)
	between := []byte(`,"geometry":`)
	closes := []byte("}")
	parts := [][]byte{[]byte(`{"type":"FeatureCollection","features":[`)}
	shapes := shapes{}
	for _, f := range l {
		shape, err := shapes.encode(f.geometry)
		if err := cmp.Or(f.err, err); err != nil {
			return nil, err
		}
		parts = append(parts, opens, f.properties, between, shape, closes)
	}
	if len(l) > 0 {
		parts[1] = opens[len(","):]
	}
	return bytes.Join(append(parts, []byte("\n]}\n")), nil), nil
}

// shapes are the lines that have been encoded. Like legs share theirs.
type shapes map[sharedLine][]byte

type sharedLine struct {
	first  *orb.Point
	points int
}

func (known shapes) encode(g orb.Geometry) (shape []byte, err error) {
	line, isLine := g.(orb.LineString)
	if !isLine || len(line) == 0 {
		return encodeGeometry(g)
	}
	key := sharedLine{&line[0], len(line)}
	if known[key] == nil {
		known[key], err = encodeGeometry(g)
	}
	return known[key], err
}

func encodeGeometry(g orb.Geometry) ([]byte, error) {
	if g == nil {
		return []byte("null"), nil
	}
	return json.Marshal(struct {
		Type        string       `json:"type"`
		Coordinates orb.Geometry `json:"coordinates"`
	}{g.GeoJSONType(), orb.Round(orb.Clone(g), 1e7)}) // seven decimals of a degree are a centimetre
}

// cutAtAntimeridian keeps a map from drawing lines round the world (RFC 7946, 3.1.9).
// If it cuts any line it makes all multi-part, because a GIS layer has one geometry type.
func (l layer) cutAtAntimeridian() {
	if !slices.ContainsFunc(l, crossesAntimeridian) {
		return
	}
	for i, f := range l {
		line, _ := f.geometry.(orb.LineString)
		l[i].geometry = cutLine(line)
	}
}

func crossesAntimeridian(f feature) bool {
	line, _ := f.geometry.(orb.LineString)
	for i := 1; i < len(line); i++ {
		if jumps(line[i-1], line[i]) {
			return true
		}
	}
	return false
}

func jumps(from, to orb.Point) bool { return math.Abs(to[0]-from[0]) > 180 }

func cutLine(line orb.LineString) orb.MultiLineString {
	var parts orb.MultiLineString
	var part orb.LineString
	for i, to := range line {
		if i > 0 && jumps(line[i-1], to) {
			from := line[i-1]
			edge, latitude := math.Copysign(180, from[0]), from[1]
			if width := to[0] + 2*edge - from[0]; width != 0 {
				latitude += (to[1] - from[1]) * (edge - from[0]) / width
			}
			parts = append(parts, append(part, orb.Point{edge, latitude}))
			part = orb.LineString{{-edge, latitude}}
		}
		part = append(part, to)
	}
	return append(parts, part)
}
