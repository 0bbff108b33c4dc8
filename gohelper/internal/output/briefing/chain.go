package briefing

import "slices"

// Link is the part that one vehicle plays in the chain that sets the makespan.
type Link struct {
	Vehicle *Vehicle
	// After is the handover that it waits for, or nil if the link begins at the depot.
	After *Handover
	// Until is the handover that the next vehicle waits for, or nil if the link ends with the route.
	Until *Handover
}

// Legs returns the legs that the vehicle travels within the link.
func (l Link) Legs() []*Leg {
	legs := l.Vehicle.Legs
	if l.Until != nil {
		legs = legs[:l.Until.From.Number]
	}
	if l.After != nil {
		legs = legs[l.After.To.Number:]
	}
	return legs
}

// Span returns when the link begins and ends.
func (l Link) Span() (from, to float64) {
	from, to = l.Vehicle.Start, l.Vehicle.End
	if l.After != nil {
		from = max(l.After.From.Arrive, l.After.To.Arrive)
	}
	if l.Until != nil {
		to = l.Until.From.Arrive
	}
	return from, to
}

// Chain returns what sets the makespan, in order of time. It follows the
// longest route backwards, and at each wait passes to the vehicle waited for.
func (b *Briefing) Chain() []Link {
	var link Link
	for _, v := range b.Vehicles {
		if link.Vehicle == nil || v.End > link.Vehicle.End {
			link.Vehicle = v
		}
	}
	var chain []Link
	seen := map[*Handover]bool{} // vehicles that swap cargo may each wait for the other
	for link.Vehicle != nil {
		link.After = link.lastWait(seen)
		chain = append(chain, link)
		if link.After == nil {
			break
		}
		seen[link.After] = true
		link = Link{Vehicle: link.After.From.Vehicle, Until: link.After}
	}
	slices.Reverse(chain)
	return chain
}

func (l Link) lastWait(seen map[*Handover]bool) *Handover {
	stops := l.Vehicle.Stops
	if l.Until != nil {
		stops = stops[:l.Until.From.Number-1] // a deposit begins on arrival, whatever the wait there
	}
	for _, stop := range slices.Backward(stops) {
		if h := stop.Awaited(); h != nil && !seen[h] {
			return h
		}
	}
	return nil
}
