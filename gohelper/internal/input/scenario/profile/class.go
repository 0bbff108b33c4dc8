package profile

import (
	"cmp"
	"regexp"
	"strings"

	"reliefroute/gohelper/internal/input/scenario/tags"
	"reliefroute/gohelper/internal/input/scenario/text"
)

// group is the classes that a profile uses or leaves out together. Its text is the reason that people read.
type group string

const (
	roads         group = "roads"
	motorways     group = "motorways"
	paths         group = "paths"
	unbuiltRoads  group = "unbuilt or special roads"
	railways      group = "railways"
	minorRailways group = "disused, urban or special railways"
	waterways     group = "rivers and canals"
	minorWaters   group = "lesser waterways"
	ferries       group = "ferry routes"
	otherLines    group = "other lines"
	unknownClass  group = "lines of an unknown class"
	noClass       group = "lines without a class"
)

// notRoad says what the lines of a group are, if they are no roads.
var notRoad = map[group]string{
	paths: "path", railways: "railway", minorRailways: "railway", waterways: "waterway", minorWaters: "waterway",
	ferries: "ferry route", otherLines: "other line",
}

// class is what kind of line a feature is.
type class struct {
	name  string // as OpenStreetMap has it
	group group
	speed float64    // km/h on a road; 0 where the class gives none
	field text.Field // that says so
	grade string     // a track's, where it is part of the class
	// undirected marks a source that knows no directions, so that none may be implied.
	undirected bool
}

// roadSpeeds are in km/h. The main classes follow OSRM's car profile.
var roadSpeeds = map[string]float64{
	"motorway": 90, "motorway_link": 45, "trunk": 85, "trunk_link": 40, "primary": 65, "primary_link": 30,
	"secondary": 55, "secondary_link": 25, "tertiary": 40, "tertiary_link": 20, "unclassified": 25, "residential": 25,
	"road": 25, "minor": 25, "living_street": 10, "service": 15, "track": 15, "ford": 10,
}

// groups holds the classes of OpenStreetMap and Geofabrik by name.
var groups = func() map[string]group {
	all := map[string]group{}
	for name := range roadSpeeds {
		all[name] = roads
	}
	for g, names := range map[group]string{
		motorways:     "motorway motorway_link",
		paths:         "footway path steps pedestrian cycleway bridleway corridor platform crossing sidewalk footpath trail",
		unbuiltRoads:  "construction proposed planned abandoned disused razed no busway bus_guideway raceway escape emergency_bay",
		railways:      "rail railway narrow_gauge light_rail rack preserved",
		minorRailways: "subway tram monorail funicular miniature miniature_railway",
		waterways:     "river canal fairway tidal_channel",
		minorWaters:   "stream drain ditch wadi",
		ferries:       "ferry",
		otherLines:    "services rest_area bus_stop elevator via_ferrata ladder drag_lift chair_lift cable_car gondola goods other_lift",
	} {
		for name := range strings.FieldsSeq(names) {
			all[name] = g
		}
	}
	return all
}()

// IsClass reports whether a name is that of a class that the profiles know.
func IsClass(name string) bool { return groups[valueKey(text.Value{Text: name})] != "" }

// NamesNoRoad reports whether a value is a class of paths, railways or waterways.
func NamesNoRoad(v text.Value) bool { return notRoad[groups[valueKey(v)]] != "" }

// valueKey is what two spellings of a value have in common.
func valueKey(v text.Value) string { return strings.ReplaceAll(text.Fold(v.ID()), " ", "_") }

// spelled is valueKey with one spelling for yes and one for no, as each format has its own.
func spelled(v text.Value) string {
	switch yes, ok := v.Flag(); {
	case !ok:
		return valueKey(v)
	case yes:
		return "yes"
	}
	return "no"
}

// otherKeys are the tags of lines that nothing travels on.
var otherKeys = []string{"aerialway", "aeroway", "barrier", "boundary", "man_made", "natural", "power"}

// classesOf returns a line's classes, of which a street with a tram has two. There is always one.
func classesOf(t Tags) []class {
	if f := t[ClassField]; !f.Empty() {
		c := named(f)
		if c.group == unknownClass {
			c.group = roads // the user's own class
		}
		return []class{c}
	}
	if f := t["route"]; valueKey(f.Value) == "ferry" {
		return []class{named(f)}
	}
	var all []class
	for _, key := range []string{"highway", "fclass"} {
		if f := t[key]; !f.Empty() {
			all = append(all, named(f))
		}
	}
	if c, ok := copernicus(t); ok {
		all = append(all, c)
	}
	if f := t["railway"]; tags.IsSet(f.Value) {
		all = append(all, within(f, railways, minorRailways))
	}
	if f := t["waterway"]; tags.IsSet(f.Value) {
		all = append(all, within(f, waterways, minorWaters))
	}
	for _, key := range otherKeys {
		if f := t[key]; tags.IsSet(f.Value) {
			all = append(all, class{name: key, group: otherLines, field: f})
		}
	}
	if len(all) == 0 {
		return []class{{name: "none", group: noClass}}
	}
	return all
}

// named reads a class by its name. Of several, as in "track;path", it takes the slowest.
func named(f text.Field) class {
	c := class{name: valueKey(f.Value), group: unknownClass, field: f}
	for _, part := range f.Names() {
		name, grade := valueKey(text.Value{Text: strings.Trim(part, "'")}), ""
		if strings.HasPrefix(name, "track_grade") { // Geofabrik's
			name, grade, _ = strings.Cut(name, "_")
		} else if name == "unknown" {
			name = "road"
		}
		if g := groups[name]; g != "" && (c.group == unknownClass || roadSpeeds[name] < c.speed) {
			c = class{name: name, group: g, speed: roadSpeeds[name], field: f, grade: grade}
		}
	}
	return c
}

// within reads a class that belongs to one group, or else to its lesser twin.
func within(f text.Field, main, lesser group) class {
	c := class{name: valueKey(f.Value), group: lesser, field: f}
	if groups[c.name] == main {
		c.group = main
	}
	return c
}

var (
	copernicusValue = regexp.MustCompile(`^(?:(\d{3})\d*_?[-–]_?)?(.*)$`)
	// copernicusInfo gives the class for a subtype in "info".
	copernicusInfo = map[string]string{
		"highways": "motorway", "toll": "motorway", "primary_road": "primary", "secondary_road": "secondary",
		"local_road": "unclassified", "cart_track": "track", "trail": "path", "subway": "subway", "tramway": "tram",
		"long-distance_railways": "rail",
	}
	// copernicusTypes gives the class for an "obj_type", by its code or its name. 214 is bridges and tunnels.
	copernicusTypes = map[string]string{
		"211": "road", "highways,_streets_and_roads": "road", "214": "road", "212": "rail", "railways": "rail",
	}
)

// copernicus reads the class in a transport layer of the Copernicus Emergency Management Service.
func copernicus(t Tags) (class, bool) {
	objType, info := t["obj_type"], t["info"]
	kind, subtype := copernicusValue.FindStringSubmatch(valueKey(objType.Value)), copernicusValue.FindStringSubmatch(valueKey(info.Value))
	general := cmp.Or(copernicusTypes[kind[1]], copernicusTypes[kind[2]])
	switch name := copernicusInfo[subtype[2]]; {
	case name != "" && (general != "" || subtype[1] != ""):
		return class{name: name, group: groups[name], speed: roadSpeeds[name], field: info, undirected: true}, true
	case general != "":
		return class{name: general, group: groups[general], field: objType, undirected: true}, true
	}
	return class{name: kind[2], group: otherLines, field: objType}, kind[1] != ""
}
