package allocate

import (
	"slices"

	"reliefroute/gohelper/internal/solving/allocate/supply"
	"reliefroute/gohelper/internal/solving/allocate/tour"
)

// ride is the legs that tours could drive for a claim. Carriers take care of any rest, on the store's or the node's side.
type ride struct {
	legs      []tour.Leg   // in the cargo's direction; each is on a later tour than the one before
	storeSide supply.Place // the store, or a port linked to stores
	pool      int
	onward    *supply.Chain // between the legs and the node, or nil
	takers    []int         // the fleets that may have to take the cargo on
}

// relay is places that tours could link, from the store's side on.
type relay []supply.Place

// findRides lists the legs that would bring some claims of one cargo stock of the wanted stores, where carriers cannot.
func (a *allocation) findRides(claims []*claim, wanted func(store int) bool) {
	if len(claims) == 0 {
		return
	}
	cargo := claims[0].cargo
	ports := a.PortPlaces(cargo)
	hubs := slices.Concat(a.StorePlaces(cargo), ports)
	storesAt, relays := make([][]int, len(hubs)), make([][]relay, len(hubs))
	for i, hub := range hubs {
		stores := []int{a.StoreAt(hub, cargo)}
		if stores[0] < 0 {
			stores = a.StoresFor(hub, cargo, nil)
		}
		storesAt[i] = supply.Filter(stores, wanted)
		if a.dice != nil && len(storesAt[i]) > 0 {
			relays[i] = a.relaysFrom(hub, cargo, ports)
		}
	}
	fromPorts := a.ChainsFrom(ports, cargo, 1)
	for _, c := range claims {
		var onward []supply.Chain
		linked := a.StoresFor(c.at.Place, cargo, nil)
		for i, hub := range hubs {
			if supply.IsSubset(storesAt[i], linked) || a.spent() > a.budget {
				continue
			}
			r := ride{storeSide: hub, pool: a.stock.Pool(storesAt[i]...)}
			a.addRides(c, r, relays[i], c.at.Place)
			if onward == nil && !c.at.single {
				onward = fromPorts.To(c.at.Place, nil).All(supply.AnyHub)
			}
			for j := range onward {
				r.onward = &onward[j]
				a.addRides(c, r, relays[i], ports[r.onward.Origin])
			}
		}
	}
}

// relaysFrom returns, for each port that tours could link with a hub, one way there, drawn by chance.
func (a *allocation) relaysFrom(hub supply.Place, cargo int, ports []supply.Place) []relay {
	relays := []relay{{hub}}
	left := supply.Filter(ports, func(port supply.Place) bool { return port != hub })
	for before := -1; len(left) != before; {
		before = len(left)
		shuffle(a.dice, left)
		left = slices.DeleteFunc(left, func(port supply.Place) bool {
			longer := a.extend(relays, cargo, port)
			if longer != nil {
				relays = append(relays, longer)
			}
			return longer != nil
		})
	}
	return relays[1:]
}

// extend returns one of the relays with a further leg to a place, or nil.
func (a *allocation) extend(relays []relay, cargo int, far supply.Place) relay {
	shuffled := slices.Clone(relays)
	shuffle(a.dice, shuffled)
	for _, r := range shuffled {
		leg := a.tourLeg(cargo, r[len(r)-1], far)
		a.effort += len(a.tours.Tours)
		if !slices.Contains(r, far) && slices.ContainsFunc(a.tours.Tours, func(t *tour.Tour) bool { return t.MayDrive(leg) }) {
			return append(slices.Clone(r), far)
		}
	}
	return nil
}

func (a *allocation) tourLeg(cargo int, hub, far supply.Place) tour.Leg {
	if a.Cargo[cargo].Pickup {
		return tour.Leg{Cargo: cargo, From: far, To: hub.Site}
	}
	return tour.Leg{Cargo: cargo, From: hub, To: far.Site}
}

// addRides adds the ride of one leg, and one that goes on from a relay.
func (a *allocation) addRides(c *claim, like ride, relays []relay, nodeSide supply.Place) {
	for _, starts := range [][]relay{{{like.storeSide}}, relays} {
		r, places := like, a.extend(starts, c.cargo, nodeSide)
		if places == nil {
			continue
		}
		for i, far := range places[1:] {
			r.legs = append(r.legs, a.tourLeg(c.cargo, places[i], far))
		}
		if a.Cargo[c.cargo].Pickup {
			slices.Reverse(r.legs)
		}
		if end := r.legs[len(r.legs)-1].To; a.Transfers(end, c.cargo) {
			r.takers = a.Takers(end, c.cargo)
		}
		a.rides[c] = append(a.rides[c], &r)
	}
}
