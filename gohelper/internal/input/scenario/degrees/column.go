package degrees

import (
	"slices"
	"strings"

	"reliefroute/gohelper/internal/input/scenario/text"
)

// Names are the usual names of the columns, by axis, best first.
var Names = [2][]string{
	Longitude: {"longitude", "lon", "lng", "long", "x", "xcoord"},
	Latitude:  {"latitude", "lat", "y", "ycoord"},
}

var (
	axisWords = map[string]Axis{
		"longitude": Longitude, "lon": Longitude, "lng": Longitude, "long": Longitude, "longitud": Longitude, "längengrad": Longitude,
		"latitude": Latitude, "lat": Latitude, "latitud": Latitude, "breitengrad": Latitude,
	}
	// Beside these words, x and y are coordinates.
	positionWords = []string{"gps", "coord", "coords", "coordinate", "coordinates", "coordonnées", "coordenadas", "koordinaten", "geopoint", "wkt"}
	// A column of such a name may hold a position, or something else.
	placeWords = []string{"location", "position", "point", "geo", "geom", "geometry", "geoshape", "centroid"}
	// compassWords name an axis beside a word for a position, as in "GPS North".
	compassWords = map[string]Axis{"north": Latitude, "nord": Latitude, "norte": Latitude, "n": Latitude, "east": Longitude, "est": Longitude, "este": Longitude, "e": Longitude}
	// fillers do not tell one pair of columns from another.
	fillers = []string{"n", "s", "e", "w", "north", "south", "east", "west", "x", "y"}
)

// Kind is what a column's name says that it holds.
type Kind int8

// The kinds.
const (
	Other     Kind = iota
	OneAxis        // as "_gps_latitude"
	BothAxes       // as "Lat/Long" or "GPS"
	MaybeBoth      // as "Location"
)

// Column is what a column's name says.
type Column struct {
	Kind Kind
	Axis Axis   // the one that it holds, or that comes first
	Stem string // what a longitude's name shares with its latitude's
}

// ColumnNamed judges a column by its name.
func ColumnNamed(name string) Column {
	words := text.Words(name)
	sure, maybe := hasAny(words, positionWords), hasAny(words, placeWords)
	axes, stem := axesIn(words, sure || maybe)
	if sure && len(axes) == 0 {
		axes, stem = compassAxesIn(words)
	}
	switch {
	case len(axes) > 1 && axes[0] != axes[1]:
		return Column{Kind: BothAxes, Axis: axes[0]}
	case len(axes) > 0:
		return Column{OneAxis, axes[0], stem}
	case hasAny(words, []string{"altitude", "precision", "accuracy", "elevation"}):
	case sure:
		return Column{Kind: BothAxes, Axis: Unknown}
	case maybe:
		return Column{Kind: MaybeBoth, Axis: Unknown}
	}
	return Column{}
}

// axesIn returns the axes that words name, and the other words.
func axesIn(words []string, lettersCount bool) (axes []Axis, stem string) {
	var letters []Axis
	for _, word := range words {
		axis, named := axisWords[word]
		switch {
		case named:
			axes = append(axes, axis)
		case slices.Contains([]string{"latlon", "latlong", "latlng", "yx"}, word):
			axes = append(axes, Latitude, Longitude)
		case slices.Contains([]string{"lonlat", "longlat", "lnglat", "xy"}, word):
			axes = append(axes, Longitude, Latitude)
		case word == "x" || word == "y":
			letters = append(letters, Axis(strings.Index("xy", word))) //nolint:gosec // 0 or 1
		case !slices.Contains(fillers, word):
			stem += word
		}
	}
	if len(axes) == 0 && (lettersCount || stem == "") {
		axes = letters
	}
	return axes, stem
}

func compassAxesIn(words []string) (axes []Axis, stem string) {
	for _, word := range words {
		if axis, named := compassWords[word]; named {
			axes = append(axes, axis)
		} else {
			stem += word
		}
	}
	if len(axes) > 1 { // "GPS (N, E)" has always left the order open
		return nil, ""
	}
	return axes, stem
}

func hasAny(words, among []string) bool {
	return slices.ContainsFunc(words, func(word string) bool { return slices.Contains(among, word) })
}
