package supply

import (
	"maps"
	"slices"

	"reliefroute/gohelper/internal/model/roundtrip"
	"reliefroute/gohelper/internal/solving/allocate/stock"
)

// Ways says where cargo could go if it had the vehicles to itself, and all the time and fuel. Unlike Links it counts ways
// that can be driven only once, so a store that it does not list cannot serve the place in any plan.
type Ways struct {
	*Net
	Passage
	distinct []*roundtrip.Fleet // made when first needed
	trees    map[root]Tree
	lines    map[int]*lines // by cargo
}

// Ways returns those that a passage allows.
func (n *Net) Ways(passage Passage) *Ways {
	return &Ways{Net: n, Passage: passage, trees: map[root]Tree{}, lines: map[int]*lines{}}
}

// Distinct leaves out the fleets that may work at the same sites as an earlier one of their type and depot.
func (w *Ways) Distinct() []*roundtrip.Fleet {
	if w.distinct != nil {
		return w.distinct
	}
	for _, f := range w.Fleets {
		if !slices.ContainsFunc(w.distinct, func(first *roundtrip.Fleet) bool { return w.areAlike(first, f) }) {
			w.distinct = append(w.distinct, f)
		}
	}
	return w.distinct
}

func (w *Ways) areAlike(a, b *roundtrip.Fleet) bool {
	if a.Type != b.Type || a.Depot != b.Depot || a.GoesHome != b.GoesHome {
		return false
	}
	ours, theirs := w.Out(a), w.Out(b)
	for site := range w.Sites {
		if ours.Has(site) != theirs.Has(site) || a.BarredBy(site) != b.BarredBy(site) {
			return false
		}
	}
	return true
}

// FleetsAt returns the fleets that can have a site on a route, if only to pass it.
func (w *Ways) FleetsAt(site int) []*roundtrip.Fleet {
	return Filter(w.Distinct(), func(f *roundtrip.Fleet) bool { return w.Out(f).Has(site) && w.Home(f).Has(site) })
}

// Spoke is where one fleet can take a cargo from a hub, away from the stores.
type Spoke struct {
	Fleet        *roundtrip.Fleet
	Hub          Place
	toHub, toFar Tree // between the route's ends and the hub, or the far end
	reach        Tree
}

// LeadsTo reports whether the spoke gets to a place at which its fleet may work.
func (s *Spoke) LeadsTo(far Place) bool {
	return s.Hub.IsApartFrom(far) && s.reach.Has(far.Site) && s.toFar.Has(far.Site) && s.Fleet.BarredBy(far.Site) == nil
}

// lines are a cargo's spokes, and by which spoke each store supplies each hub.
type lines struct {
	spokes   []*Spoke
	supplied map[Place]map[int]*Spoke // by hub and store; nil at the store itself
	stores   map[string][]int         // by the spokes that lead to a place
}

func (w *Ways) linesOf(cargo int) *lines {
	if w.lines[cargo] != nil {
		return w.lines[cargo]
	}
	l := &lines{supplied: map[Place]map[int]*Spoke{}, stores: map[string][]int{}}
	from := map[Place][]*Spoke{}
	for _, hub := range slices.Concat(w.StorePlaces(cargo), w.PortPlaces(cargo)) {
		l.supplied[hub] = map[int]*Spoke{}
		from[hub] = w.spokesFrom(hub, cargo)
		l.spokes = append(l.spokes, from[hub]...)
	}
	for _, store := range w.StoresOf[cargo] {
		place := w.Stores[store].Place
		l.supplied[place][store] = nil
		for queue := slices.Clone(from[place]); len(queue) > 0; queue = queue[1:] {
			for _, port := range w.Ports[cargo] {
				if queue[0].LeadsTo(At(port)) && l.supplied[At(port)][store] == nil {
					l.supplied[At(port)][store] = queue[0]
					queue = append(queue, from[At(port)]...)
				}
			}
		}
	}
	w.lines[cargo] = l
	return l
}

func (w *Ways) spokesFrom(hub Place, cargo int) (spokes []*Spoke) {
	fleets, pickup := w.Distinct(), w.Cargo[cargo].Pickup
	if hub.IsAboard() {
		fleets = []*roundtrip.Fleet{w.FleetOf(hub.Vehicle)}
	}
	for _, f := range fleets {
		toHub, toFar := w.Out(f), w.Home(f)
		if pickup {
			toHub, toFar = toFar, toHub
		}
		if f.Carries(cargo) && toHub.Has(hub.Site) && (hub.IsAboard() || f.BarredBy(hub.Site) == nil) {
			spokes = append(spokes, &Spoke{f, hub, toHub, toFar, w.tree(root{f.Kind.Times, hub.Site, pickup})})
		}
	}
	return spokes
}

// Spokes returns all of a cargo's, hub by hub.
func (w *Ways) Spokes(cargo int) []*Spoke { return w.linesOf(cargo).spokes }

// Behind returns, in order, the stores that could supply a hub.
func (w *Ways) Behind(hub Place, cargo int) []int {
	return slices.Sorted(maps.Keys(w.linesOf(cargo).supplied[hub]))
}

// StoresFor returns, in order, the stores that could serve a place. Nil ways have none.
func (w *Ways) StoresFor(far Place, cargo int) []int {
	if w == nil {
		return nil
	}
	l := w.linesOf(cargo)
	var leading []int // one spoke of each hub
	for i, s := range l.spokes {
		if (leading == nil || s.Hub != l.spokes[leading[len(leading)-1]].Hub) && s.LeadsTo(far) {
			leading = append(leading, i)
		}
	}
	key := stock.Key(leading)
	if _, known := l.stores[key]; !known {
		var stores []int
		for _, i := range leading {
			stores = append(stores, w.Behind(l.spokes[i].Hub, cargo)...)
		}
		l.stores[key] = Union(stores)
	}
	return l.stores[key]
}

// Stretch is a spoke as far as one place.
type Stretch struct {
	*Spoke
	End Place
}

// Way returns one from a place to a store that could serve it, with few changes of vehicle.
func (w *Ways) Way(far Place, store int) []Stretch {
	l := w.linesOf(w.Stores[store].Cargo)
	var best []Stretch
	for _, s := range l.spokes {
		if _, supplied := l.supplied[s.Hub][store]; !supplied || !s.LeadsTo(far) {
			continue
		}
		way := []Stretch{{s, far}}
		for hub := s.Hub; hub != w.Stores[store].Place; hub = way[len(way)-1].Hub {
			way = append(way, Stretch{l.supplied[hub][store], hub})
		}
		if best == nil || len(way) < len(best) {
			best = way
		}
	}
	return best
}

// Passed returns the sites that a vehicle passes on a route that has only the stretch.
func (s Stretch) Passed() []int {
	return slices.Concat(s.reach.between(s.End.Site), s.toHub.between(s.Hub.Site), s.toFar.between(s.End.Site))
}
