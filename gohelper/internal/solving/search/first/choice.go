package first

import (
	"cmp"
	"slices"

	"reliefroute/gohelper/internal/model/problem"
	"reliefroute/gohelper/internal/solving/search/draft"
	"reliefroute/gohelper/internal/solving/search/insert"
	"reliefroute/gohelper/internal/solving/search/instance"
	"reliefroute/gohelper/internal/solving/search/worth"
)

const (
	// A tier of shares is tried at so many levels, each this part of what the one before has reached.
	levelTrials, levelShare = 3, 0.9
	// firstLift is by how much the level is then raised. Each later lift is so many times the one before.
	firstLift, liftGrowth = 0.06, 3.0
	// A tier gets no further trial once it has taken so many steps.
	trialSteps = 1500000
	// A pass ends once the timer has refused so many batches in a row.
	mostRefusedBatches = 4
)

// Choose makes a first plan where needs may stay open. It keeps what it can of a start, and adds what fits, tier by tier.
// It reports false if not even the empty plan keeps the hard ends.
func (b *Builder) Choose(start *draft.Draft) bool {
	d := b.d
	d.CopyFrom(start)
	b.dropStuckTrips()
	if d.Faults > 0 || !b.timer.Retime() {
		d.CopyFrom(draft.New(b.in))
		if !b.timer.Retime() {
			return false
		}
	}
	b.judge.KeepIfBest(b.timer.Ends())
	b.price(1)
	b.inserter.Pricing.Squarings = 1
	b.inserter.Pricing.Horizon = max(b.in.LongestChain, instance.SameMinute)
	b.inserter.Pricing.Lateness = 0
	isGoodsTurn := true
	for i, tier := range b.in.Tiers {
		if isGoodsTurn && !tier.IsUnderWay {
			b.takeOnCargoUnderWay()
			isGoodsTurn = false
		}
		if tier.Measure == instance.Units {
			b.fillUnits(int32(i))
		} else {
			b.fillShares(int32(i))
		}
	}
	b.takeOnCargoUnderWay()
	b.judge.Adopt(d, false)
	return true
}

// takeOnCargoUnderWay offers it to the nodes that the allocation meant it for, and then to any.
func (b *Builder) takeOnCargoUnderWay() {
	if b.d.Untaken == 0 {
		return
	}
	var points []int32
	for _, f := range b.in.Chains {
		if f.Origin != problem.FromSite {
			points = append(points, int32(f.Node))
		}
	}
	b.holds(true, func() { b.inserter.TakeOnCargoUnderWay(append(points, b.in.Nodes...)) })
}

// fillUnits tries those that close soonest first and, if that leaves any, those that take the fewest minutes for a unit.
func (b *Builder) fillUnits(tier int32) {
	in, all := b.in, insert.Bid{Units: insert.All}
	minutesPerUnit := func(c *instance.Claim) float64 {
		return in.Remoteness[c.Point] / min(-in.SpareAtFirst(c.Point, c.Cargo), b.largestLoad(c.Cargo))
	}
	cheapFirst := func(x, y *instance.Claim) int { return cmp.Compare(minutesPerUnit(x), minutesPerUnit(y)) }
	doomedAndCheap := func(x, y *instance.Claim) int { return cmp.Or(b.bySoonestClosing(x, y), cheapFirst(x, y)) }
	orders := []func(x, y *instance.Claim) int{doomedAndCheap, b.doomedFirst, cheapFirst}
	b.keepBest(tier, 1, len(orders), func(trial int) { b.pass(tier, orders[trial], &all) })
}

func (b *Builder) largestLoad(cargo int32) (units float64) {
	for i := range b.in.Fleets {
		units = max(units, b.in.Fleets[i].Loads[cargo])
	}
	return units
}

func (b *Builder) bySoonestClosing(x, y *instance.Claim) int {
	return cmp.Compare(b.in.Closes(x.Point), b.in.Closes(y.Point))
}

func (b *Builder) doomedFirst(x, y *instance.Claim) int {
	return cmp.Or(b.bySoonestClosing(x, y), cmp.Compare(b.in.Remoteness[y.Point], b.in.Remoteness[x.Point]))
}

// fillShares looks for a level that all can reach, and then lifts the worst off by growing steps.
func (b *Builder) fillShares(tier int32) {
	scale, level := b.judge.Scale(), 1.0
	upTo := func(share float64) *insert.Bid {
		return &insert.Bid{Units: func(c *instance.Claim) float64 { return b.inserter.UpTo(c, share) }}
	}
	worstFirst := func(x, y *instance.Claim) int { return cmp.Compare(scale.Share(x), scale.Share(y)) }
	b.keepBest(tier, 2, 1+levelTrials, func(int) {
		b.pass(tier, b.doomedFirst, upTo(level))
		scale.Reset(scale.Terms)
		reached := scale.Level(tier)
		for lift := firstLift; level*(1+lift/liftGrowth) < 1; lift *= liftGrowth {
			b.pass(tier, worstFirst, upTo(level*(1+lift)))
		}
		level = levelShare * min(level, reached)
	})
}

// keepBest makes some trials from the draft as it is, and goes on from the one that serves most. It ends with one that meets a tier in full.
func (b *Builder) keepBest(tier int32, leastTrials, trials int, fill func(trial int)) {
	d, scale := b.d, b.judge.Scale()
	isMet := func() bool {
		return !slices.ContainsFunc(b.in.Tiers[tier].Claims, func(c *instance.Claim) bool { return d.Spare(c.Point, c.Cargo) < 0 })
	}
	if isMet() {
		return
	}
	if b.before == nil {
		b.before, b.best = draft.New(b.in), draft.New(b.in)
	}
	b.before.CopyFrom(d)
	var most worth.Service
	lastStep := d.Steps() + trialSteps
	for trial := 0; trial < trials && (trial < leastTrials || d.Steps() < lastStep); trial++ {
		b.refused.Reset(len(b.in.Points))
		fill(trial)
		if isMet() {
			return
		}
		if service, isAsGood := scale.Measure(nil, most); isAsGood {
			most = service
			b.best.CopyFrom(d)
		}
		b.goBackTo(b.before)
	}
	b.goBackTo(b.best)
}

func (b *Builder) goBackTo(earlier *draft.Draft) {
	b.d.CopyFrom(earlier)
	b.timer.Retime()
}

// pass bids once for each point that lacks cargo in a tier. It goes by the estimates, and has the timer check each
// insertion only in a batch that does not hold.
func (b *Builder) pass(tier int32, order func(x, y *instance.Claim) int, bid *insert.Bid) {
	claims := slices.DeleteFunc(slices.Clone(b.in.Tiers[tier].Claims), func(c *instance.Claim) bool {
		return b.d.Spare(c.Point, c.Cargo) >= 0 || b.refused.Has(c.Point)
	})
	slices.SortStableFunc(claims, func(x, y *instance.Claim) int { return cmp.Or(order(x, y), cmp.Compare(x.Point, y.Point)) })
	claims = slices.CompactFunc(claims, func(x, y *instance.Claim) bool { return x.Point == y.Point })
	bid.Thorough = b.in.Tiers[tier].IsUnderWay || b.in.Demands <= exactDemands
	inVain := 0
	for batch := range slices.Chunk(claims, 1+len(claims)/batches) {
		if b.isOverdue() || inVain >= mostRefusedBatches && b.in.Demands > exactDemands {
			return
		}
		serve := func() {
			for _, c := range batch {
				b.since = b.d.Mark()
				if !b.inserter.ServeClaims(c.Point, c.Tier(), bid) {
					b.refused.Add(c.Point)
				}
				if !b.d.Tidy(&b.since) {
					b.d.Undo(&b.since)
				}
			}
		}
		if b.holds(false, serve) {
			inVain = 0
			continue
		}
		minutes := b.d.Minutes
		b.holds(true, serve)
		if b.d.Minutes == minutes {
			inVain++
		}
	}
}

// holds makes some insertions, and takes them back unless the plan can be timed.
func (b *Builder) holds(isChecked bool, serve func()) bool {
	d := b.d
	before, edits := d.Commit(), d.Edits()
	b.since = before
	b.timer.TrustHandovers()
	b.inserter.Method = insert.Method{
		Joins: true, Chains: true, Scope: insert.Likely, Bundling: 1, Wandering: true,
		Checked: isChecked, Exact: isChecked && b.in.Demands <= exactDemands,
	}
	serve()
	if d.Edits() == edits || d.Tidy(&before) && b.timer.Retime() {
		return true
	}
	d.Undo(&before)
	return false
}
