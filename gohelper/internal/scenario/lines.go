package scenario

import (
	"slices"

	"reliefroute/gohelper/internal/scenario/layer"
	"reliefroute/gohelper/internal/scenario/logbook"
	"reliefroute/gohelper/internal/scenario/record"
	"reliefroute/gohelper/internal/scenario/tags"
	"reliefroute/gohelper/internal/scenario/text"
)

// The attributes of a line.
const (
	speedAttribute = iota
	onewayAttribute
	levelAttribute
	exemptAttribute
	attributeCount
)

// attributeKeys are the network's keys that name each attribute's field.
var attributeKeys = [attributeCount]string{"speed_field", "oneway_field", "level_field", "hazard_exempt_field"}

// lineReader turns the features of one layer into lines.
type lineReader struct {
	file   logbook.Place
	named  [attributeCount]string // the fields that the network names
	fields []string               // the fields that the layer has
	// spellings holds, by attribute, how the layer writes its field.
	spellings [attributeCount][]string

	lines []Line
	// lettered are the lines whose one-way value is F or T, which only a B elsewhere explains.
	lettered []letteredLines
	sawB     bool
}

type letteredLines struct {
	from, to int
	letter   text.Field
}

func (r *reader) readLines(n *Network, declared record.Record) {
	request, ok := r.openLayer(n.File, declared.Field("lines"))
	if !ok {
		return
	}
	l := lineReader{file: request.Place}
	for i, key := range attributeKeys {
		l.named[i] = declared.Get(key).Text
	}
	request.Wants = l.wants
	faults := r.log.Faults()
	if !layer.Read(request, l.add) {
		return
	}
	if len(l.lines) == 0 && r.log.Faults() == faults {
		l.file.Faultf("the layer has no lines, so network %s leads nowhere; check that it is the right layer, and its filter",
			text.Quote(n.ID))
		return
	}
	l.settleLetters()
	l.checkFields(declared, n.File)
	n.Lines = l.lines
}

func (l *lineReader) wants(field string) (wanted bool) {
	l.fields = append(l.fields, field)
	for i, name := range l.named {
		if name != "" && (text.Key(field) == text.Key(name) || text.IsCut(field, name)) {
			l.spellings[i], wanted = append(l.spellings[i], field), true
		}
	}
	return wanted
}

func (l *lineReader) attribute(f *layer.Feature, attribute int) text.Field {
	for _, field := range f.Fields {
		if !field.Empty() && slices.Contains(l.spellings[attribute], field.Name) {
			return field
		}
	}
	return text.Field{}
}

func (l *lineReader) add(f *layer.Feature) bool {
	if err := f.Check(); err != nil {
		f.Place(l.file).Faultf("%v", err)
		return true
	}
	line := Line{
		Feature:      f.Number,
		Speed:        l.speed(f),
		Level:        tags.Level(l.attribute(f, levelAttribute)),
		HazardExempt: tags.IsSet(l.attribute(f, exemptAttribute).Value),
	}
	first := len(l.lines)
	for _, part := range f.Lines {
		if line.Points = slices.Compact(part); len(line.Points) > 1 {
			l.keep(line)
		}
	}
	switch {
	case len(f.Points)+len(f.Polygons) > 0:
		f.Place(l.file).Warnf("a point or polygon in a line layer is left out; if vehicles travel there, draw it as a line")
	case len(l.lines) == first:
		f.Place(l.file).Warnf("the geometry is missing, empty or of zero length, and is left out; redraw or delete the feature")
	}
	if len(l.lines) > first {
		l.direct(f, first)
	}
	return true
}

// keep doubles the room for lines, where append's small steps would leave more garbage.
func (l *lineReader) keep(line Line) {
	if len(l.lines) == cap(l.lines) {
		l.lines = slices.Grow(l.lines, len(l.lines))
	}
	l.lines = append(l.lines, line)
}

func (l *lineReader) speed(f *layer.Feature) float64 {
	field := l.attribute(f, speedAttribute)
	if field.Empty() {
		return 0
	}
	speed, ok := tags.Speed(field.Value)
	if !ok {
		f.Place(l.file).Field(field.Name).Warnf(`%s is not a speed above 0, so the network's default is used; `+
			`write km/h, such as 50, or "30 mph"; to close a line, delete it or cover it with a hazard`, field.Value)
	}
	return speed
}

// direct gives a direction to the lines of a feature, which are the last from first on.
func (l *lineReader) direct(f *layer.Feature, first int) {
	field := l.attribute(f, onewayAttribute)
	switch tags.Direction(field.Value) {
	case tags.Both:
	case tags.Forward:
		setDirection(l.lines[first:], Forward)
	case tags.Backward:
		setDirection(l.lines[first:], Backward)
	case tags.LetterB:
		l.sawB = true
	case tags.LetterF, tags.LetterT:
		l.lettered = append(l.lettered, letteredLines{first, len(l.lines), field})
	case tags.Unknown:
		warnOneway(f.Place(l.file), field)
	}
}

func setDirection(lines []Line, d Direction) {
	for i := range lines {
		lines[i].Direction = d
	}
}

func warnOneway(place logbook.Place, f text.Field) {
	place.Field(f.Name).Warnf("%s is not a known one-way value, so the line is open both ways; "+
		"use yes or FT along the line, -1 or TF against it, and no or B for both", f.Value)
}

func (l *lineReader) settleLetters() {
	for _, part := range l.lettered {
		lines := l.lines[part.from:part.to]
		switch {
		case !l.sawB:
			f := layer.Feature{Number: lines[0].Feature, Points: lines[0].Points}
			warnOneway(f.Place(l.file), part.letter)
		case tags.Direction(part.letter.Value) == tags.LetterF:
			setDirection(lines, Forward)
		default:
			setDirection(lines, Backward)
		}
	}
}

// checkFields reports the fields that the network names and no feature has. That need not be
// a mistake, as GeoJSON may leave out a field wherever it is empty.
func (l *lineReader) checkFields(declared record.Record, file string) {
	for i, name := range l.named {
		if name == "" || len(l.spellings[i]) > 0 {
			continue
		}
		place := declared.Field(attributeKeys[i])
		if near, ok := text.Typo(name, l.fields); ok {
			place.Faultf("%s has no field %s; did you mean %s?", file, text.Quote(name), text.Quote(near))
		} else {
			place.Warnf("no feature of %s has a field %s, so this has no effect; %s",
				file, text.Quote(name), text.Suggest(name, l.fields))
		}
	}
}
