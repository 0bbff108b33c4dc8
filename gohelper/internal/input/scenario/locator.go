package scenario

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/paulmach/orb"

	"reliefroute/gohelper/internal/input/scenario/degrees"
	"reliefroute/gohelper/internal/input/scenario/layer"
	"reliefroute/gohelper/internal/input/scenario/logbook"
	"reliefroute/gohelper/internal/input/scenario/record"
	"reliefroute/gohelper/internal/input/scenario/text"
)

// locator gives the rows of one list the geometry that their fields hold.
type locator struct {
	mapping   layer.Mapping
	taken     func(column string) bool // by a cargo or vehicle type, which may be called X
	schematic bool
	noun      string // what a row is, if that is known
	// mayLeaveOut says that the scenario could ask for rows without a position to be left out.
	mayLeaveOut bool

	names []string // of the last row's fields, from which the columns were found
	listColumns
	// cell is the column of the last position that was read from one cell; unordered is as in degrees.Cell.
	cell      string
	unordered bool
}

func (r *reader) newLocator(request layer.Request) *locator {
	return &locator{mapping: request.Mapping, taken: r.isFieldID, schematic: r.Schematic}
}

// see finds the columns, unless they are those of the last row.
func (l *locator) see(f *layer.Feature) {
	if l.names != nil && slices.EqualFunc(f.Fields, l.names, func(field text.Field, name string) bool { return field.Name == name }) {
		return
	}
	l.names = []string{}
	for _, field := range f.Fields {
		l.names = append(l.names, field.Name)
	}
	l.listColumns = findColumns(l.names, f.Tags, l.mapping, l.taken)
}

// locate gives a feature that has no geometry the one in its fields, and reports whether it has one now.
func (l *locator) locate(rec record.Record, f *layer.Feature) bool {
	l.see(f)
	l.unordered = false
	switch {
	case f.Malformed != nil:
		rec.Faultf("%v", f.Malformed)
		return false
	case f.HasGeometry():
		return true
	case len(l.rivals) > 0 && !l.schematic:
		rec.Field(l.rivals[0]).Faultf(`there are several positions (%s); delete the others, or name the right one as `+
			`"longitude" and "latitude" in the layer's "fields"`, text.List(l.rivals))
		return false
	}
	axes := [2]text.Field{l.axis(rec, degrees.Longitude), l.axis(rec, degrees.Latitude)}
	if !l.schematic && axes[0].Empty() && axes[1].Empty() {
		if found, ok := l.fromCell(rec, f); found {
			return ok
		}
	}
	return l.fromAxes(rec, f, axes)
}

func (l *locator) axis(rec record.Record, axis degrees.Axis) text.Field {
	if len(l.axes[axis]) == 0 {
		return text.Field{Name: axis.String()}
	}
	return rec.Get(l.axes[axis]...)
}

func (l *locator) fromAxes(rec record.Record, f *layer.Feature, axes [2]text.Field) bool {
	var point orb.Point
	ok := true
	for i, field := range axes {
		place := rec.Field(field.Name)
		a, err := degrees.ParseAngle(field.Value)
		switch {
		case field.Empty() && l.schematic:
			place.Warnf("the coordinate is missing, so the site is drawn at 0; the plan does not depend on it")
		case field.Empty():
			l.refuseNoPosition(place)
			return false
		case err != nil:
			place.Faultf("%v", err)
			ok = false
		case a.Axis != degrees.Unknown && int(a.Axis) != i:
			place.Faultf("%s is a %s by its letter, so longitude and latitude look swapped; put each in its own column", field.Value, a.Axis)
			return false
		default:
			point[i] = a.Degrees
		}
	}
	f.SetGeometry(point)
	return ok
}

func (l *locator) refuseNoPosition(place logbook.Place) {
	otherwise := ""
	if l.mayLeaveOut {
		otherwise = fmt.Sprintf(`, or plan without such rows by %q: %q (format 3)`, unplacedKey, leaveOutRow)
	}
	place.Faultf("the %s has no position; give it a point, or a longitude and a latitude in degrees%s", cmp.Or(l.noun, "row"), otherwise)
}

// fromCell reports whether a cell was meant to hold the position, and whether it could be read.
func (l *locator) fromCell(rec record.Record, f *layer.Feature) (found, ok bool) {
	var failed text.Field
	var failure error
	for i, name := range l.cells {
		field := rec.Get(name)
		if field.Empty() {
			continue
		}
		first := degrees.Unknown
		if column := degrees.ColumnNamed(l.mapping.Column(name)); column.Kind == degrees.BothAxes {
			first = column.Axis
		}
		cell, err := degrees.ParseCell(field.Value, first)
		if err == nil {
			f.SetGeometry(cell.Geometry)
			l.cell, l.unordered = field.Name, cell.Unordered
			return true, true
		} else if i < l.sure && failure == nil {
			failed, failure = field, err
		}
	}
	if failure != nil {
		rec.Field(failed.Name).Faultf("%v", failure)
	}
	return failure != nil, false
}

// sitePoint returns the one point that stands for a feature.
func (l *locator) sitePoint(rec record.Record, f *layer.Feature) (point orb.Point, ok bool) {
	if l.noun = "site"; !l.locate(rec, f) {
		return point, false
	}
	switch points, area := slices.Compact(f.Points), closedArea(f.Polygons); {
	case len(points) == 1 && len(f.Lines)+len(f.Polygons) == 0:
		point = points[0]
	case len(area) > 0 && len(points)+len(f.Lines) == 0:
		point = innerPoint(area)
	default:
		rec.Faultf(`a site is one point or a polygon, not a line or several points; use QGIS's "Centroids" or "Multipart to singleparts"`)
		return point, false
	}
	err := layer.CheckDegrees(point)
	if err == nil || l.schematic || l.unordered && layer.CheckDegrees(swapped(point)) == nil {
		return point, true
	}
	rec.Faultf("%v", err)
	return point, false
}

func swapped(p orb.Point) orb.Point { return orb.Point{p[1], p[0]} }
