package history

import (
	"math"

	"reliefroute/gohelper/internal/input/network"
	"reliefroute/gohelper/internal/model/calendar"
	"reliefroute/gohelper/internal/model/problem"
)

// This file keeps a vehicle from driving on to a site that a flood closes behind it.

// isRefuge reports whether a site is a store or the vehicle's depot.
func (d dispatch) isRefuge(site int) bool {
	kind := d.Today.Sites[site].Kind
	return kind == problem.Warehouse || kind == problem.ReliefCentre || site == d.Today.Vehicles[d.route.Vehicle].Depot
}

// isDeadEnd reports whether hazards in time leave a vehicle that returns no way from a site to a refuge, even if it waits.
func (d dispatch) isDeadEnd(site int, arrives float64) bool {
	if d.kind.Changing == nil || !d.kind.Returns || d.isRefuge(site) {
		return false
	}
	const longestWait = 2 * calendar.Week
	for departs := arrives; departs < arrives+longestWait; departs = d.kind.NextOpening(departs) {
		for refuge := range d.Today.Sites {
			if !d.isRefuge(refuge) {
				continue
			}
			if minutes, _ := d.kind.Leg(site, refuge, departs); !math.IsInf(minutes, 1) {
				return false
			}
		}
	}
	return true
}

func (d dispatch) reachesRefuge(onward network.Onward) bool {
	for site, minutes := range onward.Minutes {
		if d.isRefuge(site) && !math.IsInf(minutes, 1) {
			return true
		}
	}
	return false
}
