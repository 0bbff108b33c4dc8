package scenario_test

import (
	"fmt"
	"strings"
	"testing"

	"reliefroute/gohelper/internal/devtools/testkit"
	"reliefroute/gohelper/internal/input/network"
	"reliefroute/gohelper/internal/input/scenario"
)

func (f folder) inFormat3() folder { return f.replace(document, `"format": 2`, `"format": 3`) }

// starting gives the scenario a clock. 14 July 2026 is a Tuesday, and the roads are north of the equator.
func (f folder) starting(at string) folder {
	return f.replace(document, `"cargo"`, `"start_time": "`+at+`", "cargo"`)
}

const july, january = "2026-07-14T08:00", "2026-01-14T08:00"

// expectLines3 is expectLines for format 3, in July, with the lines' limits.
func expectLines3(t *testing.T, keys, beside, table string) {
	t.Helper()
	for row := range strings.SplitSeq(strings.TrimSpace(table), "\n") {
		line, want, ok := strings.Cut(strings.TrimSpace(row), " -> ")
		if !ok {
			continue
		}
		s, found := scenario.Read(tagged(t, keys, beside, line).inFormat3().starting(july).dir)
		if s == nil {
			t.Errorf("%s: %v", line, found)
			continue
		}
		n := s.Networks[0]
		got := describe(n, 2)
		if len(n.Lines) == 2 {
			got = strings.TrimSpace(got + " " + n.Lines[1].Limits.String())
			if again := rewritten(t, s).read().Networks[0].Lines; fmt.Sprint(again) != fmt.Sprint(n.Lines) && !strings.Contains(want, "conditional") {
				t.Errorf("%s is written as %v, and was %v", line, again[1], n.Lines[1])
			}
		}
		if got != want {
			t.Errorf("%s gives %q, want %q", line, got, want)
		}
	}
}

func TestWaysThatAreGoneOrNotYetThere(t *testing.T) {
	expectLines3(t, "", "highway=primary", `
		highway=primary|bridge=collapsed -> 65 level 1 closed
		highway=primary|destroyed:highway=secondary -> 65 closed
		highway=primary|demolished:bridge=yes -> 65 closed
		highway=primary|demolished:bridge=yes|ford=yes -> 65 ford=yes
		highway=primary|collapsed=yes -> 65 closed
		highway=primary|collapsed=no -> 65
		highway=primary|status=impassable -> impassable
		highway=primary|construction=yes -> unbuilt or disused
		highway=primary|construction=primary -> unbuilt or disused
		highway=primary|construction=minor -> 65
		highway=primary|construction=1987 -> 65
		highway=primary|proposed=trunk -> 65
		highway=primary|proposed:bridge=yes -> 65
		highway=primary|disused=yes -> unbuilt or disused
		highway=service|abandoned:highway=primary -> 15
		highway=service|abandoned:railway=yes -> 15
		highway=service|razed:railway=rail -> 15`)
}

func TestWaysByThePlansDates(t *testing.T) {
	const closed = "closed on the plan's dates"
	expectLines3(t, "", "highway=primary", `
		highway=primary|ice_road=yes -> `+closed+`
		highway=primary|winter_road=yes -> `+closed+`
		highway=primary|seasonal=winter -> `+closed+`
		highway=primary|seasonal=no -> 65
		highway=primary|seasonal=spring;summer -> 65 access:conditional=no @ 24/7; yes @ (spring,summer)
		highway=primary|seasonal=dry_season -> 65 access:conditional=no @ out_of_season
		highway=primary|opening_hours=Sa-Su -> `+closed+`
		highway=primary|access:conditional=no @ (Jun-Sep) -> `+closed+`
		highway=primary|access:conditional=no @ (Jun-Sep)|motor_vehicle=yes -> 65
		highway=primary|motor_vehicle:conditional=no @ (07:00-19:00) -> `+closed+`
		highway=primary|motor_vehicle:conditional=no @ (22:00-06:00) -> 65 access:conditional=yes @ 24/7; no @ (22:00-06:00)
		highway=primary|access=no|access:conditional=yes @ (May-Oct) -> 65 access:conditional=no @ 24/7; yes @ (May-Oct)
		highway=primary|access=no|access:conditional=delivery @ (06:00-10:00) -> barred access
		highway=primary|hgv:conditional=no @ (Mo-Fr) -> 65 bears 3.5 hgv:conditional=yes @ 24/7; no @ (Mo-Fr)
		highway=primary|vehicle:conditional=no @ (weight>7.5) -> 65 bears 7.5
		highway=primary|maxweight=20|maxweight:conditional=5 @ (Jul) -> 65 bears 5
		highway=primary|maxweight=20|maxweight:conditional=5 @ (Mar) -> 65 bears 20
		highway=primary|oneway:conditional=-1 @ (Jul) -> 65 backward`)
	pass := []string{"highway=primary", "highway=primary|access:conditional=no @ (Nov-Apr)"}
	inUse := func(f folder) int { return len(f.read().Networks[0].Lines) }
	autumn := func() folder { return tagged(t, "", pass...).inFormat3().starting("2026-10-30T08:00") }
	expect(t, []int{
		inUse(autumn()), inUse(autumn().replace(document, `"delivery"`, `"delivery", "due": "2026-11-02T12:00"`)), inUse(tagged(t, "", pass...).inFormat3()),
		inUse(tagged(t, "", "highway=primary", "highway=primary|ice_road=yes").inFormat3().starting(january)),
	}, "[2 1 2 2]")
}

func TestAccessAndLimitsByVehicleAndDirection(t *testing.T) {
	expectLines3(t, "", "highway=primary", `
		highway=primary|motor_vehicle=no|hgv=designated -> 65 motorcar:forward=no hgv:forward=yes foot:forward=yes access:forward=yes motorcar:backward=no hgv:backward=yes foot:backward=yes access:backward=yes
		highway=primary|hgv=no -> 65 bears 3.5
		highway=primary|hgv:backward=no -> 65 maxweight:backward=3.5
		highway=primary|oneway:hgv=yes -> 65 maxweight:backward=3.5
		highway=primary|access:forward=no -> 65 backward
		highway=primary|access=no|motor_vehicle:forward=yes -> 65 forward
		highway=primary|oneway=yes|motorcar:forward=no -> barred access
		highway=primary|maxweight=20|maxweight:forward=7.5 -> 65 maxweight:forward=7.5 maxweight:backward=20
		highway=primary|maxheight=11'6"|maxheight:backward=none -> 65 maxheight:forward=3.5052000000000003
		highway=primary|maxheight=default|width=6 -> 65
		highway=primary|width=2 -> 65 maxwidth:forward=2 maxwidth:backward=2
		highway=primary|maxaxleload:forward=8000 kg -> 65 maxaxleload:forward=8
		highway=primary|4wd_only=yes -> 65 4wd_only=yes
		highway=ford -> 10 ford=yes
		highway=primary|cost=3.2|reverse_cost=-3.2 -> 65 forward
		highway=primary|cost=-1|reverse_cost=2 -> 65 backward
		highway=primary|cost=3|reverse_co=1000000 -> 65 forward
		highway=primary|cost=-1|reverse_cost=-1 -> barred access
		highway=primary|cost=-1 -> 65`)
}

func TestALegalLimitIsACeiling(t *testing.T) {
	expectLines3(t, "", "highway=primary", `
		highway=primary|surface=mud|maxspeed=80 -> 5 tracktype=grade3
		highway=primary|maxspeed=30 -> 30
		highway=tertiary|maxspeed=90 -> 40
		highway=primary|maxspeed:forward=80|maxspeed:backward=30 -> 30 speed:forward=65
		highway=primary|maxspeed:hgv=40 -> 65 maxspeed:hgv:forward=40 maxspeed:hgv:backward=40
		highway=primary|speed=70|surface=gravel -> 70`)
	expectLines3(t, `"speed_field": "maxspeed"`, "highway=primary|maxspeed=50", `
		highway=tertiary|maxspeed=90 -> 90
		highway=tertiary|maxspeed=90|surface=gravel -> 35`)
	expectLines3(t, `"speed": 20`, "name=Without classes", "maxspeed=90 -> 90")
}

func TestUnitsInTheNamesOfFields(t *testing.T) {
	expectLines3(t, "", "highway=primary", `
		highway=primary|speed_mph=25 -> 40.23
		highway=primary|maxspeed_mph=10 -> 16.09
		highway=primary|maxweight_kg=7500 -> 65 bears 7.5
		highway=primary|maxheight_ft=10 -> 65 maxheight:forward=3.048 maxheight:backward=3.048`)
	expectLines3(t, `"speed_field": "Pace (m/s)", "weight_field": "load_lbs"`, "Pace (m/s)=1|load_lbs=0", `
		Pace (m/s)=10 -> 36
		Pace (m/s)=50 km/h|load_lbs=5 t -> 50 bears 5`)
}

func TestTagsAsJSON(t *testing.T) {
	lines := collection(`"highway": "primary", "other_tags": {"lanes": 2, "x": null, "y": [1], "name": "Caf\u00e9", "maxspeed": 30, "oneway": true}`, street)
	n := tagged(t, "").write("roads.geojson", lines).inFormat3().read().Networks[0]
	expect(t, describe(n, 1)+" "+n.Lines[0].Name, "30 forward Café")
	expect(t, describe(tagged(t, "").write("roads.geojson", lines).read("the tags are JSON").Networks[0], 1), "65")
}

func TestOlderFormatsKeepTheirLinesAndWarn(t *testing.T) {
	for line, c := range map[string]struct{ meaning, warning string }{
		"highway=primary|bridge=collapsed":             {"65 level 1", "destroyed, such as this one with bridge=collapsed"},
		"highway=primary|ice_road=yes":                 {"65", "ice_road=yes"},
		"highway=primary|motor_vehicle=no|hgv=yes":     {"barred access", "keep off lines that are open to them"},
		"highway=primary|cost=1|reverse_cost=-1":       {"65", "one-way, such as this one with reverse_cost=-1"},
		"highway=primary|maxweight:forward=5":          {"65", "a limit of 5 t"},
		"highway=primary|surface=mud|maxspeed=80":      {"80", "maxspeed=80"},
		"highway=primary|speed_mph=25":                 {"65", "speed_mph=25"},
		"highway=primary|construction:highway=primary": {"65", "unbuilt"},
	} {
		expect(t, describe(tagged(t, "", "highway=primary", line).starting(july).read(c.warning).Networks[0], 2), c.meaning)
	}
}

// fork has a short way of 0.9 km, with a vertex in its middle, and a way round of 3.1 km, at a kilometre a minute.
func fork(t *testing.T, typeKeys, shortWay string, more ...string) folder {
	t.Helper()
	features := append([]string{
		shortWay, geometry("LineString", "[[14.01, 36.01], [14.015, 36.01], [14.02, 36.01]]"),
		`"highway": "trunk"`, geometry("LineString", "[[14.01, 36.01], [14.01, 36.02], [14.02, 36.02], [14.02, 36.01]]"),
	}, more...)
	return tagged(t, "").inFormat3().write("roads.geojson", collection(features...)).replace(document, `"speed": 60,`, `"speed": 60, `+typeKeys)
}

const shortWay, wayRound = "0.9", "3.1"

// trip returns the minutes from the depot to the node, and the warnings of a vehicle that sets out at some minute.
func (f folder) trip(t *testing.T, depart float64) (minutes, warnings string) {
	t.Helper()
	_, travel := testkit.Read(t, f.dir)
	leg := network.Leg{From: 0, To: 2}
	doubts := travel.Doubts([]network.Trip{{Leg: leg, Vehicle: "Alpha", Depart: depart}})
	return fmt.Sprintf("%.1f", travel.Times()[0].At(leg.From, leg.To)), fmt.Sprint(doubts)
}

func TestLimitsOnWaysAndNodesBarOnlyWhomTheyShould(t *testing.T) {
	for _, c := range []struct{ tags, typeKeys, want, warning string }{
		{`"maxheight": 3`, `"height": 3.2,`, wayRound, ""},
		{`"maxheight": 3`, `"height": 3,`, shortWay, ""},
		{`"maxheight": 3`, ``, shortWay, `3 m high (maxheight), and lies on the way of Alpha from D to N. Give type "truck" its "height"`},
		{`"maxwidth": 2`, `"width": 2.5,`, wayRound, ""},
		{`"maxwidth": 2`, ``, shortWay, `"width"`},
		{`"maxaxleload": 6`, `"axle_load": 8,`, wayRound, ""},
		{`"maxaxleload": 6`, ``, shortWay, `"axle_load"`},
		{`"maxaxleload": 2`, ``, wayRound, ""}, // 12 t would need six axles
		{`"maxweight": 5`, ``, wayRound, ""},
		{`"ford": "yes"`, `"fords": false,`, wayRound, ""},
		{`"ford": "yes"`, `"fords": true,`, shortWay, ""},
		{`"ford": "yes"`, ``, shortWay, `"fords"`},
		{`"4wd_only": "yes"`, `"four_wheel_drive": false,`, wayRound, ""},
		{`"4wd_only": "yes"`, `"four_wheel_drive": true,`, shortWay, ""},
		{`"4wd_only": "yes"`, ``, shortWay, `"four_wheel_drive"`},
		{`"access:conditional": "no @ wet"`, ``, shortWay, "no @ wet), and lies on the way"},
	} {
		onWay := fork(t, c.typeKeys, `"highway": "trunk", `+c.tags)
		onNode := fork(t, c.typeKeys, `"highway": "trunk"`, c.tags, geometry("Point", "[14.015, 36.01]"))
		for _, f := range []folder{onWay, onNode, rewritten(t, onWay.read()), rewritten(t, onNode.read())} {
			if got, warnings := f.trip(t, 0); got != c.want || !strings.Contains(warnings, c.warning) || c.warning == "" && warnings != "[]" {
				t.Errorf("%s with %s: %s minutes, and %s", c.tags, c.typeKeys, got, warnings)
			}
		}
	}
}

func TestBarriers(t *testing.T) {
	for tags, want := range map[string]string{
		`"barrier": "bollard"`:                                      wayRound,
		`"barrier": "block", "access": "no", "hgv": "yes"`:          shortWay,
		`"barrier": "bollard", "motor_vehicle": "destination"`:      shortWay,
		`"barrier": "bollard", "bollard": "rising"`:                 shortWay,
		`"barrier": "gate"`:                                         shortWay,
		`"barrier": "gate", "access": "private"`:                    wayRound,
		`"barrier": "gate", "locked": "yes", "access": "yes"`:       wayRound,
		`"barrier": "gate", "locked": "yes", "hgv": "designated"`:   wayRound,
		`"barrier": "lift_gate", "hgv": "no"`:                       wayRound,
		`"barrier": "gate", "access:conditional": "no @ (Jun-Aug)"`: wayRound,
		`"barrier": "gate", "opening_hours": "Sa 08:00-12:00"`:      wayRound,
		`"barrier": "kerb", "kerb": "lowered"`:                      shortWay,
		`"barrier": "debris"`:                                       wayRound,
		`"barrier": "toll_booth"`:                                   shortWay,
	} {
		f := fork(t, "", `"highway": "trunk"`, tags, geometry("Point", "[14.015, 36.01]")).starting(july)
		s, _ := scenario.Read(f.dir)
		for _, saved := range []folder{f, rewritten(t, s)} {
			if got, _ := saved.trip(t, 0); got != want {
				t.Errorf("with %s the trip takes %s minutes, want %s", tags, got, want)
			}
		}
	}
	opened := fork(t, "", `"highway": "trunk"`, `"barrier": "bollard"`, geometry("Point", "[14.015, 36.01]")).
		replace(document, `"roads.geojson"`, `"roads.geojson", "field_speeds": {"barrier": {"bollard": 5}}`)
	if got, _ := opened.trip(t, 0); got != shortWay {
		t.Errorf("past a bollard that the user opens, the trip takes %s minutes", got)
	}
	fork(t, "", `"highway": "trunk"`, `"barrier": "bollard"`, geometry("Point", "[14.016, 36.01]")).read("feature 3: the point is no barrier, ford or limit on a vertex")
}

func TestTurnRestrictionsHoldForWhomAndWhenTheySay(t *testing.T) {
	for tags, want := range map[string]string{
		`"restriction": "no_straight_on"`:                                 wayRound,
		`"restriction": "only_straight_on"`:                               shortWay,
		`"restriction": "no_straight_on", "except": "psv;hgv"`:            shortWay,
		`"restriction": "no_straight_on", "except": "bicycle"`:            wayRound,
		`"restriction:hgv": "no_entry"`:                                   wayRound,
		`"restriction:bicycle": "no_entry"`:                               shortWay,
		`"restriction:conditional": "no_left_turn @ (Mo-Fr 16:00-18:00)"`: wayRound,
		`"restriction:conditional": "no_left_turn @ (Dec)"`:               shortWay,
	} {
		f := fork(t, "", `"highway": "trunk"`, `"type": "restriction", `+tags, geometry("LineString", "[[14.01, 36.01], [14.015, 36.01], [14.02, 36.01]]")).starting(july)
		for _, saved := range []folder{f, rewritten(t, f.read())} {
			if got, _ := saved.trip(t, 0); got != want {
				t.Errorf("with %s the trip takes %s minutes, want %s", tags, got, want)
			}
		}
	}
}

func TestALowPlaceOfUnknownHeightIsWarnedOf(t *testing.T) {
	const truck = `"height": 3,`
	onWay := func(tags string) folder { return fork(t, truck, `"highway": "trunk", `+tags) }
	onNode := func(tags string) folder {
		return fork(t, truck, `"highway": "trunk"`, tags, geometry("Point", "[14.015, 36.01]"))
	}
	warnsOf := func(f folder, tag string) {
		t.Helper()
		for _, saved := range []folder{f, rewritten(t, f.read())} {
			if got, warnings := saved.trip(t, 0); got != shortWay || !strings.Contains(warnings, tag) || tag == "" && warnings != "[]" {
				t.Errorf("%q: %s minutes, and %s", tag, got, warnings)
			}
		}
	}
	for _, key := range []string{"maxheight", "maxheight:physical", "maxheight:forward", "maxheight:backward", "maxheight:physical:forward"} {
		tags := `"` + key + `": "below_default"`
		warnsOf(onWay(tags), key+"=below_default")
		warnsOf(onNode(tags), key+"=below_default")
	}
	warnsOf(onNode(`"barrier": "height_restrictor"`), "barrier=height_restrictor")
	warnsOf(onWay(`"maxheight": "below_default", "maxheight:physical": 3.5`), "")
}

func TestALegIsWarnedOfIfItsRoadIsClosedAtThatHour(t *testing.T) {
	f := fork(t, "", `"highway": "trunk", "name": "Hill Road", "access:conditional": "no @ (22:00-06:00)"`).starting(july)
	_, byDay := f.trip(t, 60)
	_, byNight := f.trip(t, 15*60)
	if byDay != "[]" || !strings.Contains(byNight, "Hill Road is closed on Tuesday 2026-07-14 at 23:00") {
		t.Errorf("by day %s, and by night %s", byDay, byNight)
	}
}

func TestAFerryTakesOnlyWhomItAdmits(t *testing.T) {
	const truck, walker, ship = `["roads", "ferry"]`, `["paths", "ferry"]`, `["ferry"]`
	for _, c := range []struct{ tags, networks, want, warning string }{
		{`"motor_vehicle": "no"`, truck, wayRound, ""},
		{`"motor_vehicle": "no"`, walker, shortWay, ""},
		{`"motor_vehicle": "no"`, ship, shortWay, ""},
		{`"motorcar": "yes", "hgv": "no"`, truck, wayRound, ""},
		{`"ferry": "footway"`, truck, wayRound, ""},
		{`"access": "no", "motor_vehicle": "yes"`, truck, shortWay, ""},
		{`"foot": "no"`, walker, wayRound, ""},
		{`"foot": "yes"`, truck, shortWay, "does not say that it takes vehicles"},
	} {
		f := fork(t, "", `"route": "ferry", `+c.tags, `"route": "ferry"`, geometry("LineString", "[[14.01, 36.01], [14.01, 36.0]]")).
			replace(document, `["roads"]`, c.networks, `"roads.geojson"}`, `"roads.geojson"}, {"id": "ferry", "lines": "roads.geojson", "profile": "ferry"},
				{"id": "paths", "lines": "roads.geojson", "profile": "foot"}`)
		if got, warnings := f.trip(t, 0); got != c.want || !strings.Contains(warnings, c.warning) || c.warning == "" && warnings != "[]" {
			t.Errorf("%s on %s: %s minutes, and %s", c.tags, c.networks, got, warnings)
		}
		if c.warning == "" {
			continue
		}
		s, _ := scenario.Read(f.dir)
		if _, warnings := rewritten(t, s).trip(t, 0); !strings.Contains(warnings, c.warning) {
			t.Errorf("%s on %s is written without its warning: %s", c.tags, c.networks, warnings)
		}
	}
}

func TestAClosureThatSaysOpenClosesNothing(t *testing.T) {
	for fields, closes := range map[string]bool{
		`"status": "Passable"`: false, `"statut": "ouverte"`: false, `"closed": "no"`: false, `"passable": true`: false, `"access": "open to all"`: false,
		`"status": "Open to 4x4"`: true, `"status": "not passable"`: true, `"status": "unknown"`: true, `"status": 0`: true, `"status": null`: true,
		`"status": "open", "road_condition": "flooded"`: true, `"name": "Open"`: true,
	} {
		f := tagged(t, "", "highway=primary").write("access.geojson", collection(fields, street)).replace(document, `"depots":`, `"hazards": "access.geojson", "depots":`)
		older, newer := []string{"closes the roads although it says"}, []string{"so it closes nothing"}
		if closes {
			older, newer = nil, nil
		}
		if len(f.read(older...).Hazards) != 1 || (len(f.inFormat3().read(newer...).Hazards) == 1) != closes {
			t.Errorf("%s is misread", fields)
		}
	}
}

// FuzzTags holds that any tags on a line, a node and a turn restriction give a sound scenario, with travel times.
func FuzzTags(f *testing.F) {
	f.Add(`"highway": "primary", "maxheight": "11'6\"", "maxspeed:forward": "30 mph", "hgv:conditional": "no @ (weight>7.5 AND Mo-Fr 07:00-19:00)"`)
	f.Add(`"barrier": "gate", "locked": "yes", "seasonal": "spring;summer", "maxweight_kg": 7500, "opening_hours": "Nov-Apr off"`)
	f.Add(`"type": "restriction", "restriction:conditional": "only_left_turn @ (Jul)", "except": "psv"`)
	f.Add(`"other_tags": {"highway": "track", "ford": true, "cost": 1, "reverse_cost": -1, "destroyed:highway": "track"}`)
	dir := tagged(f, "").inFormat3().starting(july)
	line := geometry("LineString", "[[14.01, 36.01], [14.015, 36.01], [14.02, 36.01]]")
	f.Fuzz(func(t *testing.T, fields string) {
		expectRefusedOrSound(t, dir, "roads.geojson", collection(`"highway": "primary"`, line, fields, line, fields, geometry("Point", "[14.015, 36.01]")))
		s, _ := scenario.Read(dir.dir)
		if s == nil {
			return
		}
		travel, _, err := network.Build(t.Context(), s, 1)
		must(t, err)
		travel.Doubts([]network.Trip{{Leg: network.Leg{To: 2}}})
		if minutes := travel.Times()[0].At(0, 2); !(minutes >= 0) {
			t.Errorf("the trip takes %v minutes", minutes)
		}
	})
}
