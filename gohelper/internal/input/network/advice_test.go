package network_test

import (
	"testing"

	"reliefroute/gohelper/internal/input/scenario"
)

func TestSitesKeepOutOfTunnels(t *testing.T) {
	tunnel := road(1000, 0, 4000, 0)
	tunnel.AvoidSnap = true
	for _, c := range []struct {
		name    string
		format  int
		other   scenario.Line
		minutes float64
		warning string
	}{
		{"its own road is farther", 2, road(1000, 0, 1000, 200, 3000, 200), 3.39, ""},
		{"format 1", 1, road(1000, 0, 1000, 200, 3000, 200), 3.01, `With "format": 3 it would join another line`},
		{"no other line in reach", 2, road(1000, 0, 1000, 900), 3.01, `no other line within "snap" leads anywhere`},
		{"only a scrap in reach", 2, road(2900, 50, 3100, 50), 3.01, `no other line within "snap" leads anywhere`},
	} {
		t.Run(c.name, func(t *testing.T) {
			s := town(points(0, 0, 3000, 10), road(0, 0, 1000, 0), tunnel, c.other)
			s.Format = c.format
			travel, warnings := build(t, s)
			wantMinutes(t, travel.Times()[0], 0, 1, c.minutes)
			if own := containing(warnings, "tunnel"); len(own) != min(len(c.warning), 1) || len(containing(own, c.warning)) != len(own) {
				t.Errorf("the warnings are %v", own)
			}
		})
	}
}

func TestJoiningIsNeverAdvisedWhereRoadsWouldMeetRivers(t *testing.T) {
	river := road(-500, 500, 3500, 500)
	river.NotRoad = "waterway"
	for name, c := range map[string]struct {
		lines   []scenario.Line
		warning string
	}{
		"only the river crosses": {[]scenario.Line{road(0, 0, 0, 2000, 3000, 2000, 3000, 0), river}, ""},
		"roads cross too":        {[]scenario.Line{road(0, 0, 0, 2100), road(-100, 2000, 3000, 2000, 3000, 0), river}, "(road and waterway)"},
	} {
		_, warnings := build(t, town(points(0, 0, 3000, 0), c.lines...))
		if own := containing(warnings, "un-noded"); len(containing(warnings, `"join"`)) > 0 || len(containing(own, c.warning)) != min(len(c.warning), 1) {
			t.Errorf("%s: %v", name, warnings)
		}
	}
}

func TestASiteOffTheNetworkIsToldOfALineThatIsLeftOut(t *testing.T) {
	s := town(points(0, 0, 1000, 2000), road(0, 0, 3000, 0))
	s.Networks[0].LeftOut = []scenario.Omitted{{Points: points(1040, 0, 1040, 2500), Reason: "barred access", Value: "access=private"}}
	if _, warnings := build(t, s); len(containing(warnings, "a line 40 m away is left out (barred access: access=private)")) != 1 {
		t.Error(warnings)
	}
}
