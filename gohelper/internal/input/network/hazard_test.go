package network_test

import (
	"slices"
	"testing"

	"github.com/paulmach/orb"

	"reliefroute/gohelper/internal/input/scenario"
)

type hazards = []scenario.Hazard

// ringRoad has a way of 3 minutes between its sites, in three segments, and one of 7 around the north.
func ringRoad(h ...scenario.Hazard) *scenario.Scenario {
	s := town(points(0, 0, 3000, 0), road(0, 0, 1000, 0, 2000, 0, 3000, 0), road(0, 0, 0, 2000, 3000, 2000, 3000, 0))
	s.Hazards = h
	return s
}

func TestHazardsCloseAndSlowTheSegmentsThatTheyTouch(t *testing.T) {
	middle := box(1400, -50, 1600, 50)
	elsewhere := hazard("surge", 0, middle)
	elsewhere.Networks = []int{1}
	for _, c := range []struct {
		name    string
		hazards hazards
		minutes float64
	}{
		{"closed", hazards{hazard("flood", 0, middle)}, 7},
		{"slowed", hazards{hazard("mud", 0.5, middle)}, 4},
		{"the slower of two", hazards{hazard("mud", 0.5, middle), hazard("debris", 0.25, middle), hazard("rain", 0.9, middle)}, 6},
		{"beside the road", hazards{hazard("flood", 0, box(1400, 1, 1600, 50))}, 3},
		{"in a hole", hazards{hazard("flood", 0, box(-900, -900, 3900, 900), box(-100, -100, 3100, 100))}, 3},
		{"a ring that crosses itself", hazards{hazard("flood", 0, points(1200, -50, 1800, 150, 1800, -50, 1200, 150, 1200, -50))}, 7},
		{"on another network", hazards{elsewhere}, 3},
	} {
		t.Run(c.name, func(t *testing.T) { wantRoundTrip(t, ringRoad(c.hazards...), c.minutes, c.minutes) })
	}
}

func TestExemptLinesIgnoreHazards(t *testing.T) {
	s := ringRoad(hazard("flood", 0, box(1400, -50, 1600, 50)))
	s.Networks[0].Lines[0].HazardExempt = true
	if travel := wantRoundTrip(t, s, 3, 3); travel.ClosedLines() != nil || travel.TimesWithoutHazards() != nil {
		t.Error("something is closed")
	}
}

func TestClosedLines(t *testing.T) {
	travel := wantRoundTrip(t, ringRoad(hazard("flood", 0, box(1400, -50, 2100, 50)), hazard("mud", 0.5, box(900, 1900, 1000, 2100))), 10, 10)
	closed := travel.ClosedLines()
	if len(closed) != 2 {
		t.Fatal(closed)
	}
	if c := closed[0]; c.Network != "roads" || c.Hazard != "flood" || c.Feature != 1 || c.SpeedFactor != 0 || !c.Line.Equal(points(1000, 0, 2000, 0, 3000, 0)) {
		t.Error(c)
	}
	if c := closed[1]; c.Hazard != "mud" || c.Feature != 2 || c.SpeedFactor != 0.5 || !c.Line.Equal(points(0, 2000, 3000, 2000)) {
		t.Error(c)
	}
	wantMinutes(t, travel.TimesWithoutHazards()[0], 0, 1, 3)
}

func TestOnlyTheHazardsThatCutASiteOffAreNamed(t *testing.T) {
	s := ringRoad(
		hazard("side road", 0, box(4000, -50, 4100, 50)),
		hazard("flood", 0, box(1400, -50, 1600, 50)),
		hazard("landslide", 0, box(1400, 1900, 1600, 2100)),
		hazard("mud", 0.5, box(2500, -50, 2600, 50)))
	s.Networks[0].Lines = append(s.Networks[0].Lines, road(3000, 0, 5000, 0))
	s.Sites = append(s.Sites, town(points(0, 0, 500, 0)).Sites[1])
	travel := wantRoundTrip(t, s, never, never)
	if got := travel.HazardsAround(1); !slices.Equal(got, []string{"flood", "landslide"}) {
		t.Errorf("S1 is cut off by %v", got)
	}
	if got := travel.HazardsAround(2); got != nil || travel.OffNetwork(1) {
		t.Errorf("the site by the depot is cut off by %v, or S1 is off the network", got)
	}
}

func TestAHazardCanLeaveAWayInButNoWayOut(t *testing.T) {
	s := ringRoad(hazard("landslide", 0, box(1400, 1900, 1600, 2100)))
	s.Networks[0].Lines[0].Direction = scenario.Forward
	if got := wantRoundTrip(t, s, 3, never).HazardsAround(1); !slices.Equal(got, []string{"landslide"}) {
		t.Errorf("S1 is cut off by %v", got)
	}
}

func TestASiteNeverCrossesAHazardToReachALine(t *testing.T) {
	for _, c := range []struct {
		name    string
		site    []orb.Point
		flood   orb.Ring
		minutes float64
	}{
		{"its lane is under water", points(1000, 300), box(900, 150, 1100, 400), never},
		{"its lane is cut lower down", points(1000, 300), box(990, 40, 1010, 60), never},
		{"water lies between it and the road", points(2000, 200), box(1900, 80, 2100, 120), never},
		{"it stands in the water", points(2000, 200), box(1900, 80, 2100, 300), never},
		{"it stands at the water's edge", points(2000, 20), box(1900, 10, 2100, 300), 2.02},
		{"a corner house has a dry way to the open road", points(1010, 20), box(990, 40, 1010, 60), 1.03},
	} {
		t.Run(c.name, func(t *testing.T) {
			s := town(append(points(0, 0), c.site...), road(0, 0, 1000, 0, 9000, 0), road(1000, 0, 1000, 100, 1000, 300))
			s.Hazards = hazards{hazard("flood", 0, c.flood)}
			travel := wantRoundTrip(t, s, c.minutes, c.minutes)
			if named := slices.Equal(travel.HazardsAround(1), []string{"flood"}); named != (c.minutes == never) {
				t.Errorf("the cause is %v", travel.HazardsAround(1))
			}
			if c.minutes == never && !travel.TimesWithoutHazards()[0].Has(0, 1) {
				t.Error("it has no time without the flood either")
			}
		})
	}
}

func TestThousandsOfHazards(t *testing.T) {
	s := ringRoad(hazard("flood", 0, box(1400, -50, 1600, 50)))
	for i := range 5000 {
		x, y := float64(100+i%100*25), float64(100+i/100*25)
		s.Hazards = append(s.Hazards, hazard("pond", 0, box(x, y, x+20, y+20)))
	}
	s.Networks[0].Lines = append(s.Networks[0].Lines, road(0, 0, 1000, 1000, 3000, 0))
	if closed := wantRoundTrip(t, s, 7, 7).ClosedLines(); len(closed) != 3 {
		t.Errorf("want the flooded segment and the two through the ponds, got %v", closed)
	}
}
