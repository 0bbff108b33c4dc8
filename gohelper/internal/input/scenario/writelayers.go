package scenario

import (
	"bytes"
	"cmp"
	"encoding/csv"
	"encoding/json"
	"math"
	"slices"
	"strconv"
	"strings"

	"reliefroute/gohelper/internal/input/scenario/text"
	"reliefroute/gohelper/internal/model/problem"
)

// feature is a GeoJSON feature to be written.
type feature struct {
	Type       string     `json:"type"`
	Properties properties `json:"properties"`
	Geometry   any        `json:"geometry"`
}

func newFeature(p properties, geometryType string, coordinates any) feature {
	return feature{"Feature", p, properties{}.with("type", geometryType).with("coordinates", coordinates)}
}

// collection writes a feature to a line.
func (w *writer) collection(features []feature) []byte {
	out := bytes.NewBufferString(`{"type":"FeatureCollection","features":[`)
	for i, f := range features {
		if i > 0 {
			out.WriteByte(',')
		}
		encoded, err := json.Marshal(f)
		w.err = cmp.Or(w.err, err)
		out.WriteByte('\n')
		out.Write(encoded)
	}
	out.WriteString("\n]}\n")
	return out.Bytes()
}

func (w *writer) siteLayers() properties {
	var byKind [len(siteLayers)][]feature
	perHead := w.perHeadCargo()
	for _, s := range w.Sites {
		f := newFeature(w.site(s, perHead), "Point", s.Point)
		if s.Unplaced {
			f.Geometry = nil
		}
		byKind[s.Kind] = append(byKind[s.Kind], f)
	}
	layers := properties{}
	for kind, key := range siteLayers {
		if len(byKind[kind]) == 0 {
			continue
		}
		file := w.add(key, ".geojson", w.collection(byKind[kind]))
		if problem.SiteKind(kind) == problem.Node {
			layers = layers.with(key, w.nodeLayer(file, perHead))
		} else {
			layers = layers.with(key, file)
		}
	}
	return layers
}

// hazardLayer returns the file of the hazards, or nothing if there are none.
func (w *writer) hazardLayer() string {
	var hazards []feature
	for _, h := range w.Hazards {
		hazards = append(hazards, w.hazard(h))
	}
	if len(hazards) == 0 {
		return ""
	}
	return w.add("hazards", ".geojson", w.collection(hazards))
}

func (w *writer) networkList(networks []int) string { return strings.Join(w.networkIDs(networks), ",") }

func (w *writer) site(s Site, perHead []int) properties {
	p := properties{}.with("id", s.ID).with("name", s.Name).with("networks", w.networkList(s.Networks)).withText("notes", s.Notes)
	if s.Kind == problem.Node {
		p = p.with("split", !s.Simultaneous).with("priority", s.Priority)
	}
	for i, count := range s.Vehicles {
		p = p.with(w.VehicleTypes[i].ID, count)
	}
	for i, c := range w.Cargo {
		if s.Kind == problem.Node && slices.Contains(perHead, i) {
			p = p.with(w.headsColumn(i), s.HeadsFor(i))
		} else if handles(s.Kind, c) {
			p = p.with(c.ID, s.StatedNeed(i))
		}
	}
	return slices.Concat(p, w.since(2, w.siteRules(s.Site)), w.since(3, w.format3Fields(s)))
}

func (w *writer) hazard(h Hazard) feature {
	p := properties{}.with("name", h.Name).with("speed_factor", h.SpeedFactor).with("networks", w.networkList(h.Networks))
	p = append(p, w.spell(h.Spell)...)
	if len(h.Points)+len(h.Lines) == 0 {
		return newFeature(p, "MultiPolygon", h.Area)
	}
	var parts []any
	add := func(count int, geometryType string, coordinates any) {
		if count > 0 {
			parts = append(parts, newFeature(nil, geometryType, coordinates).Geometry)
		}
	}
	add(len(h.Points), "MultiPoint", h.Points)
	add(len(h.Lines), "MultiLineString", h.Lines)
	add(len(h.Area), "MultiPolygon", h.Area)
	geometry := parts[0]
	if len(parts) > 1 {
		geometry = properties{}.with("type", "GeometryCollection").with("geometries", parts)
	}
	return feature{"Feature", p.with("within", h.Within), geometry}
}

func (w *writer) matrix(pairs []Pair) []byte {
	var out bytes.Buffer
	rows := csv.NewWriter(&out)
	w.err = cmp.Or(w.err, rows.Write([]string{"from", "to", "minutes", "metres"}))
	ids := make([]string, len(w.Sites))
	for i, s := range w.Sites {
		ids[i] = text.Guard(s.ID)
	}
	for _, p := range pairs {
		w.err = cmp.Or(w.err, rows.Write([]string{ids[p.From], ids[p.To], exactly(p.Minutes), exactly(p.Metres)}))
	}
	rows.Flush()
	return out.Bytes()
}

func exactly(x float64) string {
	if math.IsNaN(x) {
		return ""
	}
	return strconv.FormatFloat(x, 'f', -1, 64)
}
