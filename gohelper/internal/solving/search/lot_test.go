package search

import (
	"testing"

	"reliefroute/gohelper/internal/devtools/generate"
	"reliefroute/gohelper/internal/model/plan"
	"reliefroute/gohelper/internal/model/problem"
	"reliefroute/gohelper/internal/solving/allocate"
	"reliefroute/gohelper/internal/solving/search/draft"
	"reliefroute/gohelper/internal/solving/search/instance"
)

// A move may overdraw a lot that was left. To fill it up again would balance its account, but is no valid stop.
func TestNothingIsUnloadedOntoALotThatWasLeft(t *testing.T) {
	const warehouse, truck = 1, 0
	p := generate.Harbour()
	p.Lots = []problem.Lot{{Site: warehouse, Quantity: 3, Aside: true}}
	p, _ = allocate.Allocate(p, nil)
	in := instance.New(p, plan.Cascade, 0)
	d := draft.New(in)
	empty := d.Mark()
	fetch := func(load float64) plan.Stop {
		return plan.Stop{Site: warehouse, Load: []float64{load, 0}, Mark: plan.Fetched}
	}
	stops := []plan.Stop{fetch(4), {Site: 3, Load: []float64{-4, 0}}, {Site: warehouse, Load: []float64{1, 0}}, fetch(-1)}
	d.AddCalls(truck, in.CallsOf(truck, stops), func(instance.Call, bool) float64 { return 0 })
	if d.Faults > 0 || d.Tidy(&empty) {
		t.Errorf("with %d faults in its accounts, the draft passes", d.Faults)
	}
}

func TestNothingIsUnloadedAtAWarehouse(t *testing.T) {
	const warehouse, node, truck = 1, 3, 0
	p, _ := allocate.Allocate(generate.Harbour(), nil)
	in := instance.New(p, plan.Cascade, 0)
	for _, back := range []float64{0, 1} {
		d := draft.New(in)
		empty := d.Mark()
		stops := []plan.Stop{{Site: warehouse, Load: []float64{2, 0}}, {Site: node, Load: []float64{back - 2, 0}}, {Site: warehouse, Load: []float64{-back, 0}}}
		d.AddCalls(truck, in.CallsOf(truck, stops), func(instance.Call, bool) float64 { return 0 })
		if passes := d.Tidy(&empty); passes != (back == 0) {
			t.Errorf("with %v units brought back, Tidy gives %v", back, passes)
		}
	}
}
