package scenario

import (
	"cmp"
	"slices"

	"github.com/paulmach/orb"

	"reliefroute/gohelper/internal/input/scenario/layer"
	"reliefroute/gohelper/internal/input/scenario/limits"
	"reliefroute/gohelper/internal/input/scenario/logbook"
	"reliefroute/gohelper/internal/input/scenario/record"
	"reliefroute/gohelper/internal/input/scenario/tags"
	"reliefroute/gohelper/internal/input/scenario/text"
	"reliefroute/gohelper/internal/model/problem"
)

// How far, in metres, a hazard may lie from the line that it is meant for, unless its "within" says otherwise.
const (
	pointHazardReach = 100
	lineHazardReach  = 20
	mostHazardReach  = 1e6
)

// Hazard closes or slows lines, and is gone round by the direct networks that it names.
type Hazard struct {
	Name        string // its name or id, or else its place in the layer
	File        string
	Area        orb.MultiPolygon // rings are closed, but may be invalid
	Points      []orb.Point
	Lines       []orb.LineString // of two or more points, no two consecutive ones equal
	Within      float64          // metres from its points and lines in which it looks for a line; 0 if it has none
	SpeedFactor float64          // 0 closes
	Networks    []int            // empty: all line networks
	Spell       *problem.Spell   // when it is in force; nil if its fields do not say. See IsTimed
}

// Bound returns the box round all of a hazard's geometry.
func (h *Hazard) Bound() orb.Bound {
	var parts orb.Collection
	if len(h.Area) > 0 {
		parts = append(parts, h.Area)
	}
	if len(h.Points) > 0 {
		parts = append(parts, orb.MultiPoint(h.Points))
	}
	if len(h.Lines) > 0 {
		parts = append(parts, orb.MultiLineString(h.Lines))
	}
	return parts.Bound()
}

func (h *Hazard) isEmpty() bool { return len(h.Area)+len(h.Points)+len(h.Lines) == 0 }

func (r *reader) readHazards(layers record.Record) {
	file := layers.Get("hazards").Text
	if file == "" {
		return
	}
	request, ok := r.openLayer(file, layers.Field("hazards"))
	if !ok {
		return
	}
	request.Columns = []string{"name", "longitude", "latitude", "speed_factor", "networks"}
	locator := r.newLocator(request)
	var unordered []*orb.Point
	check := newFieldCheck(request.File, []string{"speed_factor", "networks"}, []string{"id", "name", "within"})
	var ids, labels []string
	spells := spellReader{reader: r, mapping: request.Mapping, hinted: map[string]bool{}}
	layer.Read(request, func(f *layer.Feature) bool {
		if tooMany(request.Place, f.Number, limits.Hazards, "hazards") {
			return false
		}
		rec := record.New(f.Place(request.Place), check.restore(f.Fields))
		check.inspect(rec, f.Fields)
		if f.Line > 0 && !locator.locate(rec, f) { // a row of a list
			return true
		}
		inDoubt := f.Line > 0 && locator.unordered && len(f.Points) == 1
		if inDoubt && layer.CheckDegrees(f.Points[0]) != nil {
			f.Points[0] = swapped(f.Points[0])
		}
		if h := r.readHazard(rec, f); !h.isEmpty() && !r.isMarkedOpen(rec, f.Fields, &h) {
			if inDoubt {
				unordered = append(unordered, &h.Points[0])
			}
			h.File = file
			spells.add(rec, f.Fields)
			r.Hazards = append(r.Hazards, h)
			ids, labels = append(ids, rec.Get("id").ID()), append(labels, f.Label())
		}
		return true
	})
	if areas := r.lineExtents(); len(unordered) > 0 {
		if len(r.located) > 0 {
			areas = append(areas, r.siteCore(r.located))
		}
		settleOrder(request.Field(locator.cell), unordered, areas)
	}
	nameHazards(r.Hazards, ids, labels)
	spells.finish(request.Place)
	r.checkHazardsAct(request.Place)
}

// isMarkedOpen reports whether a hazard is to be left out because its status says that it closes nothing,
// as in a layer of access that has every road. Older formats close it all the same.
func (r *reader) isMarkedOpen(rec record.Record, fields []text.Field, h *Hazard) bool {
	var open text.Field
	for _, f := range fields {
		switch {
		case f.Empty() || h.SpeedFactor > 0 || !tags.NamesAccess(f.Name):
		case tags.SaysOpen(f):
			open = f
		case tags.StatusOf(f) == tags.Closed:
			return false
		}
	}
	if open.Empty() {
		return false
	}
	if r.Format < 3 {
		rec.Field(open.Name).Warnf(`in format %d this closes the roads although it says %s; set "format": 3, or keep only closures in the layer`,
			r.Format, open.Value)
		return false
	}
	rec.Field(open.Name).Warnf("this says %s, so it closes nothing; if it should, change or empty the field", open.Value)
	return true
}

// checkHazardsAct warns of hazards that are meant for lines, where there are none.
func (r *reader) checkHazardsAct(file logbook.Place) {
	if len(r.Hazards) == 0 || r.networkIDs.Partial || slices.ContainsFunc(r.Networks, func(n Network) bool { return n.Kind == LineNetwork }) {
		return
	}
	if r.Format < 2 {
		file.Warnf(`hazards act only on networks of "lines", and there is none; remove the layer, or add lines`)
	} else if slices.ContainsFunc(r.Hazards, func(h Hazard) bool { return len(h.Networks) == 0 }) {
		file.Warnf(`a hazard that names no network acts only on "lines", and there are none; ` +
			`to have a direct network go round it, name that in its "networks" field`)
	}
}

func (r *reader) readHazard(rec record.Record, f *layer.Feature) Hazard {
	h := Hazard{
		Name:        rec.Get("name").Text,
		SpeedFactor: rec.Number("speed_factor", record.Range{Max: 1}, 0),
		Networks:    r.networksIn(rec, "networks"),
	}
	if h.SpeedFactor > 0 {
		h.SpeedFactor = rec.Number("speed_factor", record.Range{Min: limits.MinSpeed, Max: 1}, 0)
	}
	switch err := f.Check(); {
	case err != nil:
		rec.Faultf("%v", err)
	case len(f.Points)+len(f.Lines) > 0 && r.Format < 2:
		rec.Faultf(`in format 1 a hazard is a polygon, not a point or a line; set "format": 3, or give it an area with QGIS's "Buffer"`)
	default:
		if h.readGeometry(rec, f); h.isEmpty() {
			rec.Warnf("the geometry is missing, empty or has fewer than three corners, and closes nothing; redraw or delete it")
		}
	}
	r.checkHazardNetworks(rec, &h)
	return h
}

func (h *Hazard) readGeometry(rec record.Record, f *layer.Feature) {
	h.Area, h.Points = closedArea(f.Polygons), append(h.Points, f.Points...)
	for _, line := range f.Lines {
		if line = slices.Compact(line); len(line) > 1 {
			h.Lines = append(h.Lines, line)
		} else {
			h.Points = append(h.Points, line...) // a line of no length still says where
		}
	}
	if within := (record.Range{Max: mostHazardReach}); len(h.Points) > 0 {
		h.Within = rec.Number("within", within, pointHazardReach)
	} else if len(h.Lines) > 0 {
		h.Within = rec.Number("within", within, lineHazardReach)
	}
}

// checkHazardNetworks warns of the networks that a hazard names in vain.
func (r *reader) checkHazardNetworks(rec record.Record, h *Hazard) {
	place := rec.Field("networks")
	for _, i := range h.Networks {
		switch n := &r.Networks[i]; {
		case n.Kind == MatrixNetwork:
			place.Warnf("the hazard has no effect on %s, which has no lines; change the rows of its matrix instead", text.Quote(n.ID))
		case n.Kind == DirectNetwork && r.Format < 2:
			place.Warnf(`the hazard has no effect on %s, which has no lines; set "format": 3, and its vehicles go round it`, text.Quote(n.ID))
		case n.Kind == DirectNetwork && len(h.Lines) > 0 && h.SpeedFactor > 0:
			place.Warnf(`a line cannot slow %s, which crosses it in no time; give it an area with QGIS's "Buffer"`, text.Quote(n.ID))
		}
	}
}

// closedArea closes each ring, and drops those with fewer than three corners.
func closedArea(polygons []orb.Polygon) orb.MultiPolygon {
	var area orb.MultiPolygon
	for _, polygon := range polygons {
		var kept orb.Polygon
		for i, ring := range polygon {
			if ring = slices.Compact(ring); ring[0] != ring[len(ring)-1] {
				ring = append(ring, ring[0])
			}
			if len(ring) >= 4 {
				kept = append(kept, ring)
			} else if i == 0 {
				break // holes in nothing
			}
		}
		if len(kept) > 0 {
			area = append(area, kept)
		}
	}
	return area
}

// nameHazards falls back on an id only where it tells one hazard from the others.
func nameHazards(hazards []Hazard, ids, labels []string) {
	uses := map[string]int{}
	for _, id := range ids {
		uses[id]++
	}
	for i, id := range ids {
		if uses[id] > 1 {
			id = ""
		}
		hazards[i].Name = cmp.Or(hazards[i].Name, id, labels[i])
	}
}
