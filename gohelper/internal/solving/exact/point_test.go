package exact

import (
	"fmt"
	"math"
	"testing"

	"reliefroute/gohelper/internal/devtools/generate"
	"reliefroute/gohelper/internal/devtools/testkit"
	"reliefroute/gohelper/internal/model/plan"
	"reliefroute/gohelper/internal/model/problem"
	"reliefroute/gohelper/internal/solving/allocate"
	"reliefroute/gohelper/internal/solving/detour"
	"reliefroute/gohelper/internal/solving/highs"
	"reliefroute/gohelper/internal/solving/search"
)

func small(seed uint64) *problem.Problem {
	filled, _ := detour.Fill(generate.Small(seed))
	served, _ := allocate.Allocate(filled, nil)
	return served
}

func searched(t *testing.T, p *problem.Problem, levels int) *plan.Plan {
	t.Helper()
	o := options(plan.Cascade, levels)
	o.TimeLimit, o.Iterations = 0, 200
	result, err := search.Solve(t.Context(), p, o)
	if err != nil {
		t.Fatal(err)
	}
	return &result.Plan
}

// violation describes the first bound or row that a point breaks, or a name used twice, or is empty.
func violation(lp *highs.Model, at highs.Point) string {
	const slack = 1e-6 // HiGHS's mip_feasibility_tolerance
	named := map[string]bool{}
	for i, c := range lp.Columns {
		if named[c.Name] {
			return c.Name + " names two columns"
		}
		named[c.Name] = true
		if !(at[i] >= -slack && at[i] <= c.Upper+slack) || c.Integer && at[i] != math.Round(at[i]) {
			return fmt.Sprintf("%+v is %v", c, at[i])
		}
	}
	for _, r := range lp.Rows {
		if excess := at.Value(highs.Expr{Terms: r.Terms}) - r.Limit; excess > slack || r.Equal && excess < -slack {
			text := fmt.Sprintf("a %s row is off by %v:", r.Family, excess)
			for _, term := range r.Terms {
				text += fmt.Sprintf(" %+v × %s (%v)", term.Factor, lp.Columns[term.Var].Name, at[term.Var])
			}
			return text
		}
	}
	return ""
}

// checkFeasible holds a plan against the tightest model of each kind of step.
func checkFeasible(t *testing.T, p *problem.Problem, given *plan.Plan) {
	t.Helper()
	in, o := newInstance(p), options(plan.Cascade, 0)
	o.Start = given
	levels, pl, _ := in.begin(o)
	if pl == nil || plan.Cascade.Better(*given, *pl) {
		t.Fatalf("%v became %v", given, pl)
	}
	for _, s := range []step{in.firstStep(plan.Makespan), in.firstStep(plan.Total), {routes: len(pl.Routes), cascade: true}} {
		m := in.stepModel(t.Context(), s, levels, pl)
		at := m.point(*pl)
		if at == nil {
			t.Fatalf("step %+v has no place for %+v", s, pl)
		}
		if broken := violation(&m.lp, at); broken != "" {
			t.Fatalf("step %+v: %s\n%+v", s, broken, pl)
		}
		if got, want := at.Value(m.lp.Objective), sumOfLongest(pl.Durations(), s.routes); !near(got, want) {
			t.Fatalf("step %+v: the objective is %v, want %v", s, got, want)
		}
	}
}

func TestSearchPlansAreFeasiblePoints(t *testing.T) {
	checked := uint64(0)
	for seed := range 2 * *seeds {
		p := small(seed)
		pl := searched(t, p, 0)
		if len(pl.Routes) > 0 && variables(p, float64(levelsOf(*pl))) < 50_000 {
			t.Run(fmt.Sprint(seed), func(t *testing.T) { checkFeasible(t, p, pl) })
			checked++
		}
	}
	if checked < *seeds {
		t.Errorf("only %d problems had a model that is quick to build", checked)
	}
}

func TestSearchPlansOfBenchmarksAreFeasiblePoints(t *testing.T) {
	for _, name := range []string{"case-study", "S1", "S2", "S3", "S7", "S11", "M13", "M21", "S26", "S27", "I9"} {
		t.Run(name, func(t *testing.T) {
			p := testkit.Benchmark(t, name)
			checkFeasible(t, p, searched(t, p, 0))
		})
	}
}
