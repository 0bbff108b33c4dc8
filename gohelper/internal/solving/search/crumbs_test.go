package search

import (
	"slices"
	"testing"

	"reliefroute/gohelper/internal/model/plan"
	"reliefroute/gohelper/internal/model/timing"
	"reliefroute/gohelper/internal/solving/search/first"
	"reliefroute/gohelper/internal/solving/search/instance"
	"reliefroute/gohelper/internal/solving/search/judge"
)

// rounded gives one truck of 8,000 some trips to three villages, and returns what it unloads once they are rounded.
func rounded(t *testing.T, trips ...[3]float64) (unloaded []float64) {
	t.Helper()
	const store, firstNode = 1, 2
	var route plan.Route
	needs := make([]float64, 3)
	for _, trip := range trips {
		route.Stops = append(route.Stops, plan.Stop{Site: store, Load: []float64{trip[0] + trip[1] + trip[2]}})
		for node, quantity := range trip {
			needs[node] += quantity
			if quantity > 0 {
				route.Stops = append(route.Stops, plan.Stop{Site: firstNode + node, Load: []float64{-quantity}})
			}
		}
	}
	p := onPlane([][2]float64{{10, 0}, {10, 1}, {10, 2}}, needs, 1, 8000)
	p.Types[0].Handling = []float64{0.003}
	given, err := timing.Earliest(p, []plan.Route{route})
	d := roundLoads(first.FromPlan(instance.New(p, plan.Cascade, 0), given))
	if err != nil || d == nil {
		t.Fatalf("nothing is rounded (%v)", err)
	}
	for _, s := range written(t, d).Routes[0].Stops {
		if s.Site != store {
			unloaded = append(unloaded, -s.Load[0])
		}
	}
	return unloaded
}

func TestAFullLoadIsFull(t *testing.T) {
	if got, want := rounded(t, [3]float64{7997}, [3]float64{3003}), []float64{8000, 3000}; !slices.Equal(got, want) {
		t.Errorf("it unloads %v, want %v", got, want)
	}
}

func TestACrumbGoesWithAnotherVisitEvenIfThatIsFull(t *testing.T) {
	got := rounded(t, [3]float64{5000, 3000}, [3]float64{0, 2000}, [3]float64{1, 0, 4000})
	if want := []float64{5001, 2999, 2001, 4000}; !slices.Equal(got, want) {
		t.Errorf("it unloads %v, want %v", got, want)
	}
}

func TestRoundingLoadsMayLengthenNoRouteByMuch(t *testing.T) {
	was := &judge.Score{Durations: []float64{3000, 600}}
	for second, want := range map[float64]bool{500: true, 600.1: true, 2900: false} {
		is := &judge.Score{Durations: []float64{3000, second}}
		if got := costsNextToNothing(is, was, plan.Cascade); got != want {
			t.Errorf("a second route of %v minutes in the place of 600: allowed is %v", second, got)
		}
	}
}

func TestRoundingLoadsMaySpareAVehicle(t *testing.T) {
	was, is := &judge.Score{Durations: []float64{100, 10, 0}}, &judge.Score{Durations: []float64{100, 0}}
	if !costsNextToNothing(is, was, plan.Cascade) {
		t.Error("the plan with fewer routes is refused")
	}
}

func TestACrumbIsDroppedAtAPortToo(t *testing.T) {
	// The bus fetches one of 201 people from the landing on a trip of its own.
	p := byBoatAndBus(150, 201)
	p.Types[1].MaxWeight = 250
	route := func(vehicle, from, to int, loads ...float64) plan.Route {
		r := plan.Route{Vehicle: vehicle}
		for _, load := range loads {
			r.Stops = append(r.Stops, plan.Stop{Site: from, Load: []float64{load}}, plan.Stop{Site: to, Load: []float64{-load}})
		}
		return r
	}
	given, err := timing.Earliest(p, []plan.Route{route(0, firstVillage, landing, 150, 51), route(1, landing, shelter, 1, 200)})
	d := roundLoads(first.FromPlan(instance.New(p, plan.Cascade, 0), given))
	if err != nil || d == nil {
		t.Fatalf("nothing is rounded (%v)", err)
	}
	if stops := written(t, d).Routes[1].Stops; len(stops) != 2 {
		t.Errorf("the bus makes the stops %+v, want one trip", stops)
	}
}
