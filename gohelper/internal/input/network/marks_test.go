package network_test

import (
	"slices"
	"testing"

	"github.com/paulmach/orb"

	"reliefroute/gohelper/internal/input/scenario"
)

func pointHazard(name string, east, north float64) scenario.Hazard {
	return scenario.Hazard{Name: name, File: "hazards.geojson", Points: points(east, north), Within: 100}
}

func lineHazard(name string, metres ...float64) scenario.Hazard {
	return scenario.Hazard{Name: name, File: "hazards.geojson", Lines: []orb.LineString{points(metres...)}, Within: 20}
}

// streets has a main road in three features, 1 to 3, with a cross street at each of its junctions, 4 and 5,
// and a service road, 6, 12 m from its middle part.
func streets(h ...scenario.Hazard) *scenario.Scenario {
	s := town(points(0, 0, 3000, 0),
		road(0, 0, 1000, 0), road(1000, 0, 1500, 0, 2000, 0), road(2000, 0, 3000, 0),
		road(1000, -500, 1000, 0, 1000, 12, 1000, 500), road(2000, -500, 2000, 0, 2000, 12, 2000, 500), road(1000, 12, 2000, 12))
	s.Hazards = h
	return s
}

func TestWhatPointsAndLinesClose(t *testing.T) {
	for _, c := range []struct {
		name     string
		hazard   scenario.Hazard
		features []int
		warning  string
	}{
		{"a point on a line", pointHazard("h", 1200, 0), []int{2}, ""},
		{"a point nearer to the service road", pointHazard("h", 1200, 8), []int{6}, ""},
		{"a point on a junction", pointHazard("h", 1000, 0), []int{1, 2, 4}, ""},
		{"a point well off its line", pointHazard("h", 500, 80), []int{1}, "taken to be on feature 1 of roads.geojson, which is 80 m away"},
		{"a point out of reach", pointHazard("h", 500, 120), nil, "no line in use is within 100 m"},
		{"a copy of a line", lineHazard("h", 1000, 0, 1500, 0, 2000, 0), []int{2}, ""},
		{"a line traced past its junctions", lineHazard("h", 994, -3, 1400, 2, 2007, -4), []int{2}, ""},
		{"a line through a junction", lineHazard("h", 500, 0, 1400, 0), []int{1, 2, 4}, ""},
		{"a line across", lineHazard("h", 1200, -50, 1250, 50), []int{2, 6}, ""},
		{"a long line that ends just across", lineHazard("h", 500, -900, 500, 3), []int{1}, ""},
		{"a short stroke across a side street", lineHazard("h", 990, -9, 1010, -9), []int{4}, ""},
		{"a line through a vertex", lineHazard("h", 1500, -50, 1500, 5), []int{2}, ""},
		{"a ring", lineHazard("h", 500, 0, 500, 90, -90, 90, -90, -90, 500, -90, 500, 0), []int{1}, ""},
		{"a line that ends on a road", lineHazard("h", 500, -900, 500, 0), nil, "neither crosses nor runs along"},
		{"a line beside a road", lineHazard("h", 100, 40, 900, 40), nil, "neither crosses nor runs along"},
	} {
		t.Run(c.name, func(t *testing.T) {
			travel, warnings := build(t, streets(c.hazard))
			var features []int
			for _, closed := range travel.ClosedLines() {
				features = append(features, closed.Feature)
			}
			if features = slices.Compact(features); !slices.Equal(features, c.features) {
				t.Errorf("it closes features %v, want %v", features, c.features)
			}
			if own := containing(warnings, "hazards.geojson"); len(own) != min(len(c.warning), 1) || len(containing(own, c.warning)) != len(own) {
				t.Errorf("the warnings are %v", own)
			}
		})
	}
}

func TestAPointOrLineCanSlow(t *testing.T) {
	for _, h := range []scenario.Hazard{pointHazard("checkpoint", 1500, 5), lineHazard("ford", 1500, -50, 1500, 50)} {
		h.SpeedFactor = 0.5
		wantRoundTrip(t, ringRoad(h), 4, 4)
	}
}

func TestAnExemptBridgeSpansALineButCanFall(t *testing.T) {
	for minutes, hazards := range map[float64]hazards{
		3: {lineHazard("river", 1500, -50, 1500, 50)},
		7: {pointHazard("fallen", 1500, 5), lineHazard("washed away", 1400, 0, 1600, 0)},
	} {
		for _, h := range hazards {
			s := ringRoad(h)
			s.Networks[0].Lines[0].HazardExempt = true
			wantRoundTrip(t, s, minutes, minutes)
		}
	}
}

func TestAPointClosesOtherNetworksOnlyOnTheSameWayOrByName(t *testing.T) {
	for _, c := range []struct {
		north    float64
		networks []int
		closed   int
	}{{6, nil, 2}, {60, nil, 1}, {60, []int{0, 1}, 2}, {6, []int{1}, 1}} {
		s := ringRoad(pointHazard("fallen", 1500, 0))
		s.Hazards[0].Networks = c.networks
		s.Networks = append(s.Networks, lineNetwork("paths", road(0, c.north, 3000, c.north)))
		s.VehicleTypes[0].Networks = []int{0, 1}
		if travel, _ := build(t, s); len(travel.ClosedLines()) != c.closed {
			t.Errorf("%v: closed are %v", c, travel.ClosedLines())
		}
	}
}

func TestASiteKeepsToItsBankAndTheClosureIsNamed(t *testing.T) {
	for want, spoil := range map[string]func(*scenario.Scenario){
		"fallen": func(s *scenario.Scenario) { s.Hazards = hazards{pointHazard("fallen", 9010, 0)} },
		"slide":  func(s *scenario.Scenario) { s.Hazards = hazards{lineHazard("slide", 9010, -30, 9010, 30)} },
		"fence":  func(s *scenario.Scenario) { s.Hazards = hazards{lineHazard("fence", 8000, 200, 9900, 200)} },
		"closure of Mill Bridge (feature 2 of roads.geojson)": func(s *scenario.Scenario) { s.Networks[0].Lines[1].Closed = true },
	} {
		s := town(points(0, 0, 9060, 400), road(0, 0, 9000, 0), named("Mill Bridge", road(9000, 0, 9020, 0)), road(9020, 0, 9500, 0))
		spoil(s)
		travel := wantRoundTrip(t, s, never, never)
		if got := travel.HazardsAround(1); !slices.Equal(got, []string{want}) || !travel.TimesWithoutHazards()[0].Has(0, 1) {
			t.Errorf("S1 is cut off by %v, want %s", got, want)
		}
	}
}
