package psrgip

import (
	"slices"

	"reliefroute/gohelper/internal/model/problem"
)

// carrier is the vehicles of one type whose depots reach the same sites.
type carrier struct {
	*problem.VehicleType
	vehicles  []int
	access    []access  // by site
	fullLoads []float64 // by cargo
	// segment is the paper's single-mode transportation segment. Carriers with the same access share one.
	segment int
}

func findCarriers(p *problem.Problem) []*carrier {
	var carriers []*carrier
	for _, fleet := range p.Compile().Fleets {
		c := &carrier{VehicleType: &p.Types[fleet.Type], fullLoads: fleet.Loads, segment: len(carriers)}
		for site := range p.Sites {
			c.access = append(c.access, accessTo(p, fleet, site))
		}
		for _, other := range carriers {
			if slices.Equal(other.access, c.access) {
				c.segment = other.segment
			}
		}
		at := slices.IndexFunc(carriers, func(other *carrier) bool {
			return other.segment == c.segment && other.VehicleType == c.VehicleType
		})
		if at < 0 {
			at = len(carriers)
			carriers = append(carriers, c)
		}
		carriers[at].vehicles = append(carriers[at].vehicles, fleet.Vehicles...)
	}
	return carriers
}

// access is what a site is to a carrier.
type access int8

const (
	outOfReach access = iota
	deadEnd           // it can only be the last stop of a route that does not return
	throughWay
)

func accessTo(p *problem.Problem, fleet problem.CompiledFleet, site int) access {
	t := &p.Types[fleet.Type]
	if p.Sites[site].Kind == problem.Depot || !fleet.Works[site] {
		return outOfReach
	}
	for next := range p.Sites {
		if next != site && t.Times.Has(site, next) {
			return throughWay
		}
	}
	return deadEnd
}

func (c *carrier) serves(site int) bool { return c.access[site] != outOfReach }

// minutes is the travel time between a trunk and a twig, in the direction that the cargo goes.
func (c *carrier) minutes(trunk, twig int, pickup bool) float64 {
	if pickup {
		return c.Times.At(trunk, twig)
	}
	return c.Times.At(twig, trunk)
}

// burden is the weight and volume of some cargo.
type burden struct{ weight, volume float64 }

func burdenOf(cargo problem.Cargo, quantity float64) burden {
	return burden{cargo.Weight * quantity, cargo.Volume * quantity}
}

func (b burden) plus(o burden) burden  { return burden{b.weight + o.weight, b.volume + o.volume} }
func (b burden) minus(o burden) burden { return burden{b.weight - o.weight, b.volume - o.volume} }

func (b burden) fits(t *problem.VehicleType) bool {
	const rounding = 1e-7
	return b.weight <= t.MaxWeight+rounding && b.volume <= t.MaxVolume+rounding
}
