package scenario

import (
	"cmp"
	"slices"
	"strings"

	"reliefroute/gohelper/internal/input/scenario/degrees"
	"reliefroute/gohelper/internal/input/scenario/layer"
	"reliefroute/gohelper/internal/input/scenario/table"
	"reliefroute/gohelper/internal/input/scenario/text"
)

const coordinatesField = "coordinates"

// listColumns are the columns of a list that say where its sites are and what they are called.
type listColumns struct {
	axes [2][]string // for longitude and latitude, best first
	// cells may hold a whole position. The best come first, and the first sure of them are named as such.
	cells []string
	sure  int
	// rivals are the longitudes of several pairs, none of which has the usual names.
	rivals     []string
	code, name string // what may stand in for the fields id and name
}

// findColumns judges columns by their names and hashtags, but for those that are taken for something else.
func findColumns(names []string, tags map[string]table.Tag, mapping layer.Mapping, taken func(string) bool) listColumns {
	var c listColumns
	names = slices.DeleteFunc(slices.Clone(names), taken)
	c.code = firstTagged(names, tags, "#loc+code", "#loc+id", "#meta+id")
	c.name = cmp.Or(firstTagged(names, tags, "#loc+name"), placeName(names))
	longitude, latitude := mapping.Column("longitude"), mapping.Column("latitude")
	switch {
	case mapping.Has(coordinatesField):
		c.cells, c.sure = []string{coordinatesField}, 1
	case text.Key(longitude) == text.Key(latitude):
		c.cells, c.sure = []string{"longitude"}, 1
	case mapping.Has("longitude") && mapping.Has("latitude"):
		c.axes = [2][]string{{"longitude"}, {"latitude"}}
	default:
		c.findAxes(names, tags)
		c.findCells(names, tags)
	}
	return c
}

func firstTagged(names []string, tags map[string]table.Tag, wanted ...string) string {
	for _, w := range wanted {
		parts := strings.Split(w, "+")
		if i := slices.IndexFunc(names, func(name string) bool { return tags[name].Is(parts[0], parts[1:]...) }); i >= 0 {
			return names[i]
		}
	}
	return ""
}

// placeNouns are what lists call their sites, the most particular first.
var placeNouns = []string{
	"", "site", "camp", "shelter", "facility", "depot", "yard", "warehouse", "port", "village", "settlement", "community",
	"locality", "localité", "localidad", "place", "town", "location",
}

// placeName finds a column such as "Village" or "Name of camp".
func placeName(names []string) string {
	best, rank := "", len(placeNouns)
	for _, name := range names {
		words := text.Words(name)
		noun := slices.DeleteFunc(slices.Clone(words), func(w string) bool {
			return slices.Contains([]string{"name", "of", "the", "nom", "du", "de", "la"}, w)
		})
		if i := slices.Index(placeNouns, strings.Join(noun, " ")); i >= 0 && i < rank && len(words) > 0 {
			best, rank = name, i
		}
	}
	return best
}

func (c *listColumns) findAxes(names []string, tags map[string]table.Tag) {
	for axis, usual := range degrees.Names {
		c.axes[axis] = slices.DeleteFunc(slices.Clone(usual), func(name string) bool { return !hasKey(names, name) })
		if tagged := firstTagged(names, tags, [...]string{"#geo+lon", "#geo+lat"}[axis]); tagged != "" {
			c.axes[axis] = append(c.axes[axis], tagged)
		}
	}
	if c.hasAxes() {
		return
	}
	var longitudes, latitudes []string
	latitudeOf := map[string]string{}
	for _, name := range names {
		if column := degrees.ColumnNamed(name); column.Kind == degrees.OneAxis && column.Axis == degrees.Latitude {
			latitudeOf[column.Stem] = name
		}
	}
	for _, name := range names {
		if column := degrees.ColumnNamed(name); column.Kind == degrees.OneAxis && column.Axis == degrees.Longitude && latitudeOf[column.Stem] != "" {
			longitudes, latitudes = append(longitudes, name), append(latitudes, latitudeOf[column.Stem])
		}
	}
	if len(longitudes) == 1 {
		c.axes = [2][]string{longitudes, latitudes}
	} else {
		c.rivals = longitudes
	}
}

func (c *listColumns) hasAxes() bool { return len(c.axes[0]) > 0 && len(c.axes[1]) > 0 }

func (c *listColumns) findCells(names []string, tags map[string]table.Tag) {
	var maybe []string
	for _, name := range names {
		if kind := degrees.ColumnNamed(name).Kind; kind == degrees.BothAxes || tags[name].Is("#geo", "coord") {
			c.cells = append(c.cells, name)
		} else if kind == degrees.MaybeBoth {
			maybe = append(maybe, name)
		}
	}
	c.sure, c.cells = len(c.cells), append(c.cells, maybe...)
}

// holdsPosition reports whether a column surely belongs to the position.
func (c *listColumns) holdsPosition(name string) bool {
	return slices.Contains(c.axes[0], name) || slices.Contains(c.axes[1], name) || slices.Contains(c.cells[:c.sure], name) ||
		len(c.rivals) > 0 && degrees.ColumnNamed(name).Kind == degrees.OneAxis
}
