package ration_test

import (
	"fmt"
	"slices"
	"testing"

	"reliefroute/gohelper/internal/model/problem"
	"reliefroute/gohelper/internal/solving/ration/bottleneck"
)

type ids struct{}

func (ids) Site(id string) string                     { return id }
func (ids) VehicleType(id string) string              { return id }
func (ids) Cargo(id string) string                    { return id }
func (ids) Measure(_ string, quantity float64) string { return fmt.Sprint(quantity) }
func (ids) Moment(minute float64) string              { return fmt.Sprint(minute) }

func TestWhatHoldsTheRationDown(t *testing.T) {
	for name, c := range map[string]struct {
		change func(w *world)
		want   []string // kinds, each with its site
	}{
		"nothing":    {func(*world) {}, nil},
		"few trucks": {func(w *world) { w.Types[0].MaxWeight = 1 }, []string{"vehicles "}},
		"few miles":  {func(w *world) { w.Types[0].MaxTravel = 100 }, []string{"vehicles "}},
		"stock":      {func(w *world) { w.Sites[1].Quantity[water] = 100 }, []string{"stock "}},
		"a slow pump": {func(w *world) {
			w.Vehicles = append(w.Vehicles, problem.Vehicle{Number: 2}, problem.Vehicle{Number: 3})
			w.Sites[1].Berths = []problem.Berths{{Types: problem.Permit{true}, Count: 1}}
			w.Sites[1].StopTime = 140
		}, []string{"berths S1"}},
		"a far camp": {func(w *world) { w.camp(-250, 10, 3) }, []string{"vehicles ", "distance S3"}},
		"no way":     {func(w *world) { w.camp(-250, 10, 3); w.reach[0][0] = -1 }, []string{"unreachable S3"}},
		"a closing":  {func(w *world) { w.Sites[2].Closes = problem.Deadline{Minute: 600, Set: true} }, []string{"hours S2"}},
		"days off": {func(w *world) {
			w.Types[0].Hours[0].Weekly, w.Types[0].MaxWeight = true, 1000
		}, []string{"storage S2"}},
	} {
		w := newWorld(4, plenty)
		w.camp(10, 100, 2)
		w.fleet(0, 1, 10, 600)
		c.change(w)
		o := w.solve(t)
		var got []string
		for _, limit := range bottleneck.Find(&w.Problem, o.Plan, o.unserved, ids{}) {
			got = append(got, limit.Kind+" "+limit.Site)
		}
		if !slices.Equal(got, c.want) {
			t.Errorf("%s: got %q, with the shares %.2f", name, got, o.shares())
		}
	}
}
