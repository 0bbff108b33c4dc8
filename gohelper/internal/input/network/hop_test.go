package network_test

import (
	"context"
	"errors"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/paulmach/orb"

	"reliefroute/gohelper/internal/input/network"
	"reliefroute/gohelper/internal/input/scenario"
)

func TestMatrixTimesHoldAsGiven(t *testing.T) {
	s := town(points(0, 0, 1000, 0, 2000, 0, 3000, 0, 4000, 0))
	s.Networks[0] = scenario.Network{ID: "table", Kind: scenario.MatrixNetwork, Speed: 30, Pairs: []scenario.Pair{
		{From: 0, To: 1, Minutes: 1, Metres: math.NaN()},
		{From: 1, To: 2, Minutes: 2, Metres: 9000},
		{From: 0, To: 2, Minutes: 50, Metres: math.NaN()},
		{From: 2, To: 3, Minutes: math.NaN(), Metres: 1500},
	}}
	travel, _ := build(t, s)
	times := travel.Times()[0]
	wantMinutes(t, times, 0, 2, 50) // though by way of S1 it would be 3
	wantMinutes(t, times, 1, 2, 2)
	wantMinutes(t, times, 2, 3, 3) // at the network's speed, the lower
	wantMinutes(t, times, 1, 0, never)
	wantMinutes(t, times, 1, 3, never)
	if !times.Given {
		t.Error("the times are not marked as given")
	}
	if metres := travel.Metres(0, 0); !math.IsNaN(metres[1]) || travel.Metres(0, 1)[2] != 9000 {
		t.Errorf("metres are %v and %v", metres, travel.Metres(0, 1))
	}
	if travel.OffNetwork(3) || !travel.OffNetwork(4) {
		t.Error("only S4, which has no row, is off the network")
	}
}

func TestListedOnlyNetworksTakeOnlySitesThatNameThem(t *testing.T) {
	s := town(points(0, 0, 3000, 4000, 0, 4000), road(0, 0, 0, 4000, 3000, 4000))
	s.Networks = append(s.Networks, scenario.Network{ID: "air", Kind: scenario.DirectNetwork, ListedOnly: true})
	s.VehicleTypes = append(s.VehicleTypes, vehicle("helicopter", 120, 1))
	s.Sites[0].Networks, s.Sites[1].Networks = []int{0, 1}, []int{1}
	travel, _ := build(t, s)
	truck, helicopter := travel.Times()[0], travel.Times()[1]
	wantMinutes(t, helicopter, 0, 1, 2.5)
	wantMinutes(t, helicopter, 0, 2, never)
	wantMinutes(t, truck, 0, 2, 4)
	wantMinutes(t, truck, 0, 1, never) // on the road, but it names only the air
	path := travel.Paths([]network.Leg{{VehicleType: 1, From: 0, To: 1}})[0]
	if !slices.Equal(path.Line, points(0, 0, 3000, 4000)) || !near(path.Metres, 5000) || helicopter.Given {
		t.Errorf("the helicopter's path is %v", path)
	}
}

func TestATypeChangesNetworksAtSharedVerticesAndAtSitesOnBoth(t *testing.T) {
	s := town(points(0, 0, 2000, 3000, 9000, 3000, 2000, 8000), road(0, 0, 2000, 0, 4000, 0))
	s.Networks = append(s.Networks,
		lineNetwork("tracks", road(2000, 0, 2000, 3000)),
		scenario.Network{ID: "lake", Kind: scenario.DirectNetwork, ListedOnly: true, Speed: 30},
		lineNetwork("trail", road(2000, 3100, 2000, 8000)))
	s.VehicleTypes = append(s.VehicleTypes, vehicle("amphibian", 60, 0, 1, 2, 3))
	s.Sites[1].Networks, s.Sites[2].Networks = []int{1, 2, 3}, []int{2}
	travel, _ := build(t, s)
	amphibian := travel.Times()[1]
	wantMinutes(t, travel.Times()[0], 0, 1, never)
	wantMinutes(t, amphibian, 0, 1, 5)
	wantMinutes(t, amphibian, 0, 2, 5+14)
	wantMinutes(t, amphibian, 2, 0, 14+5)
	wantMinutes(t, amphibian, 0, 3, 10)
	want := orb.LineString(points(0, 0, 2000, 0, 2000, 3000, 9000, 3000))
	if got := travel.Paths([]network.Leg{{VehicleType: 1, From: 0, To: 2}})[0].Line; !got.Equal(want) {
		t.Errorf("the path is %v, want %v", got, want)
	}
}

func TestTypesThatTravelAlikeShareAMatrix(t *testing.T) {
	s := town(points(0, 0, 1000, 0), road(0, 0, 1000, 0))
	s.VehicleTypes = append(s.VehicleTypes, vehicle("bus", 60, 0), vehicle("tractor", 20, 0))
	travel, _ := build(t, s)
	times := travel.Times()
	if times[0] != times[1] {
		t.Error("the truck and the bus have a matrix each")
	}
	wantMinutes(t, times[2], 0, 1, 3)
}

func TestSpeedsOnADirectNetworkShareOneTable(t *testing.T) {
	s := sea(points(0, 0, 3000, 4000))
	s.Networks[0].Speed = 100
	s.VehicleTypes = append(s.VehicleTypes, vehicle("barge", 10, 0), vehicle("launch", 200, 0))
	travel, _ := build(t, s)
	for kind, want := range []float64{5, 30, 3} {
		wantMinutes(t, travel.Times()[kind], 0, 1, want)
		if path := travel.Paths([]network.Leg{{VehicleType: kind, From: 1, To: 0}})[0]; !near(path.Metres, 5000) {
			t.Errorf("type %d has the path %v", kind, path)
		}
	}
	travel.Times()[0].Set(0, 1, 0)
	if travel.Times()[1].At(0, 1) != 0 || network.Tables(s) != 1 {
		t.Error("the types have a table each")
	}
}

func TestMetresAreFoundAlsoWhenThereAreTooManyToKeep(t *testing.T) {
	var sites []orb.Point
	for i := range 1001 {
		sites = append(sites, points(float64(i), 0)...)
	}
	travel, _ := build(t, town(sites, road(0, 0, 1000, 0)))
	if got := travel.Metres(0, 100)[900]; !near(got, 800) {
		t.Errorf("got %f m", got)
	}
}

func TestBuildStopsWhenCancelled(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	s := town(points(0, 0, 1000, 0), road(0, 0, 1000, 0))
	s.Hazards = []scenario.Hazard{hazard("flood", 0, box(400, -9, 600, 9))}
	if travel, _, err := network.Build(ctx, s, 2); travel != nil || !errors.Is(err, context.Canceled) {
		t.Errorf("got %v, %v", travel, err)
	}
}

func BenchmarkDirect5000Sites(b *testing.B) {
	random := rand.New(rand.NewPCG(1, 1))
	var sites []orb.Point
	for range 5000 {
		sites = append(sites, orb.Point{120 + 5*random.Float64(), 10 + 5*random.Float64()})
	}
	s := town(sites)
	s.Networks[0].Kind = scenario.DirectNetwork
	b.ReportAllocs()
	for b.Loop() {
		build(b, s)
	}
}
