package ration

import (
	"cmp"
	"context"
	"math"
	"slices"
	"time"

	"reliefroute/gohelper/internal/model/plan"
	"reliefroute/gohelper/internal/model/problem"
	"reliefroute/gohelper/internal/solving/allocate"
	"reliefroute/gohelper/internal/solving/solver"
)

// The shares of the time that the first part may take: with pickups, and with only goods.
const pickupsShare, goodsShare = 0.35, 0.05

const rounding = 1e-6

// planFirst has a solver plan what comes before the rations, as soon as can be.
func planFirst(ctx context.Context, solve solver.Func, p *problem.Problem, o solver.Options) (result solver.Result, err error) {
	var start plan.Plan
	if o.Start != nil {
		start = *o.Start
	}
	apart := keptApart(p, start)
	first := firstPart(p, start, apart)
	if first.CountDemands() > 0 || first.Has(problem.UnderWay) || first.Has(problem.KeptStops) {
		share := goodsShare
		if slices.ContainsFunc(first.Sites, func(s problem.Site) bool { return s.Kind == problem.Node && p.Pickups(s.Quantity) > 0 }) {
			share = pickupsShare
		}
		if o.TimeLimit > 0 && o.Iterations == 0 { // iterations alone pace a run, and a time limit only cuts it short
			o.TimeLimit = max(time.Duration(share*float64(o.TimeLimit)), time.Millisecond)
		}
		if o.Objective == plan.Cost {
			o.Objective = plan.Cascade
		}
		report := o.Progress
		o.Progress = func(solver.Progress) { report(solver.Progress{}) }
		start.Routes = slices.DeleteFunc(slices.Clone(start.Routes), func(r plan.Route) bool { return apart[r.Vehicle] != nil })
		if o.Start != nil {
			o.Start = &start
		}
		if result, err = solve(ctx, allocate.Continue(first, nil, allocate.Past{Plan: start}).Problem, o); err != nil {
			return result, err
		}
	}
	result.Plan.Routes, err = withKept(p, result.Plan.Routes, apart)
	return result, err
}

// firstPart poses an ordinary problem. A node gets no more daily cargo in it than it can take on any day.
func firstPart(p *problem.Problem, start plan.Plan, apart []*plan.Route) *problem.Problem {
	first := p.Without(problem.DailyNeeds)
	first.Returns = nil
	for i := range first.Sites {
		first.Sites[i].Quantity = slices.Clone(p.Sites[i].Quantity)
	}
	leaveOut(first, apart)
	s := selection{p: p, first: first, most: make([][]float64, len(p.Sites))}
	isToured := touredNodes(p)
	outranked := outrankedPriority(p, isToured)
	for i := range first.Sites {
		site := &first.Sites[i]
		if site.Kind != problem.Node {
			continue
		}
		s.most[i] = slices.Clone(site.Quantity)
		site.Claims = slices.Clone(site.Claims)
		for c, cargo := range p.Cargo {
			if need := p.Sites[i].DailyNeedOf(c); cargo.Daily {
				s.most[i][c] = min(s.most[i][c], s.whole(need.Room-need.Held))
			}
			isUrgent := !cargo.Daily && site.Priority > outranked
			if !cargo.Pickup && !isUrgent && (cargo.Daily || !site.Simultaneous) && site.Claims != nil {
				site.Claims[c] = problem.Claim{}
			}
			site.Quantity[c] = 0
			if cargo.Pickup || site.Simultaneous || isToured[i] || isUrgent {
				site.Quantity[c] = s.most[i][c]
			}
		}
	}
	s.addKeptCalls()
	s.addGoodsUnderWay(start)
	return first
}

// outrankedPriority returns the priority above which goods that are not daily join the first part, or +Inf.
// They would lose their time to its lowest node otherwise, and take none from a daily need of their own rank.
func outrankedPriority(p *problem.Problem, isToured []bool) float64 {
	lowestFirst, highestDaily := math.Inf(1), math.Inf(-1)
	for i := range p.Sites {
		node := &p.Sites[i]
		for c, cargo := range p.Cargo {
			if node.Kind != problem.Node || node.Quantity[c] == 0 {
				continue
			}
			if cargo.Pickup || node.Simultaneous || isToured[i] {
				lowestFirst = min(lowestFirst, node.Priority)
			}
			if cargo.Daily {
				highestDaily = max(highestDaily, node.Priority)
			}
		}
	}
	return max(lowestFirst, highestDaily)
}

func touredNodes(p *problem.Problem) []bool {
	isToured := make([]bool, len(p.Sites))
	for _, tour := range p.Tours {
		for _, call := range tour.Calls {
			isToured[call.Site] = isToured[call.Site] || slices.ContainsFunc(call.Load, func(load float64) bool { return load != 0 })
		}
		for _, flow := range tour.After {
			isToured[flow.Node] = true
		}
	}
	return isToured
}

// selection chooses the deliveries of the first part.
type selection struct {
	p, first *problem.Problem
	most     [][]float64 // by node and cargo
}

func (s *selection) whole(quantity float64) float64 {
	if !s.p.Continuous {
		quantity = math.Floor(quantity + rounding)
	}
	return max(quantity, 0)
}

// add gives a site what it can take of a quantity, and returns that.
func (s *selection) add(site, cargo int, quantity float64) float64 {
	if s.most[site] == nil || s.p.Cargo[cargo].Pickup {
		return 0
	}
	asked := &s.first.Sites[site].Quantity[cargo]
	quantity = max(min(quantity, s.most[site][cargo]-*asked), 0)
	*asked += quantity
	return quantity
}

// addKeptCalls adds all that passes through a kept vehicle of the first part.
func (s *selection) addKeptCalls() {
	fleets := s.p.Fleets()
	isKept := func(leg problem.Leg) bool {
		kept := s.first.Vehicles[fleets[leg.Fleet].Vehicles[0]].Kept
		return kept != nil && len(kept.Calls) > 0
	}
	kept := map[[2]int]float64{}
	for _, flow := range s.p.Flows {
		if s.most[flow.Node] != nil && slices.ContainsFunc(flow.Legs, isKept) {
			kept[[2]int{flow.Node, flow.Cargo}] += flow.Quantity
			asked := &s.first.Sites[flow.Node].Quantity[flow.Cargo]
			*asked = max(*asked, kept[[2]int{flow.Node, flow.Cargo}])
		}
	}
}

// addGoodsUnderWay finds nodes for them: those that they were meant for, and then the nearest that have room.
// What is left goes back to a warehouse.
func (s *selection) addGoodsUnderWay(start plan.Plan) {
	left := make([][]float64, len(s.p.Vehicles))
	for v := range left {
		left[v] = slices.Clone(s.first.OutsetOf(v).Load)
	}
	for _, r := range start.Routes {
		for _, stop := range r.Stops {
			for cargo := range left[r.Vehicle] {
				left[r.Vehicle][cargo] -= s.add(stop.Site, cargo, min(-stop.Load[cargo], left[r.Vehicle][cargo]))
			}
		}
	}
	for v, load := range left {
		for cargo, quantity := range load {
			if s.first.Vehicles[v].Kept == nil {
				s.addNearest(s.p.OutsetOf(v).Site, cargo, quantity)
			}
		}
	}
	for _, lot := range s.first.Lots {
		s.addNearest(lot.Site, lot.Cargo, lot.Quantity)
	}
}

// addNearest takes the nodes that a vehicle gets to from a site, and then those that allocation has sent its goods to.
func (s *selection) addNearest(from, cargo int, quantity float64) {
	if quantity <= rounding {
		return
	}
	minutes := slices.Repeat([]float64{math.Inf(1)}, len(s.p.Sites))
	for _, flow := range s.p.Flows {
		if flow.Origin != problem.FromSite && flow.Legs[0].From == from {
			minutes[flow.Node] = math.MaxFloat64
		}
	}
	var nodes []int
	for site := range s.p.Sites {
		for t := range s.p.Types {
			if kind := &s.p.Types[t]; kind.Carries(cargo) {
				minutes[site] = min(minutes[site], kind.Times.At(from, site))
			}
		}
		if minutes[site] <= math.MaxFloat64 {
			nodes = append(nodes, site)
		}
	}
	slices.SortStableFunc(nodes, func(a, b int) int { return cmp.Compare(minutes[a], minutes[b]) })
	for _, node := range nodes {
		quantity -= s.add(node, cargo, quantity)
	}
}
