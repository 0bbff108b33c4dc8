package search

import (
	"math"
	"reflect"
	"slices"
	"testing"

	"reliefroute/gohelper/internal/devtools/generate"
	"reliefroute/gohelper/internal/devtools/testkit"
	"reliefroute/gohelper/internal/model/plan"
	"reliefroute/gohelper/internal/model/problem"
	"reliefroute/gohelper/internal/solving/allocate"
)

// startedWorker returns a worker that accepts any valid plan, or nil if it has no complete one to start from.
func startedWorker(p *problem.Problem, seed uint64, exact bool) *worker {
	if len(p.Flows) == 0 {
		return nil
	}
	w := newWorker(newModel(p, plan.Cascade, 0), seed, 0, func() bool { return false })
	if w.construct(newState(w.m)); w.bestScore.open > 0 {
		return nil
	}
	w.adopt(w.best, exact)
	w.energy.reset(setting{heat: 1e9, power: 2, thrift: thrift, ceiling: math.Inf(1)}, w.state)
	return w
}

// content is all that an undo must restore.
func content(s *state) []any {
	all := []any{s.totals, slices.Clone(s.spare)}
	for _, r := range s.routes {
		all = append(all, r.minutes, r.homeward, r.stops, r.portStops)
		for _, trip := range r.trips {
			totals := s.trips[trip].tripTotals
			totals.position = 0
			all = append(all, totals)
			for _, id := range s.trips[trip].stops {
				at := s.stops[id]
				listed := s.visits[at.site][at.slot] == id
				at.position, at.slot = 0, 0
				all = append(all, at, listed, s.handovers[id], slices.Clone(s.loadsAt(id)))
			}
		}
	}
	return all
}

// checkAgainstFullEvaluation holds all that edits keep up to date to a state that is built afresh from the plan.
func checkAgainstFullEvaluation(t *testing.T, w *worker) {
	t.Helper()
	same := func(what string, got, want float64) {
		if math.Abs(got-want) > 1e-5 {
			t.Fatalf("%s is %v, but afresh %v", what, got, want)
		}
	}
	s := newState(w.m)
	s.copyFrom(w.state)
	pl, err := s.toPlan()
	if faults := plan.Verify(w.m.Problem, pl); err != nil || len(faults) > 0 {
		t.Fatal(err, faults)
	}
	if scored := slices.Max(w.energy.lengths); !w.exact && pl.Makespan() > scored+1e-5 {
		t.Fatalf("scored %v, but the plan takes %v", scored, pl.Makespan())
	}
	fresh := fromPlan(w.m, pl)
	same("effort", s.effort, fresh.effort)
	for i := range s.spare {
		same("stock", s.spare[i], fresh.spare[i])
	}
	for v, r := range s.routes {
		same("a route's work", r.minutes, fresh.routes[v].minutes)
		same("a route's stops", float64(r.stops), float64(fresh.routes[v].stops))
		same("a route's stops at ports", float64(r.portStops), float64(fresh.routes[v].portStops))
		same("a route's trips", float64(len(r.trips)), float64(len(fresh.routes[v].trips)))
		for rank, trip := range r.trips {
			a, b := s.trips[trip], fresh.trips[fresh.routes[v].trips[rank]]
			same("a trip's work", a.minutes, b.minutes)
			same("a trip's weight", a.weight, b.weight)
			same("a trip's bases", float64(a.bases), float64(b.bases))
		}
		if end, path := w.state.lengths(int32(v)); !w.exact {
			same("a route's end", end, w.batch.ends.lengths[v])
			same("a route's path", path, w.energy.lengths[v])
		}
	}
}

func TestEachMoveAgreesWithFullEvaluationOrIsUndone(t *testing.T) {
	islands, _ := allocate.Allocate(testkit.Large(t, generate.Size{Nodes: 40, Vehicles: 8, Ports: 4, Cargo: 3}, 1), nil)
	for i := range moves {
		t.Run(moves[i].name, func(t *testing.T) {
			changes := 0
			for seed := range uint64(60) {
				p := randomProblem(seed)
				if seed%15 < 2 {
					p = islands
				}
				w := startedWorker(p, seed, seed%2 == 0)
				for tries := 0; tries < 20 && w != nil; tries++ {
					before := content(w.state)
					if !w.attempt(&moves[i]) {
						if !reflect.DeepEqual(before, content(w.state)) {
							t.Fatalf("problem %d: a move that was refused left a trace", seed)
						}
						continue
					}
					w.endBatch()
					checkAgainstFullEvaluation(t, w)
					changes += count(!reflect.DeepEqual(before, content(w.state)))
				}
			}
			if changes < 3 {
				t.Errorf("the move changed a plan only %d times", changes)
			}
		})
	}
}

// The roster times again only what a move has changed, and takes short cuts where there is no pause.
func TestDatedMovesAreScoredAsTheirPlansAreWritten(t *testing.T) {
	islands, _ := allocate.Allocate(testkit.LargeDays(t, generate.Size{Nodes: 40, Vehicles: 8, Ports: 4, Cargo: 4}, 1), nil)
	for seed := range uint64(40) {
		p, _ := allocate.Allocate(generate.SmallDays(seed), nil)
		if seed < 4 {
			p = islands
		}
		w := startedWorker(p, seed, seed%2 == 0)
		for i := 0; w != nil && w.m.dated && i < 4*len(moves); i++ {
			if w.bestScore.open = math.MaxInt; !w.attempt(&moves[i%len(moves)]) {
				continue
			}
			pl, err := w.best.toPlan()
			if faults := plan.Verify(p, pl); err != nil || len(faults) > 0 {
				t.Fatal(seed, err, faults)
			}
			// The lateness of work that is divided over days is scored by a mean over its cargo.
			if math.Abs(pl.Makespan()-w.bestScore.longest()) > 1e-4 || math.Abs(pl.Lateness-w.bestScore.lateness) > 1e-4+pl.Lateness/100 {
				t.Fatalf("problem %d: scored %v and %v, but written %v and %v", seed, w.bestScore.longest(), w.bestScore.lateness, pl.Makespan(), pl.Lateness)
			}
		}
	}
}

func TestTheInnerLoopAllocatesNothing(t *testing.T) {
	for seed := range uint64(10) {
		w := startedWorker(randomProblem(seed), seed, seed%2 == 0)
		if w == nil {
			continue
		}
		w.energy.heat = 1
		steps := func() {
			for range 100 {
				w.step()
			}
		}
		for range 200 {
			steps() // lets the scratch space grow
		}
		if allocations := testing.AllocsPerRun(20, steps); allocations > 0 {
			t.Errorf("problem %d: %v allocations in 100 steps", seed, allocations)
		}
	}
}

func TestAMoveCostsTheSameOnLongRoutes(t *testing.T) {
	workPerMove := func(nodes int) float64 {
		w := startedWorker(villages(nodes, 2, 40), 1, false)
		w.energy.heat = 0
		before := w.state.work
		for range 300 {
			w.attempt(&moves[0])
		}
		return float64(w.state.work-before) / 300
	}
	if few, many := workPerMove(150), workPerMove(1200); many > 1.5*few {
		t.Errorf("a move takes %.0f steps among 150 nodes, and %.0f among 1,200", few, many)
	}
}
