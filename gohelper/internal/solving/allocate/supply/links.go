package supply

import (
	"slices"

	"reliefroute/gohelper/internal/solving/allocate/stock"
)

// Links says which stores each cargo can travel between, by any chain of carriers and ports. Each leg has to be asked for:
// pickups may not be aboard in off hours, so a carrier that gets them to one hub need not get them to the next.
type Links struct {
	*Net
	Carriers []*Carrier // by fleet

	feeds   [][]Feed // by cargo; made when first needed
	answers map[question][]int
	unions  map[string][]int // each distinct answer once
	takers  map[[2]int][]int // by port and cargo
}

// Feed is a hub with the stores that it is linked to, in order.
type Feed struct {
	Hub    Place
	Stores []int
}

type question struct {
	far   Place
	cargo int
	by    *Carrier
}

// Link gives each fleet an area, which may be nil.
func (n *Net) Link(areas [][]int) *Links {
	l := &Links{Net: n, feeds: make([][]Feed, len(n.Cargo)), answers: map[question][]int{}, unions: map[string][]int{}, takers: map[[2]int][]int{}}
	for i, fleet := range n.Fleets {
		c := &Carrier{Fleet: fleet, Area: areas[i], Covers: make([]bool, len(n.Sites))}
		for _, site := range c.Area {
			c.Covers[site] = true
		}
		l.Carriers = append(l.Carriers, c)
		first := slices.IndexFunc(l.Carriers, func(other *Carrier) bool { return other.Shuttle == c.Shuttle && slices.Equal(other.Area, c.Area) })
		c.Leader = l.Carriers[first]
	}
	return l
}

// CarriersAt returns the leaders that cover a place, or the carrier that has it aboard.
func (l *Links) CarriersAt(place Place) []*Carrier {
	if place.IsAboard() {
		return []*Carrier{l.Carriers[l.FleetOf(place.Vehicle).Index]}
	}
	return Filter(l.Carriers, func(c *Carrier) bool { return c.Leader == c && c.Covers[place.Site] })
}

// anyDrives reports whether a leg can be driven by one of some carriers, or by the one that has its goods aboard.
func (l *Links) anyDrives(carriers []*Carrier, cargo int, hub, far Place) bool {
	if hub.IsAboard() {
		carriers = l.CarriersAt(hub)
	}
	return slices.ContainsFunc(carriers, func(c *Carrier) bool { return l.Drives(c, cargo, hub, far) })
}

// Feeds returns a cargo's ports, which tend to bring many stores at once, and then its stores.
func (l *Links) Feeds(cargo int) []Feed {
	if l.feeds[cargo] != nil {
		return l.feeds[cargo]
	}
	var feeds []Feed
	var carriers [][]*Carrier
	for _, port := range l.Ports[cargo] {
		feeds = append(feeds, Feed{Hub: At(port)})
		carriers = append(carriers, l.CarriersAt(At(port)))
	}
	for _, store := range l.StoresOf[cargo] {
		fed := make([]bool, len(carriers))
		for queue := []Place{l.Stores[store].Place}; len(queue) > 0; queue = queue[1:] {
			for i := range fed {
				if !fed[i] && l.anyDrives(carriers[i], cargo, queue[0], feeds[i].Hub) {
					fed[i] = true
					feeds[i].Stores = append(feeds[i].Stores, store)
					queue = append(queue, feeds[i].Hub)
				}
			}
		}
		feeds = append(feeds, Feed{l.Stores[store].Place, []int{store}})
	}
	l.feeds[cargo] = feeds
	return feeds
}

// StoresFor returns, in order, the stores that are linked with a place by a last leg of one carrier or, if that is nil, of any.
// For one carrier, goods aboard count only by way of a port.
func (l *Links) StoresFor(far Place, cargo int, by *Carrier) []int {
	if stores, known := l.answers[question{far, cargo, by}]; known {
		return stores
	}
	carriers := []*Carrier{by}
	if by == nil {
		carriers = l.CarriersAt(far)
	}
	var stores []int
	for _, f := range l.Feeds(cargo) {
		// Asking for a leg is dear, so none is asked for that would bring nothing new.
		if by != nil && f.Hub.IsAboard() || IsSubset(f.Stores, stores) || !l.anyDrives(carriers, cargo, f.Hub, far) {
			continue
		}
		for _, store := range f.Stores {
			if at, found := slices.BinarySearch(stores, store); !found {
				stores = slices.Insert(stores, at, store)
			}
		}
	}
	key := stock.Key(stores)
	if l.unions[key] == nil {
		l.unions[key] = stores
	}
	l.answers[question{far, cargo, by}] = l.unions[key]
	return l.unions[key]
}

// Takers returns the fleets that may have to take a cargo on from a port, at once or further along.
func (l *Links) Takers(port, cargo int) []int {
	if fleets, known := l.takers[[2]int{port, cargo}]; known {
		return fleets
	}
	var fleets []int
	for queue := []int{port}; len(queue) > 0; queue = queue[1:] {
		for _, c := range l.Carriers {
			if c.Covers[queue[0]] && c.Carries(cargo) && !slices.Contains(fleets, c.Index) {
				fleets = append(fleets, c.Index)
				queue = append(queue, Filter(l.Ports[cargo], func(next int) bool { return c.Covers[next] })...)
			}
		}
	}
	l.takers[[2]int{port, cargo}] = fleets
	return fleets
}
