package state

import (
	"cmp"
	"slices"

	"reliefroute/gohelper/internal/model/plan"
	"reliefroute/gohelper/internal/replan/ledger"
)

// settleCollections decides what stands of each collection at a port that is unfinished at the moment.
// The one that was to end first has the first claim on the stock.
func (s *State) settleCollections() {
	var unfinished []*crew
	planned := map[*crew]plan.Stop{}
	for v := range s.crews {
		c := &s.crews[v]
		if !c.hasLeft() || !c.last().CollectsAt(s.p, s.now) {
			continue
		}
		unfinished = append(unfinished, c)
		planned[c] = *c.last()
		c.last().Load = slices.Clone(c.last().Load)
		for cargo, load := range c.last().Load {
			c.last().Load[cargo] = min(load, 0)
		}
	}
	slices.SortStableFunc(unfinished, func(a, b *crew) int { return cmp.Compare(a.last().Finish, b.last().Finish) })
	stock := s.ledger()
	for _, c := range unfinished {
		s.settle(c, planned[c], stock)
	}
}

// settle lets a vehicle that is loading go on with what has arrived, or is being unloaded. One that is still waiting
// has taken nothing. The remainder lies ahead of it.
func (s *State) settle(c *crew, planned plan.Stop, stock *ledger.Ledger) {
	v, stop := c.past.Vehicle, c.last()
	isLoading := planned.Finish-plan.Work(s.p, v, planned) < s.now
	ready := s.now
	for cargo, load := range planned.Load {
		if load <= 0 || !isLoading {
			continue
		}
		stop.Load[cargo] = stock.Collectable(v, planned, cargo, plan.Fitting(s.p, v, s.aboard(c), cargo, load))
		if stop.Load[cargo] > 0 {
			ready = max(ready, stock.Ready(v, planned, cargo, stop.Load[cargo]))
		}
	}
	c.collecting = true
	if !slices.Equal(stop.Load, planned.Load) {
		stop.Finish = min(planned.Finish, max(ready, stop.Begin+plan.Work(s.p, v, *stop)))
		stop.Depart = stop.Finish
	}
	remainder := s.pause(stop.Site, stop.Finish, "")
	remainder.Finish, remainder.Depart = planned.Finish, planned.Finish
	for cargo, load := range stop.Load {
		remainder.Load[cargo] = planned.Load[cargo] - load
		if load > 0 {
			stock.Book(v, *stop, cargo)
		}
	}
	if remainder.Loads() {
		c.ahead = slices.Insert(c.ahead, 0, remainder)
	}
}
