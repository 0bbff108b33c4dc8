// Package first makes the plan that the search begins with. It is the better of two: greed sees what one more load costs,
// and the allocation's flows see what many loads have in common. They also never run out of stock.
package first

import (
	"slices"

	"reliefroute/gohelper/internal/model/plan"
	"reliefroute/gohelper/internal/solving/search/dispatch"
	"reliefroute/gohelper/internal/solving/search/draft"
	"reliefroute/gohelper/internal/solving/search/insert"
	"reliefroute/gohelper/internal/solving/search/instance"
	"reliefroute/gohelper/internal/solving/search/judge"
	"reliefroute/gohelper/internal/solving/search/ruin"
	"reliefroute/gohelper/internal/solving/search/timer"
	"reliefroute/gohelper/internal/support/quick"
)

const (
	none       = instance.None
	negligible = instance.Negligible

	greedyDemands = 1000 // with more, and ports, only the plan in stages is made
	// A plan with ports is timed after each insertion up to so many demands, until it has so many stops at ports.
	exactDemands, exactPortStops = 300, 300
	batches                      = 100
	horizonShare                 = 0.7  // of the longest route so far
	wanderingTrips               = 2000 // from then on, no places are tried at random
	firstOverrun                 = 1e4  // the price of a minute beyond a route's end
	// Dispatching is tried until it has dealt so many trips.
	dispatchedTrips, mostDeals = 10000, 10
)

// Builder makes first plans in a draft, and leaves the best with its judge.
type Builder struct {
	d        *draft.Draft
	in       *instance.Instance
	timer    *timer.Timer
	judge    *judge.Judge
	inserter *insert.Inserter
	ruin     *ruin.Ruin
	random   quick.Random
	// isOverdue says that the search should have ended a while ago.
	isOverdue func() bool
	since     draft.Mark
	// These are the drafts before and after the trials for a tier, once they are needed.
	before, best *draft.Draft
	refused      quick.Set // the points for which this trial has found no more time
}

// New returns the builder of a draft.
func New(d *draft.Draft, t *timer.Timer, j *judge.Judge, x *insert.Inserter, random quick.Random, isOverdue func() bool) *Builder {
	return &Builder{d: d, in: d.Instance(), timer: t, judge: j, inserter: x, ruin: ruin.New(d), random: random, isOverdue: isOverdue}
}

// Build makes a first plan from a start, which may be empty or partial.
func (b *Builder) Build(start *draft.Draft) {
	isStaged := len(b.in.Ports) > 0 && start.Stops == 0 && b.in.Levels == 0
	if isStaged {
		b.buildInStages()
	}
	if _, best := b.judge.Best(); best.Open == 0 && b.in.Demands > greedyDemands {
		return
	}
	b.Complete(start)
	if b.d.Open > 0 && !isStaged && b.in.Levels == 0 {
		b.buildInStages()
	}
}

// Complete gives each need that a start leaves open its cheapest chain, the most remote first.
func (b *Builder) Complete(start *draft.Draft) {
	x, exact := b.inserter, b.in.Demands <= exactDemands && len(b.in.Ports) > 0
	b.d.CopyFrom(start)
	b.d.SetOverlap(exact)
	b.dropStuckTrips()
	b.dropHalfVisits()
	x.Method = insert.Method{Joins: !exact, Chains: true, Scope: insert.Likely, Bundling: 1, ExtraLeg: 0.2, Careful: b.in.Timed}
	b.price(0.05)
	b.putDownPickups()
	if b.in.HasDeadlines() {
		x.Method.Urgent = true
		b.serveInBatches(b.in.EarliestDue, exact)
		x.Method.Urgent = false
	}
	b.serveInBatches(func(point int32) float64 { return -b.in.Remoteness[point] }, exact)
	b.placeGoodsUnderWay()
	b.judge.Adopt(b.d, exact)
	if start.Stops == 0 && !exact {
		b.dispatch()
	}
}

func (b *Builder) price(work float64) {
	b.inserter.Since = &b.since
	b.inserter.Pricing = insert.Pricing{Horizon: judge.ShortestHorizon, Squarings: 3, Work: work, Delay: 0.02, Lateness: 2, MarginShare: 3}
	if b.in.Objective == plan.Total {
		b.inserter.Pricing.Squarings = 0
	}
	if b.in.IsPriced {
		b.inserter.Pricing.Overrun, b.inserter.Pricing.DayShare = firstOverrun, b.random.Float64()
	}
}

// serveInBatches times the plan after each batch of needs, and takes more care over one that does not hold.
func (b *Builder) serveInBatches(turn func(point int32) float64, exact bool) {
	d := b.d
	b.since = d.Commit()
	all := b.inserter.QueueNeeds()
	b.inserter.OrderNeeds(turn)
	for needs := range slices.Chunk(all, 1+len(all)/batches) {
		if b.isOverdue() {
			break
		}
		before := d.Commit()
		b.serveAll(needs, exact && d.PortStops <= exactPortStops)
		if d.PortStops == 0 && !b.in.Timed || b.timer.Retime() {
			continue
		}
		d.Undo(&before)
		b.serveExactly(needs)
	}
}

// serveExactly times the plan after each insertion.
func (b *Builder) serveExactly(needs []insert.Need) {
	before := b.d.Mark()
	b.serveAll(needs, true)
	if !b.timer.Retime() {
		b.d.Undo(&before)
	}
}

func (b *Builder) serveAll(needs []insert.Need, exact bool) {
	d, x := b.d, b.inserter
	b.timer.Forget()
	x.Method.Exact, x.Method.Wandering = exact, len(b.in.Ports) > 0 && d.Trips < wanderingTrips
	for _, n := range needs {
		b.since = d.Mark()
		x.Pricing.Horizon = max(x.Pricing.Horizon, b.in.Remoteness[n.Point])
		x.Serve(n.Point)
		if !d.Tidy(&b.since) {
			d.Undo(&b.since)
			b.timer.Forget()
		}
		for _, touched := range d.RoutesSince(&b.since) {
			_, path := d.Lengths(touched.ID)
			d.SetLength(touched.ID, path)
			x.Pricing.Horizon = max(x.Pricing.Horizon, path*horizonShare)
		}
	}
}

// dispatch deals the trips out in a few ways. The judge keeps any that gives its best plan.
func (b *Builder) dispatch() {
	d, dispatcher := b.d, dispatch.New(b.d, b.timer)
	for range min(max(dispatchedTrips/(1+d.Trips), 1), mostDeals) {
		before := d.Commit()
		if dispatcher.Deal(b.random) && d.Tidy(&before) && b.timer.Forward() {
			b.judge.KeepIfBest(b.timer.Ends())
		}
		d.Undo(&before)
	}
}
