package output

import (
	"bytes"
	"encoding/json"
	"math"
	"slices"

	"github.com/paulmach/orb"
)

// feature takes its properties from a struct, since a map would lose the order of the columns.
type feature struct {
	Type       string    `json:"type"`
	Properties any       `json:"properties"`
	Geometry   *geometry `json:"geometry"`
}

type geometry struct {
	Type        string       `json:"type"`
	Coordinates orb.Geometry `json:"coordinates"`
}

type layer []feature

func (l *layer) add(g orb.Geometry, properties any) {
	f := feature{Type: "Feature", Properties: properties}
	if g != nil {
		f.Geometry = &geometry{g.GeoJSONType(), orb.Round(orb.Clone(g), 1e7)} // seven decimals of a degree are a centimetre
	}
	*l = append(*l, f)
}

// encode writes a feature to a line.
func (l layer) encode() ([]byte, error) {
	var out bytes.Buffer
	out.WriteString(`{"type":"FeatureCollection","features":[`)
	for i, f := range l {
		line, err := json.Marshal(f)
		if err != nil {
			return nil, err
		}
		if i > 0 {
			out.WriteByte(',')
		}
		out.WriteByte('\n')
		out.Write(line)
	}
	out.WriteString("\n]}\n")
	return out.Bytes(), nil
}

// cutAtAntimeridian keeps a map from drawing lines round the world (RFC 7946, 3.1.9).
// If it cuts any line it makes all multi-part, because a GIS layer has one geometry type.
func (l layer) cutAtAntimeridian() {
	parts := make([]orb.MultiLineString, len(l))
	for i, f := range l {
		if line, ok := f.Geometry.Coordinates.(orb.LineString); ok {
			parts[i] = cutLine(line)
		}
	}
	if slices.ContainsFunc(parts, func(m orb.MultiLineString) bool { return len(m) > 1 }) {
		for i, m := range parts {
			l[i].Geometry = &geometry{m.GeoJSONType(), m}
		}
	}
}

func cutLine(line orb.LineString) orb.MultiLineString {
	var parts orb.MultiLineString
	var part orb.LineString
	for i, to := range line {
		if i > 0 && math.Abs(to[0]-line[i-1][0]) > 180 {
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
