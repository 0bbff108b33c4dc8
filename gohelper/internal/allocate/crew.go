package allocate

import (
	"slices"

	"reliefroute/gohelper/internal/problem"
)

// crew is a fleet with the area in which it works: sites that it can shuttle between as often as it likes.
type crew struct {
	fleet, depot int
	kind         *problem.VehicleType
	covers       []bool // by site
	hubs         []int  // the stores and ports that it covers
}

func isHub(site *problem.Site) bool { return site.Kind != problem.Node && site.Kind != problem.Depot }

// areasOf returns, by fleet, the areas that it can get to and, if it must, back from. The largest comes first.
func areasOf(p *problem.Problem) [][][]int {
	type reach struct {
		times *problem.Matrix
		sites []int
		areas [][]int
	}
	var areas [][][]int
	var known []reach
	for _, fleet := range p.Fleets() {
		kind := &p.Types[fleet.Type]
		var sites []int
		for site := range p.Sites {
			if p.Sites[site].Kind != problem.Depot && inRange(kind, fleet.Depot, site) {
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

func newCrews(p *problem.Problem, postings []posting) []crew {
	var crews []crew
	for i, fleet := range p.Fleets() {
		if area := postings[i].area; area != nil {
			crews = append(crews, newCrew(p, i, fleet, area))
		}
	}
	return crews
}

func newCrew(p *problem.Problem, index int, fleet problem.Fleet, area []int) crew {
	c := crew{fleet: index, depot: fleet.Depot, kind: &p.Types[fleet.Type], covers: make([]bool, len(p.Sites))}
	for _, site := range area {
		c.covers[site] = true
		if isHub(&p.Sites[site]) {
			c.hubs = append(c.hubs, site)
		}
	}
	return c
}

// inRange reports whether a route from the depot may both begin and end at the site.
func inRange(kind *problem.VehicleType, depot, site int) bool {
	return kind.Times.Has(depot, site) && (!kind.Returns || kind.Times.Has(site, depot))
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
