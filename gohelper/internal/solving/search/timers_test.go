package search

import (
	"math"
	"testing"

	"reliefroute/gohelper/internal/devtools/generate"
	"reliefroute/gohelper/internal/devtools/testkit"
	"reliefroute/gohelper/internal/model/plan"
	"reliefroute/gohelper/internal/model/problem"
	"reliefroute/gohelper/internal/model/timing"
	"reliefroute/gohelper/internal/solving/allocate"
	"reliefroute/gohelper/internal/solving/detour"
	"reliefroute/gohelper/internal/solving/search/instance"
	"reliefroute/gohelper/internal/solving/search/moves"
	"reliefroute/gohelper/internal/support/quick"
)

// eachAcceptedMove makes moves in problems with every rule, and fails the test unless many are accepted.
func eachAcceptedMove(t *testing.T, check func(seed uint64, w *worker)) {
	islands, _ := allocate.Allocate(testkit.LargeDays(t, generate.Size{Nodes: 40, Vehicles: 8, Ports: 4, Cargo: 4}, 1), nil)
	accepted := 0
	for seed := range uint64(*seeds) {
		full := generate.SmallEveryRule(seed)
		if seed%4 == 0 {
			full = generate.SmallWeeks(seed)
		}
		if seed%3 == 0 {
			full = withRides(full, seed)
		}
		p, _ := allocate.Allocate(full, nil)
		if seed < 2 {
			p = islands
		}
		w := startedWorker(p, seed, seed%2 == 0, anything)
		for i := 0; w != nil && w.in.Timed && i < 3*len(moves.All); i++ {
			if w.mover.Attempt(&moves.All[i%len(moves.All)]) {
				accepted++
				check(seed, w)
			}
		}
	}
	if accepted < 5**seeds {
		t.Errorf("only %d moves were accepted", accepted)
	}
}

// The incremental timer passes over what a move has not changed, and the estimates over what nobody asks for.
func TestTimedMovesAreScoredAsTheirPlansAreWritten(t *testing.T) {
	withLimits, asLate := 0, 0
	eachAcceptedMove(t, func(seed uint64, w *worker) {
		pl, ends := written(t, w.draft), w.timer.InMinutes(w.timer.Ends())
		for _, r := range pl.Routes {
			// With ports, the turns that the timing has left can differ from those that it went by.
			if math.Abs(r.Duration-ends[r.Vehicle]) > 1e-4 && w.draft.PortStops == 0 {
				t.Fatalf("problem %d: vehicle %d was scored %v, but is written with %v", seed, r.Vehicle, ends[r.Vehicle], r.Duration)
			}
			v, done := int32(r.Vehicle), 0.0
			for _, s := range r.Stops {
				if s.Moves() {
					done = w.in.Clock.At(s.Finish)
				}
			}
			if estimate, _ := w.draft.SetsOut(v, len(w.draft.Route(v).Trips)); math.Abs(estimate-done) > 1e-4+w.in.TypeOf(r.Vehicle).RefuelTime && w.draft.PortStops == 0 {
				t.Fatalf("problem %d: vehicle %d is estimated to be done at %v, but is at %v", seed, v, estimate, done)
			}
		}
		best, score := w.judge.Best()
		pl = written(t, best)
		// The lateness of work that is divided over days is scored by a mean over its cargo.
		isAsLate := math.Abs(pl.Lateness-score.Lateness) <= 1e-4+pl.Lateness/100
		if w.in.Has(problem.RideLimits) {
			// So is the beginning of its ride, which refuelling may put off too.
			withLimits++
			asLate += quick.Count(isAsLate)
			isAsLate = true
		}
		if math.Abs(pl.Makespan()-score.Longest()) > 1e-4 || !isAsLate {
			t.Fatalf("problem %d: scored %v and %v, but written %v and %v", seed, score.Longest(), score.Lateness, pl.Makespan(), pl.Lateness)
		}
		score.Open = math.MaxInt // so that the next move becomes the best
	})
	t.Logf("%d of %d", asLate, withLimits)
	if asLate <= withLimits*9/10 {
		t.Errorf("only %d of %d plans with longest rides are as late as they were scored", asLate, withLimits)
	}
}

// The exact timer plans a route's nights and fuel all at once, pools a port's stock, and queues stop by stop.
// Where none of that can matter, the short cuts of the incremental timer must give the very same times.
func TestTheIncrementalTimerAgreesWithTheExactOne(t *testing.T) {
	same, compared := 0, 0
	eachAcceptedMove(t, func(seed uint64, w *worker) {
		p, pl := w.in.Problem, written(t, w.draft)
		exact, err := timing.InTurn(p, pl.Routes)
		mayDiffer := w.draft.PortStops > 0 || p.Has(problem.BerthLimits) || p.Has(problem.Fuel) || p.Has(problem.WorkingHours) ||
			p.Has(problem.LongestRides) // the exact timer holds no stop back
		if faults := plan.Verify(p, exact); err == nil && len(faults) > 0 || err != nil && !mayDiffer {
			t.Fatalf("problem %d: %v %v", seed, err, faults)
		}
		compared++
		if err == nil && math.Abs(exact.Makespan()-pl.Makespan()) < 1e-4 {
			same++
		} else if !mayDiffer {
			t.Fatalf("problem %d: the plan ends at %v, but by the exact timer at %v", seed, pl.Makespan(), exact.Makespan())
		}
	})
	t.Logf("%d of %d", same, compared)
	if same < compared*3/4 {
		t.Errorf("the timers agree on only %d of %d plans", same, compared)
	}
}

// A wrong refusal leaves people unserved or slows a plan down, and the verifier cannot see it.
func TestNoTripThatCanBeDrivenIsRefused(t *testing.T) {
	refused := 0
	for seed := range uint64(*seeds) {
		p := generate.SmallEveryRule(seed)
		for _, kind := range p.Types {
			kind.Times.Given = true
		}
		p, _ = detour.Fill(p)
		w := newWorker(instance.New(p, plan.Cascade, 0), seed, 0, nil)
		for i := range w.in.Fleets {
			fleet := &w.in.Fleets[i]
			vehicle := fleet.Vehicles[0]
			for _, trip := range leastTrips(p, fleet) {
				from, to := int32(trip.from), int32(trip.to)
				isRefused := !fleet.Reaches[from] || !fleet.Reaches[to]
				if !isRefused && w.in.Timed && p.Cargo[trip.cargo].Pickup {
					isRefused = w.timer.MostAboard(int32(vehicle), int32(trip.cargo), from, to) == 0
				}
				if !isRefused {
					continue
				}
				refused++
				if trip.canBeDriven(p, vehicle) {
					t.Errorf("problem %d: vehicle %d can take cargo %d from %d to %d", seed, vehicle, trip.cargo, from, to)
				}
			}
		}
	}
	if refused < *seeds {
		t.Errorf("only %d trips were refused", refused)
	}
}

// leastTrip takes one unit between a node and a store.
type leastTrip struct{ cargo, from, to int }

func leastTrips(p *problem.Problem, fleet *instance.Fleet) (trips []leastTrip) {
	for c, cargo := range p.Cargo {
		for node, n := range p.Sites {
			for store, s := range p.Sites {
				trip := leastTrip{c, store, node}
				if cargo.Pickup {
					trip = leastTrip{c, node, store}
				}
				if n.Kind == problem.Node && n.Quantity[c] >= 1 && s.Kind == cargo.StoreKind() && fleet.Loads[c] >= 1 {
					trips = append(trips, trip)
				}
			}
		}
	}
	return trips
}

// canBeDriven asks the exact timer and the verifier.
func (trip leastTrip) canBeDriven(p *problem.Problem, vehicle int) bool {
	on, off := make([]float64, len(p.Cargo)), make([]float64, len(p.Cargo))
	on[trip.cargo], off[trip.cargo] = 1, -1
	pl, err := timing.Earliest(p, []plan.Route{{Vehicle: vehicle, Stops: []plan.Stop{{Site: trip.from, Load: on}, {Site: trip.to, Load: off}}}})
	for _, fault := range plan.Verify(p, pl) {
		if fault.Rule != 6 && fault.Rule != 7 { // other needs stay open
			return false
		}
	}
	return err == nil
}
