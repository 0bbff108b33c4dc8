package moves

import (
	"reliefroute/gohelper/internal/solving/search/insert"
	"reliefroute/gohelper/internal/solving/search/ruin"
)

const (
	meanStringStops   = 10.0
	windowStringStops = 16.0 // among windows, a place for one node takes changes to many trips
	splitStringChance = 0.5
	longestKept       = 30  // stops, in the middle of a split string
	deepStrings       = 0.8 // stops for each node of a ruin
)

// ruinStrings removes short strings of consecutive node stops from trips that pass near one another, after
// Christiaens and Vanden Berghe's slack induction by string removals (2020). What feeds those trips stays as it is.
func (m *Mover) ruinStrings() bool {
	stops := meanStringStops
	if m.in.Urgency.Windows && m.d.Lateness > 0 && !m.in.IsWeighted {
		stops = windowStringStops
	}
	m.removeStrings(m.anyNode(), stops)
	m.exploit()
	return true
}

// ruinStringsDeeply removes fewer stops, with the whole chains of their cargo.
func (m *Mover) ruinStringsDeeply() bool {
	m.removeStrings(m.anyNode(), float64(m.ruinSize())*deepStrings)
	return m.unwind()
}

// removeStrings removes about so many stops around a node.
func (m *Mover) removeStrings(centre int32, stops float64) {
	d := m.d
	if d.Trips == 0 {
		return
	}
	strings := ruin.DrawStrings(stops, float64(d.Stops)/float64(d.Trips)-1, m.random)
	left := strings.Count
	m.seen.Reset(d.TripSlots())
	for _, node := range m.in.Neighbours[centre] {
		id := m.anyVisit(node)
		if id == none || !m.seen.Add(d.Stop(id).Trip) && len(d.Trip(d.Stop(id).Trip).Stops) <= insert.LongTrip {
			continue
		}
		m.removeString(id, strings)
		left--
		if left == 0 {
			return
		}
	}
}

// removeString clears the node stops of a string around one. Half the time, a part in its middle stays.
func (m *Mover) removeString(id int32, strings ruin.Strings) {
	d := m.d
	stops, position := d.Trip(d.Stop(id).Trip).Stops, d.PositionOf(id)
	from, to := m.nodePositions(d.Stop(id).Trip)
	length, kept := strings.Length(to-from, m.random), 0
	if length > 1 && length < to-from && m.random.Chance(splitStringChance) {
		kept = 1 + m.random.IntN(min(to-from-length, longestKept))
	}
	from, to = max(from, position-length-kept+1), min(to-length-kept, position)
	from += m.random.IntN(to - from + 1)
	cut := from + length
	if kept > 0 {
		cut = from + 1 + m.random.IntN(length-1)
	}
	m.picked = append(append(m.picked[:0], stops[from:cut]...), stops[cut+kept:from+length+kept]...)
	for _, id := range m.picked {
		if d.Stop(id).Trip != none && d.AtNode(id) {
			m.ruin.Clear(id)
		}
	}
}
