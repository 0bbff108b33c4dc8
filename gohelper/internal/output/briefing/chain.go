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

// Stops returns those at which the vehicle moves cargo, strictly between the link's ends.
func (l Link) Stops() []*Stop {
	stops := l.Vehicle.Stops
	if l.Until != nil {
		stops = stops[:l.Until.From.Number-1]
	}
	if l.After != nil {
		stops = stops[l.After.To.Number:]
	}
	return slices.DeleteFunc(slices.Clone(stops), func(s *Stop) bool { return !s.Moves() })
}

// Travel returns the minutes that the vehicle is under way within the link.
func (l Link) Travel() (minutes float64) {
	from, to := l.Span()
	for _, leg := range l.Vehicle.Legs {
		minutes += max(0, l.Vehicle.Type.Driving(max(leg.Depart, from), min(leg.Arrive, to)))
	}
	return minutes
}

// Resting returns the minutes that the vehicle rests on the road within the link.
func (l Link) Resting() (minutes float64) {
	from, to := l.Span()
	for _, rest := range Way(l.Vehicle.Legs).Rests() {
		minutes += max(0, min(rest.Until, to)-max(rest.From, from))
	}
	return minutes
}

// Pauses returns the vehicle's pauses, as far as they lie within the link. The first link has those before it sets out.
func (l Link) Pauses() (within Pauses) {
	from, to := l.Span()
	if l.After == nil {
		from = l.Vehicle.Type.Start
	}
	for _, p := range slices.Concat(l.Vehicle.Departure.Pauses, l.Vehicle.Pauses()) {
		p.From = max(p.From, from)
		p.To = min(p.To, to)
		if p.Minutes() > negligible {
			within = append(within, p)
		}
	}
	return within
}

// Span returns when the link begins and ends.
func (l Link) Span() (from, to float64) {
	from, to = l.Vehicle.Start, l.Vehicle.End
	if l.After != nil {
		from = l.After.From.Begin
		if to := l.After.To; to.WaitsHere() {
			from = max(from, to.Arrive)
		}
	}
	if l.Until != nil {
		to = l.Until.From.Begin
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
		stops = stops[:l.Until.From.Number-1] // a deposit begins with the work, whatever the wait there
	}
	for _, stop := range slices.Backward(stops) {
		if h := stop.Awaited; h != nil && !seen[h] {
			return h
		}
	}
	return nil
}
