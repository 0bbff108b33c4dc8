package allocate

import "slices"

// timedLinks are links in which each leg has to be asked for. Pickups may not be aboard in off hours, so a crew that can
// take them from a node to one hub need not get them to the next, and no group of crews shares its stores.
type timedLinks struct {
	*links
	holder  map[int][]int    // by site that stands for cargo aboard: its crew, if it has one
	feeds   [][]feed         // by cargo; made when first needed
	answers map[[3]int][]int // of storesOf
	unions  map[string][]int // each distinct answer once
}

// feed is a hub with the stores that it is linked to, in order.
type feed struct {
	hub    int
	stores []int
}

func newTimedLinks(l *links) *timedLinks {
	t := &timedLinks{
		links: l, holder: map[int][]int{}, feeds: make([][]feed, len(l.p.Cargo)), answers: map[[3]int][]int{}, unions: map[string][]int{},
	}
	for i, c := range l.crews {
		for _, site := range c.outset.Holds {
			t.holder[site] = []int{i}
		}
	}
	return t
}

// mayDrive reports whether a crew's area has a leg between a hub and a site on the node's side of it, which the crew covers.
func (l *links) mayDrive(crew, cargo, hub, far int) bool {
	c := &l.crews[crew]
	if l.p.Sites[hub].Aboard {
		return l.group[cargo][crew] != noGroup && c.covers[far] && hub == l.goodsOf(crew)
	}
	return l.group[cargo][crew] != noGroup && (c.covers[hub] || l.p.Sites[far].Aboard)
}

// inTime reports whether hours, opening and fuel let a crew drive a leg that mayDrive allows.
func (l *links) inTime(crew, cargo, hub, far int) bool {
	switch c := &l.crews[crew]; {
	case c.trips == nil:
		return true
	case l.p.Sites[far].Aboard:
		// A crew that never goes to a base gets on only from its area.
		return (c.area == nil || c.covers[hub] || c.trips.NeedsRest()) && c.trips.PutsDown(cargo, far, hub, c.area != nil)
	case l.p.Sites[hub].Aboard:
		return c.trips.Handles(cargo, far)
	case l.p.Cargo[cargo].Pickup:
		return hub != far && c.trips.Carries(cargo, far, hub)
	default:
		return hub != far && c.trips.Carries(cargo, hub, far)
	}
}

// anyDrives reports whether one of the crews at the far end can drive a leg.
func (l *links) anyDrives(crews []int, cargo, hub, far int) bool {
	if l.p.Sites[hub].Aboard {
		crews = l.crewsAt(hub)
	}
	return slices.ContainsFunc(crews, func(crew int) bool { return l.mayDrive(crew, cargo, hub, far) && l.inTime(crew, cargo, hub, far) })
}

// feedsOf returns a cargo's ports, which tend to bring many stores at once, and then its stores.
func (t *timedLinks) feedsOf(cargo int) []feed {
	if t.feeds[cargo] != nil {
		return t.feeds[cargo]
	}
	ports := sitesWhere(t.p, cargo, transfers)
	feeds, crews := make([]feed, len(ports)), make([][]int, len(ports))
	for i, port := range ports {
		feeds[i].hub, crews[i] = port, t.crewsAt(port)
	}
	for _, store := range sitesWhere(t.p, cargo, isStore) {
		fed := make([]bool, len(ports))
		for queue := []int{store}; len(queue) > 0; queue = queue[1:] {
			for i, port := range ports {
				if !fed[i] && t.anyDrives(crews[i], cargo, queue[0], port) {
					fed[i], feeds[i].stores, queue = true, append(feeds[i].stores, store), append(queue, port)
				}
			}
		}
		feeds = append(feeds, feed{store, []int{store}})
	}
	t.feeds[cargo] = feeds
	return feeds
}

// storesOf returns, in order, the stores that are linked with a site by a last leg of one crew, or of any.
func (t *timedLinks) storesOf(site, cargo, crew int) []int {
	if stores, known := t.answers[[3]int{site, cargo, crew}]; known {
		return stores
	}
	crews := []int{crew}
	if crew == anyCrew {
		crews = t.crewsAt(site)
	}
	var stores []int
	for _, f := range t.feedsOf(cargo) {
		// Asking for a leg is dear, so none is asked for that would bring nothing new.
		if f.hub == site || crew != anyCrew && t.p.Sites[f.hub].Aboard || isSubset(f.stores, stores) || !t.anyDrives(crews, cargo, f.hub, site) {
			continue
		}
		if len(f.stores) == 1 {
			at, _ := slices.BinarySearch(stores, f.stores[0])
			stores = slices.Insert(stores, at, f.stores[0])
		} else {
			stores = append(stores, f.stores...)
			slices.Sort(stores)
			stores = slices.Compact(stores)
		}
	}
	key := keyOf(cargo, stores)
	if t.unions[key] == nil {
		t.unions[key] = stores
	}
	t.answers[[3]int{site, cargo, crew}] = t.unions[key]
	return t.unions[key]
}
