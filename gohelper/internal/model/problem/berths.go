package problem

// Berths is rule 18 at one site: Count vehicles of these types can work there at once.
type Berths struct {
	Types Permit
	Count int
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
