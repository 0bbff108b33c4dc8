package network

import (
	"context"
	"math"
	"slices"
	"sync"

	"reliefroute/gohelper/internal/model/problem"
)

// instant is the minutes of a span that stands for one moment.
const instant = 1e-4

// nearSites is how many of the nearest sites a search for one target takes along.
const nearSites = 64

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

// findPlainWays finds out, on all threads, which pairs the hazards in time touch. A solver would ask on one, within its time limit.
func (b *builder) findPlainWays(ctx context.Context) {
	for _, c := range b.changing {
		if c != nil {
			ask := func(origin int) { c.times.Hinders(origin, origin, nil) }
			_ = inParallel(ctx, b.threads, c.plain.sites, func() func(int) { return ask }) // the caller asks the context
		}
	}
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

func (c *changing) waysFrom(origin, target int, inForce problem.SpellSet) []problem.FoundWay {
	s, isUsed := c.searches.Get().(*search)
	if isUsed {
		s.router = c.under(inForce, s.graph.costs)
	} else {
		s = c.under(inForce, nil).newSearch()
	}
	defer c.searches.Put(s)
	met := meetings{changing: c, search: s, isPlain: inForce.IsEmpty(), known: make([]problem.SpellSet, len(s.minutes))}
	ways := slices.Repeat([]problem.FoundWay{{Minutes: math.NaN()}}, s.sites)
	for _, to := range s.runNear(origin, target) {
		ways[to].Minutes = s.minutes[to]
		if !math.IsInf(s.minutes[to], 1) {
			ways[to].Meets = met.onWayTo(to)
		}
	}
	return ways
}

// runNear searches from a site for a target and the nearest other sites, or for all. It returns those that it has settled.
func (s *search) runNear(from, target int) (sites []int32) {
	if target == problem.AllSites || s.sites <= nearSites {
		s.run(from)
		for site := range int32(s.sites) {
			sites = append(sites, site)
		}
		return sites
	}
	s.clear()
	s.start(int32(from), 0, 0)
	for !s.queue.Empty() {
		switch next := s.queue.Pop(); {
		case len(sites) == nearSites && s.minutes[target] < next.Minutes:
			return append(sites, int32(target))
		case int(next.Vertex) >= s.sites:
			s.followArcs(next.Vertex)
		default:
			s.leaveSite(next.Vertex)
			if len(sites) < nearSites {
				sites = append(sites, next.Vertex)
			}
		}
	}
	return append(sites, int32(target))
}

// meetings finds the spells that touch the ways of a search.
type meetings struct {
	changing *changing
	search   *search
	isPlain  bool
	known    []problem.SpellSet // by vertex
}

func (m *meetings) onWayTo(v int32) problem.SpellSet {
	c, l := m.changing, m.search.labels[v]
	if l.previous == none {
		return c.spellsOn[0]
	}
	if m.known[v] != nil {
		return m.known[v]
	}
	met, isShared := m.onWayTo(l.previous), true
	add := func(class int32) {
		if more := c.spellsOn[class]; !more.Within(met) {
			if isShared {
				met, isShared = slices.Clone(met), false
			}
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
