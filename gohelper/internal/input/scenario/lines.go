package scenario

import (
	"slices"

	"reliefroute/gohelper/internal/input/scenario/layer"
	"reliefroute/gohelper/internal/input/scenario/limits"
	"reliefroute/gohelper/internal/input/scenario/logbook"
	"reliefroute/gohelper/internal/input/scenario/pbf"
	"reliefroute/gohelper/internal/input/scenario/profile"
	"reliefroute/gohelper/internal/input/scenario/tags"
	"reliefroute/gohelper/internal/input/scenario/text"
)

// lineReader turns the features of one layer into lines. It judges them at the end,
// since only the whole layer shows which profile fits it.
type lineReader struct {
	file     logbook.Place
	settings profile.Settings
	fields   *lineFields
	format1  bool

	lines []Line
	kinds []int32 // by line
}

func (r *reader) readLines(n *Network, declared item) {
	faults := r.log.Faults()
	settings, named := r.readSettings(n, declared)
	request, ok := r.openLayer(n.File, declared.Field("lines"))
	if !ok {
		return
	}
	read, format1 := layer.Read, r.Format == 1
	if request.Extension() == pbf.Extension {
		read, format1 = pbf.Read, false // an extract has no older meaning to keep
	}
	l := lineReader{file: request.Place, settings: settings, fields: newLineFields(named, format1), format1: format1}
	request.Wants, request.Lines = l.fields.wants, true
	if !read(request, l.add) {
		return
	}
	if len(l.lines) == 0 && r.log.Faults() == faults {
		l.file.Faultf("the layer has no lines, so network %s leads nowhere; check that it is the right layer, and its filter",
			text.Quote(n.ID))
		return
	}
	l.settle(n)
	l.checkNames(declared.Record, n.File)
	if len(n.Lines) == 0 && r.log.Faults() == faults {
		l.file.Faultf(`the profile %q uses none of the layer's lines, so network %s leads nowhere: it leaves out %s; `+
			`set "profile" to another of %s, or give a class a speed in %q`,
			n.Profile, text.Quote(n.ID), joinLeftOut(n.Usage().LeftOut), text.List(profile.Names), classSpeeds)
	}
}

func (l *lineReader) add(f *layer.Feature) bool {
	if err := f.Check(); err != nil {
		f.Place(l.file).Faultf("%v", err)
		return true
	}
	kind, name, broken := l.fields.sort(f.Fields)
	if !broken.Empty() && !l.format1 {
		f.Place(l.file).Field(broken.Name).Warnf(`the tags are cut short or not written as "key"=>"value", so a one-way street or a ban ` +
			"may be missed; a Shapefile holds only 254 bytes, so use the .osm.pbf or a GeoPackage")
	}
	first := len(l.lines)
	for _, part := range f.Lines {
		if points := slices.Compact(part); len(points) > 1 {
			l.keep(Line{Points: points, Feature: f.Number, Name: name}, kind)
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
func (l *lineReader) keep(line Line, kind int32) {
	if len(l.lines) == cap(l.lines) {
		l.lines = slices.Grow(l.lines, len(l.lines))
	}
	l.lines, l.kinds = append(l.lines, line), append(l.kinds, kind)
}

// settle judges the lines, and gives the network those that it uses.
func (l *lineReader) settle(n *Network) {
	chosen := l.settings.Profile != ""
	l.settings.Survey(l.fields.kinds)
	verdicts := make([]profile.Verdict, len(l.fields.kinds))
	for kind, t := range l.fields.kinds {
		verdicts[kind] = l.settings.Judge(t)
	}
	if !chosen && l.settings.Profile == profile.All {
		l.warnOfMixture(verdicts)
	}
	if l.format1 {
		verdicts = l.keepFormat1(verdicts)
	}
	l.warnOfUnusedFields(verdicts)
	n.Profile = string(l.settings.Profile)
	n.Fields = l.settings.Used()
	n.Lines = l.lines[:0]
	for first, end := 0, 0; first < len(l.lines); first = end {
		for end < len(l.lines) && l.lines[end].Feature == l.lines[first].Feature {
			end++
		}
		l.apply(n, l.lines[first:end], &verdicts[l.kinds[first]])
	}
}

// apply adds the parts of one feature to the network.
func (l *lineReader) apply(n *Network, parts []Line, v *profile.Verdict) {
	for _, doubt := range v.Doubts {
		l.placeOf(parts[0]).Field(doubt.Field.Name).Warnf(doubt.Format, doubt.Field.Value)
	}
	speed := v.Speed
	if v.Minutes > 0 {
		metres := 0.0
		for _, part := range parts {
			metres += lineMetres(part.Points)
		}
		speed = min(max(metres/1000/(v.Minutes/60), limits.MinSpeed), limits.MaxSpeed)
	}
	for _, line := range parts {
		if v.Reason != "" {
			n.LeftOut = append(n.LeftOut, Omitted{line.Points, v.Reason, v.Value})
			continue
		}
		line.Speed, line.Direction, line.Level, line.MaxWeight = speed, directionOf(v.Oneway), v.Level, v.MaxWeight
		line.Closed, line.HazardExempt, line.AvoidSnap, line.NotRoad = v.Closed, v.Exempt, v.AvoidSnap, v.NotRoad
		n.Lines = append(n.Lines, line)
	}
}

func directionOf(oneway tags.Oneway) Direction {
	switch oneway {
	case tags.Forward:
		return Forward
	case tags.Backward:
		return Backward
	}
	return BothWays
}

func (l *lineReader) placeOf(line Line) logbook.Place {
	f := layer.Feature{Number: line.Feature, Points: line.Points}
	return f.Place(l.file)
}
