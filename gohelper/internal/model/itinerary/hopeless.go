package itinerary

import "math"

// isHopeless rules out at once what a search would find no way for: a pair that cannot be travelled, too long a
// stretch with pickups aboard, or a hard end that is missed even without a pause.
func (d *Driver) isHopeless(from *Position) bool {
	site, laden := from.Site, from.Pickups > rounding
	minutes, soonest := 0.0, *from
	for i := range d.jobs {
		j := &d.jobs[i]
		travel := d.kind.Times.At(site, j.Site)
		minutes += travel + j.handling
		if !laden {
			minutes = 0
		}
		if travel > math.MaxFloat64 || minutes > d.longestShift+rounding {
			return true
		}
		soonest.Time, soonest.Driven = max(soonest.Time+travel+j.handling, j.Ready), soonest.Driven+travel
		// On a given matrix, the way by a stopover may be shorter.
		isLeast := d.stopovers.needless || !d.kind.Times.Given
		if isLeast && (!d.limits.allow(&soonest) || j.Load != nil && soonest.Time > d.lastFinish(j.Site)) {
			return true
		}
		site, laden = j.Site, j.laden
	}
	return false
}

// mayGetFar reports whether a search among all stopovers is worth its cost: each site has hours for a stop, and fuel in reach.
func (d *Driver) mayGetFar(from *Position) bool {
	for _, j := range d.jobs {
		if j.Load != nil && d.fit(d.p.Sites[j.Site].Hours, 0, d.p.StopTime(d.vehicle.Type, j.Site)) > math.MaxFloat64 {
			return false
		}
		there, back := from.Travelled+d.kind.Times.At(from.Site, j.Site), math.Inf(1)
		for site := 0; site < len(d.p.Sites) && d.kind.Endurance > 0; site++ {
			if d.p.MayRefuel(d.vehicle, site) {
				there, back = min(there, d.kind.Times.At(site, j.Site)), min(back, d.kind.Times.At(j.Site, site))
			}
		}
		// On a given matrix, the way by another call may be shorter.
		if !d.kind.Times.Given && (there > d.tank || d.home != none && there+back > d.tank) {
			return false
		}
	}
	return true
}
