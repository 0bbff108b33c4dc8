package replan_test

import (
	"context"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"testing"

	"reliefroute/gohelper/internal/devtools/testkit"
	"reliefroute/gohelper/internal/input/finding"
	"reliefroute/gohelper/internal/input/status"
	"reliefroute/gohelper/internal/model/plan"
	"reliefroute/gohelper/internal/model/planfile"
	"reliefroute/gohelper/internal/model/problem"
	"reliefroute/gohelper/internal/output/language"
	"reliefroute/gohelper/internal/output/news"
	"reliefroute/gohelper/internal/output/orders"
	"reliefroute/gohelper/internal/replan"
	"reliefroute/gohelper/internal/solving/allocate"
	"reliefroute/gohelper/internal/solving/detour"
	"reliefroute/gohelper/internal/solving/ration"
	"reliefroute/gohelper/internal/solving/search"
	"reliefroute/gohelper/internal/solving/solver"
)

func searchFor(p *problem.Problem, start *plan.Plan, iterations int, margin float64) (plan.Plan, error) {
	result, err := ration.With(search.Solve)(context.Background(), p, solver.Options{
		Objective: plan.Cascade, Iterations: iterations, Seed: 1, Threads: 1, Start: start, Margin: margin,
		Progress: func(solver.Progress) {},
	})
	return result.Plan, err
}

// firstPlan solves a problem, in the oldest format that will do.
func firstPlan(t *testing.T, p *problem.Problem, iterations int) *planfile.Document {
	t.Helper()
	filled, detours := detour.Fill(p)
	allocated, unserved := allocate.Allocate(filled, nil)
	pl, err := searchFor(allocated, nil, iterations, 0)
	if err != nil {
		t.Fatal(err)
	}
	pl.Routes = slices.DeleteFunc(pl.Routes, func(r plan.Route) bool { return len(r.Stops) == 0 })
	unserved = allocate.Result{Problem: allocated, Unserved: unserved}.Settle(pl, nil).Unserved
	d := planfile.New(p, detours.Expand(pl), unserved)
	served, _ := d.Served(p)
	if faults := plan.Verify(served, detours.Expand(pl)); len(faults) > 0 {
		t.Fatalf("the first plan breaks %s", faults[0])
	}
	d.Fingerprint = planfile.Fingerprint(p)
	if len(p.Rules()) == 0 {
		d.Format = 1
	}
	return reread(t, d)
}

func save(t *testing.T, d *planfile.Document) string {
	t.Helper()
	content, err := d.Marshal()
	path := filepath.Join(t.TempDir(), planfile.Name)
	if err == nil {
		err = os.WriteFile(path, content, 0o600)
	}
	if err != nil {
		t.Fatal(err)
	}
	return path
}

func reread(t *testing.T, d *planfile.Document) *planfile.Document {
	t.Helper()
	d, err := planfile.Read(save(t, d))
	if err != nil {
		t.Fatal(err)
	}
	return d
}

func survey(today *problem.Problem, earlier *planfile.Document, at float64, rows ...status.Row) (*replan.Situation, finding.List) {
	rows = slices.Clone(rows)
	for i := range rows {
		rows[i].Line = i + 2
	}
	return replan.Survey(replan.Input{
		Today: today, Earlier: earlier, PlanFile: planfile.Name, At: at, Status: status.Table{Path: "status.csv", Rows: rows},
		Names: wording,
	})
}

var wording = news.Wording{Clock: func(minute float64) string { return fmt.Sprintf("minute %.0f", minute) }}

// carryOn continues a plan, and verifies it as it reads back: alone, and against the earlier plan.
func carryOn(t *testing.T, s *replan.Situation, iterations int) *planfile.Document {
	t.Helper()
	d, err := tryToCarryOn(t, s, iterations)
	if err != nil {
		t.Fatal(err)
	}
	return d
}

func tryToCarryOn(t *testing.T, s *replan.Situation, iterations int) (*planfile.Document, error) {
	t.Helper()
	result, err := s.Continue(nil, func(rest *problem.Problem, start *plan.Plan, effort replan.Effort) (plan.Plan, error) {
		margin := float64(replan.DefaultMargin)
		if effort == replan.Mend {
			margin *= replan.MendingMargin
		}
		pl, err := searchFor(rest, start, max(1, int(float64(effort)*float64(iterations))), margin)
		if faults := plan.Verify(allocate.Result{Problem: rest}.Settle(pl, nil).Problem, pl); err == nil && len(faults) > 0 {
			t.Errorf("the search breaks %s", faults[0])
		}
		return pl, err
	}, replan.Choice{Objective: plan.Cascade, Margin: replan.DefaultMargin})
	if err != nil {
		return nil, err
	}
	result.Document.Fingerprint = planfile.Fingerprint(s.Today)
	result.Document.Continuation.Changes.Crews = orders.Changes(s.Earlier, result.Document, testkit.ScenarioOf(s.Today), language.English)
	news.Tell(result.Document, s.Earlier, s.Today, wording)
	d := reread(t, result.Document)
	pl, unknown := d.Plan(s.Today)
	served, misfits := d.Served(s.Today)
	reports, follows := status.Of(d.Continuation, s.Earlier)
	in := s.Input
	in.Status = reports
	again, findings := replan.Survey(in)
	if !follows || again == nil {
		t.Fatalf("its reports cannot be applied again: %v", findings)
	}
	if faults := slices.Concat(unknown, misfits, d.Terms(served).Verify(served, pl), again.VerifyHistory(pl)); len(faults) > 0 {
		t.Fatalf("as written, the plan breaks %s", faults[0])
	}
	return d, nil
}

// clone returns a copy of a problem that may be changed in every part.
func clone(p *problem.Problem) *problem.Problem {
	c := *p
	c.Cargo, c.Types, c.Sites, c.Vehicles = slices.Clone(p.Cargo), slices.Clone(p.Types), slices.Clone(p.Sites), slices.Clone(p.Vehicles)
	for i := range c.Sites {
		c.Sites[i].Quantity = slices.Clone(c.Sites[i].Quantity)
	}
	for i := range c.Types {
		c.Types[i].Handling = slices.Clone(c.Types[i].Handling)
	}
	all := make([]int, len(c.Sites))
	for i := range all {
		all[i] = i
	}
	placeSites(&c, all)
	return &c
}

// placeSites gives each site the travel times of the one that was at an index.
func placeSites(p *problem.Problem, at []int) {
	for t, kind := range p.Types {
		times := problem.NewMatrix(len(at))
		times.Given = kind.Times.Given
		for from := range at {
			for to := range at {
				times.Set(from, to, kind.Times.At(at[from], at[to]))
			}
		}
		p.Types[t].Times = times
	}
}
