package supply

import (
	"slices"

	"reliefroute/gohelper/internal/model/problem"
	"reliefroute/gohelper/internal/model/roundtrip"
)

// Carrier is a fleet with the area in which it works: sites that it can shuttle between as often as it likes.
type Carrier struct {
	*roundtrip.Fleet
	Area   []int  // nil if all that it can do is put down the pickups that it has aboard
	Covers []bool // by site
	// Leader is the first carrier that can do the same, apart from what they have aboard. It stands for them all.
	Leader *Carrier
}

// Arrival is about when the carrier could first be at a site.
func (c *Carrier) Arrival(site int) float64 {
	return c.Start.Time + c.Kind.Times.At(c.Start.Site, site)
}

// mayDrive is a quick test of a leg between a hub, which is a store or a port, and a place on the far side of it.
func (c *Carrier) mayDrive(cargo int, hub, far Place) bool {
	switch {
	case !c.Carries(cargo) || !hub.IsApartFrom(far):
		return false
	case far.IsAboard():
		return far.Vehicle == c.Vehicles[0] && c.Works[hub.Site]
	case hub.IsAboard():
		return hub.Vehicle == c.Vehicles[0] && c.Covers[far.Site]
	}
	return c.Covers[hub.Site] && c.Covers[far.Site]
}

// Drives reports whether a carrier can take any of a cargo between a hub and a place on the far side of it.
func (n *Net) Drives(c *Carrier, cargo int, hub, far Place) bool {
	switch {
	case !c.mayDrive(cargo, hub, far):
		return false
	case far.IsAboard():
		// A carrier that never goes to a base gets on only from its area.
		getsOn := c.Area == nil || c.Covers[hub.Site] || c.NeedsRest()
		return getsOn && c.Begins(roundtrip.Leg(n.Problem, cargo, problem.FromAboard, far.Site, hub.Site, c.LeastLoad(cargo)), c.Area != nil)
	case hub.IsAboard():
		return c.Handles(cargo, far.Site)
	case n.Cargo[cargo].Pickup:
		return c.Takes(cargo, far.Site, hub.Site)
	}
	return c.Takes(cargo, hub.Site, far.Site)
}

// Areas returns, by fleet, those that it can get to and, if it must, back from. The largest comes first.
func (n *Net) Areas() [][][]int {
	type reach struct {
		times *problem.Matrix
		sites []int
		areas [][]int
	}
	var known []reach
	areas := make([][][]int, len(n.Fleets))
	for i, f := range n.Fleets {
		var sites []int
		for site, works := range f.Works {
			if works && n.MayStop(f, site) && f.Shuttle != nil && f.Around(site) {
				sites = append(sites, site)
			}
		}
		at := slices.IndexFunc(known, func(r reach) bool { return r.times == f.Kind.Times && slices.Equal(r.sites, sites) })
		if at < 0 {
			at = len(known)
			known = append(known, reach{f.Kind.Times, sites, n.areasAmong(f.Kind.Times, sites)})
		}
		areas[i] = known[at].areas
	}
	return areas
}

// Largest returns each fleet's first area, or nil.
func Largest(areas [][][]int) [][]int {
	largest := make([][]int, len(areas))
	for fleet := range areas {
		if len(areas[fleet]) > 0 {
			largest[fleet] = areas[fleet][0]
		}
	}
	return largest
}

// areasAmong returns sets of sites that all reach each other, each around a store, a port or a lot.
func (n *Net) areasAmong(times *problem.Matrix, sites []int) [][]int {
	var areas [][]int
	placed := make([]bool, len(n.Sites))
	for _, hub := range sites {
		if placed[hub] || n.Sites[hub].Kind == problem.Node && !n.hasLot[hub] {
			continue
		}
		area := []int{hub}
		for _, site := range sites {
			if site != hub && joins(times, area, site) {
				area = append(area, site)
				placed[site] = true
			}
		}
		if len(area) > 1 || n.hasLot[hub] {
			areas = append(areas, area)
		}
	}
	slices.SortStableFunc(areas, func(a, b []int) int { return len(b) - len(a) })
	return areas
}

func joins(times *problem.Matrix, area []int, site int) bool {
	if !times.Given {
		area = area[:1] // fastest paths chain, so one member speaks for all
	}
	return !slices.ContainsFunc(area, func(member int) bool { return !times.Has(site, member) || !times.Has(member, site) })
}
