package search

import (
	"math"
	"testing"

	"reliefroute/gohelper/internal/plan"
	"reliefroute/gohelper/internal/problem"
)

func startedWorker(p *problem.Problem, seed uint64) *worker {
	w := newWorker(newModel(p, plan.Cascade, 0), seed, 0, func() bool { return false })
	w.construct(newState(w.model))
	w.adopt(w.state)
	return w
}

// afresh rebuilds a state from nothing but its routes' sites and its shipments.
func afresh(s *state) (*state, map[int32]int32) {
	fresh, ids := newState(s.model), map[int32]int32{}
	for v, r := range s.routes {
		for i, id := range r.stops {
			ids[id] = fresh.addStop(int32(v), i, s.stops[id].site)
		}
	}
	for id, sh := range s.shipments {
		var chain []int32
		for c := s.firstCall(int32(id)); c <= s.lastCall(int32(id)); c++ {
			chain = append(chain, ids[s.calls[c].stop])
		}
		if sh.legs > 0 {
			fresh.ship(sh.demand, sh.quantity, chain)
		}
	}
	return fresh, ids
}

func checkAgainstFullEvaluation(t *testing.T, w *worker) {
	t.Helper()
	fresh, ids := afresh(w.state)
	if !fresh.retime() {
		t.Fatal("the state cannot be timed afresh")
	}
	fresh.retail()
	same := func(what string, got, want float64) {
		if math.Abs(got-want) > 1e-6 {
			t.Fatalf("%s is %v, but afresh %v", what, got, want)
		}
	}
	for id, freshID := range ids {
		a, b := w.stops[id], fresh.stops[freshID]
		same("arrival", a.arrive, b.arrive)
		same("departure", a.depart, b.depart)
		same("tail", a.tailIn, b.tailIn)
		same("spare weight", min(a.spareWeight, 1e9), min(b.spareWeight, 1e9))
	}
	for i := range w.spare {
		same("stock", w.spare[i], fresh.spare[i])
	}
	same("makespan", w.makespan(), fresh.makespan())
	pl, err := w.toPlan()
	if faults := plan.Verify(w.Problem, pl); err != nil || len(faults) > 0 {
		t.Fatal(err, faults)
	}
	if pl.Makespan() > w.current.longest()+1e-6 {
		t.Fatalf("scored %v, but the plan takes %v", w.current.longest(), pl.Makespan())
	}
}

func TestEachMoveAgreesWithFullEvaluation(t *testing.T) {
	for i := range moves {
		t.Run(moves[i].name, func(t *testing.T) {
			changes := 0
			for seed := range uint64(120) {
				p := randomProblem(seed)
				if len(p.Flows) == 0 {
					continue
				}
				w := startedWorker(p, seed)
				for tries := 0; tries < 15 && w.unplanned == 0; tries++ {
					before := w.current.effort
					w.power, w.tiedLimit = 1, math.Inf(1)
					if !w.try(&moves[i]) {
						w.copyFrom(w.current.state)
						continue
					}
					w.adopt(w.state)
					checkAgainstFullEvaluation(t, w)
					if w.current.effort != before {
						changes++
					}
				}
			}
			if changes < 10 {
				t.Errorf("the move changed a plan only %d times", changes)
			}
		})
	}
}

func TestTheInnerLoopAllocatesNothing(t *testing.T) {
	for seed := range uint64(10) {
		p := randomProblem(seed)
		if len(p.Flows) == 0 {
			continue
		}
		w := startedWorker(p, seed)
		steps := func() {
			for range 100 {
				w.step(climate{heat: startHeat, power: startPower})
			}
		}
		for range 50 {
			steps() // lets the scratch space grow
		}
		if allocations := testing.AllocsPerRun(20, steps); allocations > 0 {
			t.Errorf("problem %d: %v allocations in 100 steps", seed, allocations)
		}
	}
}
