package psrgip

import "reliefroute/gohelper/internal/model/problem"

// none stands for no position, no vehicle, or no site after the last.
const none = -1

// route is one vehicle's visits, the paper's Route6 (5.3.1). Visits to one site stay apart until the plan is written.
type route struct {
	vehicleType *problem.VehicleType
	depot       int
	closed      bool // the way back to the depot counts

	visits []int
	sites  []int    // of the visits
	aboard []burden // after each visit: the paper's status codes

	timed int  // the visits before this position have their times
	stale bool // the route is among its cluster's untimed ones
}

// siteAt returns the depot before the first position, and none after the last.
func (r *route) siteAt(position int) int {
	switch {
	case position < 0:
		return r.depot
	case position < len(r.sites):
		return r.sites[position]
	}
	return none
}

// leg returns the travel time from a site to another, or to none at the end of the route.
func (r *route) leg(from, to int) float64 {
	if to == none {
		if !r.closed {
			return 0
		}
		to = r.depot
	}
	return r.vehicleType.Times.At(from, to)
}

// detour is the travel time added by calling at a site between two others.
func (r *route) detour(from, site, to int) float64 {
	return r.leg(from, site) + r.leg(site, to) - r.leg(from, to)
}

func (r *route) aboardBefore(position int) burden {
	if position == 0 {
		return burden{}
	}
	return r.aboard[position-1]
}
