package output_test

import (
	"encoding/json"
	"math"
	"reflect"
	"strings"
	"testing"
	"time"

	"github.com/paulmach/orb"

	"reliefroute/gohelper/internal/input/scenario"
	"reliefroute/gohelper/internal/output"
)

func TestLayersOfTheRelay(t *testing.T) {
	files := filesOf(t, planned(t, relay()))
	for _, c := range []struct {
		layer        string
		count, index int
		want         string
	}{
		{"routes.geojson", 5, 1, `{"vehicle": "D1 truck 1", "depot": "D1", "vehicle_type": "truck", "number": 1, "colour": "#009e73", "leg": 2,
			"from": "W", "to": "P", "depart": 16, "arrive": 26, "depart_at": "2026-03-14T23:46:00",
			"arrive_at": "2026-03-14T23:56:00", "metres": null, "load": "6 water",
			"vehicle_name": "Yard truck 1", "from_name": "Store", "to_name": "Harbour", "day": 1, "arrive_day": 1, "done": false,
			"driving": 10, "rest": 0, "leave_by": null, "leave_by_at": null}`},
		{"stops.geojson", 4, 2, `{"vehicle": "D2 boat 1", "depot": "D2", "vehicle_type": "boat", "number": 1, "colour": "#e58fb1", "stop": 1,
			"site": "P", "name": "Harbour", "kind": "port", "arrive": 10, "depart": 32, "handling": 3, "wait": 19,
			"arrive_at": "2026-03-14T23:40:00", "depart_at": "2026-03-15T00:02:00", "loaded": "6 water", "unloaded": "",
			"vehicle_name": "Moorings boat 1", "day": 1, "arrive_day": 1, "depart_day": 2, "begin": 29, "finish": 32,
			"begin_at": "2026-03-14T23:59:00", "finish_at": "2026-03-15T00:02:00",
			"closed": 0, "rest": 0, "night": false, "refuel": false, "late": 0, "done": false, "mark": "",
			"confirmed": false, "queue": 0, "waybill": "JVRD-1", "due": null, "closes": null, "due_at": null, "closes_at": null}`},
		{"transfers.geojson", 1, 0, `{"port": "P", "name": "Harbour", "cargo": "water", "quantity": 6,
			"from_vehicle": "D1 truck 1", "to_vehicle": "D2 boat 1", "deposited": 26, "collected": 32,
			"deposited_at": "2026-03-14T23:56:00", "collected_at": "2026-03-15T00:02:00",
			"unit": "", "from_vehicle_name": "Yard truck 1", "to_vehicle_name": "Moorings boat 1",
			"day": 1, "deposited_day": 1, "nights": 0, "done": false}`},
	} {
		var want map[string]any
		if err := json.Unmarshal([]byte(c.want), &want); err != nil {
			t.Fatal(err)
		}
		if got := featuresOf(t, files[c.layer]); len(got) != c.count || !reflect.DeepEqual(got[c.index].Properties, want) {
			t.Errorf("%s: want %d features, number %d being %v; got\n%s", c.layer, c.count, c.index, want, files[c.layer])
		}
	}
	got := featuresOf(t, files["unserved.geojson"])[0].Properties
	if got["site"] != "N" || got["quantity"] != 2.0 || got["demand"] != 8.0 || got["reason"] != "stock" || got["remedy"] == "" {
		t.Errorf("unserved: %v", got)
	}
}

func TestClockTimesAreNullWithoutAStartTime(t *testing.T) {
	s := relay()
	s.StartTime = time.Time{}
	stop := featuresOf(t, filesOf(t, planned(t, s))["stops.geojson"])[0]
	if at, present := stop.Properties["arrive_at"]; !present || at != nil {
		t.Errorf("got %v", stop.Properties)
	}
}

func TestAnEmptyPlanStillReplacesEveryFile(t *testing.T) {
	s := relay()
	s.Sites[village].Quantity[0] = 0
	files := filesOf(t, planned(t, s))
	for _, name := range output.Names {
		if len(files[name]) == 0 || strings.HasSuffix(name, ".geojson") && len(featuresOf(t, files[name])) > 0 {
			t.Errorf("%s: %s", name, files[name])
		}
	}
}

// acrossTheAntimeridian moves the relay so that the boat crosses it.
func acrossTheAntimeridian() *scenario.Scenario {
	s := relay()
	for i, site := range s.Sites {
		s.Sites[i].Point[0] -= math.Copysign(180, site.Point[0])
	}
	return s
}

func TestRoutesAreCutAtTheAntimeridian(t *testing.T) {
	cuts := 0
	for _, leg := range featuresOf(t, filesOf(t, planned(t, acrossTheAntimeridian()))["routes.geojson"]) {
		var parts orb.MultiLineString
		if err := json.Unmarshal(leg.Geometry.Coordinates, &parts); err != nil || leg.Geometry.Type != "MultiLineString" {
			t.Fatalf("%s: %v", leg.Geometry.Type, err)
		}
		cuts += len(parts) - 1
		for _, part := range parts {
			if bound := part.Bound(); bound.Right()-bound.Left() > 1 {
				t.Errorf("%v goes round the world", part)
			}
		}
	}
	if cuts != 2 {
		t.Errorf("%d cuts, want one in each of the boat's legs", cuts)
	}
}

// flooded puts the truck on a road with a bend and a short cut, which a hazard closes.
func flooded() *scenario.Scenario {
	s := relay()
	at := func(site int) orb.Point { return s.Sites[site].Point }
	s.Networks[0] = scenario.Network{ID: "roads", Snap: 500, Lines: []scenario.Line{
		{Feature: 1, Points: orb.LineString{at(store), at(yard), {-0.15, -17.1}, at(harbour)}},
		{Feature: 2, Points: orb.LineString{at(yard), at(harbour)}},
	}}
	area := orb.Point{-0.15, -16.975}.Bound().Pad(0.01).ToPolygon()
	s.Hazards = []scenario.Hazard{{Name: "Flood", Area: orb.MultiPolygon{area}}}
	return s
}

func TestRoutesFollowOpenLinesAndClosedOnesAreListed(t *testing.T) {
	files := filesOf(t, planned(t, flooded()))
	leg := featuresOf(t, files["routes.geojson"])[1]
	if !strings.Contains(string(leg.Geometry.Coordinates), "[-0.15,-17.1]") || leg.Properties["metres"] == nil {
		t.Errorf("the leg misses the bend or its length: %s %v", leg.Geometry.Coordinates, leg.Properties)
	}
	want := map[string]any{
		"network": "roads", "hazard": "Flood", "feature": 2.0, "speed_factor": 0.0,
		"from": nil, "until": nil, "from_at": nil, "until_at": nil, "daily": false,
	}
	if closed := featuresOf(t, files["closed.geojson"]); len(closed) != 1 || !reflect.DeepEqual(closed[0].Properties, want) {
		t.Errorf("got %s", files["closed.geojson"])
	}
}
