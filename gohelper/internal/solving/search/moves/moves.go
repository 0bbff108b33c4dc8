// Package moves has the ways in which the search changes a draft. Most take cargo off, and have it inserted anew.
package moves

import (
	"math"

	"reliefroute/gohelper/internal/model/plan"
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
)

// Move is one way to change a draft.
type Move struct {
	Name string
	// apply reports false if it has no candidate to offer. The needs that it leaves are then met.
	apply func(*Mover) bool
	shares
	wholeTrips bool // it leaves each trip as it is
	// suits, unless nil, says whether the move can do anything for the draft.
	suits func(*Mover) bool
}

// shares are a move's of the steps: in a plan that is timed exactly, in a large one of full loads and handovers, and in
// one whose trips call at many nodes.
type shares struct{ exact, shuttles, rounds float64 }

// All are the moves.
var All = []Move{
	{Name: "strings", apply: (*Mover).ruinStrings, shares: shares{2, 15, 75}},
	{Name: "strings and their chains", apply: (*Mover).ruinStringsDeeply, shares: shares{18, 4, 1}},
	{Name: "nearby nodes", apply: (*Mover).ruinNearby, shares: shares{3, 1, 0.3}},
	{Name: "stops", apply: (*Mover).ruinStops, shares: shares{12, 4, 0.5}},
	{Name: "route", apply: (*Mover).ruinRoute, shares: shares{18, 4, 0.5}},
	{Name: "cargo", apply: (*Mover).ruinCargo, shares: shares{10, 2, 0.3}},
	{Name: "shave", apply: (*Mover).shave, shares: shares{5, 3, 0.5}},
	{Name: "rebalance", apply: (*Mover).rebalance, shares: shares{2, 3, 0.5}},
	{Name: "legs", apply: (*Mover).liftLegs, shares: shares{15, 35, 2}},
	{Name: "reorder", apply: (*Mover).reorder, shares: shares{6, 3, 0.5}},
	{Name: "untangle", apply: (*Mover).untangle, shares: shares{0.5, 1, 8}},
	{Name: "trips", apply: (*Mover).exchangeTrips, shares: shares{3, 20, 4}, wholeTrips: true},
	{Name: "cross", apply: (*Mover).crossTrips, shares: shares{3, 3, 7}},
	{Name: "tails", apply: (*Mover).swapTails, shares: shares{3, 3, 25}, suits: (*Mover).keepsWindows},
	{Name: "site", apply: (*Mover).switchSite, shares: shares{2, 2, 0.2}},
	{Name: "give way", apply: (*Mover).giveWay, shares: shares{0.3, 0.2, 0.02}},
	{Name: "type", apply: (*Mover).changeType, shares: shares{2, 2, 25}, suits: (*Mover).hasChoiceOfTypes},
	{Name: "strings and types", apply: (*Mover).ruinStringsAndTypes, shares: shares{2, 2, 40}, suits: (*Mover).hasChoiceOfTypes},
	{Name: "ports", apply: (*Mover).changePorts, shares: shares{4, 1, 1}, suits: (*Mover).hasChoiceOfPorts},
	{Name: "base", apply: (*Mover).rebaseTrip, shares: shares{3, 2, 1}, suits: (*Mover).hasChoiceOfPorts},
	{Name: "relay", apply: (*Mover).relay, shares: shares{exact: 20}, suits: (*Mover).mayRelay},
	{Name: "divert", apply: (*Mover).divert, shares: shares{exact: 60}, suits: (*Mover).mayRelay},
	{Name: "spare a day", apply: (*Mover).spareDay, shares: shares{5, 8, 8}, suits: (*Mover).paysByTheDay},
	{Name: "await a way", apply: (*Mover).awaitWay, shares: shares{3, 3, 3}, suits: (*Mover).paysForDetours},
}

// Mover makes moves on one draft.
type Mover struct {
	d        *draft.Draft
	in       *instance.Instance
	timer    *timer.Timer
	judge    *judge.Judge
	inserter *insert.Inserter
	ruin     *ruin.Ruin
	random   quick.Random
	mix      mix
	chooser

	// Scratch space, so that a move allocates nothing.
	picked, others []int32
	seen           quick.Set
}

// New returns the mover of a draft.
func New(d *draft.Draft, t *timer.Timer, j *judge.Judge, x *insert.Inserter, random quick.Random) *Mover {
	return &Mover{d: d, in: d.Instance(), timer: t, judge: j, inserter: x, ruin: ruin.New(d), random: random, mix: newMix()}
}

// stepCost is what drawing any move costs.
const stepCost = 8

// Step attempts the move whose turn it is.
func (m *Mover) Step() {
	index, steps := m.mix.next(), m.d.Steps()
	accepted := m.Attempt(&All[index])
	m.d.Spend(stepCost)
	m.mix.charge(index, m.d.Steps()-steps, accepted)
	if m.judge.BatchIsDue() {
		m.judge.EndBatch()
	}
}

// Attempt makes a move, which is taken back unless the judge accepts it.
func (m *Mover) Attempt(move *Move) (accepted bool) {
	m.judge.Begin(move.wholeTrips)
	return m.judge.Decide(m.Try(move))
}

// Try makes a move that the judge has begun, and completes the plan. It reports whether that gave a candidate.
func (m *Mover) Try(move *Move) bool {
	d, x := m.d, m.inserter
	m.ruin.Reset()
	x.Method, x.Since = insert.Method{}, m.judge.Move()
	if m.in.Chooses {
		return m.tryChoosing(move)
	}
	edits := d.Edits()
	if !m.isSuited(move) || !move.apply(m) || d.Edits() == edits && d.Open == 0 {
		return false
	}
	if d.Open == 0 && d.Faults == 0 {
		return true
	}
	if x.Method == (insert.Method{}) {
		m.explore()
	}
	x.Pricing.IgnoresLengths = m.judge.Setting().IgnoresLengths
	if m.in.IsPriced {
		m.drawTariffs()
	}
	x.Method.Legs, x.Method.Exact = m.ruin.LostLegs(), m.judge.IsExact()
	if m.in.HasEnds {
		m.drawLeeway()
	}
	if !x.Recreate(m.judge.IsHopeless) {
		return false
	}
	if x.Method.Retypes {
		x.FitTypes()
	}
	m.ruin.Trim(x.Since)
	return d.Faults == 0
}

// variety is how far chains stray from the obvious: the chances of a method, and the ranges of its pricing.
type variety struct{ bundling, splitting, extraLeg, leastWork, mostWork, mostNoise float64 }

// The varieties in a plan that is timed exactly, and in a large one.
var (
	exactVariety = variety{bundling: 0.6, splitting: 0.2, extraLeg: 0.2, leastWork: 0.001, mostWork: 0.3, mostNoise: 0.5}
	largeVariety = variety{bundling: 0.9, splitting: 0.05, extraLeg: 0.05, leastWork: 0.003, mostWork: 0.9, mostNoise: 0.15}
)

// explore has the next rebuild use chains, under a pricing that varies from one to the next.
func (m *Mover) explore() {
	const leastSquarings, usualSquarings, highestSquarings = 2, 6, 9
	const mostDelay, legNoiseChance = 0.1, 0.3
	v, setting := &largeVariety, m.judge.Setting()
	if m.judge.IsExact() {
		v = &exactVariety
	}
	m.inserter.Method = insert.Method{
		Chains: true, Wandering: true, Scope: insert.Likely, Bundling: v.bundling, Splitting: v.splitting, ExtraLeg: v.extraLeg,
	}
	p := insert.Pricing{Horizon: m.judge.Horizon(), Lateness: setting.LatenessWeight, MarginShare: setting.MarginShare}
	mostSquarings := min(max(math.Ilogb(setting.Power), usualSquarings), highestSquarings)
	p.Squarings = leastSquarings + m.random.IntN(mostSquarings-leastSquarings+1)
	p.Work = v.leastWork * math.Pow(v.mostWork/v.leastWork, m.random.Float64())
	p.Delay = mostDelay * m.random.Float64()
	p.VehicleNoise = v.mostNoise * m.random.Float64() * m.random.Float64()
	if m.in.Timed && m.judge.IsExact() && m.random.Chance(legNoiseChance) {
		p.LegNoise = p.Horizon * math.Pow(m.random.Float64(), 4)
		p.Squarings = m.random.IntN(p.Squarings)
	}
	if m.in.Objective == plan.Total {
		p.Squarings = 0
	}
	m.inserter.Pricing = p
}

// exploit has the next rebuild join trips where it can, at the prices of the energy itself.
func (m *Mover) exploit() {
	const newTripChance, bundleChance, mostSquarings = 0.1, 0.9, 4
	setting := m.judge.Setting()
	m.inserter.Method = insert.Method{Joins: true, Shallow: true, Wandering: true, Chains: m.random.Chance(newTripChance), Bundling: bundleChance}
	m.inserter.Pricing = insert.Pricing{
		Horizon: m.judge.Horizon(), Squarings: min(math.Ilogb(setting.Power), mostSquarings),
		Work: setting.EffortWeight, Lateness: setting.LatenessWeight, MarginShare: setting.MarginShare,
	}
}
