package whatif

import (
	"testing"

	"reliefroute/gohelper/internal/input/scenario"
	"reliefroute/gohelper/internal/model/calendar"
	"reliefroute/gohelper/internal/model/plan"
	"reliefroute/gohelper/internal/model/problem"
)

// figures are those of one run.
type figures struct{ lateness, end float64 }

// withRuns returns a variant of an operation that works for the first 12 hours of each day.
func withRuns(c Change, runs ...figures) *variant {
	v := &variant{change: c, Operation: &Operation{
		Problem: &problem.Problem{
			Types: []problem.VehicleType{{Hours: calendar.Hours{{Length: 720}}}}, Vehicles: []problem.Vehicle{{Number: 1}},
		},
		Scenario: &scenario.Scenario{Sites: []scenario.Site{{Vehicles: []int{1}}}},
		Allows:   func(plan.Plan, Undone) bool { return true },
	}}
	for _, r := range runs {
		o := v.outcome(plan.Plan{Lateness: r.lateness, Routes: []plan.Route{{Duration: r.end, Stops: []plan.Stop{{}}}}})
		v.found = append(v.found, o)
		v.keep(o)
	}
	return v
}

func TestANightThatLuckCostsTheBaseIsNoGainOfAChange(t *testing.T) {
	for name, c := range map[string]struct {
		base  []figures
		given *figures
		end   float64
	}{
		"the base has a sooner plan":     {base: []figures{{8000, 5800}, {8010, 5000}, {8020, 5010}}, end: 5000},
		"it has none":                    {base: []figures{{8000, 5800}, {8010, 5810}, {8020, 5790}}, end: 5800},
		"the given plan is less late":    {base: []figures{{8000, 5800}, {8010, 5000}, {8020, 5010}}, given: &figures{8005, 5900}, end: 5800},
		"its sooner plan is really late": {base: []figures{{8000, 5800}, {8010, 5810}, {8020, 5790}, {9000, 5000}}, end: 5800},
	} {
		s := &study{base: withRuns(Change{}, c.base...), tried: []*variant{
			withRuns(Change{Kind: LongerHours}, figures{7999, 5020}), withRuns(Change{Kind: AddVehicle}, figures{8000, 4700}),
		}}
		if s.afresh = s.base.found; c.given != nil {
			s.Given = &withRuns(Change{}, *c.given).best
		}
		results := s.results(s.settle())
		if end := s.base.best.Plan.Makespan(); end != c.end {
			t.Errorf("%s: the base ends at %v, want %v", name, end, c.end)
		}
		if r := results[0]; r.Kind != AddVehicle || r.Gain != (Gain{Makespan: c.end - 4700}) {
			t.Errorf("%s: %s gains %+v", name, r.Kind, r.Gain)
		}
		if r := results[1]; r.Effect != NoEffect {
			t.Errorf("%s: %s gains %+v", name, r.Kind, r.Gain)
		}
	}
}

func TestNoDifferenceIsClaimedOnlyWhereItIsShown(t *testing.T) {
	for name, c := range map[string]struct {
		base  []figures
		bound float64
		want  Certainty
	}{
		"all runs agree":          {[]figures{{0, 500}, {0, 500}, {0, 500}}, 0, Shown},
		"they are close":          {[]figures{{0, 500}, {0, 505}, {0, 510}}, 0, WithinNoise},
		"they are far apart":      {[]figures{{0, 500}, {0, 540}, {0, 600}}, 0, CouldNotTell},
		"in lateness":             {[]figures{{100, 500}, {120, 500}, {130, 500}}, 0, CouldNotTell},
		"there are too few":       {[]figures{{0, 500}, {0, 500}}, 0, CouldNotTell},
		"the bound rules out any": {[]figures{{0, 500}, {0, 540}, {0, 600}}, 500, Shown},
	} {
		s := &study{base: withRuns(Change{}, c.base...), tried: []*variant{withRuns(Change{Kind: AddVehicle}, c.base[0])}}
		s.afresh, s.tried[0].bound = s.base.found, c.bound
		s.Iterations = 10
		noise := s.settle()
		if r := s.results(noise)[0]; r.Effect != NoEffect || r.Certainty != c.want {
			t.Errorf("%s: the effect is %s and %s, want none and %s", name, r.Effect, r.Certainty, c.want)
		}
		if effort := s.effortToTell(noise); c.want == CouldNotTell && effort.Iterations < 4*s.Iterations {
			t.Errorf("%s: %+v would not be enough to tell", name, effort)
		}
	}
}

// tallied returns an outcome that brings so many people out, and gives one node a share of its goods.
func tallied(people, share float64) Outcome {
	return Outcome{
		Operation: &Operation{Problem: &problem.Problem{}},
		Tally:     &Tally{BroughtOut: people, tiers: []tier{{pickups: people, goods: 1000 * share, shares: []float64{share}}}},
	}
}

func TestWhatIsServedCountsOnlyBeyondItsOwnNoise(t *testing.T) {
	agreeing := []Outcome{tallied(500, 0.5), tallied(500, 0.5), tallied(500, 0.5)}
	scattered := []Outcome{tallied(500, 0.5), tallied(490, 0.5), tallied(480, 0.5)}
	for name, c := range map[string]struct {
		runs    []Outcome
		variant Outcome
		want    Service
	}{
		"one more person, where all runs agree": {agreeing, tallied(501, 0.5), BroughtOut},
		"a few more, where they do not":         {scattered, tallied(515, 0.5), SameService},
		"many more":                             {scattered, tallied(530, 0.5), BroughtOut},
		"as many, and a better share":           {agreeing, tallied(500, 0.6), Share},
		"a few goods given up for a person":     {scattered, tallied(499, 0.498), SameService},
		"more goods, but fewer people":          {scattered, tallied(495, 0.9), SameService},
	} {
		got := SameService
		if steps := noiseOfService(c.runs[0], c.runs).beyond(c.runs[0].Tally, c.variant.Tally); len(steps) > 0 {
			got = steps[0].Service
		}
		if got != c.want {
			t.Errorf("%s: respect %v decides, want %v", name, got, c.want)
		}
	}
}
