package whatif

import (
	"cmp"
	"maps"
	"math"
	"slices"

	"reliefroute/gohelper/internal/model/plan"
	"reliefroute/gohelper/internal/model/problem"
)

// Tally is what a plan serves where time can run out. It then comes from the search, and is as noisy as the end is.
// It holds the figures of the order of plans one by one, so that each can be held against its own noise.
type Tally struct {
	// BroughtOut is the units of pickups that get to a relief centre.
	BroughtOut float64
	// LeastShare is that of the daily needs, or 1 if there are none.
	LeastShare float64

	stranded float64 // pickups under way
	tiers    []tier  // by priority, highest first
	dryDays  float64
	// forgone is, by site and cargo, the daily need that an operation under way has missed for good.
	forgone map[[2]int]float64
}

// tier is what the nodes of one priority are served.
type tier struct {
	priority       float64
	pickups, goods float64
	shares         []float64 // of deliveries, least first
}

func tallyOf(p *problem.Problem, pl plan.Plan, undone Undone) *Tally {
	t := &Tally{LeastShare: 1, forgone: map[[2]int]float64{}}
	type need struct{ site, cargo int }
	lacking, rations := map[need]float64{}, map[need]float64{}
	for _, u := range undone.Unserved {
		lacking[need{u.Site, u.Cargo}] += u.Quantity
	}
	for _, r := range plan.Rations(p, pl) {
		rations[need{r.Site, r.Cargo}] = r.Share()
		t.LeastShare = min(t.LeastShare, r.Share())
		t.dryDays += dryDays(r)
		for _, day := range r.Days[:min(FirstOpenDay(p, pl.Past), len(r.Days))] {
			t.forgone[[2]int{r.Site, r.Cargo}] += day.Need - day.Used
		}
	}
	byPriority := map[float64]tier{}
	for i, site := range p.Sites {
		if site.Kind != problem.Node {
			continue
		}
		of := byPriority[site.Priority]
		of.priority = site.Priority
		for c, needed := range site.Quantity {
			served := needed - lacking[need{i, c}]
			if p.Cargo[c].Pickup {
				of.pickups += served
				continue
			}
			of.goods += served
			if share, isDaily := rations[need{i, c}]; isDaily {
				of.shares = append(of.shares, share)
			} else if needed > 0 {
				of.shares = append(of.shares, served/needed)
			}
		}
		byPriority[site.Priority] = of
	}
	for _, priority := range slices.Backward(slices.Sorted(maps.Keys(byPriority))) {
		slices.Sort(byPriority[priority].shares)
		t.tiers = append(t.tiers, byPriority[priority])
		t.BroughtOut += byPriority[priority].pickups
	}
	for _, u := range undone.Stranded {
		if p.Cargo[u.Cargo].Pickup {
			t.stranded += u.Quantity
		}
	}
	t.BroughtOut -= t.stranded
	return t
}

// FirstOpenDay returns the first day, from 0, for which all the working hours still lie ahead.
func FirstOpenDay(p *problem.Problem, past *plan.Past) int {
	if past.Now() == 0 {
		return 0
	}
	today, hours := p.DayOf(past.Now()), p.WorkingHours()
	if compare(hours.Worked(past.Now()), hours.Worked(max(p.DayBegins(today), 0))) == 0 {
		return today
	}
	return today + 1
}

func dryDays(r plan.Ration) (days float64) {
	for day := r.Need.Since; day < len(r.Days); day++ {
		if r.IsDry(day) {
			days++
		}
	}
	return days
}

// Step is how one figure of what is served differs between two plans. More is better, so what is bad is negative.
type Step struct {
	Service  Service
	From, To float64
	// Rank is the figure's place in the order of plans.
	Rank int
	// Unchanged counts the shares that are lower than this one, and the same in both plans.
	Unchanged int
	// Priority is that of the nodes whose share or goods these are, if it IsOneOfTiers.
	Priority     float64
	IsOneOfTiers bool
}

// Gain is positive if the second plan is the better.
func (s Step) Gain() float64 { return s.To - s.From }

// stepsTo compares every figure, in the order in which they count. Both tallies must be for the same needs.
func (t *Tally) stepsTo(other *Tally) []Step {
	steps := []Step{{Service: BroughtOut, From: -t.stranded, To: -other.stranded}}
	for i, from := range t.tiers {
		to := other.tiers[i]
		share := leastShareThatDiffers(from.shares, to.shares)
		share.Priority, share.IsOneOfTiers = from.priority, len(t.tiers) > 1
		goods := Step{Service: Delivered, From: from.goods, To: to.goods, Priority: share.Priority, IsOneOfTiers: share.IsOneOfTiers}
		steps = append(steps, Step{Service: BroughtOut, From: from.pickups, To: to.pickups}, share, goods)
	}
	steps = append(steps, Step{Service: DryDays, From: -t.dryDays, To: -other.dryDays})
	for i := range steps {
		steps[i].Rank = i
	}
	return steps
}

// leastShareThatDiffers looks past a node that neither plan can help, such as one that is cut off.
func leastShareThatDiffers(from, to []float64) Step {
	for i := range from {
		if compare(from[i], to[i]) != 0 {
			return Step{Service: Share, From: from[i], To: to[i], Unchanged: i}
		}
	}
	least := 0.0
	if i := slices.IndexFunc(from, func(share float64) bool { return share > 0 }); i >= 0 {
		least = from[i]
	}
	return Step{Service: Share, From: least, To: least}
}

// compare is negative if t is the better, by the order of plans.
func (t *Tally) compare(other *Tally) (order int, respect Service) {
	for _, step := range t.stepsTo(other) {
		if order := compare(step.Gain(), 0); order != 0 {
			return order, step.Service
		}
	}
	return 0, SameService
}

// serviceNoise is, for each Step by its rank, the largest difference that luck could explain.
type serviceNoise []float64

func (n serviceNoise) isNone() bool { return len(n) == 0 || slices.Max(n) == 0 }

// noiseOfService is how far apart some runs are. It is none for a figure in which they all reach the best plan's.
func noiseOfService(best Outcome, runs []Outcome) serviceNoise {
	own := best.Tally.stepsTo(best.Tally)
	noise := make(serviceNoise, len(own))
	for i := 0; len(runs) < noiseRuns && best.lacksTime() && i < len(own); i++ {
		noise[i] = wideNoise * math.Abs(own[i].To)
		if own[i].Service == Share || own[i].Service == DryDays {
			noise[i] = firstPlanNoise * math.Abs(own[i].To)
		}
	}
	for _, run := range runs {
		for i, step := range run.Tally.stepsTo(best.Tally) {
			if compare(step.Gain(), 0) != 0 {
				noise[i] = max(noise[i], leastNoise*math.Abs(step.To))
			}
		}
		for _, other := range runs {
			for i, step := range run.Tally.stepsTo(other.Tally) {
				noise[i] = max(noise[i], step.Gain())
			}
		}
	}
	noise.allowForTrades(own, best.Problem.Has(problem.DailyNeeds))
	return noise
}

// allowForTrades widens the noise of the goods that rank below a noisy number of pickups, since the search gives up
// any node's goods for one more person. Their least share then tells nothing, unless it is a daily ration.
func (n serviceNoise) allowForTrades(figures []Step, isDaily bool) {
	isTraded := false
	for i, figure := range figures {
		switch {
		case figure.Service == BroughtOut:
			isTraded = isTraded || n[i] > 0
		case isTraded && figure.Service == Delivered:
			n[i] = max(n[i], leastNoise*figure.To)
		case isTraded && figure.Service == Share && !isDaily:
			n[i] = tellsNothing
		}
	}
}

// firstPlanNoise is for a least share and for dry days where there was no time for enough runs. A first plan is far from fair.
const firstPlanNoise = 0.3

// tellsNothing is the noise of a share that may be anything.
const tellsNothing = 1

// beyond returns the steps from one tally to another that luck does not explain, the deciding one first.
// One that goes against the order of the two plans cannot decide, as when more goods go to nodes that lack less.
func (n serviceNoise) beyond(from, to *Tally) []Step {
	order, _ := from.compare(to)
	steps := slices.DeleteFunc(from.stepsTo(to), func(s Step) bool { return math.Abs(s.Gain()) <= n[s.Rank]+rounding })
	deciding := slices.IndexFunc(steps, func(s Step) bool { return compare(s.Gain(), 0) == order })
	if deciding < 0 {
		return nil
	}
	return steps[deciding:]
}

// of returns the widest noise of the figures of one kind.
func (n serviceNoise) of(respect Service, t *Tally) (widest float64) {
	for i, step := range t.stepsTo(t) {
		if step.Service == respect && (respect != Share || n[i] < tellsNothing) {
			widest = max(widest, n[i])
		}
	}
	return widest
}

// compareSteps is negative if a is the greater gain or the smaller loss. The zero value is neither.
func compareSteps(a, b Step) int {
	sign := compare(a.Gain(), 0)
	if order := compare(b.Gain(), 0) - sign; order != 0 {
		return order
	}
	return cmp.Or(sign*(a.Rank-b.Rank), sign*(a.Unchanged-b.Unchanged), compare(b.Gain(), a.Gain()))
}
