package itinerary

import "slices"

// deadEnds are the mornings of one Drive from which no base can be reached. Where hours come round only once a week, a roam
// has many mornings, and would search the same ways home from each of them.
type deadEnds struct {
	mornings []Position
	// sought says that a roam looks for a base.
	sought bool
}

// include also holds for a later morning at the same site with no more fuel: the earlier could have waited for it.
func (e *deadEnds) include(at *Position) bool {
	return slices.ContainsFunc(e.mornings, func(known Position) bool {
		return known.Site == at.Site && known.Time <= at.Time && known.Travelled <= at.Travelled && known.Driven <= at.Driven
	})
}

// noteDeadEnds follows a roam that found no base. It does not look ahead to what has yet to open.
func (d *Driver) noteDeadEnds(labels []label) {
	settled := max(d.limits.lastOpening, d.limits.lastSiteOpening, d.Bookings.LastBooked())
	for i := range labels {
		if l := &labels[i]; l.step == wakes && l.Time >= settled && !d.deadEnds.include(&l.Position) {
			d.deadEnds.mornings = append(d.deadEnds.mornings, l.Position)
		}
	}
}
