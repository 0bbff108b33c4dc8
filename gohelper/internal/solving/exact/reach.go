package exact

import (
	"math"

	"reliefroute/gohelper/internal/model/problem"
)

// reach is where the vehicles of a fleet can go, and how soon. Its times run by way of
// any sites, so they bound a route even where a matrix breaks the triangle inequality.
//
// For the model, a visit arrives when its stop time is over. Where a stop is of use only if it moves
// something, that time is part of the leg. At a shortcut it is paid only by a visit that works.
type reach struct {
	kind     *problem.VehicleType
	depot    int
	sites    []int
	shortest *problem.Matrix
	// By site. Anywhere but at a shortcut, a stop that moves nothing can be left out at no loss.
	shortcut []bool
	stopTime []float64
}

// reachable lists the sites that a fleet can get to.
func reachable(p *problem.Problem, f problem.Fleet) []int {
	times, seen := p.Types[f.Type].Times, make([]bool, len(p.Sites))
	found := []int{f.Depot}
	for i := 0; i < len(found); i++ {
		for to := range p.Sites {
			if !seen[to] && p.Sites[to].Kind != problem.Depot && times.Has(found[i], to) {
				seen[to], found = true, append(found, to)
			}
		}
	}
	return found[1:]
}

func newReach(p *problem.Problem, f problem.Fleet) *reach {
	r := &reach{kind: &p.Types[f.Type], depot: f.Depot, sites: reachable(p, f), shortest: problem.NewMatrix(len(p.Sites))}
	r.shortcut, r.stopTime = make([]bool, len(p.Sites)), make([]float64, len(p.Sites))
	for _, site := range r.sites {
		r.shortcut[site], r.stopTime[site] = r.savesTime(site), p.StopTime(f.Type, site)
	}
	ends := r.ends()
	for _, from := range ends {
		for _, to := range ends {
			r.shortest.Set(from, to, r.travel(from, to))
		}
	}
	for _, via := range r.sites {
		for _, from := range ends {
			for _, to := range ends {
				r.shortest.Set(from, to, min(r.shortest.At(from, to), r.shortest.At(from, via)+r.shortest.At(via, to)))
			}
		}
	}
	return r
}

func (r *reach) ends() []int { return append([]int{r.depot}, r.sites...) }

// travel is the time of one leg, and the stop time that is sure to follow.
func (r *reach) travel(from, to int) float64 {
	if from == to || r.shortcut[to] {
		return r.drive(from, to)
	}
	return r.drive(from, to) + r.stopTime[to]
}

// drive is the time of one leg alone. An open route gets home for nothing (equation 65a).
func (r *reach) drive(from, to int) float64 {
	if from == to || to == r.depot && !r.kind.Returns {
		return 0
	}
	return r.kind.Times.At(from, to)
}

// out is the earliest arrival at a site.
func (r *reach) out(site int) float64 { return r.kind.Start + r.shortest.At(r.depot, site) }

// home is the least time from a site to the end of the route.
func (r *reach) home(site int) float64 { return r.shortest.At(site, r.depot) }

// roundTrip is the least time between two visits to a site.
func (r *reach) roundTrip(site int) float64 {
	least := math.Inf(1)
	for _, other := range r.sites {
		if other != site {
			least = min(least, r.shortest.At(site, other)+r.shortest.At(other, site))
		}
	}
	return least
}

// savesTime reports whether some leg is quicker by way of the site.
func (r *reach) savesTime(site int) bool {
	const rounding = 1e-7
	ends := r.ends()
	for _, from := range ends {
		for _, to := range ends {
			if r.drive(from, site)+r.drive(site, to) < r.drive(from, to)-rounding {
				return true
			}
		}
	}
	return false
}
