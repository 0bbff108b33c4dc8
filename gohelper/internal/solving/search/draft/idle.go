package draft

import "reliefroute/gohelper/internal/solving/search/instance"

// idleVehicles finds each fleet's least busy vehicle without looking at them all.
type idleVehicles struct {
	// winners is, by fleet, a knockout tournament: entry i holds the less busy of entries 2i and 2i+1.
	winners [][]int32
	stale   []int32 // vehicles whose matches must be played again
	isStale []bool
}

func newIdleVehicles(in *instance.Instance) idleVehicles {
	idle := idleVehicles{isStale: make([]bool, len(in.Vehicles))}
	for _, f := range in.Fleets {
		winners := make([]int32, 2*len(f.Vehicles))
		for i := len(winners) - 1; i > 0; i-- {
			if i >= len(f.Vehicles) {
				winners[i] = int32(f.Vehicles[i-len(f.Vehicles)])
			} else {
				winners[i] = min(winners[2*i], winners[2*i+1])
			}
		}
		idle.winners = append(idle.winners, winners)
	}
	return idle
}

func (idle *idleVehicles) changed(vehicle int32) {
	if !idle.isStale[vehicle] {
		idle.isStale[vehicle] = true
		idle.stale = append(idle.stale, vehicle)
	}
}

// Idlest returns the vehicle of a fleet that has the least to do.
func (d *Draft) Idlest(fleet int32) int32 {
	idle := &d.idle
	for _, vehicle := range idle.stale {
		idle.isStale[vehicle] = false
		winners, first := idle.winners[d.in.FleetOf[vehicle]], d.in.FleetFor(vehicle).Vehicles[0]
		for i := (len(winners)/2 + int(vehicle) - first) / 2; i > 0; i /= 2 {
			a, b := min(winners[2*i], winners[2*i+1]), max(winners[2*i], winners[2*i+1])
			winners[i] = a
			if d.routes[b].Minutes < d.routes[a].Minutes {
				winners[i] = b
			}
		}
	}
	idle.stale = idle.stale[:0]
	return idle.winners[fleet][1]
}
