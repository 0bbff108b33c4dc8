package search

// idleVehicles finds each fleet's least busy vehicle without looking at them all.
type idleVehicles struct {
	// winners is, by fleet, a knockout tournament: entry i holds the less busy of entries 2i and 2i+1.
	winners [][]int32
	stale   []int32 // vehicles whose matches must be played again
	isStale []bool
}

func newIdleVehicles(m *model) idleVehicles {
	idle := idleVehicles{isStale: make([]bool, len(m.Vehicles))}
	for _, f := range m.fleets {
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
		idle.isStale[vehicle], idle.stale = true, append(idle.stale, vehicle)
	}
}

// idlest returns the vehicle of a fleet that has the least to do.
func (s *state) idlest(fleet int32) int32 {
	idle := &s.idle
	for _, vehicle := range idle.stale {
		idle.isStale[vehicle] = false
		winners, first := idle.winners[s.m.fleetOf[vehicle]], s.m.fleetFor(vehicle).Vehicles[0]
		for i := (len(winners)/2 + int(vehicle) - first) / 2; i > 0; i /= 2 {
			a, b := min(winners[2*i], winners[2*i+1]), max(winners[2*i], winners[2*i+1])
			if winners[i] = a; s.routes[b].minutes < s.routes[a].minutes {
				winners[i] = b
			}
		}
	}
	idle.stale = idle.stale[:0]
	return idle.winners[fleet][1]
}
