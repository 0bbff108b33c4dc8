package psrgip

import (
	"math"
	"slices"

	"reliefroute/gohelper/internal/model/problem"
)

// matching is a logic for where a portion's visits go in a route (S3.3.6). When off, they go at the end.
type matching struct {
	on       bool
	breach   bool // the leftover visits go before the point where a match would overload the vehicle
	mobility bool // the leftover visits may go anywhere up to their bound
	ports    bool // ports are matched too
}

// matchings lists the nine logics.
func matchings() []matching {
	all := []matching{{}}
	for switches := range 8 {
		all = append(all, matching{true, switches&1 != 0, switches&2 != 0, switches&4 != 0})
	}
	return all
}

// match appends to positions, for each of a portion's visits, the position in the present route that it goes before.
func (c *cluster) match(positions []int, m matching, vehicle int, visits []int) []int {
	r := &c.routes[vehicle]
	lower, upper := 0, len(r.visits)
	var carried burden // on account of the visits that are matched
	for m.on && len(visits) > 0 {
		v := &c.visits[visits[0]]
		found := slices.Index(r.sites[lower:], v.site)
		if found < 0 || (!m.ports && c.problem.Sites[v.site].Kind == problem.Port) {
			break
		}
		position := lower + found + 1
		if breach := r.firstBreach(position, carried.plus(v.change)); breach != none {
			if m.breach {
				upper = breach
			}
			break
		}
		positions, visits = append(positions, position), visits[1:]
		lower, carried = position, carried.plus(v.change)
	}
	if len(visits) == 0 {
		return positions
	}
	if !m.mobility {
		lower = upper
	}
	position := c.placeLeftover(r, visits, carried, lower, upper)
	for range visits {
		positions = append(positions, position)
	}
	return positions
}

// firstBreach returns the position at which the vehicle is first overloaded if it takes on
// more at a position and keeps it to the end of its route, or none.
func (r *route) firstBreach(position int, more burden) int {
	if !r.aboardBefore(position).plus(more).fits(r.vehicleType) {
		return position
	}
	for i := position; i < len(r.aboard); i++ {
		if !r.aboard[i].plus(more).fits(r.vehicleType) {
			return i
		}
	}
	return none
}

// placeLeftover finds the position within bounds where the unmatched visits fit together with the least detour.
// Failing that they go at the end, where the vehicle holds nothing else.
func (c *cluster) placeLeftover(r *route, visits []int, carried burden, lower, upper int) int {
	peak := burden{math.Inf(-1), math.Inf(-1)}
	for _, v := range visits {
		carried = carried.plus(c.visits[v].change)
		peak = burden{max(peak.weight, carried.weight), max(peak.volume, carried.volume)}
	}
	first, last := c.visits[visits[0]].site, c.visits[visits[len(visits)-1]].site
	best, least := len(r.visits), math.Inf(1)
	for position := lower; position <= upper; position++ {
		if !r.aboardBefore(position).plus(peak).fits(r.vehicleType) {
			continue
		}
		from, to := r.siteAt(position-1), r.siteAt(position)
		if detour := r.leg(from, first) + r.leg(last, to) - r.leg(from, to); detour <= least {
			best, least = position, detour
		}
	}
	return best
}
