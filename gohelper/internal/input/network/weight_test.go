package network_test

import (
	"slices"
	"testing"

	"reliefroute/gohelper/internal/input/network"
	"reliefroute/gohelper/internal/input/scenario"
)

func weighing(tonnes ...float64) (kinds []scenario.VehicleType) {
	for _, t := range tonnes {
		kind := vehicle("truck", 60, 0)
		kind.GrossWeight = t
		kinds = append(kinds, kind)
	}
	return kinds
}

func TestHeavyTypesKeepOffWeakLines(t *testing.T) {
	s := ringRoad()
	s.Networks[0].Lines[0].MaxWeight, s.Networks[0].Lines[1].MaxWeight = 3.5, 20
	s.VehicleTypes = weighing(0, 3.5, 12, 20, 40)
	travel, _ := build(t, s)
	times := travel.Times()
	for kind, want := range []float64{3, 3, 7, 7, never} {
		wantMinutes(t, times[kind], 0, 1, want)
		wantMinutes(t, travel.TimesWithoutWeightLimits()[kind], 0, 1, 3)
	}
	if times[0] != times[1] || times[2] != times[3] || network.Tables(s) != 3 {
		t.Errorf("types that the same lines bar do not share a matrix, or there are not %d", network.Tables(s))
	}
	if travel.TimesWithoutHazards() != nil || travel.HazardsAround(1) != nil || travel.ClosedLines() != nil {
		t.Error("a weight limit is taken for a hazard")
	}
}

func TestTheWeakLineThatCutsASiteOffIsNamed(t *testing.T) {
	s := town(points(0, 0, 5000, 0, 1000, 900),
		road(0, 0, 1000, 0, 2000, 0), named("Mill Bridge", road(2000, 0, 2050, 0)), road(2050, 0, 4000, 0, 4500, 0, 5000, 0),
		road(1000, 0, 1000, 900), road(5000, 0, 6000, 0))
	for _, weak := range []int{1, 3, 4} {
		s.Networks[0].Lines[weak].MaxWeight = 3.5
	}
	s.VehicleTypes, s.Sites[0].Vehicles = weighing(12), []int{1}
	s.Hazards = hazards{pointHazard("slide", 4200, 0)} // it must not hide the bridge behind it
	travel, warnings := build(t, s)
	for site, want := range map[int]string{1: "Mill Bridge (feature 2 of roads.geojson) bears 3.5 t", 2: "feature 4 of roads.geojson bears 3.5 t"} {
		if got := travel.WeightLimitsAround(site); !slices.Equal(got, []string{want}) || travel.HazardsAround(site) != nil {
			t.Errorf("S%d is cut off by %v and %v", site, got, travel.HazardsAround(site))
		}
		if travel.TimesWithoutHazards()[0].Has(0, site) || !travel.TimesWithoutWeightLimits()[0].Has(0, site) {
			t.Errorf("the easier times to S%d do not show the cause", site)
		}
	}
	if len(containing(warnings, "can reach no other site")) != 1 {
		t.Error(warnings)
	}
}
