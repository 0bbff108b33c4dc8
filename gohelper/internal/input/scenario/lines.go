package scenario

import (
	"reliefroute/gohelper/internal/input/scenario/layer"
	"reliefroute/gohelper/internal/input/scenario/limits"
	"reliefroute/gohelper/internal/input/scenario/logbook"
	"reliefroute/gohelper/internal/input/scenario/pbf"
	"reliefroute/gohelper/internal/input/scenario/profile"
	"reliefroute/gohelper/internal/input/scenario/tags"
	"reliefroute/gohelper/internal/input/scenario/text"
)

// lineReader makes a network of a layer. It judges the lines once all are read, since only the whole layer shows which profile fits it.
type lineReader struct {
	lineLayer
	file      logbook.Place
	settings  profile.Settings
	named     map[string]string // the fields that the network names, by tag
	isExtract bool
	// written is the scenario's format, and format the one that the layer is read in: an extract has no meaning older than 2.
	written, format int
}

func (r *reader) readLines(n *Network, declared item) {
	faults := r.log.Faults()
	l := lineReader{written: r.Format, format: r.Format}
	l.settings, l.named = r.readSettings(n, declared)
	request, ok := r.openLayer(n.File, declared.Field("lines"))
	if !ok {
		return
	}
	l.file, l.isExtract = request.Place, request.Extension() == pbf.Extension
	if l.isExtract {
		l.format = max(l.format, 2)
	}
	l.lineLayer, ok = cachedLineLayer(request, n.File, l.named, l.format)
	l.note(&r.log)
	if !ok {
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

// settle judges the lines, and gives the network those that it uses.
func (l *lineReader) settle(n *Network) {
	chosen := l.settings.Profile != ""
	l.settings.Format3 = true
	verdicts := l.judge(&l.settings)
	newest := l.settings
	if l.format < 3 {
		verdicts = l.keepFormat2(verdicts)
	}
	if !chosen && l.settings.Profile == profile.All {
		l.warnOfMixture(verdicts)
	}
	if l.format == 1 {
		verdicts = l.keepFormat1(verdicts)
	}
	l.warnOfUnusedFields(verdicts)
	n.Profile = string(l.settings.Profile)
	n.Lines = l.lines[:0]
	for first, end := 0, 0; first < len(l.lines); first = end {
		for end < len(l.lines) && l.lines[end].Feature == l.lines[first].Feature {
			end++
		}
		l.apply(n, l.lines[first:end], &verdicts[l.kinds[first]])
	}
	l.placeMarks(n, &newest)
	if l.format < 3 {
		l.disarmMarks(n)
	}
	n.Fields = l.settings.Used()
}

// judge returns the verdict on each kind of line.
func (l *lineReader) judge(settings *profile.Settings) []profile.Verdict {
	settings.Survey(l.Kinds)
	verdicts := make([]profile.Verdict, len(l.Kinds))
	for kind, t := range l.Kinds {
		verdicts[kind] = settings.Judge(t)
	}
	return verdicts
}

func (l *lineReader) noteDoubts(line Line, v *profile.Verdict) {
	for _, doubt := range v.Doubts {
		l.placeOf(line).Field(doubt.Field.Name).Warnf(doubt.Format, doubt.Field.Value)
	}
}

// apply adds the parts of one feature to the network.
func (l *lineReader) apply(n *Network, parts []Line, v *profile.Verdict) {
	l.noteDoubts(parts[0], v)
	speed := v.Speed
	if v.Minutes > 0 {
		metres := 0.0
		for _, part := range parts {
			metres += part.length()
		}
		speed = min(max(metres/1000/(v.Minutes/60), limits.MinSpeed), limits.MaxSpeed)
	}
	for _, line := range parts {
		if v.Reason != "" {
			n.LeftOut = append(n.LeftOut, line.omitted(v.Reason, v.Value))
			continue
		}
		n.Lines = append(n.Lines, Line{
			Points: line.Points, Feature: line.Feature, Name: line.Name, metres: line.metres,
			Speed: speed, Direction: directionOf(v.Oneway), Level: v.Level, MaxWeight: v.MaxWeight, Limits: v.Limits,
			Closed: v.Closed, HazardExempt: v.Exempt, AvoidSnap: v.AvoidSnap, NotRoad: v.NotRoad,
		})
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
