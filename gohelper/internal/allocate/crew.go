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

// newCrews gives each fleet the largest area that it can get to and, if it must, back from.
func newCrews(p *problem.Problem) []crew {
	var crews []crew
	areas := map[*problem.Matrix][][]int{}
	for i, fleet := range p.Fleets() {
		kind := &p.Types[fleet.Type]
		if _, known := areas[kind.Times]; !known {
			areas[kind.Times] = findAreas(p, kind.Times)
		}
		var best []int
		for _, area := range areas[kind.Times] {
			area = slices.DeleteFunc(slices.Clone(area), func(site int) bool { return !inRange(kind, fleet.Depot, site) })
			if len(area) > max(len(best), 1) {
				best = area
			}
		}
		if best != nil {
			crews = append(crews, newCrew(p, i, fleet, best))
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

// findAreas returns sets of sites that all reach each other, each around a store or port.
func findAreas(p *problem.Problem, times *problem.Matrix) [][]int {
	var areas [][]int
	placed := make([]bool, len(p.Sites))
	for hub := range p.Sites {
		if placed[hub] || !isHub(&p.Sites[hub]) {
			continue
		}
		area := []int{hub}
		for site := range p.Sites {
			if site != hub && p.Sites[site].Kind != problem.Depot && joins(times, area, site) {
				area = append(area, site)
				placed[site] = true
			}
		}
		areas = append(areas, area)
	}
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
