package search

import (
	"fmt"
	"math"
	"slices"
	"testing"

	"reliefroute/gohelper/internal/devtools/generate"
	"reliefroute/gohelper/internal/model/plan"
	"reliefroute/gohelper/internal/model/problem"
	"reliefroute/gohelper/internal/model/timing"
	"reliefroute/gohelper/internal/solving/allocate"
	"reliefroute/gohelper/internal/solving/search/draft"
	"reliefroute/gohelper/internal/solving/search/instance"
	"reliefroute/gohelper/internal/solving/search/moves"
	"reliefroute/gohelper/internal/solving/search/timer"
)

// The moves are made without the ends, so that many drafts break one. The timer's short cuts must let none of those through,
// and must refuse no other.
func TestTheTimersAgreeOnWhatThereIsTimeFor(t *testing.T) {
	timed, refused := 0, 0
	for seed := range uint64(*seeds) {
		full := generate.SmallEnds(seed)
		if seed%2 == 0 {
			full = full.Without(problem.WorkingHours, problem.Fuel, problem.BerthLimits)
		}
		p, _ := allocate.Allocate(full, nil)
		endless := p.WithoutEnds()
		endless.Days = 1000 // so that its drafts are timed too
		w := startedWorker(endless, seed, true, anything)
		in := instance.New(p, plan.Cascade, 0)
		for i := 0; w != nil && in.Timed && i < len(moves.All); i++ {
			if !w.mover.Attempt(&moves.All[i]) {
				continue
			}
			switch isTimed, fault := timeBothWays(in, w.draft); {
			case fault != "":
				t.Fatalf("problem %d: %s", seed, fault)
			case isTimed:
				timed++
			default:
				refused++
			}
		}
	}
	if min(timed, refused) < *seeds/2 {
		t.Errorf("%d drafts were timed, and %d refused", timed, refused)
	}
}

// timeBothWays times a draft's stops under the rules of a harder instance: by the incremental timer, by the itineraries alone
// as they are written, and by the exact timer where that cannot choose otherwise.
func timeBothWays(in *instance.Instance, given *draft.Draft) (isTimed bool, fault string) {
	p, d := in.Problem, draft.New(in)
	d.CopyFrom(given)
	for v := range int32(len(p.Vehicles)) {
		*d.RouteIsDriven(v) = false
	}
	for trip := range int32(d.TripSlots()) {
		*d.TripIsDriven(trip) = false
	}
	quick := timer.New(d)
	isTimed = quick.Forward()
	pl, err := timer.Write(d)
	if isTimed != (err == nil) {
		return isTimed, fmt.Sprintf("timed is %v, but writing gives %v", isTimed, err)
	}
	for _, r := range pl.Routes {
		if faults := plan.VerifyTimes(p, r); len(faults) > 0 {
			return isTimed, fmt.Sprint(faults)
		}
	}
	if d.PortStops > 0 || p.Has(problem.BerthLimits) || p.Has(problem.Fuel) || p.Has(problem.WorkingHours) {
		return isTimed, ""
	}
	loose, _ := timer.Write(given)
	exact, err := timing.InTurn(p, loose.Routes)
	if isTimed && err != nil || !isTimed && err == nil && !weighsTravel(p) {
		return isTimed, fmt.Sprintf("timed is %v, but the exact timer gives %v", isTimed, err)
	}
	if isTimed && math.Abs(exact.Makespan()-slices.Max(quick.InMinutes(nil))) > 1e-4 && !weighsTravel(p) {
		return isTimed, fmt.Sprintf("it ends at %v, but by the exact timer at %v", quick.InMinutes(nil), exact.Makespan())
	}
	return isTimed, ""
}

// weighsTravel reports whether a wait for a short way may save travel for a later trip. Only the exact timer sees that far.
func weighsTravel(p *problem.Problem) bool {
	return slices.ContainsFunc(p.Types, func(t problem.VehicleType) bool { return t.MaxTravel > 0 && t.Changing != nil })
}
