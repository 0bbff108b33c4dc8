package allocate

import (
	"slices"

	"reliefroute/gohelper/internal/model/problem"
)

// ride is the legs that tours could drive for a claim. Crews take care of any rest, on the store's or the node's side.
type ride struct {
	sites     []int // in the cargo's direction; at each between the first and the last it changes to a later tour
	storeSide int   // the store, or a port linked to stores
	pool      int
	nodeLegs  []problem.Leg
	takers    []int // the fleets that may have to take the cargo on
}

// findRides lists the legs that would bring claims stock which crews cannot.
func (o *oneWay) findRides(cargo int) {
	fromPorts := newChains(o.links, cargo, 1, transfers)
	hubs := slices.Concat(sitesWhere(o.p, cargo, isStore), fromPorts.ports)
	hubs = slices.DeleteFunc(hubs, func(hub int) bool {
		return o.p.Sites[hub].Aboard && !slices.ContainsFunc(o.tours, func(t *tour) bool { return t.goods == hub })
	})
	storesAt, relays := make([][]int, len(hubs)), make([][][]int, len(hubs))
	for i, hub := range hubs {
		if storesAt[i] = []int{hub}; transfers(o.p, hub, cargo) {
			storesAt[i] = o.links.storesOfNode(hub, cargo)
		}
		if o.dice != nil && len(storesAt[i]) > 0 {
			relays[i] = o.relaysFrom(hub, cargo, fromPorts.ports)
		}
	}
	for i := range o.claims {
		c := &o.claims[i]
		single := o.p.Sites[c.node].Simultaneous
		if c.cargo != cargo || o.p.Sites[c.node].Aboard || (single && o.isLinked(c.node)) || o.effort > o.budget {
			continue
		}
		linked := o.links.storesOfNode(c.node, cargo)
		var ways []way
		for j, hub := range hubs {
			if isSubset(storesAt[j], linked) {
				continue
			}
			r := ride{storeSide: hub, pool: o.stock.pool(cargo, storesAt[j])}
			o.addRides(c, r, relays[j], c.node)
			if ways == nil && !single {
				ways = fromPorts.approachTo(c.node, anyCrew).ways(anyHub)
			}
			for _, w := range ways {
				r.nodeLegs = fromPorts.legs(w)
				o.addRides(c, r, relays[j], w.origin)
			}
		}
	}
}

// isSubset takes both lists in order.
func isSubset(some, all []int) bool {
	if len(some) == 1 {
		_, found := slices.BinarySearch(all, some[0])
		return found
	}
	for _, site := range some {
		for len(all) > 0 && all[0] < site {
			all = all[1:]
		}
		if len(all) == 0 || all[0] != site {
			return false
		}
	}
	return true
}

// relaysFrom returns, for each port that tours could link with a hub, the sites of one way there, drawn by chance.
func (o *oneWay) relaysFrom(hub, cargo int, ports []int) [][]int {
	relays := [][]int{{hub}}
	left := slices.DeleteFunc(slices.Clone(ports), func(port int) bool { return port == hub })
	for before := -1; len(left) != before; {
		before = len(left)
		shuffle(o.dice, left)
		left = slices.DeleteFunc(left, func(port int) bool {
			relay := o.extend(relays, cargo, port)
			if relay != nil {
				relays = append(relays, relay)
			}
			return relay != nil
		})
	}
	return relays[1:]
}

// extend returns one of the relays with a further leg to a site, or nil.
func (o *oneWay) extend(relays [][]int, cargo, site int) []int {
	shuffled := slices.Clone(relays)
	shuffle(o.dice, shuffled)
	for _, relay := range shuffled {
		from, to := relay[len(relay)-1], site
		if o.p.Cargo[cargo].Pickup {
			from, to = to, from
		}
		o.effort += len(o.tours)
		if !slices.Contains(relay, site) && slices.ContainsFunc(o.tours, func(t *tour) bool { return o.mayDrive(t, cargo, from, to) }) {
			return append(slices.Clone(relay), site)
		}
	}
	return nil
}

// addRides adds the ride of one leg, and one that goes on from a relay.
func (o *oneWay) addRides(c *claim, r ride, relays [][]int, nodeSide int) {
	for _, starts := range [][][]int{{{r.storeSide}}, relays} {
		r := r
		if r.sites = o.extend(starts, c.cargo, nodeSide); r.sites == nil {
			continue
		}
		if o.p.Cargo[c.cargo].Pickup {
			slices.Reverse(r.sites)
		}
		if end := r.sites[len(r.sites)-1]; transfers(o.p, end, c.cargo) {
			r.takers = o.links.fleetsFrom(end, c.cargo)
		}
		o.rides[c] = append(o.rides[c], &r)
	}
}

// mayDrive is a quick test that leaves the tour's other calls aside, unless it began as a walk.
func (o *oneWay) mayDrive(t *tour, cargo, from, to int) bool {
	if !takes(o.p, t.kind, cargo) || !t.mayLoadAt(from) {
		return false
	}
	if t.walked {
		return len(o.slots(t, cargo, from, to)) > 0
	}
	times := t.kind.Times
	return times.Has(from, to) && times.Has(t.start, from) && (!t.kind.Returns || times.Has(to, t.depot)) && o.mayBeInTime(t, cargo, from, to)
}
