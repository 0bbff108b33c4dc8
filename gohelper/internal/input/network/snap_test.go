package network_test

import (
	"testing"

	"github.com/paulmach/orb"

	"reliefroute/gohelper/internal/input/scenario"
	"reliefroute/gohelper/internal/model/problem"
)

// wantWarning checks that exactly one warning has a text or, if that is empty, that there is no warning.
func wantWarning(t *testing.T, s *scenario.Scenario, text string) {
	t.Helper()
	_, warnings := build(t, s)
	found := containing(warnings, text)
	if text == "" && len(found) > 0 || text != "" && (len(found) != 1 || found[0].File == "") {
		t.Errorf("want warning %q, got %v", text, warnings)
	}
}

func TestSnapping(t *testing.T) {
	for _, c := range []struct {
		name    string
		site    []orb.Point
		line    scenario.Line
		minutes float64
		warning string
	}{
		{"beside the road", points(2000, 20), road(0, 0, 0, 10), 2.02, ""},
		{"far from the road", points(2000, 300), road(0, 0, 0, 10), 2.3, "S1: is 300 m from the nearest line"},
		{"beyond the snap distance", points(2000, 1700), road(0, 0, 0, 10), never, `S1: is on no network: the nearest line of "roads" is 1700 m away`},
		{"in another country", points(2000, 900_000), road(0, 0, 0, 10), never, "more than 200 km away"},
		{"beside a scrap", points(2000, 200), road(1950, 210, 2050, 210), 2.2, "(feature 2) is a separate piece only 100 m long"},
		{"beside a one-way street with no way out", points(2005, 80), oneWay(2000, 0, 2000, 100), 2.085, "a one-way dead end"},
		{"beside a one-way street with no way in", points(2005, 80), oneWay(2000, 100, 2000, 0), 2.085, "a one-way dead end"},
		{"on a two-way dead end", points(2005, 80), road(2000, 0, 2000, 100), 2.085, ""},
		{"on an island near the shore", points(2000, 200), road(1400, 210, 2600, 210), never, "S1: is on a separate piece"},
		{"on an islet out of reach", points(2000, 900), road(1950, 910, 2050, 910), never, "S1: is on a separate piece"},
	} {
		t.Run(c.name, func(t *testing.T) {
			s := town(append(points(0, 0), c.site...), road(0, 0, 2000, 0, 9000, 0), c.line)
			wantRoundTrip(t, s, c.minutes, c.minutes)
			wantWarning(t, s, c.warning)
		})
	}
}

func TestOnlyTheFarthestOfManyFarSitesAreNamed(t *testing.T) {
	var sites []orb.Point
	for gap := 10.0; gap <= 400; gap += 10 {
		sites = append(sites, points(gap, gap+5)...)
	}
	s := town(sites, road(0, 0, 9000, 0))
	wantWarning(t, s, "S39: is 405 m from the nearest line")
	wantWarning(t, s, "21 more sites are between 100 m and 305 m")
}

func TestAShortPieceWithAPortIsAnIsland(t *testing.T) {
	s := town(points(0, 0, 2000, 300, 2400, 300), road(0, 0, 9000, 0), road(2000, 300, 2400, 300))
	wantRoundTrip(t, s, 2.3, 2.3)
	s.Sites[2].Kind = problem.Port
	wantMinutes(t, wantRoundTrip(t, s, never, never).Times()[0], 2, 1, 0.4)
}

func TestAScrapDoesNotDrawASiteFromAOneWayRoad(t *testing.T) {
	wantRoundTrip(t, town(points(0, 0, 3000, 0), oneWay(0, 0, 3000, 0), road(3000, 50, 3020, 50)), 3, never)
}

func TestOffNetwork(t *testing.T) {
	s := town(points(0, 0, 1000, 501), road(0, 0, 2000, 0))
	if travel := wantRoundTrip(t, s, never, never); travel.OffNetwork(0) || !travel.OffNetwork(1) {
		t.Error("only S1 is off the network")
	}
	s.Networks = append(s.Networks, scenario.Network{ID: "air", Kind: scenario.DirectNetwork})
	s.VehicleTypes = append(s.VehicleTypes, vehicle("helicopter", 200, 1))
	if travel, _ := build(t, s); travel.OffNetwork(1) {
		t.Error("S1 can be reached by air")
	}
	wantWarning(t, s, `S1: is off a network: the nearest line of "roads" is 501 m away`)
	s.Sites[1].Networks = []int{1}
	wantWarning(t, s, "")
	s.Sites[0].Vehicles = []int{2, 1}
	wantWarning(t, s, `S0: its vehicles of type "truck" can reach no other site`)
}

func TestASiteWithoutAPositionIsOnNoNetwork(t *testing.T) {
	s := town(points(0, 0, 0, 0), road(0, 0, 1000, 0))
	s.Networks = append(s.Networks, scenario.Network{ID: "air", Kind: scenario.DirectNetwork})
	s.VehicleTypes[0].Networks, s.Sites[1].Unplaced = []int{0, 1}, true
	travel, warnings := build(t, s)
	if travel.Times()[0].Has(0, 1) || !travel.Unplaced(1) || len(warnings) > 0 {
		t.Errorf("it takes %v minutes, with %v", travel.Times()[0].At(0, 1), warnings)
	}
}
