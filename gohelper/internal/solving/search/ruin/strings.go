package ruin

import "reliefroute/gohelper/internal/support/quick"

const longestString = 10.0 // stops

// Strings are the runs of stops that one ruin takes off trips which pass near one another.
type Strings struct {
	Count   int
	longest float64
}

// DrawStrings returns some that hold about so many stops in all, given how many a trip makes on average.
func DrawStrings(stops, perTrip float64, random quick.Random) Strings {
	longest := min(longestString, 2*stops, max(perTrip, 1))
	// The count and the lengths are each half their most on average.
	return Strings{Count: 1 + int(random.Float64()*(4*stops/(1+longest)-1)), longest: longest}
}

// Length draws that of one, in a trip of so many stops.
func (s Strings) Length(stops int, random quick.Random) int {
	return 1 + int(random.Float64()*min(s.longest, float64(stops)))
}

// Around draws the positions [from, to) of one that holds a position, in a trip of so many stops.
func (s Strings) Around(position, stops int, random quick.Random) (from, to int) {
	length := s.Length(stops, random)
	first, last := max(0, position-length+1), min(stops-length, position)
	from = first + random.IntN(last-first+1)
	return from, from + length
}
