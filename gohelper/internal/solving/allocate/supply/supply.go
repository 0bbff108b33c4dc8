// Package supply says which stores a place can be served from, and by which vehicles. It leaves quantities to others.
//
// Every way runs between a store and a far end, which is usually a node. A pickup travels it backwards.
// Links has the ways that can be driven again and again, and Chains the quickest of them. Ways has all that any plan could use.
package supply

import (
	"math"
	"slices"

	"reliefroute/gohelper/internal/model/problem"
	"reliefroute/gohelper/internal/model/roundtrip"
)

// Negligible is a difference in quantity that is only rounding.
const Negligible = 1e-9

// Place is where cargo is found or wanted: at a site itself, in a lot that lies there, or aboard a vehicle that sets out there.
type Place struct {
	Site    int
	Origin  problem.Origin
	Vehicle int // that has it aboard
}

// At returns the place of a site itself.
func At(site int) Place { return Place{Site: site} }

// PlaceOf returns where a lot lies.
func PlaceOf(lot problem.Lot) Place {
	if lot.Aside {
		return Place{Site: lot.Site, Origin: problem.FromAside}
	}
	return Place{Site: lot.Site, Origin: problem.FromPort}
}

// IsAboard reports whether the place is in a vehicle.
func (p Place) IsAboard() bool { return p.Origin == problem.FromAboard }

// IsUnderWay reports whether cargo there has left its warehouse or node already.
func (p Place) IsUnderWay() bool { return p.Origin != problem.FromSite }

// IsApartFrom reports whether it takes a vehicle to bring cargo from one place to the other.
func (p Place) IsApartFrom(other Place) bool {
	return p.Site != other.Site || max(p.Origin, other.Origin) == problem.FromAside || p.IsAboard() || other.IsAboard()
}

// Pile is a quantity of one cargo in one place.
type Pile struct {
	Place
	Cargo    int
	Quantity float64
}

// Net is a problem's fleets, stores and ports.
type Net struct {
	*problem.Problem
	Fleets []*roundtrip.Fleet
	// Stores are the stock of warehouses, goods under way, and the room in relief centres. They are known by their index.
	Stores []Pile
	// Waiting are the pickups under way.
	Waiting []Pile
	// StoresOf and Ports are by cargo, and in order.
	StoresOf, Ports [][]int
	// Limited says that a vehicle may have a way between some sites, and still be unable to make the trip.
	Limited bool

	mixes   []problem.Mix
	fleetOf []*roundtrip.Fleet // by vehicle
	hasLot  []bool             // by site
	storeAt map[Pile]int       // without its quantity
}

// NewNet compiles a problem.
func NewNet(p *problem.Problem) *Net {
	tables := p.Compile()
	n := &Net{
		Problem: p, Fleets: roundtrip.Fleets(p, tables), Limited: tables.Traits.Has(problem.Limiting), mixes: tables.Mixes,
		StoresOf: make([][]int, len(p.Cargo)), Ports: make([][]int, len(p.Cargo)), hasLot: make([]bool, len(p.Sites)), storeAt: map[Pile]int{},
	}
	for _, fleet := range n.Fleets {
		n.fleetOf = append(n.fleetOf, slices.Repeat([]*roundtrip.Fleet{fleet}, len(fleet.Vehicles))...)
	}
	for i := range p.Sites {
		for cargo, quantity := range p.Sites[i].Quantity {
			if n.Transfers(i, cargo) {
				n.Ports[cargo] = append(n.Ports[cargo], i)
			} else if p.Sites[i].Kind == p.Cargo[cargo].StoreKind() && n.Usable(quantity) > 0 {
				n.Stores = append(n.Stores, Pile{At(i), cargo, n.Usable(quantity)})
			}
		}
	}
	for v := range p.Vehicles {
		for cargo, quantity := range p.OutsetOf(v).Load {
			n.addUnderWay(Pile{n.Aboard(v), cargo, quantity})
		}
	}
	for _, lot := range p.Lots {
		n.hasLot[lot.Site] = true
		n.addUnderWay(Pile{PlaceOf(lot), lot.Cargo, lot.Quantity})
	}
	for i, store := range n.Stores {
		n.StoresOf[store.Cargo] = append(n.StoresOf[store.Cargo], i)
		n.storeAt[Pile{Place: store.Place, Cargo: store.Cargo}] = i
	}
	return n
}

func (n *Net) addUnderWay(pile Pile) {
	piles := &n.Stores
	if n.Cargo[pile.Cargo].Pickup {
		piles = &n.Waiting
	}
	if at := slices.IndexFunc(*piles, func(p Pile) bool { return p.Place == pile.Place && p.Cargo == pile.Cargo }); at >= 0 {
		(*piles)[at].Quantity += pile.Quantity
	} else if pile.Quantity > 0 {
		*piles = append(*piles, pile)
	}
}

// FleetOf returns a vehicle's fleet.
func (n *Net) FleetOf(vehicle int) *roundtrip.Fleet { return n.fleetOf[vehicle] }

// Aboard returns the place of a vehicle's load.
func (n *Net) Aboard(vehicle int) Place {
	return Place{n.OutsetOf(vehicle).Site, problem.FromAboard, vehicle}
}

// StoreAt returns the store of a cargo in a place, or -1.
func (n *Net) StoreAt(place Place, cargo int) int {
	if store, found := n.storeAt[Pile{Place: place, Cargo: cargo}]; found {
		return store
	}
	return -1
}

// StartOf returns where a flow finds its cargo.
func (n *Net) StartOf(f problem.Flow) Place {
	if f.Origin == problem.FromAboard {
		return n.Aboard(n.Fleets[f.Legs[0].Fleet].Vehicles[0])
	}
	return Place{Site: f.Legs[0].From, Origin: f.Origin}
}

// StoreOf returns the store that a flow draws on, or -1.
func (n *Net) StoreOf(f problem.Flow) int {
	if n.Cargo[f.Cargo].Pickup {
		return n.StoreAt(At(f.Legs[len(f.Legs)-1].To), f.Cargo)
	}
	return n.StoreAt(n.StartOf(f), f.Cargo)
}

// Transfers reports whether a site is a port that allows a cargo.
func (n *Net) Transfers(site, cargo int) bool {
	return n.Sites[site].Kind == problem.Port && n.Sites[site].Quantity[cargo] > 0
}

// IsSingleVisit reports whether a place is a simultaneous node.
func (n *Net) IsSingleVisit(place Place) bool {
	return !place.IsUnderWay() && n.Sites[place.Site].Simultaneous
}

// MayStop reports whether there can be work for a fleet at a site, if it gets there.
func (n *Net) MayStop(f *roundtrip.Fleet, site int) bool {
	return (n.Sites[site].Kind != problem.Depot || n.hasLot[site]) && f.BarredBy(site) == nil
}

// Usable rounds a quantity down to what can be moved.
func (n *Net) Usable(quantity float64) float64 {
	if n.Continuous {
		return quantity
	}
	return math.Floor(quantity + Negligible)
}

// StorePlaces returns where a cargo's stores are.
func (n *Net) StorePlaces(cargo int) (places []Place) {
	for _, store := range n.StoresOf[cargo] {
		places = append(places, n.Stores[store].Place)
	}
	return places
}

// PortPlaces returns the ports that allow a cargo.
func (n *Net) PortPlaces(cargo int) (places []Place) {
	for _, port := range n.Ports[cargo] {
		places = append(places, At(port))
	}
	return places
}

// SitesOf returns the sites of a kind.
func (n *Net) SitesOf(kind problem.SiteKind) (sites []int) {
	for i := range n.Sites {
		if n.Sites[i].Kind == kind {
			sites = append(sites, i)
		}
	}
	return sites
}
