package problem

// StopTimes is rule 12: a stop takes some minutes before any cargo moves.
var StopTimes = &Rule{
	Name: "stop times",
	setBy: func(p *Problem) (Setting, bool) {
		if setting, found := p.typeWith("stop_time", func(t *VehicleType) bool { return t.StopTime > 0 }); found {
			return setting, true
		}
		return p.siteWith("stop_time", func(s *Site) bool { return s.StopTime > 0 })
	},
	lift: func(p *Problem) {
		for i := range p.Types {
			p.Types[i].StopTime = 0
		}
		for i := range p.Sites {
			p.Sites[i].StopTime = 0
		}
	},
}

// StopTime returns the minutes that a type's work at a site takes before any cargo moves.
func (p *Problem) StopTime(vehicleType, site int) float64 {
	return p.Types[vehicleType].StopTime + p.Sites[site].StopTime
}

// WithStopsInTravel returns the problem with each stop time added to the travel to its site. That is the same
// problem, as long as every stop moves something: an arrival there is the moment at which cargo begins to move.
func (p *Problem) WithStopsInTravel() *Problem {
	if !p.Has(StopTimes) {
		return p
	}
	folded := p.Without(StopTimes)
	folded.Flows, folded.Tours = p.Flows, p.Tours
	for t, kind := range p.Types {
		times := NewMatrix(len(p.Sites))
		times.Given = kind.Times.Given
		for from := range p.Sites {
			for to := range p.Sites {
				minutes := kind.Times.At(from, to)
				if from != to && p.Sites[to].Kind != Depot {
					minutes += p.StopTime(t, to)
				}
				times.Set(from, to, minutes)
			}
		}
		folded.Types[t].Times = times
	}
	return folded
}
