package allocate

import "slices"

const (
	trialBudget = 40_000 // claims shared out in the search for better visitors
	trialCost   = 20     // what a trial costs beside its claims
)

// change gives a simultaneous node another crew.
type change struct{ node, crew int }

// improver tries changes of visitor by sharing everything out again.
type improver struct {
	*allocation
	best   []merit
	trials int // left
}

// improveVisitors tries every choice of crews if there are few, and otherwise changes one or two at a time.
func (a *allocation) improveVisitors(nodes []int, options map[int][]int) {
	nodes = slices.DeleteFunc(nodes, func(node int) bool { return len(options[node]) == 1 })
	if len(nodes) == 0 || !slices.ContainsFunc(a.claims, func(c claim) bool { return c.served < c.need }) {
		return
	}
	im := improver{a, a.merits(), trialBudget / (len(a.claims) + trialCost)}
	var changes []change
	choices := 1.0
	for _, node := range nodes {
		choices *= float64(len(options[node]))
		for _, crew := range options[node] {
			changes = append(changes, change{node, crew})
		}
	}
	if choices <= float64(im.trials) {
		im.tryAll(nil, nodes, options)
	} else {
		// Nodes that go short come first, in case the budget runs out.
		slices.SortStableFunc(changes, func(x, y change) int { return compareLoosely(a.shortfall(y.node), a.shortfall(x.node)) })
		im.tryPairs(changes)
	}
	a.share()
}

func (a *allocation) shortfall(node int) float64 {
	short := 0.0
	for _, c := range a.byNode[node] {
		short += c.need - c.served
	}
	return short
}

func (im *improver) tryAll(chosen []change, nodes []int, options map[int][]int) {
	if len(nodes) == 0 {
		im.try(chosen...)
		return
	}
	for _, crew := range options[nodes[0]] {
		im.tryAll(append(chosen, change{nodes[0], crew}), nodes[1:], options)
	}
}

// tryPairs starts with pairs at distance 0, which are single changes, and goes back to them after each success.
func (im *improver) tryPairs(changes []change) {
	for distance := 0; distance < len(changes) && im.trials > 0; distance++ {
		improved := false
		for i := 0; i+distance < len(changes) && im.trials > 0; i++ {
			x, y := changes[i], changes[i+distance]
			if im.visitor[x.node] != x.crew && im.visitor[y.node] != y.crew && (x == y || x.node != y.node) {
				improved = im.try(x, y) || improved
			}
		}
		if improved {
			distance = -1
		}
	}
}

// try keeps the changes if they serve more, and reports whether they did.
func (im *improver) try(changes ...change) bool {
	im.trials--
	before := slices.Clone(im.visitor)
	for _, c := range changes {
		im.setVisitor(c.node, c.crew)
	}
	im.share()
	if merits := im.merits(); compareMerits(merits, im.best) > 0 {
		im.best = merits
		return true
	}
	for _, c := range changes {
		im.setVisitor(c.node, before[c.node])
	}
	return false
}
