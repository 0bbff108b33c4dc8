package search

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"reliefroute/gohelper/internal/model/plan"
	"reliefroute/gohelper/internal/model/problem"
	"reliefroute/gohelper/internal/solving/allocate"
	"reliefroute/gohelper/internal/support/quick"
)

// landscape is a problem whose sites lie on a plane.
type landscape struct {
	problem.Problem
	points [][2]float64
}

func newLandscape(cargo ...problem.Cargo) *landscape {
	return &landscape{Problem: problem.Problem{Cargo: cargo}}
}

func (l *landscape) add(kind problem.SiteKind, x, y float64, quantity ...float64) int {
	quantity = append(quantity, make([]float64, len(l.Cargo)-len(quantity))...)
	l.Sites = append(l.Sites, problem.Site{Kind: kind, Quantity: quantity, Simultaneous: kind == problem.Node})
	l.points = append(l.points, [2]float64{x, y})
	return len(l.Sites) - 1
}

func (l *landscape) distance(a, b int) float64 {
	return math.Hypot(l.points[a][0]-l.points[b][0], l.points[a][1]-l.points[b][1])
}

// addFleet adds vehicles of a new type, which takes so many minutes for a unit of distance between the sites that it reaches.
func (l *landscape) addFleet(depot, count int, capacity, pace float64, reaches func(site int) bool) {
	times := problem.NewMatrix(len(l.Sites))
	for a := range l.Sites {
		for b := range l.Sites {
			if reaches(a) && reaches(b) {
				times.Set(a, b, pace*l.distance(a, b))
			}
		}
	}
	for n := range count {
		l.Vehicles = append(l.Vehicles, problem.Vehicle{Depot: depot, Type: len(l.Types), Number: n + 1})
	}
	l.Types = append(l.Types, problem.VehicleType{MaxWeight: capacity, MaxVolume: 1, Returns: true, Handling: make([]float64, len(l.Cargo)), Times: times})
}

func everySite(int) bool { return true }

var water = problem.Cargo{ID: "water", Weight: 1}

func (l *landscape) solve(t *testing.T, iterations int) (pl plan.Plan, total float64) {
	t.Helper()
	p, _ := allocate.Allocate(&l.Problem, nil)
	o := options(iterations)
	o.Objective = plan.Total
	pl = solve(t, p, o)
	for _, minutes := range pl.Durations() {
		total += minutes
	}
	return pl, total
}

func TestSmallVehiclesDoNotCrowdOutLargeOnes(t *testing.T) {
	// For one village the van is the quicker. For ten together the truck is, by far.
	totalWith := func(vans int) float64 {
		l, random := newLandscape(water), rand.New(rand.NewPCG(1, 1))
		depot := l.add(problem.Depot, 0, 0)
		l.add(problem.Warehouse, 0, 0, 1e6)
		for range 120 {
			l.add(problem.Node, 200+40*random.Float64(), 40*random.Float64(), 1)
		}
		l.addFleet(depot, 2, 10, 3, everySite)
		l.addFleet(depot, vans, 2, 1, everySite)
		_, total := l.solve(t, 20000)
		return total
	}
	if alone, mixed := totalWith(0), totalWith(2); mixed > 1.01*alone {
		t.Errorf("trucks alone take %.0f minutes, and with vans to choose from %.0f", alone, mixed)
	}
}

func TestEachIslandGetsItsOwnPort(t *testing.T) {
	// The near port is the best for any one village. The far one pays only for all villages around it.
	l, random := newLandscape(water), rand.New(rand.NewPCG(1, 1))
	harbour := l.add(problem.Depot, 0, 0)
	store := l.add(problem.Warehouse, 0, 0, 1e6)
	var ports, garages []int
	for _, x := range []float64{400, 460} {
		ports = append(ports, l.add(problem.Port, x, 0, 1))
		garages = append(garages, l.add(problem.Depot, x, 0))
		for range 60 {
			l.add(problem.Node, x+10*random.Float64(), 10*random.Float64(), 1)
		}
	}
	l.addFleet(harbour, 1, 120, 1, func(site int) bool { return site == harbour || site == store || l.Sites[site].Kind == problem.Port })
	for i, port := range ports {
		l.addFleet(garages[i], 1, 6, 1, func(site int) bool { return site == port || site == garages[i] || l.Sites[site].Kind == problem.Node })
	}
	if _, total := l.solve(t, 5000); total > 2400 {
		t.Errorf("the routes take %.0f minutes in all, as if through one port", total)
	}
}

func TestNarrowWindowsAreKeptByTheFewestVehicles(t *testing.T) {
	// Each of twelve trucks could make its twenty villages with a minute to spare at each.
	l, random := newLandscape(water), rand.New(rand.NewPCG(1, 1))
	depot := l.add(problem.Depot, 0, 0)
	l.add(problem.Warehouse, 0, 0, 1e6)
	for range 12 {
		here, now := depot, 0.0
		for range 20 {
			node := l.add(problem.Node, 100*random.Float64()-50, 100*random.Float64()-50, 1)
			now += l.distance(here, node)
			l.Sites[node].Opens = max(now-5, 1)
			l.Sites[node].Due = problem.Deadline{Minute: now + 1, Set: true}
			here = node
		}
	}
	l.addFleet(depot, 12, 100, 1, everySite)
	if pl, _ := l.solve(t, 10000); pl.Lateness > 0 {
		t.Errorf("the plan is %v minutes late", pl.Lateness)
	}
}

func TestVisitsThatBringAndTakeFillTheVehicleBothWays(t *testing.T) {
	// Half of the villages take 3 and give 1, and the others the reverse. Twelve trips of 400 minutes can do it all.
	l, random := newLandscape(water, problem.Cargo{ID: "people", Weight: 1, Pickup: true}), rand.New(rand.NewPCG(1, 1))
	depot := l.add(problem.Depot, 0, 0)
	l.add(problem.Warehouse, 0, 0, 1e6)
	l.add(problem.ReliefCentre, 0, 0, 0, 1e6)
	for i := range 120 {
		l.add(problem.Node, 200+random.Float64(), random.Float64(), float64(1+2*(i%2)), float64(3-2*(i%2)))
	}
	l.addFleet(depot, 2, 20, 1, everySite)
	p, _ := allocate.Allocate(&l.Problem, nil)
	// About half of all runs fill every trip to the last unit. The others need one trip more.
	const runs, tripMinutes = 8, 400
	var trips []int
	for seed := range uint64(runs) {
		o := options(20000)
		o.Objective, o.Seed = plan.Total, seed
		trips = append(trips, int(quick.Sum(solve(t, p, o).Durations())/tripMinutes))
	}
	if slices.Min(trips) > 12 || slices.Max(trips) > 13 {
		t.Errorf("the runs take %v trips", trips)
	}
}

func TestStopTimesThatDifferDoNotBendARound(t *testing.T) {
	// Every village is visited once, so its stop time cannot bear on the best order.
	travelWith := func(longStop float64) float64 {
		l, random := newLandscape(water), rand.New(rand.NewPCG(1, 1))
		depot := l.add(problem.Depot, 0, 0)
		l.add(problem.Warehouse, 0, 0, 1e6)
		for i := range 150 {
			l.Sites[l.add(problem.Node, 100*random.Float64()-50, 100*random.Float64()-50, 1)].StopTime = longStop * float64(i%2)
		}
		l.addFleet(depot, 2, 10, 1, everySite)
		_, total := l.solve(t, 2500)
		return total - 75*longStop
	}
	if plain, uneven := travelWith(0), travelWith(100); uneven > 1.07*plain {
		t.Errorf("the plan travels %.0f minutes, and %.0f once some stops are long", plain, uneven)
	}
}

func TestUrgentVillagesAreSharedAmongAllVehicles(t *testing.T) {
	// Ten villages lie along each of six rays, and all are due at once. At best each truck drives out along one ray.
	l := newLandscape(water)
	depot := l.add(problem.Depot, 0, 0)
	l.add(problem.Warehouse, 0, 0, 1e6)
	for i := range 60 {
		sin, cos := math.Sincos(float64(i%6) * math.Pi / 3)
		away := float64(10 + i/6)
		l.Sites[l.add(problem.Node, away*cos, away*sin, 1)].Due = problem.Deadline{Set: true}
	}
	l.addFleet(depot, 6, 100, 1, everySite)
	if pl, _ := l.solve(t, 3000); pl.Lateness > 60*14.5+0.01 {
		t.Errorf("the arrivals add up to %v, want %v", pl.Lateness, 60*14.5)
	}
}
