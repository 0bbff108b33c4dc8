package search

import (
	"context"
	"math"
	"math/rand/v2"
	"testing"
	"time"

	"reliefroute/gohelper/internal/model/plan"
	"reliefroute/gohelper/internal/model/problem"
	"reliefroute/gohelper/internal/solving/allocate"
	"reliefroute/gohelper/internal/solving/search/circuit"
	"reliefroute/gohelper/internal/solving/search/draft"
	"reliefroute/gohelper/internal/solving/search/first"
	"reliefroute/gohelper/internal/solving/search/instance"
)

// exchanges has villages in the east that mostly take, and villages in the west that mostly give.
func exchanges(seed uint64) *landscape {
	l := newLandscape(water, problem.Cargo{ID: "people", Weight: 1, Volume: 0.004, Pickup: true})
	random := rand.New(rand.NewPCG(seed, 1))
	depot := l.add(problem.Depot, 0, 0)
	l.add(problem.Warehouse, 0, 0, 1e6)
	l.add(problem.ReliefCentre, 20, 0, 0, 1e6)
	for range 200 {
		east := random.IntN(9)
		l.add(problem.Node, 10*(float64(east)+random.Float64()), 100*random.Float64(), float64(1+east), float64(9-east))
	}
	l.addFleet(depot, 2, 100, 1, everySite)
	return l
}

// exchangeVariants change that landscape in ways that circuits must allow for.
var exchangeVariants = map[string]func(*landscape){
	"plain":             func(*landscape) {},
	"seats are scarce":  func(l *landscape) { l.Types[0].MaxVolume = 0.25 },
	"one fills a truck": func(l *landscape) { l.Sites[9].Quantity[0] = 100 },
	"some only take": func(l *landscape) {
		for site := 3; site < 60; site++ {
			l.Sites[site].Quantity[1] = 0
		}
	},
	"uphill to the east": func(l *landscape) {
		l.setTimes(func(a, b int) float64 { return l.distance(a, b) + max(l.points[b][0]-l.points[a][0], 0) })
	},
	"pairs without a way": func(l *landscape) {
		l.setTimes(func(a, b int) float64 {
			if min(a, b) > 2 && (a+2*b)%5 == 0 && a != b {
				return math.Inf(1)
			}
			return l.distance(a, b)
		})
	},
}

func (l *landscape) setTimes(minutes func(a, b int) float64) {
	for a := range l.Sites {
		for b := range l.Sites {
			l.Types[0].Times.Set(a, b, minutes(a, b))
		}
	}
}

func (l *landscape) firstPlan(objective plan.Objective) *team {
	p, _ := allocate.Allocate(&l.Problem, nil)
	in, o := instance.New(p, objective, 0), options(1)
	search := newTeam(in, newBudget(context.Background(), time.Now(), o, p, in.Demands), o)
	search.construct(draft.New(in))
	return search
}

// annealAndVerify leaves the first worker with the circuits after so many steps, up to a share of the way through the annealing.
func annealAndVerify(t *testing.T, search *team, steps int, until float64) {
	t.Helper()
	area, w := search.exchangeArea(), search.workers[0]
	if area == nil {
		t.Fatal("these are not taken for circuits")
	}
	annealer := circuit.New(area, w.random)
	for step := range steps {
		annealer.Cool(until * float64(step) / float64(steps))
		annealer.Step()
	}
	if !first.TakeRoutes(w.draft, area.Routes(annealer.Finish())) {
		t.Fatal("the circuits break a rule, or leave a need open")
	}
	written(t, w.draft)
}

func TestCircuitsSaveTravelAndKeepEveryRule(t *testing.T) {
	for name, change := range exchangeVariants {
		t.Run(name, func(t *testing.T) {
			l := exchanges(1)
			change(l)
			search := l.firstPlan(plan.Total)
			was := search.best().Minutes
			annealAndVerify(t, search, 40000, 1)
			if is := search.workers[0].draft.Minutes; is > 0.9*was {
				t.Errorf("the trips take %.0f minutes, and those of the first plan %.0f", is, was)
			}
		})
	}
}

func TestCircuitsThatAreCutShortKeepTheirGainAndLeaveNoOverload(t *testing.T) {
	for seed := range uint64(5) {
		search := exchanges(seed).firstPlan(plan.Total)
		was := search.best().Minutes
		annealAndVerify(t, search, 20000, 0.5)
		if is := search.workers[0].draft.Minutes; is >= was {
			t.Errorf("seed %d: the trips take %.0f minutes, and those of the first plan %.0f", seed, is, was)
		}
	}
}

func TestExchangesAreSolvedHoweverShortTheRun(t *testing.T) {
	for seed, iterations := range []int{1, 30, 1000} {
		for _, objective := range []plan.Objective{plan.Total, plan.Cascade} {
			p, _ := allocate.Allocate(&exchanges(uint64(seed)).Problem, nil)
			o := options(iterations)
			o.Objective, o.Threads = objective, 2
			solve(t, p, o)
		}
	}
}

func TestExploringExchangesKeepsTheCircuitsAndRepeatsItself(t *testing.T) {
	var minutes [2]float64
	for run := range minutes {
		search := exchanges(1).firstPlan(plan.Total)
		was := search.best().Minutes
		search.budget.iterations = 1000
		search.exploreCircuits(search.exchangeArea(), 1)
		minutes[run] = search.best().Minutes
		if minutes[run] > 0.9*was {
			t.Errorf("the trips take %.0f minutes, and those of the first plan %.0f", minutes[run], was)
		}
	}
	if minutes[0] != minutes[1] {
		t.Errorf("two equal runs take %v minutes", minutes)
	}
}

func TestCircuitsAreOnlyForPlainExchanges(t *testing.T) {
	for name, change := range map[string]func(*landscape){
		"a node may be split": func(l *landscape) { l.Sites[9].Simultaneous = false },
		"two warehouses": func(l *landscape) {
			l.Sites[9].Kind, l.Sites[9].Quantity = problem.Warehouse, []float64{500, 0}
		},
		"two vehicle types": func(l *landscape) { l.addFleet(0, 1, 50, 1, everySite) },
		"a vehicle for each trip": func(l *landscape) {
			l.Vehicles, l.Types = nil, nil
			l.addFleet(0, 12, 100, 1, everySite)
		},
	} {
		l := exchanges(1)
		change(l)
		if l.firstPlan(plan.Cascade).exchangeArea() != nil {
			t.Errorf("%s: it is taken for circuits", name)
		}
	}
	if exchanges(1).firstPlan(plan.Cascade).exchangeArea() == nil {
		t.Error("the plain one is not")
	}
}

// Taking any one visit off this trip leaves it as full as it was, at its start or at its end.
func TestCircuitsFinishATripThatIsEquallyFullAtBothEnds(t *testing.T) {
	l := newLandscape(water, problem.Cargo{ID: "people", Weight: 1, Pickup: true})
	depot := l.add(problem.Depot, 0, 0)
	l.add(problem.Warehouse, 0, 0, 1e6)
	l.add(problem.ReliefCentre, 0, 0, 0, 1e6)
	l.add(problem.Node, 50, 0, 60, 0)
	l.add(problem.Node, 51, 0, 60, 0)
	l.add(problem.Node, 52, 0, 0, 60)
	l.add(problem.Node, 53, 0, 0, 60)
	l.addFleet(depot, 1, 100, 1, everySite)
	search := l.firstPlan(plan.Total)
	w := search.workers[0]
	area := circuit.NewArea(search.in, [][]int32{search.in.Nodes})
	trips := circuit.New(area, w.random).Finish()
	if !first.TakeRoutes(w.draft, area.Routes(trips)) {
		t.Errorf("the trips %v break a rule, or leave a need open", trips)
	}
}

func TestCircuitsLeaveVehiclesFromAfarAtHome(t *testing.T) {
	for _, objective := range []plan.Objective{plan.Total, plan.Cascade} {
		l := exchanges(1)
		far := l.add(problem.Depot, -3000, 0)
		l.Vehicles, l.Types = nil, nil
		l.addFleet(0, 3, 100, 1, everySite)
		l.Vehicles[2].Depot = far
		search := l.firstPlan(objective)
		annealAndVerify(t, search, 1000, 1)
		if trips := len(search.workers[0].draft.Route(2).Trips); trips > 0 {
			t.Errorf("%v: the vehicle from afar makes %d trips", objective, trips)
		}
	}
}
