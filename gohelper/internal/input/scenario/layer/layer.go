// Package layer streams the features of a GIS layer in any format, with WGS84 coordinates.
package layer

import (
	"fmt"
	"strings"

	"github.com/paulmach/orb"

	"reliefroute/gohelper/internal/input/scenario/logbook"
	"reliefroute/gohelper/internal/input/scenario/source"
	"reliefroute/gohelper/internal/input/scenario/table"
	"reliefroute/gohelper/internal/input/scenario/text"
)

// Feature is a feature or a row of a table. The next one overwrites it, but not the points of its lines and rings.
type Feature struct {
	Number int        // position in the layer, from 1
	Line   int        // in a table; otherwise 0
	ID     text.Value // GeoJSON's own, outside the properties
	Fields []text.Field
	Tags   map[string]table.Tag // a table's HXL hashtags, by column
	// Factors are, by mapped field, the numbers that its Times were multiplied by.
	Factors []float64

	// A geometry collection may fill several of these. Parts may be empty, and points repeated.
	Points   []orb.Point
	Lines    []orb.LineString
	Polygons []orb.Polygon
	// Malformed says what is wrong with the geometry, if anything.
	Malformed error
}

// Label says where the feature is in its file.
func (f *Feature) Label() string {
	if f.Line > 0 {
		return fmt.Sprint("line ", f.Line)
	}
	return fmt.Sprint("feature ", f.Number)
}

// Place narrows a file's place to the feature.
func (f *Feature) Place(file logbook.Place) logbook.Place {
	place := file.Feature(f.Label())
	for p := range f.Vertices {
		if CheckDegrees(p) == nil {
			place = place.At(p)
		}
		break
	}
	return place
}

// Vertices yields every point of the geometry.
func (f *Feature) Vertices(yield func(orb.Point) bool) {
	each := func(points []orb.Point) bool {
		for _, p := range points {
			if !yield(p) {
				return false
			}
		}
		return true
	}
	more := each(f.Points)
	for _, line := range f.Lines {
		more = more && each(line)
	}
	for _, polygon := range f.Polygons {
		for _, ring := range polygon {
			more = more && each(ring)
		}
	}
}

// SetGeometry gives a row of a table the geometry that its fields hold.
func (f *Feature) SetGeometry(geometry orb.Geometry) {
	switch g := geometry.(type) {
	case orb.Point:
		f.Points = []orb.Point{g}
	case orb.MultiPoint:
		f.Points = g
	case orb.LineString:
		f.Lines = []orb.LineString{g}
	case orb.MultiLineString:
		f.Lines = g
	case orb.Polygon:
		f.Polygons = []orb.Polygon{g}
	case orb.MultiPolygon:
		f.Polygons = g
	}
}

// HasGeometry reports whether the feature has a point, a line or a polygon.
func (f *Feature) HasGeometry() bool { return len(f.Points)+len(f.Lines)+len(f.Polygons) > 0 }

// Request says which layer to read, and what of it.
type Request struct {
	source.File
	Layer string // within a file of several; may be empty
	// Columns are names by which to know the header of a table. Nil refuses tables.
	Columns []string
	// Wants is asked once for each field name. Nil wants all.
	Wants func(field string) bool
	// Lines picks a ZIP's only layer of lines.
	Lines bool
	// Objects gives a field that is a JSON object as its text.
	Objects bool
	// Mapping adds fields that the layer has under other names.
	Mapping Mapping
}

// SplitName splits QGIS's "file.gpkg|layername=roads".
func SplitName(name string) (file, layer string, err error) {
	file, option, found := strings.Cut(name, "|")
	key, layer, _ := strings.Cut(option, "=")
	if found && (text.Key(key) != "layername" || strings.Contains(layer, "|")) {
		return "", "", fmt.Errorf(`%s is not understood; only "|layername=NAME" may follow a file's name`, text.Quote(option))
	}
	return strings.TrimSpace(file), strings.TrimSpace(layer), nil
}

// FindTable finds a table that is named on the command line. If it cannot, it logs the fault at the place.
func FindTable(name string, place logbook.Place) (file source.File, sheet string, found bool) {
	path, sheet, err := SplitName(name)
	if err == nil {
		file, err = source.Find(".", path)
	}
	if err != nil {
		place.Faultf("%v", err)
		return file, "", false
	}
	file.Place = place
	return file, sheet, true
}

// Read calls visit for each feature until it returns false, and reports whether the whole layer was read.
func Read(r Request, visit func(*Feature) bool) bool {
	if len(r.Mapping) > 0 {
		return r.readMapped(visit)
	}
	extension := r.Extension()
	if format, ok := gdalFormats[extension]; ok {
		return r.readConverted(format, visit)
	}
	switch extension {
	case ".csv", ".tsv", ".txt", ".xlsx", ".xlsm":
		return r.readTable(visit)
	case ".kml", ".kmz":
		return r.readKML(visit)
	case ".zip":
		return r.readZipped(visit)
	case ".geojson", ".json":
		crs, ok := declaredCRS(r.File)
		if ok && !isWGS84(crs) {
			return r.readProjected(crs, visit)
		}
		return ok && r.readGeoJSON(visit)
	}
	if extension == ".xls" || extension == ".xlsb" || extension == ".ods" {
		r.Faultf("workbooks of type %s cannot be read; open it in a spreadsheet, and save it as .xlsx or CSV", text.Quote(extension))
		return false
	}
	r.Faultf("files of type %s cannot be read; save the layer as GeoJSON, GeoPackage or Shapefile, or a list of sites as CSV or .xlsx",
		text.Quote(extension))
	return false
}

func (r Request) readTable(visit func(*Feature) bool) bool {
	if r.Columns == nil {
		r.Faultf("a table can hold only sites; save lines and polygons as GeoJSON, GeoPackage or Shapefile")
		return false
	}
	var f Feature
	return table.Request{File: r.File, Sheet: r.Layer, Expected: r.Columns, Sites: true}.Read(func(row table.Row) bool {
		f = Feature{Number: f.Number + 1, Line: row.Line, Fields: row.Fields, Tags: row.Tags}
		return visit(&f)
	})
}
