package network

import (
	"math"
	"slices"
	"sync"

	"reliefroute/gohelper/internal/model/problem"
)

// instant is the minutes of a span that stands for one moment.
const instant = 1e-4

// changing finds a router's ways under hazards that come and go.
type changing struct {
	*effects
	plain *router
	times *problem.ChangingTimes

	lines    *exposedLines
	hops     []*exposedHops     // as the router's; nil for those that no hazard in time names
	spellsOn []problem.SpellSet // by class
	searches sync.Pool
}

// changingOf returns nil if no hazard in time touches a router's networks.
func (b *builder) changingOf(r *router) *changing {
	if first := slices.Index(b.routers, r); first < len(b.changing) {
		return b.changing[first]
	}
	if !slices.Contains(b.hazards.timed, true) {
		return nil
	}
	c := &changing{effects: newEffects(b.hazards), plain: r}
	c.lines = newExposedLines(r, c.effects)
	for _, h := range r.hops {
		c.hops = append(c.hops, b.exposedHopsOf(h, c.effects))
	}
	if len(c.spells) == 0 {
		return nil
	}
	c.spellsOn = c.spellSets()
	for _, k := range b.changing {
		if k != nil && r.isDirect() && k.plain.isDirect() && k.plain.hops[0] == r.hops[0] {
			limit := r.hops[0].network.Speed
			c.hops, c.times = k.hops, k.times.Scaled(minutesPerMetre(r.speed, limit)/minutesPerMetre(k.plain.speed, limit))
			return c
		}
	}
	c.times = problem.SearchedTimes(c.spells, problem.WayFinder{
		From: c.waysFrom, Sites: r.sites, Implied: c.implied(),
		AllAtOnce: slices.ContainsFunc(c.hops, func(h *exposedHops) bool { return h != nil }),
	})
	c.times.Effect = c.digest()
	return c
}

// under returns a router for the time in which some spells are in force. It uses the memory of some costs, if that is enough.
func (c *changing) under(inForce problem.SpellSet, costs []float64) *router {
	slowdowns := c.slowdowns(inForce)
	r := &router{sites: c.plain.sites, speed: c.plain.speed, hops: slices.Clone(c.plain.hops)}
	r.access, r.graph = c.lines.under(slowdowns, !inForce.IsEmpty(), costs)
	r.slowdownOn = func(segment int32) float64 { return slowdowns[c.lines.classOn[segment]] }
	for i, h := range c.hops {
		if h != nil {
			r.hops[i] = h.under(inForce)
		}
	}
	return r
}

func (c *changing) waysFrom(origin int, inForce problem.SpellSet) []problem.FoundWay {
	s, isUsed := c.searches.Get().(*search)
	if isUsed {
		s.router = c.under(inForce, s.graph.costs)
	} else {
		s = c.under(inForce, nil).newSearch()
	}
	defer c.searches.Put(s)
	s.run(origin)
	met := meetings{changing: c, search: s, isPlain: inForce.IsEmpty(), known: make([]*problem.SpellSet, len(s.minutes))}
	ways := make([]problem.FoundWay, s.sites)
	for to := range ways {
		if ways[to].Minutes = s.minutes[to]; !math.IsInf(s.minutes[to], 1) {
			ways[to].Meets = *met.onWayTo(int32(to))
		}
	}
	return ways
}

// meetings finds the spells that touch the ways of a search.
type meetings struct {
	changing *changing
	search   *search
	isPlain  bool
	known    []*problem.SpellSet // by vertex
}

func (m *meetings) onWayTo(v int32) *problem.SpellSet {
	c, l := m.changing, m.search.labels[v]
	if l.previous == none {
		return &c.spellsOn[0]
	}
	if m.known[v] != nil {
		return m.known[v]
	}
	met := m.onWayTo(l.previous)
	add := func(class int32) {
		if more := c.spellsOn[class]; !more.Within(*met) {
			met = new(slices.Clone(*met))
			met.AddAll(more)
		}
	}
	if l.step >= 0 {
		add(c.lines.classOfArc[l.step])
	} else if h := c.hops[^l.step]; h != nil {
		h.eachClassOn(int(l.previous), int(v), m.isPlain, add)
	}
	m.known[v] = met
	return met
}
