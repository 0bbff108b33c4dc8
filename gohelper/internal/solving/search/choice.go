package search

import (
	"errors"
	"math"
	"slices"

	"reliefroute/gohelper/internal/model/plan"
	"reliefroute/gohelper/internal/model/problem"
	"reliefroute/gohelper/internal/solving/search/draft"
	"reliefroute/gohelper/internal/solving/search/instance"
	"reliefroute/gohelper/internal/solving/search/judge"
	"reliefroute/gohelper/internal/solving/search/worth"
	"reliefroute/gohelper/internal/solving/solver"
	"reliefroute/gohelper/internal/support/quick"
)

// Each pair is for the start and the end of a round. Heat is in ways between neighbours.
const (
	// Units are annealed hot on a few long rounds, since only that finds another region to go to.
	startUnitsHeat, endUnitsHeat         = 16.0, 1.5
	startChoiceHeat, endChoiceHeat       = 1.0, 0.06
	shuttleChoiceHeat                    = 0.3 // on that, where no trip calls at two nodes
	startUnitsPremium, endUnitsPremium   = 3.0, 6.0
	startSharesPremium, endSharesPremium = 1.2, 2.0
	startSteepness, endSteepness         = 6.0, 60.0

	firstChoiceRound = 3.0 // iterations per demand squared
	annealingShare   = 0.9 // of the choosing; the rest is a descent in the strict order
)

const (
	// So many tiers are annealed in turn. Each gets this share of the time that is left.
	turns, turnShare = 3, 0.7
	// With more claims, no insertion is timed where the estimates are right, and shares are levelled by trial.
	fewClaims = 15
)

// choice is the part of a timedRun that chooses who is served.
type choice struct {
	*timedRun
	team *team
	// isFreed says, by cargo, that nodes may get more than they were allocated.
	isFreed []bool
}

func always(*solver.Progress) bool { return true }

// begin has a new team make a first plan from each of some starts, until one serves all.
func (c *choice) begin(starts ...*plan.Plan) error {
	c.team = c.newTeam(instance.NewChoice(c.p, c.o.Objective, c.isFreed), 1, always)
	c.team.allocated = c.p
	return c.buildFrom(starts...)
}

// buildFrom is begin for the team that there is. That keeps its best plan unless a new one beats it.
func (c *choice) buildFrom(starts ...*plan.Plan) error {
	t := c.team
	for _, given := range starts {
		start := startOf(t.in, given)
		t.each(func(w *worker) {
			if w.builder.Choose(start) {
				t.report(w, 0)
			}
		})
		if t.bestScore().Open > 0 {
			return solver.ErrNoTime
		}
		if t.servesAll() || c.isOver() {
			break
		}
	}
	t.exact = t.affordsExact(exactTimedPorts) && (!t.in.AddsUp || t.in.Demands <= fewClaims)
	return nil
}

// plan returns the best so far.
func (c *choice) plan() (plan.Plan, error) {
	pl, isWritten := c.team.written()
	if !isWritten {
		return pl, errors.New("timing the plan: a vehicle has no itinerary")
	}
	pl.Lateness = plan.Lateness(plan.AsServed(c.p, pl), pl)
	return pl, nil
}

// free lets any node have the stock or room of a rationed cargo, if the plan leaves some of that for lack of time.
func (c *choice) free(isRationed []bool) error {
	for cargo, open := range worth.New(c.team.best()).OpenUnits() {
		c.isFreed[cargo] = isRationed[cargo] && open > 0
	}
	pl, err := c.plan()
	if err != nil || !slices.Contains(c.isFreed, true) {
		return err
	}
	return c.begin(&pl, c.o.Start)
}

// level makes trials for the first open tier of pickups, and then for the first of deliveries, where all routes must end.
func (c *choice) level(endless *plan.Plan) error {
	if math.IsInf(c.lastEnd(), 1) || c.team.in.Earlier.Margin > 0 {
		return nil
	}
	in, open := c.team.in, c.team.openTiers()
	if len(open) > 0 && in.Tiers[open[0]].Measure == instance.Units && int(open[0]) < len(in.Tiers)-1 {
		if err := c.goOnFrom(open[0], (*leveller).tryAll); err != nil {
			return err
		}
	}
	open = c.team.openTiers()
	first := slices.IndexFunc(open, func(tier int32) bool { return !in.Cargo[in.Tiers[tier].Claims[0].Cargo].Pickup })
	if first < 0 || len(in.Tiers[open[first]].Claims) <= fewClaims {
		return nil
	}
	if first > 0 {
		c.anneal(int(open[first]), unitsShare)
	}
	return c.goOnFrom(open[first], func(l *leveller) *plan.Plan { return l.findLevel(endless) })
}

// goOnFrom makes a plan from what some trials for a tier of many claims have found.
func (c *choice) goOnFrom(tier int32, trials func(*leveller) *plan.Plan) error {
	given, err := c.plan()
	if err != nil || len(c.team.in.Tiers[tier].Claims) <= fewClaims || c.isOver() {
		return err
	}
	found := trials(c.newLeveller(c.team.in, tier, given))
	if found == nil {
		return nil
	}
	c.enter(c.team, 1, always)
	return c.buildFrom(found)
}

// openTiers returns the tiers of nodes in which the best plan leaves anything open.
func (t *team) openTiers() []int32 {
	return slices.DeleteFunc(worth.New(t.best()).OpenTiers(), func(tier int32) bool { return t.in.Tiers[tier].IsUnderWay })
}

// anneal gives a share of the budget to the tiers before one, and ends with a descent in the strict order.
func (c *choice) anneal(before int, share float64) {
	t := c.team
	if t.servesAll() || len(t.in.Needy) == 0 {
		return
	}
	c.enter(t, share, always)
	t.annealInTurn(int32(before))
	strict := judge.Setting{
		Power: startPower, Ceiling: math.Inf(1), EffortWeight: 1, LatenessWeight: endLateness, MarginShare: 1,
		Terms: worth.Terms{Premium: 1, Steepness: endSteepness, Focus: int32(len(t.in.Tiers))},
	}
	t.returnToBest()
	t.run(round{strict, strict, math.MaxInt, 1}, regroupings)
	c.iterations += t.workers[0].iterations
}

// pressure returns the share of the best plan's trips that are short of time, or 1 if it has none.
func (t *team) pressure() float64 {
	t.returnToBest()
	d, relaxed := t.workers[0].draft, 0
	for trip := range int32(d.TripSlots()) {
		relaxed += quick.Count(d.Trip(trip).Vehicle != instance.None && !d.IsPressed(trip))
	}
	return 1 - float64(relaxed)/float64(max(d.Trips, 1))
}

// servesAll reports whether the search chooses who is served, and has found time for all.
func (t *team) servesAll() bool { return t.in.Chooses && len(worth.New(t.best()).OpenTiers()) == 0 }

// annealInTurn anneals the first few tiers that are open, each without loss to those before. The last turn is for all the rest.
func (t *team) annealInTurn(before int32) {
	previous := int32(instance.None)
	for turn := 1; turn <= turns; turn++ {
		open := slices.DeleteFunc(t.openTiers(), func(tier int32) bool { return tier >= before })
		if len(open) == 0 {
			return
		}
		focus := open[max(slices.IndexFunc(open, func(tier int32) bool { return tier > previous }), 0)]
		isLast := focus == before-1 || turn == turns
		until := annealingShare
		if !isLast {
			until -= (1 - turnShare) * (until - t.spent())
		}
		// Later tiers would only be in its way, so they are shed, and filled in again afterwards.
		isAlone := int(focus) < len(t.in.Tiers)-1 && (turn < turns || focus <= previous)
		served := slices.Clone(t.bestScore().Service)
		t.annealTier(worth.Terms{Focus: focus, IgnoresLater: isAlone}, until)
		if isAlone && t.bestScore().Service.Compare(served) < 0 {
			best := draft.New(t.in)
			best.CopyFrom(t.best())
			t.each(func(w *worker) { w.builder.Choose(best) })
		}
		if t.spent() >= annealingShare {
			return
		}
		previous = focus
	}
}

// annealTier gives a small problem rounds of growing length, and a large one a single round.
func (t *team) annealTier(terms worth.Terms, until float64) {
	const growth, legIterations = 12, 1000
	size := max(t.in.Demands, t.best().Trips)
	iterations := int(firstChoiceRound * float64(size*size+10))
	for count := 0; t.spent() < until && slices.Contains(worth.New(t.best()).OpenTiers(), terms.Focus); count++ {
		if count%2 == 0 {
			t.returnToBest()
		}
		hot, cold := t.choiceSettings(terms)
		t.run(round{hot, cold, iterations, until}, min(regroupings, 1+iterations/legIterations))
		iterations += 1 + iterations/growth
	}
}

// choiceSettings returns those at the start and at the end of a round.
func (t *team) choiceSettings(terms worth.Terms) (hot, cold judge.Setting) {
	best := t.best()
	step := max(best.Minutes/float64(max(best.Stops, 1)), judge.ShortestHorizon)
	if t.in.Spacing > 0 && !t.exact {
		step = min(step, t.in.Spacing)
	}
	hot = judge.Setting{Power: 1, Ceiling: math.Inf(1), EffortWeight: 1, IgnoresLengths: true, MarginShare: 1}
	hot.Terms = terms
	cold = hot
	hot.Steepness, cold.Steepness = startSteepness, endSteepness
	routing, _ := best.Character()
	cooler := shuttleChoiceHeat + (1-shuttleChoiceHeat)*routing
	hot.Heat, cold.Heat = startChoiceHeat*cooler*step, endChoiceHeat*cooler*step
	hot.Premium, cold.Premium = startSharesPremium, endSharesPremium
	if t.in.Tiers[terms.Focus].Measure == instance.Units {
		hot.Premium, cold.Premium = startUnitsPremium, endUnitsPremium
		if t.in.Demands <= fewClaims || t.in.Demands <= smallProblem && routing > 0.5 {
			hot.Heat, cold.Heat = startUnitsHeat*step, endUnitsHeat*step
		}
	}
	return hot, cold
}

// openShare returns how much of the allocated demand the worker's best plan leaves.
func (w *worker) openShare(allocated *problem.Problem) float64 {
	best, _ := w.judge.Best()
	open := worth.New(best).OpenUnits()
	for c := range open {
		_, offered := w.in.DemandFor(c)
		_, promised := allocated.DemandFor(c)
		open[c] -= offered - promised
	}
	return plan.ShareOfDemand(allocated, open)
}
