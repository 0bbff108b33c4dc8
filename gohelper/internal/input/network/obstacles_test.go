package network_test

import (
	"math"
	"slices"
	"testing"

	"github.com/paulmach/orb"

	"reliefroute/gohelper/internal/input/geometry"
	"reliefroute/gohelper/internal/input/network"
	"reliefroute/gohelper/internal/input/scenario"
)

// sea has a boat on a direct network round some land. Like the truck, it makes a kilometre a minute.
func sea(sites []orb.Point, land ...orb.Polygon) *scenario.Scenario {
	s := town(sites)
	s.Networks[0] = scenario.Network{ID: "sea", Kind: scenario.DirectNetwork, Obstacles: land, Snap: 500}
	return s
}

func island(west, south, east, north float64) orb.Polygon {
	return orb.Polygon{box(west, south, east, north)}
}

func atSea(h scenario.Hazard) scenario.Hazard {
	h.Networks = []int{0}
	return h
}

// wantVoyage checks the time between the first two sites, to a few metres, and that their path is as long.
func wantVoyage(t *testing.T, s *scenario.Scenario, minutes float64) *network.Travel {
	t.Helper()
	travel, _ := build(t, s)
	for _, leg := range []network.Leg{{From: 0, To: 1}, {From: 1, To: 0}} {
		if got := travel.Times()[0].At(leg.From, leg.To); got != minutes && !(math.Abs(got-minutes) < 0.005) {
			t.Errorf("%v takes %.4f minutes, want %.4f", leg, got, minutes)
		}
		if path := travel.Paths([]network.Leg{leg})[0]; minutes != never && !near(lengthOf(path.Line), path.Metres) {
			t.Errorf("the path of %v is %f m long, but is said to be %f m", leg, lengthOf(path.Line), path.Metres)
		}
	}
	return travel
}

func lengthOf(line orb.LineString) (metres float64) {
	for i := 1; i < len(line); i++ {
		metres += geometry.Metres(line[i-1], line[i])
	}
	return metres
}

func TestADirectNetworkGoesRoundLand(t *testing.T) {
	for name, c := range map[string]struct {
		land    orb.MultiPolygon
		minutes float64
	}{
		"beside the way":       {orb.MultiPolygon{island(3000, 100, 7000, 900)}, 10},
		"the shorter side":     {orb.MultiPolygon{island(3000, -4000, 7000, 9000)}, 14},
		"tiles leave no seam":  {orb.MultiPolygon{island(3000, -4000, 7000, 0), island(3000, 0, 7000, 9000)}, 14},
		"overlapping":          {orb.MultiPolygon{island(3000, -4000, 7000, 500), island(4000, -500, 6000, 9000)}, 14},
		"drawn twice":          {orb.MultiPolygon{island(3000, -4000, 7000, 9000), island(3000, -4000, 7000, 9000)}, 14},
		"a bow tie":            {orb.MultiPolygon{{points(3000, -4000, 7000, 9000, 3000, 9000, 7000, -4000, 3000, -4000)}}, 14},
		"a canal 4 m wide":     {orb.MultiPolygon{island(3000, -9000, 7000, 3998), island(3000, 4002, 7000, 9000)}, 13.997},
		"one is on a lake":     {orb.MultiPolygon{{box(8000, -2000, 12000, 2000), box(9000, -1000, 11000, 1000)}}, never},
		"an island in a lake":  {orb.MultiPolygon{{box(-9e4, -9e4, 9e4, 9e4), box(-2e4, -2e4, 2e4, 2e4)}, island(3000, -4000, 7000, 9000)}, 14},
		"a site on the coast":  {orb.MultiPolygon{island(10000, -4000, 12000, 4000)}, 10},
		"a site on a corner":   {orb.MultiPolygon{island(7000, 0, 10000, 4000)}, 10},
		"a site just inland":   {orb.MultiPolygon{island(9700, -4000, 12000, 4000)}, 10},
		"on the far shore":     {orb.MultiPolygon{island(3000, -4000, 10200, 9000)}, 5 + 7.2 + 4 + 0.2},
		"a site far inland":    {orb.MultiPolygon{island(9000, -4000, 12000, 4000)}, never},
		"a pond is nearer":     {orb.MultiPolygon{{box(9700, -4000, 12000, 4000), box(10020, -50, 10100, 50)}}, 10},
		"a seam is nearer too": {orb.MultiPolygon{island(9700, -4000, 10010, 4000), island(10010, -4000, 12000, 4000)}, 10},
	} {
		t.Run(name, func(t *testing.T) {
			travel := wantVoyage(t, sea(points(0, 0, 10000, 0), c.land...), c.minutes)
			if travel.TimesWithoutHazards() != nil || travel.HazardsAround(1) != nil {
				t.Error("land is taken for a hazard")
			}
		})
	}
}

func TestSitesAwayFromTheShoreGetAWarning(t *testing.T) {
	travel, warnings := build(t, sea(points(0, 0, 9300, 0, 10500, 0, 9300, 0), island(9000, -4000, 12000, 4000)))
	if len(containing(warnings, `S1: is 300 m from the shore`))+len(containing(warnings, `S1: is 301 m from the shore`)) != 1 ||
		len(containing(warnings, `S2: is on no network: it lies inside the obstacles of "sea"`)) != 1 || !travel.OffNetwork(2) {
		t.Error(warnings)
	}
	wantMinutes(t, travel.Times()[0], 1, 3, 0)
}

func TestADirectNetworkGoesRoundTheHazardsThatNameIt(t *testing.T) {
	zone := box(3000, -4000, 7000, 9000)
	volcano := pointHazard("volcano", 5000, 0)
	volcano.Within = 2500
	for name, c := range map[string]struct {
		hazard  scenario.Hazard
		minutes float64
	}{
		"a polygon":                {atSea(hazard("no-fly", 0, zone)), 14},
		"one that does not":        {hazard("flood", 0, zone), 10},
		"a line":                   {atSea(lineHazard("boom", 5000, -12000, 5000, 20000)), 26},
		"a point":                  {atSea(volcano), 11.287},
		"slow, but best crossed":   {atSea(hazard("swell", 0.8, zone)), 11},
		"so slow that it is not":   {atSea(hazard("ice", 0.1, zone)), 14},
		"slow, and one is in it":   {atSea(hazard("swell", 0.5, box(9000, -4000, 15000, 4000))), 11},
		"slow, and both are in it": {atSea(hazard("swell", 0.5, box(-9e4, -9e4, 9e4, 9e4))), 20},
	} {
		t.Run(name, func(t *testing.T) {
			s := sea(points(0, 0, 10000, 0))
			s.Hazards = hazards{c.hazard}
			wantVoyage(t, s, c.minutes)
			s.Format = 1
			wantVoyage(t, s, 10)
		})
	}
}

func TestTheHazardThatCutsASiteOffAtSeaIsNamed(t *testing.T) {
	bay := orb.Polygon{points(8000, 500, 11000, 500, 11000, -500, 8000, -500, 8000, -2000, 13000, -2000, 13000, 2000, 8000, 2000, 8000, 500)}
	for name, c := range map[string]struct {
		site   []orb.Point
		hazard scenario.Hazard
	}{
		"it is in the hazard":          {points(10000, 0), hazard("mines", 0, box(9900, -100, 10100, 100))},
		"the depot is":                 {points(10000, 0), hazard("mines", 0, box(-100, -100, 100, 100))},
		"its bay is closed":            {points(10000, 0), hazard("mines", 0, box(8200, -600, 8400, 600))},
		"a line closes its bay":        {points(10000, 0), lineHazard("mines", 8200, -600, 8200, 600)},
		"it is ringed":                 {points(10000, 0), hazard("mines", 0, box(9700, -300, 10300, 300), box(9800, -200, 10200, 200))},
		"its way to the shore is shut": {points(11200, 0), hazard("mines", 0, box(11050, -50, 11100, 50))},
	} {
		t.Run(name, func(t *testing.T) {
			s := sea(append(points(0, 0), c.site...), bay)
			s.Hazards = hazards{atSea(hazard("wreck", 0, box(4000, -100, 4200, 100))), atSea(c.hazard)}
			travel := wantVoyage(t, s, never)
			if got := travel.HazardsAround(1); !slices.Equal(got, []string{"mines"}) || travel.OffNetwork(1) || !travel.TimesWithoutHazards()[0].Has(0, 1) {
				t.Errorf("S1 is cut off by %v", got)
			}
		})
	}
}

func TestTheWayRoundCrossesTheAntimeridian(t *testing.T) {
	s := sea(points(0, 0, 10000, 0), island(3000, -4000, 7000, 9000))
	move := func(p *orb.Point) { *p = geometry.Unwrap(orb.Point{p[0] + 179.95, p[1]}, 0) }
	move(&s.Sites[0].Point)
	move(&s.Sites[1].Point)
	for i := range s.Networks[0].Obstacles[0][0] {
		move(&s.Networks[0].Obstacles[0][0][i])
	}
	wantVoyage(t, s, 14)
}
