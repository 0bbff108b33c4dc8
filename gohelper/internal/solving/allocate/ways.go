package allocate

import (
	"maps"
	"slices"

	"reliefroute/gohelper/internal/model/problem"
)

// ways says where cargo could go if it had the vehicles to itself. Unlike links it counts ways that can be driven only
// once, so a store that it does not list cannot serve the node in any plan.
type ways struct {
	p      *problem.Problem
	fleets []problem.Fleet
	firsts []int // made by distinctFleets
	rules
	trees    map[root]tree
	supplies map[int]*supplyLines // by cargo
}

// rules say how a vehicle may use a matrix.
type rules struct {
	passes func(*problem.Site) bool
	twoWay bool // every pair can be travelled in both directions
}

func notDepot(site *problem.Site) bool { return site.Kind != problem.Depot }

func newWays(p *problem.Problem, r rules) *ways {
	return &ways{p: p, fleets: p.Fleets(), rules: r, trees: map[root]tree{}, supplies: map[int]*supplyLines{}}
}

// root is where a tree of ways starts or, if inward, ends.
type root struct {
	times  *problem.Matrix
	site   int
	inward bool
}

// tree holds, by site, its neighbour on the way to the root, or unreached.
type tree []int32

const unreached = -1

func (t tree) has(site int) bool { return t[site] != unreached }

// between returns the sites that are passed between a site and the root.
func (t tree) between(site int) (passed []int) {
	for site = int(t[site]); int(t[site]) != site; site = int(t[site]) {
		passed = append(passed, site)
	}
	return passed
}

func (w *ways) tree(r root) tree {
	if r.inward = r.inward && !w.twoWay; w.trees[r] != nil {
		return w.trees[r]
	}
	t, left := slices.Repeat(tree{unreached}, len(w.p.Sites)), make([]int, len(w.p.Sites))
	for site := range left {
		left[site] = site
	}
	for queue := []int{r.site}; len(queue) > 0; queue = queue[1:] {
		at := queue[0]
		left = slices.DeleteFunc(left, func(site int) bool {
			if (r.inward || !r.times.Has(at, site)) && (!r.inward && !w.twoWay || !r.times.Has(site, at)) {
				return false
			}
			// Fastest paths chain already, so only a given matrix gains by passing a site.
			if s := &w.p.Sites[site]; w.passes(s) && !s.Aboard && (r.times.Given || w.twoWay && s.Kind != problem.Node) {
				queue = append(queue, site)
			}
			t[site] = int32(at)
			return true
		})
	}
	w.trees[r] = t
	return t
}

func (w *ways) kindOf(fleet int) *problem.VehicleType { return &w.p.Types[w.fleets[fleet].Type] }

// startOf returns the site from which a fleet sets out.
func (w *ways) startOf(fleet int) int { return w.p.OutsetOf(w.fleets[fleet].Vehicles[0]).Site }

// margin is the ways out of a fleet's start or, if inward, back to its depot. It is nil for the way back of an open route.
func (w *ways) margin(fleet int, inward bool) tree {
	switch kind := w.kindOf(fleet); {
	case !inward:
		return w.tree(root{kind.Times, w.startOf(fleet), false})
	case kind.Returns:
		return w.tree(root{kind.Times, w.fleets[fleet].Depot, true})
	}
	return nil
}

// distinctFleets leaves out the fleets under way that get to the same sites as an earlier one of their type and depot.
func (w *ways) distinctFleets() []int {
	if w.firsts != nil {
		return w.firsts
	}
	for fleet, f := range w.fleets {
		if !slices.ContainsFunc(w.firsts, func(first int) bool {
			return w.fleets[first].Type == f.Type && w.fleets[first].Depot == f.Depot &&
				slices.EqualFunc(w.margin(first, false), w.margin(fleet, false), func(a, b int32) bool { return (a == unreached) == (b == unreached) })
		}) {
			w.firsts = append(w.firsts, fleet)
		}
	}
	return w.firsts
}

// fleetsFrom returns the fleets that may call at a hub, wherever they get to.
func (w *ways) fleetsFrom(hub int) []int {
	if !w.p.Sites[hub].Aboard {
		return w.distinctFleets()
	}
	if holder := holderOf(w.fleets, hub); holder >= 0 {
		return []int{holder}
	}
	return nil
}

func within(margin tree, site int) bool { return margin == nil || margin.has(site) }

// fleetsAt returns the fleets that can have a site on a route.
func (w *ways) fleetsAt(site int) []int {
	var fleets []int
	for _, fleet := range w.distinctFleets() {
		if w.margin(fleet, false).has(site) && within(w.margin(fleet, true), site) {
			fleets = append(fleets, fleet)
		}
	}
	return fleets
}

// spoke is where one fleet can take a cargo from a hub, away from the stores. A pickup travels it backwards.
type spoke struct {
	fleet, hub           int
	hubMargin, farMargin tree // between the depot and the hub, and between the far end and the depot
	reach                tree
}

func (s *spoke) leadsTo(site int) bool {
	return site != s.hub && s.reach.has(site) && within(s.farMargin, site)
}

// supplyLines are a cargo's spokes, and by which spoke each store supplies each hub.
type supplyLines struct {
	spokes   []*spoke
	supplied map[int]map[int]*spoke // by hub and store; nil at the store itself
	stores   map[string][]int       // by the hubs that lead to a node
}

func (w *ways) linesOf(cargo int) *supplyLines {
	if w.supplies[cargo] != nil {
		return w.supplies[cargo]
	}
	l := &supplyLines{supplied: map[int]map[int]*spoke{}, stores: map[string][]int{}}
	stores, ports, pickup := sitesWhere(w.p, cargo, isStore), sitesWhere(w.p, cargo, transfers), w.p.Cargo[cargo].Pickup
	from := map[int][]*spoke{}
	for _, hub := range slices.Concat(stores, ports) {
		l.supplied[hub] = map[int]*spoke{}
		for _, fleet := range w.fleetsFrom(hub) {
			if kind, margin := w.kindOf(fleet), w.margin(fleet, pickup); takes(w.p, kind, cargo) && within(margin, hub) {
				from[hub] = append(from[hub], &spoke{fleet, hub, margin, w.margin(fleet, !pickup), w.tree(root{kind.Times, hub, pickup})})
			}
		}
		l.spokes = append(l.spokes, from[hub]...)
	}
	for _, store := range stores {
		l.supplied[store][store] = nil
		for queue := slices.Clone(from[store]); len(queue) > 0; queue = queue[1:] {
			for _, port := range ports {
				if queue[0].leadsTo(port) && l.supplied[port][store] == nil {
					l.supplied[port][store], queue = queue[0], append(queue, from[port]...)
				}
			}
		}
	}
	w.supplies[cargo] = l
	return l
}

// stores returns, in order, the stores that could serve a claim. Nil ways have none.
func (w *ways) stores(c *claim) []int {
	if w == nil {
		return nil
	}
	l := w.linesOf(c.cargo)
	var hubs []int
	for _, s := range l.spokes {
		if (hubs == nil || s.hub != hubs[len(hubs)-1]) && s.leadsTo(c.node) {
			hubs = append(hubs, s.hub)
		}
	}
	key := keyOf(c.cargo, hubs)
	if _, known := l.stores[key]; !known {
		var stores []int
		for _, hub := range hubs {
			stores = slices.AppendSeq(stores, maps.Keys(l.supplied[hub]))
		}
		slices.Sort(stores)
		l.stores[key] = slices.Compact(stores)
	}
	return l.stores[key]
}

// stretch is a spoke as far as one site.
type stretch struct {
	*spoke
	end int
}

// chain returns a way from a claim's node to one of its stores, with few changes of vehicle.
func (w *ways) chain(c *claim, store int) []stretch {
	l := w.linesOf(c.cargo)
	var best []stretch
	for _, s := range l.spokes {
		if _, supplied := l.supplied[s.hub][store]; !supplied || !s.leadsTo(c.node) {
			continue
		}
		chain := []stretch{{s, c.node}}
		for hub := s.hub; hub != store; hub = chain[len(chain)-1].hub {
			chain = append(chain, stretch{l.supplied[hub][store], hub})
		}
		if best == nil || len(chain) < len(best) {
			best = chain
		}
	}
	return best
}

// passed returns the sites that a vehicle passes on a route that has only the stretch.
func (s stretch) passed() []int {
	passed := s.reach.between(s.end)
	if s.hubMargin != nil {
		passed = append(passed, s.hubMargin.between(s.hub)...)
	}
	if s.farMargin != nil {
		passed = append(passed, s.farMargin.between(s.end)...)
	}
	return passed
}
