package moves

import (
	"cmp"
	"math"
	"slices"

	"reliefroute/gohelper/internal/model/problem"
	"reliefroute/gohelper/internal/solving/search/insert"
	"reliefroute/gohelper/internal/solving/search/instance"
	"reliefroute/gohelper/internal/solving/search/worth"
	"reliefroute/gohelper/internal/support/quick"
)

// Where the search chooses who is served, the claims that a move has ruined compete with open ones for the time that it has freed.

const (
	targetChance     = 0.4  // of a ruin around an open claim
	targetLeads      = 0.5  // the chance that this claim is served first
	refillChance     = 0.3  // after a move that takes no cargo off
	bareRefillChance = 0.05 // without any move
	// Open claims bid among so many neighbours of the first ruined node and of each other, and so many from anywhere.
	nearCentre, nearRuined, farClaims = 16, 3, 3

	doomedChance  = 0.7 // of serving first those that close soonest
	choosyChance  = 0.5 // of a first pass that takes only places of about the usual cost
	lavishChance  = 0.1 // of taking places whatever they cost
	restoreChance = 0.5 // of giving shares back what they had, and not their level
	mostMisses    = 4   // after which claims that were open anyway get no chain of their own
)

// chooser is the mover's state for that.
type chooser struct {
	// open lists the claims that were open a few moves ago, the most pressing first.
	open    []*instance.Claim
	listAge int
	// target is the open claim that the move is for, or nil.
	target  *instance.Claim
	bidders []bidder
	was     []float64 // by point and cargo: what a bidder's account had to spare before the move
	points  []int32
	misses  int // bids of the tier in hand that have found no place
}

// bidder is a point's claims in one tier.
type bidder struct {
	point, tier int32
	claim       *instance.Claim // one of them
	isRuined    bool
	turn        float64
}

// tryChoosing is Try where needs may stay open.
func (m *Mover) tryChoosing(move *Move) bool {
	d, x := m.d, m.inserter
	m.listOpenClaims()
	m.target = nil
	if m.random.Chance(targetChance) {
		m.target = m.anyOpenClaim()
	}
	edits := d.Edits()
	isBare := d.Stops == d.KeptStops() || m.random.Chance(bareRefillChance)
	if !isBare && (!m.isSuited(move) || !move.apply(m) || d.Edits() == edits) {
		return false
	}
	scale := m.judge.Scale()
	scale.FindLevels(scale.Changes(x.Since))
	mayOverrun := m.in.AddsUp && !m.judge.IsExact()
	if mayOverrun {
		m.shedOverruns()
	}
	ruined := scale.Changes(x.Since)
	if x.Method == (insert.Method{}) {
		lost := slices.ContainsFunc(ruined, func(c worth.Change) bool { return c.Was != d.Spare(c.Point, c.Cargo) })
		if !isBare && !lost && d.Faults == 0 && !m.random.Chance(refillChance) {
			return true
		}
		m.explore()
		x.Method.Joins = !m.judge.IsExact()
	}
	m.priceByWork()
	m.listBidders(ruined)
	x.MendPorts()
	if mayOverrun {
		m.drawOverrun(&x.Method)
	}
	m.refill()
	if mayOverrun && x.Method.Leeway > 0 && m.shedOverruns() {
		x.Method.Leeway = 0
		m.refill()
	}
	m.ruin.Trim(x.Since)
	return d.Faults == 0 && d.Edits() > edits
}

// priceByWork has a minute cost a minute, whoever spends it. What limits a route is its hard end.
func (m *Mover) priceByWork() {
	const checkChance, coupledCheckChance = 0.7, 0.15
	const wildChance, wildNoise = 0.1, 3.0
	x, exact := m.inserter, m.judge.IsExact()
	p := &x.Pricing
	p.Horizon = max(p.Horizon, m.in.LongestChain)
	p.Work, p.IgnoresLengths = 1, m.judge.Setting().IgnoresLengths
	p.Squarings = min(p.Squarings, 2)
	if exact && m.random.Chance(wildChance) {
		p.LegNoise = wildNoise * p.Horizon // the cheapest places may all fail for reasons that prices do not see
	}
	x.Method.Legs, x.Method.Exact = m.ruin.LostLegs(), exact
	chance := checkChance
	if m.d.PortStops > 0 || m.in.Has(problem.Queues) {
		chance = coupledCheckChance // each check times the whole plan
	}
	x.Method.Checked = exact || !m.in.AddsUp && m.random.Chance(chance)
	if x.Method.Checked {
		m.drawLeeway()
	}
}

// drawLeeway sometimes lets insertions pass the estimated cutoffs, since pauses may take up what they add.
func (m *Mover) drawLeeway() {
	const leewayChance = 0.4
	if !m.in.AddsUp && m.random.Chance(leewayChance) {
		trip := max(m.d.Minutes/float64(m.d.Trips+1), m.in.LongestChain)
		m.inserter.Method.Leeway = trip * m.random.ExpFloat64() * m.random.ExpFloat64()
	}
}

// listOpenClaims does so only now and then, since that looks at all claims.
func (m *Mover) listOpenClaims() {
	const claimsPerMove = 8
	m.listAge++
	if m.listAge*claimsPerMove < m.in.Demands && len(m.open) > 0 {
		return
	}
	m.open, m.listAge = m.open[:0], 0
	scale := m.judge.Scale()
	for i, tier := range m.in.Tiers {
		first := len(m.open)
		for _, c := range tier.Claims {
			if m.d.Spare(c.Point, c.Cargo) != 0 && c.Tier() == int32(i) && !scale.Ignores(c.Tier()) {
				m.open = append(m.open, c)
			}
		}
		if tier.Measure == instance.Shares {
			slices.SortFunc(m.open[first:], func(a, b *instance.Claim) int { return cmp.Compare(scale.Share(a), scale.Share(b)) })
		} else {
			quick.Shuffle(m.open[first:], m.random)
		}
	}
}

// anyOpenClaim favours the pressing ones, or returns nil. Those may be beyond help, so the others get their turn too.
func (m *Mover) anyOpenClaim() *instance.Claim {
	if len(m.open) == 0 {
		return nil
	}
	draw := m.random.Float64()
	if m.random.Chance(0.5) {
		draw *= draw * draw * draw
	}
	return m.open[int(draw*float64(len(m.open)))]
}

// listBidders takes the ruined claims, the open ones near them, and a few from anywhere.
func (m *Mover) listBidders(ruined []worth.Change) {
	m.bidders = m.bidders[:0]
	m.seen.Reset(len(m.in.Points))
	if m.was == nil {
		m.was = make([]float64, len(m.in.Claims))
	}
	for _, c := range ruined {
		m.addBidders(c.Point, true)
	}
	for _, c := range ruined {
		m.was[m.in.Entry(c.Point, c.Cargo)] = c.Was
	}
	if m.target != nil {
		m.addBidders(m.target.Point, false)
	}
	for i, c := range ruined {
		near, most := m.in.Neighbours[c.Point], nearRuined
		if i == 0 {
			most = nearCentre
		}
		for _, node := range near[1:min(len(near), most+1)] {
			m.addBidders(node, false)
		}
	}
	for i := 0; i < farClaims && len(m.open) > 0; i++ {
		m.addBidders(m.anyOpenClaim().Point, false)
	}
}

func (m *Mover) addBidders(point int32, isRuined bool) {
	if !m.seen.Add(point) {
		return
	}
	first := len(m.bidders)
	for cargo := range m.in.Cargoes() {
		c := m.in.ClaimAt(point, cargo)
		m.was[m.in.Entry(point, cargo)] = m.d.Spare(point, cargo)
		if m.mayBid(c) && !slices.ContainsFunc(m.bidders[first:], func(b bidder) bool { return b.tier == c.Tier() }) {
			m.bidders = append(m.bidders, bidder{point: point, tier: c.Tier(), claim: c, isRuined: isRuined})
		}
	}
}

func (m *Mover) mayBid(c *instance.Claim) bool {
	return m.d.Spare(c.Point, c.Cargo) < 0 && c.Tier() != none && !m.judge.Scale().Ignores(c.Tier())
}

// refill serves the bidders tier by tier.
func (m *Mover) refill() {
	quick.Shuffle(m.bidders, m.random)
	m.orderBidders()
	for rest := m.bidders; len(rest) > 0; {
		size := 1
		m.misses = 0
		for size < len(rest) && rest[size].tier == rest[0].tier {
			size++
		}
		if m.in.Tiers[rest[0].tier].Measure == instance.Units {
			m.fillUnits(rest[:size])
		} else {
			m.fillShares(rest[:size])
		}
		rest = rest[size:]
	}
	if m.d.Untaken > 0 {
		m.points = m.points[:0]
		for _, b := range m.bidders {
			m.points = append(m.points, b.point)
		}
		m.inserter.TakeOnCargoUnderWay(m.points)
	}
}

// orderBidders sorts them by tier, and within that in one of a few ways.
func (m *Mover) orderBidders() {
	draw := m.random.Float64()
	leads := m.target != nil && m.random.Chance(targetLeads)
	for i := range m.bidders {
		switch b := &m.bidders[i]; {
		case leads && b.point == m.target.Point:
			b.turn = math.Inf(-1)
		case draw < 0.4:
			b.turn = m.d.Spare(b.point, b.claim.Cargo) * (1 + m.random.Float64())
		case draw < 0.5:
			b.turn = -m.in.Remoteness[b.point]
		case draw < 0.6:
			b.turn = m.in.Remoteness[b.point]
		case draw < 0.7:
			b.turn = float64(quick.Count(b.isRuined))
		}
	}
	byClosing := float64(quick.Count(m.random.Chance(doomedChance)))
	closes := func(b bidder) float64 { return byClosing * min(m.in.Closes(b.point), math.MaxFloat64) }
	slices.SortStableFunc(m.bidders, func(a, b bidder) int {
		return cmp.Or(cmp.Compare(a.tier, b.tier), cmp.Compare(closes(a), closes(b)), cmp.Compare(a.turn, b.turn))
	})
}

// bidFor returns one whose premium is about that of the judge.
func (m *Mover) bidFor(tier int32) insert.Bid {
	scale := m.judge.Scale()
	bid := insert.Bid{Units: insert.All, Scale: scale, Premium: scale.Premium, Thorough: m.judge.IsExact() && m.random.Chance(0.3)}
	if tier < scale.Focus || m.inserter.Pricing.LegNoise > 0 || m.random.Chance(lavishChance) {
		bid.Premium = math.Inf(1)
	}
	return bid
}

func (m *Mover) serveAll(bidders []bidder, bid *insert.Bid) {
	for _, b := range bidders {
		bid.JoinsOnly = !b.isRuined && m.misses >= mostMisses
		if !m.inserter.ServeClaims(b.point, b.tier, bid) {
			m.misses++
		}
	}
}

// fillUnits may first take only the cheap places, and keep to the level where room is shared.
func (m *Mover) fillUnits(bidders []bidder) {
	scale, bid := m.judge.Scale(), m.bidFor(bidders[0].tier)
	if first := bidders[0]; math.IsInf(first.turn, -1) {
		m.inserter.ServeClaims(first.point, first.tier, &insert.Bid{Units: insert.All, Thorough: bid.Thorough})
	}
	if m.random.Chance(choosyChance) {
		choosy := insert.Bid{Scale: scale, Premium: 0.3 + m.random.Float64(), Units: func(c *instance.Claim) float64 {
			return m.inserter.UpTo(c, scale.Level(max(c.Tiers[instance.Shares], 0)))
		}}
		m.serveAll(bidders, &choosy)
	}
	m.serveAll(bidders, &bid)
}

// fillShares brings the bidders back to what they had, or to about their level. Then it lifts them, the worst off first.
func (m *Mover) fillShares(bidders []bidder) {
	const leastLift, mostLift = 0.003, 1.0
	x := m.inserter
	scale := m.judge.Scale()
	bid := m.bidFor(bidders[0].tier)
	level := scale.Level(bidders[0].tier)
	drawLift := func() float64 { return leastLift * math.Pow(mostLift/leastLift, m.random.Float64()) }
	goal := level * (1 - drawLift()*m.random.Float64())
	restores := m.random.Chance(restoreChance)
	bid.Units = func(c *instance.Claim) float64 {
		if restores {
			return m.was[m.in.Entry(c.Point, c.Cargo)] - m.d.Spare(c.Point, c.Cargo)
		}
		return x.UpTo(c, goal)
	}
	m.serveAll(bidders, &bid)

	slices.SortStableFunc(bidders, func(a, b bidder) int { return cmp.Compare(scale.Share(a.claim), scale.Share(b.claim)) })
	goal, restores = level*(1+drawLift()), false
	if level*bidders[0].claim.Whole < 1 { // nothing is served yet
		goal = drawLift()
	}
	m.serveAll(bidders, &bid)
}
