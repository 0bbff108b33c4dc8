package scenario

import (
	"slices"

	"github.com/paulmach/orb"

	"reliefroute/gohelper/internal/input/finding"
	"reliefroute/gohelper/internal/input/scenario/layer"
	"reliefroute/gohelper/internal/input/scenario/logbook"
	"reliefroute/gohelper/internal/input/scenario/pbf"
	"reliefroute/gohelper/internal/input/scenario/profile"
	"reliefroute/gohelper/internal/input/scenario/text"
)

// lineLayer is a network's file as it has been read, before any profile has judged it.
type lineLayer struct {
	lines []Line  // with their points, features, names and lengths
	kinds []int32 // by line
	lineTags
}

// lineTags is the small part of a lineLayer. Its fields are exported for the cache.
type lineTags struct {
	Kinds []profile.Tags
	Names []string        // of the layer's own fields
	Found map[string]bool // which of the fields that the network names it has, by tag
	// Gates and turns are not lines, and have kinds of their own.
	Gates, Turns []lineMark
	MarkKinds    []profile.Tags

	Findings finding.List
}

// lineMark is a point or a turn restriction on the lines.
type lineMark struct {
	Points  orb.LineString
	Feature int
	Name    string
	Kind    int32
}

// layerReader fills a lineLayer.
type layerReader struct {
	lineLayer
	file          logbook.Place
	fields, marks *lineFields
	format        int
	hasMarks      bool // points are gates, and some lines are turn restrictions
}

// readLineLayer reads a layer, given the fields that its network names, and reports whether it read all of it.
// The findings are in the layer, and not in the request's log.
func readLineLayer(request layer.Request, name string, named map[string]string, format int) (lineLayer, bool) {
	var log logbook.Log
	request.Place = log.File(name).WithColumns(request.Mapping.Column)
	l := layerReader{
		file: request.Place, fields: newLineFields(named, format), marks: newLineFields(named, format), format: format, hasMarks: format >= 3,
	}
	read := layer.Read
	if request.Extension() == pbf.Extension {
		read, l.hasMarks = pbf.Read, true
	}
	request.Wants = l.fields.wants
	request.Lines = true
	request.Objects = format >= 3
	whole := read(request, l.add)
	l.Kinds, l.MarkKinds = l.fields.kinds, l.marks.kinds
	l.Names, l.Found = l.fields.names, l.fields.found
	l.Findings = log.Findings()
	return l.lineLayer, whole
}

func (l *layerReader) add(f *layer.Feature) bool {
	if err := f.Check(); err != nil {
		f.Place(l.file).Faultf("%v", err)
		return true
	}
	if l.hasMarks && (l.addGate(f) || l.addTurn(f)) {
		return true
	}
	kind, name, broken := l.fields.sort(f.Fields)
	switch {
	case broken.Empty() || l.format == 1:
	case l.format == 2 && broken.Text[0] == '{':
		f.Place(l.file).Field(broken.Name).Warnf(`the tags are JSON that format 2 does not read whole, so a one-way street or a ban ` +
			`may be missed; set "format": 3`)
	default:
		f.Place(l.file).Field(broken.Name).Warnf(`the tags are cut short or not written as "key"=>"value", so a one-way street or a ban ` +
			"may be missed; a Shapefile holds only 254 bytes, so use the .osm.pbf or a GeoPackage")
	}
	first := len(l.lines)
	for _, part := range f.Lines {
		if points := slices.Compact(part); len(points) > 1 {
			l.keep(Line{Points: points, Feature: f.Number, Name: name, metres: lineMetres(points)}, kind)
		}
	}
	switch {
	case len(f.Points)+len(f.Polygons) > 0:
		f.Place(l.file).Warnf("a point or polygon in a line layer is left out; if vehicles travel there, draw it as a line")
	case len(l.lines) == first:
		f.Place(l.file).Warnf("the geometry is missing, empty or of zero length, and is left out; redraw or delete the feature")
	}
	return true
}

// keep doubles the room for lines, where append's small steps would leave more garbage.
func (l *layerReader) keep(line Line, kind int32) {
	if len(l.lines) == cap(l.lines) {
		l.lines = slices.Grow(l.lines, len(l.lines))
	}
	l.lines, l.kinds = append(l.lines, line), append(l.kinds, kind)
}

func (l *layerReader) addGate(f *layer.Feature) bool {
	if len(f.Points) == 0 || len(f.Lines)+len(f.Polygons) > 0 {
		return false
	}
	kind, name, _ := l.marks.sort(f.Fields)
	for _, p := range f.Points {
		l.Gates = append(l.Gates, lineMark{orb.LineString{p}, f.Number, name, kind})
	}
	return true
}

func (l *layerReader) addTurn(f *layer.Feature) bool {
	if !slices.ContainsFunc(f.Fields, func(f text.Field) bool { return f.Text == "restriction" && f.Name == "type" }) {
		return false
	}
	kind, _, _ := l.marks.sort(f.Fields)
	for _, part := range f.Lines {
		if points := slices.Compact(part); len(points) >= 3 {
			l.Turns = append(l.Turns, lineMark{Points: points, Feature: f.Number, Kind: kind})
		} else {
			f.Place(l.file).Warnf("a turn restriction needs three vertices, before, at and after its junction, and this is not obeyed; redraw it")
		}
	}
	return true
}

// note repeats the findings of a layer in a log.
func (t *lineTags) note(log *logbook.Log) {
	for _, f := range t.Findings {
		place := log.File(f.File).Feature(f.Feature).Field(f.Field)
		if f.Location != nil {
			place = place.At(*f.Location)
		}
		if f.Severity == finding.Fault {
			place.Faultf("%s", f.Message)
		} else {
			place.Warnf("%s", f.Message)
		}
	}
}
