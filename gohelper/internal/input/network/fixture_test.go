package network_test

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/paulmach/orb"

	"reliefroute/gohelper/internal/input/finding"
	"reliefroute/gohelper/internal/input/network"
	"reliefroute/gohelper/internal/input/scenario"
	"reliefroute/gohelper/internal/model/problem"
)

// Test maps are drawn in metres at the equator. Their truck goes at 60 km/h: a kilometre takes a minute.
const (
	metresPerDegreeEast  = 111319.4908
	metresPerDegreeNorth = 110574.2758
)

var never = math.Inf(1)

// points takes east and north in turn.
func points(metres ...float64) []orb.Point {
	var out []orb.Point
	for pair := range slices.Chunk(metres, 2) {
		out = append(out, orb.Point{pair[0] / metresPerDegreeEast, pair[1] / metresPerDegreeNorth})
	}
	return out
}

func road(metres ...float64) scenario.Line { return scenario.Line{Points: points(metres...)} }

func oneWay(metres ...float64) scenario.Line {
	return scenario.Line{Points: points(metres...), Direction: scenario.Forward}
}

func bridge(metres ...float64) scenario.Line {
	return scenario.Line{Points: points(metres...), Level: 1}
}

func lineNetwork(id string, lines ...scenario.Line) scenario.Network {
	lines = slices.Clone(lines)
	for i := range lines {
		lines[i].Feature = i + 1
	}
	return scenario.Network{ID: id, File: id + ".geojson", Lines: lines, Snap: 500}
}

func vehicle(id string, speed float64, networks ...int) scenario.VehicleType {
	return scenario.VehicleType{VehicleType: problem.VehicleType{ID: id}, Speed: speed, Networks: networks}
}

// town has a truck on some roads. Its first site, S0, is a depot; the others are nodes.
func town(sites []orb.Point, lines ...scenario.Line) *scenario.Scenario {
	s := &scenario.Scenario{
		Format:       2,
		Networks:     []scenario.Network{lineNetwork("roads", lines...)},
		VehicleTypes: []scenario.VehicleType{vehicle("truck", 60, 0)},
	}
	for i, p := range sites {
		s.Sites = append(s.Sites, scenario.Site{Site: problem.Site{ID: fmt.Sprint("S", i), Kind: problem.Node}, File: "sites.geojson", Point: p})
	}
	s.Sites[0].Kind = problem.Depot
	return s
}

func box(west, south, east, north float64) orb.Ring {
	return points(west, south, east, south, east, north, west, north, west, south)
}

func hazard(name string, speedFactor float64, rings ...orb.Ring) scenario.Hazard {
	return scenario.Hazard{Name: name, File: "hazards.geojson", SpeedFactor: speedFactor, Area: orb.MultiPolygon{rings}}
}

func build(t testing.TB, s *scenario.Scenario) (*network.Travel, finding.List) {
	t.Helper()
	travel, findings, err := network.Build(t.Context(), s, 2)
	if err != nil || findings.HasFault() {
		t.Fatal(err, findings)
	}
	return travel, findings
}

func near(got, want float64) bool {
	return got == want || math.Abs(got-want) <= 2e-5*(1+want) && want != never
}

func wantMinutes(t *testing.T, times *problem.Matrix, from, to int, want float64) {
	t.Helper()
	if got := times.At(from, to); !near(got, want) {
		t.Errorf("S%d to S%d takes %.5f minutes, want %.5f", from, to, got, want)
	}
}

// wantRoundTrip checks the truck's times between the first two sites.
func wantRoundTrip(t *testing.T, s *scenario.Scenario, there, back float64) *network.Travel {
	t.Helper()
	travel, _ := build(t, s)
	wantMinutes(t, travel.Times()[0], 0, 1, there)
	wantMinutes(t, travel.Times()[0], 1, 0, back)
	return travel
}

func travelledLegs(travel *network.Travel, sites int) []network.Leg {
	var legs []network.Leg
	for kind, times := range travel.Times() {
		for pair := range sites * sites {
			if from, to := pair/sites, pair%sites; from != to && times.Has(from, to) {
				legs = append(legs, network.Leg{VehicleType: kind, From: from, To: to})
			}
		}
	}
	return legs
}

func containing(findings finding.List, text string) finding.List {
	return slices.DeleteFunc(slices.Clone(findings), func(f finding.Finding) bool { return !strings.Contains(f.String(), text) })
}
