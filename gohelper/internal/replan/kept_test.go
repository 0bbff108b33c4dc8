package replan_test

import (
	"errors"
	"fmt"
	"maps"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"reliefroute/gohelper/internal/model/planfile"
	"reliefroute/gohelper/internal/model/problem"
	"reliefroute/gohelper/internal/replan"
)

// keeping returns nil if a site of the vehicle's route is gone.
func keeping(t *testing.T, today *problem.Problem, earlier *planfile.Document, moment float64, vehicle string) *replan.Situation {
	t.Helper()
	s, findings := replan.Survey(replan.Input{Today: today, Earlier: earlier, At: moment, Names: wording, Keep: []string{vehicle}})
	if s == nil && !strings.Contains(fmt.Sprint(findings), "is to be kept") {
		t.Fatal(findings)
	}
	return s
}

func TestAKeptVehicleKeepsItsStopsOrTheFaultNamesOne(t *testing.T) {
	p := valley()
	all := p.Vehicles
	p.Vehicles = all[:1]
	earlier := planned(t, p, slices.Concat([]call{{store, 10, 0}, {ash, -10, 0}}, toBirch))
	p.Vehicles, p.Sites[ash].Quantity[water] = all, 15
	d := carryOn(t, keeping(t, p, earlier, 1, "truck 1"), 60)
	wantStory(t, d, truck1, story(earlier, truck1))
	wantText(t, story(d, truck2), "-5w")

	p.Sites[birch].Admits = &problem.Callers{Vehicles: []problem.Label{all[1].Label()}}
	_, err := keeping(t, p, earlier, 1, "truck 1").Continue(nil, nil, replan.Choice{})
	if _, isKept := errors.AsType[replan.KeptError](err); !isKept {
		t.Fatal(err)
	}
	wantText(t, err, "cannot keep stop 4, at birch")
}

func TestRandomVehiclesAreKeptOrRefusedByName(t *testing.T) {
	kept, refused := 0, 0
	for seed := range *seeds / 2 {
		t.Run(fmt.Sprint(seed), func(t *testing.T) {
			f := fate{Rand: rand.New(rand.NewPCG(seed, 26)), p: randomProblem(seed)}
			f.plan = firstPlan(t, f.p, fewIterations)
			f.p, f.at = clone(f.p), f.moment()/2
			for range 2 {
				change := changes[f.IntN(len(changes))]
				change.apply(f)
				t.Log(change.name)
			}
			label := f.p.VehicleLabel(f.IntN(len(f.p.Vehicles)))
			s := keeping(t, f.p, f.plan, f.at, label)
			if s == nil {
				return
			}
			d, err := tryToCarryOn(t, s, fewIterations)
			if _, isRefused := errors.AsType[replan.KeptError](err); isRefused {
				t.Log(err)
				refused++
				return
			}
			if err != nil {
				t.Fatal(err)
			}
			kept++
			if was, is := callsOf(f.plan.RouteOf(label)), callsOf(d.RouteOf(label)); !slices.EqualFunc(was, is, isSameCall) {
				t.Errorf("at %g, %s had\n%v, and has\n%v", f.at, label, was, is)
			}
		})
	}
	if refused >= kept && kept+refused > 1 {
		t.Errorf("%d were kept, and %d refused", kept, refused)
	}
}

type netCall struct {
	site string
	load map[string]float64
}

// callsOf adds up the loads that follow each other at one site, since a night or the moment may divide a stop.
func callsOf(r planfile.Route) (calls []netCall) {
	for _, stop := range r.Stops {
		if len(stop.Load) > 0 && (len(calls) == 0 || calls[len(calls)-1].site != stop.Site) {
			calls = append(calls, netCall{stop.Site, map[string]float64{}})
		}
		for cargo, load := range stop.Load {
			calls[len(calls)-1].load[cargo] += load
		}
	}
	return calls
}

func isSameCall(a, b netCall) bool {
	return a.site == b.site && maps.EqualFunc(a.load, b.load, func(x, y float64) bool { return math.Abs(x-y) < rounding })
}
