package allocate

import (
	"slices"

	"reliefroute/gohelper/internal/model/problem"
	"reliefroute/gohelper/internal/model/roundtrip"
)

// crew is a fleet with the area in which it works: sites that it can shuttle between as often as it likes.
type crew struct {
	fleet, vehicleType int

	outset problem.Outset
	kind   *problem.VehicleType
	area   []int            // nil if all that it can do is put down the pickups that it has aboard
	covers []bool           // by site
	hubs   []int            // the stores and ports that it covers
	trips  *roundtrip.Fleet // nil if any trip in the area can be made
	// leader is the first crew that can do the same, apart from what they have aboard. It stands for them all.
	leader int
}

// arrival is about when the crew could first be at a site.
func (c *crew) arrival(site int) float64 { return c.outset.Time + c.kind.Times.At(c.outset.Site, site) }

func isHub(site *problem.Site) bool { return site.Kind != problem.Node && site.Kind != problem.Depot }

// isStop reports whether any vehicle that gets there may call at the site.
func isStop(site *problem.Site) bool { return site.Kind != problem.Depot && !site.Aboard }

// areasOf returns, by fleet, the areas that it can get to and, if it must, back from. The largest comes first.
func (s setting) areasOf() [][][]int {
	type reach struct {
		times *problem.Matrix
		sites []int
		areas [][]int
	}
	var areas [][][]int
	var known []reach
	p := s.p
	for i, fleet := range p.Fleets() {
		if s.trips != nil && s.trips[i].Shuttle == nil {
			areas = append(areas, nil)
			continue
		}
		kind, start := &p.Types[fleet.Type], p.OutsetOf(fleet.Vehicles[0]).Site
		var sites []int
		for site := range p.Sites {
			if isStop(&p.Sites[site]) && inRange(kind, start, fleet.Depot, site) && (s.trips == nil || s.trips[i].Around(site)) {
				sites = append(sites, site)
			}
		}
		at := slices.IndexFunc(known, func(r reach) bool { return r.times == kind.Times && slices.Equal(r.sites, sites) })
		if at < 0 {
			at, known = len(known), append(known, reach{kind.Times, sites, areasAmong(p, kind.Times, sites)})
		}
		areas = append(areas, known[at].areas)
	}
	return areas
}

func (s setting) newCrews(postings []posting) []crew {
	var crews []crew
	for i, fleet := range s.p.Fleets() {
		if postings[i].area == nil && (fleet.Outset == nil || len(fleet.Outset.Holds) == 0) {
			continue
		}
		c := newCrew(s.p, i, fleet, postings[i].area)
		if c.leader = len(crews); s.trips != nil {
			c.trips = s.trips[i]
			if first := slices.IndexFunc(crews, c.isLike); first >= 0 {
				c.leader = first
			}
		}
		crews = append(crews, c)
	}
	return crews
}

func (c *crew) isLike(other crew) bool {
	return c.kind == other.kind && c.trips.Shuttle == other.trips.Shuttle && slices.Equal(c.area, other.area)
}

func newCrew(p *problem.Problem, index int, fleet problem.Fleet, area []int) crew {
	c := crew{
		fleet: index, vehicleType: fleet.Type, outset: p.OutsetOf(fleet.Vehicles[0]), kind: &p.Types[fleet.Type],
		area: area, covers: make([]bool, len(p.Sites)),
	}
	for _, site := range area {
		c.covers[site] = true
		if isHub(&p.Sites[site]) {
			c.hubs = append(c.hubs, site)
		}
	}
	return c
}

// inRange reports whether a route from its start to the depot may both begin and end at the site.
func inRange(kind *problem.VehicleType, start, depot, site int) bool {
	return kind.Times.Has(start, site) && (!kind.Returns || kind.Times.Has(site, depot))
}

// areasAmong returns sets of sites that all reach each other, each around a store or port.
func areasAmong(p *problem.Problem, times *problem.Matrix, sites []int) [][]int {
	var areas [][]int
	placed := make([]bool, len(p.Sites))
	for _, hub := range sites {
		if placed[hub] || !isHub(&p.Sites[hub]) {
			continue
		}
		area := []int{hub}
		for _, site := range sites {
			if site != hub && joins(times, area, site) {
				area, placed[site] = append(area, site), true
			}
		}
		if len(area) > 1 {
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
	for _, member := range area {
		if !times.Has(site, member) || !times.Has(member, site) {
			return false
		}
	}
	return true
}

// takes reports whether a unit of the cargo can travel on the type.
func takes(p *problem.Problem, kind *problem.VehicleType, cargo int) bool {
	return kind.Carries(cargo) && p.Fit(cargo, kind.MaxWeight, kind.MaxVolume) > 0
}
