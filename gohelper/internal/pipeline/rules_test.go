package pipeline

import (
	"errors"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"reliefroute/gohelper/internal/devtools/testkit"
	"reliefroute/gohelper/internal/model/calendar"
	"reliefroute/gohelper/internal/model/plan"
	"reliefroute/gohelper/internal/model/planfile"
	"reliefroute/gohelper/internal/model/problem"
	"reliefroute/gohelper/internal/model/timing"
	"reliefroute/gohelper/internal/solving/solver"
)

const depot, warehouse, village = 0, 1, 2

var daylight = calendar.Hours{{Opens: 0, Length: 720}}

// errand has a truck bring 2 water to a village. Every leg takes 10 minutes, and so does a unit.
func errand() *problem.Problem {
	times := problem.NewMatrix(3)
	for from := range 3 {
		times.Set(from, (from+1)%3, 10)
		times.Set(from, (from+2)%3, 10)
	}
	return &problem.Problem{
		Cargo: []problem.Cargo{{ID: "water", Weight: 1}},
		Types: []problem.VehicleType{{ID: "truck", MaxWeight: 9, MaxVolume: 9, Returns: true, Handling: []float64{10}, Times: times}},
		Sites: []problem.Site{
			{ID: "D", Kind: problem.Depot, Quantity: []float64{0}},
			{ID: "W", Kind: problem.Warehouse, Quantity: []float64{2}},
			{ID: "V", Kind: problem.Node, Quantity: []float64{2}},
		},
		Vehicles: []problem.Vehicle{{Number: 1}},
	}
}

func errandPlan(t *testing.T, p *problem.Problem) plan.Plan {
	t.Helper()
	stops := []plan.Stop{{Site: warehouse, Load: []float64{2}}, {Site: village, Load: []float64{-2}}}
	pl, err := timing.Earliest(p, []plan.Route{{Stops: stops}})
	if err != nil {
		t.Fatal(err)
	}
	return pl
}

func TestWhatLacksARuleRefusesIt(t *testing.T) {
	for want, set := range map[string]func(*problem.Problem){
		`working hours ("hours" of truck)`: func(p *problem.Problem) { p.Types[0].Hours = daylight },
		`fuel ("endurance" of truck)`:      func(p *problem.Problem) { p.Types[0].Endurance = 500 },
		`opening hours ("hours" of V)`:     func(p *problem.Problem) { p.Sites[village].Hours = daylight },
		`opening hours ("opens" of W)`:     func(p *problem.Problem) { p.Sites[warehouse].Opens = 1 },
		`deadlines ("due" of V)`:           func(p *problem.Problem) { p.Sites[village].Due.Set = true },
		`deadlines ("due" of water)`:       func(p *problem.Problem) { p.Cargo[0].Due.Set = true },
	} {
		p := errand()
		set(p)
		folder, out := testkit.Folder(t, p), filepath.Join(t.TempDir(), "out")
		refusals := map[string]error{"model": Model(folder, out, false, solver.Options{}, unobserved{})}
		for _, name := range []string{PSRGIP, Exact} {
			_, refusals[name] = Solve(t.Context(), Request{Scenario: folder, Out: out, Solver: name}, unobserved{})
		}
		for name, err := range refusals {
			text, _ := errors.AsType[InputError](err)
			if !strings.Contains(string(text), name+" lacks the rules for "+want+". The solver search") {
				t.Errorf("%s with %s: %v", name, want, err)
			}
		}
		if _, err := os.Stat(out); err == nil {
			t.Errorf("%s: something was written", want)
		}
	}
}

func posed(t *testing.T, path string) *operation {
	t.Helper()
	op := &operation{observer: unobserved{}}
	if err := op.prepare(path, 1, false); err != nil {
		t.Fatal(err)
	}
	op.findings = nil
	return op
}

func TestALatePlanIsNotCalledOptimal(t *testing.T) {
	for due, want := range map[float64]string{60: planfile.Optimal, 59: planfile.Feasible} {
		p := errand()
		p.Sites[village].Due = problem.Deadline{Minute: due, Set: true}
		pl := errandPlan(t, p)
		if d := posed(t, testkit.Folder(t, p)).describe(Request{}, nil, solver.Result{Plan: pl}, pl.Makespan()); d.Status != want {
			t.Errorf("with lateness %g the status is %s", d.Lateness, d.Status)
		}
	}
}

func TestLongShiftsAreWarnedOf(t *testing.T) {
	rested := errand()
	rested.Types[0].Hours = daylight
	for name, c := range map[string]struct {
		scenario        string
		start, duration float64
		want            string
	}{
		"16 hours":     {twoShores, 0, 960, ""},
		"a late start": {testkit.Folder(t, errand()), 600, 1500, ""},
		"with hours":   {testkit.Folder(t, rested), 0, 5000, ""},
		"format 1":     {twoShores, 0, 961, `needs "format": 2`},
		"format 2":     {testkit.Folder(t, errand()), 0, 961, `"truck" has no hours`},
	} {
		op := posed(t, c.scenario)
		op.warnOfLongShifts(plan.Plan{Routes: []plan.Route{{Start: c.start, Duration: c.duration}}})
		if got := op.findings; (len(got) == 1) != (c.want != "") || len(got) > 0 && !strings.Contains(got[0].Message, c.want) {
			t.Errorf("%s: %v", name, got)
		}
	}
}

func TestAdviceOnAnEditedPlanKnowsEveryRule(t *testing.T) {
	for want, change := range map[string]func(*problem.Problem){
		"they end at minute 80.000":     func(p *problem.Problem) { p.Types[0].StopTime, p.Types[0].Hours = 5, daylight },
		"they end at minute 160.000":    func(p *problem.Problem) { p.Sites[warehouse].Opens = 100 },
		"has not the hours or the fuel": func(p *problem.Problem) { p.Types[0].Endurance = 15 },
	} {
		p := errand()
		d := planfile.New(p, errandPlan(t, p), nil)
		change(p)
		if v := judge(p, d); len(v.Broken) == 0 || !strings.Contains(v.Advice, want) {
			t.Errorf("faults %v and advice %q, want %q", v.Broken, v.Advice, want)
		}
	}
}

func TestTheListOfWhatIsLateMustBeTrue(t *testing.T) {
	p := errand()
	p.Sites[village].Due = problem.Deadline{Minute: 45, Set: true}
	late := planfile.Late{Site: "V", Cargo: "water", Quantity: 2, Minutes: 15}
	for name, c := range map[string]struct {
		stated []planfile.Late
		faults int
	}{
		"true":         {[]planfile.Late{late}, 0},
		"no list":      {nil, 0},
		"left out":     {[]planfile.Late{}, 1},
		"listed twice": {[]planfile.Late{late, late}, 1},
		"less late":    {[]planfile.Late{{Site: "V", Cargo: "water", Quantity: 2, Minutes: 14}}, 1},
		"not late":     {[]planfile.Late{late, {Site: "W", Cargo: "water", Quantity: 2, Minutes: 15}}, 1},
	} {
		d := planfile.New(p, errandPlan(t, p), nil)
		d.Late = c.stated
		if v := judge(p, d); len(v.Broken) != c.faults || c.faults > 0 && v.Broken[0].Rule != 16 {
			t.Errorf("%s: %v", name, v.Broken)
		}
	}
}
