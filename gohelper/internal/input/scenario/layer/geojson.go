package layer

import (
	"errors"
	"fmt"

	"reliefroute/gohelper/internal/input/scenario/jsonfile"
	"reliefroute/gohelper/internal/input/scenario/limits"
	"reliefroute/gohelper/internal/input/scenario/text"
)

var (
	errNotGeoJSON = errors.New(`this is not a GeoJSON layer, which is an object with a list of "features"; export it again from QGIS`)
	errLateCRS    = errors.New(`the "crs" member is not where it belongs; keep one, before "features"`)
	errFields     = fmt.Errorf("there are more than %d fields, which is the limit; remove those that are not needed", limits.Fields)
)

// geoJSON decodes features one at a time, with next to no garbage.
type geoJSON struct {
	jsonfile.Decoder
	wants   func(string) bool
	visit   func(*Feature) bool
	objects bool

	feature     Feature
	columns     map[string]column // by name in the file
	coordinates coordinates
}

type column struct {
	name   string
	wanted bool
}

func (r Request) readGeoJSON(visit func(*Feature) bool) bool {
	return jsonfile.Read(r.File, func(d jsonfile.Decoder) error {
		g := geoJSON{Decoder: d, wants: r.Wants, visit: visit, objects: r.Objects, columns: map[string]column{}}
		return g.readRoot()
	})
}

// readRoot reads a feature collection, or a lone feature or geometry.
func (g *geoJSON) readRoot() error {
	if g.PeekKind() != '{' {
		return errNotGeoJSON
	}
	var collection, single bool
	var bare geometry
	err := g.Members(func(name []byte) error {
		switch string(name) {
		case "features":
			collection = true
			return g.readFeatures()
		case "crs":
			return g.expectWGS84()
		case "geometry":
			single = true
		case "type", "coordinates", "geometries":
			single = single || string(name) != "type"
			return g.geometryMember(&bare, name)
		}
		return g.featureMember(name)
	})
	switch {
	case err != nil || collection:
		return err
	case !single:
		return errNotGeoJSON
	}
	g.finishGeometry(bare)
	g.feature.Number = 1
	return g.emit()
}

func (g *geoJSON) expectWGS84() error {
	crs, err := readCRS(g.Decoder)
	if err == nil && !isWGS84(crs) {
		return errLateCRS
	}
	return err
}

func (g *geoJSON) readFeatures() error {
	if g.PeekKind() != '[' {
		return g.unexpected()
	}
	member, number := g.featureMember, 0
	return g.Items(func() error {
		if g.PeekKind() != '{' {
			return g.unexpected()
		}
		number++
		f := &g.feature
		*f = Feature{Number: number, Fields: f.Fields[:0], Points: f.Points[:0], Lines: f.Lines[:0]}
		if err := g.Members(member); err != nil {
			return err
		}
		return g.emit()
	})
}

// unexpected prefers an error of syntax, which has a line to show.
func (g *geoJSON) unexpected() error {
	if err := g.Skip(); err != nil {
		return err
	}
	return errNotGeoJSON
}

func (g *geoJSON) emit() error {
	if !g.visit(&g.feature) {
		return jsonfile.ErrStop
	}
	return nil
}

func (g *geoJSON) featureMember(name []byte) (err error) {
	switch string(name) {
	case "properties":
		if g.PeekKind() == '{' {
			return g.Members(g.property)
		}
	case "geometry":
		return g.readGeometry()
	case "id":
		g.feature.ID, err = g.Value()
		return err
	}
	return g.Skip()
}

func (g *geoJSON) property(name []byte) error {
	c, known := g.columns[string(name)]
	if !known {
		if len(g.columns) == limits.Fields {
			return errFields
		}
		c.name = text.Clean(string(name))
		c.wanted = g.wants == nil || g.wants(c.name)
		g.columns[string(name)] = c
	}
	if !c.wanted {
		return g.Skip()
	}
	value, err := g.value()
	g.feature.Fields = append(g.feature.Fields, text.Field{Name: c.name, Value: value})
	return err
}

func (g *geoJSON) value() (text.Value, error) {
	if !g.objects || g.PeekKind() != '{' {
		return g.Value()
	}
	raw, err := g.ReadValue()
	return text.Value{Text: string(raw)}, err
}
