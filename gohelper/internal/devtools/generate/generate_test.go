package generate_test

import (
	"reflect"
	"testing"

	"reliefroute/gohelper/internal/devtools/generate"
	"reliefroute/gohelper/internal/devtools/testkit"
	"reliefroute/gohelper/internal/model/plan"
	"reliefroute/gohelper/internal/model/problem"
	"reliefroute/gohelper/internal/solving/allocate"
	"reliefroute/gohelper/internal/solving/naive"
)

func count(p *problem.Problem, kind problem.SiteKind) int {
	n := 0
	for _, site := range p.Sites {
		if site.Kind == kind {
			n++
		}
	}
	return n
}

func TestLargeHasItsSizeAndCanBeServed(t *testing.T) {
	for _, want := range []generate.Size{size(1, 1, 0, 1), size(9, 2, 1, 2), size(20, 3, 2, 3), size(60, 9, 16, 12), size(100, 15, 5, 5)} {
		p := testkit.Large(t, want, 1)
		got := size(count(p, problem.Node), len(p.Vehicles), count(p, problem.Port), len(p.Cargo))
		if got != want {
			t.Errorf("asked for %v, got %v", want, got)
		}
		served, unserved := allocate.Allocate(p, nil)
		if len(unserved) > 0 {
			t.Fatalf("%v: %+v", want, unserved[0])
		}
		pl, err := naive.Plan(served)
		if faults := plan.Verify(served, pl); err != nil || len(faults) > 0 {
			t.Errorf("%v: %v %v", want, err, faults)
		}
		longest := 0
		for _, f := range served.Flows {
			longest = max(longest, len(f.Legs))
		}
		if want.Ports >= 2 && longest < 3 {
			t.Errorf("%v: no cargo changes vehicle twice", want)
		}
	}
}

func TestSeedDecidesTheFiles(t *testing.T) {
	files := func(seed uint64) map[string][]byte {
		f, err := generate.Large(generate.Size{Nodes: 30, Vehicles: 12, Ports: 4, Cargo: 5}, seed)
		if err != nil {
			t.Fatal(err)
		}
		return f
	}
	if first := files(1); !reflect.DeepEqual(first, files(1)) || reflect.DeepEqual(first, files(2)) {
		t.Error("the files must be the same for one seed, and differ between seeds")
	}
}

func TestImpossibleSizesAreRefused(t *testing.T) {
	for _, want := range []generate.Size{size(0, 5, 2, 1), size(5, 5, 2, 0), size(5, 0, 0, 1), size(5, 8, 16, 1)} {
		if _, err := generate.Large(want, 1); err == nil {
			t.Errorf("%v was accepted", want)
		}
	}
}

func TestMinMaxVisitsEveryNodeOnce(t *testing.T) {
	files, err := generate.MinMax(12, 3, 1)
	if err != nil {
		t.Fatal(err)
	}
	p, unserved := allocate.Allocate(testkit.FromFiles(t, files), nil)
	if len(unserved) > 0 || len(p.Flows) != 12 || len(p.Vehicles) != 3 || p.Types[0].Times.At(0, 1) != 0 {
		t.Errorf("%d flows, %d vehicles, unserved %v", len(p.Flows), len(p.Vehicles), unserved)
	}
}

func size(nodes, vehicles, ports, cargo int) generate.Size {
	return generate.Size{Nodes: nodes, Vehicles: vehicles, Ports: ports, Cargo: cargo}
}
