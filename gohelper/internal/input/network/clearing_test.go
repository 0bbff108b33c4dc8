package network_test

import (
	"math/rand/v2"
	"slices"
	"testing"

	"reliefroute/gohelper/internal/input/network"
	"reliefroute/gohelper/internal/input/scenario"
)

// floodedGrid has trucks on the streets, walkers on those and on a path, and a helicopter, among hazards of every kind.
func floodedGrid(seed uint64) *scenario.Scenario {
	random := rand.New(rand.NewPCG(seed, 0))
	var lines []scenario.Line
	for i := range 16 {
		x, y := float64(i%4)*1000, float64(i/4)*1000
		lines = append(lines, road(x, y, x+1000, y), road(x, y, x, y+1000))
		lines[2*i].Closed = random.IntN(8) == 0
	}
	s := town(points(0, 0, 3500, 3040, 1400, 1100, 2000, 3600, 3000, 500), lines...)
	s.Networks = append(s.Networks, lineNetwork("path", road(0, 0, 1000, 1000, 2000, 2000)), scenario.Network{ID: "air", Kind: scenario.DirectNetwork})
	s.VehicleTypes = append(s.VehicleTypes, vehicle("walker", 5, 0, 1), vehicle("helicopter", 200, 2))
	for range 3 {
		x, y := 4000*random.Float64(), float64(random.IntN(4))*1000
		area := hazard("area", float64(random.IntN(2))/2, box(x-300, y-200, x+300, y+200))
		if area.SpeedFactor == 0 {
			area.Networks = [][]int{nil, {2}}[random.IntN(2)]
		}
		s.Hazards = append(s.Hazards, area, pointHazard("point", x, y), lineHazard("line", x, y-150, x+10, y+150))
	}
	return s
}

func TestClearingGivesTheTimesOfTheScenarioWithoutIt(t *testing.T) {
	changed := 0
	for seed := range uint64(12) {
		s := floodedGrid(seed)
		travel, _ := build(t, s)
		for _, o := range travel.Obstructions() {
			cleared, err := travel.Without(t.Context(), o)
			if err != nil {
				t.Fatal(err)
			}
			afresh, _ := build(t, o.RemovedFrom(s))
			for kind, want := range afresh.Times() {
				for from := range s.Sites {
					if got := cleared.Times()[kind].Row(from); !slices.EqualFunc(got, want.Row(from), near) {
						t.Fatalf("seed %d, without %s: type %d takes %v from S%d, want %v", seed, o.Name, kind, got, from, want.Row(from))
					}
					if !slices.EqualFunc(travel.Times()[kind].Row(from), want.Row(from), near) {
						changed++
					}
				}
			}
		}
	}
	if changed < 50 {
		t.Errorf("only %d rows changed, so the hazards hardly matter", changed)
	}
}

func TestClearingKeepsTheMatricesThatItDoesNotActOn(t *testing.T) {
	s := streets(pointHazard("fallen tree", 500, 0), pointHazard("in a field", 500, 400))
	s.Networks = append(s.Networks, lineNetwork("rail", road(0, 0, 1500, -2000, 3000, 0)))
	s.VehicleTypes = append(s.VehicleTypes, vehicle("train", 60, 1))
	travel, _ := build(t, s)
	obstructions := travel.Obstructions()
	if len(obstructions) != 1 || obstructions[0].Name != "fallen tree" {
		t.Fatalf("got %v, want only the tree", obstructions)
	}
	cleared, err := travel.Without(t.Context(), obstructions[0])
	if err != nil {
		t.Fatal(err)
	}
	wantMinutes(t, cleared.Times()[0], 0, 1, 3)
	wantMinutes(t, travel.Times()[0], 0, 1, never)
	if cleared.Times()[1] != travel.Times()[1] {
		t.Error("the train's times were computed again")
	}
}

func TestHindrancesNameWhatLiesOnTheWay(t *testing.T) {
	s := town(points(0, 0, 3000, 0),
		road(0, 0, 1000, 0, 2000, 0, 3000, 0), road(1000, 0, 1000, 500, 2000, 500, 2000, 0), road(1000, 0, 1000, -900))
	s.Hazards = []scenario.Hazard{pointHazard("side road", 1000, -600), pointHazard("bridge", 1500, 0), hazard("mud", 0.25, box(400, -9, 600, 9))}
	travel, _ := build(t, s)
	hindrances, err := travel.Hindrances(t.Context(), []network.Leg{{From: 0, To: 1}}, travel.Obstructions())
	if err != nil || !near(hindrances[0].Minutes, 4) || !slices.Equal(hindrances[0].Closed, []int{1}) || !near(hindrances[0].Slowed[2], 3) {
		t.Errorf("got %v and %v, want one minute for the bridge and three for the mud", hindrances, err)
	}
}
