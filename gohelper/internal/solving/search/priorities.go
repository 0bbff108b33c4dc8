package search

import (
	"cmp"
	"math"
	"slices"

	"reliefroute/gohelper/internal/model/plan"
	"reliefroute/gohelper/internal/solving/search/draft"
	"reliefroute/gohelper/internal/solving/search/instance"
	"reliefroute/gohelper/internal/solving/search/judge"
	"reliefroute/gohelper/internal/solving/search/moves"
	"reliefroute/gohelper/internal/support/quick"
)

// Serving higher priorities earlier comes after the budget, so it takes little: some moves for each demand,
// but at most one for so many of the search's, and so many steps.
const favourMoves, favourPart, favourSteps = 100, 10, 2000000

// favourer serves nodes of higher priority earlier, wherever that costs nothing.
type favourer struct {
	*worker
	weights []float64 // by point: how many priorities lie below a node's
	// The score that must hold, and the weighted sum of the stops' times in the plan in hand.
	held, candidate judge.Score
	favour          float64
	lastStep        int
}

// favourPriorities returns a plan as good as the best, or nil if no node can be served earlier for its priority.
func (w *worker) favourPriorities(exact bool) *draft.Draft {
	f := favourer{worker: w, weights: priorityWeights(w.in)}
	if f.weights == nil {
		return nil
	}
	plain := judge.Setting{Power: 1, EffortWeight: effortWeight, Ceiling: math.Inf(1)}
	best, score := w.judge.Best()
	w.suit(plain)
	w.adopt(best, exact)
	w.suit(plain)
	f.held.CopyFrom(score)
	f.favour, f.lastStep = f.measure(), w.draft.Steps()+favourSteps
	first := f.favour
	for v := range int32(len(w.in.Vehicles)) {
		if !w.in.FleetFor(v).IsKept {
			f.reverseTrips(v)
			f.sortTrips(v)
		}
	}
	for i := 0; i < min(favourMoves*w.in.Demands, w.iterations/favourPart) && w.draft.Steps() < f.lastStep; i++ {
		f.try(func() bool { return w.mover.Try(&moves.All[i%len(moves.All)]) })
	}
	if f.favour == first {
		return nil
	}
	return w.draft
}

func priorityWeights(in *instance.Instance) []float64 {
	priorityOf := func(node int32) float64 { return in.Sites[in.Points[node].Site].Priority }
	var priorities []float64
	for _, node := range in.Nodes {
		priorities = append(priorities, priorityOf(node))
	}
	slices.Sort(priorities)
	priorities = slices.Compact(priorities)
	if len(priorities) < 2 {
		return nil
	}
	weights := make([]float64, len(in.Points))
	for _, node := range in.Nodes {
		rank, _ := slices.BinarySearch(priorities, priorityOf(node))
		weights[node] = float64(rank)
	}
	return weights
}

// weigh returns a stop's weight: its node's, for the shares of the needs that it meets.
func (f *favourer) weigh(id int32) (weight float64) {
	point := f.draft.Stop(id).Point
	for c, load := range f.draft.Loads(id) {
		if need := -f.in.SpareAtFirst(point, int32(c)); f.weights[point] > 0 && need > 0 {
			weight += f.weights[point] * math.Abs(load) / need
		}
	}
	return weight
}

// measure returns the weighted sum of the stops' times. The handovers must be up to date.
func (f *favourer) measure() (sum float64) {
	d := f.draft
	d.Spend(d.Stops)
	for v := range int32(len(f.in.Vehicles)) {
		now := f.in.FleetFor(v).Start
		for _, trip := range d.Route(v).Trips {
			now += d.Lost(trip)
			for _, id := range d.Trip(trip).Stops {
				_, now = d.Pass(id, now)
				sum += f.weigh(id) * now
			}
		}
	}
	return sum
}

// try keeps a change that gains favour, and loses nothing by the order of plans.
func (f *favourer) try(change func() bool) {
	d := f.draft
	f.judge.BeginWith(d.Commit(), 2*instance.Negligible)
	before := f.judge.Move()
	if d.Steps() < f.lastStep && change() && f.holds(before) && f.timer.Update() {
		if favour := f.measure(); favour < f.favour-instance.SameMinute {
			f.favour = favour
			return
		}
	}
	d.Undo(before)
}

func (f *favourer) holds(before *draft.Mark) bool {
	d, now := f.draft, &f.candidate
	if d.Open > 0 || d.Crumbs > f.held.Crumbs || d.Minutes >= before.Minutes+instance.SameMinute || !d.Tidy(before) || !f.timer.UpdateEnds() {
		return false
	}
	now.Set(d, f.timer.InMinutes(f.judge.PooledEnds()))
	objective := f.in.Objective
	if objective != plan.Total {
		objective = plan.Cascade
	}
	return now.Lateness < f.held.Lateness+instance.SameMinute && now.Forfeit <= f.held.Forfeit && now.IsNoDearer(&f.held) &&
		now.Waiting < f.held.Waiting+instance.SameMinute && objective.Compare(now.Durations, f.held.Durations) <= 0
}

// reverseTrips tries each round of nodes from its other end.
func (f *favourer) reverseTrips(vehicle int32) {
	d := f.draft
	for rank := 0; rank < len(d.Route(vehicle).Trips); rank++ { //nolint:intrange // tidying may change the list
		trip := d.Route(vehicle).Trips[rank]
		if t := d.Trip(trip); t.Bases == 1 && len(t.Stops) > 2 && f.density(trip) > 0 {
			from := quick.Count(!d.AtNode(t.Stops[0]))
			nodes := slices.Clone(t.Stops[from : from+len(t.Stops)-1])
			slices.Reverse(nodes)
			f.try(func() bool {
				d.ReorderStops(trip, from, nodes)
				return true
			})
		}
	}
}

func (f *favourer) density(trip int32) (weight float64) {
	t := f.draft.Trip(trip)
	for _, id := range t.Stops {
		weight += f.weigh(id)
	}
	return weight / t.Minutes
}

// sortTrips brings the trips with the most weight for their minutes forward, as far as they can go.
func (f *favourer) sortTrips(vehicle int32) {
	d := f.draft
	trips := slices.DeleteFunc(slices.Clone(d.Route(vehicle).Trips), func(trip int32) bool { return f.density(trip) == 0 })
	slices.SortStableFunc(trips, func(a, b int32) int { return cmp.Compare(f.density(b), f.density(a)) })
	for _, trip := range trips {
		for rank := 0; d.Trip(trip).Vehicle == vehicle && rank < d.RankOf(trip) && d.Steps() < f.lastStep; rank++ {
			if f.density(d.Route(vehicle).Trips[rank]) >= f.density(trip) {
				continue
			}
			f.try(func() bool {
				later := d.RankOf(trip)
				forward, back := d.TakeTrips(vehicle, later, later+1, nil), d.TakeTrips(vehicle, rank, rank+1, nil)
				d.PutTrips(vehicle, rank, forward)
				d.PutTrips(vehicle, later, back)
				return true
			})
		}
	}
}
