package account

import (
	"slices"

	"reliefroute/gohelper/internal/output/briefing"
)

// headcount is the people whom some services at one node reach, each of them once.
// Those who get several cargoes are the same people, and those who are fetched may be among them.
type headcount struct{ supplied, fetched float64 }

func (h headcount) people() float64 { return max(h.supplied, h.fetched) }

// count adds a service, and returns how many it reaches who were not reached before.
func (a *Account) count(h *headcount, s service) float64 {
	before := h.people()
	if s.cargo.Pickup {
		h.fetched += s.quantity
	} else if s.quantity > 0 {
		h.supplied = max(h.supplied, a.Scenario.Sites[s.node.Index].HeadsFor(s.cargo.Index))
	}
	return h.people() - before
}

// peopleByNode counts each person under the surest status with which anything reaches them. Nodes that get nothing are absent.
func (a *Account) peopleByNode() map[*briefing.Site]Amount {
	surestFirst := slices.Clone(a.services)
	slices.SortStableFunc(surestFirst, func(x, y service) int { return int(y.status - x.status) })
	people := map[*briefing.Site]Amount{}
	counts := make([]headcount, len(a.Briefing.Sites))
	for _, s := range surestFirst {
		amount := people[s.node]
		amount[s.status] += a.count(&counts[s.node.Index], s)
		people[s.node] = amount
	}
	return people
}

// People returns those who are reached, and how many of the nodes that are served do not say how many people they have.
func (a *Account) People() (reached Amount, uncounted int) {
	byNode := a.peopleByNode()
	for _, node := range a.nodes {
		amount, isServed := byNode[node]
		reached = reached.plus(amount)
		if isServed && amount.Total() == 0 {
			uncounted++
		}
	}
	return reached, uncounted
}

// CountsPeople is false where nodes are served, and none says how many people it has.
func (a *Account) CountsPeople() bool {
	reached, uncounted := a.People()
	return reached.Total() > 0 || uncounted == 0
}
