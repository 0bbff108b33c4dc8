package scenario_test

import (
	"encoding/json"
	"fmt"
	"strings"
	"testing"

	"reliefroute/gohelper/internal/input/scenario"
)

// tagged is a scenario of format 2 with one network, which has some keys, and a line for each set of tags, written "k=v|k=v".
func tagged(t testing.TB, keys string, lines ...string) folder {
	t.Helper()
	var features []string
	for _, line := range lines {
		var fields []string
		for tag := range strings.SplitSeq(line, "|") {
			if key, value, ok := strings.Cut(tag, "="); ok {
				encoded, _ := json.Marshal(value)
				fields = append(fields, fmt.Sprintf("%q: %s", key, encoded))
			}
		}
		features = append(features, strings.Join(fields, ","), street)
	}
	if keys != "" {
		keys = ", " + keys
	}
	return folder{t, t.TempDir()}.write("roads.geojson", collection(features...)).
		write("depots.csv", "id,lon,lat,truck\nD,14.01,36.01,1\n").write("stores.csv", "id,lon,lat,water\nW,14.01,36.01,9\n").
		write("needs.csv", "id,lon,lat,water\nN,14.02,36.01,5\n").write(document, `{"format": 2,
		"cargo": [{"id": "water", "kind": "delivery"}],
		"vehicle_types": [{"id": "truck", "networks": ["roads"], "speed": 60, "gross_weight": 12, "handling": {"water": 0}}],
		"networks": [{"id": "roads", "lines": "roads.geojson"`+keys+`}],
		"layers": {"depots": "depots.csv", "warehouses": "stores.csv", "nodes": "needs.csv"}}`)
}

func (f folder) inFormat1() folder {
	return f.replace(document, `"format": 2`, `"format": 1`, `"gross_weight": 12, `, "")
}

// describe spells out what a network made of a feature, of which it may have left out one.
func describe(n scenario.Network, feature int) string {
	for _, l := range n.Lines {
		if l.Feature != feature {
			continue
		}
		words := fmt.Sprintf("%.4g", l.Speed) + [...]string{"", " forward", " backward"}[l.Direction]
		for _, mark := range []struct {
			is   bool
			word string
		}{
			{l.Level != 0, fmt.Sprint(" level ", l.Level)}, {l.MaxWeight > 0, fmt.Sprint(" bears ", l.MaxWeight)},
			{l.AvoidSnap, " no snap"}, {l.Closed, " closed"},
		} {
			if mark.is {
				words += mark.word
			}
		}
		return words
	}
	return n.LeftOut[0].Reason
}

// expectLines reads each line of a table, "tags -> meaning", beside one that the network uses.
func expectLines(t *testing.T, keys, beside, table string) {
	t.Helper()
	for row := range strings.SplitSeq(strings.TrimSpace(table), "\n") {
		line, want, ok := strings.Cut(strings.TrimSpace(row), " -> ")
		if !ok {
			continue
		}
		s, found := scenario.Read(tagged(t, keys, beside, line).dir)
		if s == nil {
			t.Errorf("%s: %v", line, found)
		} else if got := describe(s.Networks[0], 2); got != want {
			t.Errorf("%s gives %q, want %q", line, got, want)
		}
	}
}

func TestRoadProfile(t *testing.T) {
	expectLines(t, "", "highway=primary", `
		highway=footway -> paths
		highway=Steps -> paths
		highway=track;path -> paths
		highway=construction -> unbuilt or special roads
		waterway=river -> rivers and canals
		railway=rail -> railways
		route=ferry -> ferry routes
		barrier=hedge -> other lines
		osm_id=7 -> lines without a class
		highway=residential|railway=tram -> 25
		highway=service|area=yes -> areas
		highway=track|smoothness=impassable -> impassable

		highway=primary|access=private -> barred access
		highway=primary|motor_vehicle=agricultural;forestry -> barred access
		highway=primary|motor_vehi=no -> barred access
		highway=primary|access=yes|motorcar=no -> barred access
		highway=primary|access=no|motor_vehicle=yes -> 65
		highway=primary|access=no|motor_vehicle=unknown -> barred access
		highway=primary|access=destination -> 65

		highway=primary|oneway=-1 -> 65 backward
		highway=primary|junction=roundabout -> 65 forward
		highway=primary|junction=roundabout|oneway=no -> 65
		highway=motorway -> 90 forward no snap
		highway=motorway_link|oneway=no -> 45 no snap
		highway=primary|oneway=reversible -> changing direction
		highway=primary|oneway=alternating -> 65
		highway=primary|oneway=no|oneway:motor_vehicle=yes -> 65 forward
		highway=primary|vehicle:forward=no -> 65 backward
		highway=primary|oneway=yes|vehicle:forward=no -> barred access

		highway=track -> 15
		highway=track|surface=mud -> 5
		highway=track|tracktype=grade5 -> 7
		highway=primary|surface=asphalt;gravel -> 35
		highway=tertiary|maxspeed=60 -> 60
		highway=tertiary|maxspeed=RO:rural -> 40
		highway=primary|maxspeed:forward=80|maxspeed:backward=60 -> 60
		highway=primary|speed_kmh=20|maxspeed=50 -> 20
		highway=primary|duration=01:00 -> 65

		highway=primary|bridge=yes|maxweight=3.5 -> 65 level 1 bears 3.5
		highway=primary|maxweight=20|hgv=no -> 65 bears 3.5
		highway=primary|tunnel=yes|layer=-2 -> 65 level -2 no snap
		highway=primary|tunnel=building_passage -> 65
		highway=primary|layer=roads_2024 -> 65

		highway=primary|other_tags="oneway"=>"yes","maxspeed"=>"20" -> 20 forward
		highway=primary|maxspeed=30|other_tags="maxspeed"=>"20" -> 30
		other_tags="highway"=>"service","access"=>"no" -> barred access`)
}

func TestGeofabrikAndCopernicus(t *testing.T) {
	expectLines(t, "", "fclass=primary", `
		fclass=secondary|oneway=F|maxspeed=0|layer=0|bridge=T|tunnel=F -> 55 forward level 1
		fclass=secondary|oneway=T|maxspeed=30|layer=0|bridge=F|tunnel=T -> 30 backward level -1 no snap
		fclass=track_grade4|oneway=B -> 10
		fclass=unknown -> 25
		fclass=bridleway -> paths
		fclass=stream -> lesser waterways`)
	const road = "obj_type=211-Highways, Streets and Roads"
	expectLines(t, `"closed_field": "damage_gra"`, road+"|damage_gra=Not Analysed", road+` -> 0
		`+road+`|info=2111-Highways -> 90 no snap
		`+road+`|info=21124-Cart Track -> 15
		`+road+`|info=21125-Trail -> paths
		`+road+`|info=21120-Primary Road|damage_gra=Destroyed -> 65 closed
		obj_type=212-Railways|info=2121-Long-distance railways -> railways
		obj_type=213-Airfield runways -> other lines`)
}

func TestOtherProfiles(t *testing.T) {
	expectLines(t, `"profile": "foot"`, "highway=path", `
		highway=steps -> 0
		highway=primary|oneway=yes|maxspeed=50|motor_vehicle=no|maxweight=2 -> 0
		highway=motorway -> motorways
		highway=path|access=private -> barred access
		highway=path|access=private|foot=yes -> 0`)
	expectLines(t, `"profile": "rail"`, "railway=rail", `
		railway=narrow_gauge|maxspeed=40 -> 40
		obj_type=212-Railways -> 0
		railway=abandoned -> disused, urban or special railways
		highway=primary -> roads`)
	expectLines(t, `"profile": "waterway"`, "waterway=river", `
		fclass=canal -> 0
		waterway=stream -> lesser waterways
		waterway=stream|boat=yes -> 0
		waterway=river|boat=no -> barred access
		waterway=canal|tunnel=culvert -> impassable`)
	// The line is 901.5 m long.
	expectLines(t, `"profile": "ferry"`, "route=ferry", `
		route=ferry|duration=00:30|motor_vehicle=no -> 1.803
		other_tags="route"=>"ferry","duration"=>"PT1H" -> 0.9015
		waterway=river -> rivers and canals`)
	expectLines(t, `"profile": "ferry"`, "name=Without classes", "duration=6 -> 9.015")
	expectLines(t, `"profile": "all"`, "highway=primary", `
		highway=footway|access=no -> 0
		highway=track|junction=roundabout -> 0
		oneway=yes|maxspeed=30 -> 30 forward`)
}

func TestProfileByDefault(t *testing.T) {
	for line, want := range map[string]string{"highway=service": "road", "fclass=trunk": "road", "fclass=3": "all", "railway=rail": "all", "kind=main": "all"} {
		expect(t, tagged(t, "", line).read().Networks[0].Profile, want)
	}
	tagged(t, "", "highway=path").refused(`the profile "road" uses none of the layer's lines, so network "roads" leads nowhere: it leaves out 0.9 km paths (path)`)
	tagged(t, "", "waterway=river", "name=Main Road").read("mixes lines of different sorts (unclassed, waterway)")
	tagged(t, `"profile": "all"`, "waterway=river", "name=Main Road").read()
	tagged(t, `"profile": "raod"`, "").refused(`did you mean "road"?`)
}

func TestOwnSpeeds(t *testing.T) {
	expectLines(t, `"speed": 30, "class_speeds": {"track": 20, "service": 0, "path": 8, "track_grade5": 18, "ferry": 12, "none": 11},
		"field_speeds": {"Condition": {"Very poor": 6, "good": 50, "washed out": 0}, "surface": {"sand": 35}, "access": {"private": 9}, "mined": {"true": 0}}`,
		"highway=primary", `
		highway=primary -> 30
		highway=residential -> 25
		highway=track -> 20
		highway=track|maxspeed=10 -> 10
		highway=track|maxspeed=80 -> 20
		highway=track|surface=mud -> 5
		highway=track|surface=sand -> 20
		fclass=track_grade5 -> 18
		highway=service -> excluded by the scenario
		highway=path -> 8
		highway=path|access=no -> barred access
		route=ferry -> 12 no snap
		route=ferry|duration=30 -> 1.803 no snap
		name=Bypass -> 11
		highway=residential|condition=good -> 50
		highway=primary|maxspeed=50|condition=very_poor -> 6
		highway=primary|other_tags="condition"=>"Washed Out" -> excluded by the scenario
		highway=primary|access=private -> 9
		highway=primary|mined=1 -> excluded by the scenario`)
	expectLines(t, `"class_field": "kind", "weight_field": "bears", "class_speeds": {"main": 70}`, "kind=Secondary", `
		kind=Main|bears=8 t -> 70 bears 8
		kind=feeder -> 0
		kind=Footpath -> paths`)
}

func TestMistakesInOwnSpeeds(t *testing.T) {
	lines := []string{"highway=track|condition=poor"}
	tagged(t, `"class_speeds": {"trakc": 5, "motorway": 70}`, lines...).read(`"class_speeds.trakc": no line of roads.geojson has this value, so it has no effect; did you mean "track"?`)
	tagged(t, `"field_speeds": {"condition": {"bad": 0}}`, lines...).read(`"field_speeds.condition.bad": no line`)
	tagged(t, `"field_speeds": {"conditon": {"poor": 0}}`, lines...).refused(`did you mean "condition"?`)
	tagged(t, `"class_speeds": {"track": -1, "path": null, "road": [1]}`, lines...).refused("is negative", "a speed in km/h belongs here", "a speed in km/h belongs here")
	tagged(t, `"field_speeds": {"condition": 5}`, lines...).refused("an object belongs here")
	tagged(t, `"profile": "road", "class_speeds": {"track": 5}`, "").inFormat1().refused(`"profile": this key belongs to format 2`, `"class_speeds": this key`)
}

func TestDoubtfulLines(t *testing.T) {
	tagged(t, "", "highway=primary|maxspeed=none|oneway=no", "highway=path|maxspeed=fast", "osm_id=5").read()
	tagged(t, "", "highway=primary|maxweight=weak", "highway=primray", "name=Bypass", `highway=primary|other_tags="lit"=>"yes","onew`).read(
		`feature 4, field "other_tags": the tags are cut short`, `"weak" is not a weight limit`, `"primray" is not a known class`, "feature 3: the line has no class")
	tagged(t, "", "type=primary", "type=footway").read(`vehicles travel on lines marked "footway"; to keep them on the roads, set "class_field": "type"`)
	tagged(t, "", "highway=primary|maxweight=7.5").replace(document, `"gross_weight": 12, `, "").read(`ignores the weight limits of network "roads", such as 7.5 t on feature 1`)
}

func TestClosedField(t *testing.T) {
	lines := []string{"status=Open", "status=Closed", "status=Damaged"}
	n := tagged(t, `"closed_field": "Status"`, lines...).read(`feature 3, field "status": "Damaged" says neither open nor closed`).Networks[0]
	expect(t, each(n.Lines, func(l scenario.Line) bool { return l.Closed }), "[false true false]")
	tagged(t, `"closed_field": "status", "field_speeds": {"status": {"Damaged": 10}}`, lines...).read()
	tagged(t, "", lines...).read(`feature 2, field "status": the field looks like a status and is not used, so lines marked "Closed" are open`)
	tagged(t, "", lines...).inFormat1().read(`set "format": 3 and "closed_field": "status"`)
	tagged(t, "", "state=Texas|condition=good").read()
	tagged(t, "", "condition=good", "condition=impassable").read(`field "condition": the field looks like a status`)
	tagged(t, "", `open_from=06:00|other_tags="opening_hours"=>"Mo-Fr"`).read(`"open_from": the field looks like opening hours`, `"opening_hours": the field`)
}

func TestFormat1KeepsItsLinesAndWarns(t *testing.T) {
	for line, warning := range map[string]string{
		"highway=footway":                            "travel on every line, also on 0.9 km paths (footway)",
		"highway=primary|access=no":                  "0.9 km barred access (access=no)",
		"highway=primary|junction=roundabout":        "go both ways",
		`highway=primary|other_tags="oneway"=>"yes"`: "go both ways",
		"highway=track":                              "do not slow down",
		"highway=primary|maxspeed=20|bridge=yes":     "do not slow down",
	} {
		expect(t, describe(tagged(t, "", "highway=residential", line).inFormat1().read(warning).Networks[0], 2), "0")
	}
	named := tagged(t, `"oneway_field": "oneway"`, `other_tags="oneway"=>"yes"`).inFormat1().read("go both ways", `has a field "oneway", so this has no effect`)
	expect(t, describe(named.Networks[0], 1), "0")
}

func TestNamesOfRoads(t *testing.T) {
	f := tagged(t, "", "ref=A1|name=High Street", `other_tags="ref"=>"B2"`, "name=Unknown")
	for _, s := range []*scenario.Scenario{f.read(), f.inFormat1().read()} {
		expect(t, each(s.Networks[0].Lines, func(l scenario.Line) string { return l.Name }), "[High Street B2 ]")
	}
}

func TestUsage(t *testing.T) {
	n := tagged(t, `"closed_field": "status"`, "highway=primary|lanes=2|oneway=yes", "highway=primary|status=closed",
		"highway=steps", "highway=path", "highway=path", "highway=service|access=private", "highway=service|access=private").read().Networks[0]
	usage := n.Usage()
	expect(t, fmt.Sprintf("%.0f %v %v", usage.Metres, usage.LeftOut, n.Fields),
		"902 [2.7 km paths (path, steps) 1.8 km barred access (access=private) 0.9 km marked as closed] [access highway oneway status]")
}

var variedLines = []string{
	"highway=motorway|name=A1", "highway=track|surface=mud|status=closed", "highway=primary|bridge=yes|maxweight=7.5|oneway=-1",
	"highway=service|motor_vehicle=no", "highway=tertiary|maxspeed:forward=30|smoothness=bad", `highway=road|other_tags="tunnel"=>"yes"`, "railway=rail",
}

func TestWrittenLinesKeepWhatTheProfileMadeOfThem(t *testing.T) {
	s := tagged(t, `"closed_field": "status"`, variedLines[:3]...).inFormat3().read()
	expect(t, rewritten(t, s).read().Networks[0].Lines, fmt.Sprint(s.Networks[0].Lines))
}

func TestTagsReadTheSameInEveryFormat(t *testing.T) {
	for _, file := range []string{"roads.shp", "roads.gpkg", "roads.shp.zip"} {
		t.Run(file, func(t *testing.T) {
			t.Parallel()
			f := tagged(t, `"closed_field": "status"`, variedLines...)
			want := f.read().Networks[0]
			expect(t, f.export("roads.geojson", file).read().Networks[0].Lines, fmt.Sprint(want.Lines))
		})
	}
}
