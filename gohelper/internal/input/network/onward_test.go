package network_test

import (
	"fmt"
	"slices"
	"testing"

	"github.com/paulmach/orb"

	"reliefroute/gohelper/internal/input/network"
	"reliefroute/gohelper/internal/input/scenario"
)

// loop has a straight road of 4 km from S0 to S1, in two long segments, and a way round of 10 km.
func loop(direction scenario.Direction, closures ...scenario.Hazard) *scenario.Scenario {
	straight := road(0, 0, 2000, 0, 4000, 0)
	straight.Direction = direction
	s := town(points(0, 0, 4000, 0), straight, road(0, 0, 0, 3000, 4000, 3000, 4000, 0))
	s.Hazards = closures
	return s
}

func onwardFrom(t *testing.T, s *scenario.Scenario, east, north float64) network.Onward {
	t.Helper()
	travel, _ := build(t, s)
	at := points(east, north, 0, 0)
	ways, err := travel.Onward(t.Context(), []network.Underway{{Position: network.Position{Point: at[0], Behind: at[1]}}})
	if err != nil {
		t.Fatal(err)
	}
	for site, minutes := range ways[0].Minutes {
		if path := ways[0].Path(site); minutes != never && (path.Line[0] != at[0] || path.Minutes[len(path.Minutes)-1] != minutes || !near(path.Metres/1000, minutes)) {
			t.Errorf("the path to S%d is %+v", site, path)
		}
	}
	return ways[0]
}

func TestWaysOnFromWithinASegment(t *testing.T) {
	marked := loop(scenario.BothWays)
	marked.Networks[0].Lines[0].Closed = true
	for name, c := range map[string]struct {
		s    *scenario.Scenario
		want string
	}{
		"open":                       {loop(scenario.BothWays), "[1.50 2.50] []"},
		"one-way":                    {loop(scenario.Forward), "[12.50 2.50] []"},
		"closed behind":              {loop(scenario.BothWays, pointHazard("bridge", 1450, 0)), "[12.50 2.50] []"},
		"closed ahead":               {loop(scenario.BothWays, pointHazard("bridge", 1550, 0)), "[1.50 11.50] []"},
		"one-way and closed ahead":   {loop(scenario.Forward, pointHazard("bridge", 3000, 0)), "[1.50 11.50] []"},
		"hemmed in":                  {loop(scenario.BothWays, pointHazard("bridge", 1450, 0), pointHazard("slide", 1550, 0)), "[+Inf +Inf] []"},
		"in a flood, near its start": {loop(scenario.BothWays, hazard("flood", 0, box(1400, -50, 3000, 50))), "[1.50 11.50] [flood]"},
		"on a line marked as closed": {marked, "[1.50 11.50] [closure of feature 1 of roads.geojson]"},
	} {
		// A stub at each end keeps the sites on open lines.
		c.s.Networks[0].Lines = append(c.s.Networks[0].Lines, road(0, 0, -10, 0), road(4000, 0, 4010, 0))
		if o := onwardFrom(t, c.s, 1500, 0); fmt.Sprintf("%.2f %v", o.Minutes, o.Through) != c.want {
			t.Errorf("%s: got %.2f %v, want %s", name, o.Minutes, o.Through, c.want)
		}
	}
}

func TestWaysOnFromOffTheLines(t *testing.T) {
	s := town(points(0, 0, 4000, 400), road(0, 0, 4000, 0))
	for at, want := range map[[2]float64]string{{1000, 100}: "[1.10 3.50]", {4000, 300}: "[4.30 0.10]"} {
		if got := fmt.Sprintf("%.2f", onwardFrom(t, s, at[0], at[1]).Minutes); got != want {
			t.Errorf("from %v: got %s, want %s", at, got, want)
		}
	}
}

func TestAHelicopterLeavesAZoneByTheShortestWay(t *testing.T) {
	s := town(points(0, 0, 4000, 0))
	s.Networks[0] = scenario.Network{ID: "air", Kind: scenario.DirectNetwork}
	s.Hazards = hazards{hazard("zone", 0, box(1000, -2000, 3000, 2000))}
	s.Hazards[0].Networks = []int{0}
	o := onwardFrom(t, s, 1200, 0)
	if got := fmt.Sprintf("%.1f %v", o.Minutes, o.Through); got != "[1.2 6.4] [zone]" {
		t.Error(got)
	}
	travel, _ := build(t, s)
	if got := travel.Blocking(0, points(0, 0, 4000, 0)); !slices.Equal(got, []string{"zone"}) || travel.Blocking(0, travel.Paths([]network.Leg{{To: 1}})[0].Line) != nil {
		t.Errorf("the straight way is blocked by %v, or the way round by anything", got)
	}
}

func TestOnlyWhatLiesAheadBlocksAPath(t *testing.T) {
	travel, _ := build(t, loop(scenario.BothWays, pointHazard("bridge", 1000, 0), hazard("mud", 0.5, box(2500, -50, 3000, 50))))
	path := travel.OpenPaths([]network.Leg{{To: 1}})[0]
	for minutes, want := range map[float64]string{0: "[bridge mud]", 0.9: "[bridge mud]", 1.1: "[mud]", 3.2: "[]"} {
		behind, ahead := path.Split(minutes)
		if got := fmt.Sprint(travel.Blocking(0, ahead.Line)); got != want {
			t.Errorf("after %v minutes: got %s, want %s", minutes, got, want)
		}
		if !near(behind.Metres, 1000*minutes) || !near(ahead.Minutes[len(ahead.Minutes)-1], 4-minutes) || path.At(minutes).Point != ahead.Line[0] {
			t.Errorf("after %v minutes the parts are %+v and %+v", minutes, behind, ahead)
		}
	}
	if got := travel.Blocking(0, orb.LineString(points(0, 0, 0, 3000))); got != nil {
		t.Errorf("the way round is blocked by %v", got)
	}
}

func TestAPathTellsItsMinutesAtEachPoint(t *testing.T) {
	slow := road(1000, 0, 2000, 0)
	slow.Speed = 10
	travel, _ := build(t, town(points(0, 400, 3000, 0), road(0, 0, 1000, 0), slow, road(2000, 0, 3000, 0)))
	if got := fmt.Sprintf("%.2f", travel.Paths([]network.Leg{{To: 1}})[0].Minutes); got != "[0.00 0.40 1.40 7.40 8.40]" {
		t.Error(got)
	}
}
