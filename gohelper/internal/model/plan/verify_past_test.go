package plan_test

import (
	"math"
	"slices"
	"strings"
	"testing"

	"reliefroute/gohelper/internal/model/plan"
	"reliefroute/gohelper/internal/model/problem"
)

// halfway is at minute 20 of an operation in which every leg takes 10 minutes. Its first vehicle has loaded at
// site 1 from 10 to 15, and at 25 will arrive at site 2, to go on to site 3. The second is not in use.
func halfway() (p *problem.Problem, earlier, pl plan.Plan) {
	times := problem.NewMatrix(4)
	for pair := range 16 {
		if pair/4 != pair%4 {
			times.Set(pair/4, pair%4, 10)
		}
	}
	p = &problem.Problem{
		Cargo: []problem.Cargo{{ID: "water", Weight: 1}},
		Types: []problem.VehicleType{{ID: "truck", MaxWeight: 9, MaxVolume: 9, Returns: true, Handling: []float64{1}, Times: times}},
		Sites: []problem.Site{
			{ID: "D", Kind: problem.Depot, Quantity: []float64{0}}, {ID: "W", Kind: problem.Warehouse, Quantity: []float64{9}},
			{ID: "A", Kind: problem.Node, Quantity: []float64{2}}, {ID: "B", Kind: problem.Node, Quantity: []float64{3}},
		},
		Vehicles: []problem.Vehicle{{Number: 1}, {Number: 2}},
	}
	earlier = plan.Plan{Routes: []plan.Route{{Stops: []plan.Stop{workAt(1, 10, 5), workAt(2, 25, -2), workAt(3, 37, -3)}, Duration: 50}}}
	pl = earlier.Clone()
	pl.Past = &plan.Past{Moments: []float64{20}}
	return p, earlier, pl
}

func workAt(site int, arrive, load float64) plan.Stop {
	end := arrive + math.Abs(load)
	return plan.Stop{Site: site, Load: []float64{load}, Arrive: arrive, Begin: arrive, Finish: end, Depart: end}
}

func marked(s plan.Stop, mark plan.Mark) plan.Stop {
	s.Mark = mark
	return s
}

func TestRule17(t *testing.T) {
	type change func(p *problem.Problem, pl *plan.Plan, r *plan.Route)
	turnBack := func(arrive float64) change {
		return func(p *problem.Problem, _ *plan.Plan, r *plan.Route) {
			p.Types[0].Times.Set(1, 2, math.Inf(1))
			r.Stops = append(r.Stops[:1], marked(workAt(1, arrive, 0), plan.TurnedBack), workAt(3, arrive+10, -3), workAt(2, arrive+23, -2))
			r.Duration = arrive + 35
		}
	}
	leave := func(listed float64) change {
		return func(p *problem.Problem, pl *plan.Plan, r *plan.Route) {
			r.Stops[2], r.Duration, r.Ending, p.Sites[3].Quantity[0] = marked(workAt(2, 27, -3), plan.Left), 30, plan.CutOff, 0
			pl.Past.Stranded = []plan.Lot{{Site: 2, Quantity: listed}}
		}
	}
	for _, c := range []struct {
		name, fault string
		change      change
	}{
		{"as it was", "", func(*problem.Problem, *plan.Plan, *plan.Route) {}},
		{"a past leg that is closed today", "", func(p *problem.Problem, _ *plan.Plan, _ *plan.Route) { p.Types[0].Times.Set(0, 1, math.Inf(1)) }},
		{"turning back", "", turnBack(25)},
		{"stranded cargo", "", leave(3)},
		{"turning back too fast", "it arrives at 25", turnBack(22)},
		{"stranded cargo that is not listed", "differs by 1 from what is listed", leave(2)},
		{"going on over a fallen bridge", "must turn back", func(p *problem.Problem, _ *plan.Plan, _ *plan.Route) { p.Types[0].Times.Set(1, 2, math.Inf(1)) }},
		{"yesterday's travel time", "today's travel time gives 45", func(p *problem.Problem, _ *plan.Plan, _ *plan.Route) { p.Types[0].Times.Set(1, 2, 30) }},
		{"a leg under way that ends at once", "it arrives at 25", func(_ *problem.Problem, _ *plan.Plan, r *plan.Route) { r.Stops[1].Arrive = 20 }},
		{"another end to a leg under way", "it has been at A, or is on its way", func(_ *problem.Problem, _ *plan.Plan, r *plan.Route) {
			r.Stops[1], r.Stops[2] = workAt(3, 25, -3), workAt(2, 38, -2)
		}},
		{"another load in the past", "work that has begun is changed", func(p *problem.Problem, _ *plan.Plan, r *plan.Route) {
			r.Stops[0].Load[0], r.Stops[2].Load[0], p.Sites[3].Quantity[0] = 4, -2, 2
		}},
		{"another start", "has left its depot at 0", func(_ *problem.Problem, _ *plan.Plan, r *plan.Route) { r.Start = 1 }},
		{"another vehicle", "truck 2 starts at 0.000, in the past", func(_ *problem.Problem, _ *plan.Plan, r *plan.Route) { r.Vehicle = 1 }},
		{"a delay that is ignored", "can do nothing before 30", func(_ *problem.Problem, pl *plan.Plan, _ *plan.Route) { pl.Past.Delays = map[int]float64{0: 30} }},
		{"driving a broken vehicle", "is out of service", func(_ *problem.Problem, _ *plan.Plan, r *plan.Route) { r.Ending, r.Duration = plan.OutOfService, 40 }},
		{"losing a load in the future", "only for where the moment finds a vehicle", func(p *problem.Problem, _ *plan.Plan, r *plan.Route) {
			r.Stops[2].Mark, p.Sites[3].Quantity[0] = plan.Lost, 0
		}},
		{"fetching what nobody left", "than was left there", func(_ *problem.Problem, _ *plan.Plan, r *plan.Route) { r.Stops[0].Mark = plan.Fetched }},
	} {
		p, earlier, pl := halfway()
		c.change(p, &pl, &pl.Routes[0])
		if pl.Routes[0].Stops[1].Mark == plan.TurnedBack {
			earlier.Routes[0].Stops[1] = marked(workAt(1, 25, 0), plan.TurnedBack)
		}
		faults := append(plan.Verify(p, pl), plan.VerifyHistory(p, earlier, pl)...)
		found := slices.ContainsFunc(faults, func(f plan.Fault) bool { return strings.Contains(f.Message, c.fault) })
		if found != (c.fault != "") {
			t.Errorf("%s: got %v, want %q", c.name, faults, c.fault)
		}
	}
}

func TestOnlyAContinuedPlanTakesGoodsBack(t *testing.T) {
	p, _, pl := halfway()
	pl.Routes[0].Stops[2].Site, p.Sites[3].Quantity[0] = 1, 0
	if faults := plan.Verify(p, pl); len(faults) > 0 {
		t.Error(faults)
	}
	if pl.Past = nil; len(plan.Verify(p, pl)) == 0 {
		t.Error("a first plan unloads at a warehouse")
	}
}
