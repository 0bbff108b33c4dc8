package roundtrip

import (
	"flag"
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"reliefroute/gohelper/internal/devtools/generate"
	"reliefroute/gohelper/internal/model/itinerary"
	"reliefroute/gohelper/internal/model/problem"
	"reliefroute/gohelper/internal/solving/detour"
)

var seeds = flag.Uint64("seeds", 300, "the number of random problems")

// sample is some calls of a fleet, from its outset.
type sample struct {
	name  string
	p     *problem.Problem
	fleet *Fleet
	calls []problem.Call
}

// eachTrip draws trips on problems with every rule. Half of them are under way, with some pickups aboard.
func eachTrip(try func(sample)) {
	for seed := range *seeds {
		generators := []func(uint64) *problem.Problem{generate.SmallEveryRule, generate.SmallEveryRule, generate.SmallWeeks}
		p, _ := detour.Fill(generators[seed%3](seed))
		dice := rand.New(rand.NewPCG(seed, 7))
		for v := 0; seed%2 == 0 && v < len(p.Vehicles); v++ {
			kind := p.TypeOf(v)
			p.Vehicles[v].Outset = &problem.Outset{
				Site: dice.IntN(len(p.Sites)), Time: kind.Hours.Fit(float64(dice.IntN(600)), 0),
				Travelled: dice.Float64() * kind.Endurance, StaysOut: dice.IntN(4) == 0,
			}
		}
		for _, f := range Fleets(p, p.Compile()) {
			for n := range 20 {
				try(sample{fmt.Sprintf("seed %d, fleet %d, trip %d", seed, f.Index, n), p, f, randomCalls(p, f, dice)})
			}
		}
	}
}

// randomCalls returns up to three legs, one after another or one inside another.
func randomCalls(p *problem.Problem, f *Fleet, dice *rand.Rand) (calls []problem.Call) {
	for range 1 + dice.IntN(3) {
		cargo, from, to := dice.IntN(len(p.Cargo)), dice.IntN(len(p.Sites)), dice.IntN(len(p.Sites))
		origin := []problem.Origin{problem.FromSite, problem.FromSite, problem.FromAside, problem.FromAboard}[dice.IntN(4)]
		if !f.Carries(cargo) || !f.Works[from] || !f.Works[to] || origin == problem.FromAboard && (f.Outset == nil || calls != nil) {
			continue
		}
		leg := Leg(p, cargo, origin, from, to, float64(1+dice.IntN(12)))
		calls = slices.Insert(calls, dice.IntN(len(calls)+1), leg...)
	}
	return calls
}

func TestBoundsRefuseNoTripThatADriverFinds(t *testing.T) {
	found, refused := 0, 0
	check := func(name string, b *bounds, d *itinerary.Driver, from itinerary.Position, calls []itinerary.Call, returns bool) {
		allowed := b.allow(from, calls, returns)
		_, driven := d.Drive(from, calls, true)
		switch {
		case driven && !allowed:
			t.Errorf("%s: refused from %+v, but it can be driven: %+v", name, from, calls)
		case driven:
			found++
		case !allowed:
			refused++
		}
	}
	eachTrip(func(tr sample) {
		f, calls := tr.fleet, asked(tr.p, tr.calls)
		if len(calls) == 0 {
			return
		}
		check(tr.name, f.fromStart, f.Driver, f.StartFor(tr.calls), calls, f.GoesHome)
		if f.Shuttle != nil && f.StartFor(tr.calls).Pickups == 0 {
			check(tr.name+", from its base", f.fromBase, f.Homing, f.rested(tr.calls), calls, true)
		}
	})
	if found < int(*seeds) || refused < int(*seeds) {
		t.Errorf("only %d trips were found and %d refused", found, refused)
	}
}

// What is known from one cargo answers for others, so each answer is held to a trip that is driven afresh.
func TestRememberedAnswersAreThoseOfADriver(t *testing.T) {
	answers := map[bool]int{}
	eachTrip(func(tr sample) {
		f := tr.fleet
		if f.Shuttle == nil || len(tr.calls) < 2 || f.fromBase.needless {
			return
		}
		if f.Kind.Times.Given && (f.Kind.SleepsAnywhere || f.fromBase.vehicle.StaysOut()) {
			return // it tries only the nearest places to sleep, and such a matrix may make others better
		}
		from, to := tr.calls[0].Site, tr.calls[1].Site
		for cargo := range tr.p.Cargo {
			if !f.Carries(cargo) || from == to {
				continue
			}
			calls := Leg(tr.p, cargo, problem.FromSite, from, to, f.LeastLoad(cargo))
			_, driven := f.Homing.Drive(f.rested(calls), asked(tr.p, calls), true)
			answers[driven]++
			if driven && !f.Takes(cargo, from, to) {
				t.Errorf("%s: cargo %d is refused from %d to %d, but can be driven", tr.name, cargo, from, to)
			}
		}
	})
	if answers[true] == 0 || answers[false] == 0 {
		t.Errorf("the answers were %v", answers)
	}
}

func TestFleetsShareADriverOnlyIfTheyRefuelAlike(t *testing.T) {
	const village = 3
	p := generate.Harbour()
	p.Types[1].Endurance = 25
	p.Sites[village].Refuel = problem.Permit{false, true}
	p.Sites[village].Admits = &problem.Callers{Vehicles: []problem.Label{p.Vehicles[2].Label()}}
	fleets := Fleets(p, p.Compile())
	if fleets[1].Driver == fleets[2].Driver {
		t.Error("a boat that may not refuel in the village has the driver of one that may")
	}
}

func TestMost(t *testing.T) {
	for _, c := range []struct {
		continuous            bool
		quantity, limit, want float64
	}{{false, 10, 20, 10}, {false, 10, 6.5, 6}, {false, 10, 0.5, 0}, {true, 10, 6.5, 6.5}} {
		got := Most(&problem.Problem{Continuous: c.continuous}, c.quantity, func(q float64) bool { return q <= c.limit })
		if got > c.want || got < c.want-1e-4 {
			t.Errorf("%+v: got %v", c, got)
		}
	}
}
