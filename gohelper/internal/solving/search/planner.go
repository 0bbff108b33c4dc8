package search

import (
	"math"
	"slices"

	"reliefroute/gohelper/internal/model/plan"
	"reliefroute/gohelper/internal/solving/search/draft"
	"reliefroute/gohelper/internal/solving/search/first"
	"reliefroute/gohelper/internal/solving/search/pack"
	"reliefroute/gohelper/internal/solving/search/timetable"
	"reliefroute/gohelper/internal/support/quick"
)

const (
	// These are shares of the planning afresh: for new packings, and the most for one.
	packingsShare, longestPacking = 0.75, 0.5
	// The first packing is annealed for so many steps for each order, and each later one for more.
	firstSteps, stepsGrowth = 12.0, 1.2
	// So many timetables are made for a packing that is not annealed, and for one that is.
	quickTimetables, timetables = 2, 10
	// A packing prices a minute between the ports and the stores as the best did, give or take a factor.
	usualTrunkPrice, trunkSpread = 0.17, 1.5
	// A timetable is expected to last at least so many times as long as its packing's horizon.
	leastOverrun = 1.06
	// One iteration costs about as much as so many steps of packing, or as so many stops of a timetable.
	stepsPerIteration, stopsPerIteration = 20, 40
)

// planner is one worker's part in planning afresh.
type planner struct {
	*worker
	team *team
	best attempt
	kept *draft.Draft // that of the best attempt
}

// attempt is a packing, and the rule that has given its best timetable.
type attempt struct {
	maker      *timetable.Maker
	trunkPrice float64
	rule       timetable.Rule
	merit      float64
	// By the clock: when the packing could end at best, and when that timetable does.
	horizon, end float64
}

// newPlanner returns one that has a merit to beat.
func newPlanner(t *team, w *worker, merit float64) *planner {
	usual := attempt{trunkPrice: usualTrunkPrice, rule: timetable.Usual(), merit: merit}
	return &planner{worker: w, team: t, best: usual, kept: draft.New(t.in)}
}

func (p *planner) hasGained() bool { return p.best.maker != nil }

func (p *planner) used() float64 { return p.team.budget.used(p.iterations) }

func (p *planner) mustStop() bool { return p.used() == 1 }

// run tries new packings, and then more rules on the best, between two shares of the budget.
// It gives up at once if a quick try gains nothing.
func (p *planner) run(start, until float64) {
	p.tryPacking(0, until, quickTimetables)
	span := until - start
	for steps := firstSteps; p.hasGained() && p.used() < start+packingsShare*span; steps *= stepsGrowth {
		p.tryPacking(steps, min(p.used()+longestPacking*span, until), timetables)
	}
	for p.hasGained() && p.used() < until {
		best := p.best
		p.tryRule(&best, best.rule.Varied(p.random))
	}
}

// tryPacking anneals one for so many steps for each order, or until a share of the budget is gone. It then tries so many rules.
func (p *planner) tryPacking(steps, until float64, rules int) {
	if p.mustStop() {
		return
	}
	price := p.best.trunkPrice * math.Pow(trunkSpread, p.random.NormFloat64())
	packer := pack.New(p.in, price, p.random, p.mustStop)
	p.iterations += 1 + p.in.Demands/stepsPerIteration
	if packer == nil {
		return
	}
	p.anneal(packer, int(steps*float64(packer.Orders()))/stepsPerIteration, until)
	a := attempt{trunkPrice: price, rule: p.best.rule, merit: math.Inf(1), horizon: p.in.Clock.At(packer.Horizon())}
	a.maker = timetable.New(p.in, packer.Trips(), p.random, p.mustStop)
	if a.maker == nil {
		return
	}
	rule := a.rule
	for range rules {
		if p.mustStop() || !p.tryRule(&a, rule) {
			return
		}
		rule = a.rule.Varied(p.random)
	}
}

func (p *planner) anneal(packer *pack.Packer, iterations int, until float64) {
	start := p.used()
	for i := range iterations {
		used := p.used()
		if used >= until {
			return
		}
		share := max(float64(i)/float64(iterations), (used-start)/(until-start))
		for range stepsPerIteration {
			packer.Step(share)
		}
		p.iterations++
		p.team.report(p.worker, used)
	}
}

// tryRule makes a timetable, and reports whether that is a valid plan.
func (p *planner) tryRule(a *attempt, rule timetable.Rule) bool {
	routes := a.maker.Run(rule, a.horizon, max(p.best.end, leastOverrun*a.horizon))
	p.iterations += 1 + p.draft.Stops/stopsPerIteration
	if routes == nil || !first.TakeRoutes(p.draft, routes) || !p.timer.Forward() {
		return false
	}
	p.judge.KeepIfBest(p.timer.Ends())
	p.team.report(p.worker, p.used())
	if merit := meritOf(p.draft, p.timer.InMinutes(p.timer.Ends())); merit < a.merit {
		a.rule, a.merit = rule, merit
		a.end = slices.Max(p.timer.Ends())
	}
	if a.merit < p.best.merit {
		p.best = *a
		p.kept.CopyFrom(p.draft)
	}
	return true
}

// meritOf ranks plans to go on from, the lowest first, given when their routes end. It is about the objective by the clock.
// A little lateness counts for little, since the annealing is likely to mend it.
func meritOf(d *draft.Draft, ends []float64) float64 {
	const littleLateness = 30.0
	// These are the weights of the lateness and of the waiting for each point in need.
	const latenessWeight, waitingWeight = 5.0, 0.007
	in := d.Instance()
	length := in.Clock.At(slices.Max(ends))
	if in.Objective == plan.Total {
		length = in.Clock.At(quick.Sum(ends) / float64(len(ends)))
	}
	hardship := latenessWeight*d.Lateness + waitingWeight*d.Waiting
	return length + littleLateness*math.Log1p(d.Lateness/littleLateness) + hardship/float64(len(in.Needy))
}
