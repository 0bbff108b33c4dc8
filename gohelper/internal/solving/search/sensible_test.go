package search

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"reliefroute/gohelper/internal/devtools/generate"
	"reliefroute/gohelper/internal/devtools/testkit"
	"reliefroute/gohelper/internal/model/calendar"
	"reliefroute/gohelper/internal/model/plan"
	"reliefroute/gohelper/internal/model/problem"
	"reliefroute/gohelper/internal/solving/allocate"
)

// onPlane has one type of truck, whose depot and warehouse are at the origin, and a node at each point.
func onPlane(points [][2]float64, needs []float64, trucks int, capacity float64) *problem.Problem {
	points = append([][2]float64{{}, {}}, points...)
	times := problem.NewMatrix(len(points))
	p := &problem.Problem{
		Cargo: []problem.Cargo{{ID: "water", Weight: 1}},
		Types: []problem.VehicleType{{ID: "truck", MaxWeight: capacity, MaxVolume: 1, Returns: true, Handling: []float64{0}, Times: times}},
		Sites: []problem.Site{{Kind: problem.Depot, Quantity: []float64{0}}, {Kind: problem.Warehouse, Quantity: []float64{1e6}}},
	}
	for i, a := range points {
		for j, b := range points {
			times.Set(i, j, math.Hypot(a[0]-b[0], a[1]-b[1]))
		}
	}
	for _, need := range needs {
		p.Sites = append(p.Sites, problem.Site{Kind: problem.Node, Quantity: []float64{need}})
	}
	for n := range trucks {
		p.Vehicles = append(p.Vehicles, problem.Vehicle{Number: n + 1})
	}
	p, _ = allocate.Allocate(p, nil)
	return p
}

// villages are scattered at random, and need 1 to 9 units each.
func villages(nodes, trucks int, capacity float64) *problem.Problem {
	random := rand.New(rand.NewPCG(1, 1))
	var points [][2]float64
	var needs []float64
	for range nodes {
		points = append(points, [2]float64{100*random.Float64() - 50, 100*random.Float64() - 50})
		needs = append(needs, float64(1+random.IntN(9)))
	}
	return onPlane(points, needs, trucks, capacity)
}

func TestShuttlesLeaveFullAndEndTogether(t *testing.T) {
	// Along each of 24 rays the needs make one load, which is a round trip of 100.
	var points [][2]float64
	var needs []float64
	for ray := range 24 {
		sin, cos := math.Sincos(float64(ray) * math.Pi / 12)
		for i, need := range []float64{1, 2, 3, 4} {
			points, needs = append(points, [2]float64{cos * float64(47+i), sin * float64(47+i)}), append(needs, need)
		}
	}
	if got := solve(t, onPlane(points, needs, 4, 10), options(30000)).Makespan(); got > 600.001 {
		t.Errorf("makespan %v, want 600", got)
	}
}

func TestALargeFleetIsBalancedAtOnce(t *testing.T) {
	// Round trips of 2 to 800 minutes pair up to 802 each.
	var points [][2]float64
	var needs []float64
	for i := range 400 {
		sin, cos := math.Sincos(float64(i))
		points, needs = append(points, [2]float64{cos * float64(i+1), sin * float64(i+1)}), append(needs, 30)
	}
	if got := solve(t, onPlane(points, needs, 600, 10), options(1)).Makespan(); got > 802.001 {
		t.Errorf("makespan %v, want 802", got)
	}
}

func TestTheFirstPlanOfManySmallNodesIsDecent(t *testing.T) {
	p := villages(600, 6, 100)
	if first, later := solve(t, p, options(1)).Makespan(), solve(t, p, options(40000)).Makespan(); first > 1.4*later {
		t.Errorf("the first plan takes %v, and a later one %v", first, later)
	}
}

func TestThousandsOfLoadsGetAProperFirstPlan(t *testing.T) {
	p := onPlane([][2]float64{{1, 0}, {0, 2}}, []float64{10000, 10000}, 3, 1)
	if got := solve(t, p, options(1)).Makespan(); math.Abs(got-20000) > 4 {
		t.Errorf("makespan %v, want 20000", got)
	}
}

func TestBoatsBetweenIslandsSailFull(t *testing.T) {
	p, _ := allocate.Allocate(testkit.Large(t, generate.Size{Nodes: 1000, Vehicles: 30, Ports: 4, Cargo: 1}, 1), nil)
	carried, voyages := 0.0, 0.0
	for _, r := range solve(t, p, options(1)).Routes {
		for _, s := range r.Stops {
			if kind := p.TypeOf(r.Vehicle); kind.ID == "boat" && s.Load[0] > 0 {
				carried, voyages = carried+s.Load[0]*p.Cargo[0].Weight/kind.MaxWeight, voyages+1
			}
		}
	}
	if !(carried > 0.7*voyages) {
		t.Errorf("%v voyages carry %.1f full loads", voyages, carried)
	}
}

// roundTrip returns a cargo that is aboard all the way between two stops that load at one store or port, or -1.
func roundTrip(p *problem.Problem, r plan.Route) int {
	for c := range p.Cargo {
		aboard, from := 0.0, map[int]bool{}
		for _, s := range r.Stops {
			if s.Load[c] > 0 && from[s.Site] {
				return c
			}
			if aboard += s.Load[c]; aboard < 1e-6 {
				clear(from)
			} else if s.Load[c] > 0 && p.Sites[s.Site].Kind != problem.Node {
				from[s.Site] = true
			}
		}
	}
	return -1
}

func TestNoStopIsIdleAndNoCargoIsHauledBack(t *testing.T) {
	for seed := range uint64(200) {
		p := randomProblem(seed)
		if len(p.Tours) > 0 {
			continue
		}
		for _, r := range solve(t, p, options(300)).Routes {
			if c := roundTrip(p, r); c != -1 {
				t.Errorf("problem %d: vehicle %d brings %s back to where it loaded it", seed, r.Vehicle, p.Cargo[c].ID)
			}
			for _, s := range r.Stops {
				if !slices.ContainsFunc(s.Load, func(load float64) bool { return load != 0 }) {
					t.Errorf("problem %d: vehicle %d stops for nothing", seed, r.Vehicle)
				}
			}
		}
	}
}

func TestContinuousPlansHaveNoCrumbs(t *testing.T) {
	for seed := range uint64(60) {
		p := generate.Small(seed)
		p.Continuous = true
		p, unserved := allocate.Allocate(p, nil)
		if len(unserved) > 0 || len(p.Tours) > 0 {
			continue // a shortage is shared out in any fractions
		}
		for _, r := range solve(t, p, options(2000)).Routes {
			for _, s := range r.Stops {
				for _, load := range s.Load {
					if load != 0 && math.Abs(load) < 0.009 {
						t.Errorf("problem %d: a stop at %s moves %g", seed, p.Sites[s.Site].ID, load)
					}
				}
			}
		}
	}
}

// lastServed returns when each node has had all that it gets.
func lastServed(p *problem.Problem, pl plan.Plan) []float64 {
	times := make([]float64, len(p.Sites))
	for _, r := range pl.Routes {
		for _, s := range r.Stops {
			times[s.Site] = max(times[s.Site], s.Finish)
		}
	}
	return times
}

func TestHigherPriorityGoesFirstWhereThatCostsNothing(t *testing.T) {
	// One truck takes a full load to each of three villages, or goes round them once.
	for _, capacity := range []float64{10, 30} {
		for _, urgent := range []int{2, 4} {
			p := onPlane([][2]float64{{10, 0}, {12, 12}, {0, 10}}, []float64{10, 10, 10}, 1, capacity)
			soonest := solve(t, p, options(300)).Makespan()
			p.Sites[urgent].Priority = 1
			pl := solve(t, p, options(300))
			if served := lastServed(p, pl); served[urgent] != slices.Min(served[2:]) || pl.Makespan() > soonest+1e-6 {
				t.Errorf("capacity %v: node %d is not first in %v, or the plan ends at %v and not %v", capacity, urgent, served[2:], pl.Makespan(), soonest)
			}
		}
	}
}

func TestDaysAreFilledRatherThanCut(t *testing.T) {
	// Round trips of 60, 60, 40 and 40 minutes fill two days of 100 only in pairs of a long and a short one.
	p := onPlane([][2]float64{{30, 0}, {0, 30}, {-20, 0}, {0, -20}}, []float64{10, 10, 10, 10}, 1, 10)
	p.Types[0].Hours = calendar.Hours{{Length: 100}}
	if makespan := solve(t, p, options(300)).Makespan(); math.Abs(makespan-(calendar.Day+100)) > 1e-6 {
		t.Errorf("the plan ends at %v", makespan)
	}
}

func TestADeadlineIsKeptEvenIfThePlanEndsLater(t *testing.T) {
	p := onPlane([][2]float64{{10, 0}, {10, 10}, {0, 10}}, []float64{1, 1, 1}, 1, 3)
	p.Sites[3].Due = problem.Deadline{Minute: 15, Set: true}
	if pl := solve(t, p, options(300)); pl.Lateness != 0 || math.Abs(pl.Makespan()-(20+20*math.Sqrt2)) > 1e-6 {
		t.Errorf("lateness %v, makespan %v", pl.Lateness, pl.Makespan())
	}
}

func TestManyRoundsFillTheirDaysAndKeepTheirDeadlines(t *testing.T) {
	p := villages(200, 2, 40)
	work := solve(t, p, options(5000)).Makespan()
	p.Types[0].Hours = calendar.Hours{{Length: 400}}
	for node := 2; node < len(p.Sites); node += 10 {
		p.Sites[node].Due = problem.Deadline{Minute: calendar.Day, Set: true}
	}
	pl := solve(t, p, options(20000))
	if worked := p.Types[0].Hours.Worked(pl.Makespan()); pl.Lateness > 0 || worked > 1.2*work {
		t.Errorf("lateness %v after %v working minutes, where %v would do without nights and deadlines", pl.Lateness, worked, work)
	}
}
