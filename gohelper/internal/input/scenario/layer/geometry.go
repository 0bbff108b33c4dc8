package layer

import (
	"bytes"
	"errors"

	"github.com/paulmach/orb"
)

var (
	errGeometryType = errors.New(`the geometry's "type" is missing or is not one of GeoJSON's, such as "Point", "LineString" or "Polygon"; ` +
		"export the layer again from QGIS")
	errDepth = errors.New("the brackets of the coordinates do not fit the geometry's type; export the layer again from QGIS")
)

// geometryType is a type of GeoJSON geometry.
type geometryType struct {
	name      []byte
	dimension int // 0 for points, 1 for lines, 2 for polygons
	depth     int // brackets around a number
}

var geometryTypes = []geometryType{
	{[]byte("LineString"), 1, 2}, {[]byte("MultiLineString"), 1, 3},
	{[]byte("Point"), 0, 1}, {[]byte("MultiPoint"), 0, 2},
	{[]byte("Polygon"), 2, 3}, {[]byte("MultiPolygon"), 2, 4},
}

// geometry is what has been read of one geometry object, whose members come in any order.
type geometry struct {
	kind           *geometryType
	hasCoordinates bool
}

func (g *geoJSON) readGeometry() error {
	if kind := g.PeekKind(); kind != '{' {
		if kind != 'n' {
			g.feature.Malformed = errGeometryType
		}
		return g.Skip()
	}
	var shape geometry
	if err := g.Members(func(name []byte) error { return g.geometryMember(&shape, name) }); err != nil {
		return err
	}
	g.finishGeometry(shape)
	return nil
}

func (g *geoJSON) geometryMember(shape *geometry, name []byte) error {
	switch string(name) {
	case "type":
		raw, err := g.ReadValue()
		for i := range geometryTypes {
			if bytes.EqualFold(bytes.Trim(raw, `" `), geometryTypes[i].name) {
				shape.kind = &geometryTypes[i]
				break
			}
		}
		return err
	case "coordinates":
		raw, err := g.ReadValue()
		if err != nil {
			return err
		}
		shape.hasCoordinates = true
		return g.coordinates.scan(raw)
	case "geometries":
		if g.PeekKind() == '[' {
			return g.Items(g.readGeometry)
		}
	}
	return g.Skip()
}

// finishGeometry adds the coordinates that were scanned last to the feature.
func (g *geoJSON) finishGeometry(shape geometry) {
	c, f := &g.coordinates, &g.feature
	switch {
	case !shape.hasCoordinates:
	case c.malformed != nil:
		f.Malformed = c.malformed
	case len(c.points) == 0:
	case shape.kind == nil:
		f.Malformed = errGeometryType
	case shape.kind.depth != c.depth:
		f.Malformed = errDepth
	case shape.kind.dimension == 0:
		f.Points = append(f.Points, c.points...)
	case shape.kind.dimension == 1:
		for _, run := range c.runs {
			f.Lines = append(f.Lines, c.keep(run))
		}
	default:
		for _, run := range c.runs {
			if run.first {
				f.Polygons = append(f.Polygons, nil)
			}
			last := &f.Polygons[len(f.Polygons)-1]
			*last = append(*last, orb.Ring(c.keep(run)))
		}
	}
}
