package allocate_test

import (
	"flag"
	"fmt"
	"math"
	"reflect"
	"regexp"
	"slices"
	"strings"
	"testing"

	"reliefroute/gohelper/internal/devtools/generate"
	"reliefroute/gohelper/internal/model/plan"
	"reliefroute/gohelper/internal/model/problem"
	"reliefroute/gohelper/internal/solving/allocate"
	"reliefroute/gohelper/internal/solving/detour"
	"reliefroute/gohelper/internal/solving/naive"
)

var seeds = flag.Int("seeds", 900, "the number of random problems")

// run allocates as the pipeline does, and checks that the result can be driven and accounts for all demand.
func run(t *testing.T, name string, p *problem.Problem, m allocate.Map) (*problem.Problem, []plan.Unserved) {
	t.Helper()
	filled, detours := detour.Fill(p)
	served, unserved := allocate.Allocate(filled, m)
	pl, err := naive.Plan(served)
	if err != nil {
		t.Fatalf("%s: %v", name, err)
	}
	served.Types = p.Types
	if faults := plan.Verify(served, detours.Expand(pl)); len(faults) > 0 {
		t.Fatalf("%s: %v", name, faults)
	}
	checkAccounts(t, name, p, served, unserved)
	return served, unserved
}

// checkAccounts makes sure that all demand is served or listed, with a cause and a remedy.
func checkAccounts(t *testing.T, name string, p, served *problem.Problem, unserved []plan.Unserved) {
	t.Helper()
	total := quantities(served)
	for _, u := range unserved {
		total[u.Site][u.Cargo] += u.Quantity
		checkWords(t, name, u)
	}
	for i, need := range quantities(p) {
		if !slices.EqualFunc(need, total[i], func(a, b float64) bool { return math.Abs(a-b) < 1e-9 }) {
			t.Fatalf("%s: %s needs %v, but served and unserved add up to %v", name, p.Sites[i].ID, need, total[i])
		}
	}
}

var noFigure = regexp.MustCompile(`Inf|NaN|%!|\(\)| \.|  `)

// checkWords makes sure that a shortage has a cause and a remedy, and that no name or figure is missing from them.
func checkWords(t *testing.T, name string, u plan.Unserved) {
	t.Helper()
	if u.Quantity < 1e-9 || !strings.HasSuffix(u.Cause, ".") || !strings.HasSuffix(u.Remedy, ".") || noFigure.MatchString(u.Cause+u.Remedy) {
		t.Fatalf("%s: %+v", name, u)
	}
}

// quantities returns a copy of the nodes' demand, by site and cargo.
func quantities(p *problem.Problem) [][]float64 {
	all := make([][]float64, len(p.Sites))
	for i, site := range p.Sites {
		if all[i] = make([]float64, len(p.Cargo)); site.Kind == problem.Node {
			copy(all[i], site.Quantity)
		}
	}
	return all
}

func TestEveryAllocationCanBeDriven(t *testing.T) {
	reasons := map[plan.Reason]int{}
	for seed := range uint64(*seeds) {
		p := generate.Small(seed)
		served, unserved := run(t, fmt.Sprint("seed ", seed), p, nil)
		for _, u := range unserved {
			reasons[u.Reason]++
		}
		if !reflect.DeepEqual(p, generate.Small(seed)) {
			t.Fatalf("seed %d: the problem was changed", seed)
		}
		if again, _ := run(t, "again", p, nil); !reflect.DeepEqual(again.Flows, served.Flows) {
			t.Fatalf("seed %d: a second run differs", seed)
		}
	}
	if len(reasons) != 6 {
		t.Errorf("want every reason that needs no map, got %v", reasons)
	}
}

func TestSparseOneWayMatricesCanBeDriven(t *testing.T) {
	tours, handovers := 0, 0
	for seed := range uint64(*seeds) / 5 {
		p := generate.OneWay(seed)
		served, _ := run(t, fmt.Sprint("seed ", seed), p, nil)
		for _, tour := range served.Tours {
			tours, handovers = tours+1, handovers+len(tour.Before)+len(tour.After)
		}
	}
	if tours < *seeds/50 || handovers < *seeds/500 {
		t.Errorf("only %d tours and %d handovers were tried", tours, handovers)
	}
}

func isTwoWay(p *problem.Problem) bool {
	for _, kind := range p.Types {
		for from := range p.Sites {
			for to := range from {
				if kind.Times.Has(from, to) != kind.Times.Has(to, from) {
					return false
				}
			}
		}
	}
	return true
}

// eachShortage calls check for each unserved demand of the random problems that the oracle understands.
func eachShortage(t *testing.T, split bool, check func(seed uint64, o *oracle, served [][]float64, u plan.Unserved)) {
	t.Helper()
	for seed := range uint64(*seeds) {
		p := generate.Small(seed)
		if !isTwoWay(p) {
			continue
		}
		for i := range p.Sites {
			p.Sites[i].Simultaneous = p.Sites[i].Simultaneous && !split
		}
		served, unserved := allocate.Allocate(p, nil)
		if len(served.Tours) > 0 {
			continue
		}
		o := newOracle(p)
		if !o.feasible(quantities(served)) {
			t.Fatalf("seed %d: the oracle cannot serve the allocation", seed)
		}
		for _, u := range unserved {
			check(seed, o, quantities(served), u)
		}
	}
}

func step(p *problem.Problem, u plan.Unserved) float64 {
	if p.Continuous {
		return min(0.001, u.Quantity)
	}
	return 1
}

func TestNothingMoreCanBeServed(t *testing.T) {
	eachShortage(t, false, func(seed uint64, o *oracle, served [][]float64, u plan.Unserved) {
		if served[u.Site][u.Cargo] += step(o.p, u); o.feasible(served) {
			t.Errorf("seed %d: more can be served of %+v", seed, u)
		}
	})
}

func TestNoTransferIsFairer(t *testing.T) {
	eachShortage(t, true, func(seed uint64, o *oracle, served [][]float64, u plan.Unserved) {
		poor, amount := &o.p.Sites[u.Site], step(o.p, u)
		for i, rich := range o.p.Sites {
			has, gets := served[i][u.Cargo], served[u.Site][u.Cargo]
			if i == u.Site || has < amount || rich.Priority > poor.Priority {
				continue
			}
			fairer := (gets+amount/2)/poor.Quantity[u.Cargo] < (has-amount/2)/rich.Quantity[u.Cargo]-1e-9
			if !o.p.Continuous {
				fairer = has > 1 && (fairer || gets == 0)
			}
			served[i][u.Cargo], served[u.Site][u.Cargo] = has-amount, gets+amount
			if (fairer || rich.Priority < poor.Priority) && o.feasible(served) {
				t.Errorf("seed %d: %s gets %v, and should give some to %s, which gets %v", seed, rich.ID, has, poor.ID, gets)
			}
			served[i][u.Cargo], served[u.Site][u.Cargo] = has, gets
		}
	})
}
