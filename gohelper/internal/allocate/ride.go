package allocate

import (
	"slices"

	"reliefroute/gohelper/internal/problem"
)

// ride is a leg that a tour could drive for a claim. Crews take care of any rest, on the store's or the node's side.
type ride struct {
	from, to  int
	storeSide int // the store, or a port linked to stores
	pool      int
	nodeLegs  []problem.Leg
	takers    []int // the fleets that may have to take the cargo on
}

// findRides lists the legs that would bring claims stock which crews cannot.
func (o *oneWay) findRides(cargo int) {
	fromPorts := newChains(o.links, cargo, 1, transfers)
	hubs := slices.Concat(sitesWhere(o.p, cargo, isStore), fromPorts.ports)
	storesAt := make([][]int, len(hubs))
	for i, hub := range hubs {
		if storesAt[i] = []int{hub}; transfers(o.p, hub, cargo) {
			storesAt[i] = o.links.storesOfNode(hub, cargo)
		}
	}
	for i := range o.claims {
		c := &o.claims[i]
		single := o.p.Sites[c.node].Simultaneous
		if c.cargo != cargo || (single && o.isLinked(c.node)) {
			continue
		}
		linked := o.links.storesOfNode(c.node, cargo)
		var ways []way
		for j, hub := range hubs {
			if !slices.ContainsFunc(storesAt[j], func(store int) bool { return !slices.Contains(linked, store) }) {
				continue
			}
			pool := o.stock.pool(cargo, storesAt[j])
			o.addRide(c, &ride{storeSide: hub, pool: pool}, c.node)
			if ways == nil && !single {
				ways = fromPorts.waysTo(c.node, o.links.crewsAt(c.node))
			}
			for _, w := range ways {
				o.addRide(c, &ride{storeSide: hub, pool: pool, nodeLegs: fromPorts.legs(w)}, w.origin)
			}
		}
	}
}

func (o *oneWay) addRide(c *claim, r *ride, nodeSide int) {
	if r.from, r.to = r.storeSide, nodeSide; o.p.Cargo[c.cargo].Pickup {
		r.from, r.to = r.to, r.from
	}
	if !slices.ContainsFunc(o.tours, func(t *tour) bool { return t.mayDrive(o.p, c.cargo, r) }) {
		return
	}
	if transfers(o.p, r.to, c.cargo) {
		r.takers = o.links.fleetsFrom(r.to, c.cargo)
	}
	o.rides[c] = append(o.rides[c], r)
}

// mayDrive is a quick test that leaves the tour's other calls aside.
func (t *tour) mayDrive(p *problem.Problem, cargo int, r *ride) bool {
	times := t.kind.Times
	return times.Has(r.from, r.to) && times.Has(t.depot, r.from) && (!t.kind.Returns || times.Has(r.to, t.depot)) &&
		takes(p, t.kind, cargo)
}
