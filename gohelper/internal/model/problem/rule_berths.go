package problem

// BerthLimits is rule 18: only so many vehicles work at a site at once, and the others queue.
var BerthLimits = &Rule{
	Name:   "berths",
	Traits: Timed | Queues,
	setBy: func(p *Problem) (Setting, bool) {
		return p.siteWith("berths", func(s *Site) bool { return len(s.Berths) > 0 })
	},
	lift: func(p *Problem) {
		for i := range p.Sites {
			p.Sites[i].Berths = nil
		}
	},
}

// Berths says that Count vehicles of these types can work there at once.
type Berths struct {
	Types Permit
	Count int
}

// Occupation is a berth that a vehicle of a type has taken until a time.
type Occupation struct {
	Site, Type int
	Until      float64
}

// BerthsFor returns which of the site's Berths a type works at, or -1 where any number can work at once.
func (s *Site) BerthsFor(vehicleType int) int {
	for i, b := range s.Berths {
		if b.Types.Allows(vehicleType) {
			return i
		}
	}
	return -1
}
