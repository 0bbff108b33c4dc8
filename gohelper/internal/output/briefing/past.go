package briefing

// markDone marks what is over at the moment from which a plan was continued. Work in hand is not.
func (v *Vehicle) markDone(now float64) {
	v.Departure.Done = v.Start < now
	for _, leg := range v.Legs {
		leg.Done = leg.Depart < now && leg.Arrive <= now
	}
	for _, s := range v.Stops {
		over := s.Depart
		if s.Works() {
			over = s.Finish
		}
		s.Done = s.Begin < now && over <= now
	}
}
