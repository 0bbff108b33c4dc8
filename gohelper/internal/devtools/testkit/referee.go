package testkit

import (
	"fmt"
	"math"
	"os/exec"
	"path/filepath"
	"testing"

	"reliefroute/gohelper/internal/devtools/generate"
	"reliefroute/gohelper/internal/input/scenario"
	"reliefroute/gohelper/internal/model/plan"
	"reliefroute/gohelper/internal/model/planfile"
	"reliefroute/gohelper/internal/model/problem"
	"reliefroute/gohelper/internal/support/atomicfile"
)

// ScenarioOf returns an unallocated problem as a schematic scenario that begins at generate.Start.
// Each vehicle type has a matrix of its own.
func ScenarioOf(p *problem.Problem) *scenario.Scenario {
	s := &scenario.Scenario{Format: scenario.Format, Name: "Generated", StartTime: generate.Start, Days: p.Days, Schematic: true, Cargo: p.Cargo}
	for i, kind := range p.Types {
		n := scenario.Network{ID: fmt.Sprint("network", i+1), Kind: scenario.MatrixNetwork}
		for from := range p.Sites {
			for to := range p.Sites {
				if from != to && kind.Times.Has(from, to) {
					n.Pairs = append(n.Pairs, scenario.Pair{From: from, To: to, Minutes: kind.Times.At(from, to), Metres: math.NaN()})
				}
			}
		}
		kind.Times = nil
		s.Networks, s.VehicleTypes = append(s.Networks, n), append(s.VehicleTypes, scenario.VehicleType{VehicleType: kind, Networks: []int{i}})
	}
	for i, site := range p.Sites {
		s.Sites = append(s.Sites, scenario.Site{Site: site, Point: [2]float64{float64(i % 8), float64(i / 8)}})
		if site.Kind == problem.Depot {
			s.Sites[i].Vehicles = make([]int, len(p.Types))
		}
	}
	for _, v := range p.Vehicles {
		s.Sites[v.Depot].Vehicles[v.Type]++
	}
	return s
}

// Folder writes an unallocated problem as a scenario, and returns its folder.
func Folder(t testing.TB, p *problem.Problem) string {
	t.Helper()
	dir := t.TempDir()
	files, err := scenario.Files(ScenarioOf(p))
	if err == nil {
		err = atomicfile.WriteAll(dir, files)
	}
	if err != nil {
		t.Fatal(err)
	}
	return dir
}

// ScenarioReferee fails the test unless the scenario referee approves a plan. The problem is the unallocated one,
// in whole units, with the travel times that the plan's legs take.
func ScenarioReferee(t testing.TB, p *problem.Problem, pl plan.Plan, unserved []plan.Unserved) {
	t.Helper()
	if approved, verdict := Verdict(t, p, pl, unserved); !approved {
		t.Errorf("the referee rejects the plan:\n%s", verdict)
	}
}

// Verdict is ScenarioReferee for a plan that may be meant to fail.
func Verdict(t testing.TB, p *problem.Problem, pl plan.Plan, unserved []plan.Unserved) (approved bool, verdict string) {
	t.Helper()
	referee := Shared(t, "scenario-referee")
	if p.Continuous {
		t.Fatal("the referee knows only whole units")
	}
	dir := Folder(t, p)
	document, err := planfile.New(p, pl, unserved).Marshal()
	if err == nil {
		err = atomicfile.WriteAll(dir, map[string][]byte{planfile.Name: document})
	}
	if err != nil {
		t.Fatal(err)
	}
	output, err := exec.CommandContext(t.Context(), "python3", referee, dir, filepath.Join(dir, planfile.Name)).CombinedOutput()
	if err != nil && len(output) == 0 {
		t.Fatal(err)
	}
	return err == nil, string(output)
}
