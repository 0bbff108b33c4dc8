package allocate

import (
	"slices"

	"reliefroute/gohelper/internal/solving/allocate/supply"
)

const (
	trialBudget = 40_000 // claims shared out in the search for better visitors
	trialCost   = 20     // what a trial costs beside its claims
)

// choice is a visitor for a simultaneous node.
type choice struct {
	node    *demand
	visitor *supply.Carrier
}

// improver tries other visitors by sharing everything out again.
type improver struct {
	*allocation
	options map[*demand][]*supply.Carrier
	best    []merit
	trials  int // left
}

// improveVisitors tries every choice of visitors if there are few, and otherwise changes one or two at a time.
func (a *allocation) improveVisitors(nodes []*demand, options map[*demand][]*supply.Carrier) {
	nodes = supply.Filter(nodes, func(d *demand) bool { return len(options[d]) > 1 })
	if len(nodes) == 0 || !a.isShort() {
		return
	}
	im := improver{a, options, a.merits(), trialBudget / (len(a.claims) + trialCost)}
	var choices []choice
	combinations := 1.0
	for _, d := range nodes {
		combinations *= float64(len(options[d]))
		for _, visitor := range options[d] {
			choices = append(choices, choice{d, visitor})
		}
	}
	if combinations <= float64(im.trials) {
		im.tryAll(nil, nodes)
	} else {
		// Nodes that go short come first, in case the budget runs out.
		slices.SortStableFunc(choices, func(x, y choice) int { return compareLoosely(y.node.shortfall(), x.node.shortfall()) })
		im.tryPairs(choices)
	}
	a.share()
}

func (im *improver) tryAll(chosen []choice, nodes []*demand) {
	if len(nodes) == 0 {
		im.try(chosen...)
		return
	}
	for _, visitor := range im.options[nodes[0]] {
		im.tryAll(append(chosen, choice{nodes[0], visitor}), nodes[1:])
	}
}

// tryPairs starts with pairs at distance 0, which are single changes, and goes back to them after each success.
func (im *improver) tryPairs(choices []choice) {
	for distance := 0; distance < len(choices) && im.trials > 0; distance++ {
		improved := false
		for i := 0; i+distance < len(choices) && im.trials > 0; i++ {
			x, y := choices[i], choices[i+distance]
			if x.node.visitor != x.visitor && y.node.visitor != y.visitor && (x == y || x.node != y.node) {
				improved = im.try(x, y) || improved
			}
		}
		if improved {
			distance = -1
		}
	}
}

// try keeps the choices if they serve more, and reports whether they did.
func (im *improver) try(choices ...choice) bool {
	im.trials--
	var before []choice
	for _, c := range choices {
		before = append(before, choice{c.node, c.node.visitor})
		im.setVisitor(c.node, c.visitor)
	}
	im.share()
	if merits := im.merits(); compareMerits(merits, im.best) > 0 {
		im.best = merits
		return true
	}
	for _, c := range slices.Backward(before) {
		im.setVisitor(c.node, c.visitor)
	}
	return false
}
