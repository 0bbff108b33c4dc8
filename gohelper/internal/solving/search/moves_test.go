package search

import (
	"math"
	"math/rand/v2"
	"reflect"
	"slices"
	"testing"

	"reliefroute/gohelper/internal/devtools/generate"
	"reliefroute/gohelper/internal/devtools/testkit"
	"reliefroute/gohelper/internal/model/calendar"
	"reliefroute/gohelper/internal/model/plan"
	"reliefroute/gohelper/internal/model/problem"
	"reliefroute/gohelper/internal/solving/allocate"
	"reliefroute/gohelper/internal/solving/search/draft"
	"reliefroute/gohelper/internal/solving/search/first"
	"reliefroute/gohelper/internal/solving/search/instance"
	"reliefroute/gohelper/internal/solving/search/judge"
	"reliefroute/gohelper/internal/solving/search/moves"
	"reliefroute/gohelper/internal/solving/search/timer"
)

// startedWorker returns a worker at some heat, or nil if it has no complete plan to start from.
func startedWorker(p *problem.Problem, seed uint64, exact bool, heat float64) *worker {
	if len(p.Flows) == 0 {
		return nil
	}
	in := instance.New(p, plan.Cascade, 0)
	if p.HasRates() {
		in = instance.NewPriced(p, slices.Repeat([]float64{calendar.Day}, len(p.Types)))
	}
	w := newWorker(in, seed, 0, func() bool { return false })
	w.builder.Build(draft.New(w.in))
	best, score := w.judge.Best()
	if score.Open > 0 {
		return nil
	}
	w.adopt(best, exact)
	w.suit(judge.Setting{Heat: heat, Power: 2, EffortWeight: effortWeight, Ceiling: math.Inf(1)})
	return w
}

// anything is a heat at which every valid plan is accepted.
const anything = 1e9

func tripContent(d *draft.Draft, id int32) []any {
	trip := d.Trip(id)
	all := []any{trip.Vehicle, trip.Bases, trip.PortStops, trip.Minutes, trip.Bulk}
	for _, id := range trip.Stops {
		at := d.Stop(id)
		isListed := slices.Contains(d.Visits(at.Point), id)
		all = append(all, at.Point, at.Trip, at.Approach, at.Handling, at.Span, at.Bulk, at.Cargoes, isListed, d.Handover(id), slices.Clone(d.Loads(id)))
	}
	return all
}

// content is all that an undo must restore.
func content(d *draft.Draft) []any {
	in, all := d.Instance(), []any{d.Totals}
	for point := range int32(len(in.Points)) {
		for c := range in.Cargoes() {
			all = append(all, d.Spare(point, c))
		}
	}
	for v := range int32(len(in.Vehicles)) {
		r := d.Route(v)
		all = append(all, r.Minutes, r.Homeward, r.Stops, r.PortStops)
		for _, trip := range r.Trips {
			all = append(all, tripContent(d, trip))
		}
	}
	return all
}

// written returns the verified plan of a copy of a draft, so that a timer without any memory has timed it.
func written(t *testing.T, d *draft.Draft) plan.Plan {
	t.Helper()
	copied := draft.New(d.Instance())
	copied.CopyFrom(d)
	pl, err := timer.Write(copied)
	if faults := plan.Verify(d.Instance().Problem, pl); err != nil || len(faults) > 0 {
		t.Fatal(err, faults)
	}
	return pl
}

// checkAgainstFullEvaluation holds all that edits keep up to date to a draft that is built afresh from the plan.
func checkAgainstFullEvaluation(t *testing.T, w *worker) {
	t.Helper()
	same := func(what string, got, want float64) {
		if math.Abs(got-want) > 1e-5 {
			t.Fatalf("%s is %v, but afresh %v", what, got, want)
		}
	}
	d, pl := w.draft, written(t, w.draft)
	if scored := w.judge.Lengths()[0]; !w.judge.IsExact() && pl.Makespan() > scored+1e-5 {
		t.Fatalf("scored %v, but the plan takes %v", scored, pl.Makespan())
	}
	fresh := first.FromPlan(w.in, pl)
	same("the work", d.Minutes, fresh.Minutes)
	same("the price", d.Price, fresh.Price)
	for point := range int32(len(w.in.Points)) {
		for c := range w.in.Cargoes() {
			same("stock", d.Spare(point, c), fresh.Spare(point, c))
		}
	}
	var paths []float64
	for v := range int32(len(w.in.Vehicles)) {
		r, afresh := d.Route(v), fresh.Route(v)
		same("a route's work", r.Minutes, afresh.Minutes)
		same("a route's stops", float64(r.Stops), float64(afresh.Stops))
		same("a route's stops at ports", float64(r.PortStops), float64(afresh.PortStops))
		same("a route's trips", float64(len(r.Trips)), float64(len(afresh.Trips)))
		for rank, trip := range r.Trips {
			a, b := d.Trip(trip), fresh.Trip(afresh.Trips[rank])
			same("a trip's work", a.Minutes, b.Minutes)
			same("a trip's weight", a.Weight, b.Weight)
			same("a trip's bases", float64(a.Bases), float64(b.Bases))
		}
		_, path := d.Lengths(v)
		paths = append(paths, path)
	}
	if !w.judge.IsExact() {
		same("the longest path", slices.Max(paths), w.judge.Lengths()[0])
	}
}

func TestEachMoveAgreesWithFullEvaluationOrIsUndone(t *testing.T) {
	islands, _ := allocate.Allocate(testkit.Large(t, generate.Size{Nodes: 40, Vehicles: 8, Ports: 4, Cargo: 3}, 1), nil)
	for i := range moves.All {
		if slices.Contains([]string{"await a way", "relay", "divert"}, moves.All[i].Name) {
			continue // these need a timed problem; see relays_test.go and TestWaitingForAWayIsCheaperThanADetour
		}
		if moves.All[i].Name == "tails" {
			continue // it needs windows; see TestSwappingTailsKeepsAPlanValid
		}
		t.Run(moves.All[i].Name, func(t *testing.T) {
			changes := 0
			// Some moves seldom find anything to do, and get more problems.
			for seed := uint64(0); seed < 30 || seed < 300 && changes < 3; seed++ {
				p := randomProblem(seed)
				if seed%5 >= 3 {
					addRates(p, rand.New(rand.NewPCG(seed, 25)))
				}
				if seed%15 < 2 {
					p = islands
				}
				w := startedWorker(p, seed, seed%2 == 0, anything)
				for tries := 0; tries < 20 && w != nil; tries++ {
					before := content(w.draft)
					if !w.mover.Attempt(&moves.All[i]) {
						if !reflect.DeepEqual(before, content(w.draft)) {
							t.Fatalf("problem %d: a move that was refused left a trace", seed)
						}
						continue
					}
					w.judge.EndBatch()
					checkAgainstFullEvaluation(t, w)
					if !reflect.DeepEqual(before, content(w.draft)) {
						changes++
					}
				}
			}
			if changes < 3 {
				t.Errorf("the move changed a plan only %d times", changes)
			}
		})
	}
}

func TestTheInnerLoopAllocatesNothing(t *testing.T) {
	for seed := range uint64(10) {
		w := startedWorker(randomProblem(seed), seed, seed%2 == 0, 1)
		if w == nil {
			continue
		}
		steps := func() {
			for range 100 {
				w.mover.Step()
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

// An undo costs what the journal holds, so that must be about what a move has really changed, however long the routes.
func TestTheJournalHoldsLittleMoreThanAMoveChanges(t *testing.T) {
	w := startedWorker(villages(1200, 2, 40), 1, false, 0)
	d, saved, changed := w.draft, 0, 0
	for range 50 {
		before := map[int32][]any{}
		for id := range int32(d.TripSlots()) {
			before[id] = tripContent(d, id)
		}
		w.judge.Begin(false)
		isCandidate := w.mover.Try(&moves.All[0])
		for id := range int32(d.TripSlots()) {
			if !reflect.DeepEqual(before[id], tripContent(d, id)) {
				changed++
				if !slices.ContainsFunc(d.TripsSince(w.judge.Move()), func(s draft.Saved[draft.TripTotals]) bool { return s.ID == id }) {
					t.Fatalf("trip %d has changed, but is not in the journal", id)
				}
			}
		}
		saved += len(d.TripsSince(w.judge.Move()))
		w.judge.Decide(isCandidate)
	}
	if changed == 0 || saved > 3*changed || saved > 50*d.Trips/4 {
		t.Errorf("50 moves have changed %d trips and saved %d, of %d in the plan", changed, saved, d.Trips)
	}
}

// BenchmarkStrings should take about as long in both plans.
func BenchmarkStrings(b *testing.B) {
	for name, nodes := range map[string]int{"short routes": 150, "long routes": 1200} {
		w := startedWorker(villages(nodes, 2, 40), 1, false, 0)
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				w.mover.Attempt(&moves.All[0])
				w.judge.EndBatch()
			}
		})
	}
}
