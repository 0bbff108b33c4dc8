package allocate

import (
	"cmp"
	"math"
	"slices"
)

// trialBudget bounds the search for better visitors, in claims shared out.
const trialBudget = 100_000

// chooseVisitors picks the crew for each simultaneous node and shares out the stock.
// The best choice is NP-hard. So stock is first shared as if nodes could be split; each node then takes
// the crew that brings it most without harm to others; and then changes are tried while they help.
func (a *allocation) chooseVisitors() {
	a.share()
	options := map[int][]int{}
	var nodes []int
	for _, node := range slices.Concat(a.ranks...) {
		if !a.p.Sites[node].Simultaneous {
			continue
		}
		if options[node] = a.candidates(node); len(options[node]) > 0 {
			nodes = append(nodes, node)
			a.settle(node, options[node])
		}
	}
	if len(nodes) > 0 {
		a.share()
		a.improveVisitors(nodes, options)
	}
}

// candidates returns the crews worth trying at a node, nearest first.
func (a *allocation) candidates(node int) []int {
	crews := a.links.crewsAt(node)
	arrival := func(i int) float64 {
		c := &a.links.crews[i]
		return c.kind.Start + c.kind.Times.At(c.depot, node)
	}
	slices.SortStableFunc(crews, func(i, j int) int { return cmp.Compare(arrival(i), arrival(j)) })
	var kept []int
	for _, crew := range crews {
		if !slices.ContainsFunc(kept, func(other int) bool { return a.matches(node, other, crew) }) {
			kept = append(kept, crew)
		}
	}
	return kept
}

// matches reports whether a crew can do at a node all that another can.
func (a *allocation) matches(node, crew, other int) bool {
	var weight, volume float64
	for _, c := range a.byNode[node] {
		theirs := a.links.storesOfCrew(other, c.cargo)
		if len(theirs) > 0 && !slices.Equal(theirs, a.links.storesOfCrew(crew, c.cargo)) {
			return false
		}
		weight += c.need * a.p.Cargo[c.cargo].Weight
		volume += c.need * a.p.Cargo[c.cargo].Volume
	}
	ours, theirs := a.links.crews[crew].kind, a.links.crews[other].kind
	return ours.MaxWeight >= min(theirs.MaxWeight, weight) && ours.MaxVolume >= min(theirs.MaxVolume, volume)
}

// settle gives a node the crew that serves it best from its own share and the spare stock.
func (a *allocation) settle(node int, crews []int) {
	for _, c := range a.byNode[node] {
		a.stock.release(c.pool, c.served)
	}
	visit := func(crew int) merit {
		a.setVisitor(node, crew)
		for _, c := range a.byNode[node] {
			c.served = 0
		}
		fill(a.p, slices.Clone(a.byNode[node]), a)
		return a.meritOf([]int{node})
	}
	best := crews[0]
	if len(crews) > 1 {
		before, bestMerit := a.stock.save(), merit{}
		for _, crew := range crews {
			if m := visit(crew); m.compare(bestMerit) > 0 {
				best, bestMerit = crew, m
			}
			a.stock.restore(before)
		}
	}
	visit(best)
}

// improveVisitors changes one node's crew at a time, and then two, for as long as that serves more.
func (a *allocation) improveVisitors(nodes []int, options map[int][]int) {
	type change struct{ node, crew int }
	var changes []change
	for _, node := range nodes {
		for _, crew := range options[node] {
			if len(options[node]) > 1 {
				changes = append(changes, change{node, crew})
			}
		}
	}
	best, trials := a.merits(), trialBudget/len(a.claims)
	if len(changes) == 0 || !slices.ContainsFunc(a.claims, func(c claim) bool { return c.served < c.need }) {
		return
	}
	try := func(x, y change) bool {
		oldX, oldY := a.visitor[x.node], a.visitor[y.node]
		if oldX == x.crew || oldY == y.crew || (x != y && x.node == y.node) {
			return false
		}
		trials--
		a.setVisitor(x.node, x.crew)
		a.setVisitor(y.node, y.crew)
		a.share()
		if merits := a.merits(); compareMerits(merits, best) > 0 {
			best = merits
			return true
		}
		a.setVisitor(x.node, oldX)
		a.setVisitor(y.node, oldY)
		return false
	}
	for distance := 0; distance < len(changes) && trials > 0; distance++ {
		improved := false
		for i := 0; i+distance < len(changes) && trials > 0; i++ {
			improved = try(changes[i], changes[i+distance]) || improved
		}
		if improved {
			distance = -1
		}
	}
	a.share()
}

// merit is how well some nodes are served: in units, and by a measure that grows with evenness.
type merit struct{ units, evenness float64 }

func (a *allocation) meritOf(nodes []int) merit {
	var m merit
	for _, node := range nodes {
		for _, c := range a.byNode[node] {
			m.units += c.served
			m.evenness += math.Sqrt(c.served * c.need)
		}
	}
	return m
}

func (a *allocation) merits() []merit {
	merits := make([]merit, len(a.ranks))
	for i, nodes := range a.ranks {
		merits[i] = a.meritOf(nodes)
	}
	return merits
}

func (m merit) compare(other merit) int {
	return cmp.Or(compareLoosely(m.units, other.units), compareLoosely(m.evenness, other.evenness))
}

// compareMerits puts the units of every priority before evenness.
func compareMerits(a, b []merit) int {
	units := slices.CompareFunc(a, b, func(x, y merit) int { return compareLoosely(x.units, y.units) })
	return cmp.Or(units, slices.CompareFunc(a, b, merit.compare))
}

func compareLoosely(a, b float64) int {
	if math.Abs(a-b) < 1e-6 {
		return 0
	}
	return cmp.Compare(a, b)
}
