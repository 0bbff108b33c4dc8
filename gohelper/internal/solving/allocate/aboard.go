package allocate

import (
	"slices"

	"reliefroute/gohelper/internal/solving/allocate/supply"
)

// putDownPickupsAboard gives them their room and their flows before anything else is shared.
func (a *allocation) putDownPickupsAboard() {
	aboard := supply.Filter(a.demands, func(d *demand) bool { return d.IsAboard() && !d.kept })
	// Sharing first keeps a near relief centre for the vehicle that has no other.
	a.fill(claimsOf(aboard), a)
	for _, d := range aboard {
		a.rearrange(d, a.servedNow(d))
	}
	a.topUpVisits(aboard)
}

// tiedToTheirAreas returns the fleets that could put down more of their pickups if they did not have to get back to their areas.
func (a *allocation) tiedToTheirAreas(areas [][]int) (fleets []int) {
	laden := supply.Filter(a.demands, func(d *demand) bool { return d.IsAboard() && d.shortfall() > 0 })
	if len(laden) == 0 {
		return nil
	}
	areas = slices.Clone(areas)
	for _, d := range laden {
		areas[a.FleetOf(d.Vehicle).Index] = nil
	}
	freed := newAllocation(a.setting, a.Link(areas))
	freed.putDownPickupsAboard()
	for _, d := range laden {
		if freed.at[d.Place].shortfall() <= d.shortfall()-least {
			fleets = append(fleets, a.FleetOf(d.Vehicle).Index)
		}
	}
	return fleets
}
